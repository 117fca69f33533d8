#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

void expect_read_only(VkShaderStageFlagBits stage, Feature feature, MessageId rule) {
    TestDevice with;
    TestDevice without(lacking({feature}));
    for (const std::string source :
         {"layout(binding = 0) readonly buffer B { uint a, b; } data; void main() { uint x = data.a; }",
          "layout(binding = 3, r32f) readonly uniform image2D data; void main() { imageLoad(data, ivec2(0)); }",
          "layout(binding = 7, r32f) readonly uniform imageBuffer data[2]; void main() { imageLoad(data[1], 0); }"}) {
        for (const uint32_t vulkan : {VK_API_VERSION_1_0, VK_API_VERSION_1_2}) {
            const Code writable = glsl(stage, replaced(source, "readonly", ""), {.vulkan = vulkan});
            EXPECT_THAT(check_stage(with, stage, writable), IsSilent());
            EXPECT_THAT(check_stage(without, stage, glsl(stage, source, {.vulkan = vulkan})), IsSilent());
            EXPECT_THAT(check_stage(without, stage, writable), ReportsOnly(rule, "", "the shader only reads"));
        }
    }
    const Code writes =
        glsl(stage, "layout(binding = 0) buffer B { readonly uint a; uint b; } data; void main() { data.b = 1; }");
    EXPECT_THAT(check_shader_object(with, stage, writes), IsSilent());
    EXPECT_THAT(check_shader_object(without, stage, writes), ReportsOnly(rule, "", "\"data\""));
}

TEST(DescriptorVariables, StoresFromGraphicsStagesNeedAFeature) {
    expect_read_only(kFragment, Feature::fragmentStoresAndAtomics, vuid::RuntimeSpirv_NonWritable_06340);
    expect_read_only(kVertex, Feature::vertexPipelineStoresAndAtomics, vuid::RuntimeSpirv_NonWritable_06341);
}

TEST(DescriptorVariables, OtherDescriptorsAndStagesNeedNoStoreFeature) {
    TestDevice device(lacking({Feature::fragmentStoresAndAtomics, Feature::vertexPipelineStoresAndAtomics}));
    const std::string buffer = "layout(binding = 0) buffer B { uint a; };";
    EXPECT_THAT(check_stage(device, kCompute, glsl(kCompute, buffer + "void main() { a = 1; }")), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, glsl(kFragment, buffer + R"(
                    layout(binding = 1) uniform U { vec2 at; };
                    layout(binding = 2) uniform sampler2D image;
                    layout(binding = 9, input_attachment_index = 0) uniform subpassInput before;
                    void main() { texture(image, at); subpassLoad(before); })")),
                IsSilent());
}

TEST(DescriptorVariables, ImagesWithNoFormatNeedAFeatureOnOlderDevices) {
    const DeviceSetup newer = DeviceSetup::bare(VK_API_VERSION_1_2);
    const DeviceSetup older = newer.with_hardware([](Hardware& hardware) {
        hardware.properties.core.apiVersion = VK_API_VERSION_1_2;
        hardware.unsupported_extensions.push_back(Extension::KHR_format_feature_flags2);
    });
    const auto code = [](const std::string& decoration) {
        return compute({.interface = "%data",
                        .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 3 OpDecorate %data " +
                                       decoration,
                        .declarations = "%image = OpTypeImage %float 2D 0 0 0 2 Unknown "
                                        "%pointer = OpTypePointer UniformConstant %image "
                                        "%data = OpVariable %pointer UniformConstant",
                        .body = "%handle = OpLoad %image %data"});
    };
    EXPECT_THAT(check_stage(older, kCompute, code("NonReadable")), ReportsOnly(vuid::RuntimeSpirv_apiVersion_07954));
    EXPECT_THAT(check_stage(older, kCompute, code("NonWritable")), ReportsOnly(vuid::RuntimeSpirv_apiVersion_07955));
    EXPECT_THAT(check_stage(older.with(Feature::shaderStorageImageWriteWithoutFormat), kCompute, code("NonReadable")),
                IsSilent());
    EXPECT_THAT(check_stage(older.with(Feature::shaderStorageImageReadWithoutFormat), kCompute, code("NonWritable")),
                IsSilent());
    EXPECT_THAT(check_stage(newer, kCompute, code("Restrict")), IsSilent());
}

TEST(DescriptorVariables, InputAttachmentsHaveAnIndex) {
    const auto code = [](const std::string& type, const std::string& decoration) {
        return fragment(
            {.capabilities = "OpCapability InputAttachment",
             .interface = "%data",
             .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 9 " + decoration,
             .declarations = "%image = OpTypeImage %float SubpassData 0 0 0 2 Unknown %one = OpConstant %uint 1 "
                             "%array = OpTypeArray %image %one %pointer = OpTypePointer UniformConstant " +
                             type + " %data = OpVariable %pointer UniformConstant"});
    };
    const std::string index = "OpDecorate %data InputAttachmentIndex 0";
    // A pipeline would need a render pass here.
    TestDevice without(lacking({Feature::dynamicRenderingLocalRead}));
    EXPECT_THAT(check_shader_object(without, kFragment, code("%image", index)), IsSilent());
    EXPECT_THAT(check_shader_object(without, kFragment, code("%image", "")),
                ReportsOnly(vuid::RuntimeSpirv_None_09558));
    TestDevice device;
    EXPECT_THAT(check_stage(device, kFragment, code("%image", "")), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code("%array", index)), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code("%array", "")), ReportsOnly(vuid::RuntimeSpirv_OpTypeImage_09644));
}

TEST(DescriptorVariables, UnsizedUniformArraysNeedTheirFeature) {
    constexpr MessageId kRule = vuid::RuntimeSpirv_shaderUniformBufferUnsizedArray_11806;
    if (!is_known(kRule)) {
        GTEST_SKIP() << "This SDK predates the rule.";
    }
    const Code code =
        compute({.interface = "%data",
                 .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 1 OpDecorate %block Block "
                                "OpMemberDecorate %block 0 Offset 0 OpDecorate %array ArrayStride 16",
                 .declarations = "%array = OpTypeRuntimeArray %float %block = OpTypeStruct %array "
                                 "%pointer = OpTypePointer Uniform %block %data = OpVariable %pointer Uniform"});
    expect_only_on(lacking({Feature::shaderUniformBufferUnsizedArray}), kCompute, code, kRule);
}

}  // namespace
}  // namespace shadervet::test
