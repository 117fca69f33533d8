#include "rules/interface/linking.h"
#include "rules/pipeline.h"
#include "rules/pipeline_batch.h"
#include "rules/stage.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

bool has_live_stages(const Located<Info>& info, const PipelineCreation& creation) {
    if (const auto subsets = info.chained<VkGraphicsPipelineLibraryCreateInfoEXT>()) {
        return ((*subsets)->flags & (VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
                                     VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT)) != 0;
    }
    const auto libraries = info.chained<VkPipelineLibraryCreateInfoKHR>();
    return !creation.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) && (!libraries || (*libraries)->libraryCount == 0);
}

Pipeline check_pipeline(const Located<Info>& info, const PipelineCreation& creation, const Context& context,
                        Findings& findings) {
    const Ignored ignored{.shader_code = creation.has_binaries()};
    check_implicit(info, context, findings, ignored);
    std::vector<Stage> stages;
    if (has_live_stages(info, creation)) {
        for (const auto stage : info.each(&Info::pStages)) {
            check_implicit(stage, context, findings, ignored);
            stages.push_back(describe_stage(stage, creation.as_owner(), context));
        }
    }
    check_pipeline_stages(stages, creation, context, findings);
    std::vector<LinkedStage> linked;
    for (const Stage& stage : stages) {
        linked.push_back({&stage, stage.path});
    }
    check_linked_interfaces(linked, Severity::Error, context.device, findings);
    return {creation.route, creation.flags};
}

}  // namespace

Pipelines check_call(const Located<call::CreateGraphicsPipelines>& call, const Context& context, Findings& findings) {
    return check_batch(call, Route::Graphics, check_pipeline, context, findings);
}

}  // namespace shadervet
