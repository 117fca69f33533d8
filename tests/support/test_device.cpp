#include "support/test_device.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include "findings/own_ids.h"
#include "settings/settings.h"

namespace shadervet::test {
namespace {

void require(VkResult result, const char* command) {
    if (result != VK_SUCCESS) {
        throw std::runtime_error(format_text("{} returned {}.", command, static_cast<int>(result)));
    }
}

Severity severity_of(VkDebugUtilsMessageSeverityFlagBitsEXT bit) {
    if (bit == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT) {
        return Severity::Error;
    }
    return bit == VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT ? Severity::Warning : Severity::Information;
}

void reset_driver(const DeviceSetup& setup) {
    TestDriver& driver = test_driver();
    driver.hardware = setup.hardware;
    driver.gives_equal_handles = false;
    driver.on_call = nullptr;
    driver.received.clear();
}

}  // namespace

TestDevice::TestDevice(DeviceSetup chosen) : setup(std::move(chosen)) {
    select_driver(setup.driver);
    reset_driver(setup);
    create_instance();
    create_device();
    test_driver().received.clear();
    // The Khronos layer objects to enabling everything at once.
    take();
}

TestDevice::~TestDevice() {
    while (!destroyers_.empty()) {
        destroyers_.back()();
        destroyers_.pop_back();
    }
    vkDestroyDevice(handle, nullptr);
    messenger_.reset();
    vkDestroyInstance(instance, nullptr);
}

void TestDevice::create_instance() {
    std::vector<const char*> values;
    values.reserve(setup.settings.size());
    std::vector<VkLayerSettingEXT> settings;
    for (const auto& [key, value] : setup.settings) {
        settings.push_back({kLayerName, key.c_str(), VK_LAYER_SETTING_TYPE_STRING_EXT, 1,
                            static_cast<const void*>(&values.emplace_back(value.c_str()))});
    }
    const VkBool32 off = VK_FALSE;
    settings.push_back({kKhronosLayer, "enable_message_limit", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &off});
    VkLayerSettingsCreateInfoEXT settings_info = vku::InitStructHelper();
    settings_info.settingCount = static_cast<uint32_t>(settings.size());
    settings_info.pSettings = settings.data();

    VkDebugUtilsMessengerCreateInfoEXT messenger = vku::InitStructHelper();
    messenger.messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
                                VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
    messenger.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
    messenger.pfnUserCallback = hear;
    messenger.pUserData = this;
    settings_info.pNext = &messenger;

    VkApplicationInfo application = vku::InitStructHelper();
    application.apiVersion = setup.api_version;
    const auto layers = setup.layers.value_or(std::vector{is_peer_run() ? kKhronosLayer : kLayerName});
    std::vector<const char*> extensions = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME};
    // Most device extensions depend on it.
    if (setup.api_version < VK_API_VERSION_1_1 && !setup.extensions.empty()) {
        extensions.push_back(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    }
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pNext = &settings_info,
                                    .pApplicationInfo = &application,
                                    .enabledLayerCount = static_cast<uint32_t>(layers.size()),
                                    .ppEnabledLayerNames = layers.data(),
                                    .enabledExtensionCount = static_cast<uint32_t>(extensions.size()),
                                    .ppEnabledExtensionNames = extensions.data()};
    require(vkCreateInstance(&info, nullptr, &instance), "vkCreateInstance");

    instance_messages = take();
    const bool has_spoken = std::erase_if(instance_messages, [](const Heard& message) {
                                return message.text.find(own_id::kActive.name) != std::string::npos;
                            }) != 0;
    if (!has_spoken && !setup.layers && !is_peer_run()) {
        throw std::runtime_error("The layer was not loaded.");
    }
    if (setup.has_messenger) {
        messenger.messageSeverity &= ~VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
        require(messenger_.emplace(instance, messenger).result, "vkCreateDebugUtilsMessengerEXT");
    }
}

void TestDevice::create_device() {
    uint32_t count = 1;
    require(vkEnumeratePhysicalDevices(instance, &count, &physical_device), "vkEnumeratePhysicalDevices");
    const FeatureChain features(setup, physical_device);
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = features.head(),
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = static_cast<uint32_t>(features.extension_names().size()),
                                  .ppEnabledExtensionNames = features.extension_names().data()};
    require(vkCreateDevice(physical_device, &info, nullptr, &handle), "vkCreateDevice");
    vkuInitDeviceDispatchTable(handle, &vk, vkGetDeviceProcAddr);
}

VkBool32 TestDevice::hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                          const VkDebugUtilsMessengerCallbackDataEXT* data, void* self) {
    Heard message{severity_of(severity), data->pMessageIdName ? data->pMessageIdName : "", data->messageIdNumber,
                  data->pMessage};
    for (const VkDebugUtilsObjectNameInfoEXT& object : std::span(data->pObjects, data->objectCount)) {
        message.objects.emplace_back(ObjectRef{object.objectType, object.objectHandle},
                                     object.pObjectName ? object.pObjectName : "");
    }
    auto& device = *static_cast<TestDevice*>(self);
    const std::scoped_lock lock(device.mutex_);
    if (const char* path = std::getenv("SHADERVET_TEST_HEARD")) {
        std::ofstream(path, std::ios::app) << message.text << '\n';
    }
    device.heard_.push_back(std::move(message));
    return device.callback_answer;
}

Messages TestDevice::take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(heard_, {});
}

void TestDevice::at_end(std::function<void()> destroy) {
    const std::scoped_lock lock(mutex_);
    destroyers_.push_back(std::move(destroy));
}

VkShaderModule TestDevice::module(const Code& code) {
    return own(vk.CreateShaderModule, vk.DestroyShaderModule, module_info(code));
}

Messages TestDevice::check(const Code& code) { return check(module_info(code)); }

Messages TestDevice::check(const VkShaderModuleCreateInfo& info) {
    own(vk.CreateShaderModule, vk.DestroyShaderModule, info);
    return take();
}

void TestDevice::run(const std::function<void(VkCommandBuffer)>& record) {
    VkCommandBufferAllocateInfo allocation = vku::InitStructHelper();
    allocation.commandPool =
        own(vk.CreateCommandPool, vk.DestroyCommandPool, vku::InitStruct<VkCommandPoolCreateInfo>());
    allocation.commandBufferCount = 1;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    require(vkAllocateCommandBuffers(handle, &allocation, &commands), "vkAllocateCommandBuffers");
    const VkCommandBufferBeginInfo begin = vku::InitStructHelper();
    vkBeginCommandBuffer(commands, &begin);
    record(commands);
    const VkMemoryBarrier to_host{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                  VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host, 0,
                         nullptr, 0, nullptr);
    vkEndCommandBuffer(commands);

    VkQueue queue = VK_NULL_HANDLE;
    vkGetDeviceQueue(handle, 0, 0, &queue);
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    require(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE), "vkQueueSubmit");
    require(vkQueueWaitIdle(queue), "vkQueueWaitIdle");
}

void TestDevice::set_name(ObjectRef object, const char* name) const {
    const VkDebugUtilsObjectNameInfoEXT info{VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, nullptr, object.type,
                                             object.handle, name};
    reinterpret_cast<PFN_vkSetDebugUtilsObjectNameEXT>(vkGetInstanceProcAddr(instance, "vkSetDebugUtilsObjectNameEXT"))(
        handle, &info);
}

size_t TestDevice::received(std::string_view command) {
    const std::scoped_lock lock(test_driver().mutex);
    return std::ranges::count(test_driver().received, command, &ReceivedCall::command);
}

VkShaderModuleCreateInfo module_info(const Code& code) {
    return {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
            .codeSize = code.size() * sizeof(uint32_t),
            .pCode = code.data()};
}

VkAllocationCallbacks malloc_callbacks() {
    return {.pfnAllocation = [](void*, size_t size, size_t, VkSystemAllocationScope) { return std::malloc(size); },
            .pfnReallocation = [](void*, void* block, size_t size, size_t,
                                  VkSystemAllocationScope) { return std::realloc(block, size); },
            .pfnFree = [](void*, void* block) { std::free(block); }};
}

}  // namespace shadervet::test
