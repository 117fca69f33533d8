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

std::optional<std::string> Results::find(Key key) const { return shared_or_given(key, own_->find(versioned(key))); }

std::optional<std::string> Results::find_large(Key key) const {
    return shared_or_given(key, own_->find_large(versioned(key)));
}

std::optional<std::string> Results::shared_or_given(Key key, std::optional<std::string> own) const {
    if (own) {
        share(key, *own);
        return own;
    }
    return given_ ? given_->find(versioned(key)) : std::nullopt;
}

void Results::store(Key key, std::string_view result, Writing writing) const {
    own_->store(versioned(key), result, writing);
    share(key, result);
}

void Results::store_large(Key key, std::string_view result) const {
    own_->store_large(versioned(key), result);
    share(key, result);
}

void Results::share(Key key, std::string_view result) const {
    if (given_) {
        given_->add(versioned(key), result);
    }
}

}  // namespace shadervet
