#include <algorithm>

#include "rules/shader_object/shaders.h"

namespace shadervet::test {
namespace {

class ShaderLink : public testing::Test {
  protected:
    Messages create(const std::vector<VkShaderCreateInfoEXT>& infos) { return check(device_, infos); }

    Messages tessellate(const std::vector<std::string>& control_modes, const std::vector<std::string>& evaluation_modes,
                        VkShaderCreateFlagsEXT flags = kLink) {
        const Code control = assemble(with_modes("TessellationControl", control_modes));
        const Code evaluation = assemble(with_modes("TessellationEvaluation", evaluation_modes));
        std::vector infos = {linked(kEvaluation, evaluation), linked(kControl, control, kEvaluation)};
        infos[0].flags = infos[1].flags = flags;
        return create(infos);
    }

    static std::string with_modes(const std::string& model, const std::vector<std::string>& modes) {
        ComputeParts parts{.capabilities = "OpCapability Tessellation", .modes = ""};
        for (const std::string& mode : modes) {
            parts.modes += "OpExecutionMode %main " + mode + "\n";
        }
        return replaced(compute_text(parts), "GLCompute", model);
    }

    TestDevice device_;
};

TEST_F(ShaderLink, IsAllOrNothing) {
    EXPECT_THAT(create({plain(kVertex), plain(kVertex), plain(kMesh), plain(kFragment)}), IsSilent());
    EXPECT_THAT(create({plain(kVertex, kLink, kFragment), plain(kCompute), plain(kFragment, kLink)}), IsSilent());
    EXPECT_THAT(create({plain(kVertex, kLink, kGeometry), plain(kGeometry, 0, kFragment), plain(kFragment, kLink)}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08402, "[1].flags", "pCreateInfos[0] has it"));
    EXPECT_THAT(create({plain(kTask, kLink, kMesh), plain(kMesh, kLink)}), IsSilent());
    EXPECT_THAT(create({plain(kTask, 0, kMesh), plain(kMesh, kLink)}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08403, "[0].flags"));
    EXPECT_THAT(create({plain(kCompute, kLink), plain(kVertex)}), ReportsOnly(vuid::VkShaderCreateInfoEXT_flags_08412));
}

TEST_F(ShaderLink, HasTheStagesOfOneDraw) {
    const VkShaderCreateInfoEXT mesh_first = plain(kMesh, kLink | kNoTask, kFragment);
    EXPECT_THAT(create({mesh_first, plain(kFragment, kLink)}), IsSilent());
    for (const auto stage : {kVertex, kControl, kEvaluation, kGeometry}) {
        EXPECT_THAT(create({plain(stage, kLink), mesh_first}),
                    ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08404, "[1]", "pCreateInfos[0]"));
    }
    EXPECT_THAT(create({plain(kTask, kLink, kMesh), mesh_first}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08405, "[1].flags"));
    EXPECT_THAT(create({mesh_first, plain(kFragment, kLink), plain(kFragment, kLink)}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08410, "[2].stage", "pCreateInfos[1]"));
}

TEST_F(ShaderLink, NextStageIsTheNextLinkedOneInAnyOrder) {
    std::vector infos = {plain(kVertex, kLink, kControl), plain(kControl, kLink, kEvaluation),
                         plain(kEvaluation, kLink, kGeometry), plain(kGeometry, kLink, kFragment),
                         plain(kFragment, kLink)};
    do {
        EXPECT_THAT(create(infos), IsSilent());
    } while (std::ranges::next_permutation(infos, {}, &VkShaderCreateInfoEXT::stage).found);

    for (const VkShaderStageFlags next : std::vector<VkShaderStageFlags>{0, kFragment, kGeometry | kFragment}) {
        EXPECT_THAT(create({plain(kFragment, kLink), plain(kVertex, kLink, next), plain(kGeometry, kLink, kFragment)}),
                    ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08409, "[1].nextStage", "pCreateInfos[2]"));
    }
    EXPECT_THAT(create({plain(kFragment, kLink), plain(kMesh, kLink), plain(kTask, kLink, kMesh)}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08409, "[1].nextStage"));
}

TEST_F(ShaderLink, AMisnamedStageIsTheOnlyFault) {
    VkShaderCreateInfoEXT misnamed = plain(kGeometry, kLink, kFragment);
    misnamed.stage = VK_SHADER_STAGE_ALL_GRAPHICS;
    EXPECT_THAT(create({plain(kVertex, kLink, kGeometry), misnamed, plain(kFragment, kLink)}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_stage_08418));
}

TEST_F(ShaderLink, HasOneCodeType) {
    const VkShaderCreateInfoEXT vertex = plain(kVertex, kLink, kFragment);
    EXPECT_THAT(create({as_binary(vertex), as_binary(plain(kFragment, kLink)), plain(kCompute)}), IsSilent());
    EXPECT_THAT(create({plain(kVertex), as_binary(plain(kFragment))}), IsSilent());
    EXPECT_THAT(create({vertex, as_binary(plain(kFragment, kLink))}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08411, "[1].codeType"));
}

#ifdef VK_EXT_descriptor_heap
TEST_F(ShaderLink, UsesHeapsInAllStagesOrNone) {
    constexpr VkFlags kHeap = VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT;
    const VkShaderCreateInfoEXT fragment = plain(kFragment, kLink | kHeap);
    EXPECT_THAT(create({plain(kVertex, kLink | kHeap, kFragment), fragment, plain(kCompute)}), IsSilent());
    EXPECT_THAT(create({plain(kVertex), plain(kFragment, kHeap)}), IsSilent());
    EXPECT_THAT(create({plain(kVertex, kLink, kFragment), fragment}),
                ReportsOnly(vuid::vkCreateShadersEXT_flags_11472, "[0].flags", "pCreateInfos[1]"));
}
#endif

TEST_F(ShaderLink, TessellationStagesAgree) {
    const std::vector<std::string> all = {"Triangles", "VertexOrderCw", "SpacingEqual", "OutputVertices 3"};
    const std::vector<std::pair<std::string, MessageId>> changes = {
        {"Quads", vuid::vkCreateShadersEXT_pCreateInfos_08867},
        {"VertexOrderCcw", vuid::vkCreateShadersEXT_pCreateInfos_08868},
        {"SpacingFractionalOdd", vuid::vkCreateShadersEXT_pCreateInfos_08870},
        {"OutputVertices 4", vuid::vkCreateShadersEXT_pCreateInfos_08871},
    };
    EXPECT_THAT(tessellate(all, all), IsSilent());
    for (size_t index = 0; index < all.size(); ++index) {
        std::vector<std::string> other = all;
        other[index] = changes[index].first;
        EXPECT_THAT(tessellate(all, other), ReportsOnly(changes[index].second, "[0]", "states " + other[index]));
        EXPECT_THAT(tessellate(all, other, 0), IsSilent());
    }
}

TEST_F(ShaderLink, OneTessellationStageStatesEachSetting) {
    const std::string size = "OutputVertices 3";
    EXPECT_THAT(tessellate({size, "VertexOrderCw"}, {"Quads", "SpacingEqual"}), IsSilent());
    EXPECT_THAT(tessellate({size, "SpacingEqual"}, {"Isolines", "VertexOrderCw"}), IsSilent());
    EXPECT_THAT(tessellate({size}, {"Quads"}, 0), IsSilent());
    EXPECT_THAT(tessellate({size}, {"Quads", "SpacingEqual"}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_12224, "", "VertexOrderCw or VertexOrderCcw"));
    EXPECT_THAT(tessellate({size, "VertexOrderCw"}, {"Quads"}),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_12225));
    EXPECT_THAT(tessellate({size, "Quads", "SpacingEqual"}, {"VertexOrderCw"}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_codeType_08872, "[0]"));
    EXPECT_THAT(tessellate({}, {size, "Quads"}, 0), ReportsOnly(vuid::VkShaderCreateInfoEXT_codeType_12226, "[1]"));
}

TEST_F(ShaderLink, AModeOfAnotherEntryPointGetsAWarning) {
    const Code code = assemble(R"(
        OpCapability Tessellation
        OpMemoryModel Logical GLSL450
        OpEntryPoint TessellationControl %hull "main"
        OpEntryPoint TessellationEvaluation %domain "main"
        OpExecutionMode %hull OutputVertices 3
        OpExecutionMode %hull Quads
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %hull = OpFunction %void None %function
        %hull_start = OpLabel
        OpReturn
        OpFunctionEnd
        %domain = OpFunction %void None %function
        %domain_start = OpLabel
        OpReturn
        OpFunctionEnd)");
    EXPECT_THAT(create({shader_object_info(kControl, code)}), IsSilent());
    EXPECT_THAT(create({shader_object_info(kEvaluation, code)}),
                WarnsOnly(vuid::VkShaderCreateInfoEXT_codeType_08872, "", "another entry point"));
}

TEST_F(ShaderLink, PointModeInTheControlStageAloneGetsAWarning) {
    const std::vector<std::string> evaluation = {"Quads", "VertexOrderCw", "SpacingEqual"};
    const std::vector<std::string> with_points = {"Quads", "VertexOrderCw", "SpacingEqual", "PointMode"};
    const std::vector<std::string> control = {"OutputVertices 3", "PointMode"};
    EXPECT_THAT(tessellate(control, with_points), IsSilent());
    EXPECT_THAT(tessellate({"OutputVertices 3"}, with_points), IsSilent());
    EXPECT_THAT(tessellate(control, evaluation, 0), IsSilent());
    EXPECT_THAT(tessellate(control, evaluation),
                WarnsOnly(vuid::vkCreateShadersEXT_pCreateInfos_08869, "[0]", "older drivers may rely on it"));
}

TEST_F(ShaderLink, MismatchedInterfacesGetWarnings) {
    const Code vertex = glsl(kVertex, "layout(location = 0) out vec2 uv; void main() { uv = vec2(0); }");
    const auto feed = [&](const std::string& input, VkShaderCreateFlagsEXT flags = kLink) {
        const Code fragment =
            glsl(kFragment, input + " uv; layout(location = 0) out float color; void main() { color = uv.x; }");
        std::vector infos = {linked(kFragment, fragment), linked(kVertex, vertex, kFragment)};
        infos[0].flags = infos[1].flags = flags;
        return create(infos);
    };
    EXPECT_THAT(feed("layout(location = 0) in vec2"), IsSilent());
    EXPECT_THAT(feed("layout(location = 1) in vec2", 0), IsSilent());
    EXPECT_THAT(feed("layout(location = 1) in vec2"), WarnsOnly(vuid::RuntimeSpirv_OpEntryPoint_08743, "[0]", "uv"));
    EXPECT_THAT(feed("layout(location = 0) flat in ivec2"), WarnsOnly(vuid::RuntimeSpirv_OpEntryPoint_07754, "[0]"));
}

TEST_F(ShaderLink, AMeshShadersPayloadMayComeFromOutsideTheLink) {
    const Code mesh = glsl(kMesh, R"(
        #extension GL_EXT_mesh_shader : require
        layout(triangles, max_vertices = 3, max_primitives = 1) out;
        taskPayloadSharedEXT uint count;
        void main() { SetMeshOutputsEXT(count, 0); })");
    EXPECT_THAT(create({linked(kMesh, mesh, kFragment), plain(kFragment, kLink)}), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
