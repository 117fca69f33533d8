#pragma once

#include <vulkan/vk_icd.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "driver/test_driver.h"

namespace shadervet::test {

using Commands = std::map<std::string_view, PFN_vkVoidFunction>;

template <class Function>
Commands::value_type command(std::string_view name, std::type_identity_t<Function> function) {
    return {name, reinterpret_cast<PFN_vkVoidFunction>(function)};
}

// Records the call, and returns what `on_call` says.
VkResult receive(const char* command, const void* info);

const Commands& instance_commands();
const Commands& device_commands();

// The loader overwrites the first word of a dispatchable object.
struct Dispatchable {
    uintptr_t loader_data = ICD_LOADER_MAGIC;
};

struct DriverDevice {
    Dispatchable self;
    Dispatchable queue;
};

// Answers Vulkan's two-call idiom.
template <class Item>
VkResult answer(const std::vector<Item>& items, uint32_t* count, Item* output) {
    const auto size = static_cast<uint32_t>(items.size());
    *count = output != nullptr ? std::min(*count, size) : size;
    std::copy_n(items.begin(), output != nullptr ? *count : 0, output);
    return *count < size ? VK_INCOMPLETE : VK_SUCCESS;
}

}  // namespace shadervet::test
