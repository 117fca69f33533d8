// Execution modes, the sample mask and subgroups. The test driver has subgroups of 8 to 64, 32 by default, and at most
// 32 of them in a workgroup.
#include "rules/stage/both_routes.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

using Required = VkPipelineShaderStageRequiredSubgroupSizeCreateInfo;

constexpr VkFlags kVarying = VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
constexpr VkFlags kFull = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT;

Required required(uint32_t size) { return {vku::GetSType<Required>(), nullptr, size}; }

BothRoutes compute(TestDevice& device, uint32_t width, VkFlags flags, const void* chain = nullptr,
                   uint32_t height = 1) {
    static const Code kCode =
        glsl(VK_SHADER_STAGE_COMPUTE_BIT, "layout(local_size_x_id = 0, local_size_y_id = 1) in; void main() {}",
             {.vulkan = VK_API_VERSION_1_3});
    return {device, VK_SHADER_STAGE_COMPUTE_BIT, kCode, {{{0, width}, {1, height}}, flags, chain}};
}

TEST(StageModes, CountsArePositiveAndWithinTheLimits) {
    struct Case {
        VkShaderStageFlagBits stage;
        const char* source;
        std::string mode;
        uint32_t limit;
        StageVuid rule;
    };
    const char* const geometry =
        "layout(triangles, invocations = 3) in; layout(line_strip, max_vertices = 3) out; void main() {}";
    const std::array<Case, 3> cases = {{
        {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "layout(vertices = 3) out; void main() {}", "OutputVertices", 32,
         routed::kPatchSize},
        {VK_SHADER_STAGE_GEOMETRY_BIT, geometry, "OutputVertices", 256, routed::kGeometryOutputVertices},
        {VK_SHADER_STAGE_GEOMETRY_BIT, geometry, "Invocations", 32, routed::kGeometryInvocations},
    }};
    TestDevice device;
    for (const Case& one : cases) {
        const std::string text = disassemble(glsl(one.stage, one.source));
        const std::string line = "OpExecutionMode %main " + one.mode;
        const auto with = [&](std::optional<uint32_t> count) {
            return BothRoutes{device, one.stage,
                              assemble(replaced(text, line + " 3", count ? format_text("{} {}", line, *count) : ""))};
        };
        with(1).expect_silence();
        with(one.limit).expect_silence();
        with(one.limit + 1).expect(one.rule, format_text("gives {}", one.limit + 1));
        with(0).expect(one.rule, "gives 0");
        if (one.stage == VK_SHADER_STAGE_GEOMETRY_BIT) {
            with(std::nullopt).expect(one.rule, "no " + one.mode);
        }
    }
}

TEST(StageModes, TheSampleMaskFitsTheLimit) {
    const std::string text = R"(OpCapability Shader OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main" %mask OpExecutionMode %main OriginUpperLeft
        OpName %mask "mask" OpDecorate %length SpecId 0 OpDecorate %mask BuiltIn SampleMask
        %void = OpTypeVoid %main_type = OpTypeFunction %void %int = OpTypeInt 32 1
        %length = OpSpecConstant %int 1 %words = OpTypeArray %int %length %block = OpTypeStruct %words
        %pointer = OpTypePointer Output %words %mask = OpVariable %pointer Output
        %main = OpFunction %void None %main_type %start = OpLabel OpReturn OpFunctionEnd)";
    const std::string in_block = replaced(replaced(text, "Output %words", "Output %block"), "OpDecorate %mask",
                                          "OpDecorate %block Block OpMemberDecorate %block 0");
    TestDevice device;
    for (const std::string& variant : {text, in_block}) {
        BothRoutes both{device, VK_SHADER_STAGE_FRAGMENT_BIT, assemble(variant)};
        both.expect_silence();
        both.options.constants = {{0, 2}};
        both.expect(routed::kSampleMaskWords, "with 2 words");
    }
}

TEST(Subgroups, FlagsNeedTheirFeaturesAndStages) {
    TestDevice no_control(DeviceSetup::everything().without(Feature::subgroupSizeControl));
    compute(no_control, 64, kFull).expect_silence();
    compute(no_control, 64, kVarying).expect(routed::kVaryingSubgroupSizeFeature, "subgroupSizeControl");
    TestDevice no_full(DeviceSetup::everything().without(Feature::computeFullSubgroups));
    compute(no_full, 64, kVarying).expect_silence();
    compute(no_full, 64, kFull).expect(routed::kFullSubgroupsFeature, "computeFullSubgroups");

    TestDevice device;
    const VkShaderStageFlagBits vertex = VK_SHADER_STAGE_VERTEX_BIT;
    BothRoutes{device, vertex, plain_shader(vertex), {.flags = kVarying}}.expect_silence();
    BothRoutes{device, vertex, plain_shader(vertex), {.flags = kFull}}.expect(routed::kFullSubgroupsStage, "VERTEX");
}

TEST(Subgroups, FullSubgroupsDivideTheWidth) {
    TestDevice device;
    compute(device, 48, 0).expect_silence();
    compute(device, 96, kFull).expect_silence();
    compute(device, 48, kFull, nullptr, 2).expect(routed::kFullSubgroupsOfDefaultSize, "subgroupSize (32)");
    compute(device, 128, kFull | kVarying).expect_silence();
    compute(device, 96, kFull | kVarying).expect(routed::kFullSubgroupsOfMaxSize, "maxSubgroupSize (64)");
    const Required sixteen = required(16);
    compute(device, 48, kFull, &sixteen).expect_silence();
    compute(device, 40, 0, &sixteen).expect_silence();
    EXPECT_THAT(compute(device, 40, kFull, &sixteen).in_pipeline(),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02757));
}

TEST(Subgroups, ARequiredSizeIsOneThatTheDeviceHas) {
    TestDevice device;
    Required size = required(8);
    const BothRoutes both = compute(device, 64, kFull, &size);
    both.expect_silence();
    size = required(64);
    both.expect_silence();
    size = required(24);
    both.expect(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02760, "is 24");
    size = required(4);
    both.expect(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02761, "is 8");
    size = required(128);
    both.expect(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02762, "is 64");
    size = required(0);
    EXPECT_THAT(both.in_pipeline(),
                Reports({error(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02760),
                         error(vuid::VkPipelineShaderStageRequiredSubgroupSizeCreateInfo_requiredSubgroupSize_02761)}));
}

TEST(Subgroups, ARequiredSizeFitsThePipelineStage) {
    TestDevice device;
    const Required eight = required(8);
    EXPECT_THAT(compute(device, 128, 0, &eight, 2).in_pipeline(), IsSilent());
    EXPECT_THAT(compute(device, 129, 0, &eight, 2).in_pipeline(),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02756, "", "has 258"));
    EXPECT_THAT(compute(device, 8, kVarying, &eight).in_pipeline(),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02754));
    EXPECT_THAT(
        check_stage(device, VK_SHADER_STAGE_VERTEX_BIT, plain_shader(VK_SHADER_STAGE_VERTEX_BIT), {.chain = &eight}),
        ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02755, "", "requiredSubgroupSizeStages"));
    TestDevice no_control(DeviceSetup::everything().without(Feature::subgroupSizeControl));
    EXPECT_THAT(compute(no_control, 8, 0, &eight).in_pipeline(),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pNext_02755, "", "subgroupSizeControl"));
}

}  // namespace
}  // namespace shadervet::test
