// The ways in which a stage gets 64-bit indexing.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

inline constexpr const char* kWideIndexingHint =
    "use VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT, VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT or the execution mode "
    "Shader64BitIndexingEXT.";

// For a stage that has a shader. Headers without the extension have no rule on an index's width.
inline bool allows_wide_indexing([[maybe_unused]] const Stage& stage) {
#ifdef VK_EXT_shader_64bit_indexing
    return (stage.owner.pipeline_flags & VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT) != 0 ||
           (stage.owner.shader_flags & VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT) != 0 ||
           stage.shader->has(spv::ExecutionMode::Shader64BitIndexingEXT);
#else
    return true;
#endif
}

}  // namespace shadervet
