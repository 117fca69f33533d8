// VkShaderDescriptorSetAndBindingMappingInfoEXT: its feature, overlapping mappings, and the calls to the other mapping
// rules.
#include "rules/common/clean_record.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/layout/heaps/mapping.h"
#include "rules/layout/heaps/topics.h"

namespace shadervet {

#ifdef VK_EXT_descriptor_heap

namespace {

using MappingInfo = VkShaderDescriptorSetAndBindingMappingInfoEXT;

constexpr StageVuid kMappingFeature{vuid::VkPipelineShaderStageCreateInfo_descriptorHeap_11314,
                                    vuid::VkShaderCreateInfoEXT_descriptorHeap_11314};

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

void check_without_mappings(ShaderCheck& check) { check_mapped_resources(check, {}, MappingIndex({})); }

void check_shader_against_mappings(const Stage& stage, const LocatedArray<Mapping>& mappings, const MappingIndex& index,
                                   const Context& context, Findings& findings) {
    const ShaderInput input = ShaderInput::of(*stage.shader, stage, context);
    if (mappings.empty()) {
        check_unless_clean({"no mappings", check_without_mappings}, input, stage, context, findings);
        return;
    }
    // Mappings are not part of a ShaderInput, so these rules run on every call.
    DriverAccess driver(context.driver);
    ShaderCheck check(input, StagePaths::of(stage), stage.results, driver, findings);
    check_mapped_resources(check, mappings, index);
}

}  // namespace

void check_descriptor_mappings(const Stage& stage, const Context& context, Findings& findings) {
    const DeviceDescription& device = context.device;
    const auto info = stage.chained<MappingInfo>();
    const uint32_t count = info ? (*info)->mappingCount : 0;
    if (!device.has(Feature::descriptorHeap)) {
        if (info && count != 0) {
            findings.error(kMappingFeature.on(stage.route()), info->at(&MappingInfo::mappingCount), "is {}, but {}.",
                           count, not_enabled(Feature::descriptorHeap, device));
        }
        return;
    }
    const LocatedArray<Mapping> mappings = mappings_of(stage);
    // A null pMappings was reported by the implicit rules, and leaves it unknown what is mapped.
    if (mappings.size() != count || (count == 0 && !stage.traits().uses_descriptor_heap())) {
        return;
    }
    for (const Located<Mapping> mapping : mappings) {
        check_mapping_members(stage, mapping, device, findings);
    }
    const MappingIndex index(mappings.values());
    mappings_are_disjoint(mappings, index, findings);
    if (stage.shader && !findings.is_unusable(stage.bit_path)) {
        check_shader_against_mappings(stage, mappings, index, context, findings);
    }
}

#else

void check_descriptor_mappings(const Stage& /*stage*/, const Context& /*context*/, Findings& /*findings*/) {}

#endif

}  // namespace shadervet
