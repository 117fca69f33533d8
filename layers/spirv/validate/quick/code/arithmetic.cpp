// Arithmetic, bit, comparison and conversion instructions.
#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr uint32_t kSizeOfResult = Relation::kShapeOfResult | Relation::kWidthOfResult;
constexpr Pattern kIntsOfResultSize = kInts.or_matrix().with(kSizeOfResult);
constexpr Pattern kIntsOfResultShape = kInts.with(Relation::kShapeOfResult);
constexpr Pattern kFloatsOfResultShape = kFloats.with(Relation::kShapeOfResult);
constexpr Pattern kAnyFloats = kFloats.also(Traits::kEncodedFloat);
constexpr Pattern kConvertedFloats = kAnyFloats.or_matrix().with(Relation::kConvertibleShape);
constexpr Pattern kConvertedInts = kInts.or_matrix().with(Relation::kConvertibleShape);
constexpr Pattern kResultComponent = kAnyType.with(Relation::kComponentOfResult);

bool is_matrix_of(const Type& matrix, const Type& column, uint32_t columns) {
    return matrix.is(Op::OpTypeMatrix) && *matrix.element == column && matrix.count == columns;
}

// Whether it is a vector with a component for each column of the matrix.
bool is_row_of(const Type& vector, const Type& matrix) {
    return vector.is(Op::OpTypeVector) && matrix.is(Op::OpTypeMatrix) && vector.component == matrix.component &&
           vector.count == matrix.count;
}

bool check_matrix_times_scalar(State& state, Instruction /*product*/) {
    const Type& result = state.result_type();
    return result.is(Op::OpTypeMatrix) ||
           (result.is(Op::OpTypeCooperativeMatrixKHR) && kNumbers.or_matrix().admits(result));
}

bool check_vector_times_matrix(State& state, Instruction product) {
    const Type& matrix = state.type_of(product.matrix());
    return is_row_of(state.result_type(), matrix) && *matrix.element == state.type_of(product.vector());
}

bool check_matrix_times_vector(State& state, Instruction product) {
    const Type& matrix = state.type_of(product.matrix());
    return is_row_of(state.type_of(product.vector()), matrix) && *matrix.element == state.result_type();
}

bool check_matrix_times_matrix(State& state, Instruction product) {
    const Type& left = state.type_of(product.left_matrix());
    const Type& right = state.type_of(product.right_matrix());
    return right.is(Op::OpTypeMatrix) && is_row_of(*right.element, left) &&
           is_matrix_of(state.result_type(), *left.element, right.count);
}

bool check_outer_product(State& state, Instruction product) {
    const Type& result = state.result_type();
    return is_row_of(state.type_of(product.vector2()), result) && *result.element == state.type_of(product.vector1());
}

bool check_transpose(State& state, Instruction transpose) {
    const Type& result = state.result_type();
    const Type& matrix = state.type_of(transpose.matrix());
    return is_row_of(*result.element, matrix) && is_row_of(*matrix.element, result);
}

bool check_extended_result(State& state, Instruction instruction) {
    const Type& result = state.result_type();
    const Type& operand = state.type_of(instruction.operand1());
    return result.is(Op::OpTypeStruct) && result.count == 2 && state.member_type(result, 0) == operand &&
           state.member_type(result, 1) == operand;
}

bool check_bit_base(State& state, Instruction instruction) {
    return state.type_of(instruction.base()).width == 32 || state.options.allows(Relaxation::BitwiseOnAnyWidth);
}

bool check_select(State& state, Instruction select) {
    const Type& result = state.result_type();
    const Type& condition = state.type_of(select.condition());
    if (result.is(Op::OpTypeVector) && condition.count == result.count) {
        return true;
    }
    const bool is_composite = result.is(Op::OpTypeVector) || result.is(Op::OpTypeMatrix) ||
                              result.is(Op::OpTypeArray) || result.is(Op::OpTypeStruct);
    return condition.count == 1 && !result.holds(Contents::kOpaque) &&
           ((result.traits & Traits::kScalar) != 0 || result.points_into(Storage::kPhysical) ||
            (is_composite && state.version >= kSpirv14));
}

bool is_address(const State& state, const Type& type) {
    return type.points_into(Storage::kPhysical) && !type.holds(state.storage_only_contents);
}

bool may_be_cast_to_address(const State& state, const Type& type) {
    return is_address(state, type) || kIntScalar.bits(64).admits(type) ||
           (kInt32.components(2).admits(type) &&
            (state.version >= kSpirv15 || state.has("SPV_KHR_physical_storage_buffer")));
}

bool check_bitcast(State& state, Instruction cast) {
    const Type& result = state.result_type();
    const Type& operand = state.type_of(cast.operand());
    if (is_address(state, result) || is_address(state, operand)) {
        return may_be_cast_to_address(state, result) && may_be_cast_to_address(state, operand);
    }
    constexpr Pattern kCastable = kNumbers.also(Traits::kEncodedFloat);
    if (result.is(Op::OpTypeCooperativeMatrixKHR) && operand.is(Op::OpTypeCooperativeMatrixKHR)) {
        return result.width == operand.width && matrix_shapes_match(state, result, operand, false);
    }
    return kCastable.admits(result) && kCastable.admits(operand) &&
           result.width * result.count == operand.width * operand.count;
}

bool check_address_conversion(State& state, Instruction conversion) {
    const Type& pointer =
        conversion.is(Op::OpConvertUToPtr) ? state.result_type() : state.type_of(conversion.pointer());
    return pointer.points_into(Storage::kPhysical);
}

bool check_integer_dot(State& state, Instruction dot) {
    const bool is_unsigned = dot.is(Op::OpUDot) || dot.is(Op::OpUDotAccSat);
    const Type& result = state.result_type();
    const Type& vector = state.type_of(dot.vector1());
    if (is_unsigned && !kUints.admits(result)) {
        return false;
    }
    if (dot.has(spv::Operand::PackedVectorFormat)) {
        return kInt32.admits(vector) && kInt32.admits(state.type_of(dot.vector2())) &&
               state.has(spv::Capability::DotProductInput4x8BitPacked);
    }
    const bool is_enabled =
        state.has(spv::Capability::DotProductInputAll) ||
        (kInts.components(4).bits(8).admits(vector) && state.has(spv::Capability::DotProductInput4x8Bit));
    const bool is_signed = dot.is(Op::OpSDot) || dot.is(Op::OpSDotAccSat);
    return is_enabled && (is_signed ? kInts : kUints).vector().admits(vector) &&
           state.type_of(dot.vector2()) == vector && result.width >= vector.width;
}

constexpr auto kArithmeticRules = std::to_array<Rule>({
    {{Op::OpFNegate, Op::OpFAdd, Op::OpFSub, Op::OpFMul, Op::OpFDiv},
     {kFloats.or_matrix(), {kLikeResult, kLikeResult}}},
    {{Op::OpFRem, Op::OpFMod}, {kFloats, {kLikeResult, kLikeResult}}},
    {{Op::OpSNegate, Op::OpIAdd, Op::OpISub, Op::OpIMul, Op::OpSDiv},
     {kInts.or_matrix(), {kIntsOfResultSize, kIntsOfResultSize}}},
    {{Op::OpSRem, Op::OpSMod, Op::OpNot, Op::OpBitwiseOr, Op::OpBitwiseXor, Op::OpBitwiseAnd},
     {kInts, {kIntsOfResultSize, kIntsOfResultSize}}},
    {{Op::OpUDiv, Op::OpUMod}, {kUints, {kLikeResult, kLikeResult}}},
    {{Op::OpIAddCarry, Op::OpISubBorrow, Op::OpUMulExtended},
     {kAnyType, {kUints, kLikePrevious}},
     check_extended_result},
    {{Op::OpSMulExtended}, {kAnyType, {kInts, kLikePrevious}}, check_extended_result},

    {{Op::OpDot}, {kFloats.scalar(), {kFloats.vector().with(Relation::kMadeOfResult), kLikePrevious}}},
    {{Op::OpSDot, Op::OpUDot, Op::OpSUDot}, {kIntScalar, {kInts, kInts, kLiteralWord}}, check_integer_dot},
    {{Op::OpSDotAccSat, Op::OpUDotAccSat, Op::OpSUDotAccSat},
     {kIntScalar, {kInts, kInts, kLikeResult, kLiteralWord}},
     check_integer_dot},
    {{Op::OpFDot2MixAcc32VALVE}, {kFloat32, {kFloats.components(2).bits(16), kLikePrevious, kLikeResult}}},
    {{Op::OpVectorTimesScalar}, {kFloats.vector(), {kLikeResult, kResultComponent}}},
    {{Op::OpMatrixTimesScalar}, {kAnyType, {kLikeResult, kResultComponent}}, check_matrix_times_scalar},
    {{Op::OpVectorTimesMatrix}, {}, check_vector_times_matrix},
    {{Op::OpMatrixTimesVector}, {}, check_matrix_times_vector},
    {{Op::OpMatrixTimesMatrix}, {}, check_matrix_times_matrix},
    {{Op::OpOuterProduct}, {}, check_outer_product},
    {{Op::OpTranspose}, {}, check_transpose},

    {{Op::OpShiftRightLogical, Op::OpShiftRightArithmetic, Op::OpShiftLeftLogical},
     {kInts, {kIntsOfResultSize, kIntsOfResultShape}}},
    {{Op::OpBitFieldInsert}, {kInts, {kLikeResult, kLikeResult, kIntScalar, kIntScalar}}, check_bit_base},
    {{Op::OpBitFieldSExtract, Op::OpBitFieldUExtract, Op::OpBitReverse},
     {kInts, {kLikeResult, kIntScalar, kIntScalar}},
     check_bit_base},
    {{Op::OpBitCount}, {kInts, {kIntsOfResultShape}}, check_bit_base},

    {{Op::OpAny, Op::OpAll}, {kBoolScalar, {kBools.vector()}}},
    {{Op::OpIsNan, Op::OpIsInf}, {kBools, {kFloatsOfResultShape}}},
    {{Op::OpLogicalEqual, Op::OpLogicalNotEqual, Op::OpLogicalOr, Op::OpLogicalAnd, Op::OpLogicalNot},
     {kBools, {kLikeResult, kLikeResult}}},
    {{Op::OpSelect}, {kAnyType, {kBools, kLikeResult, kLikeResult}}, check_select},
    {{Op::OpIEqual, Op::OpINotEqual, Op::OpUGreaterThan, Op::OpSGreaterThan, Op::OpUGreaterThanEqual,
      Op::OpSGreaterThanEqual, Op::OpULessThan, Op::OpSLessThan, Op::OpULessThanEqual, Op::OpSLessThanEqual},
     {kBools, {kIntsOfResultShape, kIntsOfResultShape.with(Relation::kWidthOfPrevious)}}},
    {{Op::OpFOrdEqual, Op::OpFUnordEqual, Op::OpFOrdNotEqual, Op::OpFUnordNotEqual, Op::OpFOrdLessThan,
      Op::OpFUnordLessThan, Op::OpFOrdGreaterThan, Op::OpFUnordGreaterThan, Op::OpFOrdLessThanEqual,
      Op::OpFUnordLessThanEqual, Op::OpFOrdGreaterThanEqual, Op::OpFUnordGreaterThanEqual},
     {kBools, {kFloatsOfResultShape, kLikePrevious}}},

    {{Op::OpConvertFToU}, {kUints.or_matrix(), {kConvertedFloats}}},
    {{Op::OpConvertFToS}, {kInts.or_matrix(), {kConvertedFloats}}},
    {{Op::OpConvertSToF, Op::OpConvertUToF}, {kAnyFloats.or_matrix(), {kConvertedInts}}},
    {.opcodes = {Op::OpUConvert},
     .signature = {kUints.or_matrix(), {kConvertedInts.with(Relation::kOtherWidth)}},
     .permits = Restriction::kStorageOnly},
    {.opcodes = {Op::OpSConvert},
     .signature = {kInts.or_matrix(), {kConvertedInts.with(Relation::kOtherWidth)}},
     .permits = Restriction::kStorageOnly},
    {.opcodes = {Op::OpFConvert},
     .signature = {kAnyFloats.or_matrix(), {kConvertedFloats.also(Traits::kBits4).with(Relation::kOtherComponent)}},
     .permits = Restriction::kStorageOnly},
    {{Op::OpQuantizeToF16}, {kFloats.bits(32), {kLikeResult}}},
    {{Op::OpBitcast}, {}, check_bitcast},
    {{Op::OpBitcastExtractEXT}, {pattern_of(Traits::kEncodedFloat).bits(4), {kIntsOfResultShape, kIntScalar}}},
    {{Op::OpConvertUToPtr}, {kAnyType, {kIntScalar.bits(64)}}, check_address_conversion},
    {{Op::OpConvertPtrToU}, {kUint32.bits(64), {kAnyType}}, check_address_conversion},
});

}  // namespace

Rules arithmetic_rules() { return kArithmeticRules; }

}  // namespace shadervet::spirv::quick
