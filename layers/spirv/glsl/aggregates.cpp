#include "spirv/glsl/aggregates.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <unordered_map>

#include "base/saturating.h"

namespace shadervet::spirv {
namespace {

struct Shape {
    uint64_t types = 1;
    uint64_t elements = 1;
};

class Reader {
  public:
    explicit Reader(std::span<const std::string_view> tokens) : tokens_(tokens) {}

    GlslAggregates read() {
        for (size_t index = 0; index < tokens_.size(); ++index) {
            if (at(index) == "struct" && at(index + 2) == "{") {
                open_struct_ = {at(index + 1), {.elements = 0}};
            } else if (at(index) == "}" && open_struct_) {
                result_.type_size = std::max(result_.type_size, open_struct_->second.types);
                shapes_[open_struct_->first] = open_struct_->second;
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

    Shape shape_of(std::string_view name) const {
        const auto found = shapes_.find(name);
        return found != shapes_.end() ? found->second : Shape();
    }

    void spell_out(uint64_t tokens) { result_.spelled_out = std::max(result_.spelled_out, tokens); }

    // Multiplies the shape by the lengths that start at `index`, and returns the index after them.
    size_t read_lengths(size_t index, Shape& shape) const {
        while (at(index) == "[") {
            size_t close = index + 1;
            while (close < tokens_.size() && at(close) != "[" && at(close) != "]") {
                ++close;
            }
            uint64_t length = 1;
            if (const std::string_view number = at(index + 1); close == index + 2) {
                std::from_chars(number.data(), number.data() + number.size(), length);
            }
            shape.elements = saturating_multiply(shape.elements, length);
            index = close + 1;
        }
        return index;
    }

    // "type name" and, in a struct, ", name". Returns the index of its last token.
    std::optional<size_t> read_declaration(size_t start) {
        Shape type = shape_of(at(start));
        std::optional<size_t> last;
        for (size_t name = read_lengths(start + 1, type); is_word(name);) {
            Shape shape = type;
            const size_t end = read_lengths(name + 1, shape);
            if (at(end) != ";" && at(end) != "," && at(end) != ")" && (at(end) != "=" || is_comparison(end))) {
                break;
            }
            last = end - 1;
            if (open_struct_) {
                Shape& whole = open_struct_->second;
                whole = {saturating_add(whole.types, shape.types), saturating_add(whole.elements, shape.elements)};
            } else {
                Shape& variable = shapes_[at(name)] = shape;
                if (at(end) == "=") {
                    spell_out(shape.elements);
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
        const uint64_t elements = shape_of(at(index)).elements;
        if (is_comparison(index + 1) || (index >= 2 && is_comparison(index - 2))) {
            spell_out(saturating_multiply(elements, kTokensPerComparedElement));
        }
        if (initialized_ != nullptr) {
            initial_elements_ = saturating_add(initial_elements_, elements);
            initialized_->elements = std::max(initialized_->elements, initial_elements_);
            spell_out(initial_elements_);
        }
    }

    std::span<const std::string_view> tokens_;
    std::unordered_map<std::string_view, Shape> shapes_;  // Of structs and variables. The latest of a name counts.
    std::optional<std::pair<std::string_view, Shape>> open_struct_;
    Shape* initialized_ = nullptr;  // An array, which may take its lengths from the initializer that is being read.
    uint64_t initial_elements_ = 0;
    GlslAggregates result_;
};

}  // namespace

GlslAggregates GlslAggregates::of(std::span<const std::string_view> tokens) { return Reader(tokens).read(); }

}  // namespace shadervet::spirv
