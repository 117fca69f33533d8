#include "rules/pipeline.h"
#include "rules/pipeline_batch.h"
#include "rules/stage.h"

namespace shadervet {
namespace {

template <class Info>
Pipeline check_pipeline(const Located<Info>& info, const PipelineCreation& creation, const Context& context,
                        Findings& findings) {
    check_implicit(info, context, findings, {.shader_code = creation.has_binaries()});
    std::vector<Stage> stages;
    for (const auto stage : info.each(&Info::pStages)) {
        stages.push_back(describe_stage(stage, creation.as_owner(), context));
    }
    check_pipeline_stages(stages, creation, context, findings);
    return {creation.route, creation.flags};
}

}  // namespace

Pipelines check_call(const Located<call::CreateRayTracingPipelinesKHR>& call, const Context& context,
                     Findings& findings) {
    return check_batch(call, Route::RayTracing, check_pipeline<VkRayTracingPipelineCreateInfoKHR>, context, findings);
}

Pipelines check_call(const Located<call::CreateRayTracingPipelinesNV>& call, const Context& context,
                     Findings& findings) {
    return check_batch(call, Route::RayTracingNV, check_pipeline<VkRayTracingPipelineCreateInfoNV>, context, findings);
}

}  // namespace shadervet
