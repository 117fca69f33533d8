#include "model/code/stage_kinds.h"
#include "support/single_stage.h"

namespace shadervet::test {
namespace {

TEST(EntryPoint, ExistsByNameAndModel) {
    TestDevice device;
    const MessageId missing = vuid::VkPipelineShaderStageCreateInfo_pName_00707;
    ComputePipeline pipeline(device);
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.info.stage.pName = "mian";
    EXPECT_THAT(pipeline.check(), ReportsOnly(missing, "pCreateInfos[0].stage.pName", "\"main\" (GLCompute)"));
    EXPECT_THAT(ComputePipeline(device, glsl(VK_SHADER_STAGE_VERTEX_BIT, "void main() {}")).check(),
                ReportsOnly(missing, "pName", "\"main\" (Vertex)"));
}

TEST(EntryPoint, IsCheckedInEveryKindOfStage) {
    TestDevice device;
    for (uint32_t bit = VK_SHADER_STAGE_VERTEX_BIT; bit <= VK_SHADER_STAGE_CALLABLE_BIT_KHR; bit <<= 1) {
        const auto stage = static_cast<VkShaderStageFlagBits>(bit);
        EXPECT_THAT(check_stage(device, stage, plain_shader(stage)), IsSilent()) << stage_name(stage);
        EXPECT_THAT(check_stage(device, stage, plain_shader(stage), {.entry_point = "other"}),
                    ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pName_00707, "pName", stage_name(stage)));
    }
    EXPECT_THAT(GraphicsPipeline(device).check(), IsSilent());
}

TEST(EntryPoint, NameIsAUtf8String) {
    TestDevice device;
    ComputePipeline pipeline(device, assemble(replaced(compute_text(), "\"main\"", "\"größe\"")));
    pipeline.info.stage.pName = "größe";
    EXPECT_THAT(pipeline.check(), IsSilent());
    for (const char* name : {static_cast<const char*>(nullptr), "gr\xF6\xDF"}) {
        pipeline.info.stage.pName = name;
        EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pName_parameter, "pName"));
    }
}

TEST(StageBit, IsComputeAloneInAComputePipeline) {
    TestDevice device;
    ComputePipeline pipeline(device);
    const auto with_stage = [&](VkShaderStageFlags stage) {
        pipeline.info.stage.stage = static_cast<VkShaderStageFlagBits>(stage);
        return pipeline.check();
    };
    EXPECT_THAT(with_stage(VK_SHADER_STAGE_COMPUTE_BIT), IsSilent());
    EXPECT_THAT(with_stage(VK_SHADER_STAGE_VERTEX_BIT),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_stage_00701, "stage.stage"));
    EXPECT_THAT(with_stage(VK_SHADER_STAGE_ALL), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_00706));
    EXPECT_THAT(with_stage(VK_SHADER_STAGE_ALL_GRAPHICS),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_00706));
    EXPECT_THAT(with_stage(0), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_parameter));
    EXPECT_THAT(with_stage(VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_VERTEX_BIT),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_parameter, "stage", "exactly one bit"));
}

TEST(InlineCode, IsReportedAgainstItsOwnPipeline) {
    TestDevice device(DeviceSetup::everything().without(Feature::shaderFloat64));
    const Code doubles = assemble(compute_text({.capabilities = "OpCapability Float64"}));
    std::array codes = {module_info(empty_compute()), module_info(doubles)};
    std::vector infos(2, ComputePipeline(device).info);
    for (size_t index = 0; index < infos.size(); ++index) {
        infos[index].stage.module = VK_NULL_HANDLE;
        chain(infos[index].stage, codes[index]);
    }
    EXPECT_THAT(check(device, {infos[0]}), IsSilent());
    EXPECT_THAT(check(device, infos), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740,
                                                  "pCreateInfos[1].stage.pNext<VkShaderModuleCreateInfo>.pCode"));
    infos[0].stage.pName = "other";
    EXPECT_THAT(check(device, {infos[0]}), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pName_00707));
}

}  // namespace
}  // namespace shadervet::test
