#include "fuzz/mutator.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <map>

#include "spirv/core/binary.h"
#include "spirv/core/operands.h"

namespace shadervet::test {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

uint32_t first_word(Op opcode, size_t word_count) {
    return static_cast<uint32_t>(word_count) << 16 | static_cast<uint32_t>(opcode);
}

class Mutator {
  public:
    Mutator(const Code& code, std::mt19937& random)
        : header_(code.begin(), code.begin() + spirv::kHeaderWords), random_(random) {
        for (const Instruction one : spirv::Instructions(std::span(code).subspan(spirv::kHeaderWords))) {
            list_.emplace_back(one.data(), one.data() + one.word_count());
        }
    }

    void change() {
        constexpr auto kChanges = std::to_array({
            &Mutator::swap_operand,
            &Mutator::swap_operand,
            &Mutator::swap_operand,
            &Mutator::change_constant,
            &Mutator::change_constant,
            &Mutator::change_literal,
            &Mutator::change_literal,
            &Mutator::change_opcode,
            &Mutator::specialize_constant,
            &Mutator::remove,
            &Mutator::duplicate,
            &Mutator::move,
            &Mutator::decorate,
            &Mutator::add_mode,
            &Mutator::change_model,
            &Mutator::flip_bit,
        });
        (this->*kChanges[below(kChanges.size())])();
    }

    Code code() const {
        Code words = header_;
        for (const Code& one : list_) {
            words.insert(words.end(), one.begin(), one.end());
        }
        return words;
    }

  private:
    size_t below(size_t end) { return random_() % end; }
    Instruction at(size_t index) const { return Instruction(list_[index].data()); }

    // The first that matches, from a random place on. Any one if none does.
    template <class Predicate>
    size_t pick(Predicate matches) {
        const size_t start = below(list_.size());
        for (size_t step = 0; step < list_.size(); ++step) {
            if (const size_t index = (start + step) % list_.size(); matches(at(index))) {
                return index;
            }
        }
        return start;
    }

    size_t pick(Op opcode) {
        return pick([&](Instruction one) { return one.is(opcode); });
    }

    static std::vector<uint32_t> id_words(Instruction instruction) {
        std::vector<uint32_t> indexes;
        spirv::for_each_used_id(instruction, [&](Id, uint32_t index) {
            if (index < instruction.word_count()) {
                indexes.push_back(index);
            }
        });
        return indexes;
    }

    // For another value of the same type, another type of the same kind, or another label.
    void swap_operand() {
        const size_t user = pick(
            [](Instruction one) { return !one.is(Op::OpName) && !one.is(Op::OpMemberName) && !id_words(one).empty(); });
        const std::vector<uint32_t> words = id_words(at(user));
        if (words.empty()) {
            return;
        }
        uint32_t& operand = list_[user][words[below(words.size())]];
        const Instruction old = at(pick([&](Instruction one) { return one.result_id() == operand; }));
        const auto position = [&](Instruction wanted) {
            return std::ranges::find(list_, wanted.data(), [](const Code& one) { return one.data(); }) - list_.begin();
        };
        const bool may_come_later = old.is(Op::OpLabel) || position(old) > static_cast<ptrdiff_t>(user);
        operand = at(pick([&](Instruction one) {
                      return one.result_id() != 0 && one != old && one.type_id() == old.type_id() &&
                             (old.type_id() != 0 || one.opcode() == old.opcode()) &&
                             (may_come_later || position(one) < static_cast<ptrdiff_t>(user));
                  })).result_id();
    }

    void change_constant() {
        Code& constant =
            list_[pick([](Instruction one) { return one.is(Op::OpConstant) || one.is(Op::OpSpecConstant); })];
        if (const uint32_t value = spv::word_index(Op::OpConstant, spv::Operand::Value); constant.size() > value) {
            constant[value + below(constant.size() - value)] = edge_value(random_);
        }
    }

    void change_literal() {
        constexpr std::array kWithLiterals = {Op::OpDecorate,         Op::OpMemberDecorate, Op::OpExecutionMode,
                                              Op::OpTypeImage,        Op::OpTypeVector,     Op::OpTypeInt,
                                              Op::OpCompositeExtract, Op::OpLine,           Op::OpSwitch};
        Code& one = list_[pick(kWithLiterals[below(kWithLiterals.size())])];
        if (one.size() > 2) {
            one[below(2) != 0 ? one.size() - 1 : 2 + below(one.size() - 2)] = edge_value(random_);
        }
    }

    // Related instructions have neighbouring numbers.
    void change_opcode() {
        const size_t index = pick([](Instruction one) { return one.type_id() != 0; });
        const Op old = at(index).opcode();
        for (int attempt = 0; attempt < 8; ++attempt) {
            const auto other = static_cast<Op>((static_cast<uint32_t>(old) + below(25) - 12) & 0xFFFF);
            if (spv::name_of(other) != nullptr &&
                std::strcmp(spv::operand_pattern(other), spv::operand_pattern(old)) == 0) {
                list_[index][0] = first_word(other, list_[index].size());
                return;
            }
        }
    }

    void specialize_constant() {
        const size_t index = pick(Op::OpConstant);
        if (at(index).is(Op::OpConstant)) {
            list_[index][0] = first_word(Op::OpSpecConstant, list_[index].size());
            annotate({first_word(Op::OpDecorate, 4), at(index).result_id(),
                      static_cast<uint32_t>(spv::Decoration::SpecId), static_cast<uint32_t>(below(4))});
        }
    }

    void remove() {
        const size_t index = pick([](Instruction one) { return one.result_id() == 0 && !one.is(Op::OpName); });
        if (list_.size() > 1) {
            list_.erase(list_.begin() + static_cast<ptrdiff_t>(index));
        }
    }

    void duplicate() {
        const size_t index = below(list_.size());
        Code copy = list_[index];
        if (at(index).result_id() != 0) {
            copy[at(index).type_id() != 0 ? 2 : 1] = header_[spirv::kBoundWord]++;
        }
        list_.insert(list_.begin() + static_cast<ptrdiff_t>(index), copy);
    }

    // Stores and calls go to other blocks, which changes what the paths do.
    void move() {
        const auto has_effect = [](Instruction one) {
            return one.is(Op::OpStore) || one.is(Op::OpFunctionCall) || one.is(Op::OpEmitVertex) ||
                   one.is(Op::OpSetMeshOutputsEXT);
        };
        const Code moved = list_[pick(has_effect)];
        const size_t end = pick([](Instruction one) { return one.is(Op::OpBranch) || one.is(Op::OpReturn); });
        list_.insert(list_.begin() + static_cast<ptrdiff_t>(end), moved);
    }

    void decorate() {
        const Id target = at(pick(below(4) != 0 ? Op::OpVariable : Op::OpTypeArray)).result_id();
        const auto kind = static_cast<uint32_t>(below(48));
        Code decoration = {0, target, kind};
        // From Stream on, most of the core decorations take one literal.
        if (kind >= static_cast<uint32_t>(spv::Decoration::Stream) ||
            kind == static_cast<uint32_t>(spv::Decoration::BuiltIn)) {
            decoration.push_back(edge_value(random_));
        }
        decoration[0] = first_word(Op::OpDecorate, decoration.size());
        annotate(decoration);
    }

    void annotate(const Code& decoration) {
        const auto first_type = std::ranges::find_if(list_, [](const Code& one) {
            const char* name = spv::name_of(Instruction(one.data()).opcode());
            return name != nullptr && std::string_view(name).starts_with("OpType");
        });
        list_.insert(first_type, decoration);
    }

    void add_mode() {
        const size_t entry_point = pick(Op::OpEntryPoint);
        Code mode = {0, at(entry_point).entry_point(), static_cast<uint32_t>(below(32))};
        if (below(4) == 0) {
            mode.push_back(edge_value(random_));
        }
        mode[0] = first_word(Op::OpExecutionMode, mode.size());
        list_.insert(list_.begin() + static_cast<ptrdiff_t>(entry_point) + 1, mode);
    }

    void change_model() {
        using Model = spv::ExecutionModel;
        constexpr std::array kModels = {
            Model::Vertex,  Model::TessellationEvaluation, Model::Fragment,     Model::GLCompute,
            Model::MeshEXT, Model::RayGenerationKHR,       Model::ClosestHitKHR};
        const uint32_t model = spv::word_index(Op::OpEntryPoint, spv::Operand::ExecutionModel);
        if (Code& one = list_[pick(Op::OpEntryPoint)]; one.size() > model) {
            one[model] = static_cast<uint32_t>(kModels[below(kModels.size())]);
        }
    }

    // The word count stays, so that later changes still find the instructions.
    void flip_bit() {
        Code& one = list_[below(list_.size())];
        const size_t index = below(one.size());
        one[index] ^= 1U << below(index == 0 ? 16 : 32);
    }

    Code header_;
    std::vector<Code> list_;
    std::mt19937& random_;
};

}  // namespace

uint32_t edge_value(std::mt19937& random) {
    // With the bits of -1.0, infinity and NaN.
    constexpr std::array<uint32_t, 6> kFar = {UINT32_MAX, 0x80000000, 0x7FFFFFFF, 0xBF800000, 0x7F800000, 0x7FC00000};
    switch (random() % 4) {
        case 0: return kFar[random() % kFar.size()];
        case 1: return static_cast<uint32_t>((1U << random() % 32) + random() % 3 - 1);
        default: return static_cast<uint32_t>(random() % (random() % 2 != 0 ? 5 : 48));
    }
}

Code mutate(const Code& code, std::mt19937& random) {
    if (spirv::find_malformation(code, std::span(code).size_bytes())) {
        return empty_compute();
    }
    Mutator mutator(code, random);
    do {
        mutator.change();
    } while (random() % 3 == 0);
    Code mutant = mutator.code();
    mutant[spirv::kGeneratorWord] = static_cast<uint32_t>(random());
    // Now and then, what no compiler would write.
    if (random() % 64 == 0) {
        mutant[random() % mutant.size()] = edge_value(random);
        mutant.resize(random() % 2 != 0 ? mutant.size() : 1 + random() % mutant.size());
    }
    return mutant;
}

}  // namespace shadervet::test
