#include "model/code/verdicts.h"

namespace shadervet {
namespace {

// A verdict that the code exceeds a size limit is not cached, because it is cheap to compute again.
bool is_storable(const spirv::Verdict& verdict) { return !verdict || !verdict->exceeded; }

}  // namespace

spirv::Verdict cached_verdict(std::span<const uint32_t> words, Key words_key, const CodeEnvironment& environment,
                              const Results& results) {
    const Key key = words_key.with(environment.options_key);
    if (const std::optional<std::string> stored = results.find(key)) {
        if (std::optional<spirv::Verdict> known = spirv::decode_verdict(*stored)) {
            return std::move(*known);
        }
    }
    spirv::Verdict verdict = spirv::validate(words, environment.options);
    if (is_storable(verdict)) {
        results.store(key, spirv::encode(verdict));
    }
    return verdict;
}

void share_verdict(const spirv::Verdict& verdict, Key words_key, const CodeEnvironment& environment,
                   const Results& results) {
    if (results.has_validation_cache() && is_storable(verdict)) {
        results.share(words_key.with(environment.options_key), spirv::encode(verdict));
    }
}

}  // namespace shadervet
