// Samplers, descriptor set layouts and pipeline layouts, as snapshots that outlive their handles.
//
// operator== is the specification's "identically defined". A part that the layer could not describe equals anything, so
// that `!=` always shows a real difference.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "base/key.h"
#include "model/objects/objects.h"

namespace shadervet {

struct Sampler {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SAMPLER;

    VkSamplerCreateFlags flags = 0;
    bool has_ycbcr_conversion = false;
    bool has_block_match_window = false;
    VkSamplerReductionMode reduction = VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
    std::array<uint32_t, 15> state{};  // The bits of the members from magFilter on.

    static Sampler of(const VkSamplerCreateInfo& info);
    bool is_unnormalized() const { return state.back() != VK_FALSE; }
    bool operator==(const Sampler&) const = default;
};

struct SetBinding {
    uint32_t number = 0;
    VkDescriptorType type = VK_DESCRIPTOR_TYPE_SAMPLER;
    uint32_t count = 0;  // In bytes for an inline uniform block.
    VkShaderStageFlags stages = 0;
    VkDescriptorBindingFlags flags = 0;
    std::vector<VkDescriptorType> mutable_types;  // Sorted.
    // Empty, or one for each descriptor. An element is null if that sampler could not be described.
    std::vector<std::shared_ptr<const Sampler>> immutable_samplers;

    bool operator==(const SetBinding& other) const;
};

struct SetLayout {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT;

    VkDescriptorSetLayoutCreateFlags flags = 0;
    std::vector<SetBinding> bindings;  // Sorted by number.
    Key key;                           // Hashes the members above.

    // Returns null if an array is null although its count is not zero.
    static std::shared_ptr<const SetLayout> of(const VkDescriptorSetLayoutCreateInfo& info, const Objects& objects);

    // With VK_DESCRIPTOR_SET_LAYOUT_CREATE_PER_STAGE_BIT_NV, a number can have one binding for each stage.
    std::span<const SetBinding> numbered(uint32_t number) const;
    bool operator==(const SetLayout& other) const { return flags == other.flags && bindings == other.bindings; }
};

// One element of pSetLayouts.
struct SetSlot {
    bool is_null = true;  // The handle was VK_NULL_HANDLE.
    // Null for a null handle, or if the layer has no description of the set.
    std::shared_ptr<const SetLayout> layout;

    bool operator==(const SetSlot& other) const;
};

struct PipelineLayout {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_PIPELINE_LAYOUT;

    VkPipelineLayoutCreateFlags flags = 0;
    std::vector<SetSlot> sets;
    std::vector<VkPushConstantRange> push_constants;  // In the application's order.
    std::optional<Key> key;  // Hashes the members above. Unset for a union of libraries' layouts.

    // Each returns null if an array is null although its count is not zero.
    static std::shared_ptr<const PipelineLayout> of(const VkPipelineLayoutCreateInfo& info, const Objects& objects);
    static std::shared_ptr<const PipelineLayout> of(const VkShaderCreateInfoEXT& info, const Objects& objects);

    bool has_independent_sets() const { return (flags & VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT) != 0; }
    // The order of the ranges does not count.
    bool has_same_push_constants(const PipelineLayout& other) const;
    bool operator==(const PipelineLayout& other) const;
};

}  // namespace shadervet
