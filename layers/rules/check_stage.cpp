#include "rules/check_stage.h"

#include "rules/common/attribution.h"
#include "rules/common/check_each.h"
#include "rules/common/clean_record.h"
#include "rules/interface/link.h"
#include "rules/layout/against_layout.h"
#include "rules/layout/heaps/topics.h"
#include "rules/shader/topics.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

void check_shader(ShaderCheck& check) {
    check_constant_sizes(check);
    check_heap_accesses(check);
    if (!check_specialized_code(check)) {
        return;
    }
    check_stage_modes(check);
    check_workgroup_against_subgroups(check);
    check_payload_without_task_shader(check);
    check_shader_rules(check);
}

}  // namespace

void check_stage(const Stage& stage, const Context& context, Findings& findings) {
    const size_t mark = findings.size();
    check_stage_and_code(stage, context.device, findings);
    check_stage_info(stage, context.device, findings);
    check_descriptor_mappings(stage, context, findings);
    if (stage.shader && !findings.is_unusable(stage.bit_path)) {
        check_unless_clean({"shader", check_shader}, ShaderInput::of(*stage.shader, stage, context), stage, context,
                           findings);
    }
    attribute_to(stage.label, mark, findings);
}

void check_pipeline_stages(std::span<const Stage> stages, const PipelineCreation& creation, const Context& context,
                           Findings& findings) {
    const auto code_size = [](const Stage& stage) { return stage.shader ? stage.code->byte_size() : 0; };
    const auto check_stage_at = [&](size_t index, Findings& own) { check_stage(stages[index], context, own); };
    const auto check_name_at = [&](size_t index) {
        const size_t mark = findings.size();
        check_stage_name(stages[index], context.objects, findings);
        attribute_to(stages[index].label, mark, findings);
    };
    check_each(stages.size(), is_worth_parallelizing(stages, code_size, context), context, findings, check_stage_at,
               check_name_at);
    check_against_pipeline_layout(stages, creation, context, findings);
}

}  // namespace shadervet
