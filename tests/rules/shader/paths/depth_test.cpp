#include "rules/shader/paths/path_cases.h"

namespace shadervet::test {
namespace {

using enum Outcome;

const PathRule kDepth{VK_SHADER_STAGE_FRAGMENT_BIT, R"(
    #extension GL_EXT_demote_to_helper_invocation : require
    #extension GL_EXT_buffer_reference : require
    layout(location = 0) in vec4 v;
    layout(location = 1) flat in int k;
    layout(location = 0) out vec4 colour;
    layout(push_constant) uniform U { mat4 m; int n; int mode; uint flags; float limit; float list[8]; } u;
    layout(binding = 2) uniform sampler2D image;
    #define WRITE gl_FragDepth = v.z)",
                      vuid::VkPipelineShaderStageCreateInfo_stage_06685, vuid::VkShaderCreateInfoEXT_pCode_08459};

TEST(FragDepth, UnderBranches) {
    expect_outcomes(kDepth,
                    {
                        {Silent, "WRITE;"},
                        {Silent, "if (v.x > 0) colour = v;"},
                        {Error, "if (v.x > 0) WRITE;"},
                        {Error, "if (u.mode == 123456) WRITE;"},
                        {Silent, "if (v.x > 0) WRITE; else gl_FragDepth = 0;"},
                        {Silent, "WRITE; if (v.x > 0) return; gl_FragDepth = 0;"},
                        {Error, "if (v.x > 0) return; WRITE;"},
                        {Error, "if (k == 7) { if (u.mode == 9) { if (v.y < -40) return; } } WRITE;"},
                        {Error, "switch (k) { case 0: WRITE; break; case 1: colour = v; case 2: gl_FragDepth = 0; }"},
                        {Silent, "switch (k) { case 0: WRITE; break; case 1: colour = v; default: gl_FragDepth = 0; }"},
                        {Silent, "switch (k & 1) { case 0: WRITE; break; case 1: gl_FragDepth = 0; }"},
                    });
}

TEST(FragDepth, UnderRelatedConditions) {
    expect_outcomes(
        kDepth,
        {
            {Silent, "if (v.x > 0) WRITE; if (v.x <= 0) gl_FragDepth = 0;"},
            {Error, "if (v.x > 0) WRITE; if (v.x < 0) gl_FragDepth = 0;"},
            {Error, "if (v.x > 0) WRITE; if (v.y <= 0) gl_FragDepth = 0;"},
            {Silent, "bool near = v.x < u.limit; if (near) WRITE; colour = v; if (!near) gl_FragDepth = 0;"},
            {Silent, "if (v.x < u.limit) WRITE; if (u.limit <= v.x) gl_FragDepth = 0;"},
            {Silent, "if (k < 3) WRITE; if (k > 2) gl_FragDepth = 0;"},
            {Error, "if (k < 3) WRITE; if (k > 3) gl_FragDepth = 0;"},
            {Silent, "if (k > 0 && u.n > 0) WRITE; if (k <= 0 || u.n <= 0) gl_FragDepth = 0;"},
            {Silent, "if (k == 1 && k == 2) WRITE;"},
            {Silent, "if (tanh(v.x) > 0.5) WRITE; if (tanh(v.x) <= 0.5) gl_FragDepth = 0;"},
            {Silent, "if (texture(image, v.xy).a > 0.5) WRITE; if (texture(image, v.xy).a <= 0.5) gl_FragDepth = 0;"},
            {Silent, "bool done = false; if (k > 0) { WRITE; done = true; } if (!done) gl_FragDepth = 0;"},
            {Silent, "S s = S(k, 0); S t = s; if (t.a > 0) WRITE; if (k <= t.b) gl_FragDepth = 0;",
             "struct S { int a, b; };"},
            {Silent, "if (u.list[k] > 0) WRITE; if (u.list[k] <= 0) gl_FragDepth = 0;"},
            {Error, "int c = k; if (c > 0) WRITE; c = u.n; if (c <= 0) gl_FragDepth = 0;"},
        });
}

TEST(FragDepth, UnderComputedConditions) {
    expect_outcomes(
        kDepth,
        {
            {Error, "if ((u.flags & 0x400u) != 0) WRITE;"},
            {Error, "if (dot(v.xy, v.xy) > 1) return; WRITE;"},
            {Error, "if (distance(normalize(v.xyz), u.m[0].xyz) < u.limit) WRITE;"},
            {Error, "vec4 p = u.m * v; if (p.z / p.w > 0.5) WRITE;"},
            {Error, "if (texture(image, v.xy).a > 0.5) WRITE;"},
            {Error, "if (u.list[k] > 100) WRITE;"},
            {Error, "if (int(gl_FragCoord.x) % 2 == 0) WRITE;"},
            {Error, "if (gl_FragCoord.x > 400) WRITE;"},
            {Error, "if (gl_FrontFacing) WRITE;"},
            {Error, "float t = 0; for (int i = 0; i < 8; ++i) if (u.list[i] > 0) t += u.list[i]; if (t > 5) WRITE;"},
            {Warning, "if (gl_ViewIndex < 2) WRITE;", "#extension GL_EXT_multiview : require"},
            {Error, "if (any(lessThan(v, vec4(0)))) return; WRITE;"},
            {Error, "if (b.data.x > 0) WRITE;",
             "layout(buffer_reference) buffer D { int x; }; layout(binding = 1) uniform B { D data; } b;"},
            {Silent, "if (gl_FragCoord.x > 0) WRITE;"},
            {Silent, "if (abs(v.x) >= 0) WRITE;"},
        });
}

TEST(FragDepth, IsAWarningWithoutADemonstration) {
    expect_outcomes(
        kDepth,
        {
            {Warning, "if (tanh(v.x) > 0.5) WRITE;"},
            {Error, "if (k > 0) return; if (tanh(v.x) > 0.5) WRITE; else gl_FragDepth = 0;"},
            {Warning, "if (v.x * v.x >= 0) WRITE;"},
            {Warning, "if (v.x > 1 && sqrt(v.x) * sqrt(v.x) != v.x) return; WRITE;"},
            {Warning, "if (atomicAdd(b.count, 1) > 0) WRITE;", "layout(binding = 0) buffer B { int count; } b;"},
            {Warning, "b.count = 1; if (b.count > 0) WRITE;", "layout(binding = 0) buffer B { int count; } b;"},
            {Warning, "if (a.x > 0) WRITE; if (b.x <= 0) gl_FragDepth = 0;",
             "layout(binding = 1) uniform A { int x; } a; layout(binding = 1) uniform B { int x; } b;"},
            {Warning, "for (int i = 0; i < 5000; ++i) if (i == 4000) WRITE;"},
        });
}

TEST(FragDepth, InLoops) {
    expect_outcomes(
        kDepth,
        {
            {Silent, "for (int i = 0; i < 4; ++i) WRITE;"},
            {Silent, "for (int i = 0; i < 100000; ++i) WRITE;"},
            {Silent, "for (float t = 0; t < 1; t += 0.1) if (t > 0.55) WRITE;"},
            {Error, "for (int i = 0; i < u.n; ++i) WRITE;"},
            {Silent, "for (int i = 0; i < max(u.n, 1); ++i) WRITE;"},
            {Silent, "if (u.n <= 0) discard; for (int i = 0; i < u.n; ++i) WRITE;"},
            {Silent, "int i = 0; do { WRITE; } while (++i < u.n);"},
            {Silent, "for (int i = 0; i < 100; ++i) if (i == 99) WRITE;"},
            {Silent, "int i = 0; while (i < u.n) ++i; if (i >= 0) WRITE;"},
            {Warning, "int i = 0; for (int j = 0; j < u.n; ++j) i = i < 20 ? i + 1 : -1; if (i >= 0) WRITE;"},
            {Silent, "for (int i = 0; ; ++i) if (u.list[i & 7] > v.x) { WRITE; break; }"},
            {Error, "for (int i = 0; i < 8; ++i) if (u.list[i] > v.x) { WRITE; break; }"},
            {Silent, "for (int i = 0; i < u.n; ++i) if (u.list[i] > v.x) { WRITE; return; } discard;"},
            {Error, "float t = 0; for (int i = 0; i < u.n; ++i) t += u.list[i]; if (t > 1) WRITE;"},
            {Warning,
             "float t = 0; for (int i = 0; i < 5000; ++i) t += v.x; if (t > 9) gl_FragDepth = 0; if (k > 0) WRITE;"},
        });
}

TEST(FragDepth, AcrossCalls) {
    const std::string maybe = "bool maybe(int c) { if (c > 0) return false; WRITE; return true; }";
    expect_outcomes(kDepth, {
                                {Error, "maybe(k);", maybe},
                                {Silent, "maybe(0);", maybe},
                                {Silent, "maybe(1);", maybe},
                                {Silent, "maybe(k); maybe(0);", maybe},
                                {Silent, "if (!maybe(k)) gl_FragDepth = 0;", maybe},
                                {Silent, "int c; choose(c); if (c == 1) WRITE;", "void choose(out int c) { c = 1; }"},
                                {Error, "int c = 1; choose(c); if (c == 1) WRITE;",
                                 "void choose(inout int c) { if (k > 0) c = 2; }"},
                                {Silent, "if (k > 0) gl_FragDepth = 0; else modf(v.x, gl_FragDepth);"},
                            });
}

TEST(FragDepth, IsNotNeededByDiscardedFragmentsAndHelpers) {
    const std::vector<PathCase> cases = {
        {Silent, "if (v.x > 0) WRITE; else discard;"},
        {Silent, "if (v.x > 0) WRITE; else demote; colour = v;"},
        {Silent, "if (v.x > 0) { drop(); return; } WRITE;", "void drop() { discard; }"},
        {Error, "if (v.x > 0) { drop(); return; } WRITE;", "void drop() { if (k > 0) discard; }"},
        {Silent, "if (!gl_HelperInvocation) WRITE;"},
        {Silent, "if (helperInvocationEXT()) return; WRITE;"},
    };
    expect_outcomes(kDepth, cases);
    expect_outcomes(kDepth, cases, {.vulkan = VK_API_VERSION_1_3});
}

TEST(FragDepth, FollowsConstantsAndSpecialization) {
    const std::string constants =
        "layout(constant_id = 0) const bool kOn = false; layout(constant_id = 1) const int kCount = 0;";
    expect_outcomes(
        kDepth,
        {
            {Silent, "int on = 1; if (on > 0) WRITE;"},
            {Silent, "if (kOn) WRITE;", constants},
            {Silent, "if (kOn) WRITE;", constants, {{0, 1}}},
            {Silent, "if (kOn && k > 0) WRITE;", constants},
            {Error, "if (kOn && k > 0) WRITE;", constants, {{0, 1}}},
            {Error, "if (k > 0) WRITE; for (int i = 0; i < kCount * 2; ++i) gl_FragDepth = 0;", constants},
            {Silent, "if (k > 0) WRITE; for (int i = 0; i < kCount * 2; ++i) gl_FragDepth = 0;", constants, {{1, 1}}},
        });
}

TEST(FragDepth, MayBeABlockMemberOrInitialized) {
    const std::string text = R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main" %out %front
        OpExecutionMode %main OriginUpperLeft
        OpExecutionMode %main DepthReplacing
        OpDecorate %front BuiltIn FrontFacing
        OpDecorate %block Block
        OpMemberDecorate %block 0 BuiltIn SampleMask
        OpMemberDecorate %block 1 BuiltIn FragDepth
        %void = OpTypeVoid
        %bool = OpTypeBool
        %int = OpTypeInt 32 1
        %float = OpTypeFloat 32
        %0 = OpConstant %int 0
        %1 = OpConstant %int 1
        %half = OpConstant %float 0.5
        %mask = OpTypeArray %int %1
        %block = OpTypeStruct %mask %float
        %null = OpConstantNull %block
        %to_block = OpTypePointer Output %block
        %to_float = OpTypePointer Output %float
        %to_int = OpTypePointer Output %int
        %to_bool = OpTypePointer Input %bool
        %out = OpVariable %to_block Output
        %front = OpVariable %to_bool Input
        %main_type = OpTypeFunction %void
        %main = OpFunction %void None %main_type
        %start = OpLabel
        %samples = OpAccessChain %to_int %out %0 %0
        %depth = OpAccessChain %to_float %out %1
        OpStore %samples %1
        %is_front = OpLoad %bool %front
        OpSelectionMerge %end None
        OpBranchConditional %is_front %then %end
        %then = OpLabel
        OpStore %depth %half
        OpBranch %end
        %end = OpLabel
        OpReturn
        OpFunctionEnd)";
    TestDevice device(DeviceSetup::everything());
    const auto expect = [&](const std::string& source, const testing::Matcher<const Messages&>& matcher) {
        EXPECT_THAT(check_stage(device, kDepth.stage, assemble(source)), matcher);
        EXPECT_THAT(check_stage(device, kDepth.stage, optimize(assemble(source))), matcher);
    };
    expect(text, ReportsOnly(kDepth.on_pipeline));
    expect(replaced(text, "%to_block Output", "%to_block Output %null"), IsSilent());
    expect(replaced(text, "OpStore %samples %1", "OpStore %out %null"), IsSilent());
}

TEST(FragStencilRef, IsWrittenOnAllPathsOrNone) {
    expect_outcomes({VK_SHADER_STAGE_FRAGMENT_BIT,
                     "#extension GL_ARB_shader_stencil_export : require\nlayout(location = 0) flat in int k;",
                     vuid::VkPipelineShaderStageCreateInfo_stage_06686},
                    {
                        {Error, "gl_FragDepth = 0; if (k > 0) gl_FragStencilRefARB = 1;"},
                        {Silent, "gl_FragDepth = 0; if (k > 0) gl_FragStencilRefARB = 1; else discard;"},
                        {Warning, "if (bitCount(k) > 3) gl_FragStencilRefARB = 1;"},
                    });
}

}  // namespace
}  // namespace shadervet::test
