// Checks that bytes can be split into SPIR-V instructions, and reads the declarations at the start of a module.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "spirv/core/inventory.h"

namespace shadervet::spirv {

inline constexpr uint32_t kMagicNumber = 0x07230203;
inline constexpr size_t kHeaderWords = 5;
// Indexes into the header.
inline constexpr size_t kVersionWord = 1;
inline constexpr size_t kGeneratorWord = 2;
inline constexpr size_t kBoundWord = 3;
inline constexpr std::string_view kDebugInfoPrefix = "NonSemantic.Shader.DebugInfo.";

// Why the bytes cannot be split into instructions.
struct Malformation {
    enum class Kind : uint8_t {
        NotSpirv,
        Text,
        ByteSwapped,
        PartialWord,
        PartialHeader,
        EmptyInstruction,
        PartialInstruction,
        NoFunction,
        NoFunctionEnd,
        TrailingData,  // What follows the last function is not instructions.
    };

    Kind kind;
    size_t word_index = 0;
    uint32_t word = 0;  // The value of the word at `word_index`.
};

// `words` holds the `byte_size` bytes, padded with zeros to a whole word. The same walk fills `inventory`.
std::optional<Malformation> find_malformation(std::span<const uint32_t> words, size_t byte_size,
                                              Inventory* inventory = nullptr);

// Counts from 1, as the validator does. The result tests false if there is no such instruction. The words must have
// passed find_malformation().
Instruction instruction_numbered(std::span<const uint32_t> words, size_t number);
// The ID that a decoration or a member decoration is on. Zero for any other instruction.
Id decorated_id(Instruction instruction);

struct EntryPoint {
    spv::ExecutionModel model;
    Id function;
    std::string_view name;
    std::span<const Id> interface;
};

// The declarations at the start of a module, which are cheap to read. The views point into the module's words.
struct Preamble {
    // The words must have passed find_malformation().
    explicit Preamble(std::span<const uint32_t> words);

    // Whether the capability is declared, explicitly or implicitly through another one.
    bool declares(spv::Capability capability) const;
    bool declares(std::string_view extension) const;

    uint32_t version;                           // 0x00010300 for SPIR-V 1.3.
    std::vector<spv::Capability> capabilities;  // Only the explicitly declared ones.
    std::vector<std::string_view> extensions;
    std::vector<EntryPoint> entry_points;
    std::vector<Instruction> modes;  // The execution modes of all entry points.
    spv::AddressingModel addressing_model = spv::AddressingModel::Logical;
    std::string_view source_file;  // From OpSource or the debug information, if they name one.
};

}  // namespace shadervet::spirv
