// The ways in which a stage gets 64-bit indexing.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

inline constexpr const char* kWideIndexingHint =
    "use VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT, VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT or the execution mode "
    "Shader64BitIndexingEXT.";

// Headers without the extension have no rule on an index's width.
inline bool allows_wide_indexing([[maybe_unused]] const ShaderCheck& check) {
#ifdef VK_EXT_shader_64bit_indexing
    return (check.stage.pipeline_flags & VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT) != 0 ||
           (check.stage.shader_flags & VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT) != 0 ||
           check.shader.has(spv::ExecutionMode::Shader64BitIndexingEXT);
#else
    return true;
#endif
}

}  // namespace shadervet
