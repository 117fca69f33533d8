#include "model/objects/layout.h"

#include <algorithm>
#include <cstring>
#include <tuple>

#include "base/elements.h"
#include "registry/chain.h"

namespace shadervet {
namespace {

template <class T>
bool may_be_equal(const std::shared_ptr<const T>& one, const std::shared_ptr<const T>& other) {
    return one == other || !one || !other || *one == *other;
}

// The structs of a set layout's chain that say more about each binding.
struct BindingDetails {
    std::span<const VkDescriptorBindingFlags> flags;
    std::span<const VkMutableDescriptorTypeListEXT> mutable_lists;

    explicit BindingDetails(const void* chain) {
        if (const auto* info = find_in_chain<VkDescriptorSetLayoutBindingFlagsCreateInfo>(chain)) {
            flags = elements(info->pBindingFlags, info->bindingCount);
        }
        if (const auto* info = find_in_chain<VkMutableDescriptorTypeCreateInfoEXT>(chain)) {
            mutable_lists = elements(info->pMutableDescriptorTypeLists, info->mutableDescriptorTypeListCount);
        }
    }
};

SetBinding describe_binding(const VkDescriptorSetLayoutBinding& info, size_t index, const BindingDetails& details,
                            const Objects& objects) {
    SetBinding binding{info.binding, info.descriptorType, info.descriptorCount, info.stageFlags,
                       index < details.flags.size() ? details.flags[index] : 0};
    if (binding.type == VK_DESCRIPTOR_TYPE_MUTABLE_EXT && index < details.mutable_lists.size()) {
        const VkMutableDescriptorTypeListEXT& list = details.mutable_lists[index];
        const auto types = elements(list.pDescriptorTypes, list.descriptorTypeCount);
        binding.mutable_types.assign(types.begin(), types.end());
        std::ranges::sort(binding.mutable_types);
    }
    // For any other type the pointer is ignored, and may be garbage.
    if (binding.type == VK_DESCRIPTOR_TYPE_SAMPLER || binding.type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER) {
        for (const VkSampler sampler : elements(info.pImmutableSamplers, info.descriptorCount)) {
            binding.immutable_samplers.push_back(objects.describe<Sampler>(sampler));
        }
    }
    return binding;
}

// The structured bindings name every member, so adding one to a description breaks the build until it is hashed too.
Key key_of(const SetLayout& layout) {
    std::vector<uint32_t> words = {layout.flags};
    for (const auto& [number, type, count, stages, flags, mutable_types, samplers] : layout.bindings) {
        words.insert(words.end(),
                     {number, uint32_t{type}, count, stages, flags, static_cast<uint32_t>(mutable_types.size()),
                      static_cast<uint32_t>(samplers.size())});
        words.insert(words.end(), mutable_types.begin(), mutable_types.end());
        for (const std::shared_ptr<const Sampler>& sampler : samplers) {
            words.push_back(sampler != nullptr);
            if (sampler) {
                const auto& [sampler_flags, has_conversion, has_window, reduction, state] = *sampler;
                words.insert(words.end(),
                             {sampler_flags, uint32_t{has_conversion}, uint32_t{has_window}, uint32_t{reduction}});
                words.insert(words.end(), state.begin(), state.end());
            }
        }
    }
    return Key::of_each(words);
}

Key key_of(const PipelineLayout& layout) {
    Key key = Key::of(layout.flags).with(Key::of_each(layout.push_constants));
    for (const auto& [is_null, set] : layout.sets) {
        key = key.with(set ? set->key : Key::of(is_null));
    }
    return key;
}

template <class Info>
std::shared_ptr<const PipelineLayout> describe_layout(const Info& info, VkPipelineLayoutCreateFlags flags,
                                                      const Objects& objects) {
    const auto handles = elements(info.pSetLayouts, info.setLayoutCount);
    const auto ranges = elements(info.pPushConstantRanges, info.pushConstantRangeCount);
    if (handles.size() != info.setLayoutCount || ranges.size() != info.pushConstantRangeCount) {
        return nullptr;
    }
    PipelineLayout layout{flags, {}, {ranges.begin(), ranges.end()}};
    for (const VkDescriptorSetLayout handle : handles) {
        layout.sets.push_back(handle == VK_NULL_HANDLE ? SetSlot{}
                                                       : SetSlot{false, objects.describe<SetLayout>(handle)});
    }
    layout.key = key_of(layout);
    return std::make_shared<const PipelineLayout>(std::move(layout));
}

std::vector<std::array<uint32_t, 3>> in_order(std::span<const VkPushConstantRange> ranges) {
    std::vector<std::array<uint32_t, 3>> sorted;
    for (const VkPushConstantRange& range : ranges) {
        sorted.push_back({range.stageFlags, range.offset, range.size});
    }
    std::ranges::sort(sorted);
    return sorted;
}

}  // namespace

Sampler Sampler::of(const VkSamplerCreateInfo& info) {
    Sampler sampler{info.flags};
    const auto* conversion = find_in_chain<VkSamplerYcbcrConversionInfo>(info.pNext);
    sampler.has_ycbcr_conversion = conversion != nullptr && conversion->conversion != VK_NULL_HANDLE;
    sampler.has_block_match_window = find_in_chain<VkSamplerBlockMatchWindowCreateInfoQCOM>(info.pNext) != nullptr;
    if (const auto* reduction = find_in_chain<VkSamplerReductionModeCreateInfo>(info.pNext)) {
        sampler.reduction = reduction->reductionMode;
    }
    constexpr size_t kFirst = offsetof(VkSamplerCreateInfo, magFilter);
    static_assert(kFirst + sizeof(state) == offsetof(VkSamplerCreateInfo, unnormalizedCoordinates) + sizeof(VkBool32));
    std::memcpy(sampler.state.data(), reinterpret_cast<const std::byte*>(&info) + kFirst, sizeof(state));
    return sampler;
}

bool SetBinding::operator==(const SetBinding& other) const {
    return std::tie(number, type, count, stages, flags, mutable_types) ==
               std::tie(other.number, other.type, other.count, other.stages, other.flags, other.mutable_types) &&
           std::ranges::equal(immutable_samplers, other.immutable_samplers, may_be_equal<Sampler>);
}

std::shared_ptr<const SetLayout> SetLayout::of(const VkDescriptorSetLayoutCreateInfo& info, const Objects& objects) {
    if (info.bindingCount != 0 && info.pBindings == nullptr) {
        return nullptr;
    }
    const BindingDetails details(info.pNext);
    SetLayout layout{info.flags};
    for (uint32_t index = 0; index < info.bindingCount; ++index) {
        layout.bindings.push_back(describe_binding(info.pBindings[index], index, details, objects));
    }
    std::ranges::sort(layout.bindings, {},
                      [](const SetBinding& binding) { return std::pair(binding.number, binding.stages); });
    layout.key = key_of(layout);
    return std::make_shared<const SetLayout>(std::move(layout));
}

std::span<const SetBinding> SetLayout::numbered(uint32_t number) const {
    const auto found = std::ranges::equal_range(bindings, number, {}, &SetBinding::number);
    return {found.begin(), found.end()};
}

bool SetSlot::operator==(const SetSlot& other) const {
    return is_null == other.is_null && may_be_equal(layout, other.layout);
}

std::shared_ptr<const PipelineLayout> PipelineLayout::of(const VkPipelineLayoutCreateInfo& info,
                                                         const Objects& objects) {
    return describe_layout(info, info.flags, objects);
}

std::shared_ptr<const PipelineLayout> PipelineLayout::of(const VkShaderCreateInfoEXT& info, const Objects& objects) {
    return describe_layout(info, 0, objects);
}

bool PipelineLayout::has_same_push_constants(const PipelineLayout& other) const {
    return in_order(push_constants) == in_order(other.push_constants);
}

bool PipelineLayout::operator==(const PipelineLayout& other) const {
    return flags == other.flags && sets == other.sets && has_same_push_constants(other);
}

}  // namespace shadervet
