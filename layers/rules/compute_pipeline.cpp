#include "rules/compute_pipeline.h"

#include "rules/implicit.h"
#include "rules/stage.h"

namespace shadervet {
namespace {

using Info = VkComputePipelineCreateInfo;

void stage_is_compute(const Located<Info>& info, const Stage& stage, Findings& findings) {
    // VK_HUAWEI_subpass_shading makes its pipelines with this command too.
    const bool is_subpass_shading = stage.is(VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI) &&
                                    info.chained<VkSubpassShadingPipelineCreateInfoHUAWEI>();
    if (stage.is(~VK_SHADER_STAGE_COMPUTE_BIT) && !is_subpass_shading) {
        findings.error(vuid::VkComputePipelineCreateInfo_stage_00701, stage.bit,
                       "is {}, but must be VK_SHADER_STAGE_COMPUTE_BIT.", *stage.bit);
        findings.mark_unusable(stage.bit);
    }
}

void check_pipeline(const Located<Info>& info, const Context& context, Findings& findings) {
    const auto binaries = info.chained<VkPipelineBinaryInfoKHR>();
    const StageOwner owner{Route::Compute, binaries && (*binaries)->binaryCount != 0};
    check_implicit(info, context, findings, {.shader_code = owner.has_binaries});
    const Stage stage = describe_stage(info.at(&Info::stage), owner, context);
    stage_is_compute(info, stage, findings);
    check_stage(stage, context.device, findings);
}

}  // namespace

void check_call(const Located<call::CreateComputePipelines>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    for (const Located<Info> info : call.each(&call::CreateComputePipelines::pCreateInfos)) {
        check_pipeline(info, context, findings);
    }
}

}  // namespace shadervet
