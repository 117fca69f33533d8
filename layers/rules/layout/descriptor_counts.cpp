#include "rules/layout/descriptor_counts.h"

namespace shadervet {
namespace {

uint32_t counted_as(VkDescriptorType type) {
    switch (type) {
        case VK_DESCRIPTOR_TYPE_SAMPLER: return Counted::Sampler;
        case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER: return Counted::Combined;
        case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
        case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER: return Counted::SampledImage;
        case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER: return Counted::StorageImage;
        case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER: return Counted::Uniform;
        case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC: return Counted::DynamicUniform;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER: return Counted::Storage;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: return Counted::DynamicStorage;
        case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT: return Counted::InputAttachment;
        case VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK: return Counted::InlineUniform;
        case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR: return Counted::AccelerationStructure;
        case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV: return Counted::AccelerationStructureNV;
        case VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM:
        case VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM: return Counted::ProcessingImage;
#ifdef VK_ARM_tensors
        case VK_DESCRIPTOR_TYPE_TENSOR_ARM: return Counted::Tensor;
#endif
        default: return 0;
    }
}

uint32_t counted_as(const SetBinding& binding) {
    uint32_t types = counted_as(binding.type);
    for (const VkDescriptorType type : binding.mutable_types) {
        types |= counted_as(type);
    }
    return types;
}

}  // namespace

Tally count_descriptors(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages, Sets sets) {
    const VkFlags left_out = sets == Sets::All ? 0 : VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    Tally tally;
    for (const SetSlot& set : layout.sets) {
        if (!set.layout || (set.layout->flags & left_out) != 0) {
            continue;
        }
        for (const SetBinding& binding : set.layout->bindings) {
            if (binding.count != 0 && (binding.stages & stages) != 0 && (counted_as(binding) & types) != 0) {
                tally.descriptors += binding.count;
                ++tally.bindings;
            }
        }
    }
    return tally;
}

}  // namespace shadervet
