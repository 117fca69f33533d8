#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kSampling{
    kFragmentShader | kFragmentOutput, DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.sample_locations_ext.sampleLocationSampleCounts = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_2_BIT;
    })};

TEST(Multisampling, CoreState) {
    kSampling.feature(Feature::sampleRateShading,
                      error(vuid::VkPipelineMultisampleStateCreateInfo_sampleShadingEnable_00784),
                      [](Draft& draft) { draft.multisample.sampleShadingEnable = VK_TRUE; });
    kSampling.feature(Feature::alphaToOne, error(vuid::VkPipelineMultisampleStateCreateInfo_alphaToOneEnable_00785),
                      [](Draft& draft) { draft.multisample.alphaToOneEnable = VK_TRUE; },
                      {VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT});
    for (const float fraction : {-0.5F, 1.5F, NAN}) {
        kSampling.bound(error(vuid::VkPipelineMultisampleStateCreateInfo_minSampleShading_00786), 1.0F, fraction,
                        [](Draft& draft, auto value) { draft.multisample.minSampleShading = value; });
    }
}

auto& place_samples(Draft& draft, VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT) {
    auto& state = draft.add<VkPipelineSampleLocationsStateCreateInfoEXT>(draft.multisample);
    const auto count = static_cast<uint32_t>(samples);
    state.sampleLocationsEnable = VK_TRUE;
    state.sampleLocationsInfo = {VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT,        nullptr, samples, {1, 1}, count,
                                 draft.keep(std::vector<VkSampleLocationEXT>(count))};
    return state;
}

TEST(Multisampling, SampleLocations) {
    const States dynamic = {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT};
    kSampling.bound(
        error(vuid::VkSampleLocationsInfoEXT_sampleLocationsPerPixel_01526), VK_SAMPLE_COUNT_2_BIT,
        VK_SAMPLE_COUNT_4_BIT,
        [](Draft& draft, auto value) {
            place_samples(draft, value);
            draft.multisample.rasterizationSamples = value;
        },
        dynamic);
    kSampling.bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07612), VK_SAMPLE_COUNT_1_BIT,
                    VK_SAMPLE_COUNT_2_BIT, place_samples,
                    {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT});
    kSampling.bound(
        error(vuid::VkSampleLocationsInfoEXT_sampleLocationsCount_01527), VkExtent2D{1, 1},
        VkExtent2D{UINT32_MAX, UINT32_MAX},
        [](Draft& draft, auto value) { place_samples(draft).sampleLocationsInfo.sampleLocationGridSize = value; },
        dynamic);
    const Edit disabled = [](Draft& draft) {
        place_samples(draft, VK_SAMPLE_COUNT_2_BIT).sampleLocationsEnable = VK_FALSE;
    };
    EXPECT_THAT(check_edited(kSampling.setup, disabled), IsSilent());
    EXPECT_THAT(check_edited(kSampling.setup, disabled, {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07612));
}

TEST(Multisampling, SampleLocationGridDividesThatOfTheSampleCount) {
    // The test driver doubles this for one sample.
    const Cases cases = kSampling.on(kSampling.setup.with_properties(
        [](DeviceProperties& properties) { properties.sample_locations_ext.maxSampleLocationGridSize = {2, 2}; }));
    const auto set = [](Draft& draft, VkExtent2D grid) {
        VkSampleLocationsInfoEXT& locations = place_samples(draft).sampleLocationsInfo;
        locations.sampleLocationGridSize = grid;
        locations.sampleLocationsCount = grid.width * grid.height;
        locations.pSampleLocations = draft.keep(std::vector<VkSampleLocationEXT>(16));
    };
    const States dynamic = {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT};
    cases.bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07610, "width"), VkExtent2D{4, 2},
                VkExtent2D{3, 2}, set, dynamic);
    cases.bound(error(vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07611, "height"), VkExtent2D{1, 4},
                VkExtent2D{1, 0}, set, dynamic);
}

TEST(Multisampling, SampleLocationsForbidInterpolateAtSample) {
    const auto set = [](Draft& draft, VkBool32 is_enabled) {
        draft.set_glsl(VK_SHADER_STAGE_VERTEX_BIT,
                       "layout(location = 0) out vec4 tint; void main() { tint = gl_Position = vec4(0); }");
        draft.set_glsl(VK_SHADER_STAGE_FRAGMENT_BIT,
                       "layout(location = 0) in vec4 tint; layout(location = 0) out vec4 color;"
                       "void main() { color = interpolateAtSample(tint, 0); }");
        place_samples(draft).sampleLocationsEnable = is_enabled;
    };
    kSampling.bound(error(vuid::VkGraphicsPipelineCreateInfo_sampleLocationsEnable_01524, "pStages[1]"), VK_FALSE,
                    VK_TRUE, set, {VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT});

    TestDevice device(kSampling.setup);
    Draft shader(device);
    set(shader, VK_TRUE);
    shader.info.pMultisampleState = nullptr;
    shader.make_library(kFragmentShader);
    Draft output(device);
    set(output, VK_TRUE);
    output.make_library(kFragmentOutput);
    EXPECT_THAT(
        check_linking(output, {shader.create()}),
        ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_sampleLocationsEnable_01524, "pLibraries[0].pStages[0]"));
}

// Four rasterization samples over two color samples.
void mix_samples(Draft& draft) {
    use_render_pass(draft, render_pass(draft.device, {.colors = {{VK_FORMAT_R8G8B8A8_UNORM, VK_SAMPLE_COUNT_2_BIT}},
                                                      .depth_stencil = {VK_FORMAT_D16_UNORM, VK_SAMPLE_COUNT_4_BIT}}));
    draft.multisample.rasterizationSamples = VK_SAMPLE_COUNT_4_BIT;
}

TEST(Multisampling, MixedSamples) {
    const Cases merging = kSampling.on(kSampling.setup.without(Feature::coverageReductionMode));
    const auto shade = [](Draft& draft, VkBool32 is_enabled) {
        mix_samples(draft);
        draft.multisample.sampleShadingEnable = is_enabled;
    };
    merging.bound(error(vuid::VkPipelineMultisampleStateCreateInfo_rasterizationSamples_01415), VK_FALSE, VK_TRUE,
                  shade, {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT});
    EXPECT_THAT(check_edited(kSampling.setup, [&](Draft& draft) { shade(draft, VK_TRUE); },
                             {VK_DYNAMIC_STATE_COVERAGE_REDUCTION_MODE_NV}),
                IsSilent());
    merging.bound(error(vuid::VkPipelineCoverageModulationStateCreateInfoNV_coverageModulationTableEnable_01405), 2U,
                  4U,
                  [](Draft& draft, auto value) {
                      mix_samples(draft);
                      auto& state = draft.add<VkPipelineCoverageModulationStateCreateInfoNV>(draft.multisample);
                      state.coverageModulationTableEnable = VK_TRUE;
                      state.coverageModulationTableCount = value;
                      state.pCoverageModulationTable = draft.keep(std::vector<float>(value));
                  },
                  {VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_NV, VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_ENABLE_NV,
                   VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT});
}

TEST(Multisampling, CoverageToColor) {
    for (const uint32_t location : {0, 2, 3}) {
        kSampling.bound(error(vuid::VkPipelineCoverageToColorStateCreateInfoNV_coverageToColorEnable_01404,
                              "coverageToColorLocation"),
                        1U, location,
                        [](Draft& draft, auto value) {
                            use_render_pass(
                                draft, render_pass(draft.device,
                                                   {.colors = {{VK_FORMAT_R8G8B8A8_UNORM}, {VK_FORMAT_R8_UINT}, {}}}));
                            draft.blend_attachments.resize(3);
                            auto& state = draft.add<VkPipelineCoverageToColorStateCreateInfoNV>(draft.multisample);
                            state.coverageToColorEnable = VK_TRUE;
                            state.coverageToColorLocation = value;
                        },
                        {VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_ENABLE_NV, VK_DYNAMIC_STATE_COVERAGE_TO_COLOR_LOCATION_NV});
    }
}

}  // namespace
}  // namespace shadervet::test
