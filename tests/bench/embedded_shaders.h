#pragma once

#include <map>
#include <string_view>

#include "support/shaders.h"

namespace shadervet::test {

struct EmbeddedShader {
    Code code;
    std::map<uint32_t, uint32_t> constants;  // The default of each 32-bit or boolean specialization constant.
    bool needs_vendor_or_matrix_extension = false;
};

// The SPIR-V modules that a binary file holds as byte arrays.
std::vector<EmbeddedShader> find_embedded_shaders(std::string_view file);

}  // namespace shadervet::test
