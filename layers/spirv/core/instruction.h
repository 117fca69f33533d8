#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "generated/spirv_operands.h"

namespace shadervet::spirv {

using Id = uint32_t;

// A view of one instruction. Operands are read by their names in the SPIR-V specification, as in `load.pointer()`;
// generated/spirv_operands.h lists the accessors. An operand that the instruction lacks reads as zero or empty, and a
// default instruction is an OpNop that tests false, so a chain of look-ups needs no check at each step.
class Instruction : public spv::NamedOperands<Instruction> {
  public:
    Instruction() = default;
    explicit Instruction(const uint32_t* first_word) : words_(first_word) {}

    explicit operator bool() const { return words_ != &kAbsent; }
    bool operator==(const Instruction& other) const { return words_ == other.words_; }

    spv::Op opcode() const { return static_cast<spv::Op>(words_[0] & 0xFFFF); }
    bool is(spv::Op op) const { return opcode() == op; }
    uint32_t word_count() const { return words_[0] >> 16; }
    const uint32_t* data() const { return words_; }

    // For tables and functions that take the operand as a parameter.
    uint32_t get(spv::Operand name) const { return word(index_of(name)); }
    uint32_t index_of(spv::Operand name) const { return spv::word_index(opcode(), name); }
    bool has(spv::Operand name) const { return index_of(name) < word_count(); }
    // The words that follow an operand: the parameters of a mask, a decoration or an execution mode.
    std::span<const uint32_t> parameters_of(spv::Operand name) const { return words_from(index_of(name) + 1); }
    uint32_t parameter_of(spv::Operand name, uint32_t position = 0) const {
        return word(index_of(name) + 1 + position);
    }

    // The words that follow a string operand, such as the interface after an entry point's name.
    std::span<const uint32_t> words_after_string(spv::Operand name) const {
        return words_from(after_string(index_of(name)));
    }
    // Every operand word after the result type and the result ID.
    std::span<const uint32_t> in_operands() const {
        const spv::ResultWords result = spv::result_words(opcode());
        return words_from(1 + uint32_t{result.has_type} + uint32_t{result.has_id});
    }

    // For OpConstant and OpSpecConstant: the literal value, of one or two words.
    uint64_t literal_bits() const { return value() | uint64_t{parameter_of(spv::Operand::Value)} << 32; }
    // For OpExtInst: an operand of the extended instruction, counted from 0.
    uint32_t extended_operand(uint32_t position) const { return parameter_of(spv::Operand::Instruction, position); }
    // For OpSpecConstantOp: the operation, and that operation's operands, counted from 0.
    spv::Op folded_operation() const { return static_cast<spv::Op>(folded_opcode()); }
    uint32_t folded_operand(uint32_t position) const { return parameter_of(spv::Operand::FoldedOpcode, position); }
    std::span<const uint32_t> folded_operands(uint32_t first = 0) const {
        return words_from(index_of(spv::Operand::FoldedOpcode) + 1 + first);
    }

    // For code that walks operands of any kind. Word 0 holds the opcode.
    std::span<const uint32_t> words() const { return {words_, word_count()}; }
    uint32_t word(uint32_t index) const { return index < word_count() ? words_[index] : 0; }
    template <class Enum>
    Enum as(uint32_t index) const {
        return static_cast<Enum>(word(index));
    }
    std::span<const uint32_t> words_from(uint32_t index) const {
        return index < word_count() ? std::span(words_ + index, word_count() - index) : std::span<const uint32_t>();
    }
    std::string_view string_at(uint32_t index) const {
        const std::span<const uint32_t> rest = words_from(index);
        const std::string_view bytes(reinterpret_cast<const char*>(rest.data()), rest.size_bytes());
        return bytes.substr(0, bytes.find('\0'));
    }
    // The index of the word that follows the string at `index`.
    uint32_t after_string(uint32_t index) const {
        return index + static_cast<uint32_t>(string_at(index).size() / 4) + 1;
    }

    // Zero where the instruction has none.
    Id type_id() const { return spv::result_words(opcode()).has_type ? word(1) : 0; }
    Id result_id() const {
        const spv::ResultWords result = spv::result_words(opcode());
        return result.has_id ? word(result.has_type ? 2 : 1) : 0;
    }

  private:
    static constexpr uint32_t kAbsent = 1U << 16;

    const uint32_t* words_ = &kAbsent;
};

// Consecutive instructions, for a range-based for.
class Instructions {
  public:
    class Iterator {
      public:
        explicit Iterator(const uint32_t* word) : word_(word) {}
        Instruction operator*() const { return Instruction(word_); }
        Iterator& operator++() {
            word_ += *word_ >> 16;
            return *this;
        }
        bool operator==(const Iterator&) const = default;

      private:
        const uint32_t* word_;
    };

    Instructions() = default;
    explicit Instructions(std::span<const uint32_t> words) : words_(words) {}

    Iterator begin() const { return Iterator(words_.data()); }
    Iterator end() const { return Iterator(words_.data() + words_.size()); }

  private:
    std::span<const uint32_t> words_;
};

}  // namespace shadervet::spirv
