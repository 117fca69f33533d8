#pragma once

#include <cstdint>

namespace shadervet {

// The setting spirv_validator: which validator decides that code is valid. SPIRV-Tools words every error.
enum class ValidatorChoice : uint32_t {
    Quick,  // Ours, and SPIRV-Tools for what it hands on.
    Full,   // SPIRV-Tools.
    Both,   // A disagreement is an internal failure.
};

}  // namespace shadervet
