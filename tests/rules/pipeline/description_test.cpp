#include <nlohmann/json.hpp>

#include "support/graphics.h"

namespace shadervet::test {
namespace {

void name_module(TestDevice& device, const VkPipelineShaderStageCreateInfo& stage, const char* name) {
    device.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, stage.module), name);
}

void name_modules(GraphicsPipeline& pipeline) {
    for (const VkPipelineShaderStageCreateInfo& stage : pipeline.stages) {
        name_module(pipeline.device, stage, stage.stage == VK_SHADER_STAGE_VERTEX_BIT ? "sky" : "clouds");
    }
}

constexpr MessageId kBlendCount = vuid::VkGraphicsPipelineCreateInfo_renderPass_06055;

TEST(PipelineShaders, EachMessageNamesThoseOfItsOwnCreateInfo) {
    TestDevice device;
    GraphicsPipeline first(device);
    GraphicsPipeline second(device);
    name_modules(first);
    name_module(device, second.stages[0], "sea");
    first.blend_attachments.push_back(first.blend_attachments[0]);
    second.blend_attachments = first.blend_attachments;
    EXPECT_THAT(
        check(device, {first.finish(), second.finish()}),
        Reports({error(kBlendCount, "[0].pColorBlendState->attachmentCount", "and the fragment shader (\"clouds\""),
                 error(kBlendCount, "[1].pColorBlendState->attachmentCount",
                       "in the pipeline with the vertex shader (\"sea\"")}));
}

TEST(PipelineShaders, JsonListsThem) {
    TestDevice device(DeviceSetup::everything().with_setting("message_format_json", "true"));
    GraphicsPipeline pipeline(device);
    name_modules(pipeline);
    pipeline.blend_attachments.push_back(pipeline.blend_attachments[0]);
    const auto json = nlohmann::json::parse(pipeline.check().at(0).text);
    EXPECT_TRUE(json["shader"].is_null());
    ASSERT_EQ(json["pipeline_shaders"].size(), 2U);
    EXPECT_EQ(json["pipeline_shaders"][1]["stage"], "fragment");
    EXPECT_EQ(json["pipeline_shaders"][1]["name"], "clouds");
    EXPECT_EQ(json["pipeline_shaders"][1]["entry_point"], "main");
}

TEST(PipelineShaders, ALinkNamesThoseOfItsLibrariesAsTheyWereThen) {
    TestDevice device;
    std::vector<VkPipelineShaderStageCreateInfo> stages;
    Link link(device, four_libraries(device, [&](GraphicsPipeline& pipeline) {
                  name_modules(pipeline);
                  stages.insert(stages.end(), pipeline.stages.begin(), pipeline.stages.end());
              }));
    for (const VkPipelineShaderStageCreateInfo& stage : stages) {
        name_module(device, stage, "another module with the same handle");
    }
    EXPECT_THAT(link.check(), IsSilent());
    link.info.flags = VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    const Messages messages = link.check();
    ASSERT_FALSE(messages.empty());
    EXPECT_THAT(messages[0].text,
                testing::ContainsRegex("vertex shader .\"sky\".* and the fragment shader .\"clouds\""));
}

TEST(PipelineShaders, ComputeAndRayTracingPipelinesNameAFew) {
    TestDevice device;
    ComputePipeline compute(device);
    name_module(device, compute.info.stage, "blur");
    compute.info.flags = VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV;
    EXPECT_THAT(compute.check(), ReportsOnly(vuid::VkComputePipelineCreateInfo_flags_09008, "flags",
                                             "in the pipeline with the compute shader (\"blur\""));

    RayTracingPipeline rays(device);
    for (int count = 0; count < 8; ++count) {
        rays.add_stage(VK_SHADER_STAGE_MISS_BIT_KHR, plain_shader(VK_SHADER_STAGE_MISS_BIT_KHR));
    }
    rays.info.maxPipelineRayRecursionDepth = UINT32_MAX;
    EXPECT_THAT(rays.check(), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_maxPipelineRayRecursionDepth_03589,
                                          "", ") and 3 more"));
}

}  // namespace
}  // namespace shadervet::test
