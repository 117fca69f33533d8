// Hooks for samplers, descriptor set layouts and pipeline layouts.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"
#include "rules/layout/pipeline_layout.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_sampler(VkDevice handle, const VkSamplerCreateInfo* info,
                                              const VkAllocationCallbacks* allocator, VkSampler* sampler) {
    return create_unchecked<&DeviceTable::CreateSampler>(
        "vkCreateSampler", handle, info, allocator, sampler,
        [](const auto& given, const Objects&) { return std::make_shared<const Sampler>(Sampler::of(given)); });
}

VKAPI_ATTR VkResult VKAPI_CALL create_set_layout(VkDevice handle, const VkDescriptorSetLayoutCreateInfo* info,
                                                 const VkAllocationCallbacks* allocator,
                                                 VkDescriptorSetLayout* layout) {
    return create_unchecked<&DeviceTable::CreateDescriptorSetLayout>("vkCreateDescriptorSetLayout", handle, info,
                                                                     allocator, layout, SetLayout::of);
}

VKAPI_ATTR VkResult VKAPI_CALL create_pipeline_layout(VkDevice handle, const VkPipelineLayoutCreateInfo* info,
                                                      const VkAllocationCallbacks* allocator,
                                                      VkPipelineLayout* layout) {
    Device& device = Device::of(handle);
    std::shared_ptr<const PipelineLayout> description;
    if (!device.validate(call::CreatePipelineLayout{handle, info, allocator, layout},
                         [&](auto&&... arguments) { description = check_call(arguments...); })) {
        return refuse(layout, 1);
    }
    const VkResult result = device.next.CreatePipelineLayout(handle, info, allocator, layout);
    if (result == VK_SUCCESS && layout != nullptr) {
        device.remember(*layout, std::move(description), allocator);
    }
    return result;
}

}  // namespace

std::span<const Hook> layout_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateSampler>("vkCreateSampler", create_sampler, VK_OBJECT_TYPE_SAMPLER),
        hook<PFN_vkDestroySampler>("vkDestroySampler",
                                   destroy_unchecked<VK_OBJECT_TYPE_SAMPLER, &DeviceTable::DestroySampler>),
        hook<PFN_vkCreateDescriptorSetLayout>("vkCreateDescriptorSetLayout", create_set_layout,
                                              VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT),
        hook<PFN_vkDestroyDescriptorSetLayout>(
            "vkDestroyDescriptorSetLayout",
            destroy_unchecked<VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT, &DeviceTable::DestroyDescriptorSetLayout>),
        hook<PFN_vkCreatePipelineLayout>("vkCreatePipelineLayout", create_pipeline_layout,
                                         VK_OBJECT_TYPE_PIPELINE_LAYOUT),
        hook<PFN_vkDestroyPipelineLayout>("vkDestroyPipelineLayout",
                                          destroy_checked<call::DestroyPipelineLayout, VK_OBJECT_TYPE_PIPELINE_LAYOUT,
                                                          &DeviceTable::DestroyPipelineLayout>),
    };
    return kHooks;
}

}  // namespace shadervet
