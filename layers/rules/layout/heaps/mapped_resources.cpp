// The resources that a stage statically uses against the mappings that select them.
#include <algorithm>
#include <set>

#include "rules/common/descriptor_size.h"
#include "rules/common/limits.h"
#include "rules/common/resource_wording.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/layout/heaps/mapping.h"
#include "rules/shader/resources/mapped_descriptors.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/writable_structs.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using spirv::Descriptor;
using spirv::ResourceKind;
using spv::Op;

constexpr StageVuid kMappedData{vuid::VkPipelineShaderStageCreateInfo_pNext_11315,
                                vuid::VkShaderCreateInfoEXT_pNext_11315};
constexpr StageVuid kMappedPushDataSize{vuid::VkPipelineShaderStageCreateInfo_pNext_11316,
                                        vuid::VkShaderCreateInfoEXT_pNext_11316};
constexpr StageVuid kMappedRecordStage{vuid::VkPipelineShaderStageCreateInfo_pNext_12454,
                                       vuid::VkShaderCreateInfoEXT_pNext_12454};
constexpr StageVuid kMappedRecordSize{vuid::VkPipelineShaderStageCreateInfo_pNext_11317,
                                      vuid::VkShaderCreateInfoEXT_pNext_11317};
constexpr StageVuid kMappedAddress{vuid::VkPipelineShaderStageCreateInfo_pNext_11318,
                                   vuid::VkShaderCreateInfoEXT_pNext_11318};
constexpr StageVuid kMappedArrayLength{vuid::VkPipelineShaderStageCreateInfo_pNext_11378,
                                       vuid::VkShaderCreateInfoEXT_pNext_11378};
constexpr StageVuid kMappedSamplerArray{vuid::VkPipelineShaderStageCreateInfo_pNext_11399,
                                        vuid::VkShaderCreateInfoEXT_pNext_11399};
constexpr RouteVuid kUnmappedResource{{
    vuid::VkComputePipelineCreateInfo_flags_11312,
    vuid::VkGraphicsPipelineCreateInfo_flags_11312,
    vuid::VkRayTracingPipelineCreateInfoKHR_flags_11312,
    vuid::VkRayTracingPipelineCreateInfoNV_flags_11312,
    vuid::VkShaderCreateInfoEXT_flags_11292,
}};

VkSpirvResourceTypeFlagsEXT storage_buffer_types(const spirv::Module& module, const Descriptor& descriptor) {
    if (module.has(descriptor.variable.id, spv::Decoration::NonWritable)) {
        return VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT;
    }
    // Compilers may instead put NonWritable on every member. The specification does not say whether that makes the
    // buffer read-only, so both bits select such a buffer.
    if (module.fact<spirv::WritableStructs>().contains(descriptor.element)) {
        return VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT;
    }
    return VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT |
           VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT;
}

// The bits of resourceMask that select the variable.
VkSpirvResourceTypeFlagsEXT resource_types(const spirv::Module& module, const Descriptor& descriptor) {
    switch (descriptor.element.opcode()) {
        case Op::OpTypeSampler: return VK_SPIRV_RESOURCE_TYPE_SAMPLER_BIT_EXT;
        case Op::OpTypeSampledImage: return VK_SPIRV_RESOURCE_TYPE_COMBINED_SAMPLED_IMAGE_BIT_EXT;
        case Op::OpTypeAccelerationStructureKHR: return VK_SPIRV_RESOURCE_TYPE_ACCELERATION_STRUCTURE_BIT_EXT;
        case spv::Op::OpTypeTensorARM: return VK_SPIRV_RESOURCE_TYPE_TENSOR_BIT_ARM;
        case Op::OpTypeImage:
            if (descriptor.element.sampled() != 2) {
                return VK_SPIRV_RESOURCE_TYPE_SAMPLED_IMAGE_BIT_EXT;
            }
            return module.has(descriptor.variable.id, spv::Decoration::NonWritable)
                       ? VK_SPIRV_RESOURCE_TYPE_READ_ONLY_IMAGE_BIT_EXT
                       : VK_SPIRV_RESOURCE_TYPE_READ_WRITE_IMAGE_BIT_EXT;
        default:
            return descriptor.kind == ResourceKind::StorageBuffer
                       ? storage_buffer_types(module, descriptor)
                       : VkSpirvResourceTypeFlagsEXT{VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT};
    }
}

// One variable and the mapping that selects it.
struct Mapped {
    ShaderCheck& check;
    const Descriptor& descriptor;
    Located<Mapping> mapping;

    std::string text() const { return descriptor_text(check.shader, descriptor); }

    Finding& point_at_variable(Finding& finding) const {
        return finding.note(variable_note(check.shader, descriptor.variable.id));
    }

    Finding& report_source(MessageId rule, const std::string& fault) const {
        return point_at_variable(check.findings.error(rule, mapping.at(&Mapping::source), "is {} for {}, {}.",
                                                      mapping->source, text(), fault));
    }
};

void members_are_aligned(const Mapped& mapped, std::span<const HeapSource::Member> members, Op type, MessageId rule) {
    const DescriptorSize size = DescriptorSize::of(type, mapped.check.device);
    for (const HeapSource::Member& member : members) {
        if (member && size.is_misaligned(**member)) {
            mapped.point_at_variable(mapped.check.findings.error(rule, *member,
                                                                 "is {}, but it locates {} and {} is {}.", **member,
                                                                 mapped.text(), size.alignment_name, size.alignment));
        }
    }
}

// The VUIDs make no exception for a member that the mapping leaves unread, but its value can do no harm.
void excuse_as_unread(std::span<Finding> findings, const char* reason) {
    for (Finding& finding : findings) {
        finding.severity = Severity::Warning;
        finding.note(format_text("the member is never read, since {}", reason));
    }
}

void check_sampler_half(const Mapped& mapped, const HeapSource& source) {
    members_are_aligned(mapped, source.sampler_offset_and_stride, Op::OpTypeSampler,
                        vuid::VkDescriptorSetAndBindingMappingEXT_source_11254);
    const size_t mark = mapped.check.findings.size();
    if (source.sampler_push_offset && source.sampler_address_offset) {
        OffsetRule::in_push_data(8, vuid::VkDescriptorSetAndBindingMappingEXT_source_12458,
                                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12459, mapped.check.device)
            .check(*source.sampler_push_offset, mapped.check.findings);
        OffsetRule{4, vuid::VkDescriptorSetAndBindingMappingEXT_source_12460}.check(*source.sampler_address_offset,
                                                                                    mapped.check.findings);
    } else if (source.sampler_push_offset) {
        OffsetRule::in_push_data(4, vuid::VkDescriptorSetAndBindingMappingEXT_source_12456,
                                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12457, mapped.check.device)
            .check(*source.sampler_push_offset, mapped.check.findings);
    }
    if (source.has_combined_index) {
        excuse_as_unread(mapped.check.findings.since(mark), "useCombinedImageSamplerIndex is VK_TRUE");
    }
}

// These depend only on the mapping and on the opcode of the descriptor's type.
void heap_offsets_suit_type(const Mapped& mapped, const HeapSource& source) {
    static constexpr std::array<std::pair<Op, MessageId>, 5> kRules = {{
        {Op::OpTypeImage, vuid::VkDescriptorSetAndBindingMappingEXT_source_11251},
        {Op::OpTypeStruct, vuid::VkDescriptorSetAndBindingMappingEXT_source_11252},
        {Op::OpTypeSampler, vuid::VkDescriptorSetAndBindingMappingEXT_source_11253},
        {Op::OpTypeSampledImage, vuid::VkDescriptorSetAndBindingMappingEXT_source_12406},
        {spv::Op::OpTypeTensorARM, vuid::VkDescriptorSetAndBindingMappingEXT_source_11390},
    }};
    const size_t mark = mapped.check.findings.size();
    for (const auto& [type, rule] : kRules) {
        if (mapped.descriptor.element.is(type)) {
            members_are_aligned(mapped, source.offset_and_stride, type, rule);
        }
    }
    if (mapped.descriptor.element.is(Op::OpTypeSampler) && *source.embedded_sampler != nullptr) {
        excuse_as_unread(mapped.check.findings.since(mark), "pEmbeddedSampler supplies the sampler");
    }
    if (mapped.descriptor.element.is(Op::OpTypeSampledImage) && *source.embedded_sampler == nullptr) {
        check_sampler_half(mapped, source);
    }
}

void block_fits(const Mapped& mapped, const StageVuid& rule, const char* limit_name, uint64_t limit) {
    const Located<uint32_t> offset = plain_offset(mapped.mapping);
    const uint64_t size = spirv::block_range(mapped.check.shader, mapped.descriptor.variable.type).end;
    if (limit != 0 && saturating_add(*offset, size) > limit) {
        mapped.point_at_variable(mapped.check.findings.error(rule.on(mapped.check.stage.route), offset,
                                                             "is {}, but {} has {} bytes and {} is {}.", *offset,
                                                             mapped.text(), size, limit_name, limit));
    }
}

void check_data_source(const Mapped& mapped) {
    const DeviceProperties& properties = mapped.check.device.properties;
    if (mapped.descriptor.kind != ResourceKind::UniformBuffer || mapped.descriptor.is_array) {
        mapped.report_source(kMappedData.on(mapped.check.stage.route), "but it can back only one uniform buffer");
    } else if (mapped.mapping->source == VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT) {
        // An offset with no room for even 4 bytes was reported by the mapping's own rules.
        const uint64_t limit = properties.descriptor_heap_ext.maxPushDataSize;
        if (uint64_t{*plain_offset(mapped.mapping)} + 4 <= limit) {
            block_fits(mapped, kMappedPushDataSize, "maxPushDataSize", limit);
        }
    } else if (mapped.mapping->source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT) {
        block_fits(mapped, kMappedRecordSize, "maxShaderGroupStride",
                   properties.ray_tracing_pipeline_khr.maxShaderGroupStride);
    }
}

void check_address_source(const Mapped& mapped) {
    const Descriptor& descriptor = mapped.descriptor;
    if (descriptor.is_array ||
        (!descriptor.element.is(Op::OpTypeStruct) && descriptor.kind != ResourceKind::AccelerationStructure)) {
        mapped.report_source(kMappedAddress.on(mapped.check.stage.route),
                             "but it can back only one buffer or acceleration structure");
    } else if (descriptor.variable.access.queries_array_length) {
        mapped.report_source(kMappedArrayLength.on(mapped.check.stage.route),
                             "whose array length the shader asks for. An address has no length");
    }
}

bool reads_shader_record(VkDescriptorMappingSourceEXT source) {
    return source == VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT;
}

void check_mapped(const Mapped& mapped, bool is_first_of_type) {
    const VkDescriptorMappingSourceEXT source = mapped.mapping->source;
    if (is_first_of_type && reads_shader_record(source) && !mapped.check.stage.is(kRayTracingStages)) {
        mapped.report_source(kMappedRecordStage.on(mapped.check.stage.route),
                             "but only ray tracing stages have a shader record");
    }
    if (const std::optional<HeapSource> heap = HeapSource::of(mapped.mapping)) {
        if (is_first_of_type) {
            heap_offsets_suit_type(mapped, *heap);
        }
        if (mapped.descriptor.is_array && *heap->embedded_sampler != nullptr) {
            mapped.point_at_variable(mapped.check.findings.error(kMappedSamplerArray.on(mapped.check.stage.route),
                                                                 heap->embedded_sampler,
                                                                 "is not NULL, but {} is an array.", mapped.text()));
        }
    } else if (maps_to_data(source) || maps_to_address(source)) {
        maps_to_data(source) ? check_data_source(mapped) : check_address_source(mapped);
        if (mapped.descriptor.is_array) {
            check_mapped_index(mapped.check, mapped.descriptor, mapped.mapping.at(&Mapping::source));
        }
    }
}

void report_unmapped(ShaderCheck& check, const Descriptor& descriptor, const MappingIndex& index) {
    const spirv::Shader& shader = check.shader;
    Finding& finding = check.findings.error(kUnmappedResource.on(check.stage.route), check.path,
                                            "uses {}, but no VkDescriptorSetAndBindingMappingEXT selects it.",
                                            descriptor_text(shader, descriptor));
    point_at_use(finding, shader, descriptor.variable);
    if (const std::optional<size_t> similar =
            index.find(descriptor.set, descriptor.binding, VK_SPIRV_RESOURCE_TYPE_ALL_EXT)) {
        finding.note(format_text(
            "pMappings[{}] has that binding, but its resourceMask lacks {}", *similar,
            flags_text(EnumId::VkSpirvResourceTypeFlagBitsEXT, resource_types(shader.module(), descriptor))));
    }
}

}  // namespace

void check_mapped_resources(ShaderCheck& check, const LocatedArray<Mapping>& mappings, const MappingIndex& index) {
    const spirv::Module& module = check.module;
    std::set<std::pair<size_t, Op>> types_seen;
    MappedBuffers storage_buffers;
    const size_t mark = check.findings.size();
    for (const Descriptor& descriptor : check.shader.fact<spirv::Resources>().descriptors()) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        const auto found = index.find(descriptor.set, descriptor.binding, resource_types(module, descriptor));
        if (found) {
            check_mapped({check, descriptor, mappings[*found]},
                         types_seen.emplace(*found, descriptor.element.opcode()).second);
            if (descriptor.kind == ResourceKind::StorageBuffer) {
                const VkDescriptorMappingSourceEXT source = mappings.values()[*found].source;
                storage_buffers.emplace(descriptor.variable.id,
                                        MappedBuffer{source, maps_to_data(source) || maps_to_address(source)});
            }
        } else if (check.stage.uses_descriptor_heap()) {
            report_unmapped(check, descriptor, index);
        }
    }
    if (module.preamble().declares(spv::Capability::VariablePointersStorageBuffer)) {
        check_mapped_pointers(check, storage_buffers);
    }
}

}  // namespace shadervet

#endif
