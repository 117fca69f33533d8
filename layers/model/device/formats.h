#pragma once

#include <vulkan/vulkan.h>

#include <functional>
#include <mutex>
#include <unordered_map>

namespace shadervet {

struct FormatSupport {
    VkFormatFeatureFlags2 linear = 0;
    VkFormatFeatureFlags2 optimal = 0;
    VkFormatFeatureFlags2 drm_modifiers = 0;  // The union over all modifiers.
    VkFormatFeatureFlags2 buffer = 0;

    // The specification's "potential format features".
    VkFormatFeatureFlags2 potential() const { return linear | optimal | drm_modifiers; }
};

// The format features of a device. Each format is queried once, on first use. Thread-safe.
class FormatTable {
  public:
    explicit FormatTable(std::function<FormatSupport(VkFormat)> query) : query_(std::move(query)) {}

    // The format has to be valid on the device.
    FormatSupport of(VkFormat format) const;

  private:
    std::function<FormatSupport(VkFormat)> query_;
    mutable std::mutex mutex_;
    mutable std::unordered_map<VkFormat, FormatSupport> known_;
};

}  // namespace shadervet
