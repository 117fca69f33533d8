// Shorthands for tests that vary either the device or the code.
#pragma once

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {

inline DeviceSetup lacking(std::initializer_list<Feature> features) {
    DeviceSetup setup = DeviceSetup::everything();
    for (const Feature feature : features) {
        setup.features.erase(feature);
    }
    return setup;
}

inline Code compute(const ComputeParts& parts, uint32_t vulkan = VK_API_VERSION_1_2) {
    return assemble(compute_text(parts), vulkan);
}

// The same parts as a fragment shader.
inline Code fragment(ComputeParts parts) {
    parts.modes = replaced(parts.modes, "LocalSize 1 1 1", "OriginUpperLeft");
    return assemble(replaced(compute_text(parts), "GLCompute", "Fragment"));
}

// The code is valid with every feature, and has that one fault on the `faulty` device.
inline void expect_only_on(const DeviceSetup& faulty, VkShaderStageFlagBits stage, const Code& code, MessageId rule,
                           const std::string& text = {}) {
    EXPECT_THAT(check_stage(DeviceSetup::everything(), stage, code), IsSilent()) << rule.name;
    EXPECT_THAT(check_stage(faulty, stage, code), ReportsOnly(rule, "", text));
}

}  // namespace shadervet::test
