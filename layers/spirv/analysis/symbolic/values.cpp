#include "spirv/analysis/symbolic/values.h"

#include <algorithm>

namespace shadervet::spirv::analysis {

Value Values::keep(std::vector<Case> cases) {
    budget.spend(cases.size());
    if (cases.size() == 1) {
        cases[0].when = kAlways;
    }
    return &kept_.emplace_back(std::move(cases));
}

void Values::add(std::vector<Case>& cases, Condition when, TermId term) {
    if (when == kNever) {
        return;
    }
    if (const auto same = std::ranges::find(cases, term, &Case::term); same != cases.end()) {
        same->when = conditions.either(same->when, when);
    } else {
        cases.push_back({when, term});
    }
}

// Constants decide later branches, so they are worth keeping apart for longer.
size_t Values::weight(std::span<const Case> cases) const {
    size_t sum = 0;
    for (const Case& one : cases) {
        sum += terms[one.term].is_constant() ? 1 : 4;
    }
    return sum;
}

TermId Values::merge(std::span<const Case> cases) {
    TermId merged = cases.front().term;
    for (const Case& one : cases.subspan(1)) {
        merged = terms.choose(one.when, one.term, merged);
    }
    return merged;
}

Value Values::of(TermId term) {
    if (terms[term].type().kind == Scalar::Kind::Bool && !terms[term].is_constant()) {
        return boolean(terms.is_true(term));
    }
    by_term_.resize(std::max<size_t>(by_term_.size(), term + 1));
    if (by_term_[term] == nullptr) {
        by_term_[term] = keep({{kAlways, term}});
    }
    return by_term_[term];
}

Value Values::havoc(Value value, bool is_counter) {
    const Term& now = terms[value->front().term];
    if (is_counter && value->size() == 1 && now.is_constant() && now.type().width == 32 && now.range.low < INT32_MAX) {
        return of(terms.unknown(now.type(), {now.range.low, INT32_MAX}));
    }
    return unknown(now.type());
}

Scalars Values::unknown(std::span<const Scalar> types) {
    Scalars scalars;
    for (const Scalar& type : types) {
        scalars.push_back(unknown(type));
    }
    return scalars;
}

Value Values::boolean(Condition truth) {
    std::vector<Case> cases;
    add(cases, truth, terms.constant(kBool.with_bits(1)));
    add(cases, conditions.opposite(truth), terms.constant(kBool));
    return keep(std::move(cases));
}

Condition Values::truth(Value boolean) {
    Condition truth = kNever;
    for (const Case& one : *boolean) {
        truth = conditions.either(truth, conditions.both(one.when, terms.is_true(one.term)));
    }
    return truth;
}

Value Values::choose(Condition selector, Value if_true, Value if_false) {
    // Undefined memory may hold anything, so it may as well hold what the other side does.
    if (if_true == nullptr || if_false == nullptr) {
        return if_true != nullptr ? if_true : if_false;
    }
    if (selector == kAlways || selector == kNever || if_true == if_false) {
        return selector == kAlways ? if_true : if_false;
    }
    std::vector<Case> cases;
    for (const Case& one : *if_true) {
        add(cases, conditions.both(one.when, selector), one.term);
    }
    if (weight(cases) + weight(*if_false) > kMaxCases + 1) {
        if (weight(cases) > kMaxCases / 2) {
            cases = {{selector, merge(*if_true)}};
        }
        // The false side holds the older value and is always merged: it is often a loop counter's earlier values, which
        // nothing reads.
        add(cases, conditions.opposite(selector), merge(*if_false));
        return keep(std::move(cases));
    }
    for (const Case& one : *if_false) {
        add(cases, conditions.without(one.when, selector), one.term);
    }
    return cases.empty() ? if_true : keep(std::move(cases));
}

Value Values::restrict_to(Value value, Condition executions) {
    if (value->size() == 1 || executions == kAlways) {
        return value;
    }
    budget.spend(value->size());
    std::vector<Case> cases;
    for (const Case& one : *value) {
        const Condition shared = conditions.both(one.when, executions);
        if (shared == executions) {
            return of(one.term);
        }
        if (shared != kNever) {
            cases.push_back(one);
        }
    }
    return cases.empty() || cases.size() == value->size() ? value : keep(std::move(cases));
}

Value Values::combine(std::span<const Value> operands, const std::function<TermId(const Operands&)>& make) {
    Operands first{};
    bool has_cases = false;
    for (size_t index = 0; index < operands.size(); ++index) {
        first[index] = operands[index]->front().term;
        has_cases = has_cases || operands[index]->size() > 1;
    }
    if (!has_cases) {
        return of(make(first));
    }
    using Combination = std::pair<Condition, Operands>;
    std::vector<Combination> combinations = {{kAlways, {}}};
    for (size_t index = 0; index < operands.size(); ++index) {
        budget.spend(combinations.size() * operands[index]->size());
        std::vector<Combination> longer;
        for (auto [when, chosen] : combinations) {
            for (const Case& one : *operands[index]) {
                chosen[index] = one.term;
                if (const Condition together = conditions.both(when, one.when); together != kNever) {
                    longer.emplace_back(together, chosen);
                }
            }
        }
        combinations = std::move(longer);
        combinations.resize(combinations.size() <= 2 * kMaxCases ? combinations.size() : 0);
    }
    std::vector<Case> cases;
    for (const auto& [when, chosen] : combinations) {
        add(cases, when, make(chosen));
    }
    if (cases.empty() || cases.size() > kMaxCases) {
        Operands merged{};
        std::ranges::transform(operands, merged.begin(), [&](Value operand) { return merge(*operand); });
        return of(make(merged));
    }
    const Value value = keep(std::move(cases));
    return terms[value->front().term].type().kind == Scalar::Kind::Bool ? boolean(truth(value)) : value;
}

Value Values::apply(Operation operation, const Scalar& type, std::span<const Value> operands) {
    return combine(operands, [&](const Operands& chosen) { return terms.apply(operation, type, chosen); });
}

Condition Values::relate(Value left, Value right, const std::function<Condition(TermId, TermId)>& holds) {
    budget.spend(left->size() * right->size());
    Condition result = kNever;
    for (const Case& one : *left) {
        for (const Case& other : *right) {
            if (const Condition together = conditions.both(one.when, other.when); together != kNever) {
                result = conditions.either(result, conditions.both(together, holds(one.term, other.term)));
            }
        }
    }
    return result;
}

Condition Values::compare(Relation relation, Value left, Value right) {
    return relate(left, right, [&](TermId one, TermId other) { return terms.compare(relation, one, other); });
}

}  // namespace shadervet::spirv::analysis
