#include "spirv/analysis/symbolic/terms.h"

#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>
#include <cmath>

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

bool is_commutative(Operation operation) {
    constexpr std::array kOpcodes = {Op::OpIAdd,       Op::OpIMul,      Op::OpFAdd,      Op::OpFMul,
                                     Op::OpBitwiseAnd, Op::OpBitwiseOr, Op::OpBitwiseXor};
    return std::ranges::find(kOpcodes, operation, core) != kOpcodes.end();
}

Relation mirrored(Relation relation) {
    std::swap(relation.less, relation.greater);
    return relation;
}

}  // namespace

TermId Terms::intern(Term term) {
    budget_.spend();
    Scalar& type = term.constant.value;
    type.is_signed = is_float(type);  // Instructions, not types, say how an integer is read.
    if (term.is_constant()) {
        term.range = interval_of(term.constant);
    } else if (!is_float(type)) {
        term.range.high = std::min(term.range.high, type.with_bits(UINT64_MAX).bits);
    }
    term.shape = mix(mix(static_cast<uint64_t>(term.operation), type.width), type.bits);
    for (const TermId operand : std::span(term.operands).first(term.is_input() ? 1 : term.operands.size())) {
        term.shape = mix(term.shape, terms_[operand].shape);
        term.is_opaque = term.is_opaque || terms_[operand].is_opaque;
    }
    const auto [entry, is_new] = unique_table_.try_emplace(term, static_cast<TermId>(terms_.size()));
    if (is_new) {
        terms_.push_back(term);
    }
    return entry->second;
}

TermId Terms::constant(const Scalar& value) {
    return is_float(value) && std::isnan(value.as_double()) ? unknown(value) : intern({Operation::Constant, {value}});
}

TermId Terms::unknown(const Scalar& type, Interval range) {
    Term term{.constant = {type}, .range = range, .is_opaque = true};
    term.constant.value.bits = terms_.size();
    return intern(term);
}

TermId Terms::opaque(const Scalar& type, uint64_t function, const Operands& operands) {
    Term term{.operation = Operation::Opaque, .constant = {type}, .operands = operands, .is_opaque = true};
    term.constant.value.bits = function;
    return intern(term);
}

TermId Terms::input(Operation kind, const Scalar& type, const Operands& operands, Interval range) {
    if (range.low == range.high && !is_float(type)) {
        return constant(type.with_bits(range.low));
    }
    const bool has_opaque_vertex = kind == Operation::VertexInput && terms_[operands[1]].is_opaque;
    return intern({kind, {type.with_bits(0)}, operands, range, has_opaque_vertex});
}

std::pair<TermId, uint64_t> Terms::split_offset(TermId id) const {
    const Term& term = terms_[id];
    if (term.is_constant()) {
        return {0, term.constant.value.bits};
    }
    if (term.operation == core(Op::OpIAdd) && terms_[term.operands[1]].is_constant()) {
        return {term.operands[0], terms_[term.operands[1]].constant.value.bits};
    }
    return {id, 0};
}

TermId Terms::add_constant(const Scalar& type, TermId id, uint64_t added) {
    const auto [base, offset] = split_offset(id);
    const Scalar sum = type.with_bits(offset + added);
    return sum.bits == 0 ? base : intern({core(Op::OpIAdd), {type.with_bits(0)}, {base, constant(sum)}});
}

Interval Terms::range_of(Operation operation, const Operands& operands) const {
    const Term& second = terms_[operands[1]];
    const Term& third = terms_[operands[2]];
    const bool is_modulo = operation == core(Op::OpUMod) || operation == core(Op::OpSMod);
    if (operation == Operation::Order || operation == Operation::UnsignedOrder) {
        return {0, 2};
    }
    if (operation == core(Op::OpBitwiseAnd)) {
        return {0, second.range.high};
    }
    if (is_modulo && second.is_constant() && second.constant.value.as_signed() > 0) {
        return {0, second.range.high - 1};
    }
    if (operation == extended(GLSLstd450FAbs) || operation == extended(GLSLstd450Sqrt)) {
        return {.low = ordinal_of_float(0)};
    }
    if (operation == extended(GLSLstd450FMax)) {
        return {.low = std::max(terms_[operands[0]].range.low, second.range.low)};
    }
    if (operation == extended(GLSLstd450FClamp) && second.range.low <= third.range.high) {
        return {second.range.low, third.range.high};
    }
    return {};
}

TermId Terms::apply(Operation operation, const Scalar& type, Operands operands) {
    std::array<Approximation, 3> constants;
    size_t count = 0;
    bool are_constant = true;
    for (; count < operands.size() && operands[count] != 0; ++count) {
        constants[count] = terms_[operands[count]].constant;
        are_constant = are_constant && terms_[operands[count]].is_constant();
    }
    if (are_constant) {
        const std::optional<Approximation> result = compute(operation, type, std::span(constants).first(count));
        return result ? intern({Operation::Constant, *result})
                      : opaque(type, static_cast<uint64_t>(operation), operands);
    }
    const auto place = [&](TermId id) { return std::pair(terms_[id].is_constant(), id); };
    if (is_commutative(operation) && place(operands[0]) > place(operands[1])) {
        std::swap(operands[0], operands[1]);
    }
    if (const Term& right = terms_[operands[1]];
        right.is_constant() && (operation == core(Op::OpIAdd) || operation == core(Op::OpISub))) {
        const uint64_t bits = right.constant.value.bits;
        return add_constant(type, operands[0], operation == core(Op::OpIAdd) ? bits : 0 - bits);
    }
    return intern({operation, {type.with_bits(0)}, operands, range_of(operation, operands)});
}

// Converts a decision diagram to a term that is 1 where the condition holds and 0 elsewhere.
TermId Terms::term_of(Condition condition) {
    for (std::vector<Condition> pending = {condition}; !pending.empty();) {
        const Condition part = pending.back();
        const DecisionNode node = conditions_.node(part);
        if (condition_terms_.contains(part)) {
            pending.pop_back();
        } else if (part <= kAlways) {
            condition_terms_[part] = constant(kInteger.with_bits(part));
        } else if (!condition_terms_.contains(node.below) || !condition_terms_.contains(node.above)) {
            pending.insert(pending.end(), {node.below, node.above});
        } else {
            const TermId is_below =
                apply(Operation::Below, kInteger, {node.subject, constant(kAddress.with_bits(node.bound))});
            const Operands operands = {is_below, condition_terms_[node.below], condition_terms_[node.above]};
            condition_terms_[part] = apply(Operation::Choice, kInteger, operands);
        }
    }
    return condition_terms_[condition];
}

TermId Terms::choose(Condition selector, TermId if_true, TermId if_false) {
    return apply(Operation::Choice, terms_[if_true].type(), {term_of(selector), if_true, if_false});
}

Condition Terms::below(TermId id, Ordinal bound) {
    const Interval range = terms_[id].range;
    if (bound <= range.low || bound > range.high) {
        return bound <= range.low ? kNever : kAlways;
    }
    return conditions_.below(id, bound);
}

// Returns the condition that the term lies in the interval. An interval with low > high wraps around.
Condition Terms::within(TermId id, Interval interval) {
    if (const Scalar& type = terms_[id].type(); !is_float(type) && !terms_[id].is_constant()) {
        const auto [base, offset] = split_offset(id);
        id = base;
        interval = {type.with_bits(interval.low - offset).bits, type.with_bits(interval.high - offset).bits};
    }
    const Condition from_low = conditions_.opposite(below(id, interval.low));
    const Condition to_high = interval.high == UINT64_MAX ? kAlways : below(id, interval.high + 1);
    return interval.low <= interval.high ? conditions_.both(from_low, to_high) : conditions_.either(from_low, to_high);
}

Condition Terms::compare_with_constant(Relation relation, TermId id, const Scalar& constant) {
    const Ordinal ordinal = interval_of({constant}).low;
    if (relation.less == relation.greater) {
        return conditions_.choose(within(id, {ordinal, ordinal}), Condition{relation.equal}, Condition{relation.less});
    }
    // Ordinals are raw bits, so the signed integers start at the sign bit and wrap around.
    const Ordinal least = is_float(constant) || relation.is_unsigned ? 0 : uint64_t{1} << (constant.width - 1);
    Condition is_low = kNever;
    if (relation.equal == relation.less) {
        is_low = within(id, {least, ordinal});
    } else if (ordinal != least) {
        is_low = within(id, {least, is_float(constant) ? ordinal - 1 : constant.with_bits(ordinal - 1).bits});
    }
    return relation.less ? is_low : conditions_.opposite(is_low);
}

Condition Terms::compare(Relation relation, TermId left, TermId right) {
    if (left == right) {
        return Condition{relation.equal};
    }
    const auto is_exact = [&](TermId id) { return terms_[id].is_constant() && terms_[id].constant.error == 0; };
    if (std::pair(is_exact(left), left) > std::pair(is_exact(right), right)) {
        std::swap(left, right);
        relation = mirrored(relation);
    }
    if (is_exact(right)) {
        return compare_with_constant(relation, left, terms_[right].constant.value);
    }
    if (relation.less == relation.greater && !is_float(terms_[left].type()) &&
        split_offset(left).first == split_offset(right).first) {
        return Condition{relation.less};
    }
    // A decision node compares with a constant only, so two terms are compared through a three-way comparison term.
    const TermId order =
        apply(relation.is_unsigned ? Operation::UnsignedOrder : Operation::Order, kInteger, {left, right});
    relation.is_unsigned = true;
    return compare_with_constant(relation, order, kInteger.with_bits(1));
}

}  // namespace shadervet::spirv::analysis
