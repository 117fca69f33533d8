// Counting the descriptors of a pipeline layout, as the device's limits do.
#pragma once

#include "model/objects/layout.h"

namespace shadervet {

// Bits for the classes of descriptor that the device's limits count separately.
struct DescriptorClass {
    enum : uint16_t {
        Sampler = 1U << 0,
        Combined = 1U << 1,
        SampledImage = 1U << 2,  // With uniform texel buffers.
        StorageImage = 1U << 3,  // With storage texel buffers.
        Uniform = 1U << 4,
        DynamicUniform = 1U << 5,
        Storage = 1U << 6,
        DynamicStorage = 1U << 7,
        InputAttachment = 1U << 8,
        InlineUniform = 1U << 9,
        AccelerationStructure = 1U << 10,
        AccelerationStructureNV = 1U << 11,
        ProcessingImage = 1U << 12,
        Tensor = 1U << 13,
    };
};

struct DescriptorTotals {
    uint64_t descriptors = 0;
    uint64_t bindings = 0;
};

enum class Sets : uint8_t { All, WithoutUpdateAfterBind };

// Counts the descriptors of the classes in `types` that any of `stages` can access. A mutable descriptor counts once if
// any of its types matches. Set layouts without a description are skipped, so the result is never too high.
DescriptorTotals count_descriptors(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages, Sets sets);

struct CountedBinding {
    size_t set;
    uint32_t binding;
    uint32_t count;
};

// The bindings that count_descriptors() adds up, the largest first.
std::vector<CountedBinding> counted_bindings(const PipelineLayout& layout, uint32_t types, VkShaderStageFlags stages,
                                             Sets sets);

// "the count comes from set 0 binding 1 (12) and set 1 binding 0 (2)", with at most a few bindings.
std::string origin_of_count(std::span<const CountedBinding> bindings);

}  // namespace shadervet
