// Tensors and graphs of the ARM extensions in a shader stage.
#include "rules/shader/extensions/inspection.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

void type_suits_a_shader(Inspection& code, Instruction type) {
    if (type.word(3) == 0) {
        code.error(vuid::RuntimeSpirv_OpTypeTensorARM_09907, code.place_of(type),
                   "has a tensor type with no rank, which only a graph may use.");
    }
    if (type.word(4) != 0) {
        code.error(vuid::RuntimeSpirv_OpTypeTensorARM_09902, code.place_of(type),
                   "has a tensor type with a shape, which only a graph may use.");
    }
}

#ifdef VK_ARM_tensors
void access_is_within_limits(Inspection& code, Instruction access) {
    const VkPhysicalDeviceTensorPropertiesARM& limits = code.device.properties.tensor_arm;
    const bool reads = access.is(spv::Op::OpTensorReadARM);
    const Instruction type = code.module.type_of(access.word(reads ? 2 : 3));
    const std::optional<uint64_t> count = spirv::is_array(type) ? code.shader.array_length(type.result_id()) : 1;
    if (limits.maxTensorShaderAccessArrayLength != 0 && count > limits.maxTensorShaderAccessArrayLength) {
        code.error(vuid::RuntimeSpirv_maxTensorShaderAccessArrayLength_09903, access,
                   "{} {} tensor elements at once, but maxTensorShaderAccessArrayLength is {}.",
                   reads ? "reads" : "writes", *count, limits.maxTensorShaderAccessArrayLength);
    }
    // A tensor stores a boolean in one byte.
    const uint32_t element_size = std::max(spirv::scalar_type(code.module, type.result_id()).word(2) / 8, 1U);
    const uint64_t size = saturating_multiply(count.value_or(0), element_size);
    if (limits.maxTensorShaderAccessSize != 0 && size > limits.maxTensorShaderAccessSize) {
        code.error(vuid::RuntimeSpirv_maxTensorShaderAccessSize_09904, access,
                   "{} {} bytes of a tensor at once, but maxTensorShaderAccessSize is {}.", reads ? "reads" : "writes",
                   size, limits.maxTensorShaderAccessSize);
    }
}
#endif

}  // namespace

void check_tensors(Inspection& code) {
    if (code.declares(spv::Capability::GraphARM)) {
        code.error(vuid::RuntimeSpirv_GraphARM_09922, {},
                   "has code that declares the GraphARM capability, which is only for data graph pipelines.");
        return;  // Its tensor types may be those of the graph.
    }
    const std::vector<Instruction> types = code.types(spv::Op::OpTypeTensorARM);
    if (types.empty()) {
        return;
    }
    for (const Instruction type : types) {
        type_suits_a_shader(code, type);
    }
#ifdef VK_ARM_tensors
    code.require_stage(vuid::RuntimeSpirv_shaderTensorSupportedStages_09901, types.front(),
                       code.device.properties.tensor_arm.shaderTensorSupportedStages, "shaderTensorSupportedStages");
    for (const Instruction access : code.shader.all({spv::Op::OpTensorReadARM, spv::Op::OpTensorWriteARM})) {
        access_is_within_limits(code, access);
    }
#endif
}

}  // namespace shadervet
