#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

Messages check_stages(TestDevice& device, const std::vector<VkShaderStageFlagBits>& stages,
                      VkGraphicsPipelineLibraryFlagsEXT subsets = 0) {
    GraphicsPipeline pipeline(device);
    if (subsets != 0) {
        pipeline.make_library(subsets);
    }
    pipeline.stages = {};
    for (const VkShaderStageFlagBits stage : stages) {
        pipeline.stages.push_back(stage_info(device, stage, plain_shader(stage)));
        if (stage == kControl || stage == kEvaluation) {
            pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
        }
    }
    return pipeline.check();
}

TEST(StageCombination, FormsOneKindOfPipeline) {
    TestDevice device;
    EXPECT_THAT(check_stages(device, {kFragment, kGeometry, kEvaluation, kControl, kVertex}), IsSilent());
    EXPECT_THAT(check_stages(device, {kTask, kMesh, kFragment}), IsSilent());
    EXPECT_THAT(check_stages(device, {kFragment}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stage_02096, "pStages"));
    EXPECT_THAT(check_stages(device, {kTask, kFragment}), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stage_02096));
    EXPECT_THAT(check_stages(device, {kVertex, kMesh, kFragment}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_02095));
    EXPECT_THAT(check_stages(device, {kVertex, kControl, kFragment}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00729));
    EXPECT_THAT(check_stages(device, {kVertex, kEvaluation, kFragment}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_00730));
    EXPECT_THAT(check_stages(device, {kVertex, kFragment, kVertex}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_stage_06897, "pStages[2].stage", "pStages[0]"));
    EXPECT_THAT(check_stages(device, {VK_SHADER_STAGE_COMPUTE_BIT, kFragment}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_06896, "pStages[0].stage"));
}

TEST(StageCombination, StagesBelongToTheLibrarysSubsets) {
    TestDevice device;
    EXPECT_THAT(check_stages(device, {kVertex, kFragment}, kPreRasterization | kFragmentShader), IsSilent());
    EXPECT_THAT(check_stages(device, {kVertex, kFragment}, kPreRasterization),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_06894, "pStages[1].stage"));
    EXPECT_THAT(check_stages(device, {kVertex, kFragment}, kFragmentShader),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_06895, "pStages[0].stage"));
}

TEST(StageCombination, StaticRasterizerDiscardHasNoFragmentShader) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_06894, "", "rasterizerDiscardEnable"));
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE};
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(StageCombination, MisnamedStageIsNotAlsoMissing) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    pipeline.stages[0].stage = VK_SHADER_STAGE_ALL_GRAPHICS;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_00706));
}

TEST(StageCombination, TaskAndMeshShadersAreOfOneExtension) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    set_glsl(pipeline, kTask, "#extension GL_NV_mesh_shader : require\nvoid main() { gl_TaskCountNV = 1; }");
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_TaskNV_07063, "", "MeshEXT"));
    set_glsl(pipeline, kMesh,
             "#extension GL_NV_mesh_shader : require\n"
             "layout(triangles, max_vertices = 3, max_primitives = 1) out; void main() {}");
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(StageCombination, MeshShaderHasDrawIndexOnlyWithoutATaskShader) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    set_glsl(pipeline, kMesh,
             "#extension GL_EXT_mesh_shader : require\nlayout(triangles, max_vertices = 3, max_primitives = 1) out;"
             "void main() { SetMeshOutputsEXT(gl_DrawID & 3, 0); }");
    EXPECT_THAT(pipeline.check(), IsSilent());
    set_plain(pipeline, kTask);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pStages_09631));
}

}  // namespace
}  // namespace shadervet::test
