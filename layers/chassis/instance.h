#pragma once

#include <vulkan/utility/vk_dispatch_table.h>
#include <vulkan/vk_layer.h>

#include <memory>

#include "cache/result_cache.h"
#include "chassis/dispatch_map.h"
#include "model/device/device.h"
#include "registry/chain.h"
#include "report/reporter.h"

namespace shadervet {

struct Instance : std::enable_shared_from_this<Instance> {
    explicit Instance(const Settings& chosen)
        : settings(chosen), reporter(chosen.report), results(std::make_shared<ResultCache>(chosen.cache)) {}

    // For findings about no object. It throws only what the application's callbacks throw.
    void report(const char* command, const Findings& findings) {
        reporter.report(command, findings, {}, [](ObjectRef) { return std::string(); });
    }

    VkInstance handle = VK_NULL_HANDLE;
    VkuInstanceDispatchTable next{};
    uint32_t api_version = VK_API_VERSION_1_0;
    ExtensionSet extensions;
    const Settings settings;
    Reporter reporter;
    std::shared_ptr<ResultCache> results;
};

using Instances = DispatchMap<Instance>;

// Finds the loader's struct that points to the next layer. Several structs share its sType, so `function` is tested
// too.
template <class LoaderInfo>
LoaderInfo* find_link_info(const void* chain, VkStructureType type) {
    for (const VkBaseInStructure& link : Chain(chain)) {
        const auto& info = reinterpret_cast<const LoaderInfo&>(link);
        if (link.sType == type && info.function == VK_LAYER_LINK_INFO) {
            // It is the loader's own struct, and each layer has to advance it in place.
            return const_cast<LoaderInfo*>(&info);
        }
    }
    return nullptr;
}

}  // namespace shadervet
