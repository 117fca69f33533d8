// NonSemantic.Shader.DebugInfo: what each operand has to be, and that lines and columns lie within the source text
// if the module has it. It gives up on inheritance, macros and indexed declarations.
#include <spirv/unified1/NonSemanticShaderDebugInfo100.h>

#include <algorithm>

#include "spirv/core/binary.h"
#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// What an operand may be. A row lists a set of these for each operand.
struct DebugKind {
    static constexpr uint32_t kString = 1U << 0, kNumber = 1U << 1,  // An unsigned 32-bit OpConstant.
        kOtherConstant = 1U << 2, kSpecNumber = 1U << 3, kVariable = 1U << 4, kParameter = 1U << 5,
                              kOtherValue = 1U << 6, kVoid = 1U << 7, kThisFunction = 1U << 8, kGlobalValue = 1U << 9;
    // Results of debug instructions.
    static constexpr uint32_t kNone = 1U << 10, kUnit = 1U << 11, kSource = 1U << 12, kBasic = 1U << 13,
                              kVector = 1U << 14, kFunctionType = 1U << 15, kComposite = 1U << 16, kMember = 1U << 17,
                              kOtherType = 1U << 18, kFunction = 1U << 19, kDeclaration = 1U << 20, kBlock = 1U << 21,
                              kInlinedAt = 1U << 22, kLocal = 1U << 23, kOperation = 1U << 24, kExpression = 1U << 25,
                              kTemplateParameter = 1U << 26;

    static constexpr uint32_t kConstant = kNumber | kOtherConstant;
    static constexpr uint32_t kValue = kConstant | kSpecNumber | kGlobalValue | kVariable | kParameter | kOtherValue;
    static constexpr uint32_t kType = kNone | kBasic | kVector | kFunctionType | kComposite | kOtherType;
    static constexpr uint32_t kScope = kUnit | kFunction | kBlock | kComposite;
};

// From version 101, whose header older SDKs lack.
constexpr uint32_t kDebugTypeCooperativeMatrix = 110;

struct DebugRule {
    uint32_t instruction;
    uint32_t result = 0;
    std::array<uint32_t, 9> operands{};
    uint32_t optional = 0;  // One further operand may follow.
    uint32_t repeated = 0;  // Or any number of them.
    Check check = nullptr;
    bool is_local = false;
};

uint32_t number_at(const State& state, Instruction instruction, size_t index) {
    return state.constant(instruction.operands()[index]).value_or(0);
}

bool is_debug_instruction(const State& state, Instruction instruction, uint32_t number) {
    return instruction.set() == state.debug_info_set && instruction.instruction() == number;
}

// The length of a line counts one column past its last character.
bool add_source_text(State& state, std::string_view text, uint32_t first_length) {
    if (!state.spend(text.size() / sizeof(uint32_t))) {
        return false;
    }
    uint32_t length = first_length;
    for (size_t index = 0; index < text.size(); ++index) {
        if (text[index] != '\n' && text[index] != '\r') {
            ++length;
            continue;
        }
        index += text.substr(index).starts_with("\r\n") ? 1 : 0;
        state.line_lengths.push_back(length);
        length = 1;
    }
    if (length > 1) {
        state.line_lengths.push_back(length);
    }
    state.sources.back().count = static_cast<uint32_t>(state.line_lengths.size()) - state.sources.back().first;
    return true;
}

std::string_view text_of(const State& state, Instruction source) {
    const size_t index = source.instruction() == NonSemanticShaderDebugInfo100DebugSource ? 1 : 0;
    return index < source.operands().size() ? state.definition(source.operands()[index]).string() : "";
}

bool add_source(State& state, Instruction source) {
    state.numbers[source.result_id()] = static_cast<uint32_t>(state.sources.size());
    state.sources.push_back({static_cast<uint32_t>(state.line_lengths.size())});
    return add_source_text(state, text_of(state, source), 1);
}

bool continue_source(State& state, Instruction continued) {
    if (!is_debug_instruction(state, state.previous, NonSemanticShaderDebugInfo100DebugSource) &&
        !is_debug_instruction(state, state.previous, NonSemanticShaderDebugInfo100DebugSourceContinued)) {
        return false;
    }
    const std::string_view before = text_of(state, state.previous);
    const std::string_view text = text_of(state, continued);
    if (before.empty() || text.empty() || before.ends_with('\r')) {
        return false;
    }
    uint32_t first_length = 1;
    if (!before.ends_with('\n')) {
        first_length = state.line_lengths.back();
        state.line_lengths.pop_back();
    }
    return add_source_text(state, text, first_length);
}

bool is_in_source(const State& state, Id source, uint32_t line, uint32_t column) {
    if (state.definition(source).data() > state.current.data()) {
        return false;
    }
    const SourceLines lines = state.sources[state.numbers[source]];
    return lines.count == 0 || line == 0 ||
           (line <= lines.count && column <= state.line_lengths[lines.first + line - 1]);
}

// The source is followed by a line and a column.
template <size_t source>
bool check_position(State& state, Instruction instruction) {
    return is_in_source(state, instruction.operands()[source], number_at(state, instruction, source + 1),
                        number_at(state, instruction, source + 2));
}

bool check_debug_line(State& state, Instruction line) {
    const Id source = line.operands()[0];
    const std::pair start(number_at(state, line, 1), number_at(state, line, 3));
    const std::pair end(number_at(state, line, 2), number_at(state, line, 4));
    return start.first != 0 && start <= end && is_in_source(state, source, start.first, start.second) &&
           is_in_source(state, source, end.first, end.second);
}

bool check_component_count(State& state, Instruction type) {
    return number_at(state, type, 1) >= 1 && number_at(state, type, 1) <= 4;
}

bool check_array_sizes(State& state, Instruction type) {
    return std::ranges::all_of(type.operands().subspan(1), [&](Id size) { return state.is_int32_constant(size); });
}

// For an instruction, or an operand, that a later version brought.
template <uint32_t version, size_t operands_before>
bool check_version(State& state, Instruction instruction) {
    return state.debug_info_version >= version || instruction.operands().size() <= operands_before;
}

bool check_in_first_block(State& state, Instruction /*definition*/) {
    return state.block == state.function->first_block + 1;
}

constexpr auto kDebugRules = [] {
    constexpr uint32_t kString = DebugKind::kString;
    constexpr uint32_t kNumber = DebugKind::kNumber;
    constexpr uint32_t kConstant = DebugKind::kConstant;
    constexpr uint32_t kSource = DebugKind::kSource;
    constexpr uint32_t kType = DebugKind::kType;
    constexpr uint32_t kScope = DebugKind::kScope;
    constexpr uint32_t kSize = kNumber | DebugKind::kSpecNumber;
    constexpr uint32_t kTypeOrParameter = kType | DebugKind::kTemplateParameter;
    return std::to_array<DebugRule>({
        {NonSemanticShaderDebugInfo100DebugInfoNone, DebugKind::kNone},
        {NonSemanticShaderDebugInfo100DebugCompilationUnit, DebugKind::kUnit, {kNumber, kNumber, kSource, kNumber}},
        {NonSemanticShaderDebugInfo100DebugSource, kSource, {kString}, kString, 0, add_source},
        {NonSemanticShaderDebugInfo100DebugSourceContinued, 0, {kString}, 0, 0, continue_source},
        {NonSemanticShaderDebugInfo100DebugBuildIdentifier, 0, {kString, kNumber}},
        {NonSemanticShaderDebugInfo100DebugStoragePath, 0, {kString}},
        {NonSemanticShaderDebugInfo100DebugEntryPoint,
         0,
         {DebugKind::kFunction, DebugKind::kUnit, kString, kString},
         kString,
         0,
         check_version<102, 4>},
        {NonSemanticShaderDebugInfo100DebugTypeBasic,
         DebugKind::kBasic,
         {kString, kConstant, kNumber, kNumber},
         kNumber,
         0,
         check_version<101, 4>},
        {kDebugTypeCooperativeMatrix,
         DebugKind::kOtherType,
         {DebugKind::kBasic, kSize, kSize, kSize, kSize},
         0,
         0,
         check_version<101, 0>},
        {NonSemanticShaderDebugInfo100DebugTypePointer, DebugKind::kOtherType, {kType, kNumber, kNumber}},
        {NonSemanticShaderDebugInfo100DebugTypeQualifier, DebugKind::kOtherType, {kType, kNumber}},
        {NonSemanticShaderDebugInfo100DebugTypeArray,
         DebugKind::kOtherType,
         {kType},
         0,
         DebugKind::kValue,
         check_array_sizes},
        {NonSemanticShaderDebugInfo100DebugTypeVector,
         DebugKind::kVector,
         {DebugKind::kBasic, kNumber},
         0,
         0,
         check_component_count},
        {NonSemanticShaderDebugInfo100DebugTypeMatrix,
         DebugKind::kOtherType,
         {DebugKind::kVector, kNumber, kConstant | DebugKind::kGlobalValue},
         0,
         0,
         check_component_count},
        {NonSemanticShaderDebugInfo100DebugTypedef,
         DebugKind::kOtherType,
         {kString, DebugKind::kBasic, kSource, kNumber, kNumber, kScope},
         0,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugTypeFunction,
         DebugKind::kFunctionType,
         {kNumber, kTypeOrParameter | DebugKind::kVoid},
         0,
         kTypeOrParameter},
        {NonSemanticShaderDebugInfo100DebugTypeComposite,
         DebugKind::kComposite,
         {kString, kNumber, kSource, kNumber, kNumber, kScope, kString, kConstant | DebugKind::kNone, kNumber},
         0,
         DebugKind::kMember | DebugKind::kFunction,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugTypeMember,
         DebugKind::kMember,
         {kString, kTypeOrParameter, kSource, kNumber, kNumber, kConstant, kConstant, kNumber},
         kConstant,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugTypeTemplate,
         DebugKind::kOtherType,
         {DebugKind::kComposite | DebugKind::kFunction},
         0,
         DebugKind::kTemplateParameter},
        {NonSemanticShaderDebugInfo100DebugTypeTemplateParameter,
         DebugKind::kTemplateParameter,
         {kString, kType, kConstant | DebugKind::kNone, kSource, kNumber, kNumber},
         0,
         0,
         check_position<3>},
        {NonSemanticShaderDebugInfo100DebugGlobalVariable,
         0,
         {kString, kType, kSource, kNumber, kNumber, kScope, kString,
          DebugKind::kNone | DebugKind::kVariable | kConstant | DebugKind::kSpecNumber | DebugKind::kGlobalValue,
          kNumber},
         DebugKind::kMember,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugFunctionDeclaration,
         DebugKind::kDeclaration,
         {kString, DebugKind::kFunctionType, kSource, kNumber, kNumber, kScope, kString, kNumber},
         0,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugFunction,
         DebugKind::kFunction,
         {kString, DebugKind::kFunctionType, kSource, kNumber, kNumber, kScope, kString, kNumber, kNumber},
         DebugKind::kDeclaration,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugLexicalBlock,
         DebugKind::kBlock,
         {kSource, kNumber, kNumber, kScope},
         kString,
         0,
         check_position<0>},
        {NonSemanticShaderDebugInfo100DebugInlinedAt, DebugKind::kInlinedAt, {kNumber, kScope}, DebugKind::kInlinedAt},
        {NonSemanticShaderDebugInfo100DebugLocalVariable,
         DebugKind::kLocal,
         {kString, kTypeOrParameter, kSource, kNumber, kNumber, kScope, kNumber},
         kNumber,
         0,
         check_position<2>},
        {NonSemanticShaderDebugInfo100DebugOperation, DebugKind::kOperation, {kNumber}, 0, kNumber},
        {NonSemanticShaderDebugInfo100DebugExpression, DebugKind::kExpression, {}, 0, DebugKind::kOperation},
        {NonSemanticShaderDebugInfo100DebugFunctionDefinition,
         0,
         {DebugKind::kFunction, DebugKind::kThisFunction},
         0,
         0,
         check_in_first_block,
         true},
        {NonSemanticShaderDebugInfo100DebugScope, 0, {kScope}, DebugKind::kInlinedAt, 0, nullptr, true},
        {NonSemanticShaderDebugInfo100DebugNoScope, 0, {}, 0, 0, nullptr, true},
        {NonSemanticShaderDebugInfo100DebugLine,
         0,
         {kSource, kNumber, kNumber, kNumber, kNumber},
         0,
         0,
         check_debug_line,
         true},
        {NonSemanticShaderDebugInfo100DebugNoLine, 0, {}, 0, 0, nullptr, true},
        {NonSemanticShaderDebugInfo100DebugDeclare,
         0,
         {DebugKind::kLocal, DebugKind::kVariable | DebugKind::kParameter, DebugKind::kExpression},
         0,
         0,
         nullptr,
         true},
        {NonSemanticShaderDebugInfo100DebugValue,
         0,
         {DebugKind::kLocal, DebugKind::kValue, DebugKind::kExpression},
         0,
         kNumber,
         nullptr,
         true},
    });
}();

constexpr auto kDebugRuleOf = [] {
    std::array<const DebugRule*, kDebugTypeCooperativeMatrix + 1> rules{};
    for (const DebugRule& rule : kDebugRules) {
        rules.at(rule.instruction) = &rule;
    }
    return rules;
}();

const DebugRule* find_debug_rule(const State& state, Instruction instruction) {
    const uint32_t number = instruction.instruction();
    return instruction.set() == state.debug_info_set && number < kDebugRuleOf.size() ? kDebugRuleOf.at(number)
                                                                                     : nullptr;
}

uint32_t kind_of_debug_value(const State& state, Id value, Instruction definition) {
    const bool is_number = kUint32.admits(state.type_of(value));
    switch (definition.opcode()) {
        case Op::OpConstant: return is_number ? DebugKind::kNumber : DebugKind::kOtherConstant;
        case Op::OpVariable: return DebugKind::kVariable;
        case Op::OpFunctionParameter: return DebugKind::kParameter;
        default:
            if (is_number && state.facts(value).kind == IdKind::SpecConstant) {
                return DebugKind::kSpecNumber;
            }
            return state.is_constant(value) ? DebugKind::kGlobalValue : DebugKind::kOtherValue;
    }
}

uint32_t kind_of_debug_operand(const State& state, Id id) {
    const Instruction definition = state.definition(id);
    if (state.facts(id).kind >= IdKind::Value) {
        return kind_of_debug_value(state, id, definition);
    }
    switch (definition.opcode()) {
        case Op::OpString: return DebugKind::kString;
        case Op::OpTypeVoid: return DebugKind::kVoid;
        case Op::OpFunction: return definition == state.function->declaration ? DebugKind::kThisFunction : 0;
        default: {
            const DebugRule* rule = find_debug_rule(state, definition);
            return rule != nullptr ? rule->result : 0;
        }
    }
}

}  // namespace

bool is_debug_no_scope(const State& state, Instruction instruction) {
    return instruction.instruction() == NonSemanticShaderDebugInfo100DebugNoScope &&
           state.definition(instruction.set()).name().starts_with(kDebugInfoPrefix);
}

bool check_debug_info(State& state, Instruction instruction) {
    const DebugRule* rule = find_debug_rule(state, instruction);
    if (rule == nullptr || rule->is_local != (state.block != 0) || !state.result_type().is(Op::OpTypeVoid)) {
        return false;
    }
    const std::span<const Id> operands = instruction.operands();
    const auto required = static_cast<size_t>(std::ranges::find(rule->operands, 0U) - rule->operands.begin());
    bool looks_ahead = false;
    for (size_t index = 0; index < operands.size(); ++index) {
        const uint32_t further = rule->repeated | (index == required ? rule->optional : 0);
        if ((kind_of_debug_operand(state, operands[index]) & (index < required ? rule->operands.at(index) : further)) ==
            0) {
            return false;
        }
        looks_ahead = looks_ahead || state.definition(operands[index]).data() >= instruction.data();
    }
    return operands.size() >= required && looks_ahead == instruction.is(Op::OpExtInstWithForwardRefsKHR) &&
           (rule->check == nullptr || rule->check(state, instruction));
}

}  // namespace shadervet::spirv::quick
