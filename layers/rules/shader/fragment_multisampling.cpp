// A fragment shader against the multisample state and the subpass.
#include "rules/shader/fragment_multisampling.h"

#include "rules/common/wording.h"
#include "spirv/analysis/control_flow/unconditional_code.h"

namespace shadervet {

void check_tile_image_reads(const GraphicsStage& stage, const GraphicsState& with_multisample, Findings& findings) {
    const spirv::Shader& shader = *stage.shader;
    const std::vector<spirv::Instruction> reads = shader.all(
        {spv::Op::OpColorAttachmentReadEXT, spv::Op::OpDepthAttachmentReadEXT, spv::Op::OpStencilAttachmentReadEXT});
    if (reads.empty()) {
        return;
    }
    const Located<VkPipelineMultisampleStateCreateInfo>& state = *with_multisample.multisample;
    // When the shader itself enables sample shading, the rate is 1 and minSampleShading is ignored.
    if (!enables_sample_shading(shader)) {
        if (!state->sampleShadingEnable) {
            return;
        }
        if (state->minSampleShading != 1) {
            point_at(findings.error(
                         vuid::RuntimeSpirv_minSampleShading_08732,
                         state.at(&VkPipelineMultisampleStateCreateInfo::minSampleShading),
                         "is {}, but must be 1.0 since the shader reads a tile image with sample shading enabled.",
                         state->minSampleShading),
                     shader, reads.front());
            return;
        }
    }
    const VkSampleCountFlagBits samples = with_multisample.rasterization_samples().value_or(VK_SAMPLE_COUNT_1_BIT);
    for (const spirv::Instruction read : reads) {
        const auto sample = shader.constants().integer(read.sample());
        // This is a warning because the sample mask or the geometry may leave that sample the only one covered.
        if (sample && samples != VK_SAMPLE_COUNT_1_BIT && shader.fact<spirv::UnconditionalCode>().contains(read)) {
            point_at(findings.warning(vuid::RuntimeSpirv_minSampleShading_08731, stage.path,
                                      "runs once for each sample of {}, but always reads sample {} of a tile image.",
                                      samples, *sample),
                     shader, read)
                .hint("read the invocation's own sample, gl_SampleID.");
            return;
        }
    }
}

void check_fragment_region(const GraphicsStage& stage, const GraphicsState& state, Findings& findings) {
    const Subpass* subpass = state.attachments.subpass;
    if (subpass == nullptr || (subpass->flags & VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_QCOM) == 0) {
        return;
    }
    if (std::ranges::any_of(stage.shader->all(spv::Op::OpCapability), [](spirv::Instruction declared) {
            return declared.capability() == spv::Capability::SampleRateShading;
        })) {
        findings.error(vuid::RuntimeSpirv_SampleRateShading_06378, stage.path,
                       "declares the SampleRateShading capability, but subpass {} has "
                       "VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_EXT.",
                       state.info->subpass);
    }
}

}  // namespace shadervet
