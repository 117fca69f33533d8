// Hooks for shader modules and their identifiers.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/cache_struct_removal.h"
#include "chassis/hooks/creation_labels.h"
#include "chassis/hooks/object_hooks.h"
#include "chassis/hooks/refusals.h"
#include "model/code/module_identifier.h"
#include "rules/module/shader_module.h"

namespace shadervet {
namespace {

VKAPI_ATTR VkResult VKAPI_CALL create_shader_module(VkDevice handle, const VkShaderModuleCreateInfo* info,
                                                    const VkAllocationCallbacks* allocator, VkShaderModule* module) {
    Device& device = Device::of(handle);
    std::shared_ptr<const ShaderCode> code;
    if (!device.validate(call::CreateShaderModule{handle, info, allocator, module},
                         [&](auto&&... arguments) { code = check_call(arguments...); })) {
        return refuse(module, 1);
    }
    const VkResult result =
        device.next.CreateShaderModule(handle, CacheStructRemoval(device).apply(info), allocator, module);
    if (result == VK_SUCCESS && module != nullptr) {
        device.remember(*module, std::move(code), allocator);
    } else if (is_refusal(result)) {
        CreationLabels labels;
        device.guard("vkCreateShaderModule", [&] { labels.push_back(label_module(code)); });
        warn_of_refusal(device, "vkCreateShaderModule", result, labels);
    }
    return result;
}

template <class Call, class Forward>
void query_identifier(const Call& call, Forward forward) {
    Device& device = Device::of(call.device);
    std::shared_ptr<const ShaderCode> code;
    if (!device.validate(call, [&](auto&&... arguments) { code = check_call(arguments...); })) {
        if (call.pIdentifier != nullptr) {
            call.pIdentifier->identifierSize = 0;
        }
        return;
    }
    forward(device.next);
    if (code && call.pIdentifier != nullptr) {
        device.guard(info_of(kStructId<Call>).name,
                     [&] { remember_identifier(*call.pIdentifier, *code, device.context().code); });
    }
}

VKAPI_ATTR void VKAPI_CALL get_module_identifier(VkDevice handle, VkShaderModule module,
                                                 VkShaderModuleIdentifierEXT* identifier) {
    query_identifier(call::GetShaderModuleIdentifierEXT{handle, module, identifier},
                     [&](const auto& next) { next.GetShaderModuleIdentifierEXT(handle, module, identifier); });
}

VKAPI_ATTR void VKAPI_CALL get_info_identifier(VkDevice handle, const VkShaderModuleCreateInfo* info,
                                               VkShaderModuleIdentifierEXT* identifier) {
    query_identifier(call::GetShaderModuleCreateInfoIdentifierEXT{handle, info, identifier}, [&](const auto& next) {
        next.GetShaderModuleCreateInfoIdentifierEXT(handle, CacheStructRemoval(Device::of(handle)).apply(info),
                                                    identifier);
    });
}

}  // namespace

std::span<const Hook> shader_module_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateShaderModule>("vkCreateShaderModule", create_shader_module, VK_OBJECT_TYPE_SHADER_MODULE),
        hook<PFN_vkDestroyShaderModule>("vkDestroyShaderModule",
                                        destroy_checked<call::DestroyShaderModule, VK_OBJECT_TYPE_SHADER_MODULE,
                                                        &DeviceTable::DestroyShaderModule>),
        hook<PFN_vkGetShaderModuleIdentifierEXT>("vkGetShaderModuleIdentifierEXT", get_module_identifier),
        hook<PFN_vkGetShaderModuleCreateInfoIdentifierEXT>("vkGetShaderModuleCreateInfoIdentifierEXT",
                                                           get_info_identifier),
    };
    return kHooks;
}

}  // namespace shadervet
