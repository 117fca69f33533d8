#include "spirv/core/binary.h"

#include <spirv/unified1/NonSemanticShaderDebugInfo100.h>

#include <algorithm>
#include <unordered_set>

#include "spirv/core/debug_info.h"

namespace shadervet::spirv {
namespace {

constexpr uint32_t kSwappedMagicNumber = 0x03022307;

bool looks_like_text(std::span<const uint32_t> words, size_t byte_size) {
    constexpr size_t kSample = 64;
    std::string_view bytes(reinterpret_cast<const char*>(words.data()), std::min(byte_size, kSample));
    if (bytes.starts_with("\xEF\xBB\xBF")) {
        return true;
    }
    bytes.remove_suffix(bytes.ends_with('\0') ? 1 : 0);
    return !bytes.empty() && std::ranges::all_of(bytes, [](char byte) {
        return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\r' || byte == '\t';
    });
}

// NOLINTNEXTLINE(misc-no-recursion): the grammar's implications are a few steps deep and have no cycle.
bool any_implies(std::span<const spv::Capability> declared, spv::Capability wanted) {
    for (const spv::Capability capability : declared) {
        if (capability == wanted || any_implies(spv::implied_by(capability), wanted)) {
            return true;
        }
    }
    return false;
}

// Returns the OpString that names the compilation unit's file. `set` is the debug information's OpExtInstImport.
Id debug_source_file(Instructions instructions, Id set) {
    std::vector<Instruction> sources;
    for (const Instruction one : instructions) {
        if (one.is(spv::Op::OpFunction)) {
            break;
        }
        if (!one.is(spv::Op::OpExtInst) || one.set() != set) {
            continue;
        }
        if (one.instruction() == NonSemanticShaderDebugInfo100DebugSource) {
            sources.push_back(one);
        } else if (one.instruction() == NonSemanticShaderDebugInfo100DebugCompilationUnit) {
            const auto source = std::ranges::find(sources, one.extended_operand(debug_info::kCompilationUnitSource),
                                                  &Instruction::result_id);
            return source != sources.end() ? source->extended_operand(debug_info::kSourceFile) : 0;
        }
    }
    return 0;
}

template <class T>
void remove_duplicates(std::vector<T>& values) {
    std::unordered_set<T> seen;
    std::erase_if(values, [&](const T& value) { return !seen.insert(value).second; });
}

std::optional<Malformation> find_malformed_header(std::span<const uint32_t> words, size_t byte_size) {
    using Kind = Malformation::Kind;
    if (byte_size >= sizeof(uint32_t) && words[0] != kMagicNumber) {
        if (words[0] == kSwappedMagicNumber) {
            return Malformation{Kind::ByteSwapped, 0, words[0]};
        }
        return Malformation{looks_like_text(words, byte_size) ? Kind::Text : Kind::NotSpirv, 0, words[0]};
    }
    if (byte_size % sizeof(uint32_t) != 0) {
        return Malformation{Kind::PartialWord};
    }
    if (words.size() < kHeaderWords) {
        return Malformation{Kind::PartialHeader};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Malformation> find_malformation(std::span<const uint32_t> words, size_t byte_size, Inventory* inventory) {
    using Kind = Malformation::Kind;
    if (const auto malformation = find_malformed_header(words, byte_size)) {
        return malformation;
    }
    // Detects code that is truncated between two instructions: a shader needs a function, and each function must end.
    Inventory unwanted;
    InventoryTaker taker(inventory != nullptr ? *inventory : unwanted);
    std::optional<Malformation> at_end = Malformation{Kind::NoFunction};
    size_t functions_end = 0;
    for (size_t index = kHeaderWords; index < words.size();) {
        const Instruction instruction(&words[index]);
        if (instruction.is(spv::Op::OpFunction)) {
            at_end = Malformation{Kind::NoFunctionEnd};
        }
        if (instruction.word_count() == 0 || instruction.word_count() > words.size() - index) {
            if (!at_end && (instruction.word_count() == 0 || spv::name_of(instruction.opcode()) == nullptr)) {
                return Malformation{Kind::TrailingData, functions_end, words[functions_end]};
            }
            return Malformation{instruction.word_count() == 0 ? Kind::EmptyInstruction : Kind::PartialInstruction,
                                index, words[index]};
        }
        taker.add(instruction);
        index += instruction.word_count();
        if (instruction.is(spv::Op::OpFunctionEnd) || instruction.is(spv::Op::OpGraphEndARM)) {
            at_end.reset();
            functions_end = index;
        }
    }
    return at_end;
}

Instruction instruction_numbered(std::span<const uint32_t> words, size_t number) {
    size_t current = 0;
    for (const Instruction instruction : Instructions(words.subspan(kHeaderWords))) {
        if (++current == number) {
            return instruction;
        }
    }
    return {};
}

Id decorated_id(Instruction instruction) {
    switch (instruction.opcode()) {
        case spv::Op::OpDecorate:
        case spv::Op::OpDecorateId:
        case spv::Op::OpDecorateString: return instruction.target();
        case spv::Op::OpMemberDecorate:
        case spv::Op::OpMemberDecorateIdEXT: return instruction.structure_type();
        case spv::Op::OpMemberDecorateString: return instruction.struct_type();
        default: return 0;
    }
}

Preamble::Preamble(std::span<const uint32_t> words) : version(words[kVersionWord]) {
    const Instructions instructions(words.subspan(kHeaderWords));
    std::vector<Instruction> strings;
    Id debug_set = 0;
    Id file = 0;
    for (const Instruction instruction : instructions) {
        const spv::Op opcode = instruction.opcode();
        if (opcode == spv::Op::OpCapability) {
            capabilities.push_back(instruction.capability());
        } else if (opcode == spv::Op::OpExtension) {
            extensions.push_back(instruction.name());
        } else if (opcode == spv::Op::OpMemoryModel) {
            addressing_model = instruction.addressing_model();
        } else if (opcode == spv::Op::OpEntryPoint) {
            entry_points.push_back({instruction.execution_model(), instruction.entry_point(), instruction.name(),
                                    instruction.words_after_string(spv::Operand::Name)});
        } else if (opcode == spv::Op::OpExecutionMode || opcode == spv::Op::OpExecutionModeId) {
            modes.push_back(instruction);
        } else if (opcode == spv::Op::OpExtInstImport && instruction.name().starts_with(kDebugInfoPrefix)) {
            debug_set = instruction.result_id();
        } else if (opcode == spv::Op::OpString) {
            strings.push_back(instruction);
        } else if (opcode == spv::Op::OpSource && instruction.file() != 0) {
            file = instruction.file();
            break;
        } else if (opcode == spv::Op::OpName || opcode == spv::Op::OpDecorate || opcode == spv::Op::OpFunction) {
            break;
        }
    }
    if (file == 0 && debug_set != 0) {
        file = debug_source_file(instructions, debug_set);
    }
    if (const auto name = std::ranges::find(strings, file, &Instruction::result_id); name != strings.end()) {
        source_file = name->string();
    }
    remove_duplicates(capabilities);
    remove_duplicates(extensions);
}

bool Preamble::declares(spv::Capability capability) const { return any_implies(capabilities, capability); }

bool Preamble::declares(std::string_view extension) const {
    return std::ranges::find(extensions, extension) != extensions.end();
}

}  // namespace shadervet::spirv
