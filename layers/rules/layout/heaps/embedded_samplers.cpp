// The number of embedded samplers, and of VkSampler objects beside them, against the device's limits.
#include <set>
#include <tuple>

#include "model/objects/layout.h"
#include "rules/common/route_vuids.h"
#include "rules/layout/heaps/mapping.h"
#include "rules/layout/heaps/topics.h"

namespace shadervet {

#ifdef VK_EXT_descriptor_heap

namespace {

constexpr RouteVuid kSamplerObjects{
    {vuid::vkCreateComputePipelines_pCreateInfos_11414, vuid::vkCreateGraphicsPipelines_pCreateInfos_11414,
     vuid::vkCreateRayTracingPipelinesKHR_pCreateInfos_11414, vuid::vkCreateRayTracingPipelinesNV_pCreateInfos_11414,
     vuid::vkCreateShadersEXT_pCreateInfos_11413}};
constexpr RouteVuid kEmbeddedSamplers{
    {vuid::vkCreateComputePipelines_pCreateInfos_11429, vuid::vkCreateGraphicsPipelines_pCreateInfos_11429,
     vuid::vkCreateRayTracingPipelinesKHR_pCreateInfos_11429, vuid::vkCreateRayTracingPipelinesNV_pCreateInfos_11429,
     vuid::vkCreateShadersEXT_pCreateInfos_11428}};

size_t count_different_samplers(std::span<const Stage> stages) {
    const auto comes_before = [](const Sampler& one, const Sampler& other) {
        return std::tie(one.flags, one.has_ycbcr_conversion, one.reduction, one.state) <
               std::tie(other.flags, other.has_ycbcr_conversion, other.reduction, other.state);
    };
    std::set<Sampler, decltype(comes_before)> different;
    for (const Stage& stage : stages) {
        for (const Located<Mapping> mapping : mappings_of(stage)) {
            if (const auto source = HeapSource::of(mapping); source && *source->embedded_sampler != nullptr) {
                different.insert(Sampler::of(**source->embedded_sampler));
            }
        }
    }
    return different.size();
}

}  // namespace

void check_embedded_sampler_counts(std::span<const Stage> stages, const FieldPath& info, const Context& context,
                                   Findings& findings) {
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT& heap = context.device.properties.descriptor_heap_ext;
    const size_t embedded = count_different_samplers(stages);
    if (embedded == 0 || heap.samplerDescriptorSize == 0) {
        return;
    }
    const Route route = stages.front().route();
    if (embedded > heap.maxDescriptorHeapEmbeddedSamplers) {
        findings.error(kEmbeddedSamplers.on(route), info,
                       "embeds {} different samplers, but maxDescriptorHeapEmbeddedSamplers is {}.", embedded,
                       heap.maxDescriptorHeapEmbeddedSamplers);
    }
    const uint64_t live = context.objects.count(Sampler::kObjectType);
    const uint64_t reserved = heap.minSamplerHeapReservedRangeWithEmbedded / heap.samplerDescriptorSize;
    const uint32_t limit = context.device.limits().maxSamplerAllocationCount;
    if (saturating_add(live, reserved) >= limit) {
        findings.error(
            kSamplerObjects.on(route), info,
            "embeds samplers, which reserve {} of maxSamplerAllocationCount ({}), but the device already has "
            "{} VkSampler objects.",
            reserved, limit, live);
    }
}

#else

void check_embedded_sampler_counts(std::span<const Stage> /*stages*/, const FieldPath& /*info*/,
                                   const Context& /*context*/, Findings& /*findings*/) {}

#endif

}  // namespace shadervet
