// Sizes macros without expanding them. Each macro is summarized once, with memoization, by the size of its body and the
// number of times that it repeats an argument. Macros nested deeper than kDeepest count as unbounded.
#include "spirv/glsl/expanded_size.h"

#include <algorithm>
#include <span>
#include <unordered_map>
#include <unordered_set>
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

struct Definition {
    std::unordered_set<std::string_view> parameters;
    Tokens body;

    // `line` holds the tokens after `#define`.
    explicit Definition(std::span<const std::string_view> line) {
        auto rest = line.begin() + 1;
        if (rest != line.end() && *rest == "(" && rest->data() == line[0].data() + line[0].size()) {
            const auto close = std::find(rest, line.end(), ")");
            std::copy_if(rest, close, std::inserter(parameters, parameters.end()),
                         [](std::string_view token) { return is_word_letter(token[0]); });
            rest = close != line.end() ? close + 1 : close;
        }
        body.assign(rest, line.end());
    }
};

struct MacroCost {
    ExpandedSize size;
    uint64_t copies = 0;  // How often the most repeated argument is copied. Zero if there are no parameters.
};

struct Macro {
    std::vector<Definition> definitions;
    MacroCost cost;
    bool is_visited = false;
};

// NOLINTBEGIN(misc-no-recursion): it stops at kDeepest.
class Expansion {
  public:
    void define(std::span<const std::string_view> line) { macros_[line[0]].definitions.emplace_back(line); }

    MacroCost measure(const Tokens& tokens, const std::unordered_set<std::string_view>& parameters, int depth) {
        MacroCost cost;
        std::unordered_map<std::string_view, uint64_t> uses;
        std::vector<uint64_t> factors = {1};  // How often a token is repeated, inside each open parenthesis.
        uint64_t statement = 0;
        uint64_t copies_ahead = 0;
        for (const std::string_view token : tokens) {
            const bool is_parameter = parameters.contains(token);
            const MacroCost inner = is_parameter ? MacroCost() : cost_of(token, depth);
            const uint64_t added = saturating_multiply(factors.back(), saturating_add(inner.size.total, 1));
            cost.size.total = saturating_add(cost.size.total, added);
            statement = token == ";" ? 0 : saturating_add(statement, added);
            cost.size.longest_statement = std::max(cost.size.longest_statement, statement);
            if (is_parameter) {
                uses[token] = saturating_add(uses[token], factors.back());
                cost.copies = std::max(cost.copies, uses[token]);
            } else if (token == "(") {
                // The preprocessor makes one more copy of an argument to expand it.
                factors.push_back(copies_ahead != 0
                                      ? saturating_add(saturating_multiply(factors.back(), copies_ahead), 1)
                                      : factors.back());
            } else if (token == ")" && factors.size() > 1) {
                factors.pop_back();
            }
            copies_ahead = inner.copies;
        }
        // A macro that ends in the name of another takes that one's arguments.
        cost.copies = std::max(cost.copies, copies_ahead);
        return cost;
    }

  private:
    static constexpr int kDeepest = 128;

    MacroCost cost_of(std::string_view name, int depth) {
        const auto found = macros_.find(name);
        if (found == macros_.end()) {
            return {};
        }
        Macro& macro = found->second;
        if (depth == kDeepest) {
            return {{UINT64_MAX}};
        }
        if (!std::exchange(macro.is_visited, true)) {
            MacroCost largest;
            for (const Definition& definition : macro.definitions) {
                const MacroCost one = measure(definition.body, definition.parameters, depth + 1);
                largest = {{std::max(largest.size.total, one.size.total)}, std::max(largest.copies, one.copies)};
            }
            macro.cost = largest;
        }
        return macro.cost;
    }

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
        } else {
            expanded.insert(expanded.end(), line.begin(), line.end());
        }
    }
    ExpandedSize size = expansion.measure(expanded, {}, 0).size;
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
