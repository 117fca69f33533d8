// The sizes and nesting depths that can make the validator exhaust its time, memory or stack.
#pragma once

#include <optional>
#include <span>

#include "settings/limits.h"

namespace shadervet::spirv {

// Each member is bounded by the setting of the same name with the prefix "max_".
struct ModuleMetrics {
    // The words must have passed find_malformation(), but may be invalid in any other way. This takes linear time.
    static ModuleMetrics of(std::span<const uint32_t> words);

    std::optional<ExceededLimit> exceeded_limit(const Limits& limits) const;

    uint64_t id_bound = 0;
    uint64_t type_nesting = 0;
    uint64_t type_size = 0;
    uint64_t call_depth = 0;
    uint64_t control_flow_nesting = 0;
    uint64_t function_blocks = 0;
    uint64_t interface_size = 0;
    uint64_t array_length = 0;

    bool has_recursion = false;  // No setting bounds this.
};

}  // namespace shadervet::spirv
