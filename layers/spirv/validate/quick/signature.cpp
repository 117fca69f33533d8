#include "spirv/validate/quick/signature.h"

#include "spirv/validate/quick/code/checks.h"
#include "spirv/validate/quick/state.h"

namespace shadervet::spirv::quick {
namespace {

bool has_same_shape(const State& state, const Type& result, const Type& operand, bool may_change_use) {
    return ((result.traits ^ operand.traits) & Traits::kShapes) == 0 &&
           ((result.traits & Traits::kCooperative) == 0 || matrix_shapes_match(state, result, operand, may_change_use));
}

bool holds_relation(const State& state, uint32_t relation, Id operand, const Type& previous) {
    const Type& result = state.result_type();
    const Type& type = state.type_of(operand);
    switch (relation) {
        case Relation::kTypeOfResult: return type == result;
        case Relation::kTypeOfPrevious: return type == previous;
        case Relation::kShapeOfResult: return has_same_shape(state, result, type, false);
        case Relation::kConvertibleShape: return has_same_shape(state, result, type, true);
        case Relation::kWidthOfResult: return type.width == result.width;
        case Relation::kWidthOfPrevious: return type.width == previous.width;
        case Relation::kOtherComponent: return type.component != result.component;
        case Relation::kOtherWidth: return type.width != result.width;
        case Relation::kComponentOfResult: return type == *result.component;
        case Relation::kMadeOfResult: return *type.component == result;
        case Relation::kConstant: return state.is_constant(operand);
        case Relation::kSubgroupScope: return state.constant(operand) == static_cast<uint32_t>(spv::Scope::Subgroup);
        default: return relation == Relation::kLiteral;
    }
}

}  // namespace

bool matches(const State& state, const Signature& signature, std::span<const uint32_t> operands) {
    const Type& result = state.result_type();
    if (operands.size() > Signature::kMostOperands ||
        (signature.result.traits != 0 && !signature.result.admits(result))) {
        return false;
    }
    // Most operands have the result's type, for which these hold.
    constexpr uint32_t kReflexive = Relation::kTypeOfResult | Relation::kShapeOfResult | Relation::kWidthOfResult;
    const Type* previous = &kNoType;
    for (size_t index = 0; index < operands.size(); ++index) {
        const Pattern pattern = signature.operands[index];
        const Type& type = state.type_of(operands[index]);
        if (!pattern.admits(type)) {
            return false;
        }
        for (uint32_t left = pattern.relations & ~(type == result ? kReflexive : 0); left != 0; left &= left - 1) {
            if (!holds_relation(state, left & (~left + 1), operands[index], *previous)) {
                return false;
            }
        }
        previous = &type;
    }
    return true;
}

}  // namespace shadervet::spirv::quick
