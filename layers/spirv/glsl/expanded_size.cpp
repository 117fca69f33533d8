// Sizes macros without expanding them. Each macro is summarized once, with memoization, by the size of its body and the
// number of times that it repeats each argument. That is done in the order of definition, so that a long chain of
// macros needs no deep recursion. More than kDeepest that each use a later one count as unbounded.
#include "spirv/glsl/expanded_size.h"

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/saturating.h"

namespace shadervet::spirv {
namespace {

using Tokens = std::vector<std::string_view>;

// Removes the next logical line from `text`, and returns its tokens without comments.
Tokens take_line(std::string_view& text) {
    Tokens tokens;
    while (!text.empty()) {
        size_t length = 1;
        if (text[0] == '\n' || text[0] == '\r') {
            text.remove_prefix(1);
            break;
        }
        if (text[0] == '\\') {
            length = text.starts_with("\\\r\n") ? 3 : 2;
        } else if (text.starts_with("//")) {
            length = text.find_first_of("\r\n");
        } else if (text.starts_with("/*")) {
            length = std::min(text.find("*/", 2), text.size()) + 2;
        } else if (text[0] != ' ' && text[0] != '\t') {
            length = std::max<size_t>(std::ranges::find_if_not(text, is_word_letter) - text.begin(), 1);
            tokens.push_back(text.substr(0, length));
        }
        text.remove_prefix(std::min(length, text.size()));
    }
    return tokens;
}

bool only_names_a_macro(const Tokens& line) {
    return line.size() > 1 && line[0] == "#" && (line[1] == "ifdef" || line[1] == "ifndef" || line[1] == "undef");
}

using Parameters = std::unordered_map<std::string_view, size_t>;  // To their positions.

struct Definition {
    Parameters parameters;
    Tokens body;

    // `line` holds the tokens after `#define`.
    explicit Definition(std::span<const std::string_view> line) {
        auto rest = line.begin() + 1;
        if (rest != line.end() && *rest == "(" && rest->data() == line[0].data() + line[0].size()) {
            const auto close = std::find(rest, line.end(), ")");
            for (const std::string_view token : std::span(rest, close)) {
                if (is_word_letter(token[0])) {
                    parameters.emplace(token, parameters.size());
                }
            }
            rest = close != line.end() ? close + 1 : close;
        }
        body.assign(rest, line.end());
    }
};

struct MacroCost {
    ExpandedSize size;
    std::vector<uint64_t> copies;  // How often each argument is copied.

    void raise_copies(std::span<const uint64_t> others) {
        copies.resize(std::max(copies.size(), others.size()));
        for (size_t index = 0; index < others.size(); ++index) {
            copies[index] = std::max(copies[index], others[index]);
        }
    }
};

// An open parenthesis, which may hold a macro's arguments.
struct Parenthesis {
    uint64_t outer_factor = 1;
    std::span<const uint64_t> copies;  // Of the current argument and the later ones.

    // How often a token here is repeated. The preprocessor makes one more copy of an argument to expand it.
    uint64_t factor() const {
        return copies.empty() ? outer_factor
                              : saturating_add(saturating_multiply(outer_factor, std::max<uint64_t>(copies[0], 1)), 1);
    }
};

struct Macro {
    std::vector<Definition> definitions;
    MacroCost cost;
    bool is_visited = false;
};

// NOLINTBEGIN(misc-no-recursion): it stops at kDeepest.
class Expansion {
  public:
    void define(std::span<const std::string_view> line) {
        macros_[line[0]].definitions.emplace_back(line);
        order_.push_back(line[0]);
    }

    ExpandedSize size_of(const Tokens& text) {
        for (const std::string_view name : order_) {
            cost_of(name, 0);
        }
        return measure(text, {}, 0).size;
    }

  private:
    static constexpr int kDeepest = 128;
    static constexpr size_t kMostArguments = 64;  // That an alias takes over. Later ones count as the last of these.

    MacroCost measure(const Tokens& tokens, const Parameters& parameters, int depth) {
        MacroCost cost{.copies = std::vector<uint64_t>(parameters.size())};
        std::vector<Parenthesis> open(1);
        uint64_t statement = 0;
        std::span<const uint64_t> copies_ahead;
        for (const std::string_view token : tokens) {
            const auto parameter = parameters.find(token);
            const MacroCost& inner = parameter != parameters.end() ? nothing_ : cost_of(token, depth);
            const uint64_t factor = open.back().factor();
            const uint64_t added = saturating_multiply(factor, saturating_add(inner.size.total, 1));
            cost.size.total = saturating_add(cost.size.total, added);
            statement = token == ";" ? 0 : saturating_add(statement, added);
            cost.size.longest_statement = std::max(cost.size.longest_statement, statement);
            if (parameter != parameters.end()) {
                cost.copies[parameter->second] = saturating_add(cost.copies[parameter->second], factor);
            } else if (token == "(") {
                open.push_back({factor, copies_ahead});
            } else if (token == "," && open.back().copies.size() > 1) {
                open.back().copies = open.back().copies.subspan(1);
            } else if (token == ")" && open.size() > 1) {
                open.pop_back();
            }
            copies_ahead = inner.copies;
        }
        // A macro that ends in the name of another takes that one's arguments.
        cost.raise_copies(copies_ahead.first(std::min(copies_ahead.size(), kMostArguments)));
        return cost;
    }

    const MacroCost& cost_of(std::string_view name, int depth) {
        const auto found = macros_.find(name);
        if (found == macros_.end()) {
            return nothing_;
        }
        Macro& macro = found->second;
        if (depth == kDeepest) {
            return unbounded_;
        }
        if (!std::exchange(macro.is_visited, true)) {
            MacroCost largest;
            for (const Definition& definition : macro.definitions) {
                const MacroCost one = measure(definition.body, definition.parameters, depth + 1);
                largest.size.total = std::max(largest.size.total, one.size.total);
                largest.raise_copies(one.copies);
            }
            macro.cost = std::move(largest);
        }
        return macro.cost;
    }

    const MacroCost nothing_;
    const MacroCost unbounded_{{UINT64_MAX}};
    std::vector<std::string_view> order_;
    std::unordered_map<std::string_view, Macro> macros_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

ExpandedSize ExpandedSize::of(std::string_view text) {
    Expansion expansion;
    Tokens expanded;
    while (!text.empty()) {
        const Tokens line = take_line(text);
        if (line.size() > 2 && line[0] == "#" && line[1] == "define") {
            expansion.define(std::span(line).subspan(2));
        } else if (!only_names_a_macro(line)) {
            expanded.insert(expanded.end(), line.begin(), line.end());
        }
    }
    ExpandedSize size = expansion.size_of(expanded);
    size.aggregates = GlslAggregates::of(expanded);
    return size;
}

std::vector<std::string> included_names(std::string_view text) {
    std::vector<std::string> names;
    while (!text.empty()) {
        const Tokens line = take_line(text);
        if (line.size() > 3 && line[0] == "#" && line[1] == "include") {
            if (const auto close = std::find(line.begin() + 3, line.end(), line[2] == "<" ? ">" : "\"");
                close != line.end()) {
                names.emplace_back(line[2].end(), close->begin());
            }
        }
    }
    return names;
}

}  // namespace shadervet::spirv
