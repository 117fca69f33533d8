// Counts that would keep a loop of the layer's busy.
#include "chassis/limits/confined.h"
#include "support/bounded.h"
#include "support/graphics.h"

namespace shadervet::test {
namespace {

TEST(FindingLimit, MissingBindings) {
    TestDevice device;
    expect_bounded(error(vuid::VkComputePipelineCreateInfo_layout_07988), [&](uint32_t count) {
        ComputePipeline pipeline(
            device, glsl(VK_SHADER_STAGE_COMPUTE_BIT,
                         repeated(count, "layout(binding = {0}) buffer B{0} {{ int value{0}; }};") + "void main() {" +
                             repeated(count, "value{} = 1;") + "}"));
        pipeline.info.layout = pipeline_layout(device, {SetBindings()});
        return pipeline.check();
    });
}

TEST(FindingLimit, MapEntriesOfTheWrongSize) {
    TestDevice device;
    expect_bounded(error(vuid::VkSpecializationMapEntry_constantID_00776), [&](uint32_t count) {
        ComputePipeline pipeline(
            device, glsl(VK_SHADER_STAGE_COMPUTE_BIT,
                         repeated(count, "layout(constant_id = {0}) const int k{0} = 1;") + "void main() {}"));
        std::vector<VkSpecializationMapEntry> entries(count, {0, 0, sizeof(uint16_t)});
        for (uint32_t id = 0; id < count; ++id) {
            entries[id].constantID = id;
        }
        const VkSpecializationInfo constants{count, entries.data(), sizeof(count), &count};
        pipeline.info.stage.pSpecializationInfo = &constants;
        return pipeline.check();
    });
}

TEST(WrongCount, OfSampleLocationsIsReportedAtOnce) {
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.sample_locations_ext.sampleLocationSampleCounts = VK_SAMPLE_COUNT_1_BIT;
        properties.sample_locations_ext.maxSampleLocationGridSize = {1, 1};
    }));
    const VkSampleLocationEXT location{};
    VkPipelineSampleLocationsStateCreateInfoEXT state = vku::InitStructHelper();
    state.sampleLocationsEnable = VK_TRUE;
    state.sampleLocationsInfo = {
        VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT, nullptr, VK_SAMPLE_COUNT_1_BIT, {1, 1}, 1, &location};
    GraphicsPipeline pipeline(device);
    chain(pipeline.multisample, state);
    EXPECT_THAT(pipeline.check(), IsSilent());
    state.sampleLocationsInfo.sampleLocationsCount = UINT32_MAX;
    // A walk over that many would take most of a minute each time.
    run_confined([&] {
        for (int repeat = 0; repeat < 10; ++repeat) {
            EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkSampleLocationsInfoEXT_sampleLocationsCount_01527));
        }
    });
}

}  // namespace
}  // namespace shadervet::test
