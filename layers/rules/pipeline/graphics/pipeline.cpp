#include "model/pipeline/graphics/library.h"
#include "rules/check_stage.h"
#include "rules/interface/linking.h"
#include "rules/pipeline/batch.h"
#include "rules/pipeline/commands.h"
#include "rules/pipeline/graphics/rules.h"

namespace shadervet {
namespace {

void check_interfaces(const GraphicsCreation& creation, const DeviceDescription& device, Findings& findings) {
    std::vector<LinkedStage> linked;
    const auto add = [&](Subsets one, VkShaderStageFlags bits) {
        const GraphicsState* state = creation.state_of(one);
        if (state == nullptr) {
            return;
        }
        const void* library = state->library ? &creation.libraries[*state->library] : nullptr;
        for (const GraphicsStage& stage : state->stages) {
            if (stage.is(bits)) {
                linked.push_back({&stage, stage.path, library});
            }
        }
    };
    add(subset::kPreRasterization, kPreRasterizationStages);
    add(subset::kFragmentShader, VK_SHADER_STAGE_FRAGMENT_BIT);
    check_linked_interfaces(linked, Severity::Error, device, findings);
}

Pipeline check_pipeline(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& common,
                        const Context& context, Findings& findings) {
    const GraphicsCreation creation = GraphicsCreation::of(info, common, context);
    const size_t mark = findings.size();
    check_live_structs(creation, context, findings);
    check_graphics_state(creation, context, findings);
    const auto found = findings.since(mark);
    const bool is_valid = std::ranges::find(found, Severity::Error, &Finding::severity) == found.end();
    check_shader_groups(creation, is_valid, context, findings);
    return {.route = common.route,
            .flags = common.flags,
            .graphics_library = GraphicsLibrary::of(creation, context.device.limits()),
            .has_live_stages = !creation.stages.empty()};
}

}  // namespace

void check_graphics_state(const GraphicsCreation& creation, const Context& context, Findings& findings) {
    check_required_state(creation, context, findings);
    check_pipeline_stages(creation.stages, creation.common, context, findings);
    check_stage_combination(creation, context, findings);
    check_interfaces(creation, context.device, findings);
    check_primitives(creation, context, findings);
    check_transform_feedback(creation, context, findings);
    check_mesh_nodes(creation, context, findings);
    check_library_subsets(creation, context, findings);
    check_library_agreement(creation, context, findings);
    check_library_layouts(creation, context, findings);
    check_fixed_function_state(creation, context, findings);
    check_attachments(creation, context, findings);
}

Pipelines check_call(const Located<call::CreateGraphicsPipelines>& call, const Context& context, Findings& findings) {
    return check_batch(call, Route::Graphics, check_pipeline, context, findings);
}

}  // namespace shadervet
