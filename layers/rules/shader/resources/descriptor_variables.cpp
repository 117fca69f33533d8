// Restrictions on the declaration of descriptor variables when a feature is not enabled.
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

bool is_storage_image(std::optional<ResourceKind> kind) {
    return kind == ResourceKind::StorageImage || kind == ResourceKind::StorageTexelBuffer;
}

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
               (is_storage_image(kind) || kind == ResourceKind::StorageBuffer || kind == ResourceKind::Tensor) &&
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

void unknown_format_needs(ShaderCheck& check, spv::Capability capability, Feature feature, spv::Decoration decoration,
                          MessageId rule) {
    if (check.device.has(feature) || check.is_declared_but_disabled(capability)) {
        return;
    }
    const auto formatless = check.variables_where([&](const Variable& variable) {
        return variable.is_statically_used && is_storage_image(spirv::resource_kind(check.module, variable)) &&
               spirv::strip_arrays(check.module, variable.type).image_format() == spv::ImageFormat::Unknown &&
               !check.module.has(variable.id, decoration);
    });
    if (!formatless.empty()) {
        check
            .error(rule, check.module.definition(formatless.front().id),
                   "declares {} with no format and without {}, but {}.", check.text_of(formatless), decoration,
                   check.not_enabled(feature))
            .hint("give the format: layout(rgba8) in GLSL, [[vk::image_format(\"rgba8\")]] in HLSL.");
    }
}

// Newer devices report this support per format, so it can be checked only when an image is bound.
void unknown_formats(ShaderCheck& check) {
    if (check.device.properties.core.apiVersion >= VK_API_VERSION_1_3 ||
        check.device.supported_extensions.contains(Extension::KHR_format_feature_flags2)) {
        return;
    }
    unknown_format_needs(check, spv::Capability::StorageImageWriteWithoutFormat,
                         Feature::shaderStorageImageWriteWithoutFormat, spv::Decoration::NonWritable,
                         vuid::RuntimeSpirv_apiVersion_07954);
    unknown_format_needs(check, spv::Capability::StorageImageReadWithoutFormat,
                         Feature::shaderStorageImageReadWithoutFormat, spv::Decoration::NonReadable,
                         vuid::RuntimeSpirv_apiVersion_07955);
}

void input_attachment_indexes(ShaderCheck& check) {
    for (const Variable& variable : check.shader.variables()) {
        if (spirv::resource_kind(check.module, variable) != ResourceKind::InputAttachment ||
            check.module.has(variable.id, spv::Decoration::InputAttachmentIndex)) {
            continue;
        }
        if (check.module.definition(variable.type).is(Op::OpTypeArray)) {
            if (check.is_new(vuid::RuntimeSpirv_OpTypeImage_09644)) {
                check.error(vuid::RuntimeSpirv_OpTypeImage_09644, check.module.definition(variable.id),
                            "declares the array of input attachments {} with no InputAttachmentIndex.",
                            check.text_of(variable));
            }
        } else if (!check.device.has(Feature::dynamicRenderingLocalRead) &&
                   check.is_new(vuid::RuntimeSpirv_None_09558)) {
            check.error(vuid::RuntimeSpirv_None_09558, check.module.definition(variable.id),
                        "declares the input attachment {} with no InputAttachmentIndex, but {}.",
                        check.text_of(variable), check.not_enabled(Feature::dynamicRenderingLocalRead));
        }
    }
}

void unsized_uniform_arrays(ShaderCheck& check) {
    if (check.device.has(Feature::shaderUniformBufferUnsizedArray)) {
        return;
    }
    const auto unsized = check.variables_where([&](const Variable& variable) {
        const std::span<const spirv::Id> members = spirv::strip_arrays(check.module, variable.type).member_types();
        return spirv::resource_kind(check.module, variable) == ResourceKind::UniformBuffer && !members.empty() &&
               check.module.definition(members.back()).is(Op::OpTypeRuntimeArray);
    });
    if (!unsized.empty()) {
        check.error(vuid::RuntimeSpirv_shaderUniformBufferUnsizedArray_11806,
                    check.module.definition(unsized.front().id),
                    "ends the uniform buffer {} with an unsized array, but {}.", check.text_of(unsized),
                    check.not_enabled(Feature::shaderUniformBufferUnsizedArray));
    }
}

}  // namespace

void check_descriptor_variables(ShaderCheck& check) {
    stores_need(check, VK_SHADER_STAGE_FRAGMENT_BIT, Feature::fragmentStoresAndAtomics,
                vuid::RuntimeSpirv_NonWritable_06340);
    stores_need(check, VK_SHADER_STAGE_VERTEX_BIT | kTessellationStages | VK_SHADER_STAGE_GEOMETRY_BIT,
                Feature::vertexPipelineStoresAndAtomics, vuid::RuntimeSpirv_NonWritable_06341);
    unknown_formats(check);
    if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        input_attachment_indexes(check);
    }
    unsized_uniform_arrays(check);
}

}  // namespace shadervet
