// Push constant ranges, and a stage's push constant block against them.
#include "rules/layout/push_constants.h"

#include <algorithm>

#include "rules/common/limits.h"
#include "rules/common/resource_wording.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"

namespace shadervet {
namespace {

using Range = VkPushConstantRange;

constexpr RouteVuid kPushConstantStage{{
    vuid::VkComputePipelineCreateInfo_layout_07987,
    vuid::VkGraphicsPipelineCreateInfo_layout_07987,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07987,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07987,
    vuid::VkShaderCreateInfoEXT_codeType_10064,
}};
constexpr RouteVuid kPushConstantRange{{
    vuid::VkComputePipelineCreateInfo_layout_10069,
    vuid::VkGraphicsPipelineCreateInfo_layout_10069,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_10069,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_10069,
    vuid::VkShaderCreateInfoEXT_codeType_10065,
}};

void range_is_valid(const Located<Range>& range, uint32_t limit, Findings& findings) {
    const FieldPath offset = range.at(&Range::offset);
    const FieldPath size = range.at(&Range::size);
    if (range->offset >= limit) {
        findings.error(vuid::VkPushConstantRange_offset_00294, offset, "is {}, but maxPushConstantsSize is {}.",
                       range->offset, limit);
    } else if (range->size > limit - range->offset) {
        findings.error(vuid::VkPushConstantRange_size_00298, size,
                       "is {}, but only {} bytes follow offset {}, since maxPushConstantsSize is {}.", range->size,
                       limit - range->offset, range->offset, limit);
    }
    if (range->offset % 4 != 0) {
        findings.error(vuid::VkPushConstantRange_offset_00295, offset, "is {}, which is not a multiple of 4.",
                       range->offset);
    }
    if (range->size == 0) {
        findings.error(vuid::VkPushConstantRange_size_00296, size, "is 0, but must be greater than 0.");
    } else if (range->size % 4 != 0) {
        findings.error(vuid::VkPushConstantRange_size_00297, size, "is {}, which is not a multiple of 4.", range->size);
    }
}

uint64_t end_of(const Range& range) { return uint64_t{range.offset} + range.size; }

void report_no_range(ShaderCheck& check, const spirv::PushConstantBlock& block, std::span<const Range> ranges) {
    VkShaderStageFlags served = 0;
    for (const Range& range : ranges) {
        served |= range.stageFlags;
    }
    Finding& finding =
        check.findings.error(kPushConstantStage.on(check.stage.route), check.path,
                             "uses push constants {}, but no push constant range has {}.",
                             variable_text(check.shader, block.variable.id, block.variable.type), check.stage.bit);
    point_at_use(finding, check.shader, block.variable)
        .note(ranges.empty() ? "pushConstantRangeCount is 0" : "the ranges are for " + stages_text(served));
}

void report_outside(ShaderCheck& check, const spirv::PushConstantBlock& block, const Range& range) {
    const spirv::Shader& shader = check.shader;
    const spirv::Id variable = block.variable.id;
    Finding& finding =
        check.findings.error(kPushConstantRange.on(check.stage.route), check.path,
                             "uses push constants {} in bytes [{}, {}), but the range for {} is [{}, {}).",
                             variable_text(shader, variable, block.variable.type), block.range.begin, block.range.end,
                             check.stage.bit, range.offset, end_of(range));
    finding.note(variable_note(shader, variable));
    if (block.range.begin < range.offset) {
        finding
            .note(format_text("{} begins at byte {}", variable_text(shader, variable, 0, block.range.first_member),
                              block.range.begin))
            .hint("declare only this stage's members, and place them with layout(offset = N) or [[vk::offset(N)]].");
    }
    if (block.range.end > end_of(range)) {
        finding.note(format_text("{} ends at byte {}", variable_text(shader, variable, 0, block.range.last_member),
                                 block.range.end));
    }
}

}  // namespace

void check_push_constant_ranges(const LocatedArray<Range>& ranges, MessageId repeated_stage,
                                const DeviceDescription& device, Findings& findings) {
    VkShaderStageFlags served = 0;
    // The indices of the ranges that introduced a stage bit, so there are at most 32.
    std::vector<size_t> firsts;
    for (size_t index = 0; index < ranges.size(); ++index) {
        const Located<Range> range = ranges[index];
        range_is_valid(range, device.limits().maxPushConstantsSize, findings);
        const auto shared_with = [&](size_t other) { return ranges.values()[other].stageFlags & range->stageFlags; };
        if (const auto earlier = std::ranges::find_if(firsts, shared_with); earlier != firsts.end()) {
            findings
                .error(repeated_stage, range.at(&Range::stageFlags), "has {}, which pPushConstantRanges[{}] also has.",
                       stages_text(shared_with(*earlier)), *earlier)
                .hint("give each stage one range that spans all its bytes. Ranges of different stages may overlap.");
        }
        if ((range->stageFlags & ~served) != 0) {
            firsts.push_back(index);
            served |= range->stageFlags;
        }
    }
}

void check_push_constant_blocks(ShaderCheck& check, std::span<const Range> ranges) {
    const auto serves_stage = [&](const Range& range) { return (range.stageFlags & check.stage.bit) != 0; };
    const size_t mark = check.findings.size();
    for (const spirv::PushConstantBlock& block : check.shader.fact<spirv::Resources>().push_constants()) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        const auto range = std::ranges::find_if(ranges, serves_stage);
        if (range == ranges.end()) {
            report_no_range(check, block, ranges);
            return;
        }
        // An empty range, or a second range for the stage, was reported by check_push_constant_ranges().
        const bool is_sound = range->size != 0 && std::ranges::count_if(ranges, serves_stage) == 1;
        if (is_sound && !block.is_banked && !block.range.empty() &&
            (block.range.begin < range->offset || block.range.end > end_of(*range))) {
            report_outside(check, block, *range);
        }
    }
}

}  // namespace shadervet
