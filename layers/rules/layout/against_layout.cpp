#include "rules/layout/against_layout.h"

#include "rules/check_stage.h"
#include "rules/common/clean_record.h"
#include "rules/common/route_vuids.h"
#include "rules/layout/descriptor_bindings.h"
#include "rules/layout/descriptor_limits.h"
#include "rules/layout/heaps/heap_rules.h"
#include "rules/layout/push_constants.h"
#include "rules/stage_rules.h"

namespace shadervet {
namespace {

constexpr RouteVuid kStageResources{
    {vuid::VkComputePipelineCreateInfo_layout_01687, vuid::VkGraphicsPipelineCreateInfo_layout_01688,
     vuid::VkRayTracingPipelineCreateInfoKHR_layout_03428, vuid::VkRayTracingPipelineCreateInfoNV_layout_03428}};

// Descriptors and push constants. It does nothing for a stage that has no shader, not even a presumed one.
void check_stage_against_layout(const Stage& stage, const PipelineLayout& layout, Findings& findings) {
    if (findings.is_unusable(stage.bit_path)) {
        return;
    }
    const size_t mark = findings.size();
    const auto check = [&](const Stage& with_shader) {
        check_descriptor_bindings(with_shader, layout, findings);
        check_push_constant_blocks(with_shader, layout.push_constants, findings);
    };
    if (stage.shader) {
        if (const CleanRecord record(stage, layout, findings); !record.exists()) {
            check(stage);
            record.store_if_clean();
        }
    } else if (stage.presumed_shader) {
        Stage presumed = stage;
        presumed.shader = stage.presumed_shader;
        check(presumed);
        mark_as_presumed(mark, findings);
    }
    attribute_to(stage.label, mark, findings);
}

}  // namespace

void check_against_pipeline_layout(std::span<const Stage> stages, const PipelineCreation& creation,
                                   const Context& context, Findings& findings) {
    if (creation.uses_descriptor_heap()) {
        check_embedded_sampler_counts(stages, creation.path, context, findings);
        return;
    }
    const auto layout = context.objects.describe<PipelineLayout>(*creation.layout);
    if (!layout) {
        return;
    }
    const size_t mark = findings.size();
    VkShaderStageFlags used = 0;
    for (const Stage& stage : stages) {
        check_stage_against_layout(stage, *layout, findings);
        used |= findings.is_unusable(stage.bit_path) ? 0 : stage.bit;
    }
    check_stage_resources(*layout, used, kStageResources.on(creation.route), creation.layout, context.device, findings);
    for (Finding& finding : findings.since(mark)) {
        finding.object(object_ref(PipelineLayout::kObjectType, *creation.layout));
    }
}

void check_shader_object_layout(const Located<VkShaderCreateInfoEXT>& info, const Stage& stage, const Context& context,
                                Findings& findings) {
    if (uses_descriptor_heap(stage)) {
        check_embedded_sampler_counts(std::span(&stage, 1), info, context, findings);
        return;
    }
    check_push_constant_ranges(info.each(&VkShaderCreateInfoEXT::pPushConstantRanges),
                               vuid::VkShaderCreateInfoEXT_pPushConstantRanges_10063, context.device, findings);
    if (const auto layout = PipelineLayout::of(*info, context.objects)) {
        check_stage_against_layout(stage, *layout, findings);
    }
}

}  // namespace shadervet
