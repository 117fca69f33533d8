// A module as a list of instructions, for the changes that make a mutant.
#pragma once

#include <random>
#include <span>
#include <vector>

#include "generated/spirv_syntax.h"
#include "spirv/core/instruction.h"

namespace shadervet::test {

class ModuleDraft {
  public:
    using Words = std::vector<uint32_t>;

    // The code must have no malformation.
    ModuleDraft(std::span<const uint32_t> code, std::mt19937& random);

    Words code() const;

    size_t size() const { return list_.size(); }
    spirv::Instruction at(size_t index) const { return spirv::Instruction(list_[index].data()); }
    // For changes that keep the word count.
    Words& operator[](size_t index) { return list_[index]; }
    // These two write the word count into the first word.
    void set(size_t index, Words words);
    void insert(size_t index, Words words);
    // Keeps the last instruction, so that there is always one to pick.
    void erase(size_t index);
    void move(size_t first, size_t end, size_t destination);

    spirv::Id new_id() { return header_[3]++; }
    void set_version(uint32_t minor) { header_[1] = 0x10000 | minor << 8; }

    std::mt19937& random() { return random_; }
    uint32_t below(size_t end) { return static_cast<uint32_t>(random_() % end); }
    bool one_in(size_t count) { return below(count) == 0; }
    template <class Range>
    auto one_of(const Range& range) {
        return range[below(std::size(range))];
    }

    // One that matches and comes before `end`, or else any one. Each opcode that matches has the same chance.
    template <class Predicate>
    size_t pick(Predicate matches, size_t end = SIZE_MAX) {
        const auto salt = static_cast<uint32_t>(random_());
        size_t chosen = below(size());
        uint64_t best = 0;
        for (size_t index = 0; index < std::min(end, size()); ++index) {
            const uint64_t rank = uint64_t{scramble(static_cast<uint32_t>(at(index).opcode()), salt)} << 32 |
                                  scramble(static_cast<uint32_t>(index), ~salt);
            if (rank >= best && matches(at(index))) {
                best = rank;
                chosen = index;
            }
        }
        return chosen;
    }
    size_t pick(spv::Op opcode, size_t end = SIZE_MAX);
    size_t pick_any();
    // The first with this opcode from `start` on, or the size.
    size_t find(spv::Op opcode, size_t start = 0) const;
    // The index of an ID's definition, or the size.
    size_t definition(spirv::Id id) const;
    // Where further annotations go.
    size_t first_type() const;

  private:
    static uint32_t scramble(uint32_t value, uint32_t salt) {
        value = (value ^ salt) * 0x9E3779B1U;
        return (value ^ value >> 15) * 0x85EBCA6BU;
    }

    Words header_;
    std::vector<Words> list_;
    std::mt19937& random_;
};

inline uint32_t word_of(auto enumerant) { return static_cast<uint32_t>(enumerant); }

// The words of an instruction that are IDs, without its result and the result's type.
std::vector<uint32_t> id_words(spirv::Instruction instruction);

// A number of the kind that lies at the edge of a range.
uint32_t edge_value(std::mt19937& random);

using DraftChange = void (*)(ModuleDraft& draft);

std::span<const DraftChange> operand_changes();
std::span<const DraftChange> declaration_changes();
std::span<const DraftChange> flow_changes();

// An enumerant of the kind, or a mask of a few, with fitting parameters, for an instruction at `index`.
ModuleDraft::Words draw_enumerant(ModuleDraft& draft, spv::OperandKind kind, size_t index);

}  // namespace shadervet::test
