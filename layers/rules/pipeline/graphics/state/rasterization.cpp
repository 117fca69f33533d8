// The rasterization state, with lines, streams, the provoking vertex and depth bias.
#include <array>

#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using Rasterization = VkPipelineRasterizationStateCreateInfo;
using Lines = VkPipelineRasterizationLineStateCreateInfo;

struct LineMode {
    VkLineRasterizationMode mode;
    Feature feature;
    MessageId rule;
    Feature stipple_feature;
    MessageId stipple_rule;
};

constexpr auto kLineModes = std::to_array<LineMode>({
    {VK_LINE_RASTERIZATION_MODE_DEFAULT,
     {},
     {},
     Feature::stippledRectangularLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02774},
    {VK_LINE_RASTERIZATION_MODE_RECTANGULAR, Feature::rectangularLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02768, Feature::stippledRectangularLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02771},
    {VK_LINE_RASTERIZATION_MODE_BRESENHAM, Feature::bresenhamLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02769, Feature::stippledBresenhamLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02772},
    {VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH, Feature::smoothLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02770, Feature::stippledSmoothLines,
     vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02773},
});

void polygon_mode_is_enabled(const GraphicsCheck& check, const Located<Rasterization>& state) {
    const auto mode = state.at(&Rasterization::polygonMode);
    if (*mode == VK_POLYGON_MODE_LINE || *mode == VK_POLYGON_MODE_POINT) {
        check.needs(Feature::fillModeNonSolid, mode, vuid::VkPipelineRasterizationStateCreateInfo_polygonMode_01507);
    }
    if (*mode == VK_POLYGON_MODE_POINT && check.device.has(Extension::KHR_portability_subset) &&
        !state->rasterizerDiscardEnable && check.is_static(VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE)) {
        check.needs(Feature::pointPolygons, mode, vuid::VkPipelineRasterizationStateCreateInfo_pointPolygons_04458);
    }
}

void check_core_rasterization(const GraphicsCheck& check, const Located<Rasterization>& state) {
    if (check.is_static(VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT)) {
        check.needs_if_true(Feature::depthClamp, state.at(&Rasterization::depthClampEnable),
                            vuid::VkPipelineRasterizationStateCreateInfo_depthClampEnable_00782);
    }
    if (check.is_static(VK_DYNAMIC_STATE_POLYGON_MODE_EXT)) {
        polygon_mode_is_enabled(check, state);
    }
    if (state->lineWidth != 1 && check.is_static(VK_DYNAMIC_STATE_LINE_WIDTH) &&
        !check.device.has(Feature::wideLines)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_00749,
                             state.at(&Rasterization::lineWidth), "is {}, but must be 1.0 since {}.", state->lineWidth,
                             not_enabled(Feature::wideLines, check.device));
    }
    if (state->depthBiasEnable && state->depthBiasClamp != 0 &&
        !check.own.dynamic.has_any({VK_DYNAMIC_STATE_DEPTH_BIAS, VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE})) {
        check.needs(Feature::depthBiasClamp, state.at(&Rasterization::depthBiasClamp),
                    vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_00754);
    }
}

void stipple_is_enabled(const GraphicsCheck& check, const Located<Lines>& lines, const LineMode& row) {
    const bool has_feature = check.device.has(row.stipple_feature);
    if (!has_feature || (row.mode == VK_LINE_RASTERIZATION_MODE_DEFAULT && !check.device.limits().strictLines)) {
        check.findings.error(
            row.stipple_rule, lines.at(&Lines::stippledLineEnable), "is VK_TRUE with {}, but {}.", row.mode,
            has_feature ? "the device's strictLines is VK_FALSE" : not_enabled(row.stipple_feature, check.device));
    }
}

void check_lines(const GraphicsCheck& check, const Located<Lines>& lines) {
    const bool is_stippled = lines->stippledLineEnable && check.is_static(VK_DYNAMIC_STATE_LINE_STIPPLE_ENABLE_EXT);
    if (is_stippled && check.is_static(VK_DYNAMIC_STATE_LINE_STIPPLE) &&
        (lines->lineStippleFactor < 1 || lines->lineStippleFactor > 256)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_stippledLineEnable_02767,
                             lines.at(&Lines::lineStippleFactor), "is {}, outside [1, 256].", lines->lineStippleFactor);
    }
    const auto row = std::ranges::find(kLineModes, lines->lineRasterizationMode, &LineMode::mode);
    if (row == kLineModes.end() || !check.is_static(VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT)) {
        return;
    }
    if (row->rule) {
        check.needs(row->feature, lines.at(&Lines::lineRasterizationMode), row->rule);
    }
    if (is_stippled) {
        stipple_is_enabled(check, lines, *row);
    }
}

// Returns whether the fragment subset brings a multisample state to compare with.
bool line_mode_fits_multisampling(const GraphicsCheck& check, Subsets fragment_subset) {
    using Multisample = VkPipelineMultisampleStateCreateInfo;
    const auto both = check.creation.join(subset::kPreRasterization, fragment_subset);
    if (!both || !both->second.multisample) {
        return false;
    }
    // If the pre-rasterization create info has its own multisample state, only that one is compared.
    const bool is_one_info = &both->first == &both->second;
    if (!is_one_info && both->first.multisample) {
        return false;
    }
    const auto lines = check.if_enabled(both->first.chained<Lines>(both->first.rasterization));
    if (!lines || both->first.dynamic.has(VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT)) {
        return true;
    }
    const auto mode = lines->at(&Lines::lineRasterizationMode);
    if (*mode != VK_LINE_RASTERIZATION_MODE_BRESENHAM && *mode != VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH) {
        return true;
    }
    // The VUID covers only members of one create info, so a conflict between linked libraries is a warning.
    const Severity severity = is_one_info ? Severity::Error : Severity::Warning;
    const auto must_be_off = [&](VkBool32 Multisample::* member) {
        const auto flag = both->second.multisample->at(member);
        if (*flag != VK_FALSE) {
            check.findings.add(severity, vuid::VkGraphicsPipelineCreateInfo_lineRasterizationMode_02766, mode,
                               format_text("is {}, but {} is VK_TRUE.", *mode, flag.path().text()));
        }
    };
    must_be_off(&Multisample::sampleShadingEnable);
    if (!both->second.dynamic.has(VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT)) {
        must_be_off(&Multisample::alphaToCoverageEnable);
    }
    if (!both->second.dynamic.has(VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT)) {
        must_be_off(&Multisample::alphaToOneEnable);
    }
    return true;
}

void check_stream(const GraphicsCheck& check) {
    using Stream = VkPipelineRasterizationStateStreamCreateInfoEXT;
    const auto state = check.chained<Stream>(check.own.rasterization);
    if (!state) {
        return;
    }
    if (!check.device.has(Feature::geometryStreams)) {
        check.findings.error(vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_geometryStreams_02324, *state,
                             "is in the chain, but {}.", not_enabled(Feature::geometryStreams, check.device));
        return;
    }
    const auto stream = state->at(&Stream::rasterizationStream);
    const auto& properties = check.device.properties.transform_feedback_ext;
    if (*stream != 0 && !properties.transformFeedbackRasterizationStreamSelect) {
        check.findings.error(vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_rasterizationStream_02326, stream,
                             "is {}, but transformFeedbackRasterizationStreamSelect is VK_FALSE.", *stream);
    } else {
        check.below(stream, {properties.maxTransformFeedbackStreams, "maxTransformFeedbackStreams"},
                    vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_rasterizationStream_02325);
    }
}

void check_depth_bias_representation(const GraphicsCheck& check) {
    using Bias = VkDepthBiasRepresentationInfoEXT;
    const auto bias = check.chained<Bias>(check.own.rasterization);
    if (!bias) {
        return;
    }
    const auto representation = bias->at(&Bias::depthBiasRepresentation);
    if (*representation == VK_DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORCE_UNORM_EXT) {
        check.needs(Feature::leastRepresentableValueForceUnormRepresentation, representation,
                    vuid::VkDepthBiasRepresentationInfoEXT_leastRepresentableValueForceUnormRepresentation_08947);
    } else if (*representation == VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT) {
        check.needs(Feature::floatRepresentation, representation,
                    vuid::VkDepthBiasRepresentationInfoEXT_floatRepresentation_08948);
    }
    check.needs_if_true(Feature::depthBiasExact, bias->at(&Bias::depthBiasExact),
                        vuid::VkDepthBiasRepresentationInfoEXT_depthBiasExact_08949);
}

}  // namespace

void check_rasterization(const GraphicsCheck& check) {
    using Provoking = VkPipelineRasterizationProvokingVertexStateCreateInfoEXT;
    const auto& state = check.own.rasterization;
    if (state) {
        check_core_rasterization(check, *state);
    }
    if (const auto lines = check.chained<Lines>(state)) {
        check_lines(check, *lines);
    }
    // The two fragment subsets have to agree on the multisample state, so one of them is enough.
    if (!line_mode_fits_multisampling(check, subset::kFragmentOutput)) {
        line_mode_fits_multisampling(check, subset::kFragmentShader);
    }
    const auto provoking = check.chained<Provoking>(state);
    if (provoking && (*provoking)->provokingVertexMode == VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT) {
        check.needs(Feature::provokingVertexLast, provoking->at(&Provoking::provokingVertexMode),
                    vuid::VkPipelineRasterizationProvokingVertexStateCreateInfoEXT_provokingVertexMode_04883);
    }
    check_stream(check);
    check_depth_bias_representation(check);
}

}  // namespace shadervet
