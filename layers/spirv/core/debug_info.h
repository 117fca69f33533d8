// The operands of NonSemantic.Shader.DebugInfo instructions, as positions for Instruction::extended_operand().
#pragma once

#include <cstdint>

namespace shadervet::spirv::debug_info {

inline constexpr uint32_t kCompilationUnitSource = 2;

inline constexpr uint32_t kSourceFile = 0;
inline constexpr uint32_t kSourceText = 1;
inline constexpr uint32_t kSourceContinuedText = 0;

inline constexpr uint32_t kLineSource = 0;
inline constexpr uint32_t kLineStart = 1;

inline constexpr uint32_t kGlobalVariableName = 0;
inline constexpr uint32_t kGlobalVariableSource = 2;
inline constexpr uint32_t kGlobalVariableLine = 3;
inline constexpr uint32_t kGlobalVariableVariable = 7;

}  // namespace shadervet::spirv::debug_info
