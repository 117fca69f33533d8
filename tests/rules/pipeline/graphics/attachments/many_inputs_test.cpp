// Each finding searches the module for its source line, so their number is bounded.
#include "rules/pipeline/graphics/attachments/pairs.h"
#include "support/bounded.h"

namespace shadervet::test {
namespace {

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

void expect_bounded_in(const Change& pass, MessageId rule) {
    TestDevice device(usual());
    expect_bounded(error(rule),
                   [&](uint32_t count) { return check_changed(device, both(reading_inputs(count), pass)); });
}

TEST(ManyInputAttachments, OutsideTheSubpassAreCutShort) {
    expect_bounded_in(in_pass(), vuid::VkGraphicsPipelineCreateInfo_renderPass_06038);
}

TEST(ManyInputAttachments, BeyondTheColorAttachmentsAreCutShort) {
    expect_bounded_in(colors({kColor}), vuid::VkGraphicsPipelineCreateInfo_renderPass_09652);
}

}  // namespace
}  // namespace shadervet::test
