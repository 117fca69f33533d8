// Constants, specialization constants and OpUndef.
#include <algorithm>

#include "spirv/validate/quick/code/checks.h"
#include "spirv/validate/quick/declarations/checks.h"
#include "spirv/validate/quick/passes.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

bool define_constant(State& state, Instruction constant, bool is_specializable) {
    state.ids[constant.result_id()].kind = is_specializable ? IdKind::SpecConstant : IdKind::Constant;
    return true;
}

bool check_bool_constant(State& state, Instruction constant) {
    return define_constant(state, constant,
                           constant.is(Op::OpSpecConstantTrue) || constant.is(Op::OpSpecConstantFalse));
}

bool check_number(State& state, Instruction constant) {
    const Type& type = state.result_type();
    const std::span<const uint32_t> value = constant.words_from(constant.index_of(spv::Operand::Value));
    if (!kNumbers.also(Traits::kEncodedFloat).scalar().admits(type) || value.size() != (type.width == 64 ? 2 : 1)) {
        return false;
    }
    // A narrow value is extended to a whole word, with its sign if it has one.
    const uint32_t sign_bit = std::min<uint32_t>(type.width, 32) - 1;
    const bool is_negative = (type.traits & Traits::kSigned) != 0 && (value.back() >> sign_bit & 1U) != 0;
    state.ids[constant.result_id()].is_negative = is_negative && constant.is(Op::OpConstant);
    return (type.width >= 32 || (is_negative ? ~value[0] : value[0]) >> type.width == 0) &&
           define_constant(state, constant, constant.is(Op::OpSpecConstant));
}

bool check_null(State& state, Instruction constant) {
    return !state.result_type().holds(Contents::kOpaque | Contents::kAddress) &&
           define_constant(state, constant, false);
}

bool check_undef(State& state, Instruction undef) {
    if (state.block == 0) {
        state.ids[undef.result_id()].kind = IdKind::Undef;
    }
    return true;
}

bool check_workgroup_size(State& state, Instruction composite) {
    state.workgroup_size = composite.result_id();
    return state.decorations_of(composite.result_id()).built_in == spv::BuiltIn::WorkgroupSize &&
           kInt32.components(3).admits(state.result_type()) &&
           std::ranges::all_of(composite.constituents(), [&](Id size) { return is_workgroup_dimension(state, size); });
}

bool check_constant_composite(State& state, Instruction composite) {
    const bool is_specializable = composite.is(Op::OpSpecConstantComposite);
    const auto is_allowed = [&](Id constituent) {
        const IdKind kind = state.facts(constituent).kind;
        return kind == IdKind::Constant || kind == IdKind::Undef || (is_specializable && kind == IdKind::SpecConstant);
    };
    if (!std::ranges::all_of(composite.constituents(), is_allowed) ||
        !has_constituents(state, state.result_type(), composite.constituents())) {
        return false;
    }
    if (state.decorations_of(composite.result_id()).has(spv::Decoration::BuiltIn) &&
        !check_workgroup_size(state, composite)) {
        return state.refuse(Reason::BuiltIn);
    }
    return define_constant(state, composite, is_specializable);
}

bool may_be_folded(const State& state, Op opcode) {
    constexpr std::array kInShaders = {Op::OpIAdd,
                                       Op::OpISub,
                                       Op::OpIMul,
                                       Op::OpUDiv,
                                       Op::OpSDiv,
                                       Op::OpUMod,
                                       Op::OpSRem,
                                       Op::OpSMod,
                                       Op::OpSNegate,
                                       Op::OpNot,
                                       Op::OpShiftRightLogical,
                                       Op::OpShiftRightArithmetic,
                                       Op::OpShiftLeftLogical,
                                       Op::OpBitwiseOr,
                                       Op::OpBitwiseXor,
                                       Op::OpBitwiseAnd,
                                       Op::OpVectorShuffle,
                                       Op::OpCompositeExtract,
                                       Op::OpCompositeInsert,
                                       Op::OpLogicalOr,
                                       Op::OpLogicalAnd,
                                       Op::OpLogicalNot,
                                       Op::OpLogicalEqual,
                                       Op::OpLogicalNotEqual,
                                       Op::OpSelect,
                                       Op::OpIEqual,
                                       Op::OpINotEqual,
                                       Op::OpULessThan,
                                       Op::OpSLessThan,
                                       Op::OpUGreaterThan,
                                       Op::OpSGreaterThan,
                                       Op::OpULessThanEqual,
                                       Op::OpSLessThanEqual,
                                       Op::OpUGreaterThanEqual,
                                       Op::OpSGreaterThanEqual,
                                       Op::OpSConvert,
                                       Op::OpFConvert,
                                       Op::OpQuantizeToF16,
                                       Op::OpCooperativeMatrixLengthKHR};
    return std::ranges::find(kInShaders, opcode) != kInShaders.end() ||
           (opcode == Op::OpUConvert && state.version >= kSpirv14);
}

// The operation is written out as an ordinary instruction, and has to follow that instruction's rule.
bool check_spec_constant_op(State& state, Instruction instruction) {
    constexpr size_t kHead = 3;
    constexpr size_t kMostWords = 16;
    const uint32_t opcode = instruction.folded_opcode();
    const std::span<const uint32_t> operands = instruction.parameters_of(spv::Operand::FoldedOpcode);
    if (!may_be_folded(state, static_cast<Op>(opcode)) || kHead + operands.size() > kMostWords) {
        return false;
    }
    std::array<uint32_t, kMostWords> words = {static_cast<uint32_t>(kHead + operands.size()) << 16 | opcode,
                                              instruction.type_id(), instruction.result_id()};
    std::ranges::copy(operands, words.begin() + kHead);
    return follows_rule(state, RuleBook::get()[static_cast<Op>(opcode)], Instruction(words.data())) &&
           define_constant(state, instruction, true);
}

}  // namespace

Rules constant_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpConstantTrue, Op::OpConstantFalse, Op::OpSpecConstantTrue, Op::OpSpecConstantFalse},
         .signature = {kBoolScalar},
         .check = check_bool_constant,
         .place = Place::Global},
        {.opcodes = {Op::OpConstant, Op::OpSpecConstant}, .check = check_number, .place = Place::Global},
        {.opcodes = {Op::OpConstantNull}, .check = check_null, .place = Place::Global},
        {.opcodes = {Op::OpConstantComposite, Op::OpSpecConstantComposite},
         .check = check_constant_composite,
         .place = Place::Global},
        {.opcodes = {Op::OpSpecConstantOp}, .check = check_spec_constant_op, .place = Place::Global},
        {.opcodes = {Op::OpUndef}, .check = check_undef, .place = Place::GlobalOrBlock},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
