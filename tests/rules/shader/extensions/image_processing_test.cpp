#include <bit>

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

DeviceSetup processing_setup() {
    return DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.image_processing_qcom.maxBlockMatchRegion = {64, 32};
        properties.image_processing_qcom.maxBoxFilterBlockSize = {64, 32};
    });
}

std::string processing(const std::string& call) {
    return disassemble(glsl(kFragment, R"(#extension GL_QCOM_image_processing : require
        #extension GL_QCOM_image_processing2 : require
        #define WEIGHTS sampler2DArray(weights, filtering)
        #define BLOCKS sampler2D(blocks, filtering), uvec2(0), sampler2D(blocks, filtering), uvec2(0), uvec2(width, height)
        layout(constant_id = 0) const uint width = 64;
        layout(constant_id = 1) const uint height = 32;
        layout(constant_id = 2) const float box = 1;
        layout(binding = 0) uniform sampler2D plain;
        layout(binding = 1) uniform sampler filtering;
        layout(binding = 2) uniform texture2DArray weights;
        layout(binding = 3) uniform texture2D blocks;
        layout(location = 0) out vec4 color;
        void main() { color = )" + call + "; }"));
}

Messages check_processing(TestDevice& device, const std::string& text,
                          const std::map<uint32_t, uint32_t>& constants = {}) {
    const SetBindings bindings = {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, kFragment},
                                  {1, VK_DESCRIPTOR_TYPE_SAMPLER, 1, kFragment},
                                  {2, VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM, 1, kFragment},
                                  {3, VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM, 1, kFragment}};
    return check_stage(device, kFragment, assemble(text),
                       {.constants = constants, .layout = pipeline_layout(device, {bindings})});
}

// Turns the decoration into one that says nothing.
void expect_validator_needs(TestDevice& device, const std::string& text, const char* decoration) {
    EXPECT_THAT(device.check(assemble(replaced(text, decoration, "RelaxedPrecision"))),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "", decoration));
}

TEST(ImageProcessing, WeightsHaveAPlainArrayedType) {
    TestDevice device(processing_setup());
    const std::string text = processing("textureWeightedQCOM(plain, vec2(0), WEIGHTS)");
    EXPECT_THAT(check_processing(device, text), IsSilent());
    EXPECT_THAT(check_processing(device, replaced(replaced(text, "2D 0 1 0 1", "1D 0 1 0 1"), "OpCapability Shader",
                                                  "OpCapability Shader OpCapability Sampled1D")),
                IsSilent());
    EXPECT_THAT(check_processing(device, replaced(text, "2D 0 1 0 1", "2D 1 1 0 1")),
                ReportsOnly(vuid::RuntimeSpirv_OpImageSampleWeightedQCOM_06980, "", "Depth=1"));
    expect_validator_needs(device, text, "WeightTextureQCOM");
}

TEST(ImageProcessing, BlocksHaveAPlainTypeAndFitTheLimit) {
    TestDevice device(processing_setup());
    for (const std::string kind : {"SSD", "SAD", "WindowSSD", "WindowSAD", "GatherSSD", "GatherSAD"}) {
        SCOPED_TRACE(kind);
        const bool is_plain = kind.size() == 3;
        const MessageId type_rule = is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06983
                                             : vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220;
        const MessageId size_rule =
            is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06988 : vuid::RuntimeSpirv_maxBlockMatchRegion_09225;
        const std::string text = processing("textureBlockMatch" + kind + "QCOM(BLOCKS)");
        EXPECT_THAT(check_processing(device, text), IsSilent());
        EXPECT_THAT(check_processing(device, text, {{0, 65}}), ReportsOnly(size_rule, "", "width of 65"));
        EXPECT_THAT(check_processing(device, text, {{1, 33}}), ReportsOnly(size_rule, "", "height of 33"));
        EXPECT_THAT(check_processing(device, replaced(text, "2D 0 0 0 1", "2D 1 0 0 1")),
                    Reports({error(type_rule, "", "target"), error(type_rule, "", "reference")}));
        expect_validator_needs(device, text, "BlockMatchTextureQCOM");
    }
}

TEST(ImageProcessing, BoxHeightIsInRange) {
    TestDevice device(processing_setup());
    const std::string text = processing("textureBoxFilterQCOM(plain, vec2(0), vec2(1, box))");
    const auto of_height = [&](float height) {
        return check_processing(device, text, {{2, std::bit_cast<uint32_t>(height)}});
    };
    EXPECT_THAT(of_height(1), IsSilent());
    EXPECT_THAT(of_height(32), IsSilent());
    EXPECT_THAT(of_height(0.5), ReportsOnly(vuid::RuntimeSpirv_OpImageBoxFilterQCOM_06989, "", "height 0.5"));
    EXPECT_THAT(of_height(32.5), ReportsOnly(vuid::RuntimeSpirv_OpImageBoxFilterQCOM_06989, "", "height 32.5"));
}

}  // namespace
}  // namespace shadervet::test
