// Which stages a graphics pipeline may combine, and which state subset each needs.
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

void stages_are_in_place(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    const bool has_pre_rasterization = own.defines(subset::kPreRasterization);
    for (size_t index = 0; index < check.creation.stages.size(); ++index) {
        const Stage& stage = check.creation.stages[index];
        if (stage.is(VK_SHADER_STAGE_FRAGMENT_BIT) && (own.declared & subset::kFragmentShader) == 0) {
            check.findings.error(
                vuid::VkGraphicsPipelineCreateInfo_pStages_06894, stage.bit_path,
                "is {}, but the library's flags lack VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT.", stage.bit);
        } else if (stage.is(VK_SHADER_STAGE_FRAGMENT_BIT) && own.discards()) {
            check.findings
                .error(vuid::VkGraphicsPipelineCreateInfo_pStages_06894, stage.bit_path,
                       "is {}, but rasterizerDiscardEnable is VK_TRUE, so the pipeline has no fragment shader state.",
                       stage.bit)
                .hint("leave the stage out, or set VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE.");
        } else if (stage.is(kPreRasterizationStages) && !has_pre_rasterization) {
            check.findings.error(
                vuid::VkGraphicsPipelineCreateInfo_pStages_06895, stage.bit_path,
                "is {}, but the library's flags lack VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT.",
                stage.bit);
        } else if (stage.is(~(kPreRasterizationStages | VK_SHADER_STAGE_FRAGMENT_BIT)) && has_pre_rasterization) {
            check.findings.error(vuid::VkGraphicsPipelineCreateInfo_pStages_06896, stage.bit_path,
                                 "is {}, which is not a stage of a graphics pipeline.", stage.bit);
        } else if (const GraphicsStage* first = own.stage(stage.bit);
                   first != nullptr && first->bit == stage.bit && first->index != index) {
            check.findings.error(vuid::VkGraphicsPipelineCreateInfo_stage_06897, stage.bit_path,
                                 "is {}, and so is that of pStages[{}].", stage.bit, first->index);
        }
    }
}

void stages_form_a_pipeline(const GraphicsState& own, Findings& findings) {
    const FieldPath path = own.info.at(&VkGraphicsPipelineCreateInfo::pStages);
    const GraphicsStage* primitive = own.stage(kPrimitiveStages);
    const GraphicsStage* mesh = own.stage(kMeshPipelineStages);
    if (primitive != nullptr && mesh != nullptr) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_pStages_02095, path,
                       "has both a {} shader and a {} shader, which belong to different kinds of pipeline.",
                       primitive->label.stage, mesh->label.stage);
        return;
    }
    if (!own.has_stage(VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_MESH_BIT_EXT)) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_stage_02096, path, "has neither a vertex nor a mesh shader.");
    }
    const bool has_control = own.has_stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    const bool has_evaluation = own.has_stage(VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT);
    if (has_control && !has_evaluation) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_pStages_00729, path,
                       "has a tessellation control shader, but no tessellation evaluation shader.");
    } else if (has_evaluation && !has_control) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_pStages_00730, path,
                       "has a tessellation evaluation shader, but no tessellation control shader.");
    }
}

void task_and_mesh_shaders_fit(const GraphicsState& own, Findings& findings) {
    const GraphicsStage* task = own.stage(VK_SHADER_STAGE_TASK_BIT_EXT);
    const GraphicsStage* mesh = own.stage(VK_SHADER_STAGE_MESH_BIT_EXT);
    if (task == nullptr || mesh == nullptr || !mesh->shader) {
        return;
    }
    const spv::ExecutionModel model = mesh->shader->model();
    if (task->shader &&
        (task->shader->model() == spv::ExecutionModel::TaskNV) != (model == spv::ExecutionModel::MeshNV)) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_TaskNV_07063, mesh->path,
                   "has the {} execution model, but the task shader in pStages[{}] has {}.", model, task->index,
                   task->shader->model())
            .shader = mesh->label;
    }
    if (const auto* item =
            mesh->shader->fact<spirv::Interface>().built_in(spv::BuiltIn::DrawIndex, spv::StorageClass::Input)) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pStages_09631, mesh->path,
                   "declares DrawIndex, but pStages[{}] is a task shader.", task->index)
            .hint("read DrawIndex in the task shader, and pass it on in the payload.")
            .note(variable_note(*mesh->shader, item->variable))
            .shader = mesh->label;
    }
}

}  // namespace

void check_stage_combination(const GraphicsCheck& check) {
    stages_are_in_place(check);
    // A stage with an invalid bit may be the one that seems to be missing, so the combination is then not checked.
    const bool are_all_named = std::ranges::all_of(check.creation.stages, [&](const Stage& stage) {
        return stage.is(kPreRasterizationStages | VK_SHADER_STAGE_FRAGMENT_BIT) &&
               !check.findings.is_unusable(stage.bit_path);
    });
    if (check.own.defines(subset::kPreRasterization) && !check.creation.stages.empty() && are_all_named) {
        stages_form_a_pipeline(check.own, check.findings);
    }
    task_and_mesh_shaders_fit(check.own, check.findings);
}

}  // namespace shadervet
