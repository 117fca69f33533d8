// Compares each stage with its pipeline layout, or with a shader object's set layouts and push constant ranges.
#include "rules/layout/against_layout.h"

#include "findings/own_ids.h"
#include "rules/common/attribution.h"
#include "rules/common/clean_record.h"
#include "rules/common/resource_wording.h"
#include "rules/common/route_vuids.h"
#include "rules/layout/descriptor_bindings.h"
#include "rules/layout/descriptor_limits.h"
#include "rules/layout/heaps/topics.h"
#include "rules/layout/push_constants.h"
#include "spirv/core/built_ins.h"

namespace shadervet {
namespace {

constexpr RouteVuid kStageResources{
    {vuid::VkComputePipelineCreateInfo_layout_01687, vuid::VkGraphicsPipelineCreateInfo_layout_01688,
     vuid::VkRayTracingPipelineCreateInfoKHR_layout_03428, vuid::VkRayTracingPipelineCreateInfoNV_layout_03428}};

// The specification has no VUID for this.
void heaps_are_unused(ShaderCheck& check) {
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (variable.is_statically_used && spirv::is_heap(check.module, variable.id)) {
            Finding& finding = check.findings.warning(
                own_id::kHeapWithoutFlag, check.path,
                "uses a descriptor heap through a built-in, but is created with a layout and without "
                "VK_{}_DESCRIPTOR_HEAP_BIT_EXT.",
                check.stage.route == Route::ShaderObject ? "SHADER_CREATE" : "PIPELINE_CREATE_2");
            point_at_use(finding, check.shader, variable);
            finding.hint("set that flag, and give no layout.");
            return;
        }
    }
}

void check_shader_against_layout(ShaderCheck& check) {
    heaps_are_unused(check);
    check_descriptor_bindings(check, *check.input.layout);
    check_push_constant_blocks(check, check.input.layout->push_constants);
}

// A stage given by module identifier is checked with the code recorded for that identifier, and gets only warnings.
void check_stage_against_layout(const Stage& stage, const PipelineLayout& layout, const Context& context,
                                Findings& findings) {
    const spirv::Shader* shader = stage.shader ? stage.shader.get() : stage.identifier_shader.get();
    if (shader == nullptr || findings.is_unusable(stage.bit_path)) {
        return;
    }
    const size_t mark = findings.size();
    check_unless_clean({"layout", check_shader_against_layout}, ShaderInput::of(*shader, stage, context, &layout),
                       stage, context, findings);
    if (!stage.shader) {
        downgrade_identifier_findings(mark, findings);
    }
    attribute_to(stage.label, mark, findings);
}

}  // namespace

void check_against_pipeline_layout(std::span<const Stage> stages, const PipelineCreation& creation,
                                   const Context& context, Findings& findings) {
    if (creation.uses_descriptor_heap()) {
        check_room_for_embedded_samplers(stages, creation.path, context, findings);
        return;
    }
    const auto layout = context.objects.describe<PipelineLayout>(*creation.layout);
    if (!layout) {
        return;
    }
    const size_t mark = findings.size();
    VkShaderStageFlags used = 0;
    for (const Stage& stage : stages) {
        check_stage_against_layout(stage, *layout, context, findings);
        used |= findings.is_unusable(stage.bit_path) ? 0 : stage.bit;
    }
    check_stage_resources(*layout, used, kStageResources.on(creation.route), creation.layout, context.device, findings);
    for (Finding& finding : findings.since(mark)) {
        finding.object(object_ref(PipelineLayout::kObjectType, *creation.layout));
    }
}

void check_shader_object_layout(const Located<VkShaderCreateInfoEXT>& info, const Stage& stage, const Context& context,
                                Findings& findings) {
    if (stage.traits().uses_descriptor_heap()) {
        check_room_for_embedded_samplers(std::span(&stage, 1), info, context, findings);
        return;
    }
    check_push_constant_ranges(info.each(&VkShaderCreateInfoEXT::pPushConstantRanges),
                               vuid::VkShaderCreateInfoEXT_pPushConstantRanges_10063, context.device, findings);
    if (const auto layout = PipelineLayout::of(*info, context.objects)) {
        check_stage_against_layout(stage, *layout, context, findings);
    }
}

}  // namespace shadervet
