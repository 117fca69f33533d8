#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

Code subgroup_code(VkShaderStageFlagBits stage, const std::string& body) {
    std::string source = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n";
    for (const std::string name : {"arithmetic", "ballot", "quad", "vote", "rotate"}) {
        source += "#extension GL_KHR_shader_subgroup_" + name + " : require\n";
    }
    for (const std::string name : {"int8", "int64", "float16"}) {
        source += "#extension GL_EXT_shader_subgroup_extended_types_" + name + " : require\n";
    }
    source += stage == kCompute ? "layout(local_size_x = 64) in;" : "";
    return glsl(stage, source + "layout(push_constant) uniform P { uint lane; }; void main() {" + body + "}");
}

DeviceSetup only_in_compute() {
    return DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.vulkan11.subgroupSupportedStages = kCompute; });
}

TEST(Subgroups, TheStageSupportsThem) {
    const std::string body = "subgroupAdd(1); subgroupQuadSwapVertical(1);";
    expect_only_on(only_in_compute(), kVertex, subgroup_code(kVertex, body), vuid::RuntimeSpirv_None_06343);
    EXPECT_THAT(check_stage(only_in_compute(), kCompute, subgroup_code(kCompute, body)), IsSilent());

    const DeviceSetup few_quads = DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.vulkan11.subgroupQuadOperationsInAllStages = VK_FALSE; });
    expect_only_on(few_quads, kVertex, subgroup_code(kVertex, body), vuid::RuntimeSpirv_None_06342);
    EXPECT_THAT(check_stage(few_quads, kFragment, subgroup_code(kFragment, body)), IsSilent());
}

TEST(Subgroups, ExtendedTypesNeedTheirFeature) {
    const DeviceSetup without = lacking({Feature::shaderSubgroupExtendedTypes});
    for (const char* body : {"subgroupAdd(int8_t(1));", "subgroupAdd(f16vec2(1));", "subgroupAllEqual(int64_t(1));"}) {
        expect_only_on(without, kCompute, subgroup_code(kCompute, body), vuid::RuntimeSpirv_None_06275);
    }
    EXPECT_THAT(check_stage(without, kCompute, subgroup_code(kCompute, "subgroupAdd(1); subgroupAdd(1.0lf);")),
                IsSilent());
}

TEST(Subgroups, ABroadcastHasOneSource) {
    TestDevice with;
    TestDevice without(lacking({Feature::subgroupBroadcastDynamicId}));
    for (const auto& [call, rule] : std::map<std::string, MessageId>{
             {"subgroupQuadBroadcast", vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06276},
             {"subgroupBroadcast", vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06277}}) {
        EXPECT_THAT(check_stage(without, kCompute, subgroup_code(kCompute, call + "(1, 2);")), IsSilent());
        const Code dynamic = subgroup_code(kCompute, call + "(1, lane);");
        EXPECT_THAT(check_stage(with, kCompute, dynamic), IsSilent());
        EXPECT_THAT(check_stage(without, kCompute, dynamic), ReportsOnly(rule, "", "not a constant"));
        EXPECT_THAT(check_stage(with, kCompute, subgroup_code(kCompute, call + "(1, gl_LocalInvocationIndex);")),
                    ReportsOnly(rule, "", "LocalInvocationIndex"));
    }
}

TEST(Subgroups, ClusteredRotationNeedsItsFeature) {
    const DeviceSetup without = lacking({Feature::shaderSubgroupRotateClustered});
    expect_only_on(without, kCompute, subgroup_code(kCompute, "subgroupClusteredRotate(1, 1, 4);"),
                   vuid::RuntimeSpirv_shaderSubgroupRotateClustered_09566);
    EXPECT_THAT(check_stage(without, kCompute, subgroup_code(kCompute, "subgroupRotate(1, 1);")), IsSilent());
}

TEST(Subgroups, UniformControlFlowNeedsFeatureStageAndNoRepacking) {
    constexpr MessageId kRule = vuid::RuntimeSpirv_SubgroupUniformControlFlowKHR_06379;
    const std::string extension = "#extension GL_EXT_subgroup_uniform_control_flow : require\n";
    const std::string main = "void main() [[subgroup_uniform_control_flow]] {}";
    const Code vertex = glsl(kVertex, extension + main);
    expect_only_on(lacking({Feature::shaderSubgroupUniformControlFlow}), kVertex, vertex, kRule, "is not enabled");
    expect_only_on(only_in_compute(), kVertex, vertex, kRule, "subgroupSupportedStages");

    constexpr VkShaderStageFlagBits kRayGeneration = VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    const std::string rays =
        extension + "#extension GL_EXT_ray_tracing : require\nlayout(location = 0) callableDataEXT uint data;" + main;
    TestDevice device;
    EXPECT_THAT(check_stage(device, kRayGeneration, glsl(kRayGeneration, rays)), IsSilent());
    EXPECT_THAT(check_stage(device, kRayGeneration,
                            glsl(kRayGeneration, replaced(rays, "{}", "{ executeCallableEXT(0, 0); }"))),
                ReportsOnly(kRule, "", "OpExecuteCallableKHR"));
}

}  // namespace
}  // namespace shadervet::test
