// Tensors and graphs of the ARM extensions in a shader stage.
#include "rules/shader/extensions/topics.h"
#include "rules/shader/extensions/used_types.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

void type_suits_a_shader(ShaderCheck& check, Instruction type) {
    if (!type.has(spv::Operand::Rank)) {
        check.error(vuid::RuntimeSpirv_OpTypeTensorARM_09907, first_value_of(check, type),
                    "has a tensor type with no rank, which only a graph may use.");
    }
    if (type.has(spv::Operand::Shape)) {
        check.error(vuid::RuntimeSpirv_OpTypeTensorARM_09902, first_value_of(check, type),
                    "has a tensor type with a shape, which only a graph may use.");
    }
}

#ifdef VK_ARM_tensors
void access_is_within_limits(ShaderCheck& check, Instruction access) {
    const VkPhysicalDeviceTensorPropertiesARM& limits = check.device.properties.tensor_arm;
    const bool reads = access.is(spv::Op::OpTensorReadARM);
    const Instruction type = check.module.type_of(reads ? access.result_id() : access.object());
    const std::optional<uint64_t> count = spirv::is_array(type) ? check.shader.array_length(type.result_id()) : 1;
    if (limits.maxTensorShaderAccessArrayLength != 0 && count > limits.maxTensorShaderAccessArrayLength) {
        check.error(vuid::RuntimeSpirv_maxTensorShaderAccessArrayLength_09903, access,
                    "{} {} tensor elements at once, but maxTensorShaderAccessArrayLength is {}.",
                    reads ? "reads" : "writes", *count, limits.maxTensorShaderAccessArrayLength);
    }
    // A tensor stores a boolean in one byte.
    const uint32_t element_size = std::max(spirv::scalar_type(check.module, type.result_id()).width() / 8, 1U);
    const uint64_t size = saturating_multiply(count.value_or(0), element_size);
    if (limits.maxTensorShaderAccessSize != 0 && size > limits.maxTensorShaderAccessSize) {
        check.error(vuid::RuntimeSpirv_maxTensorShaderAccessSize_09904, access,
                    "{} {} bytes of a tensor at once, but maxTensorShaderAccessSize is {}.", reads ? "reads" : "writes",
                    size, limits.maxTensorShaderAccessSize);
    }
}
#endif

}  // namespace

void check_tensors(ShaderCheck& check) {
    if (check.declares(spv::Capability::GraphARM)) {
        check.error(vuid::RuntimeSpirv_GraphARM_09922, {},
                    "has code that declares the GraphARM capability, which is only for data graph pipelines.");
        return;  // Its tensor types may be those of the graph.
    }
    const std::vector<Instruction> types = used_types(check, spv::Op::OpTypeTensorARM);
    if (types.empty()) {
        return;
    }
    for (const Instruction type : types) {
        type_suits_a_shader(check, type);
    }
#ifdef VK_ARM_tensors
    require_stage(check, vuid::RuntimeSpirv_shaderTensorSupportedStages_09901, types.front(),
                  check.device.properties.tensor_arm.shaderTensorSupportedStages, "shaderTensorSupportedStages");
    for (const Instruction access : check.shader.all({spv::Op::OpTensorReadARM, spv::Op::OpTensorWriteARM})) {
        access_is_within_limits(check, access);
    }
#endif
}

}  // namespace shadervet
