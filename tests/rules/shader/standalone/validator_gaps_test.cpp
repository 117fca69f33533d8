// Faults that the SPIR-V validator lets through, though it reports others under the same VUID.
#include "rules/shader/standalone/variants.h"

namespace shadervet::test {
namespace {

void expect_variants(VkShaderStageFlagBits stage, const Parts& marked, const Expected& expected) {
    TestDevice device;
    const std::vector<Parts> variants = variants_of(marked);
    ASSERT_GT(variants.size(), 1U);
    for (size_t index = 0; index < variants.size(); ++index) {
        EXPECT_THAT(check_stage(device, stage, assemble(variants[index].text())),
                    index == 0 ? IsSilent() : Reports({expected}))
            << "choice " << index;
    }
}

TEST(ForbiddenAccesses, AUniformBufferIsNotCopiedToOrChangedAtomically) {
    const Parts parts = {
        .decorations = replaced(kBound, "Binding 0", "Binding 1") + kBlock,
        .declarations = "%block = OpTypeStruct %uint %inner = OpTypePointer Uniform %uint" +
                        variable("Uniform", "%block") + variable("Private", "%uint", "%own"),
        .body =
            "%member = OpAccessChain %inner %var %0 {OpCopyMemory %own %member|OpCopyMemory %member %own|"
            "%old = OpAtomicIAdd %uint %member %1 %0 %1|OpAtomicStore %member %1 %0 %1}"};
    expect_variants(kCompute, parts, error(vuid::StandaloneSpirv_Uniform_06925));

    const Code buffer_block =
        glsl(kCompute, "layout(binding = 0) buffer B { uint count; }; void main() { atomicAdd(count, 1); }",
             {.vulkan = VK_API_VERSION_1_0});
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, buffer_block), IsSilent());
}

TEST(ForbiddenAccesses, OtherMemoryIsNotCopiedTheWrongWay) {
    const std::string own = variable("Private", "%vec2", "%own");
    expect_variants(VK_SHADER_STAGE_ANY_HIT_BIT_KHR,
                    {.model = "AnyHitKHR",
                     .declarations = variable("HitAttributeKHR", "%vec2") + own,
                     .body = "OpCopyMemory {%own %var|%var %own}"},
                    error(vuid::StandaloneSpirv_HitAttributeKHR_04703));
    expect_variants(VK_SHADER_STAGE_MESH_BIT_EXT,
                    {.model = "MeshEXT",
                     .decorations = kLocated,
                     .declarations = "%array = OpTypeArray %vec2 %3 %inner = OpTypePointer Output %vec2" +
                                     variable("Output", "%array") + own,
                     .body = "OpSetMeshOutputsEXT %3 %1 %first = OpAccessChain %inner %var %0 "
                             "OpCopyMemory {%first %own|%own %first}"},
                    error(vuid::StandaloneSpirv_MeshEXT_07107));
    expect_variants(kCompute,
                    {.decorations = replaced(kBound, "Binding 0", "Binding 5"),
                     .declarations = "%sampler = OpTypeSampler %local_pointer = OpTypePointer Function %sampler" +
                                     variable("UniformConstant", "%sampler"),
                     .body = "%local = OpVariable %local_pointer Function "
                             "{%value = OpLoad %sampler %var|OpCopyMemory %local %var}"},
                    error(vuid::StandaloneSpirv_OpTypeImage_06924));
}

#ifdef VK_QCOM_tile_shading
TEST(ForbiddenAccesses, ATileAttachmentIsNotQueriedThroughACopy) {
    const std::string storage = "{UniformConstant|TileAttachmentQCOM}";
    expect_variants(kFragment,
                    {.model = "Fragment",
                     .capabilities = capability("ImageQuery") + capability("TileShadingQCOM", "SPV_QCOM_tile_shading"),
                     .decorations = replaced(kBound, "Binding 0", "Binding 3"),
                     .declarations = "%image = OpTypeImage %float 2D 0 0 0 2 Rgba8" + variable(storage, "%image"),
                     .body = "%loaded = OpLoad %image %var %copy = OpCopyObject %image %loaded "
                             "%size = OpImageQuerySize %uvec2 %copy"},
                    error(vuid::StandaloneSpirv_TileAttachmentQCOM_10697));
}
#endif

TEST(RequiredDecorations, IntegersAndDoublesAreFlatInAnyShape) {
    const auto input = [](const std::string& type, const std::string& decoration) {
        return Parts{.model = "Fragment",
                     .capabilities = capability("Float64") +
                                     capability("FragmentBarycentricKHR", "SPV_KHR_fragment_shader_barycentric"),
                     .decorations = kLocated + "{" + decoration + "|}",
                     .declarations =
                         "%double = OpTypeFloat 64 %dvec2 = OpTypeVector %double 2 "
                         "%ints = OpTypeArray %int %3 %struct = OpTypeStruct %float %int" +
                         variable("Input", type)};
    };
    constexpr MessageId kRule = vuid::StandaloneSpirv_Flat_04744;
    expect_variants(kFragment, input("%dvec2", "OpDecorate %var Flat"), error(kRule));
    expect_variants(kFragment, input("%ints", "OpDecorate %var Flat"), warning(kRule));
    expect_variants(kFragment, input("%ints", "OpDecorate %var PerVertexKHR"), warning(kRule));
    expect_variants(kFragment, input("%struct", "OpMemberDecorate %struct 1 Flat"), warning(kRule));
}

TEST(RequiredDecorations, AnOutputWithAnOffsetHasABufferAndAStride) {
    const std::string buffer = " OpDecorate %var XfbBuffer 0 ";
    const std::string stride = " OpDecorate %var XfbStride 8 ";
    const std::string one_missing = "{" + buffer + stride + "||" + buffer + "|" + stride + "}";
    const auto output = [&](const std::string& type, const std::string& decorations) {
        return Parts{.model = "Vertex",
                     .capabilities = capability("TransformFeedback"),
                     .modes = "OpExecutionMode %main Xfb",
                     .decorations = decorations + one_missing,
                     .declarations = "%block = OpTypeStruct %float" + variable("Output", type)};
    };
    const Expected expected = error(vuid::StandaloneSpirv_Offset_04716);
    expect_variants(kVertex, output("%float", kLocated + "OpDecorate %var Offset 0"), expected);
    expect_variants(kVertex, output("%block", kLocated + kBlock), expected);
    expect_variants(kVertex, output("%block", kBlock + "OpMemberDecorate %block 0 BuiltIn PointSize"), expected);

    const Code by_default = glsl(kVertex, R"(layout(location = 0, xfb_offset = 0) out float single;
        layout(location = 1) out Block { layout(xfb_offset = 4) float captured; float other; };
        out gl_PerVertex { layout(xfb_offset = 16) vec4 gl_Position; };
        void main() { single = captured = other = 0; gl_Position = vec4(0); })");
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kVertex, by_default), IsSilent());
}

TEST(RequiredDecorations, ABuiltInMemberHasNoLocation) {
    expect_variants(kVertex,
                    {.model = "Vertex",
                     .decorations = "OpDecorate %block Block OpMemberDecorate %block 0 BuiltIn PointSize "
                                    "{|OpMemberDecorate %block 0 Location 0|OpMemberDecorate %block 0 Component 0}",
                     .declarations = "%block = OpTypeStruct %float" + variable("Output", "%block")},
                    error(vuid::StandaloneSpirv_Location_04915));
}

TEST(RequiredDecorations, ATileImageIsNotInsideAnArrayOfThem) {
    expect_variants(
        kFragment,
        {.model = "Fragment",
         .capabilities = capability("TileImageColorReadAccessEXT", "SPV_EXT_shader_tile_image"),
         .decorations = kLocated + "OpDecorate %second Location {2|1}",
         .declarations = "%image = OpTypeImage %float TileImageDataEXT 0 0 0 2 Unknown "
                         "%images = OpTypeArray %image %2" +
                         variable("TileImageEXT", "%images") + variable("TileImageEXT", "%image", "%second"),
         .body = "%all = OpLoad %images %var %one = OpLoad %image %second"},
        error(vuid::StandaloneSpirv_TileImageEXT_08723, "", "at Location 1"));
}

}  // namespace
}  // namespace shadervet::test
