// The resources that a stage statically uses against the mappings that select them.
#include <algorithm>
#include <bit>
#include <set>
#include <unordered_map>

#include "rules/common/descriptor_shape.h"
#include "rules/common/limits.h"
#include "rules/common/resource_wording.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/layout/heaps/heap_rules.h"
#include "rules/layout/heaps/mapping.h"
#include "spirv/core/types.h"
#include "spirv/facts/resource_uses.h"
#include "spirv/facts/types/writable_structs.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using spirv::Descriptor;
using spirv::Instruction;
using spirv::ResourceKind;
using spv::Op;

VkSpirvResourceTypeFlagsEXT storage_buffer_types(const spirv::Module& module, const Descriptor& descriptor) {
    if (module.has(descriptor.variable.id, spv::Decoration::NonWritable)) {
        return VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT;
    }
    // Compilers also express this on each member. The specification leaves open whether that counts, so both bits do.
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
            if (descriptor.element.word(7) != 2) {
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
    const Stage& stage;
    const Descriptor& descriptor;
    Located<Mapping> mapping;
    const DeviceDescription& device;
    Findings& findings;

    std::string text() const { return descriptor_text(*stage.shader, descriptor); }

    Finding& point_at_variable(Finding& finding) const {
        return finding.note(variable_note(*stage.shader, descriptor.variable.id));
    }

    Finding& report_source(MessageId rule, const std::string& fault) const {
        return point_at_variable(
            findings.error(rule, mapping.at(&Mapping::source), "is {} for {}, {}.", mapping->source, text(), fault));
    }
};

void members_are_aligned(const Mapped& mapped, std::span<const HeapSource::Member> members, Op type, MessageId rule) {
    const DescriptorSize shape = DescriptorSize::of(type, mapped.device);
    for (const HeapSource::Member& member : members) {
        if (member && shape.misaligns(**member)) {
            mapped.point_at_variable(mapped.findings.error(rule, *member, "is {}, but it locates {} and {} is {}.",
                                                           **member, mapped.text(), shape.alignment_name,
                                                           shape.alignment));
        }
    }
}

void check_sampler_half(const Mapped& mapped, const HeapSource& source) {
    members_are_aligned(mapped, source.sampler_offset_and_stride, Op::OpTypeSampler,
                        vuid::VkDescriptorSetAndBindingMappingEXT_source_11254);
    if (source.sampler_push_offset && source.sampler_address_offset) {
        OffsetRule::in_push_data(8, vuid::VkDescriptorSetAndBindingMappingEXT_source_12458,
                                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12459, mapped.device)
            .check(*source.sampler_push_offset, mapped.findings);
        OffsetRule{4, vuid::VkDescriptorSetAndBindingMappingEXT_source_12460}.check(*source.sampler_address_offset,
                                                                                    mapped.findings);
    } else if (source.sampler_push_offset) {
        OffsetRule::in_push_data(4, vuid::VkDescriptorSetAndBindingMappingEXT_source_12456,
                                 vuid::VkDescriptorSetAndBindingMappingEXT_source_12457, mapped.device)
            .check(*source.sampler_push_offset, mapped.findings);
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
    for (const auto& [type, rule] : kRules) {
        if (mapped.descriptor.element.is(type)) {
            members_are_aligned(mapped, source.offset_and_stride, type, rule);
        }
    }
    if (mapped.descriptor.element.is(Op::OpTypeSampledImage) && *source.embedded_sampler == nullptr) {
        check_sampler_half(mapped, source);
    }
}

void block_fits(const Mapped& mapped, const StageVuid& rule, const char* limit_name, uint64_t limit) {
    const Located<uint32_t> offset = plain_offset(mapped.mapping);
    const uint64_t size = spirv::block_range(*mapped.stage.shader, mapped.descriptor.variable.type).end;
    if (limit != 0 && saturating_add(*offset, size) > limit) {
        mapped.point_at_variable(mapped.findings.error(rule.on(mapped.stage.route()), offset,
                                                       "is {}, but {} has {} bytes and {} is {}.", *offset,
                                                       mapped.text(), size, limit_name, limit));
    }
}

void check_data_source(const Mapped& mapped) {
    const DeviceProperties& properties = mapped.device.properties;
    if (mapped.descriptor.kind != ResourceKind::UniformBuffer || mapped.descriptor.is_array) {
        mapped.report_source(routed::kMappedData.on(mapped.stage.route()), "but it can back only one uniform buffer");
    } else if (mapped.mapping->source == VK_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT) {
        // An offset that leaves no room at all has been reported.
        const uint64_t limit = properties.descriptor_heap_ext.maxPushDataSize;
        if (uint64_t{*plain_offset(mapped.mapping)} + 4 <= limit) {
            block_fits(mapped, routed::kMappedPushDataSize, "maxPushDataSize", limit);
        }
    } else if (mapped.mapping->source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT) {
        block_fits(mapped, routed::kMappedRecordSize, "maxShaderGroupStride",
                   properties.ray_tracing_pipeline_khr.maxShaderGroupStride);
    }
}

void check_address_source(const Mapped& mapped) {
    const Descriptor& descriptor = mapped.descriptor;
    if (descriptor.is_array ||
        (!descriptor.element.is(Op::OpTypeStruct) && descriptor.kind != ResourceKind::AccelerationStructure)) {
        mapped.report_source(routed::kMappedAddress.on(mapped.stage.route()),
                             "but it can back only one buffer or acceleration structure");
    } else if (descriptor.variable.access.asks_array_length) {
        mapped.report_source(routed::kMappedArrayLength.on(mapped.stage.route()),
                             "whose array length the shader asks for. An address has no length");
    }
}

void index_is_constant(const Mapped& mapped) {
    const spirv::Shader& shader = *mapped.stage.shader;
    if (const Instruction chain = shader.fact<spirv::ResourceUses>().dynamic_index(mapped.descriptor.variable.id)) {
        point_at(mapped.report_source(vuid::RuntimeSpirv_DescriptorSet_11385,
                                      "which the shader selects with an index that is no constant"),
                 shader, chain);
    }
}

bool reads_shader_record(VkDescriptorMappingSourceEXT source) {
    return source == VK_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT ||
           source == VK_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT;
}

void check_mapped(const Mapped& mapped, bool is_first_of_type) {
    const VkDescriptorMappingSourceEXT source = mapped.mapping->source;
    if (is_first_of_type && reads_shader_record(source) && !mapped.stage.is(kRayTracingStages)) {
        mapped.report_source(routed::kMappedRecordStage.on(mapped.stage.route()),
                             "but only ray tracing stages have a shader record");
    }
    if (const std::optional<HeapSource> heap = HeapSource::of(mapped.mapping)) {
        if (is_first_of_type) {
            heap_offsets_suit_type(mapped, *heap);
        }
        if (mapped.descriptor.is_array && *heap->embedded_sampler != nullptr) {
            mapped.point_at_variable(mapped.findings.error(routed::kMappedSamplerArray.on(mapped.stage.route()),
                                                           heap->embedded_sampler, "is not NULL, but {} is an array.",
                                                           mapped.text()));
        }
    } else if (maps_to_data(source) || maps_to_address(source)) {
        maps_to_data(source) ? check_data_source(mapped) : check_address_source(mapped);
        if (mapped.descriptor.is_array) {
            index_is_constant(mapped);
        }
    }
}

void report_unmapped(const Stage& stage, const Descriptor& descriptor, const MappingIndex& index, Findings& findings) {
    const spirv::Shader& shader = *stage.shader;
    Finding& finding = findings.error(routed::kUnmappedResource.on(stage.route()), stage.path,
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

// Origins are labelled with a bit for their mapping's source, or with this one for a buffer taken from a heap.
constexpr uint32_t kUnmappedOrigin = 1U << 31;

std::string origins_text(uint32_t origins) {
    std::vector<std::string> names;
    for (uint32_t rest = origins & ~kUnmappedOrigin; rest != 0; rest &= rest - 1) {
        names.push_back(enum_text(EnumId::VkDescriptorMappingSourceEXT, std::countr_zero(rest)));
    }
    if ((origins & kUnmappedOrigin) != 0) {
        names.emplace_back("ResourceHeapEXT");
    }
    return listing(names, "and");
}

using Sources = std::unordered_map<spirv::Id, VkDescriptorMappingSourceEXT>;

void variable_pointers_have_one_source(const Stage& stage, const Sources& sources, Findings& findings) {
    const spirv::Module& module = stage.shader->module();
    std::vector<spirv::Id> pointers;
    for (const Instruction choice : stage.shader->all({Op::OpSelect, Op::OpPhi})) {
        if (spirv::storage_class(module, choice.result_id()) == spv::StorageClass::StorageBuffer) {
            pointers.push_back(choice.result_id());
        }
    }
    uint32_t direct = 0;
    const std::vector<uint32_t> origins = spirv::label_origins(module, pointers, [&](Instruction origin) {
        const auto found = sources.find(origin.result_id());
        if (found == sources.end()) {
            return origin.is(spv::Op::OpBufferPointerEXT) ? kUnmappedOrigin : 0;
        }
        const uint32_t bit = static_cast<uint32_t>(found->second) < 31 ? 1U << found->second : 0;
        direct |= maps_to_data(found->second) || maps_to_address(found->second) ? bit : 0;
        return bit;
    });
    const auto forbid = [&](MessageId rule, const char* fault, auto is_faulty) {
        if (const auto found = std::ranges::find_if(origins, is_faulty); found != origins.end()) {
            point_at(findings.error(rule, stage.path, "has a variable pointer to buffers from {}, but {}.",
                                    origins_text(*found), fault),
                     *stage.shader, module.definition(pointers[found - origins.begin()]));
        }
    };
    forbid(vuid::RuntimeSpirv_DescriptorSet_11388, "it can only lead to descriptors in a heap",
           [&](uint32_t own) { return (own & direct) != 0; });
    forbid(vuid::RuntimeSpirv_source_11387, "all its values need the same source",
           [&](uint32_t own) { return std::popcount(own & ~direct) > 1; });
}

}  // namespace

void check_mapped_resources(const Stage& stage, const LocatedArray<Mapping>& mappings, const MappingIndex& index,
                            const DeviceDescription& device, Findings& findings) {
    const spirv::Module& module = stage.shader->module();
    std::set<std::pair<size_t, Op>> types_seen;
    Sources storage_buffers;
    const size_t mark = findings.size();
    for (const Descriptor& descriptor : stage.shader->fact<spirv::Resources>().descriptors()) {
        if (has_reported_enough(mark, findings)) {
            break;
        }
        const auto found = index.find(descriptor.set, descriptor.binding, resource_types(module, descriptor));
        if (found) {
            check_mapped({stage, descriptor, mappings[*found], device, findings},
                         types_seen.emplace(*found, descriptor.element.opcode()).second);
            if (descriptor.kind == ResourceKind::StorageBuffer) {
                storage_buffers.emplace(descriptor.variable.id, mappings.values()[*found].source);
            }
        } else if (uses_descriptor_heap(stage)) {
            report_unmapped(stage, descriptor, index, findings);
        }
    }
    if (module.preamble().declares(spv::Capability::VariablePointersStorageBuffer)) {
        variable_pointers_have_one_source(stage, storage_buffers, findings);
    }
}

}  // namespace shadervet

#endif
