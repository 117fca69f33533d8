// Checks a stage as if it were in a pipeline with no flags. If that finds errors, the check is repeated with each flag
// and required subgroup size that an application could choose. An error that one of these options removes, without
// causing a new one, becomes a warning that names the option. Only the options in options_for_stage() are tried.
#include "offline/stage_without_pipeline.h"

#include <algorithm>
#include <bit>

#include "rules/check_stage.h"

namespace shadervet {
namespace {

// Create info settings that affect whether a shader is valid.
struct CreateOption {
    std::string text;
    VkPipelineCreateFlags2 pipeline_flags = 0;
    VkPipelineShaderStageCreateFlags stage_flags = 0;
    uint32_t subgroup_size = 0;
};

std::vector<CreateOption> options_for_stage(const LinkableStage& stage, const DeviceDescription& device) {
    std::vector<CreateOption> options;
    if (stage.is(kRayTracingStages) && device.has(Feature::rayTracingMotionBlur)) {
        options.push_back({to_text(VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV),
                           VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV});
    }
#ifdef VK_EXT_shader_64bit_indexing
    if (device.has(Feature::shader64BitIndexing)) {
        options.push_back({flags_text(EnumId::VkPipelineCreateFlagBits2, VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT),
                           VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT});
    }
#endif
    // An option that the device or the stage does not allow causes a new error, and is rejected for that.
    constexpr auto kFull = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT;
    options.push_back({to_text(kFull), 0, kFull});
    const VkPhysicalDeviceVulkan13Properties& sizes = device.properties.vulkan13;
    // A size of 1 is not tried: it would make every divergent index valid, and no application intends that.
    for (uint32_t size = std::bit_floor(sizes.maxSubgroupSize); size >= std::max(sizes.minSubgroupSize, 2U);
         size /= 2) {
        options.push_back({format_text("a requiredSubgroupSize of {}", size), 0, 0, size});
        options.push_back({format_text("a requiredSubgroupSize of {} and {}", size, kFull), 0, kFull, size});
    }
    return options;
}

Route route_of(VkShaderStageFlagBits bit) {
    if ((bit & (VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI)) != 0) {
        return Route::Compute;
    }
    return (bit & kRayTracingStages) != 0 ? Route::RayTracing : Route::Graphics;
}

LinkableStage check_with(VkPipelineShaderStageCreateInfo info, const CreateOption& option, const Context& context,
                         Findings& findings) {
    VkPipelineShaderStageRequiredSubgroupSizeCreateInfo required = vku::InitStructHelper();
    required.requiredSubgroupSize = option.subgroup_size;
    info.pNext = option.subgroup_size != 0 ? &required : nullptr;
    info.flags = option.stage_flags;
    Stage stage = describe_stage(Located(info), {route_of(info.stage), false, option.pipeline_flags}, context);
    check_stage(stage, context, findings);
    return std::move(static_cast<LinkableStage&>(stage));
}

bool has_error(std::span<const Finding> findings, MessageId id) {
    return std::ranges::any_of(findings, [&](const Finding& one) {
        return one.severity == Severity::Error && std::string_view(one.id.name) == id.name;
    });
}

void downgrade_avoidable_errors(std::span<Finding> found, const Findings& with_option, const CreateOption& option) {
    const bool adds_error = std::ranges::any_of(with_option.all(), [&](const Finding& other) {
        return other.severity == Severity::Error && std::ranges::none_of(found, [&](const Finding& one) {
                   return std::string_view(one.id.name) == other.id.name;
               });
    });
    for (Finding& finding : adds_error ? std::span<Finding>() : found) {
        if (finding.severity == Severity::Error && !has_error(with_option.all(), finding.id)) {
            finding.severity = Severity::Warning;
            finding.note(format_text("this is an error unless the pipeline is created with {}", option.text));
        }
    }
}

}  // namespace

LinkableStage check_stage_without_pipeline(const std::shared_ptr<const ShaderCode>& code, VkShaderStageFlagBits bit,
                                           const std::string& entry_point, const spirv::SpecializationValues& values,
                                           const Context& context, Findings& findings) {
    std::vector<VkSpecializationMapEntry> entries;
    for (const spirv::SpecializationValue& value : values) {
        const size_t offset = entries.size() * sizeof(value) + offsetof(spirv::SpecializationValue, bits);
        entries.push_back({value.constant_id, static_cast<uint32_t>(offset), value.size});
    }
    const VkSpecializationInfo specialization{static_cast<uint32_t>(entries.size()), entries.data(),
                                              std::span(values).size_bytes(), values.data()};
    const VkPipelineShaderStageCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                               .stage = bit,
                                               .module = std::bit_cast<VkShaderModule>(uint64_t{1}),
                                               .pName = entry_point.c_str(),
                                               .pSpecializationInfo = values.empty() ? nullptr : &specialization};
    const OfflineObjects module(code);
    const Context with_module{context.device, context.driver, module, context.code, context.workers};

    const size_t mark = findings.size();
    LinkableStage stage = check_with(info, {}, with_module, findings);
    const std::span<Finding> found = findings.since(mark);
    for (const CreateOption& option :
         found.empty() ? std::vector<CreateOption>() : options_for_stage(stage, context.device)) {
        if (std::ranges::count(found, Severity::Error, &Finding::severity) != 0) {
            Findings with_option;
            check_with(info, option, with_module, with_option);
            downgrade_avoidable_errors(found, with_option, option);
        }
    }
    return stage;
}

}  // namespace shadervet
