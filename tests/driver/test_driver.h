// A Vulkan driver that compiles nothing. A test sets what it claims to be, and reads what reached it.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "platform/system.h"
#include "registry/device_tables.h"

namespace shadervet::test {

struct ReceivedCall {
    std::string command;
    const void* info = nullptr;  // The create info; for a batch, one element. Valid only inside `on_call`.
    std::vector<VkStructureType> chain;
};

struct FormatFeatures {
    VkFormatFeatureFlags2 image = ~VkFormatFeatureFlags2{0};
    VkFormatFeatureFlags2 buffer = ~VkFormatFeatureFlags2{0};
    VkSampleCountFlags sample_counts = 0;  // Zero for framebufferColorSampleCounts.
};

// What the physical device claims. The layer reads most of it in vkCreateDevice.
struct Hardware {
    DeviceProperties properties{};  // Set those that became core in `vulkan11` to `vulkan14`.
    std::vector<Extension> unsupported_extensions;
    std::vector<Extension> first_revision_extensions;  // Their specVersion is 1.
    std::vector<Feature> unsupported_features;
    std::vector<std::string> newer_extensions;  // Names that the registry does not have.
    VkQueueFlags queue_flags = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    std::map<VkFormat, FormatFeatures> formats;  // Every other format can do everything.
    std::vector<VkCooperativeMatrixPropertiesKHR> cooperative_matrices;
    std::vector<VkCooperativeMatrixPropertiesNV> cooperative_matrices_nv;
    std::vector<VkCooperativeMatrixFlexibleDimensionsPropertiesNV> flexible_matrices;
    std::vector<VkCooperativeVectorPropertiesNV> cooperative_vectors;
};

// A desktop GPU of Vulkan 1.4 with every extension and feature.
SHADERVET_EXPORT Hardware typical_hardware();

struct TestDriver {
    Hardware hardware = typical_hardware();
    bool gives_equal_handles = false;
    bool records_calls = true;
    // Sees each creation and destruction. A result other than VK_SUCCESS fails it.
    std::function<VkResult(const ReceivedCall&)> on_call;

    std::mutex mutex;
    std::vector<ReceivedCall> received;
    std::atomic<uint64_t> last_handle = 0x1000;
};

SHADERVET_EXPORT TestDriver& test_driver();
// What the driver itself gives for a command.
SHADERVET_EXPORT PFN_vkVoidFunction test_driver_function(const char* name);

}  // namespace shadervet::test
