// Splits the text into lines of tokens as the preprocessor does, without comments and with continued lines joined.
// Macros are not evaluated: of the conditions, only `#if 0` and `#if 1` are decided, and any other branch may be taken.
#include "glsl_outline.h"

#include <algorithm>
#include <cctype>

namespace shadervet {
namespace {

using LineTokens = std::vector<std::string_view>;

std::string with_lines_joined(std::string_view text) {
    std::string joined;
    for (size_t end = text.find("\\\n"); end != std::string_view::npos; end = text.find("\\\n")) {
        joined += text.substr(0, end);
        text.remove_prefix(end + 2);
    }
    return joined += text;
}

// The length of the comment, string, word or single character that the text starts with. It may pass the text's end.
size_t token_length(std::string_view text) {
    if (text.starts_with("//")) {
        return text.find('\n');
    }
    if (text.starts_with("/*")) {
        return std::min(text.find("*/", 2), text.size()) + 2;
    }
    if (text.starts_with('"')) {
        const size_t end = text.find_first_of("\"\n", 1);
        return end != std::string_view::npos && text[end] == '"' ? end + 1 : end;
    }
    const auto is_in_word = [](char letter) {
        return std::isalnum(static_cast<uint8_t>(letter)) != 0 || letter == '_';
    };
    return std::max<size_t>(std::ranges::find_if_not(text, is_in_word) - text.begin(), 1);
}

LineTokens take_tokens_of_line(std::string_view& text) {
    LineTokens tokens;
    while (!text.empty()) {
        const std::string_view token = text.substr(0, token_length(text));
        text.remove_prefix(token.size());
        if (token == "\n") {
            break;
        }
        if (std::isspace(static_cast<uint8_t>(token[0])) == 0 && !token.starts_with("//") && !token.starts_with("/*")) {
            tokens.push_back(token);
        }
    }
    return tokens;
}

class Conditions {
  public:
    void follow(const LineTokens& directive) {
        const std::string_view name = directive[1];
        if (name == "if" || name == "ifdef" || name == "ifndef") {
            open_.push_back({.is_settled = is_skipping()});
        } else if (open_.empty() || (name != "elif" && name != "else" && name != "endif")) {
            return;
        }
        if (name == "endif") {
            open_.pop_back();
            return;
        }
        const std::string_view value = directive.size() == 3 ? directive[2] : "";
        open_.back().is_skipped = open_.back().is_settled || value == "0";
        open_.back().is_settled |= value == "1";
    }

    bool is_skipping() const { return !open_.empty() && open_.back().is_skipped; }

  private:
    struct Group {
        bool is_skipped = false;
        bool is_settled = false;  // No later branch can be taken.
    };

    std::vector<Group> open_;
};

// Returns the name in `#pragma shader_stage(name)`, or nothing for another line.
std::string_view pragma_stage(const LineTokens& line) {
    const bool is_it = line.size() >= 6 && line[0] == "#" && line[1] == "pragma" && line[2] == "shader_stage" &&
                       line[3] == "(" && line[5] == ")";
    return is_it ? line[4] : "";
}

// Looks for `: SV_Target`, `: register`, `[numthreads`, `[shader` and `[[vk::`.
bool has_hlsl_syntax(const LineTokens& line) {
    const auto is_hlsl = [](std::string_view mark, std::string_view word) {
        return (mark == ":" && (word.starts_with("SV_") || word == "register")) ||
               (mark == "[" && (word == "numthreads" || word == "shader")) || (mark == "vk" && word == ":");
    };
    return std::ranges::adjacent_find(line, is_hlsl) != line.end();
}

}  // namespace

GlslOutline GlslOutline::of(std::string_view text) {
    // More names than there are stages tell nothing new.
    constexpr size_t kMostStages = 16;
    const std::string joined = with_lines_joined(text);
    GlslOutline outline;
    Conditions conditions;
    bool is_first = true;
    for (std::string_view rest = joined; !rest.empty();) {
        const LineTokens line = take_tokens_of_line(rest);
        if (line.size() > 1 && line[0] == "#") {
            outline.starts_with_version |= is_first && line[1] == "version";
            conditions.follow(line);
        }
        is_first &= line.empty();
        if (conditions.is_skipping()) {
            continue;
        }
        outline.is_hlsl |= !outline.starts_with_version && has_hlsl_syntax(line);
        outline.has_main |= std::ranges::count(line, "main") != 0;
        if (const std::string_view stage = pragma_stage(line);
            !stage.empty() && outline.stages.size() < kMostStages && std::ranges::count(outline.stages, stage) == 0) {
            outline.stages.emplace_back(stage);
        }
    }
    return outline;
}

}  // namespace shadervet
