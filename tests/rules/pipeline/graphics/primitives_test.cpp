#include "rules/pipeline/graphics/setups.h"
#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

using Modes = std::vector<std::string>;

void set_tessellation(GraphicsPipeline& pipeline, const Modes& control, const Modes& evaluation) {
    pipeline.set_stage(kControl, empty_shader("OpCapability Tessellation", "TessellationControl", control));
    pipeline.set_stage(kEvaluation, empty_shader("OpCapability Tessellation", "TessellationEvaluation", evaluation));
}

void set_geometry(GraphicsPipeline& pipeline, const std::string& input) {
    pipeline.set_stage(kGeometry, empty_shader("OpCapability Geometry", "Geometry",
                                               {input, "Invocations 1", "OutputTriangleStrip", "OutputVertices 3"}));
}

TEST(Tessellation, ModesAreGivenOnceOrAlike) {
    TestDevice device;
    const auto check_modes = [&](const Modes& control, const Modes& evaluation) {
        return check_changed(device, [&](auto& pipeline) { set_tessellation(pipeline, control, evaluation); });
    };
    EXPECT_THAT(check_modes({"Quads"}, {"OutputVertices 4"}), IsSilent());
    EXPECT_THAT(check_modes({"Quads", "OutputVertices 4"}, {"Quads", "OutputVertices 4"}), IsSilent());
    EXPECT_THAT(check_modes({"OutputVertices 4"}, {}), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00732));
    EXPECT_THAT(check_modes({"Isolines", "OutputVertices 4"}, {"Quads"}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00733, "", "Quads, but"));
    EXPECT_THAT(check_modes({}, {"Quads"}), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00734));
    EXPECT_THAT(check_modes({"OutputVertices 3"}, {"Quads", "OutputVertices 4"}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00735, "", "as 4, but"));
}

TEST(Tessellation, GeometryShaderTakesWhatItGives) {
    TestDevice device;
    const std::vector<std::pair<Modes, std::string>> fitting = {{{"Quads"}, "Triangles"},
                                                                {{"Triangles"}, "Triangles"},
                                                                {{"Isolines"}, "InputLines"},
                                                                {{"Isolines", "PointMode"}, "InputPoints"}};
    for (const auto& [modes, needed] : fitting) {
        for (const char* input : {"InputPoints", "InputLines", "Triangles", "InputTrianglesAdjacency"}) {
            GraphicsPipeline pipeline(device);
            set_tessellation(pipeline, {"OutputVertices 3"}, modes);
            set_geometry(pipeline, input);
            EXPECT_THAT(pipeline.check(),
                        input == needed ? IsSilent() : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00739));
        }
    }
}

TEST(Topology, PatchesGoWithTessellation) {
    for (const VkBool32 is_unrestricted : {VK_FALSE, VK_TRUE}) {
        TestDevice device(with_unrestricted_topology(is_unrestricted));
        for (const bool is_dynamic : {false, true}) {
            const auto reports = [&](MessageId rule) {
                return is_dynamic && is_unrestricted ? IsSilent() : ReportsOnly(rule, "pInputAssemblyState->topology");
            };
            GraphicsPipeline pipeline(device);
            pipeline.dynamic_states.resize(is_dynamic ? 1 : 0, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY);
            pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
            EXPECT_THAT(pipeline.check(), reports(vuid::VkGraphicsPipelineCreateInfo_topology_08889));
            set_plain(pipeline, kControl);
            EXPECT_THAT(pipeline.check(), IsSilent());
            pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
            EXPECT_THAT(pipeline.check(), reports(vuid::VkGraphicsPipelineCreateInfo_pStages_08888));
        }
    }
}

TEST(Topology, IsJudgedOnlyWhereTheSubsetsFirstMeet) {
    TestDevice device;
    VkPipeline triangles = library_of(device, kVertexInput);
    VkPipeline tessellated =
        library_of(device, kPreRasterization, [](auto& pipeline) { set_plain(pipeline, kControl); });
    VkPipeline fragment = library_of(device, kFragmentShader | kFragmentOutput);
    EXPECT_THAT(device.take(), IsSilent());

    Link front(device, {tessellated, triangles});
    front.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    VkPipeline joined = front.create();
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_08888,
                                           "pLibraries[1].pInputAssemblyState->topology"));
    EXPECT_THAT(Link(device, {joined, fragment}).check(), IsSilent());
}

TEST(Topology, SuitsTheGeometryShader) {
    const std::vector<std::pair<VkPrimitiveTopology, std::string>> fitting = {
        {VK_PRIMITIVE_TOPOLOGY_POINT_LIST, "InputPoints"},
        {VK_PRIMITIVE_TOPOLOGY_LINE_STRIP, "InputLines"},
        {VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY, "InputLinesAdjacency"},
        {VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, "Triangles"},
        {VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY, "InputTrianglesAdjacency"}};
    TestDevice device(with_unrestricted_topology(VK_FALSE));
    GraphicsPipeline pipeline(device);
    for (const auto& [needed, input] : fitting) {
        set_geometry(pipeline, input);
        for (const auto& given : fitting) {
            pipeline.input_assembly.topology = given.first;
            EXPECT_THAT(pipeline.check(), given.first == needed
                                              ? IsSilent()
                                              : ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00738));
        }
    }
    // Only the class of a dynamic topology is fixed.
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY};
    pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00738));
}

Messages check_points(const DeviceSetup& setup, VkShaderStageFlagBits stage, bool writes_size) {
    const std::string size = writes_size ? "gl_PointSize = 1;" : "";
    TestDevice device(setup);
    GraphicsPipeline pipeline(device);
    if (stage == kVertex) {
        pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
        set_glsl(pipeline, stage, "void main() { gl_Position = vec4(0);" + size + "}");
    } else if (stage == kEvaluation) {
        set_glsl(pipeline, stage,
                 "layout(triangles, point_mode) in; void main() { gl_Position = vec4(0);" + size + "}");
    } else {
        set_glsl(pipeline, stage,
                 "layout(triangles) in; layout(points, max_vertices = 1) out; void main() { gl_Position = vec4(0);" +
                     size + "EmitVertex(); }");
    }
    device.take();  // The module's capability may need the feature too.
    return pipeline.check();
}

TEST(PointSize, IsWrittenWithoutMaintenance5) {
    const DeviceSetup older = DeviceSetup::everything().without(Feature::maintenance5);
    for (const auto& [stage, rule] :
         {std::pair(kVertex, vuid::VkGraphicsPipelineCreateInfo_topology_08773),
          std::pair(kEvaluation, vuid::VkGraphicsPipelineCreateInfo_TessellationEvaluation_07723),
          std::pair(kGeometry, vuid::VkGraphicsPipelineCreateInfo_shaderTessellationAndGeometryPointSize_08776)}) {
        EXPECT_THAT(check_points(older, stage, true), IsSilent());
        EXPECT_THAT(check_points(older, stage, false), ReportsOnly(rule, "", "maintenance5"));
        EXPECT_THAT(check_points(DeviceSetup::everything(), stage, false), IsSilent());
    }
}

TEST(PointSize, IsNotWrittenByLaterStagesWithoutTheirFeature) {
    const DeviceSetup setup = DeviceSetup::everything()
                                  .without(Feature::maintenance5)
                                  .without(Feature::shaderTessellationAndGeometryPointSize);
    for (const auto& [stage, rule] :
         {std::pair(kEvaluation, vuid::VkGraphicsPipelineCreateInfo_TessellationEvaluation_07724),
          std::pair(kGeometry, vuid::VkGraphicsPipelineCreateInfo_Geometry_07726)}) {
        EXPECT_THAT(check_points(setup, stage, false), IsSilent());
        EXPECT_THAT(check_points(setup, stage, true), ReportsOnly(rule));
    }
}

TEST(Viewports, AllStagesChooseThemInOneWay) {
    TestDevice device;
    const auto check_choices = [&](const std::string& vertex, const std::string& geometry) {
        const std::string extension = "#extension GL_NV_viewport_array2 : require\n";
        GraphicsPipeline pipeline(device);
        set_glsl(pipeline, kVertex, extension + "void main() { " + vertex + " = 1; }");
        set_glsl(pipeline, kGeometry,
                 extension + "layout(triangles) in; layout(line_strip, max_vertices = 2) out; void main() { " +
                     geometry + " = 1; EmitVertex(); }");
        return pipeline.check();
    };
    const std::string index = "gl_ViewportIndex";
    const std::string mask = "gl_ViewportMask[0]";
    EXPECT_THAT(check_choices(index, index), IsSilent());
    EXPECT_THAT(check_choices(mask, mask), IsSilent());
    EXPECT_THAT(check_choices(index, mask), ReportsOnly(vuid::StandaloneSpirv_ViewportMaskNV_04674));
    EXPECT_THAT(check_choices(mask, index), ReportsOnly(vuid::StandaloneSpirv_ViewportMaskNV_04674));
}

TEST(PrimitiveId, ComesFromTheGeometryOrMeshShader) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    set_glsl(pipeline, kFragment, "layout(location = 0) out vec4 c; void main() { c = vec4(gl_PrimitiveID); }");
    EXPECT_THAT(pipeline.check(), IsSilent());
    set_plain(pipeline, kGeometry);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00740));
    set_glsl(pipeline, kGeometry,
             "layout(triangles) in; layout(points, max_vertices = 1) out;"
             "void main() { gl_PrimitiveID = 1; EmitVertex(); }");
    EXPECT_THAT(pipeline.check(), IsSilent());

    pipeline.remove_stage(kGeometry);
    set_plain(pipeline, kMesh);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_PrimitiveId_06264));
    set_glsl(pipeline, kMesh,
             "#extension GL_EXT_mesh_shader : require\nlayout(triangles, max_vertices = 3, max_primitives = 1) out;"
             "void main() { SetMeshOutputsEXT(3, 1); gl_MeshPrimitivesEXT[0].gl_PrimitiveID = 1; }");
    EXPECT_THAT(pipeline.check(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
