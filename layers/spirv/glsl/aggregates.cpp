// Scans the tokens once and recognizes struct and variable declarations by pattern, without parsing or tracking scopes.
// It records the size of each declared name, and looks that size up where the name is compared or used in an
// initializer.
#include "spirv/glsl/aggregates.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <unordered_map>

#include "base/saturating.h"

namespace shadervet::spirv {
namespace {

struct AggregateSize {
    uint64_t types = 1;
    uint64_t elements = 1;
};

class DeclarationScanner {
  public:
    explicit DeclarationScanner(std::span<const std::string_view> tokens) : tokens_(tokens) {}

    GlslAggregates read() {
        for (size_t index = 0; index < tokens_.size(); ++index) {
            if (at(index) == "struct" && at(index + 2) == "{") {
                open_struct_ = {at(index + 1), {.elements = 0}};
            } else if (at(index) == "}" && open_struct_) {
                result_.type_size = std::max(result_.type_size, open_struct_->second.types);
                sizes_[open_struct_->first] = open_struct_->second;
                open_struct_.reset();
            } else if (at(index) == ";") {
                initialized_ = nullptr;
            } else if (is_word(index)) {
                const std::optional<size_t> end = read_declaration(index);
                if (!end) {
                    read_use(index);
                }
                index = end.value_or(index);
            }
        }
        return result_;
    }

  private:
    std::string_view at(size_t index) const { return index < tokens_.size() ? tokens_[index] : ""; }
    bool is_word(size_t index) const { return !at(index).empty() && is_word_letter(at(index)[0]); }
    bool is_comparison(size_t index) const { return (at(index) == "=" || at(index) == "!") && at(index + 1) == "="; }

    AggregateSize size_of(std::string_view name) const {
        const auto found = sizes_.find(name);
        return found != sizes_.end() ? found->second : AggregateSize();
    }

    void record_expansion(uint64_t tokens) { result_.expanded_tokens = std::max(result_.expanded_tokens, tokens); }

    // Multiplies the size by the lengths that start at `index`, and returns the index after them.
    size_t read_lengths(size_t index, AggregateSize& size) const {
        while (at(index) == "[") {
            size_t close = index + 1;
            while (close < tokens_.size() && at(close) != "[" && at(close) != "]") {
                ++close;
            }
            uint64_t length = 1;
            if (const std::string_view number = at(index + 1); close == index + 2) {
                std::from_chars(number.data(), number.data() + number.size(), length);
            }
            size.elements = saturating_multiply(size.elements, length);
            index = close + 1;
        }
        return index;
    }

    // Reads "type name" and, in a struct, any further ", name". Returns the index of the last token that it read.
    std::optional<size_t> read_declaration(size_t start) {
        AggregateSize type = size_of(at(start));
        std::optional<size_t> last;
        for (size_t name = read_lengths(start + 1, type); is_word(name);) {
            AggregateSize size = type;
            const size_t end = read_lengths(name + 1, size);
            if (at(end) != ";" && at(end) != "," && at(end) != ")" && (at(end) != "=" || is_comparison(end))) {
                break;
            }
            last = end - 1;
            if (open_struct_) {
                AggregateSize& whole = open_struct_->second;
                whole = {saturating_add(whole.types, size.types), saturating_add(whole.elements, size.elements)};
            } else {
                AggregateSize& variable = sizes_[at(name)] = size;
                if (at(end) == "=") {
                    record_expansion(size.elements);
                    initialized_ = end != start + 2 ? &variable : nullptr;
                    initial_elements_ = 0;
                }
            }
            name = open_struct_ && at(end) == "," ? end + 1 : tokens_.size();
        }
        return last;
    }

    void read_use(size_t index) {
        // Each element is extracted twice, compared, and joined to the result.
        constexpr uint64_t kTokensPerComparedElement = 16;
        if (at(index + 1) == "[" || at(index + 1) == "." || at(index + 1) == "(") {
            return;
        }
        const uint64_t elements = size_of(at(index)).elements;
        if (is_comparison(index + 1) || (index >= 2 && is_comparison(index - 2))) {
            record_expansion(saturating_multiply(elements, kTokensPerComparedElement));
        }
        if (initialized_ != nullptr) {
            initial_elements_ = saturating_add(initial_elements_, elements);
            initialized_->elements = std::max(initialized_->elements, initial_elements_);
            record_expansion(initial_elements_);
        }
    }

    std::span<const std::string_view> tokens_;
    std::unordered_map<std::string_view, AggregateSize> sizes_;  // By struct or variable name. The last one wins.
    std::optional<std::pair<std::string_view, AggregateSize>> open_struct_;
    AggregateSize* initialized_ = nullptr;  // The array whose initializer is being read, which may set its lengths.
    uint64_t initial_elements_ = 0;
    GlslAggregates result_;
};

}  // namespace

GlslAggregates GlslAggregates::of(std::span<const std::string_view> tokens) {
    return DeclarationScanner(tokens).read();
}

}  // namespace shadervet::spirv
