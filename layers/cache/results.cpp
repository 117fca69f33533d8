#include "cache/results.h"

#include <spirv-tools/libspirv.h>

#include "cache/result_cache.h"
#include "cache/validation_cache.h"

namespace shadervet {
namespace {

Key versioned(Key key) {
    static const Key kVersion = Key().with(source_fingerprint()).with(spvSoftwareVersionDetailsString());
    return key.with(kVersion);
}

}  // namespace

std::optional<std::string> Results::find(Key key) const {
    if (std::optional<std::string> result = own_->find(versioned(key))) {
        share(key, *result);
        return result;
    }
    return given_ ? given_->find(versioned(key)) : std::nullopt;
}

void Results::store(Key key, std::string_view result, Writing writing) const {
    own_->store(versioned(key), result, writing);
    share(key, result);
}

void Results::share(Key key, std::string_view result) const {
    if (given_) {
        given_->add(versioned(key), result);
    }
}

}  // namespace shadervet
