#include "support/layout_routes.h"

namespace shadervet::test {
namespace {

VkDescriptorSetLayout sampler_set(TestDevice& device, bool has_conversion) {
    VkSamplerYcbcrConversionCreateInfo conversion = vku::InitStructHelper();
    conversion.format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM;
    VkSamplerYcbcrConversionInfo link = vku::InitStructHelper();
    link.conversion =
        device.own(device.vk.CreateSamplerYcbcrConversion, device.vk.DestroySamplerYcbcrConversion, conversion);
    VkSamplerCreateInfo info = vku::InitStructHelper(has_conversion ? &link : nullptr);
    info.addressModeU = info.addressModeV = info.addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const std::vector samplers(2, device.own(device.vk.CreateSampler, device.vk.DestroySampler, info));
    return set_layout(device, {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 2, VK_SHADER_STAGE_ALL, samplers.data()},
                               {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_ALL}});
}

TEST(YcbcrSamplers, AllowOnlyPlainSampling) {
    const char* declarations = R"(
        layout(binding = 0) uniform sampler2D video[2];
        layout(binding = 0) uniform texture2D video_image;
        layout(binding = 0) uniform sampler video_sampler;
        layout(binding = 1) uniform sampler2D other;
        layout(binding = 1) uniform texture2D other_image;
        layout(binding = 1) uniform sampler other_sampler;)";
    const std::vector<std::pair<const char*, MessageId>> cases = {
        {"textureLod(video[1], vec2(0), 0).x + textureSize(video[0], 0).x + textureGather(other, vec2(0)).x", {}},
        {"textureLod(sampler2D(other_image, video_sampler), vec2(0), 0).x", vuid::RuntimeSpirv_OpTypeSampler_12203},
        {"textureLod(sampler2D(video_image, other_sampler), vec2(0), 0).x", vuid::RuntimeSpirv_OpTypeImage_12204},
        {"textureLod(video[gl_WorkGroupID.x], vec2(0), 0).x", vuid::RuntimeSpirv_None_12205},
        {"textureGather(video[0], vec2(0)).x", vuid::RuntimeSpirv_OpTypeSampledImage_12206},
        {"texelFetch(video[0], ivec2(0), 0).x", vuid::RuntimeSpirv_OpTypeImage_12207},
        {"textureLodOffset(video[0], vec2(0), 0, ivec2(1)).x", vuid::RuntimeSpirv_ConstOffset_10718},
    };
    TestDevice device;
    VkDescriptorSetLayout plain = sampler_set(device, false);
    VkDescriptorSetLayout converting = sampler_set(device, true);
    for (const auto& [use, rule] : cases) {
        const Code code = shader_on(Route::Compute, declarations, use);
        EXPECT_THAT(check_on(Route::Compute, device, code, {{plain}}), IsSilent()) << use;
        EXPECT_THAT(check_on(Route::Compute, device, code, {{converting}}), rule ? ReportsOnly(rule) : IsSilent())
            << use;
    }
}

}  // namespace
}  // namespace shadervet::test
