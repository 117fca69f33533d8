#include "support/single_stage.h"
#include "support/stage_bits.h"

#ifdef VK_QCOM_tile_shading
namespace shadervet::test {
namespace {

DeviceSetup tile_setup() {
    return DeviceSetup::everything().with_properties(
        [](DeviceProperties& properties) { properties.tile_shading_qcom.maxTileShadingRate = {8, 4}; });
}

Code tile_shader(VkShaderStageFlagBits stage, const std::string& source) {
    return glsl(stage,
                "#extension GL_QCOM_tile_shading : require\n#extension GL_QCOM_image_processing : require\n" + source);
}

Code with_rate(uint32_t x, uint32_t y) {
    return assemble(compute_text({.capabilities = R"(OpCapability TileShadingQCOM OpExtension "SPV_QCOM_tile_shading")",
                                  .modes = format_text("OpExecutionMode %main TileShadingRateQCOM {} {} 1", x, y)}));
}

TEST(TileShading, RateIsWithinTheLimit) {
    TestDevice device(tile_setup());
    EXPECT_THAT(check_stage(device, kCompute, with_rate(8, 4)), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, with_rate(16, 4)),
                ReportsOnly(vuid::RuntimeSpirv_x_10702, "", "16 in x"));
    EXPECT_THAT(check_stage(device, kCompute, with_rate(8, 8)), ReportsOnly(vuid::RuntimeSpirv_y_10703, "", "8 in y"));
}

TEST(TileShading, ComputeNeedsTheFeature) {
    EXPECT_THAT(check_stage(tile_setup().without(Feature::tileShadingFragmentStage), kCompute, with_rate(1, 1)),
                IsSilent());
    EXPECT_THAT(
        check_stage(tile_setup().without(Feature::tileShading), kCompute, with_rate(1, 1)),
        Reports({error(vuid::VkShaderModuleCreateInfo_pCode_08740), error(vuid::RuntimeSpirv_TileShadingQCOM_10698)}));
}

void expect_feature(const std::string& source, Feature feature, MessageId rule) {
    const Code code = tile_shader(kFragment, source);
    EXPECT_THAT(check_stage(tile_setup(), kFragment, code), IsSilent());
    EXPECT_THAT(check_stage(tile_setup().without(feature), kFragment, code), ReportsOnly(rule, "", name_of(feature)));
}

TEST(TileShading, EachUseNeedsItsFeature) {
    expect_feature("layout(non_coherent_attachment_readQCOM) in; void main() {}", Feature::tileShadingFragmentStage,
                   vuid::RuntimeSpirv_TileShadingQCOM_10699);
    expect_feature(R"(layout(set = 0, binding = 3, tile_attachmentQCOM, r32i) uniform iimage2D tile;
        void main() { imageAtomicAdd(tile, ivec2(0), 1); })",
                   Feature::tileShadingAtomicOps, vuid::RuntimeSpirv_OpImage_10706);
    expect_feature(R"(layout(set = 0, binding = 2, tile_attachmentQCOM) uniform sampler2D tile;
        layout(location = 0) out vec4 color;
        void main() { color = textureBoxFilterQCOM(tile, vec2(0), vec2(1)); })",
                   Feature::tileShadingImageProcessing, vuid::RuntimeSpirv_tileShadingImageProcessing_10712);
}

TEST(TileShading, ASampledAttachmentNeedsItsFeature) {
    const std::string source = R"(layout(set = 0, binding = 2, tile_attachmentQCOM) uniform sampler2D tile;
        layout(location = 0) out vec4 color;
        void main() { color = texture(tile, vec2(0)); })";
    const DeviceSetup without = tile_setup().without(Feature::tileShadingSampledAttachments);
    EXPECT_THAT(check_stage(tile_setup(), kFragment, tile_shader(kFragment, source)), IsSilent());
    EXPECT_THAT(check_stage(without, kFragment, tile_shader(kFragment, source)),
                WarnsOnly(vuid::RuntimeSpirv_OpTypeSampledImage_10711));
}

}  // namespace
}  // namespace shadervet::test
#endif
