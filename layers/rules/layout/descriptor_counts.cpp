#include "rules/layout/descriptor_counts.h"

#include <algorithm>

#include "rules/common/wording.h"

namespace shadervet {
namespace {

uint32_t classes_of(VkDescriptorType type) {
    switch (type) {
        case VK_DESCRIPTOR_TYPE_SAMPLER: return DescriptorClass::Sampler;
        case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER: return DescriptorClass::Combined;
        case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
        case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER: return DescriptorClass::SampledImage;
        case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER: return DescriptorClass::StorageImage;
        case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER: return DescriptorClass::Uniform;
        case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC: return DescriptorClass::DynamicUniform;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER: return DescriptorClass::Storage;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: return DescriptorClass::DynamicStorage;
        case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT: return DescriptorClass::InputAttachment;
        case VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK: return DescriptorClass::InlineUniform;
        case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR: return DescriptorClass::AccelerationStructure;
        case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV: return DescriptorClass::AccelerationStructureNV;
        case VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM:
        case VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM: return DescriptorClass::ProcessingImage;
#ifdef VK_ARM_tensors
        case VK_DESCRIPTOR_TYPE_TENSOR_ARM: return DescriptorClass::Tensor;
#endif
        default: return 0;
    }
}

uint32_t classes_of(const SetBinding& binding) {
    uint32_t types = classes_of(binding.type);
    for (const VkDescriptorType type : binding.mutable_types) {
        types |= classes_of(type);
    }
    return types;
}

template <class Visit>
void for_each_counted(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages, Sets sets, Visit visit) {
    const VkFlags left_out = sets == Sets::All ? 0 : VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    for (size_t index = 0; index < layout.sets.size(); ++index) {
        const SetLayout* set = layout.sets[index].layout.get();
        if (set == nullptr || (set->flags & left_out) != 0) {
            continue;
        }
        for (const SetBinding& binding : set->bindings) {
            if (binding.count != 0 && (binding.stages & stages) != 0 && (classes_of(binding) & types) != 0) {
                visit(CountedBinding{index, binding.number, binding.count});
            }
        }
    }
}

}  // namespace

DescriptorTotals count_descriptors(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages, Sets sets) {
    DescriptorTotals totals;
    for_each_counted(layout, types, stages, sets, [&](const CountedBinding& binding) {
        totals.descriptors += binding.count;
        ++totals.bindings;
    });
    return totals;
}

std::vector<CountedBinding> counted_bindings(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages,
                                             Sets sets) {
    std::vector<CountedBinding> bindings;
    for_each_counted(layout, types, stages, sets, [&](const CountedBinding& binding) { bindings.push_back(binding); });
    std::ranges::stable_sort(bindings, std::greater(), &CountedBinding::count);
    return bindings;
}

std::string origin_of_count(std::span<const CountedBinding> bindings) {
    constexpr size_t kMostListed = 8;
    return "the count comes from " + first_few(bindings, kMostListed, [](const CountedBinding& one) {
               return format_text("set {} binding {}{}", one.set, one.binding,
                                  one.count == 1 ? "" : format_text(" ({})", one.count));
           });
}

}  // namespace shadervet
