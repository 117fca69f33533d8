// Reads the members of a mapping, and finds the mapping that selects a resource. For each resource type, MappingIndex
// sorts the mappings by set and first binding and records which one so far extends furthest, so that a look-up or an
// overlap test is one binary search.
#include "rules/layout/heaps/mapping.h"

#include <algorithm>
#include <bit>
#include <numeric>

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using Data = VkDescriptorMappingSourceDataEXT;

template <class Source>
HeapSource view_of(const Located<Source>& source, const EmbeddedSamplerVuids& vuids) {
    HeapSource view{source.at(&Source::pEmbeddedSampler), vuids};
    view.offset_and_stride[0] = source.at(&Source::heapOffset);
    view.sampler_offset_and_stride[0] = source.at(&Source::samplerHeapOffset);
    if constexpr (requires { source->heapArrayStride; }) {
        view.offset_and_stride[1] = source.at(&Source::heapArrayStride);
        view.sampler_offset_and_stride[1] = source.at(&Source::samplerHeapArrayStride);
    }
    if constexpr (requires { source->useCombinedImageSamplerIndex; }) {
        view.has_combined_index = source->useCombinedImageSamplerIndex != VK_FALSE;
    }
    if constexpr (requires { source->samplerPushOffset; }) {
        view.sampler_push_offset = source.at(&Source::samplerPushOffset);
    }
    if constexpr (requires { source->samplerAddressOffset; }) {
        view.sampler_address_offset = source.at(&Source::samplerAddressOffset);
    }
    return view;
}

}  // namespace

LocatedArray<Mapping> mappings_of(const Stage& stage) {
    using Info = VkShaderDescriptorSetAndBindingMappingInfoEXT;
    const auto info = stage.chained<Info>();
    return info ? info->each(&Info::pMappings) : LocatedArray<Mapping>();
}

Located<uint32_t> plain_offset(const Located<Mapping>& mapping) {
    // All the union's integers share one offset, so `source` decides which member the path names.
    const std::span<const MemberInfo> members = info_of(kStructId<Data>).members;
    const auto selected = std::ranges::find(members, static_cast<int32_t>(mapping->source), &MemberInfo::selection);
    const FieldPath data = mapping.at(&Mapping::sourceData);
    return Located<uint32_t>(mapping->sourceData.pushDataOffset,
                             data.member(kStructId<Data>, static_cast<uint8_t>(selected - members.begin())));
}

std::optional<HeapSource> HeapSource::of(const Located<Mapping>& mapping) {
    const Located<Data> data = mapping.at(&Mapping::sourceData);
    switch (mapping->source) {
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_CONSTANT_OFFSET_EXT:
            return view_of(data.at(&Data::constantOffset),
                           {vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_11445,
                            vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_11415,
                            vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_12432});
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT:
            return view_of(data.at(&Data::pushIndex),
                           {vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_11445,
                            vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_11415,
                            vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_12432});
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT:
            return view_of(data.at(&Data::indirectIndex),
                           {vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_11445,
                            vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_11415,
                            vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_12432});
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT:
            return view_of(data.at(&Data::indirectIndexArray),
                           {vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_11445,
                            vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_11415,
                            vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_12432});
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT:
            return view_of(data.at(&Data::shaderRecordIndex),
                           {vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_11445,
                            vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_11415,
                            vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_12432});
        default: return std::nullopt;
    }
}

bool maps_to_data(VkDescriptorMappingSourceEXT source) {
    return source == VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT;
}

bool maps_to_address(VkDescriptorMappingSourceEXT source) {
    return source == VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT;
}

MappingIndex::MappingIndex(std::span<const Mapping> mappings) : mappings_(mappings) {
    const auto start_of = [&](size_t index) {
        return std::pair(mappings[index].descriptorSet, mappings[index].firstBinding);
    };
    std::vector<size_t> order(mappings.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t index) { return std::pair(start_of(index), index); });
    for (const size_t index : order) {
        const Mapping& mapping = mappings[index];
        std::optional<size_t> overlapped;
        for (size_t bit = 0; bit < by_type_.size() && mapping.bindingCount != 0; ++bit) {
            if ((mapping.resourceMask >> bit & 1) == 0) {
                continue;
            }
            const std::optional<size_t> earlier = find(mapping.descriptorSet, mapping.firstBinding, 1U << bit);
            overlapped = earlier ? earlier : overlapped;
            by_type_[bit].push_back({start_of(index), earlier && end_of(*earlier) > end_of(index) ? *earlier : index});
        }
        if (overlapped) {
            overlaps_.push_back({index, *overlapped});
        }
    }
}

std::optional<size_t> MappingIndex::find(uint32_t set, uint32_t binding, VkSpirvResourceTypeFlagsEXT types) const {
    for (uint32_t rest = types & ((1U << by_type_.size()) - 1); rest != 0; rest &= rest - 1) {
        const std::vector<Start>& starts = by_type_[std::countr_zero(rest)];
        const auto after = std::ranges::upper_bound(starts, std::pair(set, binding), {}, &Start::set_and_binding);
        if (after != starts.begin() && std::prev(after)->set_and_binding.first == set &&
            binding < end_of(std::prev(after)->furthest)) {
            return std::prev(after)->furthest;
        }
    }
    return std::nullopt;
}

uint64_t MappingIndex::end_of(size_t index) const {
    return uint64_t{mappings_[index].firstBinding} + mappings_[index].bindingCount;
}

OffsetRule OffsetRule::in_push_data(uint32_t width, MessageId misaligned, MessageId out_of_range,
                                    const DeviceDescription& device) {
    return {width, misaligned, out_of_range, "maxPushDataSize", device.properties.descriptor_heap_ext.maxPushDataSize};
}

void OffsetRule::check(const Located<uint32_t>& offset, Findings& findings) const {
    if (*offset % width != 0) {
        findings.error(misaligned, offset, "is {}, which is not a multiple of {}.", *offset, width);
    }
    if (limit != 0 && uint64_t{*offset} + width > limit) {
        findings.error(out_of_range, offset, "is {}, but {} bytes are read there and {} is {}.", *offset, width,
                       limit_name, limit);
    }
}

}  // namespace shadervet

#endif
