// Making SPIR-V for a test. Each function throws, with the tool's message, if its input is not accepted.
#pragma once

#include <vulkan/vulkan.h>

#include <string>
#include <string_view>
#include <vector>

namespace shadervet::test {

using Code = std::vector<uint32_t>;

// Whether the SDK is as new as the one that the tests were written with. Older validators lack some checks, and older
// compilers have faults of their own.
inline constexpr bool kHasReferenceTools = VK_HEADER_VERSION >= 363;

std::string_view bytes_of(const Code& code);
// A last partial word is dropped.
Code code_of(std::string_view bytes);

enum class DebugInfo : uint8_t { NamesOnly, Lines, NonSemantic };

struct GlslOptions {
    uint32_t vulkan = VK_API_VERSION_1_2;  // The code has that version's newest SPIR-V.
    DebugInfo debug_info = DebugInfo::NamesOnly;
    std::string file = "test.glsl";
};

// A source with no #version line is version 460.
Code glsl(VkShaderStageFlagBits stage, const std::string& source, const GlslOptions& options = {});
// Does not validate, so the code may be faulty.
Code assemble(const std::string& text, uint32_t vulkan = VK_API_VERSION_1_2);
// As `spirv-opt -O`.
Code optimize(const Code& code);
std::string disassemble(const Code& code);

// The text with its first `old_part`, which must be there, replaced.
std::string replaced(std::string text, std::string_view old_part, std::string_view new_part);
// One line for each index below `count`. In the pattern, {0} is the index, and {1} the next.
std::string repeated(uint32_t count, std::string_view pattern, bool is_backwards = false);

// The sections of a compute shader "main" that a test fills in. %void, %bool, %uint and %float are declared.
struct ComputeParts {
    std::string capabilities;  // And extensions.
    std::string interface;
    std::string modes = "OpExecutionMode %main LocalSize 1 1 1";
    std::string decorations;
    std::string declarations;
    std::string body;
};

std::string compute_text(const ComputeParts& parts = {});
// A compute shader that does nothing, in SPIR-V 1.0.
const Code& empty_compute();

}  // namespace shadervet::test
