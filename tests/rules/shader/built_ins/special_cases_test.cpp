// The rules about built-ins that have a shape of their own, and the habits of compilers.
#include "rules/shader/built_ins/built_in_module.h"
#include "support/evidence.h"
#include "support/layout_routes.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

TEST_F(BuiltIns, InABlockAreCheckedEvenIfUnused) {
    BuiltInModule module{"Vertex", "PointSize", "", "float", "Output", false, true};
    EXPECT_THAT(module.check(device), IsSilent());
    module.type = "int";
    EXPECT_THAT(module.check(device), ReportsOnly(vuid::PointSize_PointSize_04317, "", "must be a 32-bit float"));
}

TEST_F(BuiltIns, UnusedInABlockMayBeOfAnotherModel) {
    BuiltInModule module{
        "TessellationControl", "ViewportMaskNV", "ShaderViewportMaskNV", "int_1", "Output", false, true, 3};
    EXPECT_THAT(module.check(device), IsSilent());
    const std::string with_load = replaced(module.text(), "OpReturn", "%all = OpLoad %outer %variable  OpReturn");
    EXPECT_THAT(check_stage(device, kControl, assemble(with_load)),
                ReportsOnly(vuid::ViewportMaskNV_ViewportMaskNV_04409));
}

TEST_F(BuiltIns, MayBeListedByTheOtherEntryPointsOfAModule) {
    const std::string alone = BuiltInModule{"Vertex", "FragCoord", "", "vec4", "Input", false}.text();
    const std::string both = replaced(alone, "\"main\" %variable",
                                      "\"main\" %variable OpEntryPoint Fragment %other \"other\" %variable "
                                      "OpExecutionMode %other OriginUpperLeft") +
                             "%other = OpFunction %void None %function  %label = OpLabel  OpReturn  OpFunctionEnd";
    EXPECT_THAT(check_stage(device, kVertex, assemble(both)), IsSilent());
    EXPECT_THAT(check_stage(device, kVertex, assemble(alone)),
                WarnsOnly(vuid::FragCoord_FragCoord_04210, "", "only for Fragment, not for Vertex"));
}

TEST_F(BuiltIns, HaveAnArrayOverVerticesOnlyWhereTheStageHasOne) {
    BuiltInModule position{.model = "Geometry", .built_in = "Position", .type = "vec4", .outer_length = 3};
    EXPECT_THAT(position.check(device), IsSilent());
    position.outer_length = 0;
    EXPECT_THAT(position.check(device), ReportsOnly(vuid::Position_Position_04321, "", "for each vertex"));
    EXPECT_THAT((BuiltInModule{"Geometry", "Layer", "", "int_3", "Output"}.check(device)),
                ReportsOnly(vuid::Layer_Layer_04276));
}

TEST_F(BuiltIns, GetOneMessageWhereTheValidatorCitesAnotherRule) {
    EXPECT_THAT((BuiltInModule{"Vertex", "Position", "", "vec4", "Private"}.check(device)),
                ReportsOnly(vuid::Position_Position_04320));
    EXPECT_THAT((BuiltInModule{"Geometry", "Layer", "", "int", "Private"}.check(device)), Reports({uncited_fault()}));
}

TEST_F(BuiltIns, HaveTheirNumberOfElements) {
    EXPECT_THAT((BuiltInModule{"AnyHitKHR", "HitLSSRadiiNV", "RayTracingLinearSweptSpheresGeometryNV", "float_3"}.check(
                    device)),
                ReportsOnly(vuid::HitLSSRadiiNV_HitLSSRadiiNV_10530));
    BuiltInModule masks{"Vertex", "ViewportMaskPerViewNV", "PerViewAttributesNV", "int_32", "Output"};
    EXPECT_THAT(masks.check(device), IsSilent());
    masks.type = "int_33";
    EXPECT_THAT(masks.check(device), ReportsOnly(vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04415));
}

TEST_F(BuiltIns, OfAmdPassAsGlslangDeclaresThem) {
    EXPECT_THAT(check_stage(device, kFragment, glsl(kFragment, R"(
        #extension GL_AMD_shader_explicit_vertex_parameter : require
        layout(location = 0) out vec4 color;
        void main() {
            color.xy = gl_BaryCoordNoPerspAMD + gl_BaryCoordNoPerspCentroidAMD + gl_BaryCoordNoPerspSampleAMD +
                       gl_BaryCoordSmoothAMD + gl_BaryCoordSmoothCentroidAMD + gl_BaryCoordSmoothSampleAMD;
            color.xyz += gl_BaryCoordPullModelAMD;
        })")),
                IsSilent());
}

TEST_F(BuiltIns, FullyCoveredAfterTheDepthTestNeedsSupport) {
    const auto check_with = [](VkBool32 is_supported, const std::string& layout) {
        const DeviceSetup setup = DeviceSetup::everything().with_properties([=](DeviceProperties& properties) {
            properties.conservative_rasterization_ext.conservativeRasterizationPostDepthCoverage = is_supported;
        });
        return check_stage(
            setup, kFragment,
            glsl(kFragment,
                 "#extension GL_NV_conservative_raster_underestimation : require\n#extension "
                 "GL_ARB_post_depth_coverage : require\n" +
                     layout +
                     "layout(location = 0) out vec4 color; void main() { color = vec4(gl_FragFullyCoveredNV); }"));
    };
    EXPECT_THAT(check_with(VK_FALSE, ""), IsSilent());
    EXPECT_THAT(check_with(VK_TRUE, "layout(post_depth_coverage) in;"), IsSilent());
    EXPECT_THAT(check_with(VK_FALSE, "layout(post_depth_coverage) in;"),
                ReportsOnly(vuid::FullyCoveredEXT_conservativeRasterizationPostDepthCoverage_04235));
}

TEST_F(BuiltIns, NeedTheirModesAndCapabilities) {
    const auto expect_need = [&](const std::string& text, const std::string& need, const std::string& other,
                                 MessageId rule) {
        EXPECT_THAT(device.check(assemble(text)), IsSilent()) << rule.name;
        EXPECT_THAT(device.check(assemble(replaced(text, need, other))), ReportsOnly(rule));
    };
    expect_need(BuiltInModule{"Fragment", "FragDepth", "", "float", "Output"}.text(),
                "OpExecutionMode %main DepthReplacing", "", vuid::FragDepth_FragDepth_04216);
    expect_need(BuiltInModule{"Vertex", "Layer", "ShaderLayer", "int", "Output"}.text(), "ShaderLayer", "Geometry",
                vuid::Layer_Layer_04273);
    expect_need(BuiltInModule{"Vertex", "ViewportIndex", "ShaderViewportIndex", "int", "Output"}.text(),
                "ShaderViewportIndex", "MultiViewport", vuid::ViewportIndex_ViewportIndex_04405);
    expect_need("OpCapability Geometry\n" + BuiltInModule{"Fragment", "PrimitiveId", "RayTracingKHR"}.text(),
                "OpCapability Geometry", "", vuid::PrimitiveId_Fragment_04333);
}

TEST_F(BuiltIns, WorkgroupSizeIsAConstantVector) {
    const std::string valid = compute_text({.decorations = "OpDecorate %size BuiltIn WorkgroupSize",
                                            .declarations = "%one = OpConstant %uint 1  %vector = OpTypeVector %uint 3 "
                                                            " %size = OpConstantComposite %vector %one %one %one",
                                            .body = "%x = OpCompositeExtract %uint %size 0"});
    EXPECT_THAT(device.check(assemble(valid)), IsSilent());
    EXPECT_THAT(device.check(
                    assemble(replaced(replaced(valid, "GLCompute", "Fragment"), "LocalSize 1 1 1", "OriginUpperLeft"))),
                ReportsOnly(vuid::WorkgroupSize_WorkgroupSize_04425));
    EXPECT_THAT(device.check(assemble(replaced(replaced(valid, "%uint 3", "%uint 2"), "%one %one %one", "%one %one"))),
                ReportsOnly(vuid::WorkgroupSize_WorkgroupSize_04427));
    EXPECT_THAT(
        device.check(assemble(BuiltInModule{"GLCompute", "WorkgroupSize", "", "ivec3"}.text())),
        ReportsInPlaceOf(vuid::WorkgroupSize_WorkgroupSize_04426, error(vuid::VkShaderModuleCreateInfo_pCode_08736)));
}

TEST_F(BuiltIns, HeapsAreUniformConstants) {
    const auto check_heap = [&](const std::string& built_in, const std::string& declarations) {
        const Code code =
            assemble(compute_text({.capabilities = R"(OpCapability DescriptorHeapEXT  OpCapability UntypedPointersKHR
                OpExtension "SPV_EXT_descriptor_heap"  OpExtension "SPV_KHR_untyped_pointers")",
                                   .interface = "%heap",
                                   .decorations = "OpDecorate %heap BuiltIn " + built_in,
                                   .declarations = declarations}));
        return check_on(Route::Compute, device, code, {.uses_heap = true});
    };
    const std::string valid =
        "%pointer = OpTypeUntypedPointerKHR UniformConstant  %heap = OpUntypedVariableKHR %pointer UniformConstant";
    const std::string faulty = "%pointer = OpTypePointer Private %uint  %heap = OpVariable %pointer Private";
    EXPECT_THAT(check_heap("SamplerHeapEXT", valid), IsSilent());
    EXPECT_THAT(check_heap("SamplerHeapEXT", faulty), ReportsOnly(vuid::SamplerHeapEXT_SamplerHeapEXT_11239));
    EXPECT_THAT(check_heap("ResourceHeapEXT", valid), IsSilent());
    EXPECT_THAT(check_heap("ResourceHeapEXT", faulty), ReportsOnly(vuid::ResourceHeapEXT_ResourceHeapEXT_11241));
}

TEST_F(BuiltIns, ShadingRateIsMadeOfItsFlags) {
    const Code code = glsl(kVertex, R"(
        #extension GL_EXT_fragment_shading_rate : require
        layout(constant_id = 0) const int rate = 0;
        layout(constant_id = 1) const bool is_set = true;
        void main() { if (is_set) { gl_PrimitiveShadingRateEXT = rate; } })");
    const auto check_rate = [&](uint32_t rate, uint32_t is_set = 1) {
        return check_stage(device, kVertex, code, {.constants = {{0, rate}, {1, is_set}}});
    };
    EXPECT_THAT(check_rate(0x5), IsSilent());
    EXPECT_THAT(check_rate(0xA), IsSilent());
    EXPECT_THAT(check_rate(0x3, 0), IsSilent());
    EXPECT_THAT(check_rate(0x3), ReportsOnly(vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04487));
    EXPECT_THAT(check_rate(0xC), ReportsOnly(vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04488));
    EXPECT_THAT(check_rate(0x10), ReportsOnly(vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04489));
}

TEST_F(BuiltIns, PerViewOutputsAreIndexedByConstants) {
    const auto check_index = [&](const char* built_in, const std::string& element, const char* index) {
        std::string text = BuiltInModule{"Vertex", built_in, "PerViewAttributesNV", element + "_3", "Output"}.text();
        text = replaced(
            text, "%main = ",
            format_text("%to_element = OpTypePointer Output %{0}  %zero = OpConstantNull %{0}  %main = ", element));
        text = replaced(text, "OpReturn",
                        format_text("%sum = OpIAdd %int %c1 %c1  %view = OpAccessChain %to_element %variable {}  "
                                    "OpStore %view %zero  OpReturn",
                                    index));
        return check_stage(device, kVertex, assemble(text));
    };
    EXPECT_THAT(check_index("PositionPerViewNV", "vec4", "%c2"), IsSilent());
    EXPECT_THAT(check_index("PositionPerViewNV", "vec4", "%sum"),
                ReportsOnly(vuid::PositionPerViewNV_PositionPerViewNV_04326));
    EXPECT_THAT(check_index("ViewportMaskPerViewNV", "int", "%c2"), IsSilent());
    EXPECT_THAT(check_index("ViewportMaskPerViewNV", "int", "%sum"),
                ReportsOnly(vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04417));
}

TEST_F(BuiltIns, PerViewOutputsCoverTheViewMask) {
    const auto check_mask = [&](const char* built_in, const char* type, uint32_t view_mask) {
        GraphicsPipeline pipeline(device);
        pipeline.set_stage(kVertex,
                           assemble(BuiltInModule{"Vertex", built_in, "PerViewAttributesNV", type, "Output"}.text()));
        pipeline.rendering.viewMask = view_mask;
        pipeline.dynamic_states = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT};
        pipeline.viewport_state.viewportCount = pipeline.viewport_state.scissorCount = 0;
        return pipeline.check();
    };
    EXPECT_THAT(check_mask("PositionPerViewNV", "vec4_2", 0x3), IsSilent());
    EXPECT_THAT(check_mask("PositionPerViewNV", "vec4_2", 0x4),
                ReportsOnly(vuid::PositionPerViewNV_PositionPerViewNV_04325));
    EXPECT_THAT(check_mask("ViewportMaskPerViewNV", "int_2", 0x3), IsSilent());
    EXPECT_THAT(check_mask("ViewportMaskPerViewNV", "int_2", 0x4),
                ReportsOnly(vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04416));
}

}  // namespace
}  // namespace shadervet::test
