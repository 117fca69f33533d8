#pragma once

#include "fuzz/module_draft.h"

namespace shadervet::test {

// Makes a few changes to a module. Most keep to the grammar and to the types, so that many results pass the validator.
// The header's generator word is drawn anew, and the harness takes its choices from that.
std::vector<uint32_t> mutate(std::span<const uint32_t> code, std::mt19937& random);

}  // namespace shadervet::test
