// Checks that the create info names a single stage, and that its code is valid and has the named entry point.
#include "findings/own_ids.h"
#include "rules/common/limits.h"
#include "rules/common/route_vuids.h"
#include "rules/module/code.h"
#include "rules/module/glsl_source.h"
#include "rules/module/unchecked_code.h"
#include "rules/shader/module/module_rules.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

constexpr StageVuid kSingleStage{vuid::VkPipelineShaderStageCreateInfo_stage_00706,
                                 vuid::VkShaderCreateInfoEXT_stage_08418};

constexpr StageVuid kEntryPoint{vuid::VkPipelineShaderStageCreateInfo_pName_00707,
                                vuid::VkShaderCreateInfoEXT_pName_08440};

void stage_is_single(const Stage& stage, Findings& findings) {
    if (stage.bit == VK_SHADER_STAGE_ALL_GRAPHICS || stage.bit == VK_SHADER_STAGE_ALL) {
        findings.error(kSingleStage.on(stage.route()), stage.bit_path, "is {}, but must name one stage.", stage.bit);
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
    // A module without any entry point has already been reported as invalid.
    if (!existing.empty()) {
        const size_t mark = findings.size();
        findings
            .error(kEntryPoint.on(stage.route()), stage.entry_name,
                   "is {}, but the code has no {} entry point of that name.", quote(*stage.entry_name),
                   stage.label.stage)
            .note("its entry points: " + listing(existing, "and"));
        report_code_unchecked(mark, findings);
    }
}

// The driver compiles the text itself, so a fault in our translation is not the application's error.
void translation_is_sound(const Stage& stage, const FieldPath& path, Findings& findings) {
    if (!stage.is_from_glsl || !stage.code || stage.code->preamble() == nullptr ||
        stage.code->is_sound(stage.results)) {
        return;
    }
    const spirv::Rejection& rejection = *stage.code->verdict(stage.results);
    if (rejection.exceeded) {
        report_exceeded_limit(*rejection.exceeded, "No rule that reads the compiled text runs.", path, findings);
    } else {
        findings
            .warning(own_id::kCodeUnchecked, path,
                     "compiles to SPIR-V that the validator rejects, so no rule that reads the code runs.")
            .note(in_source_terms(rejection.faults.back().text));
    }
}

}  // namespace

void check_stage_and_code(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    stage_is_single(stage, findings);
    if (stage.new_code) {
        check_code(*stage.new_code, device, findings);
    }
    const FieldPath& code_path = stage.new_code ? stage.new_code->code_path : stage.path;
    if (stage.glsl_failure) {
        report_glsl_failure(*stage.glsl_failure, code_path, findings);
    }
    // Text is compiled for a stage, so this is where its SPIR-V arrives.
    if (stage.is_from_glsl && stage.code) {
        check_module_rules(*stage.code, {stage.path}, stage.results, findings);
    }
    translation_is_sound(stage, code_path, findings);
    entry_point_exists(stage, findings);
}

}  // namespace shadervet
