#include "spirv/debug_info.h"

#include <fmt/core.h>
#include <spirv/unified1/NonSemanticShaderDebugInfo100.h>

#include <algorithm>
#include <charconv>

#include "spirv/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

constexpr uint32_t kFirstDebugOperand = 5;

bool is_debug(const Module& module, Instruction instruction, uint32_t number) {
    return instruction.is(Op::OpExtInst) && instruction.word(4) == number &&
           module.instruction_set(instruction).starts_with("NonSemantic.Shader.DebugInfo.");
}

std::string_view string_of(const Module& module, Id id) { return module.definition(id).string_at(2); }

std::string source_text(const Module& module, Id file) {
    std::string text;
    bool is_wanted = false;
    for (const Instruction one : module.globals()) {
        if (one.is(Op::OpSource)) {
            is_wanted = one.word(3) == file;
            text += is_wanted ? one.string_at(4) : "";
        } else if (is_debug(module, one, NonSemanticShaderDebugInfo100DebugSource)) {
            is_wanted = text.empty() && one.word(kFirstDebugOperand) == file;
            text += is_wanted ? string_of(module, one.word(kFirstDebugOperand + 1)) : "";
        } else if (is_wanted && one.is(Op::OpSourceContinued)) {
            text += one.string_at(1);
        } else if (is_wanted && is_debug(module, one, NonSemanticShaderDebugInfo100DebugSourceContinued)) {
            text += string_of(module, one.word(kFirstDebugOperand));
        }
    }
    return text;
}

// Follows #line directives, which compilers put in the text that they embed.
std::string line_of(std::string_view text, uint32_t wanted) {
    constexpr std::string_view kDirective = "#line ";
    std::string found;
    for (uint32_t number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (line.starts_with(kDirective)) {
            uint32_t next = number + 1;
            std::from_chars(line.data() + kDirective.size(), line.data() + line.size(), next);
            number = next - 1;
        } else if (number == wanted) {
            found = line.substr(0, line.find_last_not_of(" \t\r") + 1);
        }
    }
    std::ranges::replace(found, '\t', ' ');
    return found;
}

std::string scalar_name(Instruction type) {
    const uint32_t width = type.word(2);
    if (type.is(Op::OpTypeBool)) {
        return "bool";
    }
    if (type.is(Op::OpTypeInt)) {
        return fmt::format("{}int{}", type.word(3) != 0 ? "" : "u", width == 32 ? "" : fmt::format("{}_t", width));
    }
    if (width == 32 || width == 64) {
        return width == 32 ? "float" : "double";
    }
    const char* encoding = type.word_count() > 3 ? spv::name_of(type.as<spv::FPEncoding>(3)) : nullptr;
    return encoding != nullptr ? encoding : fmt::format("float{}_t", width);
}

// What stands before "vec" and "mat".
std::string component_prefix(Instruction scalar) {
    const uint32_t width = scalar.word(2);
    const std::string suffix = width == 32 ? "" : std::to_string(width);
    if (scalar.is(Op::OpTypeInt)) {
        return (scalar.word(3) != 0 ? "i" : "u") + suffix;
    }
    if (scalar.is(Op::OpTypeBool) || width == 64) {
        return width == 64 ? "d" : "b";
    }
    return width == 32 ? "" : "f" + suffix;
}

std::string element_name(const Module& module, Instruction type) {
    switch (type.opcode()) {
        case Op::OpTypeBool:
        case Op::OpTypeInt:
        case Op::OpTypeFloat: return scalar_name(type);
        case Op::OpTypeVector:
            return fmt::format("{}vec{}", component_prefix(module.definition(type.word(2))), type.word(3));
        case Op::OpTypeMatrix: {
            const uint32_t rows = module.definition(type.word(2)).word(3);
            return fmt::format("{}mat{}{}", component_prefix(scalar_type(module, type.word(2))), type.word(3),
                               rows == type.word(3) ? "" : fmt::format("x{}", rows));
        }
        case Op::OpTypeStruct: {
            const std::string_view name = name_of(module, type.result_id());
            return name.empty() ? fmt::format("struct %{}", type.result_id()) : std::string(name);
        }
        default: return spv::name_of(type.opcode());
    }
}

}  // namespace

std::string_view name_of(const Module& module, Id id, uint32_t member) {
    const bool is_member = member != kNoMember;
    for (const Instruction name : module.all(is_member ? Op::OpMemberName : Op::OpName)) {
        if (name.word(1) == id && (!is_member || name.word(2) == member)) {
            return name.string_at(is_member ? 3 : 2);
        }
    }
    return {};
}

std::string variable_name(const Module& module, Id variable, uint32_t member) {
    const Id block = strip_arrays(module, data_type(module, variable)).result_id();
    std::string name(name_of(module, variable));
    if (name.empty() && module.definition(block).is(Op::OpTypeStruct)) {
        name = name_of(module, block);
    }
    if (name.empty()) {
        name = fmt::format("%{}", variable);
    }
    if (member == kNoMember) {
        return name;
    }
    const std::string_view member_name = name_of(module, block, member);
    return fmt::format("{}.{}", name, member_name.empty() ? std::to_string(member) : std::string(member_name));
}

std::string type_name(const Shader& shader, Id type) {
    const Module& module = shader.module();
    std::string dimensions;
    for (; is_array(module.definition(type)); type = element_type(module, type)) {
        const std::optional<uint64_t> length = shader.array_length(type);
        dimensions += length ? fmt::format("[{}]", *length) : "[]";
    }
    return element_name(module, module.definition(type)) + dimensions;
}

std::optional<SourcePlace> source_of(const Module& module, Instruction instruction) {
    const Function* function = module.function_of(instruction);
    Id file = 0;
    uint32_t line = 0;
    for (const Instruction one : function != nullptr ? function->instructions() : module.globals()) {
        if (one == instruction) {
            break;
        }
        if (one.is(Op::OpLine)) {
            file = one.word(1);
            line = one.word(2);
        } else if (is_debug(module, one, NonSemanticShaderDebugInfo100DebugLine)) {
            file = module.definition(one.word(kFirstDebugOperand)).word(kFirstDebugOperand);
            line = module.definition(one.word(kFirstDebugOperand + 1)).word(3);
        } else if (one.is(Op::OpNoLine) || is_debug(module, one, NonSemanticShaderDebugInfo100DebugNoLine)) {
            line = 0;
        }
    }
    if (line == 0 || !instruction) {
        return std::nullopt;
    }
    return SourcePlace{string_of(module, file), line, line_of(source_text(module, file), line)};
}

}  // namespace shadervet::spirv
