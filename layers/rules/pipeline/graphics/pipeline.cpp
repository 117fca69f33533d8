// vkCreateGraphicsPipelines: resolves each create info and runs the graphics topics on it.
#include "model/pipeline/graphics/library.h"
#include "rules/check_stage.h"
#include "rules/interface/linking.h"
#include "rules/pipeline/batch.h"
#include "rules/pipeline/commands.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

void check_interfaces(const GraphicsCheck& check) {
    std::vector<LinkedStage> linked;
    const auto add = [&](Subsets one, VkShaderStageFlags bits) {
        const GraphicsState* state = check.creation.state_of(one);
        if (state == nullptr) {
            return;
        }
        const void* library = state->library ? &check.creation.libraries[*state->library] : nullptr;
        for (const GraphicsStage& stage : state->stages) {
            if (stage.is(bits)) {
                linked.push_back({&stage, stage.path, library});
            }
        }
    };
    add(subset::kPreRasterization, kPreRasterizationStages);
    add(subset::kFragmentShader, VK_SHADER_STAGE_FRAGMENT_BIT);
    check_linked_interfaces(linked, Severity::Error, check.device, check.findings);
}

Pipeline check_pipeline(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                        const Context& context, Findings& findings) {
    const GraphicsCreation creation = GraphicsCreation::of(info, common, context);
    const GraphicsCheck check{creation, context, findings};
    const size_t mark = findings.size();
    check_live_structs(check);
    check_graphics_state(check);
    const auto found = findings.since(mark);
    const bool is_valid = std::ranges::find(found, Severity::Error, &Finding::severity) == found.end();
    check_shader_groups(check, is_valid);
    Pipeline pipeline = describe_pipeline(common, creation.stages);
    pipeline.graphics_library = GraphicsLibrary::of(creation, context.device.limits());
    return pipeline;
}

}  // namespace

void check_graphics_state(const GraphicsCheck& check) {
    check_required_state(check);
    check_pipeline_stages(check.creation.stages, check.creation.common, check.context, check.findings);
    check_stage_combination(check);
    check_interfaces(check);
    check_primitives(check);
    check_viewport_choice(check);
    check_transform_feedback(check);
    check_mesh_nodes(check);
    check_library_subsets(check);
    check_library_agreement(check);
    check_library_layouts(check);
    check_fixed_function_state(check);
    check_attachments(check);
}

Pipelines check_call(const Located<call::CreateGraphicsPipelines>& call, const Context& context, Findings& findings) {
    return check_batch(call, Route::Graphics, check_pipeline, context, findings);
}

}  // namespace shadervet
