#include "rules/check_stage.h"

#include "rules/common/check_each.h"
#include "rules/common/clean_record.h"
#include "rules/common/route_vuids.h"
#include "rules/module/code.h"
#include "rules/module/glsl_source.h"
#include "rules/stage/topics.h"
#include "rules/stage_rules.h"
#include "spirv/specialize/specialization_check.h"

namespace shadervet {
namespace {

void stage_is_single(const Stage& stage, Findings& findings) {
    if (stage.bit == VK_SHADER_STAGE_ALL_GRAPHICS || stage.bit == VK_SHADER_STAGE_ALL) {
        findings.error(routed::kSingleStage.on(stage.route()), stage.bit_path, "is {}, but must name one stage.",
                       stage.bit);
        findings.mark_unusable(stage.bit_path);
    }
}

void entry_point_exists(const Stage& stage, Findings& findings) {
    const spirv::Preamble* preamble = stage.code ? stage.code->preamble() : nullptr;
    if (stage.entry_point != nullptr || preamble == nullptr || *stage.entry_name == nullptr ||
        findings.is_unusable(stage.bit_path)) {
        return;
    }
    std::vector<std::string> existing;
    for (const spirv::EntryPoint& entry_point : preamble->entry_points) {
        existing.push_back(format_text("{} ({})", quote(entry_point.name), entry_point.model));
    }
    // A module with none at all has been reported as invalid.
    if (!existing.empty()) {
        findings
            .error(routed::kEntryPoint.on(stage.route()), stage.entry_name,
                   "is {}, but the code has no {} entry point of that name.", quote(*stage.entry_name),
                   stage.label.stage)
            .note("its entry points: " + listing(existing, "and"));
    }
}

// A fault that is found directly only takes a length or a size away, so what other rules find is independent of it.
bool can_be_analysed(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    return check_specialized_code(stage, device, findings) ||
           stage.shader->fact<spirv::SpecializationCheck>().fault.has_value();
}

void check_with_any_shader(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    check_stage_info(stage, device, findings);
    check_descriptor_mappings(stage, device, findings);
    if (stage.shader && !findings.is_unusable(stage.bit_path) && can_be_analysed(stage, device, findings)) {
        check_stage_modes(stage, device, findings);
        check_stage_interface(stage, device, findings);
        check_runtime_rules(stage, device, findings);
        check_extension_instructions(stage, device, findings);
        check_paths(stage, device, findings);
    }
}

}  // namespace

void check_stage(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const size_t mark = findings.size();
    stage_is_single(stage, findings);
    if (stage.new_code) {
        check_code(*stage.new_code, device, findings);
    }
    if (stage.glsl_failure) {
        report_glsl_failure(*stage.glsl_failure, stage.new_code ? stage.new_code->code_path : stage.path, findings);
    }
    entry_point_exists(stage, findings);
    const CleanRecord record(stage, device, findings);
    if (record.exists()) {
        Stage without_shader = stage;
        without_shader.shader = nullptr;
        check_with_any_shader(without_shader, device, findings);
    } else {
        check_with_any_shader(stage, device, findings);
        record.store_if_clean();
    }
    attribute_to(stage.label, mark, findings);
}

void check_pipeline_stages(std::span<const Stage> stages, const PipelineCreation& creation, const Context& context,
                           Findings& findings) {
    const auto effort = [](const Stage& stage) { return stage.shader ? stage.code->byte_size() : 0; };
    const auto check_one = [&](size_t index, Findings& own) { check_stage(stages[index], context.device, own); };
    const auto check_name = [&](size_t index) {
        const size_t mark = findings.size();
        check_stage_name(stages[index], context.objects, findings);
        attribute_to(stages[index].label, mark, findings);
    };
    check_each(stages.size(), is_worth_sharing(stages, effort, context), context, findings, check_one, check_name);
    check_against_pipeline_layout(stages, creation, context, findings);
}

void mark_as_presumed(size_t mark, Findings& findings) {
    for (Finding& finding : findings.since(mark)) {
        finding.severity = Severity::Warning;
        finding.note(
            "this is judged by the code that the stage's identifier was queried for; it may stand for other code too");
    }
}

void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings) {
    for (Finding& finding : findings.since(mark)) {
        finding.shader = label;
    }
}

}  // namespace shadervet
