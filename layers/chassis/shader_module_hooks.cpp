#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "rules/shader_module.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_shader_module(VkDevice handle, const VkShaderModuleCreateInfo* info,
                                                    const VkAllocationCallbacks* allocator, VkShaderModule* module) {
    Device& device = Device::of(handle);
    std::shared_ptr<const ShaderCode> code;
    if (!device.admit(call::CreateShaderModule{handle, info, allocator, module},
                      [&](auto&&... arguments) { code = check_call(arguments...); })) {
        return refuse(module, 1);
    }
    const VkResult result = device.next.CreateShaderModule(handle, info, allocator, module);
    if (result == VK_SUCCESS && module != nullptr) {
        device.remember(*module, std::move(code), allocator);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_shader_module(VkDevice handle, VkShaderModule module,
                                                 const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    if (device.admit(call::DestroyShaderModule{handle, module, allocator},
                     [](auto&&... arguments) { check_call(arguments...); })) {
        device.forget(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, module));
        device.next.DestroyShaderModule(handle, module, allocator);
    }
}

}  // namespace

std::span<const Hook> shader_module_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateShaderModule>("vkCreateShaderModule", create_shader_module, VK_OBJECT_TYPE_SHADER_MODULE),
        hook<PFN_vkDestroyShaderModule>("vkDestroyShaderModule", destroy_shader_module),
    };
    return kHooks;
}

}  // namespace shadervet
