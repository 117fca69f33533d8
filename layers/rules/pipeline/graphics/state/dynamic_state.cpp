// Which dynamic states a pipeline may list.
#include <array>

#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

struct StateFeature {
    VkDynamicState state;
    Feature feature;
    MessageId rule;
};

constexpr auto kStateFeatures = std::to_array<StateFeature>({
    {VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT, Feature::colorWriteEnable,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04800},
    {VK_DYNAMIC_STATE_LOGIC_OP_EXT, Feature::extendedDynamicState2LogicOp,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04869},
    {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT, Feature::extendedDynamicState2PatchControlPoints,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04870},
    {VK_DYNAMIC_STATE_TESSELLATION_DOMAIN_ORIGIN_EXT, Feature::extendedDynamicState3TessellationDomainOrigin,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3TessellationDomainOrigin_07370},
    {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT, Feature::extendedDynamicState3DepthClampEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3DepthClampEnable_07371},
    {VK_DYNAMIC_STATE_POLYGON_MODE_EXT, Feature::extendedDynamicState3PolygonMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3PolygonMode_07372},
    {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT, Feature::extendedDynamicState3RasterizationSamples,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3RasterizationSamples_07373},
    {VK_DYNAMIC_STATE_SAMPLE_MASK_EXT, Feature::extendedDynamicState3SampleMask,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3SampleMask_07374},
    {VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT, Feature::extendedDynamicState3AlphaToCoverageEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3AlphaToCoverageEnable_07375},
    {VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT, Feature::extendedDynamicState3AlphaToOneEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3AlphaToOneEnable_07376},
    {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT, Feature::extendedDynamicState3LogicOpEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3LogicOpEnable_07377},
    {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, Feature::extendedDynamicState3ColorBlendEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ColorBlendEnable_07378},
    {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, Feature::extendedDynamicState3ColorBlendEquation,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ColorBlendEquation_07379},
    {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, Feature::extendedDynamicState3ColorWriteMask,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ColorWriteMask_07380},
    {VK_DYNAMIC_STATE_RASTERIZATION_STREAM_EXT, Feature::extendedDynamicState3RasterizationStream,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3RasterizationStream_07381},
    {VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT, Feature::extendedDynamicState3ConservativeRasterizationMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ConservativeRasterizationMode_07382},
    {VK_DYNAMIC_STATE_EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT,
     Feature::extendedDynamicState3ExtraPrimitiveOverestimationSize,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ExtraPrimitiveOverestimationSize_07383},
    {VK_DYNAMIC_STATE_DEPTH_CLIP_ENABLE_EXT, Feature::extendedDynamicState3DepthClipEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3DepthClipEnable_07384},
    {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT, Feature::extendedDynamicState3SampleLocationsEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3SampleLocationsEnable_07385},
    {VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT, Feature::extendedDynamicState3ColorBlendAdvanced,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ColorBlendAdvanced_07386},
    {VK_DYNAMIC_STATE_PROVOKING_VERTEX_MODE_EXT, Feature::extendedDynamicState3ProvokingVertexMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ProvokingVertexMode_07387},
    {VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT, Feature::extendedDynamicState3LineRasterizationMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3LineRasterizationMode_07388},
    {VK_DYNAMIC_STATE_LINE_STIPPLE_ENABLE_EXT, Feature::extendedDynamicState3LineStippleEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3LineStippleEnable_07389},
    {VK_DYNAMIC_STATE_DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, Feature::extendedDynamicState3DepthClipNegativeOneToOne,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3DepthClipNegativeOneToOne_07390},
    {VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_ENABLE_NV, Feature::extendedDynamicState3ViewportWScalingEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ViewportWScalingEnable_07391},
    {VK_DYNAMIC_STATE_VIEWPORT_SWIZZLE_NV, Feature::extendedDynamicState3ViewportSwizzle,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ViewportSwizzle_07392},
    {VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_ENABLE_NV, Feature::extendedDynamicState3CoverageToColorEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageToColorEnable_07393},
    {VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_LOCATION_NV, Feature::extendedDynamicState3CoverageToColorLocation,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageToColorLocation_07394},
    {VK_DYNAMIC_STATE_COVERAGE_MODULATION_MODE_NV, Feature::extendedDynamicState3CoverageModulationMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageModulationMode_07395},
    {VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_ENABLE_NV, Feature::extendedDynamicState3CoverageModulationTableEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageModulationTableEnable_07396},
    {VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_NV, Feature::extendedDynamicState3CoverageModulationTable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageModulationTable_07397},
    {VK_DYNAMIC_STATE_COVERAGE_REDUCTION_MODE_NV, Feature::extendedDynamicState3CoverageReductionMode,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3CoverageReductionMode_07398},
    {VK_DYNAMIC_STATE_REPRESENTATIVE_FRAGMENT_TEST_ENABLE_NV,
     Feature::extendedDynamicState3RepresentativeFragmentTestEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3RepresentativeFragmentTestEnable_07399},
    {VK_DYNAMIC_STATE_SHADING_RATE_IMAGE_ENABLE_NV, Feature::extendedDynamicState3ShadingRateImageEnable,
     vuid::VkGraphicsPipelineCreateInfo_extendedDynamicState3ShadingRateImageEnable_07400},
});

// From Vulkan 1.3 on, these two groups of states need no feature.
constexpr std::array kExtendedStates = {
    VK_DYNAMIC_STATE_CULL_MODE,           VK_DYNAMIC_STATE_FRONT_FACE,
    VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY,  VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
    VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,  VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE,
    VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,   VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
    VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,    VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE,
    VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_OP,
};
constexpr std::array kExtendedStates2 = {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE,
                                         VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE};

// A state that came with revision 2 of its extension.
struct LaterState {
    VkDynamicState state;
    Extension extension;
    MessageId rule;
};

constexpr auto kLaterStates = std::to_array<LaterState>({
    {VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_ENABLE_NV, Extension::NV_scissor_exclusive,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07854},
    {VK_DYNAMIC_STATE_DISCARD_RECTANGLE_ENABLE_EXT, Extension::EXT_discard_rectangles,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07855},
    {VK_DYNAMIC_STATE_DISCARD_RECTANGLE_MODE_EXT, Extension::EXT_discard_rectangles,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07856},
});

struct VertexOnlyState {
    VkDynamicState state;
    MessageId rule;
};

constexpr auto kVertexOnlyStates = std::to_array<VertexOnlyState>({
    {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07065},
    {VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07065},
    {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07066},
    {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07066},
    {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07067},
});

struct SupersededState {
    VkDynamicState state;
    VkDynamicState successor;
    MessageId rule;
};

constexpr auto kSupersededStates = std::to_array<SupersededState>({
    {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04132},
    {VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04133},
});

void state_is_enabled(const GraphicsCheck& check, const Located<VkDynamicState>& state) {
    const auto row = std::ranges::find(kStateFeatures, *state, &StateFeature::state);
    if (row != kStateFeatures.end()) {
        check.needs(row->feature, state, row->rule);
    } else if (*state == VK_DYNAMIC_STATE_RAY_TRACING_PIPELINE_STACK_SIZE_KHR) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03578, state,
                             "is {}, which only a ray tracing pipeline can have.", *state);
    } else if (check.device.api_version < VK_API_VERSION_1_3) {
        if (std::ranges::count(kExtendedStates, *state) != 0) {
            check.needs(Feature::extendedDynamicState, state, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03378);
        } else if (std::ranges::count(kExtendedStates2, *state) != 0) {
            check.needs(Feature::extendedDynamicState2, state, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04868);
        }
    }
}

void state_is_in_revision(const GraphicsCheck& check, const Located<VkDynamicState>& state) {
    const auto row = std::ranges::find(kLaterStates, *state, &LaterState::state);
    if (row != kLaterStates.end() && check.device.first_revision_extensions.contains(row->extension)) {
        check.findings.error(row->rule, state, "is {}, which needs specVersion 2 of {}, but the device has 1.", *state,
                             info_of(row->extension).name);
    }
}

void state_fits_pre_rasterization(const GraphicsCheck& check, const Located<VkDynamicState>& state) {
    for (const SupersededState& row : kSupersededStates) {
        if (row.state == *state && !check.is_static(row.successor)) {
            check.findings.error(row.rule, state, "is {}, but the list also has {}, which replaces it.", *state,
                                 row.successor);
        }
    }
    const auto row = std::ranges::find(kVertexOnlyStates, *state, &VertexOnlyState::state);
    if (row != kVertexOnlyStates.end() && check.own.has_stage(VK_SHADER_STAGE_MESH_BIT_EXT)) {
        check.findings.error(row->rule, state, "is {}, but a pipeline with a mesh shader has no such state.", *state);
    } else if (*state == VK_DYNAMIC_STATE_VERTEX_INPUT_EXT) {
        check.needs(Feature::vertexInputDynamicState, state, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04807);
    }
}

}  // namespace

void check_dynamic_state(const GraphicsCheck& check) {
    const auto dynamic = check.own.info.follow(&VkGraphicsPipelineCreateInfo::pDynamicState);
    if (!dynamic) {
        return;
    }
    const auto states = dynamic->each(&VkPipelineDynamicStateCreateInfo::pDynamicStates);
    for (const Repeat& repeat : find_repeats(states, std::identity())) {
        check.findings.error(vuid::VkPipelineDynamicStateCreateInfo_pDynamicStates_01442, states[repeat.index],
                             "is {}, and so is pDynamicStates[{}].", *states[repeat.index], repeat.first);
    }
    for (const auto state : states) {
        state_is_enabled(check, state);
        state_is_in_revision(check, state);
        if (check.own.defines(subset::kPreRasterization)) {
            state_fits_pre_rasterization(check, state);
        }
    }
}

}  // namespace shadervet
