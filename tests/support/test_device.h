#pragma once

#include <vulkan/utility/vk_dispatch_table.h>

#include <functional>
#include <mutex>
#include <vulkan/utility/vk_struct_helper.hpp>

#include "support/device_setup.h"
#include "support/messages.h"
#include "support/messenger.h"
#include "support/shaders.h"

namespace shadervet::test {

// The simplest way to get one finding.
inline const Code kNotSpirv = {1, 2, 3, 4, 5};
inline constexpr MessageId kNotSpirvId = vuid::VkShaderModuleCreateInfo_pCode_07912;

// An instance and a device on the real loader, with a messenger that collects what the layer says.
class TestDevice {
  public:
    explicit TestDevice(DeviceSetup chosen = DeviceSetup::everything());
    ~TestDevice();
    TestDevice(const TestDevice&) = delete;
    TestDevice& operator=(const TestDevice&) = delete;

    const DeviceSetup setup;
    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice handle = VK_NULL_HANDLE;
    VkuDeviceDispatchTable vk{};
    VkBool32 callback_answer = VK_FALSE;
    Messages instance_messages;  // The warnings and errors of vkCreateInstance.

    // The messages since the last time.
    Messages take();

    // Makes an object that lives as long as the device, as in `own(vk.CreateSampler, vk.DestroySampler, info)`.
    // Its messages wait for take().
    template <class Info, class Handle>
    Handle own(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
               void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
        Handle object = VK_NULL_HANDLE;
        create(handle, &info, nullptr, &object);
        return adopt(object, destroy);
    }

    template <class Handle>
    Handle adopt(Handle object, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*)) {
        at_end([this, object, destroy] { destroy(handle, object, nullptr); });
        return object;
    }

    VkShaderModule module(const Code& code);
    // Make a module and return the messages.
    Messages check(const Code& code);
    Messages check(const VkShaderModuleCreateInfo& info);

    // Records commands, submits them and waits. For lavapipe.
    void run(const std::function<void(VkCommandBuffer)>& record);

    void set_name(ObjectRef object, const char* name) const;
    // How many of these have reached the test driver since the latest TestDevice was made.
    static size_t received(std::string_view command);

  private:
    void create_instance();
    void create_device();
    void at_end(std::function<void()> destroy);
    static VKAPI_ATTR VkBool32 VKAPI_CALL hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                               VkDebugUtilsMessageTypeFlagsEXT type,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data, void* self);

    std::optional<Messenger> messenger_;
    std::mutex mutex_;
    Messages heard_;
    std::vector<std::function<void()>> destroyers_;
};

// It views the code.
VkShaderModuleCreateInfo module_info(const Code& code);

// Allocation callbacks on top of malloc.
VkAllocationCallbacks malloc_callbacks();

// Puts `link` at the front of the chain of `head`.
template <class Head, class Link>
void chain(Head& head, Link& link) {
    link.pNext = const_cast<void*>(static_cast<const void*>(head.pNext));
    head.pNext = &link;
}

}  // namespace shadervet::test
