// The types and operations of cooperative vectors against what the device supports.
#include <algorithm>

#include "model/device/cooperative_types.h"
#include "rules/shader/extensions/component_types.h"
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/topics.h"
#include "rules/shader/extensions/used_types.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using VectorProduct = VkCooperativeVectorPropertiesNV;

std::span<const VectorProduct> listed_products(const ShaderCheck& check) {
    return check.device.cooperative_types ? check.device.cooperative_types->vectors : std::span<const VectorProduct>();
}

std::optional<VkComponentTypeKHR> component_of(const ShaderCheck& check, spirv::Id vector) {
    return component_type(check.module.definition(check.module.type_of(vector).component_type()));
}

void type_is_supported(ShaderCheck& check, Instruction type) {
    const std::optional<VkComponentTypeKHR> component = component_type(check.module.definition(type.component_type()));
    const auto mentions_it = [&](const VectorProduct& one) {
        return std::ranges::any_of(std::array{one.inputType, one.inputInterpretation, one.matrixInterpretation,
                                              one.biasInterpretation, one.resultType},
                                   [&](VkComponentTypeKHR listed) { return equal_but_for_sign(listed, *component); });
    };
    if (component && !listed_products(check).empty() && std::ranges::none_of(listed_products(check), mentions_it)) {
        check.error(vuid::RuntimeSpirv_OpTypeCooperativeVector_10095, first_value_of(check, type),
                    "has a cooperative vector of {}, a type that vkGetPhysicalDeviceCooperativeVectorPropertiesNV does "
                    "not list.",
                    component_name(*component));
    }
}

void product_is_listed(ShaderCheck& check, Instruction multiply) {
    const auto input = component_of(check, multiply.input());
    const auto result = component_of(check, multiply.result_id());
    const auto read_as = constant_integer(check, multiply.input_interpretation());
    const auto matrix = constant_integer(check, multiply.matrix_interpretation());
    const auto bias = constant_integer(check, multiply.bias_interpretation());
    const bool transposes = constant_integer(check, multiply.transpose()) == 1U;
    if (!input || !result || !read_as || !matrix || listed_products(check).empty()) {
        return;
    }
    const auto matches = [&](const VectorProduct& one) {
        return equal_but_for_sign(one.inputType, *input) && equal_but_for_sign(one.resultType, *result) &&
               *read_as == one.inputInterpretation && *matrix == one.matrixInterpretation &&
               (!bias || *bias == one.biasInterpretation) && (!transposes || one.transpose != VK_FALSE);
    };
    if (std::ranges::none_of(listed_products(check), matches)) {
        check.error(vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10089, multiply,
                    "multiplies a vector of {}, read as {}, by a {}matrix of {}{} into {}, a combination that "
                    "vkGetPhysicalDeviceCooperativeVectorPropertiesNV does not list.",
                    component_name(*input), component_name(*read_as), transposes ? "transposed " : "",
                    component_name(*matrix), bias ? " with a bias of " + component_name(*bias) : "",
                    component_name(*result));
    }
}

std::optional<spv::CooperativeVectorMatrixLayout> matrix_layout_of(const ShaderCheck& check, Instruction instruction) {
    const std::optional<uint64_t> value = constant_integer(check, instruction.memory_layout());
    return value ? std::optional(static_cast<spv::CooperativeVectorMatrixLayout>(*value)) : std::nullopt;
}

void layout_suits_matrix(ShaderCheck& check, Instruction multiply) {
    const auto layout = matrix_layout_of(check, multiply);
    if (!layout || layout == spv::CooperativeVectorMatrixLayout::InferencingOptimalNV ||
        layout == spv::CooperativeVectorMatrixLayout::TrainingOptimalNV) {
        return;
    }
    const auto matrix = constant_integer(check, multiply.matrix_interpretation());
    if (matrix && (*matrix == VK_COMPONENT_TYPE_FLOAT_E4M3_NV || *matrix == VK_COMPONENT_TYPE_FLOAT_E5M2_NV)) {
        check.error(
            vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10090, multiply,
            "reads a matrix of {} in the {} layout, but that type needs InferencingOptimalNV or TrainingOptimalNV.",
            component_name(*matrix), *layout);
    }
    if (const auto stride = constant_integer(check, multiply.matrix_stride()); stride && *stride % 16 != 0) {
        check.value_error(vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10096, multiply,
                          "reads a matrix in the {} layout with a stride of {} bytes, which is not a multiple of 16.",
                          *layout, *stride);
    }
}

// Checks the component type and the storage class that the two training instructions accumulate into.
void accumulation_is_supported(ShaderCheck& check, Instruction accumulate, MessageId rule,
                               std::optional<uint64_t> type) {
    const VkPhysicalDeviceCooperativeVectorPropertiesNV& properties = check.device.properties.cooperative_vector_nv;
    const bool is_half = type == uint64_t{VK_COMPONENT_TYPE_FLOAT16_KHR};
    if (type && !is_half && *type != VK_COMPONENT_TYPE_FLOAT32_KHR) {
        check.error(rule, accumulate, "accumulates {} with {}, which takes only float16 and float32.",
                    component_name(*type), accumulate.opcode());
    } else if (type && (is_half ? properties.cooperativeVectorTrainingFloat16Accumulation
                                : properties.cooperativeVectorTrainingFloat32Accumulation) == VK_FALSE) {
        check.error(rule, accumulate,
                    "accumulates {} with {}, but cooperativeVectorTrainingFloat{}Accumulation is VK_FALSE.",
                    component_name(*type), accumulate.opcode(), is_half ? 16 : 32);
    }
    const std::optional<spv::StorageClass> storage = spirv::storage_class(check.module, accumulate.pointer());
    if (storage && storage != spv::StorageClass::StorageBuffer && storage != spv::StorageClass::PhysicalStorageBuffer) {
        check.error(rule, accumulate,
                    "accumulates into {} memory, but {} needs StorageBuffer or PhysicalStorageBuffer.", *storage,
                    accumulate.opcode());
    }
}

void outer_product_is_supported(ShaderCheck& check, Instruction product) {
    constexpr MessageId kRule = vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093;
    accumulation_is_supported(check, product, kRule, constant_integer(check, product.matrix_interpretation()));
    for (const spirv::Id vector : {product.a(), product.b()}) {
        if (const auto component = component_of(check, vector);
            component && component != VK_COMPONENT_TYPE_FLOAT16_KHR) {
            check.error(kRule, product, "takes the outer product of a vector of {}, but both must be of float16.",
                        component_name(*component));
        }
    }
    if (const auto layout = matrix_layout_of(check, product);
        layout && layout != spv::CooperativeVectorMatrixLayout::TrainingOptimalNV) {
        check.error(kRule, product, "accumulates an outer product in the {} layout, but it must be TrainingOptimalNV.",
                    *layout);
    }
}

}  // namespace

void check_cooperative_vectors(ShaderCheck& check) {
    if (!check.declares(spv::Capability::CooperativeVectorNV) || !check.device.has(Feature::cooperativeVector)) {
        return;
    }
    // Long vector types use the same opcode, but these limits do not apply to them.
    const std::vector<Instruction> types = check.declares(spv::Capability::LongVectorEXT)
                                               ? std::vector<Instruction>()
                                               : used_types(check, spv::Op::OpTypeCooperativeVectorNV);
    for (const Instruction type : types) {
        type_is_supported(check, type);
    }
    const std::vector<Instruction> operations = check.shader.all(
        {spv::Op::OpCooperativeVectorMatrixMulNV, spv::Op::OpCooperativeVectorMatrixMulAddNV,
         spv::Op::OpCooperativeVectorLoadNV, spv::Op::OpCooperativeVectorStoreNV,
         spv::Op::OpCooperativeVectorReduceSumAccumulateNV, spv::Op::OpCooperativeVectorOuterProductAccumulateNV});
    if (!operations.empty() || !types.empty()) {
        require_stage(check, vuid::RuntimeSpirv_cooperativeVectorSupportedStages_10091,
                      operations.empty() ? types.front() : operations.front(),
                      check.device.properties.cooperative_vector_nv.cooperativeVectorSupportedStages,
                      "cooperativeVectorSupportedStages");
    }
    for (const Instruction operation : operations) {
        if (operation.is(spv::Op::OpCooperativeVectorMatrixMulAddNV) ||
            operation.is(spv::Op::OpCooperativeVectorMatrixMulNV)) {
            product_is_listed(check, operation);
            layout_suits_matrix(check, operation);
        } else if (operation.is(spv::Op::OpCooperativeVectorReduceSumAccumulateNV)) {
            accumulation_is_supported(check, operation,
                                      vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10092,
                                      component_of(check, operation.v()));
        } else if (operation.is(spv::Op::OpCooperativeVectorOuterProductAccumulateNV)) {
            outer_product_is_supported(check, operation);
        }
    }
}

}  // namespace shadervet
