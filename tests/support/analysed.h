#pragma once

#include <map>
#include <memory>

#include "spirv/specialize/shader.h"
#include "support/shaders.h"

namespace shadervet::test {

// The facts of an entry point, with no device. Throws unless the code is valid with every relaxation.
std::shared_ptr<const spirv::Shader> analyse(const Code& code, const std::map<uint32_t, uint32_t>& constants = {},
                                             std::string_view entry_point = "main");

// The ID that has this OpName.
spirv::Id id_named(const spirv::Shader& shader, std::string_view name);

}  // namespace shadervet::test
