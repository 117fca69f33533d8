// A faulty pipeline beside a valid one that is nearly the same.
#pragma once

#include <source_location>

#include "support/graphics.h"

namespace shadervet::test {

inline constexpr VkFormat kColor = VK_FORMAT_R8G8B8A8_UNORM;
inline constexpr VkFormat kDepthStencil = VK_FORMAT_D24_UNORM_S8_UINT;

// Everything, but for what changes the rules on sample counts and viewports.
DeviceSetup usual();

Change both(Change first, Change second);
Change dynamic(std::vector<VkDynamicState> states);
Change in_pass(PassOptions options = {});
// Dynamic rendering to these, each with all components written.
Change colors(std::vector<VkFormat> formats);
Change shader(VkShaderStageFlagBits stage, const std::string& source);
inline Change fragment(const std::string& source) { return shader(VK_SHADER_STAGE_FRAGMENT_BIT, source); }

// The valid pipeline is silent. With the fault on top, it gives exactly these findings. It is silent again when the
// states in `replacing` are dynamic.
void expect_fault(TestDevice& device, const Change& valid, const Change& fault, std::vector<Expected> expected,
                  const std::vector<VkDynamicState>& replacing = {},
                  std::source_location caller = std::source_location::current());
// The same pipeline is silent on one device, and gives exactly these findings on the other.
void expect_only_on(const DeviceSetup& able, const DeviceSetup& unable, const Change& change,
                    std::vector<Expected> expected, const std::vector<VkDynamicState>& replacing = {},
                    std::source_location caller = std::source_location::current());
// Four libraries are each silent, and their link gives exactly these findings.
void expect_on_link(TestDevice& device, const Change& change, std::vector<Expected> expected,
                    std::source_location caller = std::source_location::current());

}  // namespace shadervet::test
