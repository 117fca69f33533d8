#include "spirv/source/line_directives.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace shadervet::spirv {
namespace {

struct LineDirective {
    uint32_t number = 0;
    bool has_source_number = false;
    std::optional<std::string_view> file;
};

// Removes blanks and then `word` from the front. Returns false if the word is not there.
bool skip_past(std::string_view& text, std::string_view word) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    if (!text.starts_with(word)) {
        return false;
    }
    text.remove_prefix(word.size());
    return true;
}

bool take_number(std::string_view& text, uint32_t& number) {
    skip_past(text, "");
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(end - text.data());
    return problem == std::errc();
}

// Nothing for another line, and for a directive that computes its numbers.
std::optional<LineDirective> as_line_directive(std::string_view line) {
    LineDirective directive;
    if (!skip_past(line, "#") || !skip_past(line, "line") || !take_number(line, directive.number)) {
        return std::nullopt;
    }
    if (skip_past(line, "\"")) {
        directive.file = line.substr(0, line.find('"'));
        return directive;
    }
    uint32_t source_number = 0;
    directive.has_source_number = take_number(line, source_number);
    const bool is_at_end = skip_past(line, "//") || line.empty() || line == "\r";
    return is_at_end ? std::optional(directive) : std::nullopt;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

// Compilers spell and escape the folders of one file in different ways.
bool is_same_file(std::string_view one, std::string_view other) {
    const auto base_name = [](std::string_view path) { return path.substr(path.find_last_of("/\\") + 1); };
    return base_name(one) == base_name(other);
}

}  // namespace

std::vector<NumberedLine> numbered_lines(std::string_view text, std::string_view wanted, bool is_own_text) {
    std::vector<NumberedLine> lines;
    NumberedLine next{1, 1, 0, {}};
    bool is_wanted = is_own_text;
    bool has_source_numbers = false;
    while (!text.empty()) {
        next.text = take_line(text);
        const std::optional<LineDirective> directive = as_line_directive(next.text);
        if (!directive) {
            if (is_wanted) {
                lines.push_back(next);
            }
            next = {next.number + 1, next.shown_number + 1, next.section, {}};
            continue;
        }
        has_source_numbers = !directive->file && (has_source_numbers || directive->has_source_number);
        is_wanted = directive->file ? is_same_file(*directive->file, wanted) : is_wanted;
        next = {
            directive->number, has_source_numbers ? next.shown_number + 1 : directive->number, next.section + 1, {}};
    }
    return lines;
}

void blank_line_directives(std::string& text) {
    if (text.find("__LINE__") != std::string::npos || text.find("__FILE__") != std::string::npos) {
        return;
    }
    std::vector<std::string_view> found;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = take_line(rest);
        if (const std::optional<LineDirective> directive = as_line_directive(line)) {
            if (directive->file) {
                return;
            }
            // A comment after it stays, since it may end a block comment.
            found.push_back(line.substr(0, line.find_first_of("/\r")));
        }
    }
    for (const std::string_view directive : found) {
        std::fill_n(text.begin() + (directive.data() - text.data()), directive.size(), ' ');
    }
}

}  // namespace shadervet::spirv
