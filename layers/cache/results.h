#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/key.h"

namespace shadervet {

class ResultCache;
class ValidationCache;

// When a result goes to the disk. One that was cheap to compute is not worth a write of its own.
enum class Writing : uint8_t { AtOnce, Later };

// Where one call looks for results and leaves them: the layer's own cache, and the VkValidationCacheEXT that the call
// was given, if any. A key has to cover every input of its result; the layer's and the validator's version are added
// here. It must not outlive the call.
class Results {
  public:
    explicit Results(ResultCache& own, std::shared_ptr<const ValidationCache> given = nullptr)
        : own_(&own), given_(std::move(given)) {}

    std::optional<std::string> find(Key key) const;
    void store(Key key, std::string_view result, Writing writing = Writing::AtOnce) const;
    // For results of many kilobytes, which the disk cache reads only when they are asked for.
    std::optional<std::string> find_large(Key key) const;
    void store_large(Key key, std::string_view result) const;

    bool has_validation_cache() const { return given_ != nullptr; }
    // For a result that was known without a look-up.
    void share(Key key, std::string_view result) const;

  private:
    std::optional<std::string> shared_or_given(Key key, std::optional<std::string> own) const;

    ResultCache* own_;
    std::shared_ptr<const ValidationCache> given_;
};

// A hash of the layer's sources, its generators, the Vulkan registry and the SPIR-V grammar, made at build time.
const char* source_fingerprint();

}  // namespace shadervet
