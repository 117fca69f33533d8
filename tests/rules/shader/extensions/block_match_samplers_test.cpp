#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

struct MatchSampler {
    bool is_unnormalized = true;
    bool has_window = true;
    VkSamplerAddressMode address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
};

VkSampler match_sampler(TestDevice& device, const MatchSampler& options) {
    VkSamplerBlockMatchWindowCreateInfoQCOM window = vku::InitStructHelper();
    VkSamplerCreateInfo info = vku::InitStructHelper(options.has_window ? &window : nullptr);
    info.flags = VK_SAMPLER_CREATE_IMAGE_PROCESSING_BIT_QCOM;
    info.addressModeU = info.addressModeV = options.address;
    info.unnormalizedCoordinates = options.is_unnormalized;
    return device.own(device.vk.CreateSampler, device.vk.DestroySampler, info);
}

Messages check_match(const std::string& kind, const MatchSampler& target, const MatchSampler& reference) {
    TestDevice device;
    const Code code = glsl(kFragment, R"(#extension GL_QCOM_image_processing : require
        #extension GL_QCOM_image_processing2 : require
        layout(binding = 0) uniform sampler target;
        layout(binding = 1) uniform sampler reference;
        layout(binding = 2) uniform texture2D blocks;
        layout(location = 0) out vec4 color;
        void main() { color = textureBlockMatch)" +
                                          kind + R"(QCOM(sampler2D(blocks, target), uvec2(0),
                                                    sampler2D(blocks, reference), uvec2(0), uvec2(1)); })");
    const std::array samplers = {match_sampler(device, target), match_sampler(device, reference)};
    const SetBindings bindings = {{0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, kFragment, &samplers.front()},
                                  {1, VK_DESCRIPTOR_TYPE_SAMPLER, 1, kFragment, &samplers.back()},
                                  {2, VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM, 1, kFragment}};
    return check_stage(device, kFragment, code, {.layout = pipeline_layout(device, {bindings})});
}

TEST(BlockMatchSamplers, AreAlikeAndUnnormalized) {
    for (const std::string kind : {"SSD", "SAD", "WindowSSD", "WindowSAD", "GatherSSD", "GatherSAD"}) {
        SCOPED_TRACE(kind);
        const bool is_plain = kind.size() == 3;
        const MessageId alike = is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06985
                                         : vuid::RuntimeSpirv_OpImageBlockMatchWindow_09222;
        const MessageId unnormalized = is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06986
                                                : vuid::RuntimeSpirv_OpImageBlockMatchWindow_09223;
        EXPECT_THAT(check_match(kind, {}, {}), IsSilent());
        EXPECT_THAT(check_match(kind, {}, {.address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER}), ReportsOnly(alike));
        EXPECT_THAT(check_match(kind, {.is_unnormalized = false}, {}), ReportsOnly(unnormalized, "", "a target"));
        EXPECT_THAT(check_match(kind, {}, {.is_unnormalized = false}), ReportsOnly(unnormalized, "", "a reference"));
        EXPECT_THAT(check_match(kind, {.has_window = false}, {.has_window = false}),
                    kind.starts_with("Window") ? ReportsOnly(vuid::RuntimeSpirv_pNext_09226) : IsSilent());
    }
}

}  // namespace
}  // namespace shadervet::test
