// Instructions that build, take apart and copy composite values.
#include <algorithm>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// One of SPIR-V's universal limits.
constexpr size_t kMostCompositeIndexes = 255;

const Type& part_of(const State& state, const Type& whole, uint32_t index) {
    switch (whole.opcode) {
        case Op::OpTypeStruct: return state.member_type(whole, index);
        case Op::OpTypeVector:
        case Op::OpTypeMatrix:
        case Op::OpTypeArray:
        case Op::OpTypeCooperativeMatrixKHR: return whole.count == 0 || index < whole.count ? *whole.element : kNoType;
        default: return kNoType;
    }
}

const Type& indexed_part(const State& state, Instruction instruction) {
    const std::span<const uint32_t> indexes = instruction.indexes();
    const Type* part = &state.type_of(instruction.composite());
    for (const uint32_t index : indexes) {
        part = &part_of(state, *part, index);
    }
    return !indexes.empty() && indexes.size() <= kMostCompositeIndexes ? *part : kNoType;
}

bool check_extract(State& state, Instruction extract) {
    return indexed_part(state, extract) == state.result_type() &&
           !state.result_type().holds(state.storage_only_contents);
}

bool check_insert(State& state, Instruction insert) {
    return state.type_of(insert.composite()) == state.result_type() &&
           indexed_part(state, insert) == state.type_of(insert.object());
}

bool check_construct(State& state, Instruction construct) {
    const Type& result = state.result_type();
    if (!result.is(Op::OpTypeVector)) {
        return has_constituents(state, result, construct.constituents());
    }
    uint32_t components = 0;
    for (const Id constituent : construct.constituents()) {
        const Type& type = state.type_of(constituent);
        if (type.component != result.component || (type.traits & (Traits::kScalar | Traits::kVector)) == 0) {
            return false;
        }
        components += type.count;
    }
    return components == result.count && construct.constituents().size() > 1;
}

bool check_shuffle(State& state, Instruction shuffle) {
    constexpr uint32_t kUndefined = 0xFFFFFFFF;
    const Type& result = state.result_type();
    const Type& first = state.type_of(shuffle.vector1());
    const Type& second = state.type_of(shuffle.vector2());
    return (result.traits & Traits::kVector) != 0 && first.is(Op::OpTypeVector) && second.is(Op::OpTypeVector) &&
           first.component == result.component && second.component == result.component &&
           shuffle.components().size() == result.count &&
           std::ranges::all_of(shuffle.components(), [&](uint32_t index) {
               return index < first.count + second.count || index == kUndefined;
           });
}

bool check_copy(State& state, Instruction copy) {
    const IdFacts& original = state.facts(copy.operand());
    IdFacts& result = state.ids[copy.result_id()];
    result.is_read_only = original.is_read_only;
    return (original.restrictions & Restriction::kSampledImageResult) == 0 || original.block == state.block;
}

bool check_logical_copy(State& state, Instruction copy) {
    std::vector<std::pair<const Type*, const Type*>> pending = {{&state.result_type(), &state.type_of(copy.operand())}};
    if (pending[0].first == pending[0].second) {
        return false;
    }
    while (!pending.empty()) {
        const auto [left, right] = pending.back();
        pending.pop_back();
        if (left == right) {
            continue;
        }
        if (left->is(Op::OpTypeArray) && right->is(Op::OpTypeArray) &&
            left->declaration.length() == right->declaration.length() && state.spend(1)) {
            pending.emplace_back(left->element, right->element);
        } else if (left->is(Op::OpTypeStruct) && right->is(Op::OpTypeStruct) && left->count == right->count &&
                   state.spend(left->count)) {
            for (uint32_t member = 0; member < left->count; ++member) {
                pending.emplace_back(&state.member_type(*left, member), &state.member_type(*right, member));
            }
        } else {
            return false;
        }
    }
    return true;
}

}  // namespace

bool has_constituents(const State& state, const Type& type, std::span<const Id> values) {
    const size_t count = type.is(Op::OpTypeCooperativeMatrixKHR) ? 1 : type.count;
    const bool has_open_length = type.is(Op::OpTypeArray) && count == 0;
    if (values.empty() || (values.size() != count && !has_open_length)) {
        return false;
    }
    for (uint32_t index = 0; index < values.size(); ++index) {
        if (state.type_of(values[index]) != part_of(state, type, index)) {
            return false;
        }
    }
    return true;
}

Rules composite_rules() {
    constexpr Pattern kAnyVector = kNumbers.also(Traits::kBool | Traits::kEncodedFloat).vector();
    static constexpr auto kRules = std::to_array<Rule>({
        {{Op::OpCompositeExtract}, {}, check_extract},
        {{Op::OpCompositeInsert}, {}, check_insert},
        {{Op::OpCompositeConstruct}, {}, check_construct},
        {{Op::OpVectorShuffle}, {}, check_shuffle},
        {{Op::OpVectorExtractDynamic}, {kAnyType, {kAnyVector.with(Relation::kMadeOfResult), kIntScalar}}},
        {{Op::OpVectorInsertDynamic},
         {kAnyVector, {kLikeResult, kAnyType.with(Relation::kComponentOfResult), kIntScalar}}},
        {{Op::OpCopyLogical}, {}, check_logical_copy},
        {.opcodes = {Op::OpCopyObject},
         .signature = {kAnyType, {kLikeResult}},
         .check = check_copy,
         .permits = Restriction::kStorageOnly | Restriction::kLogicalPointer | Restriction::kSampledImageResult},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
