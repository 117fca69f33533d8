// Evaluates specialization constants by constant folding, in one pass in module order. Declared and null composites are
// read on demand; only computed composites are stored element by element. A value is unknown if an operand is unknown,
// if the result is undefined or depends on the device, or if the computed composites grow too large.
#include "spirv/specialize/constants.h"

#include <algorithm>

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

// The total for all computed composites; any beyond it are unknown. Real shaders compute only a few vectors.
constexpr uint64_t kMaxComputedElements = 1U << 18;

uint64_t default_bits(Instruction constant) {
    return constant.is(Op::OpConstantTrue) || constant.is(Op::OpSpecConstantTrue) ? 1 : constant.literal_bits();
}

bool is_replicated(Instruction composite) {
    return composite.is(Op::OpConstantCompositeReplicateEXT) || composite.is(Op::OpSpecConstantCompositeReplicateEXT);
}

}  // namespace

uint32_t specialization_size(const Module& module, Instruction constant) {
    const Instruction type = module.definition(constant.type_id());
    return type.is(Op::OpTypeBool) ? sizeof(uint32_t) : (type.width() + 7) / 8;
}

Constants::Constants(const Module& module, const SpecializationValues& given) : module_(module) {
    for (const Op opcode : {Op::OpSpecConstant, Op::OpSpecConstantTrue, Op::OpSpecConstantFalse}) {
        for (const Instruction constant : module.all(opcode)) {
            specialized_[constant.result_id()] = specialize(constant, given);
        }
    }
    // An operand is defined before its use, so one pass in the module's order is enough.
    for (const Instruction operation : module.all(Op::OpSpecConstantOp)) {
        const Value value = evaluate(operation);
        // Older validators do not check these operations' types, and a value of another type would mislead rules.
        specialized_[operation.result_id()] = type_of(value) == operation.type_id() ? value : Value();
    }
}

std::optional<Scalar> Constants::scalar(Id id) const { return element(id, {}); }

std::optional<uint64_t> Constants::integer(Id id) const {
    const std::optional<Scalar> value = scalar(id);
    return value && value->kind != Scalar::Kind::Float ? std::optional(value->bits) : std::nullopt;
}

std::optional<Scalar> Constants::element(Id id, std::span<const uint32_t> indexes) const {
    Value value = value_of(id);
    for (const uint32_t index : indexes) {
        value = element_of(value, index);
    }
    return value.form == Value::Form::Scalar ? std::optional(value.scalar) : std::nullopt;
}

Constants::Value Constants::value_of(Id id) const {
    const Instruction constant = module_.definition(id);
    switch (constant.opcode()) {
        case Op::OpConstant:
        case Op::OpConstantTrue:
        case Op::OpConstantFalse: return specialize(constant, {});
        case Op::OpConstantNull: return null_of(constant.type_id());
        case Op::OpConstantComposite:
        case Op::OpSpecConstantComposite:
        case Op::OpConstantCompositeReplicateEXT:
        case Op::OpSpecConstantCompositeReplicateEXT: return {Value::Form::Declared, id};
        default: {
            const auto found = specialized_.find(id);
            return found != specialized_.end() ? found->second : Value();
        }
    }
}

Constants::Value Constants::null_of(Id type) const {
    const std::optional<Scalar> zero = Scalar::zero_of(module_.definition(type));
    return zero ? Value{Value::Form::Scalar, type, 0, *zero} : Value{Value::Form::Null, type};
}

Id Constants::type_of(const Value& value) const {
    return value.form == Value::Form::Declared ? module_.definition(value.id).type_id() : value.id;
}

std::optional<uint64_t> Constants::element_count(Id type) const {
    const Instruction definition = module_.definition(type);
    switch (definition.opcode()) {
        case Op::OpTypeVector: return definition.component_count();
        case Op::OpTypeMatrix: return definition.column_count();
        case Op::OpTypeStruct: return definition.member_types().size();
        case Op::OpTypeArray:
        case Op::OpTypeCooperativeVectorNV: {
            const Value length =
                value_of(definition.is(Op::OpTypeArray) ? definition.length() : definition.component_count());
            return length.form == Value::Form::Scalar ? std::optional(length.scalar.bits) : std::nullopt;
        }
        default: return std::nullopt;
    }
}

Constants::Value Constants::element_of(const Value& composite, uint32_t index) const {
    if (index >= element_count(type_of(composite)).value_or(0)) {
        return {};
    }
    switch (composite.form) {
        case Value::Form::Declared: {
            const Instruction declared = module_.definition(composite.id);
            if (is_replicated(declared)) {
                return value_of(declared.value());
            }
            const std::span<const Id> constituents = declared.constituents();
            return index < constituents.size() ? value_of(constituents[index]) : Value();
        }
        case Value::Form::Null: return null_of(element_type(module_, composite.id, index));
        case Value::Form::Computed: return elements_[composite.first_element + index];
        default: return {};
    }
}

Constants::Value Constants::specialize(Instruction constant, const SpecializationValues& given) const {
    Value value = null_of(constant.type_id());
    if (value.form != Value::Form::Scalar) {
        return {};
    }
    uint64_t bits = default_bits(constant);
    if (const auto id =
            given.empty() ? std::nullopt : module_.value_of(constant.result_id(), spv::Decoration::SpecId)) {
        const auto found = std::ranges::lower_bound(given, *id, {}, &SpecializationValue::constant_id);
        if (found != given.end() && found->constant_id == *id) {
            if (found->size != specialization_size(module_, constant)) {
                return {};
            }
            bits = value.scalar.kind == Scalar::Kind::Bool ? uint64_t{found->bits != 0} : found->bits;
        }
    }
    value.scalar = value.scalar.with_bits(bits);
    return value;
}

template <class Element>
Constants::Value Constants::build(Id type, Element element) {
    const std::optional<uint64_t> count = element_count(type);
    if (!count || *count > kMaxComputedElements - elements_.size()) {
        return {};
    }
    const Value composite{Value::Form::Computed, type, static_cast<uint32_t>(elements_.size())};
    for (uint32_t index = 0; index < *count; ++index) {
        const Value value = element(index);
        elements_.push_back(type_of(value) == element_type(module_, type, index) ? value : Value());
    }
    return composite;
}

Constants::Value Constants::evaluate(Instruction operation) {
    switch (operation.folded_operation()) {
        case Op::OpSelect: return select(operation);
        case Op::OpVectorShuffle: return shuffle(operation);
        case Op::OpCompositeInsert: return insert(operation);
        case Op::OpCompositeExtract: {
            Value value = value_of(operation.folded_operand(0));
            for (const uint32_t index : operation.folded_operands(1)) {
                value = element_of(value, index);
            }
            return value;
        }
        default: return fold_componentwise(operation);
    }
}

Constants::Value Constants::fold_componentwise(Instruction operation) {
    const Value left = value_of(operation.folded_operand(0));
    const Value right = operation.folded_operands().size() > 1 ? value_of(operation.folded_operand(1)) : left;
    const auto fold_one = [&](Id type, const Value& one, const Value& other) {
        const Value zero = null_of(type);
        if (zero.form != Value::Form::Scalar || one.form != zero.form || other.form != zero.form) {
            return Value();
        }
        const std::optional<Scalar> result = fold(operation.folded_operation(), zero.scalar, one.scalar, other.scalar);
        return result ? Value{zero.form, type, 0, *result} : Value();
    };
    const Id type = operation.type_id();
    if (!element_count(type)) {
        return fold_one(type, left, right);
    }
    return build(type, [&](uint32_t index) {
        return fold_one(element_type(module_, type, index), element_of(left, index), element_of(right, index));
    });
}

Constants::Value Constants::select(Instruction operation) {
    const auto choose = [](const Value& condition, const Value& if_true, const Value& if_false) {
        if (condition.form != Value::Form::Scalar) {
            return Value();
        }
        return condition.scalar.bits != 0 ? if_true : if_false;
    };
    const Value condition = value_of(operation.folded_operand(0));
    const Value if_true = value_of(operation.folded_operand(1));
    const Value if_false = value_of(operation.folded_operand(2));
    if (!element_count(type_of(condition))) {
        return choose(condition, if_true, if_false);
    }
    return build(operation.type_id(), [&](uint32_t index) {
        return choose(element_of(condition, index), element_of(if_true, index), element_of(if_false, index));
    });
}

Constants::Value Constants::shuffle(Instruction operation) {
    const Id first = operation.folded_operand(0);
    const Id second = operation.folded_operand(1);
    const auto first_count = static_cast<uint32_t>(element_count(module_.definition(first).type_id()).value_or(0));
    return build(operation.type_id(), [&](uint32_t index) {
        const uint32_t source = operation.folded_operand(2 + index);
        return source < first_count ? element_of(value_of(first), source)
                                    : element_of(value_of(second), source - first_count);
    });
}

Constants::Value Constants::insert(Instruction operation) {
    const Id object = operation.folded_operand(0);
    const Id outermost = operation.folded_operand(1);
    const std::span<const uint32_t> indexes = operation.folded_operands(2);
    // The composites along the path, outermost first. Each is then copied with one element replaced.
    std::vector<std::pair<Value, Id>> path = {{value_of(outermost), operation.type_id()}};
    for (const uint32_t index : indexes) {
        const auto [composite, type] = path.back();
        if (index >= element_count(type).value_or(0)) {
            return {};
        }
        path.emplace_back(element_of(composite, index), element_type(module_, type, index));
    }
    Value result = value_of(object);
    for (size_t depth = indexes.size(); depth-- > 0;) {
        result = build(path[depth].second, [&, inner = result](uint32_t index) {
            return index == indexes[depth] ? inner : element_of(path[depth].first, index);
        });
    }
    return result;
}

}  // namespace shadervet::spirv
