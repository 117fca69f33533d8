// One run of the SPIRV-Tools validator, which ends at the first error.
#pragma once

#include "spirv/validate/module_metrics.h"
#include "spirv/validate/validator.h"

namespace shadervet::spirv {

enum class ValidatorMode : uint8_t {
    Fast,
    FriendlyNames,  // About 25% slower, so it is used only to get an error's message.
    OutsideVulkan,  // Only the rules of SPIR-V itself, without those on block layout.
};

struct ValidatorError {
    std::string text;
    size_t instruction_number;
    bool is_about_structure = false;  // About encoding, the order of instructions, missing IDs or control flow.

    bool operator==(const ValidatorError&) const = default;
};

struct Subject {
    std::span<const uint32_t> words;
    const ModuleMetrics& metrics;  // Of these words, or of the module that they were cut from. Within the limits.
};

std::optional<ValidatorError> run_validator(const Subject& code, const ValidatorOptions& options, ValidatorMode mode);

}  // namespace shadervet::spirv
