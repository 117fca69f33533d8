#pragma once

#include "model/objects/embedded_samplers.h"
#include "model/pipeline/stage.h"

namespace shadervet {

// Only a shader object that embeds samplers has a description.
struct ShaderObject {
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SHADER_EXT;

    SamplerShares embedded_samplers;
};

// One for each create info of a call, or null.
using ShaderObjects = std::vector<std::shared_ptr<const ShaderObject>>;

// Binary code is never parsed, so such a stage has no code.
Stage describe_stage(const Located<VkShaderCreateInfoEXT>& info, const Context& context);

}  // namespace shadervet
