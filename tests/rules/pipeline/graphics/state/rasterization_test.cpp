#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kRaster{kPreRasterization};

TEST(Rasterization, CoreFeatures) {
    kRaster.feature(Feature::depthClamp, error(vuid::VkPipelineRasterizationStateCreateInfo_depthClampEnable_00782),
                    [](Draft& draft) { draft.rasterization.depthClampEnable = VK_TRUE; },
                    {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT});
    kRaster.feature(Feature::wideLines, error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_00749, "lineWidth"),
                    [](Draft& draft) { draft.rasterization.lineWidth = 2; }, {VK_DYNAMIC_STATE_LINE_WIDTH});
    kRaster.on(kRaster.setup.without(Feature::fillModeNonSolid))
        .bound(error(vuid::VkPipelineRasterizationStateCreateInfo_polygonMode_01507), VK_POLYGON_MODE_FILL_RECTANGLE_NV,
               VK_POLYGON_MODE_LINE, [](Draft& draft, auto value) { draft.rasterization.polygonMode = value; },
               {VK_DYNAMIC_STATE_POLYGON_MODE_EXT});
    kRaster.on(kRaster.setup.without(Extension::NV_fill_rectangle))
        .bound(error(vuid::VkPipelineRasterizationStateCreateInfo_polygonMode_parameter), VK_POLYGON_MODE_FILL,
               VK_POLYGON_MODE_FILL_RECTANGLE_NV,
               [](Draft& draft, auto value) { draft.rasterization.polygonMode = value; },
               {VK_DYNAMIC_STATE_POLYGON_MODE_EXT});
    kRaster.on(kRaster.setup.without(Feature::depthBiasClamp))
        .bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_00754), VK_FALSE, VK_TRUE,
               [](Draft& draft, auto value) {
                   draft.rasterization.depthBiasEnable = value;
                   draft.rasterization.depthBiasClamp = 1;
               },
               {VK_DYNAMIC_STATE_DEPTH_BIAS, VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE});
    kRaster.on(kRaster.setup.with(Extension::KHR_portability_subset))
        .feature(Feature::pointPolygons, error(vuid::VkPipelineRasterizationStateCreateInfo_pointPolygons_04458),
                 [](Draft& draft) { draft.rasterization.polygonMode = VK_POLYGON_MODE_POINT; },
                 {VK_DYNAMIC_STATE_POLYGON_MODE_EXT, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE});
}

Edit lines(VkLineRasterizationMode mode, std::optional<uint32_t> stipple_factor = {}) {
    return [=](Draft& draft) {
        auto& state = draft.add<VkPipelineRasterizationLineStateCreateInfo>(draft.rasterization);
        state.lineRasterizationMode = mode;
        state.stippledLineEnable = stipple_factor.has_value();
        state.lineStippleFactor = stipple_factor.value_or(0);
    };
}

TEST(Rasterization, Lines) {
    const States mode = {VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT};
    const States either = {VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT, VK_DYNAMIC_STATE_LINE_STIPPLE_ENABLE_EXT};
    kRaster.feature(Feature::rectangularLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02768),
                    lines(VK_LINE_RASTERIZATION_MODE_RECTANGULAR), mode);
    kRaster.feature(Feature::bresenhamLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02769),
                    lines(VK_LINE_RASTERIZATION_MODE_BRESENHAM), mode);
    kRaster.feature(Feature::smoothLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_lineRasterizationMode_02770),
                    lines(VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH), mode);
    kRaster.feature(Feature::stippledRectangularLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02771),
                    lines(VK_LINE_RASTERIZATION_MODE_RECTANGULAR, 1), either);
    kRaster.feature(Feature::stippledBresenhamLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02772),
                    lines(VK_LINE_RASTERIZATION_MODE_BRESENHAM, 1), either);
    kRaster.feature(Feature::stippledSmoothLines,
                    error(vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02773),
                    lines(VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH, 1), either);
    const Edit stippled = lines(VK_LINE_RASTERIZATION_MODE_DEFAULT, 1);
    kRaster.pair(error(vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02774, "", "strictLines"),
                 lines(VK_LINE_RASTERIZATION_MODE_DEFAULT), stippled, either);
    kRaster.on(kRaster.setup.with_limits([](VkPhysicalDeviceLimits& limits) { limits.strictLines = VK_TRUE; }))
        .feature(Feature::stippledRectangularLines,
                 error(vuid::VkPipelineRasterizationLineStateCreateInfo_stippledLineEnable_02774), stippled, either);
    for (const uint32_t factor : {0, 257}) {
        kRaster.pair(error(vuid::VkGraphicsPipelineCreateInfo_stippledLineEnable_02767),
                     lines(VK_LINE_RASTERIZATION_MODE_BRESENHAM, 256),
                     lines(VK_LINE_RASTERIZATION_MODE_BRESENHAM, factor),
                     {VK_DYNAMIC_STATE_LINE_STIPPLE, VK_DYNAMIC_STATE_LINE_STIPPLE_ENABLE_EXT});
    }
}

TEST(Rasterization, LineModeAgainstMultisampling) {
    using State = VkPipelineMultisampleStateCreateInfo;
    const auto with = [](VkLineRasterizationMode mode, VkBool32 State::* flag) -> Edit {
        return [=](Draft& draft) {
            lines(mode)(draft);
            draft.multisample.*flag = VK_TRUE;
        };
    };
    for (const auto& [flag, state] :
         {std::pair(&State::alphaToCoverageEnable, VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT),
          std::pair(&State::alphaToOneEnable, VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT),
          std::pair(&State::sampleShadingEnable, VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT)}) {
        kRaster.pair(error(vuid::VkGraphicsPipelineCreateInfo_lineRasterizationMode_02766),
                     with(VK_LINE_RASTERIZATION_MODE_RECTANGULAR, flag),
                     with(VK_LINE_RASTERIZATION_MODE_BRESENHAM, flag), {state});
    }
    TestDevice device;
    EXPECT_THAT(check_linked(device, with(VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH, &State::alphaToOneEnable)),
                WarnsOnly(vuid::VkGraphicsPipelineCreateInfo_lineRasterizationMode_02766, "",
                          "pLibraries[3].pMultisampleState->alphaToOneEnable"));
}

TEST(Rasterization, LineModeIsJudgedOnceByTheMultisampleStateBesideIt) {
    const auto fault = ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_lineRasterizationMode_02766);
    TestDevice device;
    Draft shaders(device);
    Draft output(device);
    lines(VK_LINE_RASTERIZATION_MODE_BRESENHAM)(shaders);
    shaders.multisample.alphaToOneEnable = output.multisample.alphaToOneEnable = VK_TRUE;
    shaders.make_library(kPreRasterization | kFragmentShader);
    output.make_library(kFragmentOutput);
    const std::vector<VkPipeline> libraries = {shaders.create(), output.create()};
    EXPECT_THAT(device.take(), fault);

    Link link(device, libraries);
    link.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    EXPECT_THAT(link.check(), IsSilent());
    EXPECT_THAT(check_linking(shaders, {libraries[1]}), fault);
}

void set_stream(Draft& draft, uint32_t stream) {
    // An output would have to be in the rasterized stream.
    draft.set_glsl(VK_SHADER_STAGE_VERTEX_BIT, "void main() {}");
    draft.add<VkPipelineRasterizationStateStreamCreateInfoEXT>(draft.rasterization).rasterizationStream = stream;
}

TEST(Rasterization, Streams) {
    const States dynamic = {VK_DYNAMIC_STATE_RASTERIZATION_STREAM_EXT};
    kRaster.feature(
        Feature::geometryStreams, error(vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_geometryStreams_02324),
        [](Draft& draft) { set_stream(draft, 0); }, dynamic);
    kRaster.bound(error(vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_rasterizationStream_02325), 3U, 4U,
                  set_stream, dynamic);
    kRaster
        .on(kRaster.setup.with_properties([](DeviceProperties& properties) {
            properties.transform_feedback_ext.transformFeedbackRasterizationStreamSelect = VK_FALSE;
        }))
        .bound(error(vuid::VkPipelineRasterizationStateStreamCreateInfoEXT_rasterizationStream_02326), 0U, 1U,
               set_stream, dynamic);
    EXPECT_THAT(check_edited(kRaster.setup.without(Extension::EXT_transform_feedback),
                             [](Draft& draft) { set_stream(draft, 9); }),
                ReportsOnly(vuid::VkPipelineRasterizationStateCreateInfo_pNext_pNext));
}

TEST(Rasterization, ProvokingVertexAndDepthBias) {
    kRaster.feature(Feature::provokingVertexLast,
                    error(vuid::VkPipelineRasterizationProvokingVertexStateCreateInfoEXT_provokingVertexMode_04883),
                    [](Draft& draft) {
                        draft.add<VkPipelineRasterizationProvokingVertexStateCreateInfoEXT>(draft.rasterization)
                            .provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT;
                    },
                    {VK_DYNAMIC_STATE_PROVOKING_VERTEX_MODE_EXT});
    const auto bias = [](VkDepthBiasRepresentationEXT representation, VkBool32 is_exact) -> Edit {
        return [=](Draft& draft) {
            auto& state = draft.add<VkDepthBiasRepresentationInfoEXT>(draft.rasterization);
            state.depthBiasRepresentation = representation;
            state.depthBiasExact = is_exact;
        };
    };
    kRaster.feature(Feature::leastRepresentableValueForceUnormRepresentation,
                    error(vuid::VkDepthBiasRepresentationInfoEXT_leastRepresentableValueForceUnormRepresentation_08947),
                    bias(VK_DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORCE_UNORM_EXT, VK_FALSE),
                    {VK_DYNAMIC_STATE_DEPTH_BIAS});
    kRaster.feature(Feature::floatRepresentation,
                    error(vuid::VkDepthBiasRepresentationInfoEXT_floatRepresentation_08948),
                    bias(VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT, VK_FALSE), {VK_DYNAMIC_STATE_DEPTH_BIAS});
    kRaster.feature(Feature::depthBiasExact, error(vuid::VkDepthBiasRepresentationInfoEXT_depthBiasExact_08949),
                    bias(VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT, VK_TRUE), {VK_DYNAMIC_STATE_DEPTH_BIAS});
}

auto& overestimate(Draft& draft, VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST) {
    auto& state = draft.add<VkPipelineRasterizationConservativeStateCreateInfoEXT>(draft.rasterization);
    state.conservativeRasterizationMode = VK_CONSERVATIVE_RASTERIZATION_MODE_OVERESTIMATE_EXT;
    draft.input_assembly.topology = topology;
    return state;
}

TEST(ConservativeRasterization, OverestimationSize) {
    const Cases cases = kRaster.on(kRaster.setup.with_properties([](DeviceProperties& properties) {
        properties.conservative_rasterization_ext.maxExtraPrimitiveOverestimationSize = 0.75;
    }));
    const States dynamic = {VK_DYNAMIC_STATE_EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT};
    for (const float size : {-0.25F, 1.0F}) {
        cases.bound(
            error(vuid::VkPipelineRasterizationConservativeStateCreateInfoEXT_extraPrimitiveOverestimationSize_01769),
            0.75F, size, [](Draft& draft, auto value) { overestimate(draft).extraPrimitiveOverestimationSize = value; },
            dynamic);
    }
    const Edit dynamic_mode = [](Draft& draft) {
        draft.dynamic_states = {VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT};
    };
    cases.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_09639, "pRasterizationState"),
        [&](Draft& draft) {
            dynamic_mode(draft);
            overestimate(draft);
        },
        dynamic_mode, dynamic);
}

TEST(ConservativeRasterization, PointsAndLines) {
    const States dynamic = {VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT};
    const Edit line_list = [](Draft& draft) { overestimate(draft, VK_PRIMITIVE_TOPOLOGY_LINE_LIST); };
    kRaster.pair(error(vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, "", "LINE_LIST"),
                 [](Draft& draft) { overestimate(draft); }, line_list,
                 {VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
    kRaster.bound(
        error(vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, "", "OutputLineStrip"),
        "triangle_strip", "line_strip",
        [](Draft& draft, auto value) {
            overestimate(draft, VK_PRIMITIVE_TOPOLOGY_LINE_LIST);
            draft.set_glsl(VK_SHADER_STAGE_GEOMETRY_BIT,
                           format_text("layout(lines) in; layout({}, max_vertices = 3) out; void main() {{}}", value));
        },
        dynamic);
    kRaster.bound(
        error(vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, "", "Isolines"), "quads",
        "isolines",
        [](Draft& draft, auto value) {
            overestimate(draft);
            draft.set_glsl(VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
                           format_text("layout({}) in; void main() {{}}", value));
        },
        dynamic);
    kRaster.bound(
        warning(vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, "", "polygonMode"),
        VK_POLYGON_MODE_FILL, VK_POLYGON_MODE_LINE,
        [](Draft& draft, auto value) {
            overestimate(draft);
            draft.rasterization.polygonMode = value;
        },
        {VK_DYNAMIC_STATE_POLYGON_MODE_EXT});
    EXPECT_THAT(check_edited(kRaster.setup.with_properties([](DeviceProperties& properties) {
                    properties.conservative_rasterization_ext.conservativePointAndLineRasterization = VK_TRUE;
                }),
                             line_list),
                IsSilent());
    TestDevice device;
    EXPECT_THAT(check_linked(device, line_list),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, "",
                            "pLibraries[0].pInputAssemblyState->topology"));
}

}  // namespace
}  // namespace shadervet::test
