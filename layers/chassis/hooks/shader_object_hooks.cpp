// Hooks for VK_EXT_shader_object.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/creation_labels.h"
#include "chassis/hooks/object_hooks.h"
#include "chassis/hooks/refusals.h"
#include "rules/shader_object/commands.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_shaders(VkDevice handle, uint32_t count, const VkShaderCreateInfoEXT* infos,
                                              const VkAllocationCallbacks* allocator, VkShaderEXT* shaders) {
    Device& device = Device::of(handle);
    ShaderObjects described;
    const auto check = [&](auto&&... arguments) { described = check_call(arguments...); };
    if (!device.validate(call::CreateShadersEXT{handle, count, infos, allocator, shaders}, check)) {
        return refuse(shaders, count);
    }
    // Clear the outputs first: some drivers stop at the first failure, and leftover values would be recorded as
    // handles.
    const std::span<VkShaderEXT> outputs(shaders, shaders != nullptr ? count : 0);
    std::ranges::fill(outputs, VkShaderEXT{VK_NULL_HANDLE});
    const VkResult result = device.next.CreateShadersEXT(handle, count, infos, allocator, shaders);
    for (size_t index = 0; index < outputs.size(); ++index) {
        device.remember(outputs[index], index < described.size() ? described[index] : nullptr, allocator);
    }
    if (is_refusal(result)) {
        CreationLabels labels;
        device.guard("vkCreateShadersEXT", [&] { labels = label_creations(infos, count, device.context()); });
        mark_failures(labels, shaders);
        warn_of_refusal(device, "vkCreateShadersEXT", result, labels);
    }
    return result;
}

VKAPI_ATTR VkResult VKAPI_CALL get_shader_binary_data(VkDevice handle, VkShaderEXT shader, size_t* size, void* data) {
    Device& device = Device::of(handle);
    if (!device.validate(call::GetShaderBinaryDataEXT{handle, shader, size, data}, kCheckCall)) {
        return VK_ERROR_VALIDATION_FAILED_EXT;
    }
    return device.next.GetShaderBinaryDataEXT(handle, shader, size, data);
}

}  // namespace

std::span<const Hook> shader_object_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateShadersEXT>("vkCreateShadersEXT", create_shaders, ShaderObject::kObjectType),
        hook<PFN_vkDestroyShaderEXT>(
            "vkDestroyShaderEXT",
            destroy_checked<call::DestroyShaderEXT, VK_OBJECT_TYPE_SHADER_EXT, &DeviceTable::DestroyShaderEXT>),
        hook<PFN_vkGetShaderBinaryDataEXT>("vkGetShaderBinaryDataEXT", get_shader_binary_data),
    };
    return kHooks;
}

}  // namespace shadervet
