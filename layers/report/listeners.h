#pragma once

#include <vulkan/vulkan.h>

#include <mutex>
#include <variant>
#include <vector>

#include "report/message.h"

namespace shadervet {

// The application's debug callbacks. We call them ourselves: going through the loader would lose their answer and
// can deadlock inside vkCreateInstance and vkCreateDevice.
class Listeners {
  public:
    using Callback = std::variant<VkDebugUtilsMessengerCreateInfoEXT, VkDebugReportCallbackCreateInfoEXT>;

    struct Delivery {
        bool anyone_listens = false;  // Some callback takes validation messages, of whatever severity.
        bool asks_to_fail = false;
    };

    void add(ObjectRef handle, const Callback& callback);
    void remove(ObjectRef handle);

    // Callbacks in the pNext chain of VkInstanceCreateInfo are active only during vkCreateInstance and
    // vkDestroyInstance.
    void add_chained(const VkInstanceCreateInfo& info);
    void set_chained_active(bool active);

    // Calls back on this thread, with no lock held.
    Delivery deliver(const Message& message, const std::string& text) const;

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
