#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kSampling{kFragmentShader | kFragmentOutput, DeviceSetup::everything()};

void shade_with(Draft& draft, const std::string& statement) {
    draft.set_glsl(VK_SHADER_STAGE_FRAGMENT_BIT,
                   "#extension GL_EXT_shader_tile_image : require\n"
                   "layout(location = 0) out vec4 color; void main() { color = vec4(1); " +
                       statement + " }");
}

TEST(FragmentMultisampling, FragmentRegionForbidsSampleRateShading) {
    kSampling.bound(
        error(vuid::RuntimeSpirv_SampleRateShading_06378), "", "color.x = gl_SampleID;", [](Draft& draft, auto value) {
            use_render_pass(
                draft, render_pass(draft.device, {.subpass_flags = VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_QCOM}));
            shade_with(draft, value);
        });
}

TEST(FragmentMultisampling, TileImageReads) {
    const auto reading = [](const std::string& statement, VkBool32 shades_samples, float fraction) -> Edit {
        return [=](Draft& draft) {
            shade_with(draft, statement);
            draft.multisample.rasterizationSamples = VK_SAMPLE_COUNT_4_BIT;
            draft.multisample.sampleShadingEnable = shades_samples;
            draft.multisample.minSampleShading = fraction;
        };
    };
    const std::string plain = "color.x = depthAttachmentReadEXT();";
    const std::string fixed = "color.x = depthAttachmentReadEXT(2);";
    kSampling.pair(error(vuid::RuntimeSpirv_minSampleShading_08732, "minSampleShading"), reading(plain, VK_TRUE, 1),
                   reading(plain, VK_TRUE, 0.5));
    kSampling.pair(warning(vuid::RuntimeSpirv_minSampleShading_08731, "", "sample 2"), reading(fixed, VK_FALSE, 0),
                   reading(fixed, VK_TRUE, 1), {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT});
    TestDevice device;
    EXPECT_THAT(check_edited(device, reading("color.x = depthAttachmentReadEXT(gl_SampleID);", VK_FALSE, 0)),
                IsSilent());
    EXPECT_THAT(check_edited(device, reading("if (gl_SampleID == 2) " + fixed, VK_TRUE, 1)), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
