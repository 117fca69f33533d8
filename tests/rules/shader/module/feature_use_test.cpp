#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

constexpr MessageId kDisabledCapability = vuid::VkShaderModuleCreateInfo_pCode_08740;

TEST(FeatureUse, LocalSizeIdNeedsMaintenance4) {
    const Code code = compute(
        {.modes = "OpExecutionModeId %main LocalSizeId %one %one %one", .declarations = "%one = OpConstant %uint 1"});
    expect_only_on(lacking({Feature::maintenance4}), kCompute, code, vuid::RuntimeSpirv_LocalSizeId_06434);
    // Before Vulkan 1.3 the validator speaks, and the rule does not repeat it.
    EXPECT_THAT(check_stage(DeviceSetup::bare(VK_API_VERSION_1_2), kCompute, code),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08737, "", "maintenance4"));
}

TEST(FeatureUse, EarlyAndLateModesNeedTheirFeature) {
    const auto code = [](const std::string& mode) {
        return fragment({.capabilities = R"(OpCapability StencilExportEXT
                                            OpExtension "SPV_EXT_shader_stencil_export"
                                            OpExtension "SPV_AMD_shader_early_and_late_fragment_tests")",
                         .modes = "OpExecutionMode %main LocalSize 1 1 1\nOpExecutionMode %main " + mode});
    };
    TestDevice with;
    TestDevice without(lacking({Feature::shaderEarlyAndLateFragmentTests}));
    for (const auto& [mode, rule] : std::map<std::string, MessageId>{
             {"EarlyAndLateFragmentTestsAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06767},
             {"StencilRefUnchangedFrontAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06768},
             {"StencilRefUnchangedBackAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06769},
             {"StencilRefGreaterFrontAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06770},
             {"StencilRefGreaterBackAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06771},
             {"StencilRefLessFrontAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06772},
             {"StencilRefLessBackAMD", vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06773}}) {
        EXPECT_THAT(check_stage(with, kFragment, code(mode)), IsSilent());
        EXPECT_THAT(check_stage(without, kFragment, code(mode)), ReportsOnly(rule, "", mode));
    }
}

TEST(FeatureUse, PortabilitySubsetNarrowsInterpolationAndTessellation) {
    const DeviceSetup portable = DeviceSetup::everything().with(Extension::KHR_portability_subset);
    const auto expect_needs = [&](Feature feature, VkShaderStageFlagBits stage, const Code& code, MessageId rule) {
        EXPECT_THAT(check_stage(portable, stage, code), IsSilent());
        expect_only_on(portable.without(feature), stage, code, rule);
    };
    expect_needs(Feature::shaderSampleRateInterpolationFunctions, kFragment,
                 fragment({.capabilities = "OpCapability InterpolationFunction"}),
                 vuid::RuntimeSpirv_shaderSampleRateInterpolationFunctions_06325);
    const std::string main = "void main() { gl_Position = vec4(0); gl_PointSize = 1; }";
    expect_needs(Feature::tessellationIsolines, kEvaluation, glsl(kEvaluation, "layout(isolines) in;" + main),
                 vuid::RuntimeSpirv_tessellationShader_06326);
    expect_needs(Feature::tessellationPointMode, kEvaluation,
                 glsl(kEvaluation, "layout(triangles, point_mode) in;" + main),
                 vuid::RuntimeSpirv_tessellationShader_06327);
}

TEST(FeatureUse, EachClockHasItsFeature) {
    const auto code = [](const std::string& call) {
        return glsl(kCompute,
                    "#extension GL_ARB_shader_clock : require\n#extension GL_EXT_shader_realtime_clock : require\n"
                    "void main() { uvec2 start = " +
                        call + "; uvec2 end = " + call + "; }");
    };
    expect_only_on(lacking({Feature::shaderSubgroupClock}), kCompute, code("clock2x32ARB()"),
                   vuid::RuntimeSpirv_shaderSubgroupClock_06267);
    expect_only_on(lacking({Feature::shaderDeviceClock}), kCompute, code("clockRealtime2x32EXT()"),
                   vuid::RuntimeSpirv_shaderDeviceClock_06268);
    EXPECT_THAT(check_stage(lacking({Feature::shaderDeviceClock}), kCompute, code("clock2x32ARB()")), IsSilent());
    EXPECT_THAT(check_stage(DeviceSetup::bare(), kCompute, code("clock2x32ARB()")),
                ReportsOnly(kDisabledCapability, "pCode", "08742"));
    EXPECT_THAT(check_stage(DeviceSetup::bare(), kCompute, code("clock2x32ARB()")),
                ReportsOnly(kDisabledCapability, "pCode", "06267"));
    EXPECT_THAT(check_stage(DeviceSetup::bare().with_setting("message_id_filter", "08740,08742"), kCompute,
                            code("clock2x32ARB()")),
                ReportsOnly(vuid::RuntimeSpirv_shaderSubgroupClock_06267));
}

TEST(FeatureUse, AFunctionThatNothingCallsCounts) {
    const std::string text =
        compute_text({.capabilities = "OpCapability ShaderClockKHR OpExtension \"SPV_KHR_shader_clock\"",
                      .declarations = "%pair = OpTypeVector %uint 2 %device = OpConstant %uint 1"}) +
        R"(%other = OpFunction %void None %main_type
                                %label = OpLabel
                                %time = OpReadClockKHR %pair %device
                                OpReturn OpFunctionEnd)";
    expect_only_on(lacking({Feature::shaderDeviceClock}), kCompute, assemble(text),
                   vuid::RuntimeSpirv_shaderDeviceClock_06268);
}

TEST(FeatureUse, ForwardReferencesNeedTheirFeature) {
    if (!kHasReferenceTools) {
        GTEST_SKIP() << "This validator refuses forward references in a set that it does not know.";
    }
    const Code code = compute({.capabilities = R"(OpExtension "SPV_KHR_non_semantic_info"
                                                  OpExtension "SPV_KHR_relaxed_extended_instruction"
                                                  %set = OpExtInstImport "NonSemantic.Test")",
                               .declarations = R"(%first = OpExtInstWithForwardRefsKHR %void %set 1 %second
                                                  %second = OpExtInst %void %set 1 %first)"});
    expect_only_on(lacking({Feature::shaderRelaxedExtendedInstruction}), kCompute, code,
                   vuid::RuntimeSpirv_shaderRelaxedExtendedInstruction_10773);
}

TEST(FeatureUse, FusedMultiplyAddHasAFeatureForEachWidth) {
    if (!is_known(vuid::RuntimeSpirv_shaderFmaFloat16_10977)) {
        GTEST_SKIP() << "This SDK predates the rule.";
    }
    const auto code = [](const std::string& type) {
        return compute({.capabilities = "OpCapability Float16 OpCapability Float64 OpCapability FMAKHR "
                                        "OpExtension \"SPV_KHR_fma\"",
                        .declarations = "%half = OpTypeFloat 16 %double = OpTypeFloat 64 %type = OpTypeVector " + type +
                                        " 2 %zero = OpConstantNull %type",
                        .body = "%sum = OpFmaKHR %type %zero %zero %zero"});
    };
    expect_only_on(lacking({Feature::shaderFmaFloat16}), kCompute, code("%half"),
                   vuid::RuntimeSpirv_shaderFmaFloat16_10977);
    expect_only_on(lacking({Feature::shaderFmaFloat32}), kCompute, code("%float"),
                   vuid::RuntimeSpirv_shaderFmaFloat32_10978);
    expect_only_on(lacking({Feature::shaderFmaFloat64}), kCompute, code("%double"),
                   vuid::RuntimeSpirv_shaderFmaFloat64_10979);
    EXPECT_THAT(check_stage(lacking({Feature::shaderFmaFloat16, Feature::shaderFmaFloat32, Feature::shaderFmaFloat64}),
                            kCompute, code("%float")),
                ReportsOnly(kDisabledCapability));
}

TEST(FeatureUse, WorkgroupInitializersNeedTheirFeature) {
    const std::string source =
        "#extension GL_EXT_null_initializer : require\nshared uint total = {}; void main() { ++total; }";
    const DeviceSetup without = lacking({Feature::shaderZeroInitializeWorkgroupMemory});
    expect_only_on(without, kCompute, glsl(kCompute, source),
                   vuid::RuntimeSpirv_shaderZeroInitializeWorkgroupMemory_06372, "\"total\" (uint)");
    EXPECT_THAT(check_stage(without, kCompute, glsl(kCompute, replaced(source, " = {}", ""))), IsSilent());
}

#ifdef VK_EXT_shader_long_vector
TEST(FeatureUse, LongVectorsAreWithinTheLimit) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.shader_long_vector_ext.maxVectorComponents = 1024; }));
    const Code code =
        compute({.capabilities = "OpCapability LongVectorEXT OpExtension \"SPV_EXT_long_vector\"",
                 .decorations = "OpDecorate %count SpecId 0",
                 .declarations = "%count = OpSpecConstant %uint 8 %long = OpTypeVectorIdEXT %float %count"});
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 1024}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 1025}}}),
                ReportsOnly(vuid::RuntimeSpirv_longVector_12296, "", "1025 components"));
}
#endif

}  // namespace
}  // namespace shadervet::test
