// VK_EXT_validation_cache. The layer implements it, so none of these goes down the chain.
#include <array>
#include <bit>

#include "base/elements.h"
#include "cache/validation_cache.h"
#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"
#include "rules/module/validation_cache.h"

namespace shadervet {
namespace {

std::shared_ptr<const ValidationCache> cache_of(Device& device, VkValidationCacheEXT handle) {
    return device.describe<ValidationCache>(handle);
}

VKAPI_ATTR VkResult VKAPI_CALL create_cache(VkDevice handle, const VkValidationCacheCreateInfoEXT* info,
                                            const VkAllocationCallbacks* allocator, VkValidationCacheEXT* output) {
    Device& device = Device::of(handle);
    if (!device.validate(call::CreateValidationCacheEXT{handle, info, allocator, output}, kCheckCall) ||
        info == nullptr || output == nullptr) {
        return refuse(output, 1);
    }
    *output = VK_NULL_HANDLE;
    const std::string_view data(static_cast<const char*>(info->pInitialData),
                                info->pInitialData != nullptr ? info->initialDataSize : 0);
    std::shared_ptr<const ValidationCache> cache;
    if (attempt([&] { cache = std::make_shared<const ValidationCache>(data, allocator); })) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    const auto created = std::bit_cast<VkValidationCacheEXT>(uint64_t{reinterpret_cast<uintptr_t>(cache.get())});
    device.remember(created, cache, allocator);
    if (cache_of(device, created) == nullptr) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    *output = created;
    return VK_SUCCESS;
}

VKAPI_ATTR void VKAPI_CALL destroy_cache(VkDevice handle, VkValidationCacheEXT cache,
                                         const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    if (device.validate(call::DestroyValidationCacheEXT{handle, cache, allocator}, kCheckCall)) {
        const ObjectRef object = object_ref(VK_OBJECT_TYPE_VALIDATION_CACHE_EXT, cache);
        device.cache_data.forget(object);
        device.forget(object);
    }
}

VKAPI_ATTR VkResult VKAPI_CALL get_cache_data(VkDevice handle, VkValidationCacheEXT cache_handle, size_t* size,
                                              void* data) {
    Device& device = Device::of(handle);
    const auto cache = cache_of(device, cache_handle);
    if (!device.validate(call::GetValidationCacheDataEXT{handle, cache_handle, size, data}, kCheckCall) || !cache ||
        size == nullptr) {
        return VK_ERROR_VALIDATION_FAILED_EXT;
    }
    return cache->get_data(*size, data);
}

VKAPI_ATTR VkResult VKAPI_CALL merge_caches(VkDevice handle, VkValidationCacheEXT destination_handle, uint32_t count,
                                            const VkValidationCacheEXT* sources) {
    Device& device = Device::of(handle);
    const auto destination = cache_of(device, destination_handle);
    if (!device.validate(call::MergeValidationCachesEXT{handle, destination_handle, count, sources}, kCheckCall) ||
        !destination) {
        return VK_ERROR_VALIDATION_FAILED_EXT;
    }
    return or_out_of_memory([&] {
        for (VkValidationCacheEXT source_handle : elements(sources, count)) {
            if (const auto source = cache_of(device, source_handle)) {
                destination->merge(*source);
            }
        }
    });
}

}  // namespace

std::span<const Hook> validation_cache_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateValidationCacheEXT>("vkCreateValidationCacheEXT", create_cache,
                                             VK_OBJECT_TYPE_VALIDATION_CACHE_EXT),
        hook<PFN_vkDestroyValidationCacheEXT>("vkDestroyValidationCacheEXT", destroy_cache),
        hook<PFN_vkGetValidationCacheDataEXT>("vkGetValidationCacheDataEXT", get_cache_data),
        hook<PFN_vkMergeValidationCachesEXT>("vkMergeValidationCachesEXT", merge_caches),
    };
    return kHooks;
}

}  // namespace shadervet
