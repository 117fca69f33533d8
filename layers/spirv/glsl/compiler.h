// The adapter for glslang.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spirv/core/instruction.h"
#include "spirv/validate/validator.h"

namespace shadervet::spirv {

struct IncludedFile {
    std::string name;  // Empty if the file cannot be read. `text` then says why.
    std::string text;
};

struct GlslSource {
    std::string_view text;  // It may have a byte-order mark and final NULs.
    std::string name = "pCode";
    // Without this, the text cannot include files.
    std::function<IncludedFile(const char* wanted, const char* includer)> include;
};

// A built-in constant such as gl_MaxClipDistances, and the expression that it stands for.
struct GlslConstant {
    std::string_view name;
    std::string value;
};

struct GlslTarget {
    spv::ExecutionModel model;
    std::vector<GlslConstant> constants;
    // For SPIR-V 1.6 the compiler picks forms that need features, which the text itself does not ask for.
    bool allows_spirv_1_6 = false;
};

struct Compilation {
    std::vector<uint32_t> words;  // Includes debug lines. Empty if the text is invalid or exceeds a limit.
    std::string log;
    std::optional<ExceededLimit> exceeded;
};

// Returns the compiler's version, for use in cache keys.
std::string_view glsl_compiler_version();

// Compiles under the Vulkan rules. Returns nothing if the layer was built without glslang, or GLSL has no such stage.
std::optional<Compilation> compile_glsl(const GlslSource& source, const GlslTarget& target,
                                        const ValidatorOptions& options);

}  // namespace shadervet::spirv
