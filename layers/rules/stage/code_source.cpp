// A pipeline stage's code comes from a module, from its chain, or by identifier.
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

using Identifier = VkPipelineShaderStageModuleIdentifierCreateInfoEXT;

bool has_module(const Stage& stage) { return stage.label.module.handle != 0; }

void check_identifier(const Located<Identifier>& identifier, const Stage& stage, const DeviceDescription& device,
                      Findings& findings) {
    const Located<uint32_t> size = identifier.at(&Identifier::identifierSize);
    if (!device.has(Feature::shaderModuleIdentifier)) {
        findings.error(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_pNext_06850, size, "is {}, but {}.",
                       *size, not_enabled(Feature::shaderModuleIdentifier, device));
    }
    if ((stage.owner.pipeline_flags & VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT) == 0) {
        findings
            .error(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_pNext_06851, size,
                   "is {}, but the pipeline's flags lack VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT.",
                   *size)
            .hint("set the flag, and create the pipeline again with code if you get VK_PIPELINE_COMPILE_REQUIRED.");
    }
    if (*size > VK_MAX_SHADER_MODULE_IDENTIFIER_SIZE_EXT) {
        findings.error(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_identifierSize_06852, size,
                       "is {}, but VK_MAX_SHADER_MODULE_IDENTIFIER_SIZE_EXT is {}.", *size,
                       VK_MAX_SHADER_MODULE_IDENTIFIER_SIZE_EXT);
    }
    if (stage.chained<VkShaderModuleCreateInfo>()) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_stage_06844, stage.path,
                       "has both a module identifier and a VkShaderModuleCreateInfo in its pNext chain.");
    }
    if (has_module(stage)) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_stage_06848, stage.path,
                       "has a module identifier in its pNext chain, but its module is not VK_NULL_HANDLE.");
    }
}

void check_without_module(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (!device.has(Feature::maintenance5) && !device.has(Feature::graphicsPipelineLibrary)) {
        Finding& finding = findings.error(vuid::VkPipelineShaderStageCreateInfo_stage_08771, stage.path,
                                          "has no module identifier, and its module is VK_NULL_HANDLE.");
        if (stage.new_code) {
            finding.hint(format_text("code in the pNext chain needs {} or {}.",
                                     device.where_to_enable(Feature::maintenance5),
                                     device.where_to_enable(Feature::graphicsPipelineLibrary)));
        }
    } else if (!stage.new_code) {
        findings.error(vuid::VkPipelineShaderStageCreateInfo_stage_06845, stage.path,
                       "has no code: its module is VK_NULL_HANDLE, and its pNext chain has no "
                       "VkShaderModuleCreateInfo and no module identifier.");
    }
}

}  // namespace

void check_code_source(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    if (stage.route() == Route::ShaderObject || stage.owner.has_binaries) {
        return;
    }
    if (const auto identifier = stage.chained<Identifier>(); identifier && (*identifier)->identifierSize != 0) {
        check_identifier(*identifier, stage, device, findings);
    } else if (!has_module(stage)) {
        check_without_module(stage, device, findings);
    }
}

}  // namespace shadervet
