// Compares a type of one module with a type of another for structural equivalence, walking both depth first and
// visiting each pair of structs once. After kMostMatchingSteps it returns the most serious difference found so far.
#include "spirv/facts/types/type_matching.h"

#include <set>

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using Kind = TypeDifference::Kind;

// Bounds the work: every type of one module could be paired with every type of the other.
constexpr size_t kMostMatchingSteps = 1 << 18;

// Compares the two types themselves, but not their element or member types.
std::optional<Kind> compare_shallow(const Shader& producer, Instruction produced, const Shader& consumer,
                                    Instruction consumed) {
    const auto other_unless = [](bool is_same) { return is_same ? std::nullopt : std::optional(Kind::Other); };
    if (is_vector(produced) && is_vector(consumed)) {
        const std::optional<uint64_t> given = producer.vector_length(produced.result_id());
        const std::optional<uint64_t> taken = consumer.vector_length(consumed.result_id());
        return given && taken && taken < given ? Kind::ShorterVector : other_unless(!given || !taken || given == taken);
    }
    // The word count covers the number of a struct's members, and whether a float has an encoding.
    if (produced.opcode() != consumed.opcode() || produced.word_count() != consumed.word_count()) {
        return Kind::Other;
    }
    switch (produced.opcode()) {
        case Op::OpTypeInt:
            if (produced.width() != consumed.width()) {
                return Kind::Other;
            }
            return produced.signedness() == consumed.signedness() ? std::nullopt : std::optional(Kind::Signedness);
        case Op::OpTypeFloat:
            return other_unless(produced.width() == consumed.width() &&
                                produced.floating_point_encoding() == consumed.floating_point_encoding());
        case Op::OpTypeMatrix:
            return other_unless(produced.column_count() == consumed.column_count() &&
                                producer.vector_length(produced.column_type()) ==
                                    consumer.vector_length(consumed.column_type()));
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
        if (const std::optional<Kind> kind = compare_shallow(producer, given, consumer, taken)) {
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
            for (auto member = static_cast<uint32_t>(given.member_types().size()); member-- > 0;) {
                pending.push_back(
                    {Kind::Other, given.member_types()[member], taken.member_types()[member], pair.consumed, member});
            }
        }
    }
    return worst;
}

}  // namespace shadervet::spirv
