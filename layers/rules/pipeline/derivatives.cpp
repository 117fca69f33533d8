// Pipeline derivatives: basePipelineHandle and basePipelineIndex.
#include "rules/common/implicit.h"
#include "rules/common/route_vuids.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {
namespace {

constexpr RouteVuid kBaseHandle{
    {vuid::VkComputePipelineCreateInfo_flags_07984, vuid::VkGraphicsPipelineCreateInfo_flags_07984,
     vuid::VkRayTracingPipelineCreateInfoKHR_flags_07984, vuid::VkRayTracingPipelineCreateInfoNV_flags_07984}};
constexpr RouteVuid kBaseIndex{
    {vuid::VkComputePipelineCreateInfo_flags_07985, vuid::VkGraphicsPipelineCreateInfo_flags_07985,
     vuid::VkRayTracingPipelineCreateInfoKHR_flags_07985, vuid::VkRayTracingPipelineCreateInfoNV_flags_07985}};
constexpr RouteVuid kOneBase{
    {vuid::VkComputePipelineCreateInfo_flags_07986, vuid::VkGraphicsPipelineCreateInfo_flags_07986,
     vuid::VkRayTracingPipelineCreateInfoKHR_flags_07986, vuid::VkRayTracingPipelineCreateInfoNV_flags_07986}};
constexpr RouteVuid kSameDevice{
    {vuid::VkComputePipelineCreateInfo_commonparent, vuid::VkGraphicsPipelineCreateInfo_commonparent,
     vuid::VkRayTracingPipelineCreateInfoKHR_commonparent, vuid::VkRayTracingPipelineCreateInfoNV_commonparent}};
constexpr RouteVuid kBaseComesFirst{
    {vuid::vkCreateComputePipelines_flags_00695, vuid::vkCreateGraphicsPipelines_flags_00720,
     vuid::vkCreateRayTracingPipelinesKHR_flags_03415, vuid::vkCreateRayTracingPipelinesNV_flags_03415}};
constexpr RouteVuid kBaseAllowsIt{
    {vuid::vkCreateComputePipelines_flags_00696, vuid::vkCreateGraphicsPipelines_flags_00721,
     vuid::vkCreateRayTracingPipelinesKHR_flags_03416, vuid::vkCreateRayTracingPipelinesNV_flags_03416}};

bool allows_derivatives(const Pipeline& base) { return (base.flags & VK_PIPELINE_CREATE_2_ALLOW_DERIVATIVES_BIT) != 0; }

void check_base_handle(const PipelineCreation& creation, const Context& context, Findings& findings) {
    const Route route = creation.route;
    if (*creation.base_handle == VK_NULL_HANDLE) {
        findings.error(kBaseHandle.on(route), creation.base_handle,
                       "is VK_NULL_HANDLE and basePipelineIndex is -1, but the flags hold {}.",
                       flag_names(creation, VK_PIPELINE_CREATE_2_DERIVATIVE_BIT));
        return;
    }
    const ObjectRef object = object_ref(VK_OBJECT_TYPE_PIPELINE, *creation.base_handle);
    check_handle(object, creation.base_handle, kBaseHandle.on(route), kSameDevice.on(route), context, findings);
    const auto base = context.objects.describe<Pipeline>(*creation.base_handle);
    if (base && kind_name(base->route) != kind_name(route)) {
        findings
            .error(kBaseHandle.on(route), creation.base_handle, "is a {} pipeline, but must be a {} pipeline.",
                   kind_name(base->route), kind_name(route))
            .object(object);
    } else if (base && !allows_derivatives(*base)) {
        findings
            .error(kBaseAllowsIt.on(route), creation.base_handle, "was created without {}.",
                   flag_names(creation, VK_PIPELINE_CREATE_2_ALLOW_DERIVATIVES_BIT))
            .object(object);
    }
}

void check_base_index(const PipelineCreation& creation, const Batch& batch, Findings& findings) {
    const Route route = creation.route;
    const int32_t index = *creation.base_index;
    if (index < 0 || static_cast<uint32_t>(index) >= batch.size) {
        findings.error(kBaseIndex.on(route), creation.base_index,
                       "is {}, which is not an index into the {} elements of pCreateInfos.", index, batch.size);
    } else if (static_cast<size_t>(index) >= batch.earlier.size()) {
        findings.error(kBaseComesFirst.on(route), creation.base_index,
                       "is {}, but a base must come before its derivative in pCreateInfos.", index);
    } else if (!allows_derivatives(*batch.earlier[index])) {
        findings.error(kBaseAllowsIt.on(route), creation.base_index,
                       "is {}, but the flags of pCreateInfos[{}] lack {}.", index, index,
                       flag_names(creation, VK_PIPELINE_CREATE_2_ALLOW_DERIVATIVES_BIT));
    }
}

}  // namespace

void check_derivative(const PipelineCreation& creation, const Batch& batch, const Context& context,
                      Findings& findings) {
    if (!creation.has(VK_PIPELINE_CREATE_2_DERIVATIVE_BIT)) {
        return;
    }
    if (*creation.base_index == -1) {
        check_base_handle(creation, context, findings);
    } else if (*creation.base_handle == VK_NULL_HANDLE) {
        check_base_index(creation, batch, findings);
    } else {
        findings.error(kOneBase.on(creation.route), creation.base_index,
                       "is {}, but must be -1 since basePipelineHandle names the base.", *creation.base_index);
    }
}

}  // namespace shadervet
