// Declarations of variables that need a feature, whether or not an entry point uses them.
#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"
#include "spirv/facts/resources.h"

namespace shadervet {
namespace {

using spirv::Inventory;
using spirv::ResourceKind;
using spirv::Variable;
using spv::Op;

bool is_storage_image(std::optional<ResourceKind> kind) {
    return kind == ResourceKind::StorageImage || kind == ResourceKind::StorageTexelBuffer;
}

void unknown_format_needs(ModuleCheck& check, spv::Capability capability, Feature feature, spv::Decoration decoration,
                          MessageId rule) {
    if (check.device.has(feature)) {
        return;
    }
    const auto formatless = check.variables_where([&](const Variable& variable) {
        return is_storage_image(spirv::resource_kind(check.module(), variable)) &&
               spirv::strip_arrays(check.module(), variable.type).image_format() == spv::ImageFormat::Unknown &&
               !check.module().has(variable.id, decoration);
    });
    if (!formatless.empty()) {
        check
            .error(rule, check.module().definition(formatless.front().id),
                   "declares {} with no format and without {}, but {}.", check.text_of(formatless), decoration,
                   check.not_enabled(feature))
            .caused_by(check.cause_if_disabled(capability))
            .hint("give the format: layout(rgba8) in GLSL, [[vk::image_format(\"rgba8\")]] in HLSL.");
    }
}

// Newer devices report this support per format, so it can be checked only when an image is bound.
void unknown_formats(ModuleCheck& check) {
    if (!check.may_have(Inventory::FormatlessStorageImage) ||
        check.device.properties.core.apiVersion >= VK_API_VERSION_1_3 ||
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

void input_attachment_indexes(ModuleCheck& check) {
    if (!check.may_have(Inventory::SubpassImage)) {
        return;
    }
    const auto unindexed = check.variables_where([&](const Variable& variable) {
        return spirv::resource_kind(check.module(), variable) == ResourceKind::InputAttachment &&
               !check.module().has(variable.id, spv::Decoration::InputAttachmentIndex);
    });
    for (const Variable& variable : unindexed) {
        if (check.module().definition(variable.type).is(Op::OpTypeArray)) {
            if (check.can_report(vuid::RuntimeSpirv_OpTypeImage_09644)) {
                check.error(vuid::RuntimeSpirv_OpTypeImage_09644, check.module().definition(variable.id),
                            "declares the array of input attachments {} with no InputAttachmentIndex.",
                            check.text_of(variable));
            }
        } else if (!check.device.has(Feature::dynamicRenderingLocalRead) &&
                   check.can_report(vuid::RuntimeSpirv_None_09558)) {
            check.error(vuid::RuntimeSpirv_None_09558, check.module().definition(variable.id),
                        "declares the input attachment {} with no InputAttachmentIndex, but {}.",
                        check.text_of(variable), check.not_enabled(Feature::dynamicRenderingLocalRead));
        }
    }
}

void unsized_uniform_arrays(ModuleCheck& check) {
    if (!check.may_have(Inventory::UnsizedUniformBlock) || check.device.has(Feature::shaderUniformBufferUnsizedArray)) {
        return;
    }
    const auto unsized = check.variables_where([&](const Variable& variable) {
        const std::span<const spirv::Id> members = spirv::strip_arrays(check.module(), variable.type).member_types();
        return spirv::resource_kind(check.module(), variable) == ResourceKind::UniformBuffer && !members.empty() &&
               check.module().definition(members.back()).is(Op::OpTypeRuntimeArray);
    });
    if (!unsized.empty()) {
        check.error(vuid::RuntimeSpirv_shaderUniformBufferUnsizedArray_11806,
                    check.module().definition(unsized.front().id),
                    "ends the uniform buffer {} with an unsized array, but {}.", check.text_of(unsized),
                    check.not_enabled(Feature::shaderUniformBufferUnsizedArray));
    }
}

void workgroup_initializers(ModuleCheck& check) {
    if (!check.may_have(Inventory::WorkgroupInitializer) ||
        check.device.has(Feature::shaderZeroInitializeWorkgroupMemory)) {
        return;
    }
    const auto initialized = check.variables_where([&](const spirv::Variable& variable) {
        return variable.storage == spv::StorageClass::Workgroup &&
               check.module().definition(variable.id).has(spv::Operand::Initializer);
    });
    if (!initialized.empty()) {
        check.error(vuid::RuntimeSpirv_shaderZeroInitializeWorkgroupMemory_06372,
                    check.module().definition(initialized.front().id),
                    "has an initializer for {} in workgroup memory, but {}.", check.text_of(initialized),
                    check.not_enabled(Feature::shaderZeroInitializeWorkgroupMemory));
    }
}

}  // namespace

void check_declared_variables(ModuleCheck& check) {
    unknown_formats(check);
    input_attachment_indexes(check);
    unsized_uniform_arrays(check);
    workgroup_initializers(check);
}

}  // namespace shadervet
