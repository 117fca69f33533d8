#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "rules/shader_object.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_shaders(VkDevice handle, uint32_t count, const VkShaderCreateInfoEXT* infos,
                                              const VkAllocationCallbacks* allocator, VkShaderEXT* shaders) {
    Device& device = Device::of(handle);
    if (!device.admit(call::CreateShadersEXT{handle, count, infos, allocator, shaders},
                      [](auto&&... arguments) { check_call(arguments...); })) {
        return refuse(shaders, count);
    }
    // Some drivers stop at the first failure. What they leave unwritten must not pass for a handle.
    const std::span<VkShaderEXT> outputs(shaders, shaders != nullptr ? count : 0);
    std::ranges::fill(outputs, VkShaderEXT{VK_NULL_HANDLE});
    const VkResult result = device.next.CreateShadersEXT(handle, count, infos, allocator, shaders);
    for (VkShaderEXT shader : outputs) {
        device.remember<ShaderObject>(shader, nullptr, allocator);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_shader(VkDevice handle, VkShaderEXT shader, const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    if (device.admit(call::DestroyShaderEXT{handle, shader, allocator},
                     [](auto&&... arguments) { check_call(arguments...); })) {
        device.forget(object_ref(ShaderObject::kObjectType, shader));
        device.next.DestroyShaderEXT(handle, shader, allocator);
    }
}

VKAPI_ATTR VkResult VKAPI_CALL get_shader_binary_data(VkDevice handle, VkShaderEXT shader, size_t* size, void* data) {
    Device& device = Device::of(handle);
    if (!device.admit(call::GetShaderBinaryDataEXT{handle, shader, size, data},
                      [](auto&&... arguments) { check_call(arguments...); })) {
        return VK_ERROR_VALIDATION_FAILED_EXT;
    }
    return device.next.GetShaderBinaryDataEXT(handle, shader, size, data);
}

}  // namespace

std::span<const Hook> shader_object_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateShadersEXT>("vkCreateShadersEXT", create_shaders, ShaderObject::kObjectType),
        hook<PFN_vkDestroyShaderEXT>("vkDestroyShaderEXT", destroy_shader),
        hook<PFN_vkGetShaderBinaryDataEXT>("vkGetShaderBinaryDataEXT", get_shader_binary_data),
    };
    return kHooks;
}

}  // namespace shadervet
