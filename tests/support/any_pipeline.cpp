#include "support/any_pipeline.h"

#include <deque>

#include "rules/pipeline/flags.h"

namespace shadervet::test {
namespace {

template <class Describe, class Create>
VkResult create_each(const std::vector<AnyPipeline*>& batch, Describe describe, Create create, VkPipeline* handles,
                     const CallOptions& options) {
    std::vector<decltype(describe(*batch.front()))> infos;
    for (AnyPipeline* pipeline : batch) {
        auto& info = infos.emplace_back(describe(*pipeline));
        info.pNext = pipeline->pNext;
        info.flags = pipeline->flags;
        info.layout = pipeline->layout;
        info.basePipelineHandle = pipeline->base_handle;
        info.basePipelineIndex = pipeline->base_index;
    }
    return create(batch.front()->device.handle, options.cache, static_cast<uint32_t>(infos.size()), infos.data(),
                  options.allocator, handles);
}

VkRayTracingPipelineCreateInfoNV as_nv(RayTracingPipeline& pipeline,
                                       std::vector<VkRayTracingShaderGroupCreateInfoNV>& groups) {
    for (const VkRayTracingShaderGroupCreateInfoKHR& group : pipeline.groups) {
        groups.push_back({VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_NV, nullptr, group.type,
                          group.generalShader, group.closestHitShader, group.anyHitShader, group.intersectionShader});
    }
    const VkRayTracingPipelineCreateInfoKHR& info = pipeline.finish();
    return {.sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_NV,
            .stageCount = info.stageCount,
            .pStages = info.pStages,
            .groupCount = info.groupCount,
            .pGroups = groups.data(),
            .maxRecursionDepth = info.maxPipelineRayRecursionDepth};
}

}  // namespace

AnyPipeline::AnyPipeline(TestDevice& owner, Kind chosen) : device(owner), kind(chosen), layout(pipeline_layout(owner)) {
    if (kind == Kind::Compute) {
        compute.emplace(device);
    } else if (kind == Kind::Graphics) {
        pNext = graphics.emplace(device).info.pNext;
    } else {
        ray_tracing.emplace(device);
    }
}

VkPipelineShaderStageCreateInfo& AnyPipeline::first_stage() {
    if (compute) {
        return compute->info.stage;
    }
    return graphics ? graphics->stages.front() : ray_tracing->stages.front();
}

void AnyPipeline::set_flags2(VkPipelineCreateFlags2 bits) {
    if (flags2_.sType != VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO) {
        flags2_ = vku::InitStructHelper();
        chain(*this, flags2_);
    }
    flags2_.flags = bits;
    if ((bits & kDescriptorHeapFlag) != 0) {
        layout = VK_NULL_HANDLE;
    }
}

VkPipeline AnyPipeline::create(VkPipelineCache cache) {
    VkPipeline handle = VK_NULL_HANDLE;
    create_batch({this}, &handle, {cache});
    return device.adopt(handle, device.vk.DestroyPipeline);
}

Messages AnyPipeline::check(VkPipelineCache cache) {
    create(cache);
    return device.take();
}

VkResult create_batch(const std::vector<AnyPipeline*>& batch, VkPipeline* handles, const CallOptions& options) {
    const VkuDeviceDispatchTable& vk = batch.front()->device.vk;
    const auto create_khr = [&](VkDevice device, auto... rest) {
        return vk.CreateRayTracingPipelinesKHR(device, VK_NULL_HANDLE, rest...);
    };
    std::deque<std::vector<VkRayTracingShaderGroupCreateInfoNV>> groups;
    switch (batch.front()->kind) {
        case Kind::Compute:
            return create_each(
                batch, [](AnyPipeline& one) { return one.compute->info; }, vk.CreateComputePipelines, handles, options);
        case Kind::Graphics:
            return create_each(
                batch, [](AnyPipeline& one) { return one.graphics->finish(); }, vk.CreateGraphicsPipelines, handles,
                options);
        case Kind::RayTracing:
            return create_each(
                batch, [](AnyPipeline& one) { return one.ray_tracing->finish(); }, create_khr, handles, options);
        default:
            return create_each(
                batch, [&](AnyPipeline& one) { return as_nv(*one.ray_tracing, groups.emplace_back()); },
                vk.CreateRayTracingPipelinesNV, handles, options);
    }
}

Messages check_batch(const std::vector<AnyPipeline*>& batch) {
    TestDevice& device = batch.front()->device;
    std::vector<VkPipeline> handles(batch.size());
    create_batch(batch, handles.data());
    for (VkPipeline handle : handles) {
        device.adopt(handle, device.vk.DestroyPipeline);
    }
    return device.take();
}

}  // namespace shadervet::test
