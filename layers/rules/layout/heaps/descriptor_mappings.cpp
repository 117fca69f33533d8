#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/layout/heaps/heap_rules.h"
#include "rules/layout/heaps/mapping.h"
#include "rules/stage_rules.h"

namespace shadervet {

#ifdef VK_EXT_descriptor_heap

namespace {

using MappingInfo = VkShaderDescriptorSetAndBindingMappingInfoEXT;

void mappings_are_disjoint(const LocatedArray<Mapping>& mappings, const MappingIndex& index, Findings& findings) {
    for (const MappingIndex::Overlap& overlap : index.overlaps()) {
        const Located<Mapping> mapping = mappings[overlap.mapping];
        findings.error(vuid::VkShaderDescriptorSetAndBindingMappingInfoEXT_pMappings_11244, mapping,
                       "selects set {}, binding {} for {}, and so does pMappings[{}].", mapping->descriptorSet,
                       mapping->firstBinding,
                       flags_text(EnumId::VkSpirvResourceTypeFlagBitsEXT,
                                  mapping->resourceMask & mappings[overlap.other]->resourceMask),
                       overlap.other);
    }
}

}  // namespace

bool uses_descriptor_heap(const Stage& stage) {
    return (stage.owner.pipeline_flags & VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT) != 0 ||
           (stage.owner.shader_flags & VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT) != 0;
}

void check_descriptor_mappings(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    const bool has_shader = stage.shader && !findings.is_unusable(stage.bit_path);
    if (has_shader) {
        check_heap_accesses(stage, device, findings);
    }
    const auto info = stage.chained<MappingInfo>();
    const uint32_t count = info ? (*info)->mappingCount : 0;
    if (!device.has(Feature::descriptorHeap)) {
        if (info && count != 0) {
            findings.error(routed::kMappingFeature.on(stage.route()), info->at(&MappingInfo::mappingCount),
                           "is {}, but {}.", count, not_enabled(Feature::descriptorHeap, device));
        }
        return;
    }
    const LocatedArray<Mapping> mappings = mappings_of(stage);
    // A null pointer has been reported, and says nothing of what is mapped.
    if (mappings.size() != count || (count == 0 && !uses_descriptor_heap(stage))) {
        return;
    }
    for (const Located<Mapping> mapping : mappings) {
        check_mapping_members(stage, mapping, device, findings);
    }
    const MappingIndex index(mappings.values());
    mappings_are_disjoint(mappings, index, findings);
    if (has_shader) {
        check_mapped_resources(stage, mappings, index, device, findings);
    }
}

#else

bool uses_descriptor_heap(const Stage& /*stage*/) { return false; }
void check_descriptor_mappings(const Stage& /*stage*/, const DeviceDescription& /*device*/, Findings& /*findings*/) {}

#endif

}  // namespace shadervet
