// After a stage has been found clean, each input of its rules is changed in turn. The cache must not hide the fault.
#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

const Code& shader() {
    static const Code kCode = glsl(kCompute, R"(
        layout(local_size_x_id = 0) in;
        layout(binding = 0) buffer B { int n; };
        layout(push_constant) uniform P { int p; };
        void main() { n = p; })");
    return kCode;
}

class CleanRecord : public testing::Test {
  protected:
    void SetUp() override {
        ASSERT_THAT(check_stage(DeviceSetup::everything(), kCompute, shader(), clean), IsSilent());
        ASSERT_THAT(check_stage(device, kCompute, shader(), clean), IsSilent());
    }

    TestDevice device;
    const StageOptions clean{.constants = {{0, 48}}};
};

TEST_F(CleanRecord, CoversTheConstants) {
    EXPECT_THAT(check_stage(device, kCompute, shader(), {{{0, 0}}}),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849));
}

TEST_F(CleanRecord, CoversTheDevice) {
    const DeviceSetup smaller =
        DeviceSetup::everything().with_limits([](auto& limits) { limits.maxComputeWorkGroupSize[0] = 47; });
    EXPECT_THAT(check_stage(smaller, kCompute, shader(), clean), ReportsOnly(vuid::RuntimeSpirv_x_06429));
}

TEST_F(CleanRecord, CoversTheFlagsAndTheChain) {
    StageOptions options = clean;
    options.flags = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT;
    EXPECT_THAT(check_stage(device, kCompute, shader(), options),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_flags_02759));
    VkPipelineShaderStageRequiredSubgroupSizeCreateInfo required = vku::InitStructHelper();
    options.chain = &required;
    required.requiredSubgroupSize = 16;
    EXPECT_THAT(check_stage(device, kCompute, shader(), options), IsSilent());
    required.requiredSubgroupSize = 32;
    EXPECT_THAT(check_stage(device, kCompute, shader(), options),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02757));
}

TEST_F(CleanRecord, CoversTheLayout) {
    const auto check_with = [&](VkDescriptorType type, uint32_t push_offset) {
        StageOptions options = clean;
        options.layout = pipeline_layout(device, {{{0, type, 1, kCompute}}}, {{kCompute, push_offset, 4}});
        return check_stage(device, kCompute, shader(), options);
    };
    EXPECT_THAT(check_with(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 0), IsSilent());
    EXPECT_THAT(check_with(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 0),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_layout_07990));
    EXPECT_THAT(check_with(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 4),
                ReportsOnly(vuid::VkComputePipelineCreateInfo_layout_10069));
}

TEST_F(CleanRecord, LeavesTheRulesOfTheStructsRunning) {
    ComputePipeline pipeline(device, shader());
    pipeline.info.layout = roomy_layout(device, kCompute);
    Specialization constants({{0, 48}, {9, 0}});
    pipeline.info.stage.pSpecializationInfo = &constants.info;
    EXPECT_THAT(pipeline.check(), IsSilent());
    constants.entries[0].size = 2;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkSpecializationMapEntry_constantID_00776));
    constants.entries[0].size = 4;
    constants.entries[1].offset = 8;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkSpecializationInfo_offset_00773));
}

TEST(CodeIndex, IsMadeAgainAfterOtherCodeHasPushedItOut) {
    TestDevice device(DeviceSetup::everything().with_setting("disk_cache", "false"));
    ComputePipeline first(device, shader());
    first.info.layout = roomy_layout(device, kCompute);
    EXPECT_THAT(first.check(), IsSilent());
    Code other = empty_compute();
    for (other[2] = 0; other[2] < 1100; ++other[2]) {
        ASSERT_THAT(ComputePipeline(device, other).check(), IsSilent());
    }
    const Specialization constants(std::map<uint32_t, uint32_t>{{0, 0}});
    first.info.stage.pSpecializationInfo = &constants.info;
    EXPECT_THAT(first.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849));
}

}  // namespace
}  // namespace shadervet::test
