#include "support/single_stage.h"

#ifdef VK_QCOM_shader_multiple_wait_queues
namespace shadervet::test {
namespace {

TEST(WaitQueues, CountIsWithinTheLimit) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.shader_multiple_wait_queues_qcom.maxShaderWaitQueues = 4; }));
    const auto loop = [&](const std::string& control) {
        return check_stage(
            device, VK_SHADER_STAGE_COMPUTE_BIT,
            assemble(compute_text(
                {.capabilities = R"(OpCapability MultipleWaitQueuesQCOM OpExtension "SPV_QCOM_multiple_wait_queues")",
                 .declarations = "%no = OpConstantFalse %bool",
                 .body = "OpBranch %loop  %loop = OpLabel  OpLoopMerge %end %loop " + control +
                         " OpBranchConditional %no %loop %end  %end = OpLabel"})));
    };
    EXPECT_THAT(loop("MaxIterations 9"), IsSilent());
    EXPECT_THAT(loop("MaxIterations|MultipleWaitQueuesQCOM 9 4"), IsSilent());
    EXPECT_THAT(loop("MaxIterations|MultipleWaitQueuesQCOM 1 5"),
                ReportsOnly(vuid::RuntimeSpirv_maxShaderWaitQueues_12426, "", "5 wait queues"));
}

}  // namespace
}  // namespace shadervet::test
#endif
