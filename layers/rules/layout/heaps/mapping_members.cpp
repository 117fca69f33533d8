// The rules for one VkDescriptorSetAndBindingMappingEXT that do not depend on the shader.
#include "rules/layout/heaps/mapping.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using Data = VkDescriptorMappingSourceDataEXT;

template <class Source>
void check_indirect(const Located<Source>& source, const OffsetRule& push, const OffsetRule& address,
                    Findings& findings) {
    push.check(source.at(&Source::pushOffset), findings);
    address.check(source.at(&Source::addressOffset), findings);
}

void check_heap_data(const Located<VkDescriptorMappingSourceHeapDataEXT>& source, const DeviceDescription& device,
                     Findings& findings) {
    using Source = VkDescriptorMappingSourceHeapDataEXT;
    const VkDeviceSize alignment = device.limits().minUniformBufferOffsetAlignment;
    if (alignment != 0 && source->heapOffset % alignment != 0) {
        findings.error(vuid::VkDescriptorMappingSourceHeapDataEXT_heapOffset_11263, source.at(&Source::heapOffset),
                       "is {}, but minUniformBufferOffsetAlignment is {}.", source->heapOffset, alignment);
    }
    OffsetRule::in_push_data(4, vuid::VkDescriptorMappingSourceHeapDataEXT_pushOffset_11264,
                             vuid::VkDescriptorMappingSourceHeapDataEXT_pushOffset_11265, device)
        .check(source.at(&Source::pushOffset), findings);
}

void offsets_are_valid(const Located<Mapping>& mapping, const DeviceDescription& device, Findings& findings) {
    const Located<Data> data = mapping.at(&Mapping::sourceData);
    const auto push = [&](uint32_t width, MessageId misaligned, MessageId out_of_range) {
        return OffsetRule::in_push_data(width, misaligned, out_of_range, device);
    };
    switch (mapping->source) {
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT:
            push(4, vuid::VkDescriptorMappingSourcePushIndexEXT_pushOffset_11258,
                 vuid::VkDescriptorMappingSourcePushIndexEXT_pushOffset_11259)
                .check(data.at(&Data::pushIndex).at(&VkDescriptorMappingSourcePushIndexEXT::pushOffset), findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT:
            check_indirect(data.at(&Data::indirectIndex),
                           push(8, vuid::VkDescriptorMappingSourceIndirectIndexEXT_pushOffset_11260,
                                vuid::VkDescriptorMappingSourceIndirectIndexEXT_pushOffset_11261),
                           {4, vuid::VkDescriptorMappingSourceIndirectIndexEXT_addressOffset_11262}, findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT:
            check_indirect(data.at(&Data::indirectIndexArray),
                           push(8, vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pushOffset_11359,
                                vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pushOffset_11360),
                           {4, vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_addressOffset_11361}, findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT:
            check_indirect(data.at(&Data::indirectAddress),
                           push(8, vuid::VkDescriptorMappingSourceIndirectAddressEXT_pushOffset_11266,
                                vuid::VkDescriptorMappingSourceIndirectAddressEXT_pushOffset_11267),
                           {8, vuid::VkDescriptorMappingSourceIndirectAddressEXT_addressOffset_11268}, findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT:
            check_heap_data(data.at(&Data::heapData), device, findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT:
            push(4, vuid::VkDescriptorSetAndBindingMappingEXT_source_11246,
                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12452)
                .check(plain_offset(mapping), findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT:
            push(8, vuid::VkDescriptorSetAndBindingMappingEXT_source_11247,
                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12453)
                .check(plain_offset(mapping), findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT:
            OffsetRule{4, vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_shaderRecordOffset_11269,
                       vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_shaderRecordOffset_11270,
                       "maxShaderGroupStride", device.properties.ray_tracing_pipeline_khr.maxShaderGroupStride}
                .check(data.at(&Data::shaderRecordIndex)
                           .at(&VkDescriptorMappingSourceShaderRecordIndexEXT::shaderRecordOffset),
                       findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT:
            OffsetRule{4, vuid::VkDescriptorSetAndBindingMappingEXT_source_11249}.check(plain_offset(mapping),
                                                                                        findings);
            break;
        case VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT:
            OffsetRule{8, vuid::VkDescriptorSetAndBindingMappingEXT_source_11250}.check(plain_offset(mapping),
                                                                                        findings);
            break;
        default: break;
    }
}

void mask_has_any(const Located<Mapping>& mapping, VkSpirvResourceTypeFlagsEXT wanted, MessageId rule,
                  const char* condition, Findings& findings) {
    if ((mapping->resourceMask & wanted) == 0) {
        constexpr EnumId kBits = EnumId::VkSpirvResourceTypeFlagBitsEXT;
        findings.error(rule, mapping.at(&Mapping::resourceMask), "is {}, but {}{} needs a bit of {}.",
                       flags_text(kBits, mapping->resourceMask), mapping->source, condition, flags_text(kBits, wanted));
    }
}

void check_direct_source(const Located<Mapping>& mapping, Findings& findings) {
    const VkDescriptorMappingSourceEXT source = mapping->source;
    if (mapping->bindingCount != 1) {
        const bool is_record = source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT ||
                               source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT;
        findings.error(is_record ? vuid::VkDescriptorSetAndBindingMappingEXT_source_11248
                                 : vuid::VkDescriptorSetAndBindingMappingEXT_source_11245,
                       mapping.at(&Mapping::bindingCount), "is {}, but must be 1 for {}.", mapping->bindingCount,
                       source);
    }
    if (maps_to_data(source)) {
        mask_has_any(mapping, VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT,
                     vuid::VkDescriptorSetAndBindingMappingEXT_source_11356, "", findings);
    } else if (source != VK_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT) {
        mask_has_any(mapping,
                     VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT |
                         VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT |
                         VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT |
                         VK_SPIRV_RESOURCE_TYPE_ACCELERATION_STRUCTURE_BIT_EXT,
                     vuid::VkDescriptorSetAndBindingMappingEXT_source_11357, "", findings);
    }
}

void check_embedded_sampler(const VkSamplerCreateInfo& sampler, const HeapSource& source, Findings& findings) {
    const FieldPath& path = source.embedded_sampler;
    if (sampler.borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
        sampler.borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT) {
        findings.error(source.sampler_vuids.border_color, path,
                       "has the borderColor VK_BORDER_COLOR_{}_CUSTOM_EXT, which an embedded sampler may not have.",
                       sampler.borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT ? "INT" : "FLOAT");
    }
    if (const auto* name = find_in_chain<VkDebugUtilsObjectNameInfoEXT>(sampler.pNext);
        name != nullptr && name->objectType != VK_OBJECT_TYPE_UNKNOWN) {
        findings.error(source.sampler_vuids.object_name, path,
                       "has a VkDebugUtilsObjectNameInfoEXT whose objectType is {}, not VK_OBJECT_TYPE_UNKNOWN.",
                       name->objectType);
    }
    if (find_in_chain<VkOpaqueCaptureDescriptorDataCreateInfoEXT>(sampler.pNext) != nullptr) {
        findings.error(
            source.sampler_vuids.capture_data, path,
            "has a VkOpaqueCaptureDescriptorDataCreateInfoEXT in its chain, which an embedded sampler may not have.");
    }
}

void check_heap_source(const Located<Mapping>& mapping, const HeapSource& source, Findings& findings) {
    if (source.has_combined_index) {
        mask_has_any(mapping,
                     VK_SPIRV_RESOURCE_TYPE_COMBINED_SAMPLED_IMAGE_BIT_EXT |
                         VK_SPIRV_RESOURCE_TYPE_SAMPLED_IMAGE_BIT_EXT | VK_SPIRV_RESOURCE_TYPE_SAMPLER_BIT_EXT,
                     vuid::VkDescriptorSetAndBindingMappingEXT_source_11358, " with useCombinedImageSamplerIndex",
                     findings);
    }
    if (const VkSamplerCreateInfo* sampler = *source.embedded_sampler) {
        if (mapping->bindingCount != 1) {
            findings.error(vuid::VkDescriptorSetAndBindingMappingEXT_source_11389, source.embedded_sampler,
                           "is not NULL, but bindingCount is {}, not 1.", mapping->bindingCount);
        }
        check_embedded_sampler(*sampler, source, findings);
    }
}

#ifdef VK_NV_push_constant_bank
void bank_exists(const Stage& stage, const Located<Mapping>& mapping, const DeviceDescription& device,
                 Findings& findings) {
    const auto info = mapping.chained<VkPushConstantBankInfoNV>();
    const bool is_compute = stage.is(VK_SHADER_STAGE_COMPUTE_BIT);
    if (!info || (!is_compute && !stage.is(VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages))) {
        return;
    }
    const VkPhysicalDevicePushConstantBankPropertiesNV& banks = device.properties.push_constant_bank_nv;
    const uint32_t limit = is_compute ? banks.maxComputePushDataBanks : banks.maxGraphicsPushDataBanks;
    if (limit != 0 && (*info)->bank >= limit) {
        findings.error(
            is_compute ? vuid::VkPushConstantBankInfoNV_bank_12347 : vuid::VkPushConstantBankInfoNV_bank_12346,
            info->at(&VkPushConstantBankInfoNV::bank), "is {}, but max{}PushDataBanks is {}.", (*info)->bank,
            is_compute ? "Compute" : "Graphics", limit);
    }
}
#endif

}  // namespace

void check_mapping_members([[maybe_unused]] const Stage& stage, const Located<Mapping>& mapping,
                           const DeviceDescription& device, Findings& findings) {
    offsets_are_valid(mapping, device, findings);
    if (const std::optional<HeapSource> source = HeapSource::of(mapping)) {
        check_heap_source(mapping, *source, findings);
    } else if (maps_to_data(mapping->source) || maps_to_address(mapping->source)) {
        check_direct_source(mapping, findings);
    }
#ifdef VK_NV_push_constant_bank
    bank_exists(stage, mapping, device, findings);
#endif
}

}  // namespace shadervet

#endif
