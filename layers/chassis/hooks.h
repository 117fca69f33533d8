// The commands that the layer intercepts, one list for each file of hooks.
#pragma once

#include <vulkan/vulkan.h>

#include <span>
#include <string_view>

namespace shadervet {

struct Hook {
    std::string_view name;
    PFN_vkVoidFunction function;
    // Handles of this type are checked, so every command that makes one needs a hook.
    VkObjectType creates = VK_OBJECT_TYPE_UNKNOWN;
};

// Naming the PFN type makes the compiler check the signature.
template <class Function>
Hook hook(std::string_view name, std::type_identity_t<Function> function,
          VkObjectType creates = VK_OBJECT_TYPE_UNKNOWN) {
    return {name, reinterpret_cast<PFN_vkVoidFunction>(function), creates};
}

std::span<const Hook> instance_hooks();
std::span<const Hook> messenger_hooks();
std::span<const Hook> identity_hooks();
// The commands that need no instance.
std::span<const Hook> global_hooks();

std::span<const Hook> device_hooks();
std::span<const Hook> naming_hooks();
std::span<const Hook> shader_module_hooks();
std::span<const Hook> shader_object_hooks();
std::span<const Hook> layout_hooks();
std::span<const Hook> render_pass_hooks();
std::span<const Hook> pipeline_hooks();
std::span<const Hook> deferred_hooks();
// These only keep validation caches from going down the chain, so a device without that extension does not get them.
std::span<const Hook> private_data_hooks();
std::span<const Hook> pipeline_query_hooks();
// Only for a device with deviceGeneratedComputePipelines, so that no other pays for them.
std::span<const Hook> buffer_hooks();
// The layer's own commands, which the next link need not have.
std::span<const Hook> validation_cache_hooks();

bool is_tracked(VkObjectType type);

VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical_device, const VkDeviceCreateInfo* info,
                                             const VkAllocationCallbacks* allocator, VkDevice* handle);

}  // namespace shadervet
