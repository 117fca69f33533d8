#include "fuzz/quick/mutant_pass.h"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "fuzz/mutator.h"
#include "spirv/core/binary.h"
#include "spirv/validate/quick/rule.h"

namespace shadervet::test {
namespace {

using spirv::Instruction;
using spv::Op;

constexpr uint32_t kFamilySize = 200;
// The oracle's time grows with the size, so large samples get smaller families.
constexpr size_t kWordsOfFullFamily = 400;
constexpr size_t kWordsOfLargestSample = 8192;

spirv::Instructions instructions_of(const Sample& sample) {
    return spirv::Instructions(std::span(sample.words).subspan(spirv::kHeaderWords));
}

// What tells instructions of one opcode apart.
uint32_t variant_of(Instruction one) {
    switch (one.opcode()) {
        case Op::OpCapability: return word_of(one.capability());
        case Op::OpEntryPoint: return word_of(one.execution_model());
        case Op::OpExecutionMode: return word_of(one.mode());
        case Op::OpVariable: return word_of(one.storage_class());
        case Op::OpSpecConstantOp: return one.folded_opcode();
        case Op::OpExtInst: return one.instruction() << 16 | one.word_count();
        case Op::OpTypeImage: return word_of(one.dim()) << 4 | one.sampled() << 2 | one.arrayed() << 1 | one.ms();
        case Op::OpDecorate:
        case Op::OpMemberDecorate:
            return word_of(one.decoration()) << 16 |
                   (one.decoration() == spv::Decoration::BuiltIn ? one.parameter_of(spv::Operand::Decoration) : 0);
        default: return one.image_operands() | one.memory_access();
    }
}

bool is_same_code(std::span<const uint32_t> first, std::span<const uint32_t> second) {
    constexpr size_t kAfterGenerator = 3;
    return first.size() == second.size() && first[1] == second[1] &&
           std::ranges::equal(first.subspan(kAfterGenerator), second.subspan(kAfterGenerator));
}

}  // namespace

MutantPass::MutantPass(std::vector<Sample> samples) : samples_(std::move(samples)) {
    std::erase_if(samples_, [](const Sample& sample) {
        return sample.words.size() > kWordsOfLargestSample || spirv::quick::find_doubt(sample.words, laxest_options());
    });
    std::ranges::stable_sort(samples_, {}, [](const Sample& sample) { return sample.words.size(); });
    std::map<std::array<uint32_t, 3>, std::vector<size_t>> by_feature;
    for (size_t index = 0; index < samples_.size(); ++index) {
        const uint32_t compiler = samples_[index].words[2] >> 16;
        for (const Instruction one : instructions_of(samples_[index])) {
            std::vector<size_t>& having = by_feature[{compiler, word_of(one.opcode()), variant_of(one)}];
            if (having.empty() || having.back() != index) {
                having.push_back(index);
            }
        }
    }
    for (auto& [feature, having] : by_feature) {
        samples_by_feature_.push_back(std::move(having));
    }
}

std::vector<std::string> MutantPass::missing_opcodes() const {
    std::set<Op> present;
    for (const Sample& sample : samples_) {
        for (const Instruction one : instructions_of(sample)) {
            present.insert(one.opcode());
        }
    }
    std::vector<std::string> names;
    for (const spv::Syntax& syntax : spv::instruction_syntax()) {
        const auto opcode = static_cast<Op>(syntax.value);
        if (spirv::quick::RuleBook::get()[opcode].rule != nullptr && !present.contains(opcode)) {
            names.emplace_back(spv::name_of(opcode));
        }
    }
    return names;
}

void MutantPass::run_family(uint32_t number, MutantCounts& counts) const {
    std::mt19937 random(number);
    const std::vector<size_t>& having = samples_by_feature_[random() % samples_by_feature_.size()];
    // Each doubling of the rank is as likely as the one before.
    const size_t rank_bound = std::min(having.size(), size_t{1} << random() % (1 + std::bit_width(having.size())));
    std::vector<uint32_t> parent = samples_[having[random() % rank_bound]].words;
    const spirv::ValidatorOptions* options = &laxest_options();
    const size_t size =
        std::max<size_t>(kFamilySize * kWordsOfFullFamily / std::max(parent.size(), kWordsOfFullFamily), 1);
    for (size_t member = 0; member < size; ++member) {
        // Other options are taken now and then, if the parent is valid under them.
        if (const spirv::ValidatorOptions& other = option_sets()[random() % option_sets().size()];
            member % 8 == 0 && !spirv::quick::find_doubt(parent, other)) {
            options = &other;
        }
        std::vector<uint32_t> mutant = mutate(parent, random);
        if (is_same_code(mutant, parent)) {
            continue;
        }
        ++counts.mutants;
        const bool is_accepted = !spirv::quick::find_doubt(mutant, *options);
        const std::optional<std::string> complaint =
            is_accepted || on_rejection ? oracle_complaint(mutant, *options) : std::nullopt;
        counts.accepted += is_accepted ? 1 : 0;
        if (complaint) {
            counts.disagreements += is_accepted ? 1 : 0;
            (is_accepted ? on_disagreement : on_rejection)({mutant, *options, *complaint});
        } else if (is_accepted) {
            parent = std::move(mutant);
        }
    }
}

}  // namespace shadervet::test
