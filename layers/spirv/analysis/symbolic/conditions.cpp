#include "spirv/analysis/symbolic/conditions.h"

#include <algorithm>
#include <unordered_set>

namespace shadervet::spirv::analysis {

// Returns the unique node with these fields, or its child if the test is redundant.
Condition Conditions::make(const DecisionNode& node) {
    const DecisionNode& next = nodes_[node.below];
    if (node.below == node.above || (next.subject == node.subject && next.above == node.above)) {
        return node.below;
    }
    const auto [entry, is_new] = unique_table_.try_emplace(node, static_cast<Condition>(nodes_.size()));
    if (is_new) {
        nodes_.push_back(node);
    }
    return entry->second;
}

// Answers the terminal cases of if-then-else, and those that were computed before.
std::optional<Condition> Conditions::known_result(const Choice& choice) const {
    const Condition if_true = choice.if_true == choice.selector ? kAlways : choice.if_true;
    const Condition if_false = choice.if_false == choice.selector ? kNever : choice.if_false;
    if (choice.selector == kAlways || if_true == if_false) {
        return if_true;
    }
    if (choice.selector == kNever) {
        return if_false;
    }
    if (if_true == kAlways && if_false == kNever) {
        return choice.selector;
    }
    const auto found = computed_table_.find(choice);
    return found != computed_table_.end() ? std::optional(found->second) : std::nullopt;
}

DecisionNode Conditions::top_node(const Choice& choice) const {
    DecisionNode first = nodes_[choice.selector];
    for (const Condition other : {choice.if_true, choice.if_false}) {
        const DecisionNode& node = nodes_[other];
        if (node.subject != first.subject ? node.subject > first.subject : node.bound > first.bound) {
            first = node;
        }
    }
    return first;
}

// Restricts the three operands to the side of the top node that is to be computed next.
Conditions::Choice Conditions::next_cofactor(const Pending& pending) const {
    const auto rest = [&](Condition condition) {
        const DecisionNode& node = nodes_[condition];
        if (node.subject != pending.node.subject) {
            return condition;
        }
        if (pending.has_below) {
            return node.above;
        }
        return node.bound == pending.node.bound ? node.below : condition;
    };
    return {rest(pending.choice.selector), rest(pending.choice.if_true), rest(pending.choice.if_false)};
}

// Shannon expansion on the top node, with an explicit stack because a diagram can be thousands of nodes deep.
Condition Conditions::choose(Condition selector, Condition if_true, Condition if_false) {
    pending_.clear();
    for (Choice next{selector, if_true, if_false};; next = next_cofactor(pending_.back())) {
        std::optional<Condition> result = known_result(next);
        if (!result) {
            budget_.spend();
            pending_.push_back({next, top_node(next)});
            continue;
        }
        for (; !pending_.empty() && pending_.back().has_below; pending_.pop_back()) {
            pending_.back().node.above = *result;
            result = make(pending_.back().node);
            computed_table_.emplace(pending_.back().choice, *result);
        }
        if (pending_.empty()) {
            return *result;
        }
        pending_.back().node.below = *result;
        pending_.back().has_below = true;
    }
}

std::vector<Condition> Conditions::nodes_of(Condition condition) const {
    std::vector<Condition> found;
    std::unordered_set<Condition> seen = {kNever, kAlways};
    for (std::vector<Condition> pending = {condition}; !pending.empty();) {
        const Condition part = pending.back();
        pending.pop_back();
        if (seen.insert(part).second) {
            found.push_back(part);
            pending.push_back(nodes_[part].below);
            pending.push_back(nodes_[part].above);
        }
    }
    std::ranges::sort(found);
    return found;
}

Condition Conditions::quantify(Condition condition, For values, const std::function<bool(TermId)>& is_chosen) {
    std::unordered_map<Condition, Condition> results = {{kNever, kNever}, {kAlways, kAlways}};
    for (const Condition part : nodes_of(condition)) {
        budget_.spend();
        const DecisionNode node = nodes_[part];
        const Condition low = results[node.below];
        const Condition high = results[node.above];
        if (!is_chosen(node.subject)) {
            results[part] = make({node.subject, node.bound, low, high});
        } else {
            results[part] = values == For::All ? both(low, high) : either(low, high);
        }
    }
    return results[condition];
}

}  // namespace shadervet::spirv::analysis
