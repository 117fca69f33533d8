// GLSL text as a shader's code, with VK_NV_glsl_shader.
#pragma once

#include "cache/results.h"
#include "model/context.h"

namespace shadervet {

bool is_glsl(const ShaderCode& code, const DeviceDescription& device);

// Both are empty if the text cannot be judged.
struct CompiledGlsl {
    std::shared_ptr<const ShaderCode> spirv;
    std::string errors;  // The compiler's log.
};

CompiledGlsl compile_for_stage(const ShaderCode& text, VkShaderStageFlagBits stage, const Results& results,
                               const Context& context);

}  // namespace shadervet
