#pragma once

#include <map>
#include <string>

#include "spirv/specialize/shader.h"

namespace shadervet {

// By constant ID, as the user typed them.
using ConstantTexts = std::map<uint32_t, std::string>;

// The values of those that the shader's module declares, each read as its constant's type. Throws InputError.
spirv::SpecializationValues parse_constants(const ConstantTexts& texts, const spirv::Shader& shader,
                                            const std::string& file);

}  // namespace shadervet
