#include "spirv/analysis/symbolic/operations.h"

#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>

#include "spirv/core/types.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

constexpr Relation kLess{.less = true};
constexpr Relation kGreater{.greater = true};
constexpr Relation kEqual{.equal = true};
constexpr Relation kUnequal{.less = true, .greater = true};
constexpr Relation kAtMost{.less = true, .equal = true};
constexpr Relation kAtLeast{.equal = true, .greater = true};

// Ordered and unordered comparisons are taken as the same: no finding rests on a NaN.
std::optional<Relation> relation_of(Op opcode) {
    switch (opcode) {
        case Op::OpIEqual:
        case Op::OpLogicalEqual:
        case Op::OpFOrdEqual:
        case Op::OpFUnordEqual: return kEqual;
        case Op::OpINotEqual:
        case Op::OpLogicalNotEqual:
        case Op::OpFOrdNotEqual:
        case Op::OpFUnordNotEqual: return kUnequal;
        case Op::OpULessThan:
        case Op::OpSLessThan:
        case Op::OpFOrdLessThan:
        case Op::OpFUnordLessThan: return kLess;
        case Op::OpUGreaterThan:
        case Op::OpSGreaterThan:
        case Op::OpFOrdGreaterThan:
        case Op::OpFUnordGreaterThan: return kGreater;
        case Op::OpULessThanEqual:
        case Op::OpSLessThanEqual:
        case Op::OpFOrdLessThanEqual:
        case Op::OpFUnordLessThanEqual: return kAtMost;
        case Op::OpUGreaterThanEqual:
        case Op::OpSGreaterThanEqual:
        case Op::OpFOrdGreaterThanEqual:
        case Op::OpFUnordGreaterThanEqual: return kAtLeast;
        default: return std::nullopt;
    }
}

// Evaluates one instruction. The private functions signal an instruction that they do not model by returning the wrong
// number of scalars.
class Evaluation {
  public:
    Evaluation(const Module& module, const FlatTypes& flat_types, Values& values, Instruction instruction,
               std::span<const Scalars> operands)
        : module_(module),
          flat_types_(flat_types),
          values_(values),
          instruction_(instruction),
          operands_(operands),
          types_(flat_types.scalars(instruction.type_id())) {}

    Scalars result() {
        if (types_.empty() || operands_.empty() || std::ranges::any_of(operands_, &Scalars::empty)) {
            return values_.unknown(types_);
        }
        Scalars scalars = is_glsl() ? extended_instruction() : core_instruction();
        if (scalars.size() == types_.size()) {
            return scalars;
        }
        return is_pure() ? opaque() : values_.unknown(types_);
    }

  private:
    bool is_glsl() const {
        return instruction_.is(Op::OpExtInst) && module_.instruction_set(instruction_) == "GLSL.std.450";
    }
    bool is_between(Op first, Op last) const { return instruction_.opcode() >= first && instruction_.opcode() <= last; }
    bool is_pure() const {
        return is_glsl() || is_between(Op::OpVectorExtractDynamic, Op::OpImageDrefGather) ||
               is_between(Op::OpImage, Op::OpFwidthCoarse) || instruction_.is(Op::OpArrayLength);
    }

    // Returns one component of an operand. A scalar operand is broadcast to all components.
    Value at(size_t operand, size_t index) const {
        const Scalars& scalars = operands_[std::min(operand, operands_.size() - 1)];
        return scalars[std::min(index, scalars.size() - 1)];
    }
    Condition truth(size_t operand, size_t index) { return values_.truth(at(operand, index)); }
    Value apply(Op opcode, Value left, Value right) { return values_.apply(core(opcode), types_[0], left, right); }

    Scalars each(const std::function<Value(size_t)>& component) {
        Scalars scalars;
        for (size_t index = 0; index < types_.size(); ++index) {
            scalars.push_back(component(index));
        }
        return scalars;
    }
    Scalars each_truth(const std::function<Condition(size_t)>& component) {
        return each([&](size_t index) { return values_.boolean(component(index)); });
    }

    Scalars componentwise(Operation operation) {
        if (!is_computable(operation)) {
            return {};
        }
        return each([&](size_t index) {
            const std::array chosen = {at(0, index), at(1, index), at(2, index)};
            return values_.apply(operation, types_[0], std::span(chosen).first(std::min<size_t>(operands_.size(), 3)));
        });
    }

    // Folds the opcode, the literals and all operands into one term, so that a repeated expression gets the same value.
    Value fingerprint() {
        auto function = static_cast<uint64_t>(instruction_.opcode());
        if (is_glsl() || instruction_.is(Op::OpArrayLength)) {
            function = mix(function, is_glsl() ? instruction_.instruction() : instruction_.array_member());
        }
        Value all = values_.constant(kAddress.with_bits(function));
        for (const Scalars& operand : operands_) {
            for (const Value scalar : operand) {
                all = values_.combine(std::array{all, scalar},
                                      [&](const Operands& pair) { return values_.terms.opaque(kAddress, 0, pair); });
            }
        }
        return all;
    }

    Scalars opaque() {
        const std::array all = {fingerprint()};
        return each([&](size_t index) {
            return values_.combine(
                all, [&](const Operands& chosen) { return values_.terms.opaque(types_[index], index, chosen); });
        });
    }

    Scalars texel() {
        const Value coordinates = fingerprint();
        return each([&](size_t index) {
            const Value address = values_.apply(Operation::Element, kAddress, at(0, 0), values_.integer(index));
            return values_.combine(std::array{address, coordinates}, [&](const Operands& chosen) {
                return values_.terms.input(Operation::Texel, types_[index], chosen);
            });
        });
    }

    Scalars concatenation() const {
        Scalars all;
        for (const Scalars& operand : operands_) {
            all.insert(all.end(), operand.begin(), operand.end());
        }
        return all;
    }

    // Where the part that an OpCompositeExtract or OpCompositeInsert selects starts among the composite's scalars.
    size_t offset_of_part() const {
        size_t offset = 0;
        Id type = module_.definition(instruction_.composite()).type_id();
        for (const uint32_t index : instruction_.indexes()) {
            offset += flat_types_.offset_of(type, index);
            type = element_type(module_, type, index);
        }
        return offset;
    }

    Scalars insertion() {
        const size_t offset = offset_of_part();
        return each([&](size_t index) {
            return index >= offset && index - offset < operands_[0].size() ? at(0, index - offset) : at(1, index);
        });
    }

    Scalars shuffle() {
        const Scalars all = concatenation();
        const std::span<const uint32_t> components = instruction_.components();
        return each([&](size_t index) {
            const uint32_t source = index < components.size() ? components[index] : 0;
            return source < all.size() ? all[source] : values_.unknown(types_[index]);
        });
    }

    // Multiplies column-major matrices. A vector counts as a row on the left and as a column on the right.
    Scalars product(const Scalars& left, const Scalars& right, size_t inner) {
        const size_t rows = left.size() / inner;
        Scalars scalars;
        for (size_t index = 0; index < rows * (right.size() / inner); ++index) {
            Value sum = nullptr;
            for (size_t step = 0; step < inner; ++step) {
                const Value part =
                    apply(Op::OpFMul, left[step * rows + index % rows], right[index / rows * inner + step]);
                sum = sum != nullptr ? apply(Op::OpFAdd, sum, part) : part;
            }
            scalars.push_back(sum);
        }
        return scalars;
    }

    Value length(const Scalars& vector) {
        return values_.apply(extended(GLSLstd450Sqrt), types_[0], product(vector, vector, vector.size()));
    }

    Scalars comparison(Relation relation) {
        const Op opcode = instruction_.opcode();
        const Instruction type = scalar_type(module_, module_.definition(instruction_.operand1()).type_id());
        relation.is_unsigned = relation.less == relation.greater
                                   ? type.is(Op::OpTypeInt) && type.signedness() == 0
                                   : opcode == Op::OpULessThan || opcode == Op::OpULessThanEqual ||
                                         opcode == Op::OpUGreaterThan || opcode == Op::OpUGreaterThanEqual;
        return each_truth([&](size_t index) { return values_.compare(relation, at(0, index), at(1, index)); });
    }

    Scalars any_or_all(bool is_all) {
        Condition result = Condition{is_all};
        for (const Value scalar : operands_[0]) {
            const Condition one = values_.truth(scalar);
            result = is_all ? values_.conditions.both(result, one) : values_.conditions.either(result, one);
        }
        return {values_.boolean(result)};
    }

    Scalars bit_cast() const {
        const Scalar& from = values_.terms[at(0, 0)->front().term].type();
        return from.kind == types_[0].kind && from.width == types_[0].width ? operands_[0] : Scalars();
    }

    Scalars core_instruction() {
        Conditions& conditions = values_.conditions;
        switch (instruction_.opcode()) {
            case Op::OpCopyLogical:
            case Op::OpSampledImage:
            case Op::OpImage: return operands_[0];
            case Op::OpBitcast: return bit_cast();
            case Op::OpCompositeConstruct: return concatenation();
            case Op::OpCompositeExtract:
                return each([&, offset = offset_of_part()](size_t index) { return at(0, offset + index); });
            case Op::OpCompositeInsert: return insertion();
            case Op::OpVectorShuffle: return shuffle();
            case Op::OpSelect:
                return each([&](size_t index) { return values_.choose(truth(0, index), at(1, index), at(2, index)); });
            case Op::OpLogicalNot:
                return each_truth([&](size_t index) { return conditions.opposite(truth(0, index)); });
            case Op::OpLogicalAnd:
                return each_truth([&](size_t index) { return conditions.both(truth(0, index), truth(1, index)); });
            case Op::OpLogicalOr:
                return each_truth([&](size_t index) { return conditions.either(truth(0, index), truth(1, index)); });
            case Op::OpAny:
            case Op::OpAll: return any_or_all(instruction_.is(Op::OpAll));
            case Op::OpVectorTimesScalar:
            case Op::OpMatrixTimesScalar: return componentwise(core(Op::OpFMul));
            case Op::OpDot:
            case Op::OpVectorTimesMatrix: return product(operands_[0], operands_[1], operands_[0].size());
            case Op::OpMatrixTimesVector:
                return product(operands_[0], operands_[1], module_.type_of(instruction_.matrix()).column_count());
            case Op::OpMatrixTimesMatrix:
                return product(operands_[0], operands_[1], module_.type_of(instruction_.left_matrix()).column_count());
            default: break;
        }
        if (is_between(Op::OpImageSampleImplicitLod, Op::OpImageFetch) || instruction_.is(Op::OpImageRead)) {
            return texel();
        }
        const std::optional<Relation> relation = relation_of(instruction_.opcode());
        return relation ? comparison(*relation) : componentwise(core(instruction_.opcode()));
    }

    // Models an integer min or max as a choice between its operands, so that `0 < max(n, 1)` is known to hold.
    Value extreme(Relation relation, Value left, Value right) {
        const uint32_t number = instruction_.instruction();
        relation.is_unsigned = number == GLSLstd450UMin || number == GLSLstd450UMax || number == GLSLstd450UClamp;
        return values_.choose(values_.compare(relation, left, right), left, right);
    }

    Scalars extended_instruction() {
        switch (instruction_.instruction()) {
            case GLSLstd450SMin:
            case GLSLstd450UMin: return each([&](size_t index) { return extreme(kLess, at(0, index), at(1, index)); });
            case GLSLstd450SMax:
            case GLSLstd450UMax:
                return each([&](size_t index) { return extreme(kGreater, at(0, index), at(1, index)); });
            case GLSLstd450SClamp:
            case GLSLstd450UClamp:
                return each([&](size_t index) {
                    return extreme(kLess, extreme(kGreater, at(0, index), at(1, index)), at(2, index));
                });
            case GLSLstd450SAbs:
                return each([&](size_t index) {
                    const Value zero = values_.constant(types_[0]);
                    return values_.choose(values_.compare(kLess, at(0, index), zero),
                                          apply(Op::OpISub, zero, at(0, index)), at(0, index));
                });
            case GLSLstd450Length: return {length(operands_[0])};
            case GLSLstd450Distance: {
                Scalars difference;
                for (size_t index = 0; index < operands_[0].size(); ++index) {
                    difference.push_back(apply(Op::OpFSub, at(0, index), at(1, index)));
                }
                return {length(difference)};
            }
            case GLSLstd450Normalize:
                return each(
                    [&, size = length(operands_[0])](size_t index) { return apply(Op::OpFDiv, at(0, index), size); });
            case GLSLstd450Cross:
                return each([&](size_t index) {
                    return apply(Op::OpFSub, apply(Op::OpFMul, at(0, (index + 1) % 3), at(1, (index + 2) % 3)),
                                 apply(Op::OpFMul, at(0, (index + 2) % 3), at(1, (index + 1) % 3)));
                });
            default: return componentwise(extended(instruction_.instruction()));
        }
    }

    const Module& module_;
    const FlatTypes& flat_types_;
    Values& values_;
    Instruction instruction_;
    std::span<const Scalars> operands_;
    std::span<const Scalar> types_;
};

}  // namespace

Scalars result_of(const Module& module, const FlatTypes& flat_types, Values& values, Instruction instruction,
                  std::span<const Scalars> operands) {
    if (instruction.is(Op::OpIsHelperInvocationEXT)) {
        return {values.boolean(kNever)};
    }
    return Evaluation(module, flat_types, values, instruction, operands).result();
}

}  // namespace shadervet::spirv::analysis
