// Finds includes by a search for the word, with no preprocessing, since that is all a warm run does with the text. A
// name too many, as in a comment, only widens the key. A name too few, as after a line continuation, or one past the
// limits here, leaves the text uncached.
#include "model/code/glsl_input.h"

#include <set>

namespace shadervet {
namespace {

constexpr size_t kMostIncludes = 4096;
constexpr size_t kMostIncludedBytes = size_t{32} << 20;

std::vector<std::string_view> likely_includes(std::string_view text) {
    constexpr std::string_view kWord = "include";
    constexpr size_t kLongestName = 1024;
    std::vector<std::string_view> names;
    for (size_t at = text.find(kWord); at != std::string_view::npos; at = text.find(kWord, at + 1)) {
        const size_t open = text.find_first_not_of(" \t", at + kWord.size());
        if (open != std::string_view::npos && (text[open] == '"' || text[open] == '<')) {
            const std::string_view rest = text.substr(open + 1, kLongestName);
            const size_t close = rest.find_first_of(text[open] == '"' ? "\"\n" : ">\n");
            if (close != std::string_view::npos && rest[close] != '\n') {
                names.push_back(rest.substr(0, close));
            }
        }
    }
    return names;
}

}  // namespace

GlslInput::GlslInput(spirv::GlslSource source)
    : source_(std::move(source)),
      read_(source_.include),
      texts_{source_.text},
      key_(Key::of_each(source_.text).with(source_.name).with(spirv::glsl_compiler_version())) {
    if (read_) {
        key_ = key_.with("may include");
        read_includes();
        source_.include = [this](const char* wanted, const char* includer) { return include(wanted, includer); };
    }
}

void GlslInput::read_includes() {
    std::vector<std::string_view> names = {source_.name};  // Of `texts_`.
    std::set<std::string_view> seen;
    size_t bytes = 0;
    for (size_t index = 0; index < texts_.size(); ++index) {
        const std::string includer(names[index]);
        for (const std::string_view name : likely_includes(texts_[index])) {
            if (files_.size() >= kMostIncludes || bytes > kMostIncludedBytes) {
                return;
            }
            const std::string wanted(name);
            const auto [entry, is_new] = files_.try_emplace({wanted, includer});
            if (!is_new) {
                continue;
            }
            const spirv::IncludedFile& file = entry->second = read_(wanted.c_str(), includer.c_str());
            key_ = key_.with(file.name).with(Key::of_each(file.text));
            bytes += file.text.size();
            if (!file.name.empty() && seen.insert(file.name).second) {
                names.emplace_back(file.name);
                texts_.emplace_back(file.text);
            }
        }
    }
}

spirv::IncludedFile GlslInput::include(const char* wanted, const char* includer) const {
    if (const auto found = files_.find({wanted, includer}); found != files_.end()) {
        return found->second;
    }
    is_covered_ = false;
    return read_(wanted, includer);
}

}  // namespace shadervet
