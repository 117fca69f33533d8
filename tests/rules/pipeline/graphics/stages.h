// Short ways to put shaders into a GraphicsPipeline.
#pragma once

#include "support/graphics.h"
#include "support/stage_bits.h"

namespace shadervet::test {

inline void set_glsl(GraphicsPipeline& pipeline, VkShaderStageFlagBits stage, const std::string& source) {
    pipeline.set_stage(stage, glsl(stage, source));
}

inline void set_plain(GraphicsPipeline& pipeline, VkShaderStageFlagBits stage) {
    pipeline.set_stage(stage, plain_shader(stage));
}

// A shader "main" that does nothing, in assembly. Each mode is what follows "OpExecutionMode %main".
inline Code empty_shader(const std::string& capabilities, const std::string& model,
                         const std::vector<std::string>& modes) {
    std::string text = "OpCapability Shader\n" + capabilities + "\nOpMemoryModel Logical GLSL450\nOpEntryPoint " +
                       model + " %main \"main\"\n";
    for (const std::string& mode : modes) {
        text += "OpExecutionMode %main " + mode + "\n";
    }
    return assemble(text +
                    "%void = OpTypeVoid\n%function = OpTypeFunction %void\n%main = OpFunction %void None %function\n"
                    "%entry = OpLabel\nOpReturn\nOpFunctionEnd");
}

}  // namespace shadervet::test
