// Views of VkDescriptorSetAndBindingMappingEXT, for the rules about mappings.
#pragma once

#include "rules/common/shader_check.h"
#include "spirv/facts/resources.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {

using Mapping = VkDescriptorSetAndBindingMappingEXT;

// Empty if the stage has none, or if their pointer is null.
LocatedArray<Mapping> mappings_of(const Stage& stage);

// The selected member of `sourceData`, for the sources that have a plain offset there.
Located<uint32_t> plain_offset(const Located<Mapping>& mapping);

struct EmbeddedSamplerVuids {
    MessageId border_color;
    MessageId object_name;
    MessageId capture_data;
};

// The members of the five sources that select a descriptor in a heap. Those that a source lacks are unset.
struct HeapSource {
    using Member = std::optional<Located<uint32_t>>;

    Located<const VkSamplerCreateInfo*> embedded_sampler;
    EmbeddedSamplerVuids sampler_vuids;
    bool has_combined_index = false;
    std::array<Member, 2> offset_and_stride;
    std::array<Member, 2> sampler_offset_and_stride;
    Member sampler_push_offset;
    Member sampler_address_offset;

    // Nothing for any other source.
    static std::optional<HeapSource> of(const Located<Mapping>& mapping);
};

// Whether the source supplies a buffer's contents, or its address, directly instead of through a descriptor.
bool maps_to_data(VkDescriptorMappingSourceEXT source);
bool maps_to_address(VkDescriptorMappingSourceEXT source);

// Finds the mapping of a resource, and the mappings that overlap.
class MappingIndex {
  public:
    struct Overlap {
        size_t mapping;
        size_t other;
    };

    explicit MappingIndex(std::span<const Mapping> mappings);

    std::optional<size_t> find(uint32_t set, uint32_t binding, VkSpirvResourceTypeFlagsEXT types) const;
    // At most one for each mapping.
    std::span<const Overlap> overlaps() const { return overlaps_; }

  private:
    struct Start {
        std::pair<uint32_t, uint32_t> set_and_binding;
        size_t furthest;  // Among the set's mappings that start here or earlier, the one that ends last.
    };

    uint64_t end_of(size_t index) const;

    std::span<const Mapping> mappings_;
    std::array<std::vector<Start>, 10> by_type_;  // For each bit of VkSpirvResourceTypeFlagBitsEXT.
    std::vector<Overlap> overlaps_;
};

// Requires an offset to be a multiple of `width`, and `width` bytes at that offset to fit within `limit`.
struct OffsetRule {
    uint32_t width;
    MessageId misaligned;
    MessageId out_of_range = {};
    const char* limit_name = nullptr;
    uint64_t limit = 0;

    static OffsetRule in_push_data(uint32_t width, MessageId misaligned, MessageId out_of_range,
                                   const DeviceDescription& device);
    void check(const Located<uint32_t>& offset, Findings& findings) const;
};

// The rules for one mapping that do not depend on the shader.
void check_mapping_members(const Stage& stage, const Located<Mapping>& mapping, const DeviceDescription& device,
                           Findings& findings);
void check_mapped_resources(ShaderCheck& check, const LocatedArray<Mapping>& mappings, const MappingIndex& index);

}  // namespace shadervet

#endif
