// GLSL text as a shader's code: with VK_NV_glsl_shader, or from a file.
#pragma once

#include "cache/results.h"
#include "model/code/code_store.h"
#include "model/code/glsl_input.h"

namespace shadervet {

bool is_glsl(const ShaderCode& code, const DeviceDescription& device);

// Why text was not compiled.
struct GlslFailure {
    std::optional<ExceededLimit> exceeded;
    std::string log;  // The compiler's log.
    std::string name;
    std::string text;
};

// Both are null if compilation could not be attempted, as in a build without a GLSL compiler.
struct CompiledGlsl {
    std::shared_ptr<const ShaderCode> spirv;
    std::shared_ptr<const GlslFailure> failure;
    uint32_t compilations = 0;  // How often the compiler ran, for lack of a stored result.
};

CompiledGlsl compile_for_stage(const GlslInput& input, VkShaderStageFlagBits stage, const Results& results,
                               CodeStore& store);

}  // namespace shadervet
