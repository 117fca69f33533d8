// Compares the quick validator with an untouched SPIRV-Tools.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "spirv/validate/quick/quick_validator.h"

namespace shadervet::test {

// Why SPIRV-Tools, or one of the limits, rejects the code. Nothing if it is valid.
std::optional<std::string> oracle_complaint(std::span<const uint32_t> words, const spirv::ValidatorOptions& options);

// False with an SDK so old that the quick validator hands everything on.
bool quick_validator_is_usable();

// Every target, without relaxations and with some.
std::span<const spirv::ValidatorOptions> option_sets();
// The newest target, with every relaxation.
const spirv::ValidatorOptions& laxest_options();
std::string describe(const spirv::ValidatorOptions& options);

struct Sample {
    std::filesystem::path path;
    std::vector<uint32_t> words;
};

// The files below the folder that start like SPIR-V, sorted by path.
std::vector<Sample> read_samples(const std::filesystem::path& folder);

}  // namespace shadervet::test
