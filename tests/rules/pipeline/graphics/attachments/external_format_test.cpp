#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

// Only Android's headers declare VkExternalFormatANDROID.
struct ExternalFormat {
    VkStructureType type = VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID;
    const void* next = nullptr;
    uint64_t value = 0;
};

class ExternalFormatResolve : public testing::Test {
  protected:
    // The change gives these findings with an external format, and none of them without.
    void expect_forbidden(const Change& change, const std::vector<MessageId>& rules) {
        format.value = 0;
        const Messages before = check_changed(device, change);
        std::vector<Expected> expected;
        for (const Heard& message : before) {
            // Elsewhere than on Android, the struct is not valid in the chain.
            EXPECT_EQ(message.id, vuid::VkGraphicsPipelineCreateInfo_pNext_pNext.name);
            expected.push_back(error(vuid::VkGraphicsPipelineCreateInfo_pNext_pNext));
        }
        for (const MessageId rule : rules) {
            expected.push_back(error(rule, "", "external format"));
        }
        format.value = 1;
        EXPECT_THAT(check_changed(device, change), Reports(expected));
    }

    Change in_rendering() {
        return [this](GraphicsPipeline& pipeline) {
            format.next = pipeline.info.pNext;
            pipeline.info.pNext = &format;
        };
    }

    Change in_subpass(VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT) {
        return in_pass(
            {.colors = {{kColor, samples}}, .resolves = {{kColor}}, .change = [this](VkRenderPassCreateInfo2& info) {
                 format.next = nullptr;
                 const_cast<VkAttachmentDescription2&>(info.pAttachments[1]).pNext = &format;
             }});
    }

    TestDevice device{usual()};
    ExternalFormat format;
};

TEST_F(ExternalFormatResolve, LimitsTheOutputState) {
    expect_forbidden(in_rendering(), {});
    expect_forbidden(in_subpass(), {});
    const Change state = [&](GraphicsPipeline& pipeline) {
        pipeline.multisample.rasterizationSamples = VK_SAMPLE_COUNT_4_BIT;
        pipeline.blend_attachments[0].blendEnable = VK_TRUE;
    };
    const Change replaced =
        dynamic({VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT});
    expect_forbidden(both(in_rendering(), state), {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09304,
                                                   vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09305});
    expect_forbidden(both(in_subpass(VK_SAMPLE_COUNT_4_BIT), state),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09313,
                      vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09314});
    expect_forbidden(both(both(in_rendering(), state), replaced), {});
    expect_forbidden(both(both(in_rendering(), colors({kColor, kColor})),
                          [&](GraphicsPipeline& pipeline) { pipeline.rendering.viewMask = 1; }),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09301,
                      vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09309});
}

TEST_F(ExternalFormatResolve, AllowsNoShadingRate) {
    VkPipelineFragmentShadingRateStateCreateInfoKHR rate = vku::InitStructHelper();
    rate.fragmentSize = {2, 2};
    expect_forbidden(both(in_rendering(), chained(rate)),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09306,
                      vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09307});
    expect_forbidden(both(in_subpass(), chained(rate)),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09315,
                      vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09316});
    expect_forbidden(both(both(in_subpass(), chained(rate)), dynamic({VK_DYNAMIC_STATE_FRAGMENT_SHADING_RATE_KHR})),
                     {});
    const Change per_primitive = shader(VK_SHADER_STAGE_VERTEX_BIT,
                                        "#extension GL_EXT_fragment_shading_rate : require\n"
                                        "void main() { gl_Position = vec4(0); gl_PrimitiveShadingRateEXT = 0; }");
    expect_forbidden(both(in_rendering(), per_primitive),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09308});
    expect_forbidden(both(in_subpass(), per_primitive),
                     {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09317});
}

TEST_F(ExternalFormatResolve, AllowsNoDepthExportWithDynamicRendering) {
    const Change exports = fragment("void main() { gl_FragDepth = 0; }");
    expect_forbidden(both(in_rendering(), exports), {vuid::VkGraphicsPipelineCreateInfo_externalFormatResolve_09310});
    expect_forbidden(both(in_subpass(), exports), {});
}

}  // namespace
}  // namespace shadervet::test
