// The allow-list of extended instruction sets, and the instructions of GLSL.std.450.
#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/NonSemanticDebugPrintf.h>

#include <algorithm>
#include <charconv>

#include "spirv/core/binary.h"
#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// State::numbers holds this for the result of an OpExtInstImport.
enum class InstructionSet : uint32_t { Glsl, DebugInfo, DebugPrintf };

struct GlslRule {
    std::array<GLSLstd450, 18> instructions;
    Signature signature;  // With exactly as many patterns as there are operands.
    Check check = nullptr;
};

const Type& type_of_argument(const State& state, Instruction call, size_t index) {
    return state.type_of(call.operands()[index]);
}

bool check_square_matrix(State& state, Instruction call) {
    const Type& matrix = type_of_argument(state, call, 0);
    return matrix.is(Op::OpTypeMatrix) && matrix.count == matrix.element->count;
}

bool is_second_result(Instruction call, const Type& first, const Type& second) {
    const bool is_modf = call.instruction() == GLSLstd450Modf || call.instruction() == GLSLstd450ModfStruct;
    return is_modf ? second == first : kInts.bits(32).admits(second) && second.count == first.count;
}

bool check_result_pointer(State& state, Instruction call) {
    const Type& pointer = type_of_argument(state, call, 1);
    return pointer.points_into(Storage::kInvocation) && is_second_result(call, state.result_type(), *pointer.element);
}

bool check_result_struct(State& state, Instruction call) {
    const Type& result = state.result_type();
    const Type& value = type_of_argument(state, call, 0);
    return result.count == 2 && state.member_type(result, 0) == value &&
           is_second_result(call, value, state.member_type(result, 1));
}

bool check_interpolant(State& state, Instruction call) {
    const Type& pointer = type_of_argument(state, call, 0);
    state.limit_stages(Stages::kFragment);
    return state.has(spv::Capability::InterpolationFunction) && pointer.points_into(Storage::kInput) &&
           *pointer.element == state.result_type();
}

constexpr Pattern kNarrowFloats = kFloats.bits(32).also(Traits::kBits16);
constexpr Pattern kIntsAsResult = kInts.with(Relation::kShapeOfResult | Relation::kWidthOfResult);
constexpr Pattern kFloatsOfResult = kFloats.with(Relation::kMadeOfResult);

constexpr auto kGlslRules = std::to_array<GlslRule>({
    {{GLSLstd450Round, GLSLstd450RoundEven, GLSLstd450Trunc, GLSLstd450FAbs, GLSLstd450FSign, GLSLstd450Floor,
      GLSLstd450Ceil, GLSLstd450Fract, GLSLstd450Sqrt, GLSLstd450InverseSqrt, GLSLstd450Normalize},
     {kFloats, {kLikeResult}}},
    {{GLSLstd450FMin, GLSLstd450FMax, GLSLstd450NMin, GLSLstd450NMax, GLSLstd450Step, GLSLstd450Reflect},
     {kFloats, {kLikeResult, kLikeResult}}},
    {{GLSLstd450FClamp, GLSLstd450NClamp, GLSLstd450FMix, GLSLstd450SmoothStep, GLSLstd450Fma, GLSLstd450FaceForward},
     {kFloats, {kLikeResult, kLikeResult, kLikeResult}}},
    {{GLSLstd450Radians, GLSLstd450Degrees, GLSLstd450Sin, GLSLstd450Cos, GLSLstd450Tan, GLSLstd450Asin, GLSLstd450Acos,
      GLSLstd450Atan, GLSLstd450Sinh, GLSLstd450Cosh, GLSLstd450Tanh, GLSLstd450Asinh, GLSLstd450Acosh, GLSLstd450Atanh,
      GLSLstd450Exp, GLSLstd450Log, GLSLstd450Exp2, GLSLstd450Log2},
     {kNarrowFloats, {kLikeResult}}},
    {{GLSLstd450Atan2, GLSLstd450Pow}, {kNarrowFloats, {kLikeResult, kLikeResult}}},
    {{GLSLstd450SAbs, GLSLstd450SSign, GLSLstd450FindILsb}, {kInts, {kIntsAsResult}}},
    {{GLSLstd450FindSMsb, GLSLstd450FindUMsb}, {kInts.bits(32), {kIntsAsResult}}},
    {{GLSLstd450UMin, GLSLstd450SMin, GLSLstd450UMax, GLSLstd450SMax}, {kInts, {kIntsAsResult, kIntsAsResult}}},
    {{GLSLstd450UClamp, GLSLstd450SClamp}, {kInts, {kIntsAsResult, kIntsAsResult, kIntsAsResult}}},
    {{GLSLstd450Length}, {kFloats.scalar(), {kFloatsOfResult}}},
    {{GLSLstd450Distance}, {kFloats.scalar(), {kFloatsOfResult, kLikePrevious}}},
    {{GLSLstd450Cross}, {kFloats.components(3), {kLikeResult, kLikeResult}}},
    {{GLSLstd450Refract}, {kFloats, {kLikeResult, kLikeResult, kFloats.scalar()}}},
    {{GLSLstd450Determinant}, {kFloats.scalar(), {kAnyType.with(Relation::kMadeOfResult)}}, check_square_matrix},
    {{GLSLstd450MatrixInverse}, {kAnyType, {kLikeResult}}, check_square_matrix},
    {{GLSLstd450Modf, GLSLstd450Frexp}, {kFloats, {kLikeResult, kAnyType}}, check_result_pointer},
    {{GLSLstd450ModfStruct, GLSLstd450FrexpStruct}, {kAnyType, {kFloats}}, check_result_struct},
    {{GLSLstd450Ldexp}, {kFloats, {kLikeResult, kInts.with(Relation::kShapeOfResult)}}},
    {{GLSLstd450PackSnorm4x8, GLSLstd450PackUnorm4x8}, {kInt32, {kVec4}}},
    {{GLSLstd450PackSnorm2x16, GLSLstd450PackUnorm2x16, GLSLstd450PackHalf2x16}, {kInt32, {kVec2}}},
    {{GLSLstd450PackDouble2x32}, {kFloat32.bits(64), {kInt32.components(2)}}},
    {{GLSLstd450UnpackSnorm4x8, GLSLstd450UnpackUnorm4x8}, {kVec4, {kInt32}}},
    {{GLSLstd450UnpackSnorm2x16, GLSLstd450UnpackUnorm2x16, GLSLstd450UnpackHalf2x16}, {kVec2, {kInt32}}},
    {{GLSLstd450UnpackDouble2x32}, {kInt32.components(2), {kFloat32.bits(64)}}},
    {{GLSLstd450InterpolateAtCentroid}, {kFloats.bits(32), {kAnyType}}, check_interpolant},
    {{GLSLstd450InterpolateAtSample}, {kFloats.bits(32), {kAnyType, kInt32}}, check_interpolant},
    {{GLSLstd450InterpolateAtOffset}, {kFloats.bits(32), {kAnyType, kVec2}}, check_interpolant},
});

constexpr auto kGlslRuleOf = [] {
    std::array<const GlslRule*, GLSLstd450Count> rules{};
    for (const GlslRule& rule : kGlslRules) {
        for (const GLSLstd450 instruction : rule.instructions) {
            rules.at(instruction) = instruction != GLSLstd450Bad ? &rule : nullptr;
        }
    }
    return rules;
}();

bool check_glsl(State& state, Instruction call) {
    const GlslRule* rule = call.instruction() < kGlslRuleOf.size() ? kGlslRuleOf.at(call.instruction()) : nullptr;
    const std::span<const Id> arguments = call.operands();
    return rule != nullptr && arguments.size() < Signature::kMostOperands &&
           rule->signature.operands.at(arguments.size()).traits == 0 && matches(state, rule->signature, arguments) &&
           (rule->check == nullptr || rule->check(state, call));
}

bool check_printf(const State& state, Instruction call) {
    const std::span<const Id> arguments = call.operands();
    return call.instruction() == NonSemanticDebugPrintfDebugPrintf && state.result_type().is(Op::OpTypeVoid) &&
           !arguments.empty() && state.definition(arguments[0]).is(Op::OpString) &&
           std::ranges::all_of(arguments.subspan(1),
                               [&](Id argument) { return kAnyType.admits(state.type_of(argument)); });
}

bool check_import(State& state, Instruction import) {
    const auto define = [&](InstructionSet set) {
        state.numbers[import.result_id()] = static_cast<uint32_t>(set);
        return set == InstructionSet::Glsl || state.version >= kSpirv16 || state.has("SPV_KHR_non_semantic_info");
    };
    if (import.name().starts_with(kDebugInfoPrefix) && state.debug_info_set == 0) {
        const std::string_view version = import.name().substr(kDebugInfoPrefix.size());
        state.debug_info_set = import.result_id();
        std::from_chars(version.data(), version.data() + version.size(), state.debug_info_version);
        return (version == "100" || version == "101" || version == "102") && define(InstructionSet::DebugInfo);
    }
    return (import.name() == "GLSL.std.450" && define(InstructionSet::Glsl)) ||
           (import.name() == "NonSemantic.DebugPrintf" && define(InstructionSet::DebugPrintf));
}

bool check_extended(State& state, Instruction call) {
    if (!state.definition(call.set()).is(Op::OpExtInstImport)) {
        return false;
    }
    const auto set = static_cast<InstructionSet>(state.numbers[call.set()]);
    if (set == InstructionSet::DebugInfo) {
        return check_debug_info(state, call) || state.refuse(Reason::DebugInfo);
    }
    return state.block != 0 && call.is(Op::OpExtInst) &&
           (set == InstructionSet::Glsl ? check_glsl(state, call) : check_printf(state, call));
}

}  // namespace

Rules extended_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpExtInstImport}, .check = check_import, .place = Place::Import},
        {.opcodes = {Op::OpExtInst, Op::OpExtInstWithForwardRefsKHR},
         .check = check_extended,
         .place = Place::GlobalOrBlock,
         .ids = Ids::Mixed,
         .permits = Restriction::kVoid},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
