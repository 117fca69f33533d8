// The number of embedded samplers, and of VkSampler objects beside them, against the device's limits.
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

}  // namespace

SamplerShares embedded_samplers_of(std::span<const Stage> stages) {
    SamplerShares samplers;
    for (const Stage& stage : stages) {
        for (const Located<Mapping> mapping : mappings_of(stage)) {
            if (const auto source = HeapSource::of(mapping); source && *source->embedded_sampler != nullptr) {
                samplers.push_back(std::make_shared<const Sampler>(Sampler::of(**source->embedded_sampler)));
            }
        }
    }
    return samplers;
}

void share_embedded_samplers(SamplerShares& samplers, Route route, const FieldPath& info, const Context& context,
                             Findings& findings) {
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT& heap = context.device.properties.descriptor_heap_ext;
    EmbeddedSamplers* of_device = context.objects.embedded_samplers();
    if (samplers.empty() || of_device == nullptr || heap.samplerDescriptorSize == 0) {
        return;
    }
    const uint32_t limit = heap.maxDescriptorHeapEmbeddedSamplers;
    if (const auto [added, total] = of_device->share(samplers, limit); added != 0 && total > limit) {
        findings.error(kEmbeddedSamplers.on(route), info,
                       "brings the different embedded samplers of the device's pipelines and shaders from {} to {}, "
                       "but maxDescriptorHeapEmbeddedSamplers is {}.",
                       total - added, total, limit);
    }
}

void check_room_for_embedded_samplers(std::span<const Stage> stages, const FieldPath& info, const Context& context,
                                      Findings& findings) {
    const VkPhysicalDeviceDescriptorHeapPropertiesEXT& heap = context.device.properties.descriptor_heap_ext;
    if (heap.samplerDescriptorSize == 0 || embedded_samplers_of(stages).empty()) {
        return;
    }
    const Route route = stages.front().route();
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

SamplerShares embedded_samplers_of(std::span<const Stage> /*stages*/) { return {}; }

void share_embedded_samplers(SamplerShares& /*samplers*/, Route /*route*/, const FieldPath& /*info*/,
                             const Context& /*context*/, Findings& /*findings*/) {}

void check_room_for_embedded_samplers(std::span<const Stage> /*stages*/, const FieldPath& /*info*/,
                                      const Context& /*context*/, Findings& /*findings*/) {}

#endif

}  // namespace shadervet
