#pragma once

#include <map>

#include "base/key.h"
#include "spirv/glsl/compiler.h"

namespace shadervet {

// GLSL text and the files that it seems to include, each read once, with a key over all of it. The compiler is given
// these very copies. If it asks for any other file, the key does not cover the result, and is_covered() says so.
// Not thread-safe.
class GlslInput {
  public:
    // The text of `source` must outlive this.
    explicit GlslInput(spirv::GlslSource source);
    GlslInput(const GlslInput&) = delete;
    GlslInput& operator=(const GlslInput&) = delete;

    const spirv::GlslSource& source() const { return source_; }
    // Covers the compiler's version, the text, its name, and the name and text or the failure of each include.
    Key key() const { return key_; }
    bool is_covered() const { return is_covered_; }
    // The text and that of each included file. The key covers them and their order.
    const std::vector<std::string_view>& texts() const { return texts_; }

  private:
    void read_includes();
    spirv::IncludedFile include(const char* wanted, const char* includer) const;

    spirv::GlslSource source_;
    const decltype(spirv::GlslSource::include) read_;
    std::map<std::pair<std::string, std::string>, spirv::IncludedFile> files_;  // By what is wanted, and by whom.
    std::vector<std::string_view> texts_;
    Key key_;
    mutable bool is_covered_ = true;
};

}  // namespace shadervet
