#include <algorithm>

#include "report/message.h"

namespace shadervet {
namespace {

// Parameters of the terminal's "select graphic rendition" sequence.
constexpr const char* kBold = "1";
constexpr const char* kDim = "2";
constexpr const char* kCyan = "36";
constexpr const char* kGreen = "1;32";

const char* colour_of(Severity severity) {
    switch (severity) {
        case Severity::Error: return "1;31";
        case Severity::Warning: return "1;35";
        default: return "1;36";
    }
}

// Names what the message is about: `the compute shader ("blur" from "blur.comp", entry point "main")`. If there is a
// field path, that comes first and the shader is described in parentheses.
std::string subject_text(const Message& message) {
    if (!message.finding.shader) {
        return message.place;
    }
    const ShaderLabel& shader = *message.finding.shader;
    const std::string kind = shader.stage.empty() ? "shader" : shader.stage + " shader";
    const std::string details = details_of(shader);
    if (!message.place.empty() && shader.stage.empty() && details.empty()) {
        return message.place;
    }
    if (message.place.empty()) {
        return details.empty() ? "the " + kind : fmt::format("the {} ({})", kind, details);
    }
    const bool has_title = !shader.name.empty() || !shader.source_file.empty();
    return fmt::format("{} ({}{}{})", message.place, kind, details.empty() ? "" : has_title ? " " : ", ", details);
}

std::string objects_text(std::span<const NamedObject> objects) {
    std::string text;
    for (const auto& [object, name] : objects) {
        text += format_text("{}{} {:#x}", text.empty() ? "objects: " : ", ", object.type, object.handle);
        text += name.empty() ? "" : " " + quote(name);
    }
    return text;
}

// GLSL's `#line` may give a number in place of a file's name.
bool names_a_line_of_a_file(const SourceLine& source) {
    return source.line != 0 && source.file.find_first_not_of("0123456789") != std::string::npos;
}

// For a headline that starts with a source file, and so has to name the checked file elsewhere.
std::string sentence_with_checked_file(Message message) {
    ShaderLabel& shader = message.finding.shader ? *message.finding.shader : message.finding.shader.emplace();
    shader.name = message.file;
    shader.source_file.clear();
    return sentence_of(message);
}

class Renderer {
  public:
    explicit Renderer(Colour colour) : has_colour_(colour == Colour::On) {}

    std::string render(const Message& message) {
        const Finding& finding = message.finding;
        text_ = headline(message);
        for (const Note& note : finding.notes) {
            add_note(note);
        }
        for (const std::string& hint : finding.hints) {
            add_line(paint(kGreen, "hint:") + " " + printable(hint));
        }
        if (!message.reproduce.empty()) {
            add_line("reproduce: " + printable(message.reproduce));
        } else if (!message.saved_code.empty()) {
            add_line("saved: " + printable(message.saved_code));
        }
        if (!message.objects.empty()) {
            add_line(paint(kDim, objects_text(message.objects)));
        }
        if (const RuleText* rule = find_rule_text(finding.id.name)) {
            add_line(paint(kDim, fmt::format("{}: {}", finding.id.name, rule->text)));
            add_line(paint(kDim, specification_url(*rule)));
        } else {
            add_line(paint(kDim, finding.id.name));
        }
        if (message.is_last_of_its_id) {
            add_line("This ID has reached duplicate_message_limit and is not reported again.");
        }
        return std::move(text_);
    }

  private:
    std::string paint(const char* style, std::string_view text) const {
        return has_colour_ ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string(text);
    }

    void add_line(const std::string& line) { text_ += "\n  " + line; }

    // A message about a file starts with `file:line:`, which editors and CI services recognize in a log.
    std::string headline(const Message& message) const {
        const Finding& finding = message.finding;
        const std::string severity =
            paint(colour_of(finding.severity), severity_name(finding.severity) + std::string(":"));
        const std::string sentence = paint(kBold, sentence_of(message));
        if (message.file.empty()) {
            return fmt::format("{} {}{}", severity,
                               message.command.empty() ? "" : fmt::format("{}(): ", message.command), sentence);
        }
        const SourceLine* source = first_source(finding);
        if (source == nullptr || !names_a_line_of_a_file(*source)) {
            return fmt::format("{}: {} {}", printable(message.file), severity, sentence);
        }
        return fmt::format("{}:{}: {} {}", printable(source->file), source->line, severity,
                           source->file == message.file ? sentence : paint(kBold, sentence_with_checked_file(message)));
    }

    void add_note(const Note& note) {
        if (!note.source) {
            add_line(printable(note.text));
            return;
        }
        const std::string place = fmt::format("{}:{}", printable(note.source->file), note.source->line);
        if (note.source->text.empty()) {
            add_line(paint(kCyan, place) + (note.text.empty() ? "" : ": " + printable(note.text)));
            return;
        }
        add_line(fmt::format("{} | {}", paint(kCyan, place), printable(note.source->text)));
        if (!note.text.empty()) {
            const size_t indentation = note.source->text.find_first_not_of(' ');
            add_line(std::string(width_of(place) + 3 + indentation, ' ') + printable(note.text));
        }
    }

    // Counts UTF-8 characters, as an approximation of terminal columns.
    static size_t width_of(std::string_view text) {
        return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
    }

    const bool has_colour_;
    std::string text_;
};

}  // namespace

std::string details_of(const ShaderLabel& shader) {
    std::string text = shader.name.empty() ? "" : quote(shader.name);
    if (!shader.source_file.empty()) {
        text += (text.empty() ? "from " : " from ") + quote(shader.source_file);
    }
    if (!shader.entry_point.empty()) {
        text += (text.empty() ? "entry point " : ", entry point ") + quote(shader.entry_point);
    }
    return text;
}

std::string sentence_of(const Message& message) {
    const std::string subject = subject_text(message);
    return subject + (subject.empty() ? "" : " ") + printable(message.finding.text);
}

std::string render_text(const Message& message, Colour colour) { return Renderer(colour).render(message); }

}  // namespace shadervet
