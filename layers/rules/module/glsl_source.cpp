#include "rules/module/glsl_source.h"

#include <algorithm>
#include <charconv>
#include <sstream>

#include "base/text_file.h"
#include "rules/common/limits.h"
#include "rules/module/unchecked_code.h"
#include "spirv/source/line_directives.h"
#include "spirv/source/source_lines.h"

namespace shadervet {
namespace {

// The compiler goes on after an error, and the later ones mostly follow from the first.
constexpr size_t kMostErrors = 5;

std::string compiled_text(const GlslFailure& failure) {
    std::string text = failure.text;
    spirv::blank_line_directives(text);
    return text;
}

// Parses an error such as "file:3: 'x' : undeclared identifier". The file name may itself contain colons.
Note note_of(std::string_view error, const GlslFailure& failure) {
    for (size_t colon = error.find(':'); colon != std::string_view::npos; colon = error.find(':', colon + 1)) {
        uint32_t line = 0;
        const auto [end, problem] = std::from_chars(error.data() + colon + 1, error.data() + error.size(), line);
        const std::string_view rest = error.substr(end - error.data());
        if (problem == std::errc() && rest.starts_with(": ")) {
            const std::string file(error.substr(0, colon));
            return {std::string(rest.substr(rest.starts_with(": '' : ") ? 7 : 2)),
                    SourceLine{file, line, file == failure.name ? spirv::line_of(compiled_text(failure), line) : ""}};
        }
    }
    return {std::string(error)};
}

// The compiler's message shows only one byte of such a character, and the character itself may be invisible.
bool is_about_non_ascii_character(const Note& note) {
    return note.text.ends_with("unexpected token") && note.source &&
           std::ranges::any_of(note.source->text, [](char byte) { return (byte & 0x80) != 0; });
}

}  // namespace

void report_glsl_failure(const GlslFailure& failure, const FieldPath& path, Findings& findings) {
    if (failure.exceeded) {
        report_exceeded_limit(*failure.exceeded, "The text is not compiled, and no rule that reads it runs.", path,
                              findings);
        return;
    }
    const size_t mark = findings.size();
    Finding& finding =
        findings.error(vuid::VkShaderModuleCreateInfo_pCode_01379, path, "is not valid GLSL for this stage.");
    constexpr std::string_view kPrefix = "ERROR: ";
    std::istringstream lines(failure.log);
    for (std::string line; finding.notes.size() < kMostErrors && std::getline(lines, line);) {
        const bool is_summary = line.find("compilation terminated") != std::string::npos ||
                                line.find("compilation errors") != std::string::npos;
        if (line.starts_with(kPrefix) && !is_summary) {
            finding.note(note_of(trimmed(std::string_view(line).substr(kPrefix.size())), failure));
        }
    }
    if (const char* encoding = wide_encoding_of(failure.text)) {
        finding.hint(format_text("the text is in {}, but a driver reads UTF-8. Save it as that.", encoding));
    } else if (std::ranges::any_of(finding.notes, is_about_non_ascii_character)) {
        finding.hint("outside comments GLSL takes only ASCII. Look for a no-break space or a typographic dash.");
    }
    report_code_unchecked(mark, findings);
}

}  // namespace shadervet
