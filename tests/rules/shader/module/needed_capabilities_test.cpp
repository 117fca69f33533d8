#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

constexpr MessageId kNotEnabled = vuid::VkShaderModuleCreateInfo_pCode_08740;
constexpr MessageId kNotDeclared = vuid::VkShaderModuleCreateInfo_pCode_08736;

Code vertex_with_layer() {
    return glsl(kVertex,
                "#extension GL_ARB_shader_viewport_layer_array : require\n"
                "void main() { gl_Position = vec4(0); gl_Layer = 1; }",
                {.vulkan = VK_API_VERSION_1_1});
}

TEST(NeededCapabilities, TwoCoreFeaturesStandForTheViewportAndLayerExtension) {
    const DeviceSetup one = DeviceSetup::bare(VK_API_VERSION_1_2).with(Feature::shaderOutputLayer);
    EXPECT_THAT(TestDevice(one).check(vertex_with_layer()), ReportsOnly(kNotEnabled));
    // The capability also implies MultiViewport and Geometry, whose features are off.
    EXPECT_THAT(TestDevice(one.with(Feature::shaderOutputViewportIndex)).check(vertex_with_layer()), IsSilent());
}

TEST(NeededCapabilities, AnImpliedOneCountsWhereItIsNeeded) {
    const auto code = [](const std::string& declarations) {
        return compute({.capabilities = "OpCapability Int64Atomics", .declarations = declarations});
    };
    EXPECT_THAT(TestDevice().check(code("%long = OpTypeInt 64 0")), IsSilent());
    TestDevice device(lacking({Feature::shaderInt64}));
    EXPECT_THAT(device.check(code("")), IsSilent());
    EXPECT_THAT(device.check(code("%long = OpTypeInt 64 0")), ReportsOnly(kNotEnabled, "pCode", "shaderInt64"));
    EXPECT_THAT(check_shader_object(device, kCompute, code("%long = OpTypeInt 64 0")),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_pCode_08740));
}

TEST(NeededCapabilities, PrimitiveCullingNeedsOnlyOneKindOfRayTracing) {
    const Code code = compute({.capabilities = "OpCapability RayTraversalPrimitiveCullingKHR OpCapability RayQueryKHR "
                                               "OpExtension \"SPV_KHR_ray_query\"",
                               .declarations = "%scene = OpTypeAccelerationStructureKHR %query = OpTypeRayQueryKHR"});
    EXPECT_THAT(TestDevice(lacking({Feature::rayTracingPipeline})).check(code), IsSilent());
}

#ifdef VK_EXT_descriptor_heap
TEST(NeededCapabilities, DescriptorHeapsNeedUntypedPointers) {
    const Code code =
        compute({.capabilities = "OpCapability DescriptorHeapEXT OpExtension \"SPV_EXT_descriptor_heap\""});
    const DeviceSetup setup =
        DeviceSetup::everything().with(Extension::EXT_descriptor_heap).with(Feature::descriptorHeap);
    EXPECT_THAT(TestDevice(setup).check(code), IsSilent());
    EXPECT_THAT(TestDevice(setup.without(Feature::shaderUntypedPointers)).check(code),
                ReportsOnly(kNotEnabled, "pCode", "shaderUntypedPointers"));
}
#endif

TEST(NeededCapabilities, CubeArraysHaveTheirs) {
    TestDevice device;
    const auto check_image = [&](const std::string& capabilities, const std::string& operands) {
        return device.check(
            compute({.capabilities = capabilities, .declarations = "%image = OpTypeImage %float Cube 0 " + operands}));
    };
    EXPECT_THAT(check_image("", "0 0 1 Unknown"), IsSilent());
    EXPECT_THAT(check_image("", "1 0 1 Unknown"), WarnsOnly(kNotDeclared, "pCode", "SampledCubeArray"));
    EXPECT_THAT(check_image("OpCapability SampledCubeArray", "1 0 1 Unknown"), IsSilent());
    EXPECT_THAT(check_image("OpCapability SampledCubeArray", "1 0 2 Rgba8"),
                WarnsOnly(kNotDeclared, "pCode", "ImageCubeArray"));
    EXPECT_THAT(check_image("OpCapability ImageCubeArray", "1 0 2 Rgba8"), IsSilent());
    EXPECT_THAT(TestDevice(lacking({Feature::imageCubeArray}))
                    .check(compute({.declarations = "%image = OpTypeImage %float Cube 0 1 0 1 Unknown"})),
                ReportsOnly(kNotDeclared, "pCode", "imageCubeArray is not enabled"));
}

TEST(NeededCapabilities, UsedBuiltInsHaveTheirs) {
    const auto expect_needs = [](VkShaderStageFlagBits stage, const std::string& source, const std::string& capability,
                                 Feature feature) {
        const Code code = assemble(replaced(disassemble(glsl(stage, source)), "OpCapability " + capability, ""));
        TestDevice with;
        TestDevice without(lacking({feature}));
        EXPECT_THAT(check_shader_object(with, stage, code), IsSilent());
        EXPECT_THAT(check_shader_object(without, stage, code),
                    ReportsOnly(vuid::VkShaderCreateInfoEXT_pCode_08736, "", capability));
        EXPECT_THAT(check_shader_object(without, stage, plain_shader(stage)), IsSilent());
    };
    expect_needs(kVertex, "void main() { gl_ClipDistance[0] = 1; }", "ClipDistance", Feature::shaderClipDistance);
    expect_needs(kVertex, "void main() { gl_CullDistance[0] = 1; }", "CullDistance", Feature::shaderCullDistance);
    expect_needs(kGeometry,
                 "layout(points) in; layout(points, max_vertices = 1) out; "
                 "void main() { gl_PointSize = 1; EmitVertex(); }",
                 "GeometryPointSize", Feature::shaderTessellationAndGeometryPointSize);
}

}  // namespace
}  // namespace shadervet::test
