// Each finding searches the module for its source line, so their number is bounded.
#include "pairs.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kMostFindings = 256;
constexpr const char* kCutShort = "the rest is not checked";

// The variables alias one binding. A float and an integer one share each index from 1 on, since glslang stops at 254.
Change reading_inputs(uint32_t count) {
    std::string declarations;
    std::string body;
    for (uint32_t index = 0; index < count; ++index) {
        const std::string name = "source" + std::to_string(index);
        declarations += "layout(binding = 0, input_attachment_index = " + std::to_string(1 + index / 2) + ") uniform " +
                        (index % 2 == 0 ? "subpassInput " : "usubpassInput ") + name + ";\n";
        body += "color += vec4(subpassLoad(" + name + "));\n";
    }
    return both(
        fragment(declarations + "layout(location = 0) out vec4 color; void main() { color = vec4(0);" + body + "}"),
        [](GraphicsPipeline& pipeline) {
            pipeline.info.layout = pipeline_layout(
                pipeline.device, {{{0, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_SHADER_STAGE_FRAGMENT_BIT},
                                   {1, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_SHADER_STAGE_FRAGMENT_BIT}}});
        });
}

void expect_bounded(MessageId rule, const Change& pass) {
    TestDevice device(usual());
    std::vector<Expected> expected(kMostFindings, error(rule));
    const Messages all = check_changed(device, both(reading_inputs(kMostFindings), pass));
    ASSERT_THAT(all, Reports(expected));
    EXPECT_THAT(all.back().text, testing::Not(testing::HasSubstr(kCutShort)));
    expected.front().text_part = kCutShort;
    EXPECT_THAT(check_changed(device, both(reading_inputs(kMostFindings + 50), pass)), Reports(expected));
}

TEST(ManyInputAttachments, OutsideTheSubpassAreCutShort) {
    expect_bounded(vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, in_pass());
}

TEST(ManyInputAttachments, BeyondTheColorAttachmentsAreCutShort) {
    expect_bounded(vuid::VkGraphicsPipelineCreateInfo_renderPass_09652, colors({kColor}));
}

}  // namespace
}  // namespace shadervet::test
