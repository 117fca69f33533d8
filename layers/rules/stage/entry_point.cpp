// Checks that the create info names a single stage, and that its code is valid and has the named entry point.
#include "rules/common/route_vuids.h"
#include "rules/module/code.h"
#include "rules/module/glsl_source.h"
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
        findings
            .error(kEntryPoint.on(stage.route()), stage.entry_name,
                   "is {}, but the code has no {} entry point of that name.", quote(*stage.entry_name),
                   stage.label.stage)
            .note("its entry points: " + listing(existing, "and"));
    }
}

}  // namespace

void check_stage_and_code(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    stage_is_single(stage, findings);
    if (stage.new_code) {
        check_code(*stage.new_code, device, findings);
    }
    if (stage.glsl_failure) {
        report_glsl_failure(*stage.glsl_failure, stage.new_code ? stage.new_code->code_path : stage.path, findings);
    }
    // Text is compiled for a stage, so this is where its SPIR-V arrives.
    if (stage.is_from_glsl && stage.code) {
        check_module_rules(*stage.code, {stage.path}, stage.results, findings);
    }
    entry_point_exists(stage, findings);
}

}  // namespace shadervet
