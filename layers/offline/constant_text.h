#pragma once

#include <map>
#include <string>

#include "spirv/specialize/shader.h"

namespace shadervet {

// Specialization constant values as the user typed them, by constant ID.
using ConstantTexts = std::map<uint32_t, std::string>;

// Parses the values of the constants that the module declares, each as its constant's type. Throws InputError.
spirv::SpecializationValues parse_constants(const ConstantTexts& texts, const spirv::Shader& shader,
                                            const std::string& file);

}  // namespace shadervet
