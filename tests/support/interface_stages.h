// Short ways to write the shaders of the interface tests.
#pragma once

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {

struct StageCode {
    VkShaderStageFlagBits bit;
    Code code;
};

// GLSL with the stage's usual layout, sized types, and the specialization constants `n` and `m` (IDs 0 and 1, both 1).
// Declarations that begin with a directive get no constants.
// A fragment shader writes Location 0 unless it declares outputs of its own.
StageCode stage(VkShaderStageFlagBits bit, const std::string& declarations, const std::string& body = {});

// The sections of an entry point "main" in assembly. %void, %float, %uint, %vec4 and %c1 to %c4 are declared.
struct Assembly {
    std::string interface;
    std::string decorations;
    std::string declarations;
    std::string body;
    std::string capabilities;
    uint32_t vulkan = VK_API_VERSION_1_0;
};

StageCode assembled(VkShaderStageFlagBits bit, const Assembly& parts);

// A whole pipeline, with the stages in this order.
Messages link(TestDevice& device, const std::vector<StageCode>& stages);
Messages alone(TestDevice& device, const StageCode& tested, const std::map<uint32_t, uint32_t>& constants = {});

}  // namespace shadervet::test
