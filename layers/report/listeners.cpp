#include "report/listeners.h"

#include <algorithm>

#include "registry/chain.h"

namespace shadervet {
namespace {

VkDebugUtilsMessageSeverityFlagBitsEXT utils_severity(Severity severity) {
    switch (severity) {
        case Severity::Error: return VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
        case Severity::Warning: return VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
        default: return VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
    }
}

VkDebugReportFlagsEXT report_flag(Severity severity) {
    switch (severity) {
        case Severity::Error: return VK_DEBUG_REPORT_ERROR_BIT_EXT;
        case Severity::Warning: return VK_DEBUG_REPORT_WARNING_BIT_EXT;
        default: return VK_DEBUG_REPORT_INFORMATION_BIT_EXT;
    }
}

VkDebugReportObjectTypeEXT report_object_type(VkObjectType type) {
    if (type == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT) {
        return VK_DEBUG_REPORT_OBJECT_TYPE_VALIDATION_CACHE_EXT_EXT;
    }
    // The two enums agree on the types of Vulkan 1.0.
    return type <= VK_OBJECT_TYPE_COMMAND_POOL ? static_cast<VkDebugReportObjectTypeEXT>(type)
                                               : VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT;
}

void notify(const VkDebugUtilsMessengerCreateInfoEXT& messenger, const Message& message, const std::string& text,
            Listeners::Delivery& delivery) {
    if (messenger.pfnUserCallback == nullptr ||
        (messenger.messageType & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) == 0) {
        return;
    }
    delivery.anyone_listens = true;
    const VkDebugUtilsMessageSeverityFlagBitsEXT severity = utils_severity(message.finding.severity);
    if ((messenger.messageSeverity & severity) == 0) {
        return;
    }
    std::vector<VkDebugUtilsObjectNameInfoEXT> objects;
    objects.reserve(message.objects.size());
    for (const auto& [object, name] : message.objects) {
        objects.push_back({.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                           .objectType = object.type,
                           .objectHandle = object.handle,
                           .pObjectName = name.empty() ? nullptr : name.c_str()});
    }
    const VkDebugUtilsMessengerCallbackDataEXT data{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
        .pMessageIdName = message.finding.id.name,
        .messageIdNumber = static_cast<int32_t>(id_number(message.finding.id.name)),
        .pMessage = text.c_str(),
        .objectCount = static_cast<uint32_t>(objects.size()),
        .pObjects = objects.data(),
    };
    delivery.asks_to_fail |= messenger.pfnUserCallback(severity, VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data,
                                                       messenger.pUserData) != VK_FALSE;
}

void notify(const VkDebugReportCallbackCreateInfoEXT& callback, const Message& message, const std::string& text,
            Listeners::Delivery& delivery) {
    if (callback.pfnCallback == nullptr) {
        return;
    }
    delivery.anyone_listens = true;
    const VkDebugReportFlagsEXT flag = report_flag(message.finding.severity);
    if ((callback.flags & flag) == 0) {
        return;
    }
    const ObjectRef object = message.objects.empty() ? ObjectRef{} : message.objects.front().object;
    delivery.asks_to_fail |=
        callback.pfnCallback(flag, report_object_type(object.type), object.handle, id_number(message.finding.id.name),
                             0, "Validation", text.c_str(), callback.pUserData) != VK_FALSE;
}

}  // namespace

void Listeners::add(ObjectRef handle, const Callback& callback) {
    const std::scoped_lock lock(mutex_);
    entries_.push_back({handle, callback});
}

void Listeners::remove(ObjectRef handle) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(entries_, handle, &Entry::handle);
    if (found != entries_.end()) {
        entries_.erase(found);
    }
}

void Listeners::add_chained(const VkInstanceCreateInfo& info) {
    for (const VkBaseInStructure& link : Chain(info.pNext)) {
        if (link.sType == VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT) {
            add({}, reinterpret_cast<const VkDebugUtilsMessengerCreateInfoEXT&>(link));
        } else if (link.sType == VK_STRUCTURE_TYPE_DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT) {
            add({}, reinterpret_cast<const VkDebugReportCallbackCreateInfoEXT&>(link));
        }
    }
}

void Listeners::set_chained_active(bool active) {
    const std::scoped_lock lock(mutex_);
    chained_active_ = active;
}

Listeners::Delivery Listeners::deliver(const Message& message, const std::string& text) const {
    std::vector<Entry> active;
    {
        const std::scoped_lock lock(mutex_);
        std::ranges::copy_if(entries_, std::back_inserter(active),
                             [&](const Entry& entry) { return chained_active_ || entry.handle != ObjectRef{}; });
    }
    Delivery delivery;
    for (const Entry& entry : active) {
        std::visit([&](const auto& callback) { notify(callback, message, text, delivery); }, entry.callback);
    }
    return delivery;
}

}  // namespace shadervet
