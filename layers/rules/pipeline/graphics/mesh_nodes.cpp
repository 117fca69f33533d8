// Graphics pipelines as nodes of an execution graph (VK_AMDX_shader_enqueue).
#include "rules/common/wording.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

constexpr const char* kExecutionGraphName = "VK_PIPELINE_CREATE_2_EXECUTION_GRAPH_BIT_AMDX";

void enqueueing_stage_is_in_a_node(const GraphicsCheck& check, const GraphicsStage& stage) {
    const auto report = [&](MessageId rule, const std::string& obstacle) {
        check.findings.error(rule, stage.path, "declares the ShaderEnqueueAMDX capability, but {}.", obstacle).shader =
            stage.label;
    };
    if (!check.device.has(Feature::shaderMeshEnqueue)) {
        report(vuid::VkGraphicsPipelineCreateInfo_shaderMeshEnqueue_10187,
               not_enabled(Feature::shaderMeshEnqueue, check.device));
    }
    if (!check.creation.is_library()) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_10188, "the flags lack VK_PIPELINE_CREATE_LIBRARY_BIT_KHR");
    }
    if (!check.creation.common.has(kExecutionGraphFlag)) {
        report(vuid::VkGraphicsPipelineCreateInfo_pStages_10189, format_text("the flags lack {}", kExecutionGraphName));
    }
}

}  // namespace

void check_mesh_nodes(const GraphicsCheck& check) {
    // Only a mesh shader may declare the capability. The shader rules report it in any other stage.
    const GraphicsStage* mesh = check.own.stage(VK_SHADER_STAGE_MESH_BIT_EXT);
    if (mesh != nullptr && mesh->shader &&
        mesh->shader->module().preamble().declares(spv::Capability::ShaderEnqueueAMDX)) {
        enqueueing_stage_is_in_a_node(check, *mesh);
    }
    if (!check.creation.common.has(kExecutionGraphFlag)) {
        return;
    }
    if (const GraphicsStage* stage = check.own.stage(VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TASK_BIT_EXT)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_10190, stage->path,
                             "is a {} shader, but the flags hold {}.", stage->label.stage, kExecutionGraphName);
    }
}

}  // namespace shadervet
