#include "spirv/analysis/symbolic/witness.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace shadervet::spirv::analysis {
namespace {

constexpr uint32_t kRounds = 96;
constexpr uint32_t kTriesPerRepair = 48;

// Whether the input can have this value. Float texels are kept from 0 to 1, which any normalized format can hold.
bool is_in_range(const Term& input, const Scalar& value) {
    const Ordinal ordinal = interval_of({value}).low;
    const bool is_colour = input.operation == Operation::Texel && is_float(value);
    return ordinal >= input.range.low && ordinal <= input.range.high &&
           (!is_colour || (value.as_double() >= 0 && value.as_double() <= 1));
}

double number_at(const Scalar& type, Ordinal ordinal) {
    return is_float(type) ? float_of_ordinal(ordinal) : number_of(type.with_bits(ordinal));
}

// Returns the operands to evaluate. Except for a VertexInput, an input's value depends only on its address.
std::span<const TermId> operands_of(const Term& term) {
    if (term.is_input() && term.operation != Operation::VertexInput) {
        return std::span(term.operands).first(1);
    }
    return {term.operands.begin(), std::ranges::find(term.operands, 0U)};
}

}  // namespace

Witness::Witness(const Values& values, Budget& budget, uint64_t seed, Start start)
    : values_(values), budget_(budget), seed_(seed), start_(start) {}

// Returns the term and all the terms that it is built from, in an order that evaluates operands first.
const std::vector<TermId>& Witness::subterms_of(TermId term) {
    const auto [entry, is_new] = subterms_.try_emplace(term);
    if (is_new) {
        std::unordered_set<TermId> seen = {term};
        std::vector<TermId> found = {term};
        for (size_t index = 0; index < found.size(); ++index) {
            budget_.spend();
            for (const TermId operand : operands_of(values_.terms[found[index]])) {
                if (seen.insert(operand).second) {
                    found.push_back(operand);
                }
            }
        }
        std::ranges::sort(found);
        entry->second = std::move(found);
    }
    return entry->second;
}

// Returns an input's value, choosing one on first use, and records that it was read.
std::optional<Approximation> Witness::read(const Term& input, uint64_t address) {
    const Scalar& type = input.type();
    reads_.push_back({slot(address, type), &input});
    const auto [entry, is_new] = inputs_.try_emplace(reads_.back().slot, type);
    if (is_new && !is_in_range(input, type)) {
        entry->second = scalar_near(type, 0.5).value_or(type);
    }
    if (is_new && start_ == Start::Random) {
        randomize(reads_.back(), {});
    }
    return is_in_range(input, entry->second) ? std::optional(Approximation{entry->second}) : std::nullopt;
}

std::optional<Approximation> Witness::evaluate_subterm(const Term& term) {
    if (term.is_constant()) {
        return term.constant;
    }
    std::array<Approximation, 3> operands;
    size_t count = 0;
    for (const TermId operand : operands_of(term)) {
        operands[count++] = results_[operand];
    }
    if (term.is_input()) {
        const uint64_t address = operands[0].value.bits;
        return read(term, count == 2 ? mix(address, ~operands[1].value.bits) : address);
    }
    return compute(term.operation, term.type(), std::span(operands).first(count));
}

std::optional<Approximation> Witness::evaluate(TermId term) {
    reads_.clear();
    if (values_.terms[term].is_opaque) {
        return std::nullopt;
    }
    for (const TermId subterm : subterms_of(term)) {
        budget_.spend();
        const std::optional<Approximation> result = evaluate_subterm(values_.terms[subterm]);
        if (!result) {
            return std::nullopt;
        }
        results_[subterm] = *result;
    }
    return results_[term];
}

std::optional<Approximation> Witness::evaluate(Value value) {
    const auto found = std::ranges::find_if(*value, [&](const Case& one) { return holds(one.when) == true; });
    return found != value->end() ? evaluate(found->term) : std::nullopt;
}

// Evaluates the subject of the root node, and follows all nodes that test it. Returns the condition that remains, or
// nothing if the subject has no value or rounding could change the way.
std::optional<Condition> Witness::decide_top_subject(Condition condition) {
    const TermId subject = values_.conditions.node(condition).subject;
    const std::optional<Approximation> value = evaluate(subject);
    if (!value) {
        return std::nullopt;
    }
    const Interval interval = interval_of(*value);
    while (values_.conditions.node(condition).subject == subject) {
        budget_.spend();
        const DecisionNode& node = values_.conditions.node(condition);
        if ((interval.low < node.bound) != (interval.high < node.bound)) {
            return std::nullopt;
        }
        condition = interval.low < node.bound ? node.below : node.above;
    }
    return condition;
}

std::optional<bool> Witness::holds(Condition condition) {
    std::optional<Condition> rest = condition;
    while (rest > kAlways) {
        rest = decide_top_subject(*rest);
    }
    return rest ? std::optional(rest == kAlways) : std::nullopt;
}

// Returns numbers near which the tests of the root's subject are likely to change their outcome: their bounds, and the
// constants and present inputs inside the subject.
std::vector<double> Witness::boundaries(Condition condition) {
    const TermId subject = values_.conditions.node(condition).subject;
    const Scalar& type = values_.terms[subject].type();
    std::vector<double> found;
    for (; values_.conditions.node(condition).subject == subject;
         condition = values_.conditions.node(condition).below) {
        found.push_back(number_at(type, values_.conditions.node(condition).bound));
    }
    for (const TermId subterm : subterms_of(subject)) {
        const Term& term = values_.terms[subterm];
        if (term.operation == Operation::Below) {
            found.push_back(
                number_at(values_.terms[term.operands[0]].type(), values_.terms[term.operands[1]].range.low));
        } else if ((term.is_constant() || term.is_input()) &&
                   (is_float(term.type()) || term.type().width != kAddress.width)) {
            found.push_back(number_of(term.is_constant() ? term.constant.value : results_[subterm].value));
        }
    }
    budget_.spend(found.size());
    std::erase_if(found, [](double number) { return !std::isfinite(number); });
    std::ranges::sort(found);
    found.erase(std::ranges::unique(found).begin(), found.end());
    return found;
}

// Picks a candidate value for an input: a small number, a multiple of a power of two, a combination of two boundaries,
// or, half of the time, a number at or next to a boundary.
double Witness::pick_number(const Scalar& type, std::span<const double> boundaries) {
    const auto between = [&](int low, int high) { return low + static_cast<double>(random(high - low + 1)); };
    const double step = is_float(type) ? 0.125 : 1;
    switch (boundaries.empty() ? 0 : random(8)) {
        case 0: return between(0, 8) * step;
        case 1: return between(-16, 16) * step * (is_float(type) ? 2 : 1);
        case 2: return std::ldexp(between(-3, 4), static_cast<int>(random(random(2) == 0 ? 8 : 30)));
        case 3: {
            const double first = boundaries[random(boundaries.size())];
            const double second = boundaries[random(boundaries.size())];
            return std::array{(first + second) / 2, first * second, first + second, first - second}[random(4)];
        }
        default: {
            const double near = boundaries[random(boundaries.size())];
            return near + between(-1, 1) * (is_float(type) ? std::max(step, std::abs(near) / 8) : 1);
        }
    }
}

void Witness::randomize(const Read& read, std::span<const double> boundaries) {
    const Scalar& type = read.input->type();
    const std::optional<Scalar> value =
        type.kind == Scalar::Kind::Bool ? type.with_bits(random(2)) : scalar_near(type, pick_number(type, boundaries));
    if (value && is_in_range(*read.input, *value)) {
        inputs_[read.slot] = *value;
    }
}

// Randomizes the inputs of the root's subject, which must just have been evaluated, until its tests do not lead to
// kNever. Returns the condition that remains, or kNever on failure.
Condition Witness::repair(Condition condition) {
    const std::vector<double> near = boundaries(condition);
    for (uint32_t attempt = 0; attempt < kTriesPerRepair && !reads_.empty(); ++attempt) {
        const size_t chosen = random(reads_.size());
        for (size_t index = 0; index < reads_.size(); ++index) {
            if (index == chosen || random(2) == 0) {
                randomize(reads_[index], near);
            }
        }
        if (const Condition rest = decide_top_subject(condition).value_or(kNever); rest != kNever) {
            return rest;
        }
    }
    return kNever;
}

bool Witness::satisfy(Condition condition) {
    for (uint32_t round = 0; round < kRounds && condition != kNever; ++round) {
        // Every third round also changes inputs whose tests pass, since the only solution may lie on their other side.
        const bool disturbs = round % 3 == 2;
        Condition rest = condition;
        while (rest > kAlways) {
            const Condition next = decide_top_subject(rest).value_or(kNever);
            rest = next == kNever || (disturbs && random(2) == 0) ? repair(rest) : next;
        }
        // A later repair may have undone an earlier one.
        if (rest == kAlways && holds(condition) == true) {
            return true;
        }
    }
    return false;
}

}  // namespace shadervet::spirv::analysis
