#include "driver/commands.h"

namespace shadervet::test {
namespace {

PFN_vkVoidFunction find(const Commands& commands, std::string_view name) {
    // An alias has the same function.
    for (const std::string_view suffix : {"", "KHR", "EXT"}) {
        if (name.ends_with(suffix)) {
            if (const auto found = commands.find(name.substr(0, name.size() - suffix.size()));
                found != commands.end()) {
                return found->second;
            }
        }
    }
    return nullptr;
}

}  // namespace

TestDriver& test_driver() {
    static TestDriver driver;
    return driver;
}

PFN_vkVoidFunction test_driver_function(const char* name) { return find(device_commands(), name); }

// NOLINTBEGIN(readability-identifier-naming): vk_icd.h declares these.
extern "C" SHADERVET_EXPORT VKAPI_ATTR VkResult VKAPI_CALL
vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t* pVersion) {
    *pVersion = std::min(*pVersion, 5U);
    return VK_SUCCESS;
}

extern "C" SHADERVET_EXPORT VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance /*instance*/,
                                                                                               const char* pName) {
    const PFN_vkVoidFunction function = find(instance_commands(), pName);
    return function != nullptr ? function : test_driver_function(pName);
}

extern "C" SHADERVET_EXPORT VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL
vk_icdGetPhysicalDeviceProcAddr(VkInstance /*instance*/, const char* pName) {
    return std::string_view(pName).starts_with("vkGetPhysicalDevice") ? find(instance_commands(), pName) : nullptr;
}
// NOLINTEND(readability-identifier-naming)

}  // namespace shadervet::test
