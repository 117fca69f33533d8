// Scans the tokens once and recognizes declarations of structs, blocks and variables by pattern, without parsing. It
// keeps the size of each name in its scope and of each member in its struct, and follows an operand such as
// `lights[i].shadow` through them where it is compared or used in an initializer.
#include "spirv/glsl/aggregates.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/saturating.h"

namespace shadervet::spirv {
namespace {

struct Aggregate;
using AggregateMembers = std::unordered_map<std::string_view, Aggregate>;

// A type or a variable.
struct Aggregate {
    uint64_t types = 1;
    uint64_t elements = 1;
    uint64_t outer_length = 1;  // Of the outermost array, if that is known.
    const AggregateMembers* members = nullptr;
};

// The names that are declared at the current token.
class AggregateScopes {
  public:
    void open() { starts_.push_back(declared_.size()); }

    void close() {
        for (; !starts_.empty() && declared_.size() > starts_.back(); declared_.pop_back()) {
            by_name_[declared_.back()].pop_back();
        }
        starts_.resize(std::max<size_t>(starts_.size(), 1) - 1);
    }

    size_t depth() const { return starts_.size(); }

    void declare(std::string_view name, const Aggregate& aggregate) {
        declared_.push_back(name);
        by_name_[name].push_back(aggregate);
    }

    // Null for a name that is not declared. Valid until the next declaration.
    Aggregate* find(std::string_view name) {
        const auto found = by_name_.find(name);
        return found != by_name_.end() && !found->second.empty() ? &found->second.back() : nullptr;
    }

  private:
    std::unordered_map<std::string_view, std::vector<Aggregate>> by_name_;
    std::vector<std::string_view> declared_;
    std::vector<size_t> starts_;
};

class DeclarationScanner {
  public:
    explicit DeclarationScanner(std::span<const std::string_view> tokens) : tokens_(tokens), ends_(tokens.size()) {
        std::vector<size_t> open;
        for (size_t index = 0; index < tokens_.size(); ++index) {
            if (at(index) == "[") {
                open.push_back(index);
                ends_[index] = tokens_.size();
            } else if (at(index) == "]" && !open.empty()) {
                ends_[open.back()] = index + 1;
                open.pop_back();
            }
        }
    }

    GlslAggregates read() {
        for (size_t index = 0; index < tokens_.size(); ++index) {
            if (!is_word(index)) {
                index = read_punctuation(index);
            } else if (at(index + 1) == "{" && (at(index - 1) == "struct" || (is_global() && is_word(index - 1)))) {
                open_struct_ = {at(index), at(index - 1) != "struct", &member_tables_.emplace_back()};
                ++index;
            } else if (const std::optional<size_t> last = read_declaration(index)) {
                index = *last;
            } else if (at(index - 1) != ".") {
                read_use(index);
            }
        }
        return result_;
    }

  private:
    struct OpenStruct {
        std::string_view name;
        bool is_block;
        AggregateMembers* members;
        Aggregate whole{.elements = 0};
    };

    std::string_view at(size_t index) const { return index < tokens_.size() ? tokens_[index] : ""; }
    bool is_word(size_t index) const { return !at(index).empty() && is_word_letter(at(index)[0]); }
    bool is_number(size_t index) const { return is_word(index) && at(index)[0] <= '9'; }
    bool is_comparison(size_t index) const { return (at(index) == "=" || at(index) == "!") && at(index + 1) == "="; }
    bool is_global() const { return scopes_.depth() == 0; }

    Aggregate named(std::string_view name) {
        const Aggregate* found = scopes_.find(name);
        return found != nullptr ? *found : Aggregate();
    }

    void record_expansion(uint64_t tokens) { result_.expanded_tokens = std::max(result_.expanded_tokens, tokens); }

    // Returns the index of the last token that it read. A function's parameters share the scope of its body.
    size_t read_punctuation(size_t index) {
        const std::string_view token = at(index);
        if (token == "}" && open_struct_) {
            return close_struct(index);
        }
        if (token == "{" || (token == "(" && (is_global() || is_in_parameters_))) {
            is_in_parameters_ = token == "(";
            scopes_.open();
        } else if (token == ")" && is_in_parameters_ && at(index + 1) == "{") {
            is_in_parameters_ = false;
            return index + 1;
        } else if (token == "}" || (token == ")" && is_in_parameters_)) {
            scopes_.close();
            is_in_parameters_ &= !is_global();
        } else if (token == ";") {
            initialized_ = {};
        }
        return index;
    }

    size_t close_struct(size_t index) {
        OpenStruct closed = *open_struct_;
        open_struct_.reset();
        closed.whole.members = closed.members;
        if (!closed.is_block) {
            result_.type_size = std::max(result_.type_size, closed.whole.types);
            scopes_.declare(closed.name, closed.whole);
        } else if (!is_word(index + 1)) {
            for (const auto& [name, member] : *closed.members) {
                scopes_.declare(name, member);
            }
        }
        return read_declarators(closed.whole, index + 1).value_or(index);
    }

    // Multiplies the size by the lengths that start at `index`, and returns the index after them.
    size_t read_lengths(size_t index, Aggregate& size) const {
        for (const size_t first = index; at(index) == "["; index = ends_[index]) {
            uint64_t length = 1;
            if (const std::string_view number = at(index + 1); ends_[index] == index + 3) {
                std::from_chars(number.data(), number.data() + number.size(), length);
            }
            size.elements = saturating_multiply(size.elements, length);
            size.outer_length = index == first ? length : size.outer_length;
        }
        return index;
    }

    // Reads "type name". Returns the index of the last token that it read.
    std::optional<size_t> read_declaration(size_t start) {
        constexpr auto kNotTypes = std::to_array<std::string_view>({"return", "else", "case", "do"});
        if (std::ranges::count(kNotTypes, at(start)) != 0) {
            return std::nullopt;
        }
        Aggregate type = named(at(start));
        const size_t name = read_lengths(start + 1, type);
        return read_declarators(type, name);
    }

    // Reads "name" and, outside a list of parameters, any further ", name".
    std::optional<size_t> read_declarators(const Aggregate& type, size_t name) {
        std::optional<size_t> last;
        while (is_word(name)) {
            Aggregate size = type;
            const size_t end = read_lengths(name + 1, size);
            if (at(end) != ";" && at(end) != "," && at(end) != ")" && (at(end) != "=" || is_comparison(end))) {
                break;
            }
            last = end - 1;
            add_declared(at(name), size);
            if (at(end) == "=") {
                record_expansion(size.elements);
                initialized_ = at(name - 1) == "]" || end != name + 1 ? at(name) : "";
                initial_elements_ = 0;
            }
            name = !is_in_parameters_ && at(end) == "," ? end + 1 : tokens_.size();
        }
        return last;
    }

    void add_declared(std::string_view name, const Aggregate& size) {
        if (!open_struct_) {
            scopes_.declare(name, size);
            return;
        }
        (*open_struct_->members)[name] = size;
        Aggregate& whole = open_struct_->whole;
        whole = {saturating_add(whole.types, size.types), saturating_add(whole.elements, size.elements)};
    }

    // Narrows `operand` by the members and indexes that start at `index`, and returns the index after them.
    size_t read_selectors(size_t index, Aggregate& operand) const {
        while (at(index) == "[" || (at(index) == "." && is_word(index + 1))) {
            if (at(index) == "[") {
                // Only the outermost length is kept, so a second index leaves a scalar.
                operand.elements = operand.outer_length > 1 ? operand.elements / operand.outer_length : 1;
                operand.outer_length = 1;
                index = ends_[index];
            } else {
                const bool is_member = operand.members != nullptr && operand.members->contains(at(index + 1));
                operand = is_member ? operand.members->at(at(index + 1)) : Aggregate();
                index += 2;
            }
        }
        return index;
    }

    void read_use(size_t index) {
        // Each element is extracted twice, compared, and joined to the result.
        constexpr uint64_t kTokensPerComparedElement = 16;
        Aggregate operand = named(at(index));
        const size_t end = read_selectors(index + 1, operand);
        if (at(end) == "(") {
            return;
        }
        // What is compared with a number is a scalar, whatever #if or a macro has made of its name.
        if ((is_comparison(end) && !is_number(end + 2)) || (is_comparison(index - 2) && !is_number(index - 3))) {
            record_expansion(saturating_multiply(operand.elements, kTokensPerComparedElement));
        }
        if (Aggregate* array = initialized_.empty() ? nullptr : scopes_.find(initialized_)) {
            initial_elements_ = saturating_add(initial_elements_, operand.elements);
            array->elements = std::max(array->elements, initial_elements_);
            record_expansion(initial_elements_);
        }
    }

    std::span<const std::string_view> tokens_;
    std::vector<size_t> ends_;  // For each "[", the index after its "]".
    AggregateScopes scopes_;
    std::deque<AggregateMembers> member_tables_;
    std::optional<OpenStruct> open_struct_;
    bool is_in_parameters_ = false;  // Or in any other parentheses outside a function.
    std::string_view initialized_;   // The array whose initializer is being read, which may set its lengths.
    uint64_t initial_elements_ = 0;
    GlslAggregates result_;
};

}  // namespace

GlslAggregates GlslAggregates::of(std::span<const std::string_view> tokens) {
    return DeclarationScanner(tokens).read();
}

}  // namespace shadervet::spirv
