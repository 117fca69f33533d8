#include "rules/layout/layout_difference.h"

#include <algorithm>

#include "rules/common/resource_wording.h"
#include "rules/common/wording.h"

namespace shadervet {
namespace {

std::string binding_difference(const SetBinding& one, const SetBinding& other) {
    if (one.type != other.type) {
        return format_text("is {} against {}", one.type, other.type);
    }
    if (one.count != other.count) {
        return format_text("has descriptorCount {} against {}", one.count, other.count);
    }
    if (one.stages != other.stages) {
        return format_text("has stageFlags {} against {}", stages_text(one.stages), stages_text(other.stages));
    }
    if (one.flags != other.flags) {
        return format_text("has binding flags {} against {}",
                           flags_text(EnumId::VkDescriptorBindingFlagBits, one.flags),
                           flags_text(EnumId::VkDescriptorBindingFlagBits, other.flags));
    }
    if (one.mutable_types != other.mutable_types) {
        return format_text("is mutable to {} against {}", types_text(one.mutable_types),
                           types_text(other.mutable_types));
    }
    if (one.immutable_samplers.size() != other.immutable_samplers.size()) {
        return format_text("has immutable samplers in the {} only",
                           other.immutable_samplers.empty() ? "former" : "latter");
    }
    const auto differing =
        std::ranges::mismatch(one.immutable_samplers, other.immutable_samplers,
                              [](const auto& left, const auto& right) { return !left || !right || *left == *right; });
    return format_text("has immutable samplers that were created differently, first at element {}",
                       differing.in1 - one.immutable_samplers.begin());
}

std::string ranges_text(std::span<const VkPushConstantRange> ranges) {
    std::vector<std::string> items;
    for (const VkPushConstantRange& range : ranges) {
        items.push_back(format_text("{} bytes at {} for {}", range.size, range.offset, stages_text(range.stageFlags)));
    }
    return items.empty() ? "none" : listing(items, "and");
}

}  // namespace

std::string set_difference(size_t set, const SetSlot& one, const SetSlot& other) {
    if (one.is_null || other.is_null) {
        return format_text("set {} is VK_NULL_HANDLE in the {} only", set, one.is_null ? "former" : "latter");
    }
    const SetLayout& first = *one.layout;
    const SetLayout& second = *other.layout;
    if (first.flags != second.flags) {
        return format_text("set {} has flags {} against {}", set,
                           flags_text(EnumId::VkDescriptorSetLayoutCreateFlagBits, first.flags),
                           flags_text(EnumId::VkDescriptorSetLayoutCreateFlagBits, second.flags));
    }
    const auto [left, right] = std::ranges::mismatch(first.bindings, second.bindings);
    const bool has_left = left != first.bindings.end();
    const bool has_right = right != second.bindings.end();
    if (has_left && has_right && left->number == right->number) {
        return format_text("set {}, binding {} {}", set, left->number, binding_difference(*left, *right));
    }
    const bool is_left = has_left && (!has_right || left->number < right->number);
    return format_text("set {} has binding {} in the {} only", set, is_left ? left->number : right->number,
                       is_left ? "former" : "latter");
}

std::string push_constant_difference(std::span<const VkPushConstantRange> one,
                                     std::span<const VkPushConstantRange> other) {
    return format_text("the push constant ranges are {} against {}", ranges_text(one), ranges_text(other));
}

std::optional<std::string> layout_difference(const PipelineLayout& one, const PipelineLayout& other) {
    if (one.flags != other.flags) {
        return format_text("the flags are {} against {}", flags_text(EnumId::VkPipelineLayoutCreateFlagBits, one.flags),
                           flags_text(EnumId::VkPipelineLayoutCreateFlagBits, other.flags));
    }
    if (one.sets.size() != other.sets.size()) {
        return format_text("setLayoutCount is {} against {}", one.sets.size(), other.sets.size());
    }
    if (const auto [left, right] = std::ranges::mismatch(one.sets, other.sets); left != one.sets.end()) {
        return set_difference(left - one.sets.begin(), *left, *right);
    }
    if (!one.has_same_push_constants(other)) {
        return push_constant_difference(one.push_constants, other.push_constants);
    }
    return std::nullopt;
}

}  // namespace shadervet
