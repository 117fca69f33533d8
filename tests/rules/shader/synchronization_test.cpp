#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

TEST(MemoryScope, DeviceScopeNeedsItsFeatureUnderTheVulkanMemoryModel) {
    const DeviceSetup without = lacking({Feature::vulkanMemoryModelDeviceScope});
    for (const std::string statement : {"atomicAdd(count, 1);", "memoryBarrier();"}) {
        const Code code =
            glsl(kCompute, "layout(binding = 0) buffer B { uint count; }; void main() {" + statement + "}");
        expect_only_on(without, kCompute, code, vuid::RuntimeSpirv_vulkanMemoryModel_06265);
        EXPECT_THAT(check_stage(without.without(Feature::vulkanMemoryModel), kCompute, code), IsSilent());
    }
    EXPECT_THAT(check_stage(without, kCompute, glsl(kCompute, "void main() { barrier(); }")), IsSilent());
}

TEST(MemoryScope, QueueFamilyScopeNeedsTheMemoryModelsCapability) {
    const std::string text = compute_text({.declarations = "%scope = OpConstant %uint 5 %order = OpConstant %uint 0x48",
                                           .body = "OpMemoryBarrier %scope %order"});
    const DeviceSetup without = lacking({Feature::vulkanMemoryModel, Feature::vulkanMemoryModelDeviceScope});
    EXPECT_THAT(check_stage(without, kCompute, assemble(text)),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736));
    expect_only_on(without, kCompute, assemble("OpCapability VulkanMemoryModel " + replaced(text, "GLSL450", "Vulkan")),
                   vuid::VkShaderModuleCreateInfo_pCode_08740);
}

TEST(SplitBarrier, ArrivalsAndWaitsAlternate) {
    if (!is_known(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13559)) {
        GTEST_SKIP() << "This SDK predates the rule.";
    }
    TestDevice device;
    const auto check_body = [&](const std::string& body) {
        return check_stage(
            device, kCompute,
            compute({.capabilities = "OpCapability SplitBarrierEXT OpExtension \"SPV_EXT_split_barrier\"",
                     .declarations = "%group = OpConstant %uint 2 %subgroup = OpConstant %uint 3 "
                                     "%none = OpConstant %uint 0 %true = OpConstantTrue %bool",
                     .body = body}));
    };
    const std::string arrive = "OpControlBarrierArriveEXT %group %group %none\n";
    const std::string wait = "OpControlBarrierWaitEXT %group %group %none\n";
    const auto in_subgroup = [](const std::string& half) { return replaced(half, "%group", "%subgroup"); };
    EXPECT_THAT(check_body(arrive + wait + arrive + wait), IsSilent());
    EXPECT_THAT(check_body(arrive + in_subgroup(arrive) + wait + in_subgroup(wait)), IsSilent());
    EXPECT_THAT(check_body("OpSelectionMerge %end None OpBranchConditional %true %then %else %then = OpLabel " +
                           arrive + "OpBranch %end %else = OpLabel " + arrive + "OpBranch %end %end = OpLabel " + wait),
                IsSilent());
    EXPECT_THAT(check_body(in_subgroup(arrive) + wait), ReportsOnly(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13559));
    EXPECT_THAT(check_body(arrive + wait + wait), ReportsOnly(vuid::RuntimeSpirv_OpControlBarrierWaitEXT_13560));
    EXPECT_THAT(check_body(arrive + "OpBranch %next %next = OpLabel " + arrive + wait),
                ReportsOnly(vuid::RuntimeSpirv_OpControlBarrierArriveEXT_13561));
}

}  // namespace
}  // namespace shadervet::test
