#include "spirv/analysis/symbolic/conditions.h"

#include <algorithm>
#include <unordered_set>

namespace shadervet::spirv::flow {

Condition Conditions::make(const Test& test) {
    const Test& next = tests_[test.below];
    if (test.below == test.above || (next.subject == test.subject && next.above == test.above)) {
        return test.below;
    }
    const auto [entry, is_new] = numbers_.try_emplace(test, static_cast<Condition>(tests_.size()));
    if (is_new) {
        tests_.push_back(test);
    }
    return entry->second;
}

std::optional<Condition> Conditions::known(const Choice& choice) const {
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
    const auto found = choices_.find(choice);
    return found != choices_.end() ? std::optional(found->second) : std::nullopt;
}

Test Conditions::first_test(const Choice& choice) const {
    Test first = tests_[choice.selector];
    for (const Condition other : {choice.if_true, choice.if_false}) {
        const Test& test = tests_[other];
        if (test.subject != first.subject ? test.subject > first.subject : test.bound > first.bound) {
            first = test;
        }
    }
    return first;
}

// What is left of the choice on the side of its first test that has not been worked out yet.
Conditions::Choice Conditions::side(const Pending& pending) const {
    const auto rest = [&](Condition condition) {
        const Test& test = tests_[condition];
        if (test.subject != pending.test.subject) {
            return condition;
        }
        if (pending.has_below) {
            return test.above;
        }
        return test.bound == pending.test.bound ? test.below : condition;
    };
    return {rest(pending.choice.selector), rest(pending.choice.if_true), rest(pending.choice.if_false)};
}

Condition Conditions::choose(Condition selector, Condition if_true, Condition if_false) {
    pending_.clear();
    for (Choice next{selector, if_true, if_false};; next = side(pending_.back())) {
        std::optional<Condition> result = known(next);
        if (!result) {
            budget_.spend();
            pending_.push_back({next, first_test(next)});
            continue;
        }
        for (; !pending_.empty() && pending_.back().has_below; pending_.pop_back()) {
            pending_.back().test.above = *result;
            result = make(pending_.back().test);
            choices_.emplace(pending_.back().choice, *result);
        }
        if (pending_.empty()) {
            return *result;
        }
        pending_.back().test.below = *result;
        pending_.back().has_below = true;
    }
}

std::vector<Condition> Conditions::parts(Condition condition) const {
    std::vector<Condition> found;
    std::unordered_set<Condition> seen = {kNever, kAlways};
    for (std::vector<Condition> pending = {condition}; !pending.empty();) {
        const Condition part = pending.back();
        pending.pop_back();
        if (seen.insert(part).second) {
            found.push_back(part);
            pending.push_back(tests_[part].below);
            pending.push_back(tests_[part].above);
        }
    }
    std::ranges::sort(found);
    return found;
}

Condition Conditions::quantify(Condition condition, For values, const std::function<bool(TermId)>& is_chosen) {
    std::unordered_map<Condition, Condition> results = {{kNever, kNever}, {kAlways, kAlways}};
    for (const Condition part : parts(condition)) {
        budget_.spend();
        const Test test = tests_[part];
        const Condition low = results[test.below];
        const Condition high = results[test.above];
        if (!is_chosen(test.subject)) {
            results[part] = make({test.subject, test.bound, low, high});
        } else {
            results[part] = values == For::All ? both(low, high) : either(low, high);
        }
    }
    return results[condition];
}

}  // namespace shadervet::spirv::flow
