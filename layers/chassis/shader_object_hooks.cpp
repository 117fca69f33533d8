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
    return device.next.CreateShadersEXT(handle, count, infos, allocator, shaders);
}

}  // namespace

std::span<const Hook> shader_object_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateShadersEXT>("vkCreateShadersEXT", create_shaders),
    };
    return kHooks;
}

}  // namespace shadervet
