// The adapter for glslang, for VK_NV_glsl_shader.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spirv/instruction.h"
#include "spirv/validator.h"

namespace shadervet::spirv {

struct Compilation {
    std::vector<uint32_t> words;  // With source lines. Empty if the text is invalid.
    std::string log;
};

// Names the compiler's version, for keys.
std::string_view glsl_compiler_version();

// Compiles under the Vulkan rules. The text may have a byte-order mark and final NULs. Nothing if the layer was built
// without glslang, or GLSL has no such stage.
std::optional<Compilation> compile_glsl(std::string_view text, spv::ExecutionModel model, Target target);

}  // namespace shadervet::spirv
