#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// No rule needs more of a shader object than that it is live.
struct ShaderObject {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SHADER_EXT;
};

// Binary code is never parsed, so such a stage has no code.
Stage describe_stage(const Located<VkShaderCreateInfoEXT>& info, const Context& context);

}  // namespace shadervet
