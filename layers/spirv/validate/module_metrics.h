// How far a module goes in the directions where the validator's time, memory or stack runs away.
#pragma once

#include <optional>
#include <span>

#include "settings/limits.h"

namespace shadervet::spirv {

// Each member is what the limit of the same name bounds.
struct ModuleMetrics {
    // The words must have no malformation, but may be invalid in any other way. This takes linear time.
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
};

}  // namespace shadervet::spirv
