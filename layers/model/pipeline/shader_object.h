#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// Shader objects have no description. The rules only ask whether the handle is live.
struct ShaderObject {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SHADER_EXT;
};

// Binary code is never parsed, so such a stage has no code.
Stage describe_stage(const Located<VkShaderCreateInfoEXT>& info, const Context& context);

}  // namespace shadervet
