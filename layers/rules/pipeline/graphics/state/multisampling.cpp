// The multisample state, sample locations, coverage, and what they ask of the fragment shader.
#include <spirv/unified1/GLSL.std.450.h>

#include <array>
#include <bit>

#include "rules/common/attribution.h"
#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"
#include "rules/shader/fragment_multisampling.h"

namespace shadervet {
namespace {

using Multisampling = VkPipelineMultisampleStateCreateInfo;

void check_core_multisampling(const GraphicsCheck& check, const Located<Multisampling>& state) {
    check.needs_if_true(Feature::sampleRateShading, state.at(&Multisampling::sampleShadingEnable),
                        vuid::VkPipelineMultisampleStateCreateInfo_sampleShadingEnable_00784);
    if (check.is_static(VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT)) {
        check.needs_if_true(Feature::alphaToOne, state.at(&Multisampling::alphaToOneEnable),
                            vuid::VkPipelineMultisampleStateCreateInfo_alphaToOneEnable_00785);
    }
    if (!is_between(state->minSampleShading, 0, 1)) {
        const auto fraction = state.at(&Multisampling::minSampleShading);
        check.findings.error(vuid::VkPipelineMultisampleStateCreateInfo_minSampleShading_00786, fraction,
                             "is {}, outside [0, 1].", *fraction);
        check.findings.mark_unusable(fraction);
    }
}

void grid_is_supported(const GraphicsCheck& check, const Located<VkExtent2D>& grid, VkSampleCountFlagBits samples) {
    const VkExtent2D largest = check.device.sample_location_grids[std::countr_zero(static_cast<uint32_t>(samples))];
    const auto must_divide = [&](uint32_t VkExtent2D::* side, MessageId rule) {
        const auto length = grid.at(side);
        if (largest.*side != 0 && (*length == 0 || largest.*side % *length != 0)) {
            check.findings.error(rule, length,
                                 "is {}, which does not divide the {} of maxSampleLocationGridSize for {}.", *length,
                                 largest.*side, samples);
        }
    };
    must_divide(&VkExtent2D::width, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07610);
    must_divide(&VkExtent2D::height, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07611);
}

void check_sample_locations(const GraphicsCheck& check, const Located<VkSampleLocationsInfoEXT>& locations) {
    using Locations = VkSampleLocationsInfoEXT;
    const auto per_pixel = locations.at(&Locations::sampleLocationsPerPixel);
    const auto samples = static_cast<uint32_t>(*per_pixel);
    const VkSampleCountFlags supported = check.device.properties.sample_locations_ext.sampleLocationSampleCounts;
    if (!std::has_single_bit(samples) || (supported != 0 && (samples & supported) == 0)) {
        check.findings.error(vuid::VkSampleLocationsInfoEXT_sampleLocationsPerPixel_01526, per_pixel,
                             "is {}, but must be one of sampleLocationSampleCounts, which is {}.", *per_pixel,
                             flags_text(EnumId::VkSampleCountFlagBits, supported));
        return;
    }
    const std::optional<VkSampleCountFlagBits> rasterized = check.own.rasterization_samples();
    if (rasterized) {
        grid_is_supported(check, locations.at(&Locations::sampleLocationGridSize), *rasterized);
    }
    if (rasterized && *rasterized != *per_pixel) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07612, per_pixel,
                             "is {}, but rasterizationSamples is {}.", *per_pixel, *rasterized);
    }
    const auto [width, height] = locations->sampleLocationGridSize;
    const uint64_t needed = saturating_multiply(uint64_t{width} * height, samples);
    if (locations->sampleLocationsCount != needed) {
        check.findings.error(vuid::VkSampleLocationsInfoEXT_sampleLocationsCount_01527,
                             locations.at(&Locations::sampleLocationsCount),
                             "is {}, but a grid of {} x {} pixels with {} has {} samples.",
                             locations->sampleLocationsCount, width, height, *per_pixel, needed);
    }
}

// Returns the sample count of the subpass's first used color attachment. Returns zero if there is none, or if the
// subpass uses multisampled render to single sampled.
uint32_t color_samples(const Attachments& attachments) {
    if (attachments.subpass == nullptr || attachments.subpass->rasterization_samples) {
        return 0;
    }
    const auto used = std::ranges::find_if(attachments.colors, &Attachment::is_used);
    return used != attachments.colors.end() ? static_cast<uint32_t>(used->samples) : 0;
}

bool may_truncate_coverage(const GraphicsCheck& check) {
    const auto reduction = check.chained<VkPipelineCoverageReductionStateCreateInfoNV>(check.own.multisample);
    return check.device.has(Feature::coverageReductionMode) &&
           (!check.is_static(VK_DYNAMIC_STATE_COVERAGE_REDUCTION_MODE_NV) ||
            (reduction && (*reduction)->coverageReductionMode == VK_COVERAGE_REDUCTION_MODE_TRUNCATE_NV));
}

void check_mixed_samples(const GraphicsCheck& check, const Located<Multisampling>& state) {
    using Modulation = VkPipelineCoverageModulationStateCreateInfoNV;
    const GraphicsState& own = check.own;
    const uint32_t colors = color_samples(own.attachments);
    const auto rasterized = static_cast<uint32_t>(own.rasterization_samples().value_or(VkSampleCountFlagBits{}));
    if (colors == 0 || rasterized < colors) {
        return;
    }
    const spirv::Shader* shader = own.shader(VK_SHADER_STAGE_FRAGMENT_BIT);
    if (rasterized > colors && !may_truncate_coverage(check) &&
        (state->sampleShadingEnable || (shader != nullptr && enables_sample_shading(*shader)))) {
        check.findings.error(vuid::VkPipelineMultisampleStateCreateInfo_rasterizationSamples_01415,
                             state.at(&Multisampling::rasterizationSamples),
                             "is {}, more than the {} of the color attachments, but {} enables sample shading.",
                             state->rasterizationSamples, colors,
                             state->sampleShadingEnable ? "sampleShadingEnable" : "the fragment shader");
    }
    const auto modulation = check.chained<Modulation>(own.multisample);
    if (modulation && (*modulation)->coverageModulationTableEnable &&
        (*modulation)->coverageModulationTableCount != rasterized / colors &&
        !own.dynamic.has_any(
            {VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_ENABLE_NV, VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_NV})) {
        const auto count = modulation->at(&Modulation::coverageModulationTableCount);
        check.findings.error(vuid::VkPipelineCoverageModulationStateCreateInfoNV_coverageModulationTableEnable_01405,
                             count, "is {}, but {} rasterization samples over {} color samples need {}.", *count,
                             rasterized, colors, rasterized / colors);
    }
}

void coverage_has_an_attachment(const GraphicsCheck& check) {
    using ToColor = VkPipelineCoverageToColorStateCreateInfoNV;
    constexpr MessageId kRule = vuid::VkPipelineCoverageToColorStateCreateInfoNV_coverageToColorEnable_01404;
    constexpr std::array kFormats = {VK_FORMAT_R8_UINT,  VK_FORMAT_R8_SINT,  VK_FORMAT_R16_UINT,
                                     VK_FORMAT_R16_SINT, VK_FORMAT_R32_UINT, VK_FORMAT_R32_SINT};
    const GraphicsState& own = check.own;
    const auto state = check.chained<ToColor>(own.multisample);
    if (!state || !(*state)->coverageToColorEnable || own.attachments.subpass == nullptr ||
        own.dynamic.has_any(
            {VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_ENABLE_NV, VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_LOCATION_NV})) {
        return;
    }
    const auto location = state->at(&ToColor::coverageToColorLocation);
    const std::vector<Attachment>& colors = own.attachments.colors;
    if (*location >= colors.size() || !colors[*location].is_used()) {
        check.findings.error(kRule, location, "is {}, but the subpass has no color attachment there.", *location);
    } else if (std::ranges::count(kFormats, colors[*location].format) == 0) {
        check.findings.error(kRule, location,
                             "is {}, where the subpass has {} and not one integer of 8, 16 or 32 bits.", *location,
                             colors[*location].format);
    }
}

void shader_fits_sample_locations(const GraphicsCheck& check, const GraphicsStage& stage, const GraphicsState& holder) {
    const auto locations =
        check.if_enabled(holder.chained<VkPipelineSampleLocationsStateCreateInfoEXT>(holder.multisample));
    if (!locations || !(*locations)->sampleLocationsEnable ||
        holder.dynamic.has(VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT)) {
        return;
    }
    const spirv::Shader& shader = *stage.shader;
    for (const spirv::Instruction call : shader.all(spv::Op::OpExtInst)) {
        if (call.instruction() == GLSLstd450InterpolateAtSample &&
            shader.module().instruction_set(call) == "GLSL.std.450") {
            point_at(check.findings.error(vuid::VkGraphicsPipelineCreateInfo_sampleLocationsEnable_01524, stage.path,
                                          "uses InterpolateAtSample, but {}.sampleLocationsEnable is VK_TRUE.",
                                          locations->path().text()),
                     shader, call);
            return;
        }
    }
}

void check_fragment_shader(const GraphicsCheck& check) {
    const GraphicsState* state = check.creation.state_of(subset::kFragmentShader);
    if (state == nullptr || state->shader(VK_SHADER_STAGE_FRAGMENT_BIT) == nullptr) {
        return;
    }
    const GraphicsStage& stage = *state->stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    const size_t mark = check.findings.size();
    if (!state->library) {
        check_fragment_region(stage, check.own, check.findings);
    }
    // A fragment shader library may leave the multisample state to the output library.
    const Subsets source = state->multisample ? subset::kFragmentShader : subset::kFragmentOutput;
    if (const auto both = check.creation.join(subset::kFragmentShader, source); both && both->second.multisample) {
        shader_fits_sample_locations(check, stage, both->second);
        check_tile_image_reads(stage, both->second, check.findings);
    }
    attribute_to(stage.label, mark, check.findings);
}

}  // namespace

void check_multisampling(const GraphicsCheck& check) {
    if (const auto& state = check.own.multisample) {
        check_core_multisampling(check, *state);
        if (const auto locations = check.if_enabled(check.own.sample_locations())) {
            check_sample_locations(check, *locations);
        }
        if (check.device.has(Extension::NV_framebuffer_mixed_samples)) {
            check_mixed_samples(check, *state);
        }
        coverage_has_an_attachment(check);
    }
    check_fragment_shader(check);
}

}  // namespace shadervet
