// Reads the pairs of modules in tests/data/quick_cases. The README there describes the format.
#pragma once

#include <string>
#include <vector>

#include "spirv/validate/validator.h"
#include "support/shaders.h"

namespace shadervet::test {

struct QuickCase {
    std::string place;  // File and line.
    std::string reason;
    std::string complaint;  // Part of what SPIRV-Tools says about the second module, or "valid".
    std::string text;

    spirv::ValidatorOptions options() const;
    Code accepted_module() const;
    Code doubted_module() const;
};

std::vector<QuickCase> read_quick_cases();

}  // namespace shadervet::test
