#include "spirv/analysis/paths/example.h"

#include <algorithm>

namespace shadervet::spirv::flow {

Example::Example(const Values& values, Condition condition, Witness* witness) : values_(values), witness_(witness) {
    std::unordered_map<Condition, bool> can_hold = outcomes_;
    for (const Condition part : values.conditions.parts(condition)) {
        const Test& test = values.conditions.test(part);
        const std::optional<Rank> rank = rank_of(test.subject);
        can_hold[part] = rank ? can_hold[*rank < test.bound ? test.below : test.above]
                              : can_hold[test.below] || can_hold[test.above];
    }
    while (condition > kAlways) {
        const Test& test = values.conditions.test(condition);
        std::optional<Rank>& rank = ranks_[test.subject];
        if (!rank && can_hold[test.above]) {
            rank = test.bound;
        }
        condition = rank >= test.bound ? test.above : test.below;
    }
}

std::optional<Rank> Example::rank_of(TermId subject) {
    const auto [entry, is_new] = ranks_.try_emplace(subject);
    if (const std::optional<Estimate> value =
            is_new && witness_ != nullptr ? witness_->evaluate(subject) : std::nullopt) {
        entry->second = ranks_of({value->value}).low;
    }
    return entry->second;
}

bool Example::has(Condition condition) {
    std::vector<Condition> passed;
    while (!outcomes_.contains(condition)) {
        passed.push_back(condition);
        const Test& test = values_.conditions.test(condition);
        condition = rank_of(test.subject) >= test.bound ? test.above : test.below;
    }
    const bool outcome = outcomes_[condition];
    for (const Condition part : passed) {
        outcomes_[part] = outcome;
    }
    return outcome;
}

const Term& Example::term_of(Value value) {
    const auto found = std::ranges::find_if(*value, [&](const Case& one) { return has(one.when); });
    return values_.terms[found != value->end() ? found->term : 0];
}

}  // namespace shadervet::spirv::flow
