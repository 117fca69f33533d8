// Tells whether a stage has 64-bit indexing, through a create flag or an execution mode.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

inline constexpr const char* kIndexing64BitHint =
    "use VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT, VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT or the execution mode "
    "Shader64BitIndexingEXT.";

// Always true when built with headers that predate the extension, since those have no rule about the width of an index.
inline bool has_64_bit_indexing([[maybe_unused]] const ShaderCheck& check) {
#ifdef VK_EXT_shader_64bit_indexing
    return (check.stage.pipeline_flags & VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT) != 0 ||
           (check.stage.shader_flags & VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT) != 0 ||
           check.shader.has(spv::ExecutionMode::Shader64BitIndexingEXT);
#else
    return true;
#endif
}

}  // namespace shadervet
