// The shader resource interface: the descriptors and push constants that an entry point statically uses.
#pragma once

#include <vulkan/vulkan.h>

#include "spirv/facts/types/block_range.h"

namespace shadervet::spirv {

enum class ResourceKind : uint8_t {
    Sampler,
    SampledImage,
    CombinedImageSampler,
    StorageImage,
    UniformTexelBuffer,
    StorageTexelBuffer,
    InputAttachment,
    UniformBuffer,
    StorageBuffer,
    AccelerationStructure,
    Tensor,
    // Of VK_QCOM_image_processing and VK_QCOM_tile_shading.
    WeightImage,
    BlockMatchImage,
    SampledTileAttachment,
    StorageTileAttachment,
};

// Returns nothing for a variable that is not a descriptor.
std::optional<ResourceKind> resource_kind(const Module& module, const Variable& variable);
// Returns a name for messages, such as "storage buffer".
const char* kind_name(ResourceKind kind);

// A variable with a DescriptorSet and a Binding. Several may share both.
struct Descriptor {
    Variable variable;
    uint32_t set;
    uint32_t binding;
    ResourceKind kind;
    Instruction element;  // The type of one descriptor.
    bool is_array;
    // The number of descriptors after specialization. Empty for a runtime array or an unknown length.
    std::optional<uint64_t> count;

    // Returns the compatible descriptor types, with the usual one first.
    std::span<const VkDescriptorType> types() const;
};

struct PushConstantBlock {
    Variable variable;
    BlockRange range;
    bool is_banked;  // With VK_NV_push_constant_bank, its Offset decorations alone do not give its position.
};

// For Shader::fact().
class Resources {
  public:
    explicit Resources(const Shader& shader);

    // Sorted by set and binding.
    std::span<const Descriptor> descriptors() const { return descriptors_; }
    // More than one only with push constant banks.
    std::span<const PushConstantBlock> push_constants() const { return push_constants_; }

  private:
    std::vector<Descriptor> descriptors_;
    std::vector<PushConstantBlock> push_constants_;
};

}  // namespace shadervet::spirv
