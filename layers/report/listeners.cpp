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

bool listens(const VkDebugUtilsMessengerCreateInfoEXT& messenger) {
    return messenger.pfnUserCallback != nullptr &&
           (messenger.messageType & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) != 0;
}

bool listens(const VkDebugReportCallbackCreateInfoEXT& callback) { return callback.pfnCallback != nullptr; }

using ObjectNames = std::span<const VkDebugUtilsObjectNameInfoEXT>;

bool call_back(const VkDebugUtilsMessengerCreateInfoEXT& messenger, const Finding& finding, const std::string& text,
               ObjectNames objects) {
    const VkDebugUtilsMessageSeverityFlagBitsEXT severity = utils_severity(finding.severity);
    const VkDebugUtilsMessengerCallbackDataEXT data{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
        .pMessageIdName = finding.id.name,
        .messageIdNumber = static_cast<int32_t>(id_number(finding.id.name)),
        .pMessage = text.c_str(),
        .objectCount = static_cast<uint32_t>(objects.size()),
        .pObjects = objects.data(),
    };
    return (messenger.messageSeverity & severity) != 0 &&
           messenger.pfnUserCallback(severity, VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data,
                                     messenger.pUserData) != VK_FALSE;
}

bool call_back(const VkDebugReportCallbackCreateInfoEXT& callback, const Finding& finding, const std::string& text,
               ObjectNames objects) {
    const VkDebugReportFlagsEXT flag = report_flag(finding.severity);
    const ObjectRef object = objects.empty() ? ObjectRef{} : ObjectRef{objects[0].objectType, objects[0].objectHandle};
    return (callback.flags & flag) != 0 &&
           callback.pfnCallback(flag, report_object_type(object.type), object.handle, id_number(finding.id.name), 0,
                                "Validation", text.c_str(), callback.pUserData) != VK_FALSE;
}

}  // namespace

VkObjectType object_type_of(VkDebugReportObjectTypeEXT type) {
    if (type == VK_DEBUG_REPORT_OBJECT_TYPE_VALIDATION_CACHE_EXT_EXT) {
        return VK_OBJECT_TYPE_VALIDATION_CACHE_EXT;
    }
    return type <= VK_DEBUG_REPORT_OBJECT_TYPE_COMMAND_POOL_EXT ? static_cast<VkObjectType>(type)
                                                                : VK_OBJECT_TYPE_UNKNOWN;
}

bool Listeners::Audience::notify(const Message& message, const std::string& text) const {
    bool asks_to_fail = false;
    for (const Callback& callback : callbacks) {
        asks_to_fail |=
            std::visit([&](const auto& info) { return call_back(info, message.finding, text, objects); }, callback);
    }
    return asks_to_fail;
}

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

Listeners::Audience Listeners::audience_for(const Message& message) const {
    Audience audience;
    for (const auto& [object, name] : message.objects) {
        audience.objects.push_back({.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                    .objectType = object.type,
                                    .objectHandle = object.handle,
                                    .pObjectName = name.empty() ? nullptr : name.c_str()});
    }
    const std::scoped_lock lock(mutex_);
    for (const auto& [handle, callback] : entries_) {
        if ((chained_active_ || handle != ObjectRef{}) &&
            std::visit([](const auto& info) { return listens(info); }, callback)) {
            audience.callbacks.push_back(callback);
        }
    }
    return audience;
}

}  // namespace shadervet
