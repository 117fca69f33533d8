#pragma once

#include "cache/results.h"
#include "model/code/shader_code.h"

namespace shadervet {

// The validator's verdict, from the cache if it is there. `words_key` is the hash of the words.
spirv::Verdict cached_verdict(std::span<const uint32_t> words, Key words_key, const CodeEnvironment& environment,
                              const Results& results);

// Adds a verdict that is already in memory to the call's VkValidationCacheEXT, if it has one.
void share_verdict(const spirv::Verdict& verdict, Key words_key, const CodeEnvironment& environment,
                   const Results& results);

}  // namespace shadervet
