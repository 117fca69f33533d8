#include "spirv/facts/types/type_matching.h"

#include <set>

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using Kind = TypeDifference::Kind;

// The pairs can be as many as the product of two modules' types.
constexpr size_t kMostMatchingSteps = 1 << 18;

// Leaves out the elements and members.
std::optional<Kind> compare_outside(const Shader& producer, Instruction produced, const Shader& consumer,
                                    Instruction consumed) {
    const auto other_unless = [](bool is_same) { return is_same ? std::nullopt : std::optional(Kind::Other); };
    if (produced.opcode() != consumed.opcode() || produced.word_count() != consumed.word_count()) {
        return Kind::Other;
    }
    const bool has_same_last_word = produced.word(3) == consumed.word(3);
    switch (produced.opcode()) {
        case Op::OpTypeInt:
            if (produced.word(2) != consumed.word(2)) {
                return Kind::Other;
            }
            return has_same_last_word ? std::nullopt : std::optional(Kind::Signedness);
        case Op::OpTypeFloat: return other_unless(produced.word(2) == consumed.word(2) && has_same_last_word);
        case Op::OpTypeVector:
            return consumed.word(3) < produced.word(3) ? Kind::ShorterVector : other_unless(has_same_last_word);
        case Op::OpTypeMatrix:
            return other_unless(has_same_last_word && producer.module().definition(produced.word(2)).word(3) ==
                                                          consumer.module().definition(consumed.word(2)).word(3));
        case Op::OpTypeArray: {
            const std::optional<uint64_t> given = producer.array_length(produced.result_id());
            const std::optional<uint64_t> taken = consumer.array_length(consumed.result_id());
            return other_unless(!given || !taken || given == taken);
        }
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<TypeDifference> find_difference(const Shader& producer, Id produced, const Shader& consumer,
                                              Id consumed) {
    std::optional<TypeDifference> worst;
    std::set<std::pair<Id, Id>> seen_structs;
    std::vector<TypeDifference> pending = {{Kind::Other, produced, consumed}};
    for (size_t steps = 0; !pending.empty() && steps + pending.size() < kMostMatchingSteps; ++steps) {
        TypeDifference pair = pending.back();
        pending.pop_back();
        const Instruction given = producer.module().definition(pair.produced);
        const Instruction taken = consumer.module().definition(pair.consumed);
        if (const std::optional<Kind> kind = compare_outside(producer, given, consumer, taken)) {
            pair.kind = *kind;
            if (pair.kind == Kind::Other) {
                return pair;
            }
            worst = worst && worst->kind >= pair.kind ? worst : pair;
        }
        if (!given.is(Op::OpTypeStruct)) {
            pair.produced = element_type(producer.module(), pair.produced);
            pair.consumed = element_type(consumer.module(), pair.consumed);
            if (pair.produced != 0) {
                pending.push_back(pair);
            }
        } else if (seen_structs.emplace(pair.produced, pair.consumed).second) {
            for (uint32_t member = given.word_count() - 2; member-- > 0;) {
                pending.push_back({Kind::Other, given.word(2 + member), taken.word(2 + member), pair.consumed, member});
            }
        }
    }
    return worst;
}

}  // namespace shadervet::spirv
