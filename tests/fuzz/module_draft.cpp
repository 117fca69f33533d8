#include "fuzz/module_draft.h"

#include <algorithm>
#include <array>

#include "spirv/core/binary.h"
#include "spirv/core/operands.h"

namespace shadervet::test {

using spirv::Instruction;

ModuleDraft::ModuleDraft(std::span<const uint32_t> code, std::mt19937& random)
    : header_(code.begin(), code.begin() + spirv::kHeaderWords), random_(random) {
    for (const Instruction one : spirv::Instructions(code.subspan(spirv::kHeaderWords))) {
        list_.emplace_back(one.data(), one.data() + one.word_count());
    }
}

ModuleDraft::Words ModuleDraft::code() const {
    Words words = header_;
    for (const Words& one : list_) {
        words.insert(words.end(), one.begin(), one.end());
    }
    return words;
}

void ModuleDraft::set(size_t index, Words words) {
    words.resize(std::min<size_t>(words.size(), UINT16_MAX));
    words[0] = static_cast<uint32_t>(words.size()) << 16 | (words[0] & UINT16_MAX);
    list_[index] = std::move(words);
}

void ModuleDraft::insert(size_t index, Words words) {
    index = std::min(index, size());
    list_.emplace(list_.begin() + static_cast<ptrdiff_t>(index));
    set(index, std::move(words));
}

void ModuleDraft::erase(size_t index) {
    if (size() > 1) {
        list_.erase(list_.begin() + static_cast<ptrdiff_t>(index));
    }
}

void ModuleDraft::move(size_t first, size_t end, size_t destination) {
    const auto iterator = [&](size_t index) { return list_.begin() + static_cast<ptrdiff_t>(std::min(index, size())); };
    if (destination < first) {
        std::rotate(iterator(destination), iterator(first), iterator(end));
    } else if (destination > end) {
        std::rotate(iterator(first), iterator(end), iterator(destination));
    }
}

size_t ModuleDraft::pick(spv::Op opcode, size_t end) {
    return pick([&](Instruction one) { return one.is(opcode); }, end);
}

size_t ModuleDraft::pick_any() {
    return pick([](Instruction) { return true; });
}

size_t ModuleDraft::find(spv::Op opcode, size_t start) const {
    while (start < size() && !at(start).is(opcode)) {
        ++start;
    }
    return std::min(start, size());
}

size_t ModuleDraft::definition(spirv::Id id) const {
    return std::ranges::find(list_, id, [](const Words& one) { return Instruction(one.data()).result_id(); }) -
           list_.begin();
}

size_t ModuleDraft::first_type() const {
    const auto is_type = [](const Words& one) {
        const spv::Op opcode = Instruction(one.data()).opcode();
        return (opcode >= spv::Op::OpTypeVoid && opcode <= spv::Op::OpTypeForwardPointer) || opcode == spv::Op::OpLine;
    };
    return std::ranges::find_if(list_, is_type) - list_.begin();
}

std::vector<uint32_t> id_words(Instruction instruction) {
    std::vector<uint32_t> indexes;
    spirv::for_each_used_id(instruction, [&](spirv::Id, uint32_t index) {
        if (index < instruction.word_count()) {
            indexes.push_back(index);
        }
    });
    return indexes;
}

uint32_t edge_value(std::mt19937& random) {
    // With the bits of -1.0, infinity and NaN.
    constexpr std::array<uint32_t, 6> kFar = {UINT32_MAX, 0x80000000, 0x7FFFFFFF, 0xBF800000, 0x7F800000, 0x7FC00000};
    switch (random() % 4) {
        case 0: return kFar[random() % kFar.size()];
        case 1: return static_cast<uint32_t>((1U << random() % 32) + random() % 3 - 1);
        default: return static_cast<uint32_t>(random() % (random() % 2 != 0 ? 5 : 48));
    }
}

}  // namespace shadervet::test
