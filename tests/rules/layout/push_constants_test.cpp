#include "support/layout_routes.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

constexpr VkShaderStageFlags kCompute = VK_SHADER_STAGE_COMPUTE_BIT;

TEST(PushConstants, BlockLiesInTheRangeOfItsStage) {
    TestDevice device;
    for (const Route route : kRoutes) {
        const char* block = "layout(push_constant) uniform P { layout(offset = 16) float first; float last; } push;";
        const Code code = shader_on(route, block, "push.first");
        const VkShaderStageFlags own = stage_on(route);
        const auto with = [&](const std::vector<VkPushConstantRange>& ranges) {
            return check_on(route, device, code, {.ranges = ranges});
        };
        EXPECT_THAT(with({{VK_SHADER_STAGE_FRAGMENT_BIT, 0, 4}, {own, 16, 8}}), IsSilent());
        EXPECT_THAT(with({}), ReportsOnly(routed::kPushConstantStage.on(route), "", "Count is 0"));
        EXPECT_THAT(with({{VK_SHADER_STAGE_FRAGMENT_BIT, 16, 8}}), ReportsOnly(routed::kPushConstantStage.on(route)));
        EXPECT_THAT(with({{own, 16, 4}}),
                    ReportsOnly(routed::kPushConstantRange.on(route), "", "\"push.last\" ends at byte 24"));
        EXPECT_THAT(with({{own, 20, 8}}),
                    ReportsOnly(routed::kPushConstantRange.on(route), "", "\"push.first\" begins"));
        EXPECT_THAT(check_on(route, device, shader_on(route, block), {}), IsSilent());
    }
}

TEST(PushConstants, BlockEndsWithItsLastByte) {
    const std::vector<std::pair<const char*, uint32_t>> cases = {
        {"vec3 m;", 28},
        {"vec3 m[2];", 44},
        {"float m[2][3];", 28},
        {"mat3 m;", 60},
        {"mat2x3 m;", 44},
        {"layout(row_major) mat2x3 m;", 32},
        {"layout(row_major) mat4x2 m[2];", 80},
        {"Inner m[2];", 68},
        {"double m;", 16},
        {"float m[kCount];", 16},
        {"layout(offset = 40) float m; layout(offset = 8) float earlier;", 44},
    };
    TestDevice device;
    for (const auto& [members, size] : cases) {
        const Code code = shader_on(Route::Compute,
                                    "struct Inner { vec4 a; float b; }; layout(constant_id = 0) const int kCount = 1;"
                                    "layout(push_constant) uniform P { float first; " +
                                        std::string(members) + " };",
                                    "first");
        const auto with = [&](uint32_t bytes) {
            return check_on(Route::Compute, device, code, {.ranges = {{kCompute, 0, bytes}}, .constants = {{0, 3}}});
        };
        EXPECT_THAT(with(size), IsSilent()) << members;
        EXPECT_THAT(with(size - 4), ReportsOnly(routed::kPushConstantRange.on(Route::Compute))) << members;
    }
}

TEST(PushConstants, OnlyTheEntryPointThatUsesThemNeedsARange) {
    const Code code = assemble(R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Vertex %vertex "main" %push %position
        OpEntryPoint Fragment %fragment "main" %color
        OpExecutionMode %fragment OriginUpperLeft
        OpDecorate %block Block
        OpMemberDecorate %block 0 Offset 0
        OpDecorate %position BuiltIn Position
        OpDecorate %color Location 0
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %float = OpTypeFloat 32
        %vec4 = OpTypeVector %float 4
        %black = OpConstantNull %vec4
        %block = OpTypeStruct %vec4
        %block_pointer = OpTypePointer PushConstant %block
        %output_pointer = OpTypePointer Output %vec4
        %push = OpVariable %block_pointer PushConstant
        %position = OpVariable %output_pointer Output
        %color = OpVariable %output_pointer Output
        %vertex = OpFunction %void None %function
        %1 = OpLabel
        %all = OpLoad %block %push
        %value = OpCompositeExtract %vec4 %all 0
        OpStore %position %value
        OpReturn
        OpFunctionEnd
        %fragment = OpFunction %void None %function
        %2 = OpLabel
        OpStore %color %black
        OpReturn
        OpFunctionEnd)");
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(VK_SHADER_STAGE_VERTEX_BIT, code);
    pipeline.set_stage(VK_SHADER_STAGE_FRAGMENT_BIT, code);
    pipeline.info.layout = layout_of(device, {}, {{VK_SHADER_STAGE_VERTEX_BIT, 0, 16}});
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.info.layout = layout_of(device, {}, {{VK_SHADER_STAGE_FRAGMENT_BIT, 0, 16}});
    EXPECT_THAT(pipeline.check(), ReportsOnly(routed::kPushConstantStage.on(Route::Graphics), "pStages[0]"));
}

TEST(PushConstants, DeviceAddressTakesEightBytesWhateverItPointsTo) {
    TestDevice device(DeviceSetup::everything().without(Feature::storagePushConstant8));
    const Code code = shader_on(Route::Compute, R"(#extension GL_EXT_buffer_reference : require
        #extension GL_EXT_shader_8bit_storage : require
        layout(buffer_reference) buffer Bytes { uint8_t bytes[512]; };
        layout(push_constant) uniform P { Bytes data; };)",
                                "float(uint(data.bytes[0]))");
    EXPECT_THAT(check_on(Route::Compute, device, code, {.ranges = {{kCompute, 0, 8}}}), IsSilent());
    EXPECT_THAT(check_on(Route::Compute, device, code, {.ranges = {{kCompute, 0, 4}}}),
                ReportsOnly(routed::kPushConstantRange.on(Route::Compute), "", "[0, 8)"));
}

#ifdef VK_KHR_shader_untyped_pointers
TEST(PushConstants, UntypedBlockIsMeasuredToo) {
    const Code code = assemble(compute_text({
        .capabilities = "OpCapability UntypedPointersKHR\nOpExtension \"SPV_KHR_untyped_pointers\"",
        .interface = "%push",
        .decorations =
            "OpDecorate %block Block\nOpMemberDecorate %block 0 Offset 0\nOpMemberDecorate %block 1 Offset 8",
        .declarations = R"(%block = OpTypeStruct %uint %uint
                           %pointer = OpTypeUntypedPointerKHR PushConstant
                           %push = OpUntypedVariableKHR %pointer PushConstant %block)",
        .body = "%value = OpLoad %uint %push",
    }));
    TestDevice device;
    EXPECT_THAT(check_on(Route::Compute, device, code, {.ranges = {{kCompute, 0, 12}}}), IsSilent());
    EXPECT_THAT(check_on(Route::Compute, device, code, {.ranges = {{kCompute, 0, 8}}}),
                ReportsOnly(routed::kPushConstantRange.on(Route::Compute)));
}
#endif

TEST(PushConstants, RangesAreAlignedWithinTheLimitAndOneForEachStage) {
    TestDevice device;
    for (const Route route : {Route::Compute, Route::ShaderObject}) {
        const auto with = [&](const std::vector<VkPushConstantRange>& ranges) {
            return check_on(route, device, empty_compute(), {.ranges = ranges});
        };
        EXPECT_THAT(with({{kCompute, 252, 4}, {VK_SHADER_STAGE_VERTEX_BIT, 0, 256}}), IsSilent());
        EXPECT_THAT(with({{kCompute, 256, 4}}), ReportsOnly(vuid::VkPushConstantRange_offset_00294, "[0].offset"));
        EXPECT_THAT(with({{kCompute, 2, 4}}), ReportsOnly(vuid::VkPushConstantRange_offset_00295, "[0].offset"));
        EXPECT_THAT(with({{kCompute, 0, 0}}), ReportsOnly(vuid::VkPushConstantRange_size_00296, "[0].size"));
        EXPECT_THAT(with({{kCompute, 0, 6}}), ReportsOnly(vuid::VkPushConstantRange_size_00297, "[0].size"));
        EXPECT_THAT(with({{kCompute, 252, 8}}), ReportsOnly(vuid::VkPushConstantRange_size_00298, "[0].size"));
        EXPECT_THAT(with({{kCompute, 8, 0xFFFFFFFC}}), ReportsOnly(vuid::VkPushConstantRange_size_00298));
        EXPECT_THAT(with({{VK_SHADER_STAGE_VERTEX_BIT, 0, 4}, {kCompute, 0, 4}, {kCompute, 4, 4}}),
                    ReportsOnly(route == Route::Compute ? vuid::VkPipelineLayoutCreateInfo_pPushConstantRanges_00292
                                                        : vuid::VkShaderCreateInfoEXT_pPushConstantRanges_10063,
                                "[2].stageFlags", "pPushConstantRanges[1]"));
    }
}

}  // namespace
}  // namespace shadervet::test
