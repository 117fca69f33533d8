// GLSL text as a shader's code: with VK_NV_glsl_shader, or from a file.
#pragma once

#include "cache/results.h"
#include "model/code/code_store.h"
#include "spirv/glsl/compiler.h"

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
};

CompiledGlsl compile_for_stage(const spirv::GlslSource& source, VkShaderStageFlagBits stage, const Results& results,
                               CodeStore& store);

}  // namespace shadervet
