// The descriptors that a stage statically uses against the stage flags, type and count of their layout bindings.
#include "rules/layout/descriptor_bindings.h"

#include <algorithm>

#include "rules/common/limits.h"
#include "rules/common/resource_wording.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/shader/extensions/block_match_samplers.h"
#include "rules/shader/resources/ycbcr_samplers.h"

namespace shadervet {
namespace {

using spirv::Descriptor;

constexpr RouteVuid kDescriptorStage{{
    vuid::VkComputePipelineCreateInfo_layout_07988,
    vuid::VkGraphicsPipelineCreateInfo_layout_07988,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07988,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07988,
    vuid::VkShaderCreateInfoEXT_codeType_10383,
}};
constexpr RouteVuid kDescriptorType{{
    vuid::VkComputePipelineCreateInfo_layout_07990,
    vuid::VkGraphicsPipelineCreateInfo_layout_07990,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07990,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07990,
    vuid::VkShaderCreateInfoEXT_codeType_10384,
}};
constexpr RouteVuid kDescriptorCount{{
    vuid::VkComputePipelineCreateInfo_layout_07991,
    vuid::VkGraphicsPipelineCreateInfo_layout_07991,
    vuid::VkRayTracingPipelineCreateInfoKHR_layout_07991,
    vuid::VkRayTracingPipelineCreateInfoNV_layout_07991,
    vuid::VkShaderCreateInfoEXT_codeType_10385,
}};
constexpr RouteVuid kInlineUniformArray{{
    vuid::VkComputePipelineCreateInfo_None_10391,
    vuid::VkGraphicsPipelineCreateInfo_None_10391,
    vuid::VkRayTracingPipelineCreateInfoKHR_None_10391,
    vuid::VkRayTracingPipelineCreateInfoNV_None_10391,
    vuid::VkShaderCreateInfoEXT_codeType_10386,
}};

// One descriptor variable of the stage, with a helper that reports findings about it.
struct Use {
    ShaderCheck& check;
    const Descriptor& descriptor;

    Finding& report(const RouteVuid& rule, const std::string& fault, Severity severity = Severity::Error) const {
        Finding& finding =
            check.findings.add(severity, rule.on(check.stage.route), check.path,
                               format_text("uses {}, but {}.", descriptor_text(check.shader, descriptor), fault));
        return point_at_use(finding, check.shader, descriptor.variable);
    }
};

std::string numbers_text(const SetLayout& set) {
    constexpr size_t kMostListed = 16;
    const auto number = [](const SetBinding& binding) { return std::to_string(binding.number); };
    return set.bindings.empty() ? "it has no bindings"
                                : "its bindings: " + first_few(set.bindings, kMostListed, number);
}

// Returns the binding with the descriptor's number, preferring one for this stage. Returns null if there is none, or if
// the layer has no description of the set layout.
const SetBinding* find_binding(const PipelineLayout& layout, const Descriptor& descriptor, VkShaderStageFlags stage) {
    if (descriptor.set >= layout.sets.size() || !layout.sets[descriptor.set].layout) {
        return nullptr;
    }
    const std::span<const SetBinding> bindings = layout.sets[descriptor.set].layout->numbered(descriptor.binding);
    const auto own = std::ranges::find_if(bindings, [&](const SetBinding& one) { return (one.stages & stage) != 0; });
    return own != bindings.end() ? &*own : bindings.empty() ? nullptr : bindings.data();
}

void report_absence(const Use& use, const PipelineLayout& layout) {
    const uint32_t number = use.descriptor.set;
    if (number >= layout.sets.size()) {
        use.report(kDescriptorStage, format_text("the layout's setLayoutCount is {}", layout.sets.size()));
    } else if (const SetSlot& set = layout.sets[number]; set.is_null) {
        use.report(kDescriptorStage, format_text("the layout's pSetLayouts[{}] is VK_NULL_HANDLE", number))
            .hint("only a set that the stage does not use may be left out.");
    } else if (set.layout) {
        use.report(kDescriptorStage, "that set has no such binding").note(numbers_text(*set.layout));
    }
}

// Reports a binding with a descriptorCount of 0. Accessing it is invalid, but static use does not prove an access, so
// this is only a warning unless the array size or the stage flags are wrong too.
void report_reserved(const Use& use, const SetBinding& binding) {
    const Descriptor& descriptor = use.descriptor;
    const bool is_too_short = descriptor.is_array && descriptor.count;
    const bool has_stage = (binding.stages & use.check.stage.bit) != 0;
    use.report(is_too_short || (has_stage && descriptor.is_array) ? kDescriptorCount : kDescriptorStage,
               "that binding's descriptorCount is 0", is_too_short || !has_stage ? Severity::Error : Severity::Warning);
}

bool type_matches(const Use& use, const SetBinding& binding) {
    const std::span<const VkDescriptorType> fitting = use.descriptor.types();
    if (binding.type == VK_DESCRIPTOR_TYPE_MUTABLE_EXT) {
        // This is a warning: the VUID exempts mutable bindings, but none of this one's types suits the variable.
        if (!binding.mutable_types.empty() &&
            std::ranges::find_first_of(fitting, binding.mutable_types) == fitting.end()) {
            use.report(kDescriptorType, "that mutable binding can only be " + types_text(binding.mutable_types),
                       Severity::Warning)
                .hint(format_text("add {} to its VkMutableDescriptorTypeListEXT.", types_text(fitting)));
        }
        return true;
    }
    const bool is_known = info_of(EnumId::VkDescriptorType).find(binding.type) != nullptr;
    if (is_known && std::ranges::find(fitting, binding.type) == fitting.end()) {
        use.report(kDescriptorType, format_text("that binding's descriptorType is {}", binding.type))
            .note("it needs " + types_text(fitting));
        return false;
    }
    return true;
}

void count_suffices(const Use& use, const SetBinding& binding) {
    const Descriptor& descriptor = use.descriptor;
    if (binding.type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK) {
        if (descriptor.is_array && descriptor.kind == spirv::ResourceKind::UniformBuffer) {
            use.report(kInlineUniformArray, "that binding is an inline uniform block, which cannot be an array");
        }
    } else if (descriptor.count > binding.count) {
        use.report(kDescriptorCount, format_text("that binding's descriptorCount is {}, not {} or more", binding.count,
                                                 descriptor.count.value_or(0)));
    }
}

// `previous` is the variable before, or null. Returns whether the rules about Y'CbCr conversions apply to this one.
bool check_use(const Use& use, const Descriptor* previous, const PipelineLayout& layout) {
    const Descriptor& descriptor = use.descriptor;
    // A problem with a set or a binding is reported once, for the first variable that uses it.
    const bool is_same_set = previous != nullptr && previous->set == descriptor.set;
    const bool is_alias = is_same_set && previous->binding == descriptor.binding;

    const SetBinding* binding = find_binding(layout, descriptor, use.check.stage.bit);
    if (binding == nullptr) {
        const bool has_set = descriptor.set < layout.sets.size() && !layout.sets[descriptor.set].is_null;
        if (has_set ? !is_alias : !is_same_set) {
            report_absence(use, layout);
        }
        return false;
    }
    if (binding->count == 0) {
        if (!is_alias) {
            report_reserved(use, *binding);
        }
        return false;
    }
    if ((binding->stages & use.check.stage.bit) == 0 && !is_alias) {
        use.report(kDescriptorStage, format_text("that binding's stageFlags are {}, without {}",
                                                 stages_text(binding->stages), use.check.stage.bit));
    }
    count_suffices(use, *binding);
    return type_matches(use, *binding) && has_ycbcr_conversion(*binding);
}

}  // namespace

void check_descriptor_bindings(ShaderCheck& check, const PipelineLayout& layout) {
    std::vector<const Descriptor*> with_conversion;
    const Descriptor* previous = nullptr;
    const size_t mark = check.findings.size();
    for (const Descriptor& descriptor : check.shader.fact<spirv::Resources>().descriptors()) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        if (check_use({check, descriptor}, previous, layout)) {
            with_conversion.push_back(&descriptor);
        }
        previous = &descriptor;
    }
    if (!with_conversion.empty()) {
        check_ycbcr_uses(check, with_conversion);
    }
    check_block_match_samplers(
        check, [&](const Descriptor& descriptor) { return find_binding(layout, descriptor, check.stage.bit); });
}

}  // namespace shadervet
