#pragma once

#include <vulkan/vulkan.h>

#include <mutex>
#include <variant>
#include <vector>

#include "report/message.h"

namespace shadervet {

// Gives VK_OBJECT_TYPE_UNKNOWN for the types of extensions that the layer does not track.
VkObjectType object_type_of(VkDebugReportObjectTypeEXT type);

// The application's debug callbacks. We call them ourselves: going through the loader would lose their answer and
// can deadlock inside vkCreateInstance and vkCreateDevice.
class Listeners {
  public:
    using Callback = std::variant<VkDebugUtilsMessengerCreateInfoEXT, VkDebugReportCallbackCreateInfoEXT>;

    // The callbacks that there were at one time, ready for one message. It points into that message.
    struct Audience {
        std::vector<Callback> callbacks;  // Those that take validation messages, of whatever severity.
        std::vector<VkDebugUtilsObjectNameInfoEXT> objects;

        // Calls back on this thread, with no lock held, and returns whether any callback asks to fail the call. It
        // throws only what a callback throws.
        bool notify(const Message& message, const std::string& text) const;
    };

    void add(ObjectRef handle, const Callback& callback);
    void remove(ObjectRef handle);

    // Callbacks in the pNext chain of VkInstanceCreateInfo are active only during vkCreateInstance and
    // vkDestroyInstance.
    void add_chained(const VkInstanceCreateInfo& info);
    void set_chained_active(bool active);

    Audience audience_for(const Message& message) const;

  private:
    struct Entry {
        ObjectRef handle;  // Null for a chained callback.
        Callback callback;
    };

    mutable std::mutex mutex_;
    std::vector<Entry> entries_;
    bool chained_active_ = true;
};

}  // namespace shadervet
