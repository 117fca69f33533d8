#include "spirv/analysis/paths/concrete_path.h"

#include <algorithm>

namespace shadervet::spirv::analysis {

ConcretePath::ConcretePath(const Values& values, Condition condition, Witness* witness)
    : values_(values), witness_(witness) {
    // Bottom-up, find the nodes from which kAlways can be reached. Then walk down, fixing the subjects that are free.
    std::unordered_map<Condition, bool> can_hold = outcomes_;
    for (const Condition part : values.conditions.nodes_of(condition)) {
        const DecisionNode& node = values.conditions.node(part);
        const std::optional<Ordinal> ordinal = ordinal_of(node.subject);
        can_hold[part] = ordinal ? can_hold[*ordinal < node.bound ? node.below : node.above]
                                 : can_hold[node.below] || can_hold[node.above];
    }
    while (condition > kAlways) {
        const DecisionNode& node = values.conditions.node(condition);
        std::optional<Ordinal>& ordinal = ordinals_[node.subject];
        if (!ordinal && can_hold[node.above]) {
            ordinal = node.bound;
        }
        condition = ordinal >= node.bound ? node.above : node.below;
    }
}

std::optional<Ordinal> ConcretePath::ordinal_of(TermId subject) {
    const auto [entry, is_new] = ordinals_.try_emplace(subject);
    if (const std::optional<Approximation> value =
            is_new && witness_ != nullptr ? witness_->evaluate(subject) : std::nullopt) {
        entry->second = interval_of({value->value}).low;
    }
    return entry->second;
}

bool ConcretePath::has(Condition condition) {
    std::vector<Condition> passed;
    while (!outcomes_.contains(condition)) {
        passed.push_back(condition);
        const DecisionNode& node = values_.conditions.node(condition);
        condition = ordinal_of(node.subject) >= node.bound ? node.above : node.below;
    }
    const bool outcome = outcomes_[condition];
    for (const Condition part : passed) {
        outcomes_[part] = outcome;
    }
    return outcome;
}

const Term& ConcretePath::term_of(Value value) {
    const auto found = std::ranges::find_if(*value, [&](const Case& one) { return has(one.when); });
    return values_.terms[found != value->end() ? found->term : 0];
}

}  // namespace shadervet::spirv::analysis
