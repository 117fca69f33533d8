// rasterizationSamples against the attachments' sample counts.
#include "rules/common/implicit.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"

namespace shadervet {
namespace {

using Multisample = VkPipelineMultisampleStateCreateInfo;

FieldPath samples_path(const GraphicsState& state) { return state.multisample->at(&Multisample::rasterizationSamples); }

std::string counts_text(VkSampleCountFlags counts) { return flags_text(kEnumId<VkSampleCountFlagBits>, counts); }

// Reports the first used attachment whose sample count does not fit. Returns whether all do.
template <class Fits>
bool check_each(const GraphicsCheck& check, const GraphicsState& state, std::span<const AttachmentUse> uses,
                const char* kind, MessageId rule, Fits fits) {
    const VkSampleCountFlagBits samples = *state.rasterization_samples();
    for (const AttachmentUse& use : uses) {
        if (use.is_used() && !fits(samples, use.samples)) {
            check.findings.error(rule, samples_path(state),
                                 "is {}, but subpass {} uses attachment {}, which has {}, as {} attachment.", samples,
                                 state.info->subpass, use.index, use.samples, kind);
            return false;
        }
    }
    return true;
}

// The VUID applies only when multisampledRenderToSingleSampled is disabled, although such a subpass needs that feature.
// With the feature enabled, a mismatch is therefore a warning.
void fits_single_sampled_rendering(const GraphicsCheck& check, VkSampleCountFlagBits samples,
                                   VkSampleCountFlagBits wanted) {
    if (samples != wanted) {
        check.findings.add(
            check.device.has(Feature::multisampledRenderToSingleSampled) ? Severity::Warning : Severity::Error,
            vuid::VkGraphicsPipelineCreateInfo_renderPass_06854, samples_path(check.own),
            format_text("is {}, but the subpass's VkMultisampledRenderToSingleSampledInfoEXT has {}.", samples,
                        wanted));
    }
}

void fits_attachments(const GraphicsCheck& check, const Subpass& subpass, VkSampleCountFlagBits samples) {
    const GraphicsState& own = check.own;
    VkSampleCountFlagBits most = subpass.depth_stencil.samples;
    for (const AttachmentUse& color : subpass.colors) {
        most = std::max(most, color.samples);
    }
    if (most == 0) {
        const VkSampleCountFlags supported = check.device.limits().framebufferNoAttachmentsSampleCounts;
        if ((samples & supported) == 0) {
            check.findings.error(vuid::VkGraphicsPipelineCreateInfo_subpass_00758, samples_path(own),
                                 "is {}, but subpass {} has no attachment, and framebufferNoAttachmentsSampleCounts "
                                 "is {}.",
                                 samples, own.info->subpass, counts_text(supported));
        }
        return;
    }
    const bool mixes_as_amd = check.device.has(Extension::AMD_mixed_attachment_samples);
    const bool mixes_as_nv = check.device.has(Extension::NV_framebuffer_mixed_samples);
    if (mixes_as_amd && samples != most) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_subpass_01505, samples_path(own),
                             "is {}, but the highest sample count among the attachments of subpass {} is {}.", samples,
                             own.info->subpass, most);
    }
    if (mixes_as_nv) {
        check_each(check, own, subpass.colors, "a color", vuid::VkGraphicsPipelineCreateInfo_subpass_01412,
                   std::greater_equal());
    }
    constexpr MessageId kEqual = vuid::VkGraphicsPipelineCreateInfo_multisampledRenderToSingleSampled_06853;
    if (!mixes_as_amd && !mixes_as_nv && !check.device.has(Feature::multisampledRenderToSingleSampled) &&
        check_each(check, own, subpass.colors, "a color", kEqual, std::equal_to())) {
        check_each(check, own, {&subpass.depth_stencil, 1}, "its depth/stencil", kEqual, std::equal_to());
    }
}

void fits_subpass(const GraphicsCheck& check) {
    const Subpass* subpass = check.own.attachments.subpass;
    const auto samples = check.own.rasterization_samples();
    if (subpass == nullptr || !samples || !check.own.defines(subset::kFragmentOutput)) {
        return;
    }
    if (subpass->rasterization_samples) {
        fits_single_sampled_rendering(check, *samples, *subpass->rasterization_samples);
    } else {
        fits_attachments(check, *subpass, *samples);
    }
}

bool tests_depth_or_stencil(const GraphicsState& state) {
    if (!state.depth_stencil) {
        return false;
    }
    const VkPipelineDepthStencilStateCreateInfo& tests = **state.depth_stencil;
    return (tests.depthTestEnable && !state.dynamic.has(VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE)) ||
           (tests.stencilTestEnable && !state.dynamic.has(VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE)) ||
           (tests.depthBoundsTestEnable && !state.dynamic.has(VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE));
}

void fits_tested_attachment(const GraphicsCheck& check, const SubsetPair& both) {
    const Subpass* subpass = both.second.attachments.subpass;
    if (check.device.has(Extension::NV_framebuffer_mixed_samples) && subpass != nullptr &&
        !subpass->rasterization_samples && both.second.rasterization_samples() && tests_depth_or_stencil(both.first)) {
        check_each(check, both.second, {&subpass->depth_stencil, 1}, "its tested depth/stencil",
                   vuid::VkGraphicsPipelineCreateInfo_subpass_01411, std::equal_to());
    }
}

void fits_fragment_region(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    const Subpass* subpass = own.attachments.subpass;
    if (subpass == nullptr || (subpass->flags & VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_QCOM) == 0 ||
        !own.defines(subset::kFragmentShader) || !own.multisample ||
        !(check.device.has(Extension::QCOM_render_pass_shader_resolve) || check.device.has(Feature::customResolve))) {
        return;
    }
    if (own.rasterization_samples()) {
        check_each(check, own, subpass->inputs, "a fragment region's input",
                   vuid::VkGraphicsPipelineCreateInfo_rasterizationSamples_04899, std::equal_to());
    }
    if ((*own.multisample)->sampleShadingEnable) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_sampleShadingEnable_04900,
                             own.multisample->at(&Multisample::sampleShadingEnable),
                             "is VK_TRUE, but subpass {} has VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_EXT.",
                             own.info->subpass);
    }
}

// More usage or flags can only take sample counts away, so no image of the format has one that this query lacks.
bool format_lacks_samples(const GraphicsCheck& check, const GraphicsState& output, const Attachment& attachment,
                          VkImageUsageFlags usage, VkSampleCountFlagBits samples) {
    const std::optional<VkSampleCountFlags> counts =
        is_known_format(check, attachment.format) ? check.context.driver.sample_counts_of(attachment.format, usage)
                                                  : std::nullopt;
    if (!counts || (*counts & samples) != 0) {
        return false;
    }
    check.findings.error(vuid::VkGraphicsPipelineCreateInfo_renderPass_08744, samples_path(output),
                         "is {} with sample shading, but {} is {}, whose sample counts are {}.", samples,
                         attachment.path.text(), attachment.format, counts_text(*counts));
    return true;
}

void fits_formats_when_shading_samples(const GraphicsCheck& check, const SubsetPair& both) {
    const GraphicsState& output = both.second;
    const auto samples = output.rasterization_samples();
    if (output.attachments.has_render_pass || !samples || samples == VK_SAMPLE_COUNT_1_BIT ||
        !check.context.driver.sample_counts_of) {
        return;
    }
    const spirv::Shader* shader = both.first.shader(VK_SHADER_STAGE_FRAGMENT_BIT);
    if (!(*output.multisample)->sampleShadingEnable && (shader == nullptr || !enables_sample_shading(*shader))) {
        return;
    }
    for (const Attachment& color : output.attachments.colors) {
        if (format_lacks_samples(check, output, color, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, *samples)) {
            return;
        }
    }
    for (const Attachment* tested : {&output.attachments.depth, &output.attachments.stencil}) {
        if (format_lacks_samples(check, output, *tested, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, *samples)) {
            return;
        }
    }
}

void stated_counts_are_valid(const GraphicsCheck& check) {
    using Counts = VkAttachmentSampleCountInfoAMD;
    const auto counts = check.own.chained<Counts>();
    if (!counts) {
        return;
    }
    const auto check_count = [&](const Located<VkSampleCountFlagBits>& count, MessageId rule) {
        check_enum(kEnumId<VkSampleCountFlagBits>, static_cast<uint32_t>(*count), count, rule, check.device,
                   check.findings);
    };
    if (check_color_count(check, check.own, counts->at(&Counts::colorAttachmentCount),
                          vuid::VkGraphicsPipelineCreateInfo_renderPass_06063)) {
        for (const auto count : counts->each(&Counts::pColorAttachmentSamples)) {
            check_count(count, vuid::VkGraphicsPipelineCreateInfo_pColorAttachmentSamples_06592);
        }
    }
    if ((*counts)->depthStencilAttachmentSamples != 0) {
        check_count(counts->at(&Counts::depthStencilAttachmentSamples),
                    vuid::VkGraphicsPipelineCreateInfo_depthStencilAttachmentSamples_06593);
    }
}

}  // namespace

void check_sample_counts(const GraphicsCheck& check) {
    fits_subpass(check);
    fits_fragment_region(check);
    stated_counts_are_valid(check);
    if (const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput)) {
        fits_tested_attachment(check, *both);
        fits_formats_when_shading_samples(check, *both);
    }
}

}  // namespace shadervet
