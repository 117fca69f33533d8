#include "support/single_stage.h"

namespace shadervet::test {
namespace {

using testing::ContainsRegex;

const std::string kWater = R"(#version 460
layout(location = 0) in float depth;
layout(location = 0) out vec4 colour;
void main() {
    if (depth > 9) discard;
    if (depth < 0) {
        return;
    }
    if (depth > 5) colour = vec4(1);
    gl_FragDepth = depth;
})";

std::string text_for(VkShaderStageFlagBits stage, const std::string& source, DebugInfo debug_info, MessageId id) {
    const Messages messages =
        check_stage(DeviceSetup::everything(), stage, glsl(stage, source, {.debug_info = debug_info}));
    EXPECT_THAT(messages, ReportsOnly(id));
    return messages.empty() ? "" : messages[0].text;
}

TEST(PathMessages, ShowTheWriteTheBranchAndTheReturn) {
    const MessageId id = vuid::VkPipelineShaderStageCreateInfo_stage_06685;
    for (const DebugInfo debug_info : {DebugInfo::Lines, DebugInfo::NonSemantic}) {
        EXPECT_THAT(text_for(VK_SHADER_STAGE_FRAGMENT_BIT, kWater, debug_info, id),
                    ContainsRegex("can end without writing FragDepth.*"
                                  "test.glsl:10 . +gl_FragDepth = depth;.*writes FragDepth.*"
                                  "test.glsl:6 . +if .depth < 0.*branch misses that.*"
                                  "test.glsl:7 . +return;.*returns without FragDepth"));
    }
    EXPECT_THAT(text_for(VK_SHADER_STAGE_FRAGMENT_BIT, kWater, DebugInfo::NamesOnly, id),
                ContainsRegex("OpStore at byte.*OpBranchConditional at byte.*OpReturn at byte.*compile with -g"));
}

TEST(PathMessages, ShowBothVerticesWithTheirValues) {
    const std::string source = R"(#version 460
        layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;
        void main() {
            gl_Layer = 4;
            EmitVertex();
            gl_Layer = 5;
            EmitVertex();
            EmitVertex();
        })";
    EXPECT_THAT(text_for(VK_SHADER_STAGE_GEOMETRY_BIT, source, DebugInfo::Lines,
                         vuid::VkPipelineShaderStageCreateInfo_stage_02596),
                ContainsRegex("test.glsl:4.*writes 4 to Layer.*test.glsl:5.*emits.*"
                              "test.glsl:6.*writes 5 to Layer.*test.glsl:7.*emits"));
}

}  // namespace
}  // namespace shadervet::test
