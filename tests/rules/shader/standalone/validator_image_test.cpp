// Image types and instructions, tile images and tile attachments.
#include "rules/shader/standalone/validator_fixture.h"

namespace shadervet::test {
namespace {

Parts image_type(const std::string& operands) {
    return {
        .capabilities = capability("Float16") + capability("Float64") + capability("InputAttachment") +
                        capability("Int64") + capability("Int64ImageEXT", "SPV_EXT_shader_image_int64"),
        .declarations =
            "%half = OpTypeFloat 16 %double = OpTypeFloat 64 %long = OpTypeInt 64 0 %image = OpTypeImage " + operands};
}

TEST_F(Validator, ChecksImageTypes) {
    expect_faults({
        {vuid::StandaloneSpirv_OpTypeImage_04656, image_type("{%float|%half|%double|%void|%vec4} 2D 0 0 0 1 Unknown")},
        {vuid::StandaloneSpirv_OpTypeImage_04657, image_type("%float 2D 0 0 0 {1|0} Unknown")},
        {vuid::StandaloneSpirv_OpTypeImage_06214, image_type("%float SubpassData 0 {0 0 2|1 0 2|0 0 1} Unknown")},
        {vuid::StandaloneSpirv_OpTypeImage_09638, image_type("%float {2D|Rect} 0 0 0 1 Unknown"), kNotValid},
        {vuid::StandaloneSpirv_Image_04965,
         image_type("{%float|%float|%uint|%uint|%long} 2D 0 0 0 2 {Rgba8|R32ui|R32f|R64ui|R32ui}")},
        {vuid::StandaloneSpirv_OpTypeSampledImage_06671,
         image_type("%float 2D 0 0 0 {1|2} Unknown %combined = OpTypeSampledImage %image"),
         vuid::StandaloneSpirv_OpTypeImage_04657},
    });
}

// %loaded is an image. If it is sampled, %both is the image with a sampler.
Parts image_use(const std::string& operands, const std::string& body, const std::string& capabilities = {}) {
    const bool is_sampled = body.find("%both") != std::string::npos;
    return {.model = "Fragment",
            .capabilities = capabilities,
            .decorations = kBound,
            .declarations = "%image = OpTypeImage " + operands +
                            " %deep = OpConstantNull %vec3 %inner = OpTypePointer Image %uint " +
                            (is_sampled ? "%combined = OpTypeSampledImage %image" : "") +
                            variable("UniformConstant", is_sampled ? "%combined" : "%image"),
            .body = (is_sampled ? "%both = OpLoad %combined %var " : "%loaded = OpLoad %image %var ") + body};
}

TEST_F(Validator, ChecksImageInstructions) {
    const std::string queries = capability("ImageQuery");
    const std::string atomic =
        "%pointer = OpImageTexelPointer %inner %var %texel %0 %old = OpAtomicIAdd %uint %pointer %1 %0 %1";
    Parts subpass =
        image_use("%float SubpassData 0 0 0 2 Unknown %other = OpConstantComposite %uvec2 %0 %1",
                  "%computed = OpIAdd %uvec2 %texel %texel %read = OpImageRead %vec4 %loaded {%texel|%other|%computed}",
                  capability("InputAttachment"));
    subpass.decorations += "OpDecorate %var InputAttachmentIndex 0";
    expect_faults({
        {vuid::StandaloneSpirv_OpImageTexelPointer_04658,
         image_use("%uint 2D 0 0 0 2 {R32ui|Rgba8ui|Unknown}", atomic)},
        {vuid::StandaloneSpirv_OpImageQuerySizeLod_04659,
         image_use("%float 2D 0 0 0 {1|2} Rgba8",
                   "%result = {OpImageQuerySizeLod %uvec2 %loaded %0|OpImageQuerySizeLod %uvec2 %loaded %0|"
                   "OpImageQueryLevels %uint %loaded}",
                   queries)},
        {vuid::StandaloneSpirv_SubpassData_04660, subpass},
        {vuid::StandaloneSpirv_OpImageGather_04664,
         image_use("%float 2D 0 0 0 1 Unknown",
                   "%sum = OpIAdd %uint %0 %1 %four = OpImageGather %vec4 %both %at {%1|%sum}")},
        {vuid::StandaloneSpirv_OpImage_04777,
         image_use("%float {Cube|3D} 1 0 0 1 Unknown", "%lit = OpImageSampleDrefImplicitLod %float %both %deep %zero")},
        {vuid::StandaloneSpirv_Image_04965,
         image_use("%uint 2D 0 0 0 2 {R32ui|R32i|R32ui}", "%read = OpImageRead %uvec4 %loaded %texel {||SignExtend}")},
        {vuid::StandaloneSpirv_Result_04780,
         image_use("%float 2D 0 0 0 2 R32f", "%read = OpImageRead {%vec4|%vec3|%float} %loaded %texel")},
        {vuid::RuntimeSpirv_None_06288,
         {.capabilities =
              capability("Int64Atomics") + "{" + capability("Int64ImageEXT", "SPV_EXT_shader_image_int64") + "|}",
          .decorations = kBound,
          .declarations =
              "%long = OpTypeInt 64 0 %one = OpConstant %long 1 %image = OpTypeImage %long 2D 0 0 0 2 R64ui "
              "%inner = OpTypePointer Image %long" +
              variable("UniformConstant", "%image"),
          .body = "%pointer = OpImageTexelPointer %inner %var %texel %0 %old = OpAtomicIAdd %long %pointer %1 %0 %one"},
         kNotValid},
    });
}

TEST_F(Validator, KnowsWhatMaintenance8Allows) {
    const std::vector<Parts> variants = variants_of(image_use(
        "%float 2D 0 0 0 1 Unknown", "%color = OpImageSampleImplicitLod %vec4 %both %at {ConstOffset|Offset} %texel",
        capability("ImageGatherExtended")));
    TestDevice without(DeviceSetup::everything().without(Feature::maintenance8));
    EXPECT_THAT(without.check(assemble(variants[0].text())), IsSilent());
    EXPECT_THAT(without.check(assemble(variants[1].text())), ReportsOnly(vuid::RuntimeSpirv_Offset_10213));
    EXPECT_THAT(device.check(assemble(variants[1].text())), IsSilent());
}

// %first and %second are the sampled images of %var and %other.
Parts image_processing(const std::string& decorations, const std::string& arrayed, const std::string& body) {
    return {.model = "Fragment",
            .capabilities = capability("TextureSampleWeightedQCOM", "SPV_QCOM_image_processing") +
                            capability("TextureBlockMatchQCOM") +
                            capability("TextureBlockMatch2QCOM", "SPV_QCOM_image_processing2"),
            .decorations = kBound + "OpDecorate %other DescriptorSet 0 OpDecorate %other Binding 1 " + decorations,
            .declarations =
                "%image = OpTypeImage %float 2D 0 " + arrayed + " 0 1 Unknown %combined = OpTypeSampledImage %image" +
                variable("UniformConstant", "%combined") + "%other = OpVariable %var_pointer UniformConstant",
            .body = "%first = OpLoad %combined %var %second = OpLoad %combined %other %result = " + body};
}

TEST_F(Validator, ChecksTheDecorationsOfImageProcessing) {
    const std::string target = " OpDecorate %var BlockMatchTextureQCOM ";
    const std::string reference = " OpDecorate %other BlockMatchTextureQCOM ";
    const std::string one_missing = "{" + target + reference + "|" + target + "|" + reference + "}";
    const std::string samplers = "OpDecorate %var BlockMatchSamplerQCOM OpDecorate %other BlockMatchSamplerQCOM";
    const std::string operands = " %vec4 %first %texel %second %texel %texel";
    expect_faults({
        {vuid::RuntimeSpirv_OpImageSampleWeightedQCOM_06981,
         image_processing("{OpDecorate %other WeightTextureQCOM|}", "1",
                          "OpImageSampleWeightedQCOM %vec4 %first %at %second"),
         kNotValid},
        {vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06984,
         image_processing(one_missing, "0", "OpImageBlockMatch{SSD|SSD|SAD}QCOM" + operands), kNotValid},
        {vuid::RuntimeSpirv_OpImageBlockMatchWindow_09221,
         image_processing(one_missing + samplers, "0", "OpImageBlockMatchWindow{SSD|SSD|SAD}QCOM" + operands),
         kNotValid},
        {vuid::RuntimeSpirv_OpImageBlockMatchWindow_09221,
         image_processing(one_missing, "0", "OpImageBlockMatchGather{SSD|SSD|SAD}QCOM" + operands), kNotValid},
    });
}

Parts tile_image(const std::string& model, const std::string& type, const std::string& decorations) {
    return {.model = model,
            .capabilities = capability("TileImageColorReadAccessEXT", "SPV_EXT_shader_tile_image"),
            .decorations = decorations + " OpDecorate %second Location 1",
            .declarations =
                "%image = OpTypeImage %float TileImageDataEXT 0 0 0 2 Unknown %plain = OpTypeImage %float 2D 0 0 0 2 "
                "Rgba8" +
                variable("TileImageEXT", type) + "%second = OpVariable %var_pointer TileImageEXT",
            .body = "%loaded = OpLoad " + type + " %var"};
}

TEST_F(Validator, ChecksTileImages) {
    expect_faults({
        {vuid::StandaloneSpirv_None_08720, tile_image("{Fragment|Vertex|GLCompute}", "%image", kLocated)},
        {vuid::StandaloneSpirv_TileImageEXT_08723,
         tile_image("Fragment", "%image", "{" + kLocated + "||OpDecorate %var Location 1}")},
        {vuid::StandaloneSpirv_None_08724, tile_image("Fragment", "{%image|%float|%plain}", kLocated)},
    });
}

Parts tile_attachment(const std::string& operands, const std::string& decorations, const std::string& body = {},
                      const std::string& declared = "OpCapability TileShadingQCOM") {
    return {
        .model = "Fragment",
        .capabilities = capability("ImageQuery", "SPV_QCOM_tile_shading") + declared,
        .decorations = decorations,
        .declarations = "%image = OpTypeImage %float " + operands + " Rgba8" + variable("TileAttachmentQCOM", "%image"),
        .body = "%loaded = OpLoad %image %var " + body};
}

TEST_F(Validator, ChecksTileAttachments) {
    const std::string flat = "2D 0 0 0 2";
    expect_faults({
        {vuid::StandaloneSpirv_TileAttachmentQCOM_10689,
         tile_attachment(flat, kBound, "", "{OpCapability TileShadingQCOM|}"), kNotValid},
        {vuid::StandaloneSpirv_OpTypeImage_10693, tile_attachment("{2D|3D|Cube} 0 0 0 2", kBound)},
        {vuid::StandaloneSpirv_OpTypeImage_10694, tile_attachment("2D 0 0 0 {1|0}", kBound),
         vuid::StandaloneSpirv_OpTypeImage_04657},
        {vuid::StandaloneSpirv_TileAttachmentQCOM_10695,
         tile_attachment(flat, "{" + kBound + "||OpDecorate %var Binding 0|OpDecorate %var DescriptorSet 0}")},
        {vuid::StandaloneSpirv_TileAttachmentQCOM_10696,
         tile_attachment(flat, kBound + "{|OpDecorate %var Component 0}"), vuid::StandaloneSpirv_Location_06672},
        {vuid::StandaloneSpirv_TileAttachmentQCOM_10697,
         tile_attachment(flat, kBound,
                         "{%read = OpImageRead %vec4 %loaded %texel|%size = OpImageQuerySize %uvec2 %loaded}")},
    });
}

}  // namespace
}  // namespace shadervet::test
