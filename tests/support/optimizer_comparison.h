// Holds our handling of specialization constants against spirv-opt followed by the validator.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "spirv/validate/validator.h"
#include "support/shaders.h"

namespace shadervet::test {

struct OptimizerComparison {
    std::vector<std::string> differences;
    size_t compared_values = 0;
    bool is_valid = false;  // By our verdict.
    bool needed_validator = false;
    // The verdicts differ, but only one side has a value for some constant, as after a division by zero.
    bool is_inconclusive = false;
};

// The code must be valid before it is specialized. A constant that the map names must take 4 bytes.
OptimizerComparison compare_with_optimizer(const Code& code, const std::map<uint32_t, uint32_t>& constants,
                                           const spirv::ValidatorOptions& options);

}  // namespace shadervet::test
