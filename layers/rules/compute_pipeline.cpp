#include "rules/pipeline.h"
#include "rules/pipeline_batch.h"
#include "rules/stage.h"

namespace shadervet {
namespace {

using Info = VkComputePipelineCreateInfo;

void stage_is_compute(const Located<Info>& info, const Stage& stage, Findings& findings) {
    // VK_HUAWEI_subpass_shading makes its pipelines with this command too.
    const bool is_subpass_shading = stage.is(VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI) &&
                                    info.chained<VkSubpassShadingPipelineCreateInfoHUAWEI>();
    if (stage.is(~VK_SHADER_STAGE_COMPUTE_BIT) && !is_subpass_shading) {
        findings.error(vuid::VkComputePipelineCreateInfo_stage_00701, stage.bit_path,
                       "is {}, but must be VK_SHADER_STAGE_COMPUTE_BIT.", stage.bit);
        findings.mark_unusable(stage.bit_path);
    }
}

Pipeline check_pipeline(const Located<Info>& info, const PipelineCreation& creation, const Context& context,
                        Findings& findings) {
    check_implicit(info, context, findings, {.shader_code = creation.has_binaries()});
    const Stage stage = describe_stage(info.at(&Info::stage), creation.as_owner(), context);
    stage_is_compute(info, stage, findings);
    check_pipeline_stages(std::span(&stage, 1), creation, context, findings);
    return {creation.route, creation.flags};
}

}  // namespace

Pipelines check_call(const Located<call::CreateComputePipelines>& call, const Context& context, Findings& findings) {
    return check_batch(call, Route::Compute, check_pipeline, context, findings);
}

}  // namespace shadervet
