// Small random shaders, each with a reference interpreter that shares nothing with the analysis.
#pragma once

#include <cstdint>
#include <string>

namespace shadervet::test {

enum class ShaderKind : uint8_t { Depth, Layers };

struct RandomShader {
    std::string source;
    uint32_t constant = 0;  // For specialization constant 0.
    // From running it on all inputs that it can tell apart.
    bool writes = false;
    bool is_faulty = false;
};

RandomShader random_shader(ShaderKind kind, uint64_t seed);

}  // namespace shadervet::test
