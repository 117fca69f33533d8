#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

// Constant 0 is `n`.
Code sampling(const std::string& call) {
    return glsl(kFragment, R"(#extension GL_ARB_sparse_texture2 : require
        layout(constant_id = 0) const int n = 0;
        layout(binding = 2) uniform sampler2D image;
        void main() { const vec2 at = vec2(0); vec4 texel; )" +
                               call + "; }");
}

StageOptions with_value(int32_t value) { return {{{0, static_cast<uint32_t>(value)}}}; }

void expect_range(TestDevice& device, const Code& code, int32_t most, MessageId below, MessageId above) {
    EXPECT_THAT(check_stage(device, kFragment, code, with_value(most)), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code, with_value(-most - 1)), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code, with_value(most + 1)),
                ReportsOnly(above, "", "offset of " + std::to_string(most + 1)));
    EXPECT_THAT(check_stage(device, kFragment, code, with_value(-most - 2)), ReportsOnly(below));
}

TEST(TexelOffsets, AreWithinTheLimits) {
    TestDevice device;
    for (const char* call :
         {"textureOffset(image, at, ivec2(n, n), 1.0)", "textureGradOffset(image, at, at, at, ivec2(0, n))",
          "texelFetchOffset(image, ivec2(0), 0, ivec2(n, 0))"}) {
        expect_range(device, sampling(call), 7, vuid::RuntimeSpirv_OpImageSample_06435,
                     vuid::RuntimeSpirv_OpImageSample_06436);
    }
    expect_range(device, sampling("textureGatherOffset(image, at, ivec2(0, n))"), 31, vuid::RuntimeSpirv_OpImage_06376,
                 vuid::RuntimeSpirv_OpImage_06377);
    const std::string four = "textureGatherOffsets(image, at, ivec2[](ivec2(0), ivec2(0), ivec2(0), ivec2(0, 31)))";
    EXPECT_THAT(check_stage(device, kFragment, sampling(four)), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, sampling(replaced(four, "31", "32"))),
                ReportsOnly(vuid::RuntimeSpirv_OpImage_06377));
    EXPECT_THAT(check_stage(device, kFragment, sampling("textureGatherOffset(image, at, ivec2(gl_FragCoord))")),
                IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, sampling("sparseTextureOffsetARB(image, at, ivec2(n, 0), texel)"),
                            with_value(8)),
                WarnsOnly(vuid::RuntimeSpirv_OpImageSample_06436));
}

Code writing(const std::string& format, const std::string& texel, const std::string& operands = {}) {
    return compute(
        {.capabilities = "OpCapability StorageImageExtendedFormats OpCapability StorageImageWriteWithoutFormat",
         .interface = "%data",
         .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 3",
         .declarations = "%image = OpTypeImage %float 2D 0 0 0 2 " + format + R"(
                        %pointer = OpTypePointer UniformConstant %image
                        %data = OpVariable %pointer UniformConstant
                        %uint2 = OpTypeVector %uint 2
                        %float2 = OpTypeVector %float 2
                        %float3 = OpTypeVector %float 3
                        %float4 = OpTypeVector %float 4
                        %at = OpConstantNull %uint2
                        %texel = OpConstantNull )" +
                         texel,
         .body = "%handle = OpLoad %image %data OpImageWrite %handle %at %texel " + operands});
}

TEST(TexelOffsets, AreForSampledImagesOnly) {
    TestDevice device;
    EXPECT_THAT(check_stage(device, kCompute, writing("R32f", "%float")), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, writing("R32f", "%float", "ConstOffset %at")),
                ReportsOnly(vuid::StandaloneSpirv_Offset_04865));
}

TEST(ImageWrite, GivesEveryComponentOfTheFormat) {
    TestDevice device;
    const std::array<std::string, 4> types = {"%float", "%float2", "%float3", "%float4"};
    for (const auto& [format, count] :
         std::map<std::string, size_t>{{"Rg16f", 2}, {"R11fG11fB10f", 3}, {"Rgb10A2", 4}, {"Rgba8", 4}}) {
        EXPECT_THAT(check_stage(device, kCompute, writing(format, types[count - 1])), IsSilent());
        EXPECT_THAT(check_stage(device, kCompute, writing(format, types[count - 2])),
                    ReportsOnly(vuid::RuntimeSpirv_OpImageWrite_07112, "", format));
    }
    EXPECT_THAT(check_stage(device, kCompute, writing("Unknown", "%float")), IsSilent());
}

TEST(InterpolationOffsets, AreWithinTheFragment) {
    const auto code = [](const std::string& offset) {
        return glsl(kFragment, "layout(location = 0) in float value; void main() { interpolateAtOffset(value, vec2(" +
                                   offset + ")); }");
    };
    TestDevice device(
        lacking({Feature::pipelineFragmentShadingRate, Feature::primitiveFragmentShadingRate,
                 Feature::attachmentFragmentShadingRate, Feature::fragmentDensityMap, Feature::shadingRateImage}));
    EXPECT_THAT(check_stage(device, kFragment, code("-0.5, 0.4375")), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code("value")), IsSilent());
    EXPECT_THAT(check_stage(device, kFragment, code("-0.6, 0")),
                ReportsOnly(vuid::RuntimeSpirv_Offset_06344, "", "-0.6 in x"));
    EXPECT_THAT(check_stage(device, kFragment, code("0.5, 0")), ReportsOnly(vuid::RuntimeSpirv_Offset_06345));
    EXPECT_THAT(check_stage(device, kFragment, code("0, -0.6")), ReportsOnly(vuid::RuntimeSpirv_Offset_06346));
    EXPECT_THAT(check_stage(device, kFragment, code("0, 0.5")), ReportsOnly(vuid::RuntimeSpirv_Offset_06347));
    // A shading rate can make the fragment larger.
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kFragment, code("0, 0.5")),
                WarnsOnly(vuid::RuntimeSpirv_Offset_06347));
}

}  // namespace
}  // namespace shadervet::test
