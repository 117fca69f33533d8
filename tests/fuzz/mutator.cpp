#include "fuzz/mutator.h"

#include "spirv/core/binary.h"

namespace shadervet::test {
namespace {

// What a mutant starts from if the input cannot be split into instructions.
std::vector<uint32_t> smallest_module() {
    const auto first_word = [](spv::Op opcode, uint32_t word_count) { return word_count << 16 | word_of(opcode); };
    // clang-format off
    return {spirv::kMagicNumber, 0x10000, 0, 5, 0,
            first_word(spv::Op::OpCapability, 2), word_of(spv::Capability::Shader),
            first_word(spv::Op::OpMemoryModel, 3), 0, word_of(spv::MemoryModel::GLSL450),
            first_word(spv::Op::OpEntryPoint, 4), word_of(spv::ExecutionModel::Vertex), 3, 'm',
            first_word(spv::Op::OpTypeVoid, 2), 1,
            first_word(spv::Op::OpTypeFunction, 3), 2, 1,
            first_word(spv::Op::OpFunction, 5), 1, 3, 0, 2,
            first_word(spv::Op::OpLabel, 2), 4,
            first_word(spv::Op::OpReturn, 1),
            first_word(spv::Op::OpFunctionEnd, 1)};
    // clang-format on
}

std::span<const DraftChange> draw_topic(ModuleDraft& draft) {
    const uint32_t share = draft.below(20);
    if (share < 11) {
        return operand_changes();
    }
    return share < 17 ? declaration_changes() : flow_changes();
}

}  // namespace

std::vector<uint32_t> mutate(std::span<const uint32_t> code, std::mt19937& random) {
    if (spirv::find_malformation(code, code.size_bytes())) {
        return smallest_module();
    }
    ModuleDraft draft(code, random);
    do {
        draft.one_of(draw_topic(draft))(draft);
    } while (draft.one_in(4));
    std::vector<uint32_t> mutant = draft.code();
    mutant[2] = static_cast<uint32_t>(random());
    // Now and then, what no compiler would write.
    if (draft.one_in(64)) {
        mutant[draft.below(mutant.size())] = edge_value(random);
        mutant.resize(draft.one_in(2) ? mutant.size() : 1 + draft.below(mutant.size()));
    }
    return mutant;
}

}  // namespace shadervet::test
