// An instruction's source line is that of the last OpLine or DebugLine before it in its function. The line's text comes
// from the source that the module embeds, if any. The module may be invalid: a missing operand reads as empty.
#include "spirv/source/source_lines.h"

#include <spirv/unified1/NonSemanticShaderDebugInfo100.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <unordered_map>

#include "base/strings.h"
#include "spirv/core/debug_info.h"
#include "spirv/source/line_directives.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

bool is_debug(const Module& module, Instruction instruction, uint32_t number) {
    return (instruction.is(Op::OpExtInst) || instruction.is(Op::OpExtInstWithForwardRefsKHR)) &&
           instruction.instruction() == number && module.instruction_set(instruction).starts_with(kDebugInfoPrefix);
}

std::string_view string_of(const Module& module, Id id) { return module.definition(id).string(); }

// Returns the embedded text of each source file, keyed by the ID of the OpString that names the file.
std::map<Id, std::string> source_texts(const Module& module) {
    // Debug instructions can name one long string any number of times.
    const size_t most_bytes = 4 * module.words().size_bytes();
    size_t bytes = 0;
    std::map<Id, std::string> texts;
    std::string* current = nullptr;
    const auto begin = [&](Id file) { current = texts[file].empty() ? &texts[file] : nullptr; };
    const auto append = [&](Instruction holder, spv::Operand name) {
        if (current != nullptr && bytes < most_bytes) {
            const std::string_view text = holder.string_at(holder.index_of(name));
            *current += text;
            bytes += text.size();
        }
    };
    for (const Instruction one : module.globals()) {
        if (one.is(Op::OpSource)) {
            begin(one.file());
            append(one, spv::Operand::Source);
        } else if (one.is(Op::OpSourceContinued)) {
            append(one, spv::Operand::ContinuedSource);
        } else if (is_debug(module, one, NonSemanticShaderDebugInfo100DebugSource)) {
            begin(one.extended_operand(debug_info::kSourceFile));
            append(module.definition(one.extended_operand(debug_info::kSourceText)), spv::Operand::String);
        } else if (is_debug(module, one, NonSemanticShaderDebugInfo100DebugSourceContinued)) {
            append(module.definition(one.extended_operand(debug_info::kSourceContinuedText)), spv::Operand::String);
        }
    }
    return texts;
}

bool contains_identifier(std::string_view line, std::string_view word) {
    const auto is_letter = [&](size_t index) {
        return index < line.size() && (std::isalnum(static_cast<uint8_t>(line[index])) != 0 || line[index] == '_');
    };
    for (size_t start = line.find(word); start != std::string_view::npos; start = line.find(word, start + 1)) {
        if (!is_letter(start - 1) && !is_letter(start + word.size())) {
            return true;
        }
    }
    return false;
}

std::string quoted_line(std::string_view wanted) {
    constexpr size_t kLongest = 240;
    wanted = wanted.substr(0, wanted.find_last_not_of(" \t\r") + 1);
    size_t length = std::min(wanted.size(), kLongest);
    while (length != 0 && length < wanted.size() && (wanted[length] & 0xC0) == 0x80) {
        --length;
    }
    std::string found = std::string(wanted.substr(0, length)) + (length < wanted.size() ? " ..." : "");
    std::ranges::replace(found, '\t', ' ');
    return found;
}

// Tells apart lines of one number: the right section has this name in the line of this number.
struct Landmark {
    std::string_view name;
    uint32_t line = 0;
};

// Nothing if the number is not there, or if it stands for different lines and the landmark does not decide.
std::optional<NumberedLine> find_line(std::span<const NumberedLine> lines, uint32_t number, Landmark landmark = {}) {
    std::vector<NumberedLine> found;
    std::set<uint32_t> sections;
    for (const NumberedLine& line : lines) {
        // Code has no blank line, and glslang starts the text that it embeds with comments of its own.
        if (line.number == number && !trimmed(line.text).empty() && !trimmed(line.text).starts_with("//")) {
            found.push_back(line);
        }
        if (line.number == landmark.line && !landmark.name.empty() && contains_identifier(line.text, landmark.name)) {
            sections.insert(line.section);
        }
    }
    const auto is_unambiguous = [&] {
        return std::ranges::all_of(found, [&](const NumberedLine& one) { return one.text == found.front().text; });
    };
    if (!is_unambiguous()) {
        std::erase_if(found, [&](const NumberedLine& one) { return !sections.contains(one.section); });
    }
    return !found.empty() && is_unambiguous() ? std::optional(found.front()) : std::nullopt;
}

// A file's lines may also stand in the text of another, after a #line directive that names it.
std::optional<SourceLocation> place_at(const Module& module, Id file, uint32_t line, Landmark landmark = {}) {
    if (line == 0) {
        return std::nullopt;
    }
    const std::string_view name = string_of(module, file);
    const std::map<Id, std::string> texts = source_texts(module);
    const auto own = texts.find(file);
    for (const auto& [holder, text] : texts) {
        if (holder != file && own != texts.end() && !own->second.empty()) {
            continue;
        }
        if (const auto found = find_line(numbered_lines(text, name, holder == file), line, landmark)) {
            return SourceLocation{name, found->shown_number, quoted_line(found->text)};
        }
    }
    return SourceLocation{name, line, ""};
}

// A function's name and the line of its header, from the OpLine before it or else from its first line.
Landmark landmark_of(const Module& module, const Function& function) {
    Landmark landmark;
    for (const Instruction name : module.all(Op::OpName)) {
        if (name.target() == function.id) {
            // glslang appends the parameter types.
            landmark.name = name.name().substr(0, name.name().find('('));
        }
    }
    for (const Instruction line : module.all(Op::OpLine)) {
        if (line.data() + line.word_count() == function.words.data()) {
            landmark.line = line.line();
        }
    }
    for (const Instruction one : function.instructions()) {
        if (landmark.line == 0 && is_debug(module, one, NonSemanticShaderDebugInfo100DebugLine)) {
            landmark.line = module.definition(one.extended_operand(debug_info::kLineStart)).value();
        }
    }
    return landmark;
}

// `source` is a DebugSource, and `line` is a constant that holds the line number.
std::optional<SourceLocation> debug_place(const Module& module, Id source, Id line, Landmark landmark = {}) {
    const Id file = module.definition(source).extended_operand(debug_info::kSourceFile);
    return place_at(module, file, module.definition(line).value(), landmark);
}

struct DebugVariables {
    explicit DebugVariables(const Module& module) {
        for (const Instruction one : module.globals()) {
            if (is_debug(module, one, NonSemanticShaderDebugInfo100DebugGlobalVariable)) {
                by_variable.try_emplace(one.extended_operand(debug_info::kGlobalVariableVariable), one);
            }
        }
    }

    std::unordered_map<Id, Instruction> by_variable;
};

Instruction debug_variable(const Module& module, Id variable) {
    const auto& by_variable = module.fact<DebugVariables>().by_variable;
    const auto found = by_variable.find(variable);
    return found != by_variable.end() ? found->second : Instruction();
}

// Among the globals, an OpLine that is not directly before an instruction belongs to something else.
std::optional<SourceLocation> source_of_global(const Module& module, Instruction global) {
    if (const Instruction declaration =
            global.result_id() != 0 ? debug_variable(module, global.result_id()) : Instruction()) {
        const Id source = declaration.extended_operand(debug_info::kGlobalVariableSource);
        const Id line = declaration.extended_operand(debug_info::kGlobalVariableLine);
        if (std::optional<SourceLocation> place = debug_place(module, source, line)) {
            return place;
        }
    }
    for (const Instruction line : module.all(Op::OpLine)) {
        if (line.data() + line.word_count() == global.data()) {
            return place_at(module, line.file(), line.line());
        }
    }
    return std::nullopt;
}

void blank_comments(std::string& text) {
    for (size_t start = text.find('/'); start != std::string::npos; start = text.find('/', start + 1)) {
        const char second = text[start + 1];
        if (second == '/' || second == '*') {
            const size_t end =
                std::min(second == '/' ? text.find('\n', start) : text.find("*/", start + 2), text.size());
            std::replace_if(&text[start], &text[end], [](char letter) { return letter != '\n'; }, ' ');
            start = second == '/' ? end : end + 1;
        }
    }
}

}  // namespace

std::string line_of(std::string_view text, uint32_t number) {
    const std::optional<NumberedLine> found = find_line(numbered_lines(text, "", true), number);
    return found ? quoted_line(found->text) : "";
}

std::optional<SourceLocation> source_of(const Module& module, Instruction instruction) {
    const Function* function = module.function_of(instruction);
    if (function == nullptr) {
        return instruction ? source_of_global(module, instruction) : std::nullopt;
    }
    Instruction line;
    for (const Instruction one : function->instructions()) {
        if (one == instruction) {
            break;
        }
        if (one.is(Op::OpLine) || is_debug(module, one, NonSemanticShaderDebugInfo100DebugLine)) {
            line = one;
        } else if (one.is(Op::OpNoLine) || is_debug(module, one, NonSemanticShaderDebugInfo100DebugNoLine)) {
            line = {};
        }
    }
    if (!line || line.is(Op::OpLine)) {
        return place_at(module, line.file(), line.line(), landmark_of(module, *function));
    }
    return debug_place(module, line.extended_operand(debug_info::kLineSource),
                       line.extended_operand(debug_info::kLineStart), landmark_of(module, *function));
}

std::optional<SourceLocation> first_mention(const Module& module, std::string_view name) {
    for (auto& [file, text] : name.empty() ? std::map<Id, std::string>() : source_texts(module)) {
        const std::string original = text;
        blank_comments(text);
        const std::string_view file_name = string_of(module, file);
        for (const NumberedLine& line : numbered_lines(text, file_name, true)) {
            if (contains_identifier(line.text, name)) {
                const auto whole = std::string_view(original).substr(line.text.data() - text.data(), line.text.size());
                return SourceLocation{file_name, line.shown_number, quoted_line(whole)};
            }
        }
    }
    return std::nullopt;
}

bool has_source_lines(const Module& module) {
    return !module.all(Op::OpLine).empty() || std::ranges::any_of(module.all(Op::OpExtInst), [&](Instruction one) {
        return is_debug(module, one, NonSemanticShaderDebugInfo100DebugLine);
    });
}

std::string_view debug_name_of(const Module& module, Id variable) {
    if (variable == 0) {
        return "";
    }
    return string_of(module, debug_variable(module, variable).extended_operand(debug_info::kGlobalVariableName));
}

std::optional<Module> index_for_source_lines(std::span<const uint32_t> words, const Preamble& preamble) {
    // The index's size grows with the highest ID, and with the product of a group's decorations and targets.
    constexpr Id kMostUnusedIds = 1 << 22;
    for (const Instruction instruction : Instructions(words.subspan(kHeaderWords))) {
        if (instruction.result_id() > words.size() + kMostUnusedIds || instruction.is(Op::OpGroupDecorate) ||
            instruction.is(Op::OpGroupMemberDecorate)) {
            return std::nullopt;
        }
    }
    return Module(words, preamble);
}

}  // namespace shadervet::spirv
