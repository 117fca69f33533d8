#pragma once

#include <random>

#include "support/shaders.h"

namespace shadervet::test {

// Makes a few changes to a module. Most keep to the grammar and to the types, so that many results pass the validator.
// The header's generator word is drawn anew, and the harness takes its choices from that.
Code mutate(const Code& code, std::mt19937& random);

// A number of the kind that lies at the edge of a range.
uint32_t edge_value(std::mt19937& random);

}  // namespace shadervet::test
