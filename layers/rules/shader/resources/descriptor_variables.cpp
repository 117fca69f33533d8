// The features that a stage needs for descriptors that it may write.
#include "rules/shader/topics.h"
#include "spirv/core/types.h"
#include "spirv/facts/resources.h"
#include "spirv/facts/types/writable_structs.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spirv::ResourceKind;
using spirv::Variable;
using spv::Op;

bool is_read_only(const spirv::Module& module, const Variable& variable) {
    const Instruction type = spirv::strip_arrays(module, variable.type);
    return module.has(variable.id, spv::Decoration::NonWritable) ||
           (type.is(Op::OpTypeStruct) && !module.fact<spirv::WritableStructs>().contains(type));
}

void stores_need(ShaderCheck& check, VkShaderStageFlags stages, Feature feature, MessageId rule) {
    if (!check.stage.is(stages) || check.device.has(feature)) {
        return;
    }
    const auto writable = check.variables_where([&](const Variable& variable) {
        const std::optional<ResourceKind> kind = spirv::resource_kind(check.module, variable);
        return variable.is_statically_used &&
               (kind == ResourceKind::StorageImage || kind == ResourceKind::StorageTexelBuffer ||
                kind == ResourceKind::StorageBuffer || kind == ResourceKind::Tensor) &&
               !is_read_only(check.module, variable);
    });
    if (writable.empty()) {
        return;
    }
    Finding& finding =
        check.error(rule, check.module.definition(writable.front().id), "does not declare {} as NonWritable, but {}.",
                    check.text_of(writable), check.not_enabled(feature));
    if (std::ranges::none_of(writable, [](const Variable& variable) { return variable.access.writes; })) {
        finding.hint("the shader only reads: add readonly (GLSL), or use a type without RW (HLSL).");
    }
}

}  // namespace

void check_descriptor_variables(ShaderCheck& check) {
    stores_need(check, VK_SHADER_STAGE_FRAGMENT_BIT, Feature::fragmentStoresAndAtomics,
                vuid::RuntimeSpirv_NonWritable_06340);
    stores_need(check, VK_SHADER_STAGE_VERTEX_BIT | kTessellationStages | VK_SHADER_STAGE_GEOMETRY_BIT,
                Feature::vertexPipelineStoresAndAtomics, vuid::RuntimeSpirv_NonWritable_06341);
}

}  // namespace shadervet
