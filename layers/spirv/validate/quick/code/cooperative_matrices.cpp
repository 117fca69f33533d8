// SPV_KHR_cooperative_matrix, with SPV_NV_cooperative_matrix2 and its tensor addressing. A number of rows or columns
// that is a specialization constant matches any other, until specialization makes it a constant.
#include <algorithm>
#include <bit>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr Pattern kCooperativeMatrix = kNumbers.also(Traits::kEncodedFloat).only(Traits::kShapes, Traits::kCooperative);
constexpr uint32_t kMatrixStorage = Storage::kWorkgroup | Storage::kStorageBuffer | Storage::kPhysical;
constexpr uint32_t kMostTensorDimensions = 5;

bool may_be_equal(const State& state, Id first, Id second) {
    const std::optional<uint32_t> first_value = state.constant(first);
    const std::optional<uint32_t> second_value = state.constant(second);
    return !first_value || !second_value || first_value == second_value;
}

// The type's check has made sure that it is a constant.
spv::CooperativeMatrixUse use_of(const State& state, const Type& matrix) {
    return static_cast<spv::CooperativeMatrixUse>(state.constant(matrix.declaration.use()).value_or(0));
}

bool is_accumulator(const State& state, const Type& matrix) {
    return use_of(state, matrix) == spv::CooperativeMatrixUse::MatrixAccumulatorKHR;
}

const Type& accessed_matrix(const State& state, Instruction access) {
    return access.type_id() != 0 ? state.result_type() : state.type_of(access.object());
}

bool check_matrix_memory(State& state, Instruction access) {
    const Type& pointer = state.type_of(access.pointer());
    return kCooperativeMatrix.admits(accessed_matrix(state, access)) && pointer.points_into(kMatrixStorage) &&
           check_memory_operands(state, pointer, access.type_id() != 0 ? Access::Read : Access::Write,
                                 access.words_from(access.index_of(spv::Operand::MemoryOperand)));
}

bool check_strided_access(State& state, Instruction access) {
    return state.constant(access.memory_layout()).value_or(UINT32_MAX) <=
               static_cast<uint32_t>(spv::CooperativeMatrixLayout::ColumnMajorKHR) &&
           kIntScalar.admits(state.type_of(access.stride())) &&
           kNumbers.also(Traits::kEncodedFloat).admits(*state.type_of(access.pointer()).element) &&
           check_matrix_memory(state, access);
}

bool check_multiply_add(State& state, Instruction instruction) {
    const Type& a = state.type_of(instruction.a());
    const Type& b = state.type_of(instruction.b());
    const Type& c = state.type_of(instruction.c());
    const Type& result = state.result_type();
    const auto is_sum_of_product = [&](Instruction sum) {
        return may_be_equal(state, a.declaration.scope(), sum.scope()) &&
               may_be_equal(state, b.declaration.scope(), sum.scope()) &&
               may_be_equal(state, a.declaration.rows(), sum.rows()) &&
               may_be_equal(state, b.declaration.columns(), sum.columns());
    };
    return use_of(state, a) == spv::CooperativeMatrixUse::MatrixAKHR &&
           use_of(state, b) == spv::CooperativeMatrixUse::MatrixBKHR && is_accumulator(state, c) &&
           matrix_shapes_match(state, result, c, false) &&
           may_be_equal(state, a.declaration.columns(), b.declaration.rows()) && is_sum_of_product(c.declaration) &&
           is_sum_of_product(result.declaration);
}

bool check_matrix_length(State& state, Instruction length) {
    return kUint32.admits(state.result_type()) && state.type(length.type()).is(Op::OpTypeCooperativeMatrixKHR);
}

bool check_use_conversion(State& state, Instruction conversion) {
    const Type& result = state.result_type();
    const Type& matrix = state.type_of(conversion.matrix());
    return result.component == matrix.component && is_accumulator(state, matrix) && !is_accumulator(state, result) &&
           matrix_shapes_match(state, result, matrix, true);
}

bool check_reduce(State& state, Instruction reduce) {
    const Type& result = state.result_type();
    const Type& matrix = state.type_of(reduce.matrix());
    const Type& combine = state.call(reduce.combine_func());
    const uint32_t mask = reduce.reduce();
    const std::array operands = {result.component->id, result.component->id};
    return kCooperativeMatrix.admits(result) && kCooperativeMatrix.admits(matrix) &&
           result.component == matrix.component && is_accumulator(state, result) && is_accumulator(state, matrix) &&
           may_be_equal(state, result.declaration.scope(), matrix.declaration.scope()) && mask != 0 &&
           (mask & ~(spv::CooperativeMatrixReduce::Row | spv::CooperativeMatrixReduce::Column)) == 0 &&
           (mask != spv::CooperativeMatrixReduce::Row ||
            may_be_equal(state, result.declaration.rows(), matrix.declaration.rows())) &&
           (mask != spv::CooperativeMatrixReduce::Column ||
            may_be_equal(state, result.declaration.columns(), matrix.declaration.columns())) &&
           combine.element == result.component && std::ranges::equal(combine.declaration.parameter_types(), operands);
}

// The function takes a row, a column, an element, and then the further operands, with an element for each matrix.
bool check_per_element(State& state, Instruction instruction) {
    constexpr size_t kFixedParameters = 3;
    const Type& result = state.result_type();
    const Type& function = state.call(instruction.func());
    const std::span<const Id> parameters = function.declaration.parameter_types();
    const auto fits = [&](Id operand, Id parameter) {
        const Type& type = state.type_of(operand);
        if (type.is(Op::OpTypeCooperativeMatrixKHR)) {
            return type == result && state.type(parameter) == *result.component;
        }
        return type.restrictions == 0 && type == state.type(parameter);
    };
    return kCooperativeMatrix.admits(result) && state.type_of(instruction.matrix()) == result &&
           function.element == result.component && parameters.size() >= kFixedParameters &&
           kInt32.admits(state.type(parameters[0])) && kInt32.admits(state.type(parameters[1])) &&
           state.type(parameters[2]) == *result.component &&
           std::ranges::equal(instruction.operands(), parameters.subspan(kFixedParameters), fits);
}

// It takes the address of a block, the block's coordinates and those within the block.
bool is_decode_function(State& state, Id function, const Type& layout, bool returns_vector) {
    const Type& type = state.call(function);
    const std::span<const Id> parameters = type.declaration.parameter_types();
    const auto is_coordinate = [&](Id parameter) {
        return state.type(parameter).is(Op::OpTypeArray) && state.type(parameter).count == layout.count;
    };
    const uint32_t shapes = returns_vector ? Traits::kTwo | Traits::kFour : Traits::kScalar;
    return type.element->component == state.result_type().component && (type.element->traits & shapes) != 0 &&
           parameters.size() == 3 && state.type(parameters[0]).points_into(Storage::kPhysical) &&
           is_coordinate(parameters[1]) && is_coordinate(parameters[2]);
}

bool check_tensor_operands(State& state, const Type& layout, uint32_t mask, std::span<const Id> ids) {
    if ((mask & spv::TensorAddressingOperands::TensorView) != 0) {
        if (!state.type_of(ids[0]).is(Op::OpTypeTensorViewNV)) {
            return false;
        }
        ids = ids.subspan(1);
    }
    switch (mask & ~spv::TensorAddressingOperands::TensorView) {
        case 0: return true;
        case spv::TensorAddressingOperands::DecodeFunc: return is_decode_function(state, ids[0], layout, false);
        default:
            return ids.size() == 2 && (mask & spv::TensorAddressingOperands::DecodeVectorFunc) != 0 &&
                   (mask & spv::TensorAddressingOperands::DecodeFunc) != 0 &&
                   is_decode_function(state, ids[0], layout, false) && is_decode_function(state, ids[1], layout, true);
    }
}

bool check_tensor_access(State& state, Instruction access) {
    constexpr uint32_t kWithParameter =
        spv::MemoryAccess::Aligned | spv::MemoryAccess::MakePointerAvailable | spv::MemoryAccess::MakePointerVisible;
    const Type& layout = state.type_of(access.tensor_layout());
    if (!check_matrix_memory(state, access) || !layout.is(Op::OpTypeTensorLayoutNV) ||
        state.type_of(access.object()) != accessed_matrix(state, access)) {
        return false;
    }
    const std::span<const uint32_t> rest = access.parameters_of(spv::Operand::MemoryOperand)
                                               .subspan(std::popcount(access.memory_operand() & kWithParameter));
    return check_tensor_operands(state, layout, rest[0], rest.subspan(1));
}

bool check_create_tensor(State& state, Instruction create) {
    return state.result_type().is(create.is(Op::OpCreateTensorLayoutNV) ? Op::OpTypeTensorLayoutNV
                                                                        : Op::OpTypeTensorViewNV);
}

template <spv::Operand changed, uint32_t values_per_dimension, uint32_t other_values>
bool check_tensor_update(State& state, Instruction update) {
    const Type& result = state.result_type();
    const std::span<const Id> values = update.parameters_of(changed);
    return result.is(changed == spv::Operand::TensorLayout ? Op::OpTypeTensorLayoutNV : Op::OpTypeTensorViewNV) &&
           state.type_of(update.get(changed)) == result &&
           values.size() == values_per_dimension * result.count + other_values &&
           std::ranges::all_of(values, [&](Id value) { return kInt32.admits(state.type_of(value)); });
}

constexpr auto kCooperativeMatrixRules = std::to_array<Rule>({
    {{Op::OpCooperativeMatrixLoadKHR, Op::OpCooperativeMatrixStoreKHR}, {}, check_strided_access},
    {{Op::OpCooperativeMatrixMulAddKHR},
     {kCooperativeMatrix, {kCooperativeMatrix, kCooperativeMatrix, kCooperativeMatrix, kLiteralWord}},
     check_multiply_add},
    {.opcodes = {Op::OpCooperativeMatrixLengthKHR}, .check = check_matrix_length, .ids = Ids::Mixed},
    {{Op::OpCooperativeMatrixConvertNV}, {kCooperativeMatrix, {kCooperativeMatrix}}, check_use_conversion},
    {.opcodes = {Op::OpCooperativeMatrixReduceNV}, .check = check_reduce, .ids = Ids::Mixed},
    {.opcodes = {Op::OpCooperativeMatrixPerElementOpNV}, .check = check_per_element, .ids = Ids::Mixed},
    {.opcodes = {Op::OpCooperativeMatrixLoadTensorNV, Op::OpCooperativeMatrixStoreTensorNV},
     .check = check_tensor_access,
     .ids = Ids::Mixed},
    {{Op::OpCreateTensorLayoutNV, Op::OpCreateTensorViewNV}, {}, check_create_tensor},
    {{Op::OpTensorLayoutSetDimensionNV, Op::OpTensorLayoutSetStrideNV, Op::OpTensorLayoutSetBlockSizeNV},
     {},
     check_tensor_update<spv::Operand::TensorLayout, 1, 0>},
    {{Op::OpTensorLayoutSliceNV}, {}, check_tensor_update<spv::Operand::TensorLayout, 2, 0>},
    {{Op::OpTensorLayoutSetClampValueNV}, {}, check_tensor_update<spv::Operand::TensorLayout, 0, 1>},
    {{Op::OpTensorViewSetDimensionNV, Op::OpTensorViewSetStrideNV},
     {},
     check_tensor_update<spv::Operand::TensorView, 1, 0>},
    {{Op::OpTensorViewSetClipNV}, {}, check_tensor_update<spv::Operand::TensorView, 0, 4>},
});

}  // namespace

bool is_cooperative_matrix_type(const State& state, const Type& type) {
    const Instruction matrix = type.declaration;
    const Type& component = *type.element;
    const std::optional<uint32_t> scope = state.constant(matrix.scope());
    // A matrix that a workgroup shares needs the workgroup's size to be declared before it.
    const bool knows_workgroup =
        state.entry_functions_without_size == 0 && state.last_size_definition < state.definitions[type.id];
    const bool is_bfloat16 = pattern_of(Traits::kEncodedFloat).scalar().bits(16).admits(component);
    return (kNumbers.scalar().admits(component) ||
            (is_bfloat16 && state.has(spv::Capability::BFloat16CooperativeMatrixKHR))) &&
           (scope == static_cast<uint32_t>(spv::Scope::Subgroup) ||
            (scope == static_cast<uint32_t>(spv::Scope::Workgroup) && knows_workgroup)) &&
           state.is_int32_constant(matrix.rows()) && state.is_int32_constant(matrix.columns()) &&
           state.constant(matrix.use()).value_or(UINT32_MAX) <=
               static_cast<uint32_t>(spv::CooperativeMatrixUse::MatrixAccumulatorKHR);
}

bool is_tensor_addressing_type(const State& state, const Type& type) {
    const Instruction declaration = type.declaration;
    if (type.count == 0 || type.count > kMostTensorDimensions) {
        return false;
    }
    if (type.is(Op::OpTypeTensorLayoutNV)) {
        const Id mode = declaration.clamp_mode();
        return state.is_int32_constant(mode) &&
               state.constant(mode).value_or(0) <= static_cast<uint32_t>(spv::TensorClampMode::RepeatMirrored);
    }
    uint32_t permuted = 0;
    for (const Id dimension : declaration.p_list()) {
        permuted |= 1U << std::min(state.constant(dimension).value_or(UINT32_MAX), kMostTensorDimensions);
    }
    return state.is_constant(declaration.has_dimensions()) &&
           kBoolScalar.admits(state.type_of(declaration.has_dimensions())) &&
           declaration.p_list().size() == type.count && permuted == (1U << type.count) - 1;
}

bool matrix_shapes_match(const State& state, const Type& result, const Type& operand, bool may_change_use) {
    const Instruction first = result.declaration;
    const Instruction second = operand.declaration;
    return may_be_equal(state, first.scope(), second.scope()) && may_be_equal(state, first.rows(), second.rows()) &&
           may_be_equal(state, first.columns(), second.columns()) &&
           (use_of(state, result) == use_of(state, operand) ||
            (may_change_use && is_accumulator(state, operand) &&
             state.has(spv::Capability::CooperativeMatrixConversionsNV)));
}

Rules cooperative_matrix_rules() { return kCooperativeMatrixRules; }

}  // namespace shadervet::spirv::quick
