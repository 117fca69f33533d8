#pragma once

#include <cstdint>
#include <string>

namespace shadervet {

inline constexpr uint64_t kMebibyte = uint64_t{1} << 20;

// Bounds on the input that is analysed. Each member has the name of its key; docs/limits.md says what they mean.
struct Limits {
    uint32_t max_module_size = 256;  // In MiB.
    uint32_t max_id_bound = 4'194'303;
    uint32_t max_type_nesting = 255;
    uint32_t max_type_size = 32'768;
    uint32_t max_call_depth = 1024;
    uint32_t max_control_flow_nesting = 1023;
    uint32_t max_function_blocks = 32'768;
    uint32_t max_interface_size = 1'048'576;
    uint32_t max_array_length = 65'536;
    uint32_t max_chain_length = 1024;
    uint32_t max_glsl_size = 4;      // In MiB.
    uint32_t max_profile_size = 16;  // In MiB.

    bool operator==(const Limits&) const = default;
};

// Describes input that exceeds one of the limits.
struct ExceededLimit {
    std::string setting;
    uint32_t limit;
    std::string text;  // "nests types 300 deep"

    bool operator==(const ExceededLimit&) const = default;
};

}  // namespace shadervet
