#pragma once

#include "support/single_stage.h"

namespace shadervet::test {

enum class Outcome : uint8_t { Silent, Warning, Error };

struct PathCase {
    Outcome outcome;
    std::string body;       // Of main().
    std::string functions;  // And other declarations.
    std::map<uint32_t, uint32_t> constants;
};

struct PathRule {
    VkShaderStageFlagBits stage;
    std::string head;  // What comes before each case's own source.
    MessageId on_pipeline;
    MessageId on_shader_object = on_pipeline;
};

// Each case as glslang emits it and optimized, in a pipeline and as a shader object.
void expect_outcomes(const PathRule& rule, const std::vector<PathCase>& cases, const GlslOptions& options = {},
                     const DeviceSetup& setup = DeviceSetup::everything());

}  // namespace shadervet::test
