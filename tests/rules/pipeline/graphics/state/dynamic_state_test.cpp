#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

Messages check_states(TestDevice& device, const States& states) {
    return check_edited(
        device,
        [&](Draft& draft) {
            // What some of the states ask of the rest of the pipeline.
            draft.add<VkPipelineRasterizationConservativeStateCreateInfoEXT>(draft.rasterization);
            if (std::ranges::count(states, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT) != 0) {
                draft.viewport_state.viewportCount = 0;
            }
            if (std::ranges::count(states, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT) != 0) {
                draft.viewport_state.scissorCount = 0;
            }
        },
        states);
}

struct StateRow {
    VkDynamicState state;
    Feature feature;
    MessageId rule;
};

const std::vector<StateRow> kRows = {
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
    {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, Feature::vertexInputDynamicState,
     vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04807},
};

TEST(DynamicState, EachNeedsItsOwnFeature) {
    States all;
    std::ranges::transform(kRows, std::back_inserter(all), &StateRow::state);
    for (const StateRow& row : kRows) {
        TestDevice device(DeviceSetup::everything().without(row.feature));
        EXPECT_THAT(check_states(device, all), ReportsOnly(row.rule, "", name_of(row.feature)));
    }
    TestDevice device;
    EXPECT_THAT(check_states(device, all), IsSilent());
}

TEST(DynamicState, ExtendedStatesNeedAFeatureBeforeVulkan13) {
    const auto expect = [](Feature feature, MessageId rule, const States& states) {
        for (const DeviceSetup& setup : {DeviceSetup::everything(VK_API_VERSION_1_2),
                                         DeviceSetup::everything(VK_API_VERSION_1_3).without(feature)}) {
            TestDevice device(setup);
            EXPECT_THAT(check_states(device, states), IsSilent());
        }
        TestDevice device(DeviceSetup::everything(VK_API_VERSION_1_2).without(feature));
        for (const VkDynamicState state : states) {
            EXPECT_THAT(check_states(device, {state}), ReportsOnly(rule, "pDynamicStates[0]"));
        }
    };
    expect(
        Feature::extendedDynamicState, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03378,
        {VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_FRONT_FACE, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY,
         VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
         VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
         VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
         VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_OP});
    expect(Feature::extendedDynamicState2, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04868,
           {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE,
            VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE});
}

TEST(DynamicState, AStateOfADisabledExtensionGetsOneMessage) {
    TestDevice device(DeviceSetup::everything().without(Extension::EXT_color_write_enable));
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT}),
                ReportsOnly(vuid::VkPipelineDynamicStateCreateInfo_pDynamicStates_parameter));
}

TEST(DynamicState, LaterStatesNeedTheSecondRevision) {
    const States later = {VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_ENABLE_NV, VK_DYNAMIC_STATE_DISCARD_RECTANGLE_ENABLE_EXT,
                          VK_DYNAMIC_STATE_DISCARD_RECTANGLE_MODE_EXT};
    const auto with_first_revision_of = [&](Extension extension) {
        TestDevice device(DeviceSetup::everything().with_hardware(
            [&](Hardware& hardware) { hardware.first_revision_extensions = {extension}; }));
        return check_states(device, later);
    };
    EXPECT_THAT(with_first_revision_of(Extension::EXT_sample_locations), IsSilent());
    EXPECT_THAT(with_first_revision_of(Extension::NV_scissor_exclusive),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07854));
    EXPECT_THAT(with_first_revision_of(Extension::EXT_discard_rectangles),
                Reports({error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07855),
                         error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07856)}));
}

TEST(DynamicState, ListHasNoRepeatsAndNoConflicts) {
    TestDevice device;
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT}), IsSilent());
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                                      VK_DYNAMIC_STATE_SCISSOR}),
                ReportsOnly(vuid::VkPipelineDynamicStateCreateInfo_pDynamicStates_01442, "pDynamicStates[2]",
                            "and so is pDynamicStates[0]"));
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04132));
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_04133));
    EXPECT_THAT(check_states(device, {VK_DYNAMIC_STATE_RAY_TRACING_PIPELINE_STACK_SIZE_KHR}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_03578));
}

TEST(DynamicState, MeshPipelineHasNoVertexStates) {
    const std::vector<std::pair<VkDynamicState, MessageId>> rows = {
        {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07065},
        {VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07065},
        {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07066},
        {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07066},
        {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07067},
    };
    const Edit mesh = [](Draft& draft) {
        draft.set_stage(VK_SHADER_STAGE_MESH_BIT_EXT, plain_shader(VK_SHADER_STAGE_MESH_BIT_EXT));
    };
    TestDevice device;
    EXPECT_THAT(check_edited(device, mesh, {VK_DYNAMIC_STATE_CULL_MODE}), IsSilent());
    for (const auto& [state, rule] : rows) {
        EXPECT_THAT(check_states(device, {state}), IsSilent());
        EXPECT_THAT(check_edited(device, mesh, {state}), ReportsOnly(rule));
    }
}

}  // namespace
}  // namespace shadervet::test
