#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "rules/layout/pipeline_layout.h"

namespace shadervet {
namespace {

// For the objects that are remembered because pipelines refer to them, and whose own rules are not ours.
template <class Handle, class Info, class Describe>
void remember_unchecked(Device& device, const char* command, Handle object, const Info* info,
                        const VkAllocationCallbacks* allocator, Describe describe) {
    decltype(describe()) description;
    if (info != nullptr) {
        device.guard(command, [&] { description = describe(); });
    }
    device.remember(object, std::move(description), allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL create_sampler(VkDevice handle, const VkSamplerCreateInfo* info,
                                              const VkAllocationCallbacks* allocator, VkSampler* sampler) {
    Device& device = Device::of(handle);
    const VkResult result = device.next.CreateSampler(handle, info, allocator, sampler);
    if (result == VK_SUCCESS && sampler != nullptr) {
        remember_unchecked(device, "vkCreateSampler", *sampler, info, allocator,
                           [&] { return std::make_shared<const Sampler>(Sampler::of(*info)); });
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_sampler(VkDevice handle, VkSampler sampler, const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.forget(object_ref(VK_OBJECT_TYPE_SAMPLER, sampler));
    device.next.DestroySampler(handle, sampler, allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL create_set_layout(VkDevice handle, const VkDescriptorSetLayoutCreateInfo* info,
                                                 const VkAllocationCallbacks* allocator,
                                                 VkDescriptorSetLayout* layout) {
    Device& device = Device::of(handle);
    const VkResult result = device.next.CreateDescriptorSetLayout(handle, info, allocator, layout);
    if (result == VK_SUCCESS && layout != nullptr) {
        remember_unchecked(device, "vkCreateDescriptorSetLayout", *layout, info, allocator,
                           [&] { return SetLayout::of(*info, device.context().objects); });
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_set_layout(VkDevice handle, VkDescriptorSetLayout layout,
                                              const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.forget(object_ref(VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT, layout));
    device.next.DestroyDescriptorSetLayout(handle, layout, allocator);
}

VKAPI_ATTR VkResult VKAPI_CALL create_pipeline_layout(VkDevice handle, const VkPipelineLayoutCreateInfo* info,
                                                      const VkAllocationCallbacks* allocator,
                                                      VkPipelineLayout* layout) {
    Device& device = Device::of(handle);
    std::shared_ptr<const PipelineLayout> description;
    if (!device.admit(call::CreatePipelineLayout{handle, info, allocator, layout},
                      [&](auto&&... arguments) { description = check_call(arguments...); })) {
        return refuse(layout, 1);
    }
    const VkResult result = device.next.CreatePipelineLayout(handle, info, allocator, layout);
    if (result == VK_SUCCESS && layout != nullptr) {
        device.remember(*layout, std::move(description), allocator);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_pipeline_layout(VkDevice handle, VkPipelineLayout layout,
                                                   const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    if (device.admit(call::DestroyPipelineLayout{handle, layout, allocator},
                     [](auto&&... arguments) { check_call(arguments...); })) {
        device.forget(object_ref(VK_OBJECT_TYPE_PIPELINE_LAYOUT, layout));
        device.next.DestroyPipelineLayout(handle, layout, allocator);
    }
}

}  // namespace

std::span<const Hook> layout_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateSampler>("vkCreateSampler", create_sampler, VK_OBJECT_TYPE_SAMPLER),
        hook<PFN_vkDestroySampler>("vkDestroySampler", destroy_sampler),
        hook<PFN_vkCreateDescriptorSetLayout>("vkCreateDescriptorSetLayout", create_set_layout,
                                              VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT),
        hook<PFN_vkDestroyDescriptorSetLayout>("vkDestroyDescriptorSetLayout", destroy_set_layout),
        hook<PFN_vkCreatePipelineLayout>("vkCreatePipelineLayout", create_pipeline_layout,
                                         VK_OBJECT_TYPE_PIPELINE_LAYOUT),
        hook<PFN_vkDestroyPipelineLayout>("vkDestroyPipelineLayout", destroy_pipeline_layout),
    };
    return kHooks;
}

}  // namespace shadervet
