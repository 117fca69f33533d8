// Functions, calls, the operands of branches, and OpPhi.
#include <algorithm>

#include "spirv/validate/quick/code/checks.h"
#include "spirv/validate/quick/declarations/checks.h"
#include "spirv/validate/quick/passes.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// One of SPIR-V's universal limits.
constexpr size_t kMostCases = 16383;

bool begin_function(State& state, Instruction instruction) {
    constexpr uint32_t kControls = spv::FunctionControl::Inline | spv::FunctionControl::DontInline |
                                   spv::FunctionControl::Pure | spv::FunctionControl::Const;
    const Type& type = state.type(instruction.function_type());
    FunctionFacts& function = *state.find_function(instruction.result_id());
    function.first_callee = static_cast<uint32_t>(state.callees.size());
    function.first_used_global = static_cast<uint32_t>(state.used_globals.size());
    state.function = &function;
    state.block = function.first_block + 1;
    state.awaited_parameters = type.declaration.parameter_types();
    return type.is(Op::OpTypeFunction) && *type.element == state.result_type() &&
           (instruction.function_control() & ~kControls) == 0 && check_control_flow(state);
}

bool check_parameter(State& state, Instruction parameter) {
    if (state.awaited_parameters.empty() || state.awaited_parameters.front() != parameter.type_id()) {
        return false;
    }
    state.awaited_parameters = state.awaited_parameters.subspan(1);
    return fits_access_decorations(state, state.decorations_of(parameter.result_id()), state.result_type()) ||
           state.refuse(Reason::Decoration);
}

bool begin_block(State& state, Instruction label) {
    state.block = state.function->first_block + 1 + state.numbers[label.result_id()];
    return state.awaited_parameters.empty();
}

// Its values may be defined further on, so the check waits for the function's end.
bool note_phi(State& state, Instruction phi) {
    state.phis.emplace_back(phi, state.block - 1 - state.function->first_block);
    return !state.result_type().holds(Contents::kDescriptor) || state.refuse(Reason::Phi);
}

// `awaiting` holds, for each block, the OpPhi that has yet to name it as a parent.
bool check_phi(State& state, Instruction phi, BlockNumber block, std::vector<Id>& awaiting) {
    const std::span<const Id> pairs = phi.variable_parent();
    const std::span<const BlockNumber> predecessors = state.graph.predecessors(block);
    if (pairs.size() != 2 * predecessors.size()) {
        return false;
    }
    for (const BlockNumber predecessor : predecessors) {
        awaiting[predecessor] = phi.result_id();
    }
    for (size_t index = 0; index < pairs.size(); index += 2) {
        const Id value = pairs[index];
        const Id label = pairs[index + 1];
        const BlockNumber parent = state.numbers[label];
        if (parent >= awaiting.size() || awaiting[parent] != phi.result_id() ||
            state.blocks[state.function->first_block + parent].label.result_id() != label ||
            state.type_of(value) != state.type(phi.type_id()) || !is_available(state, value, parent, 0)) {
            return false;
        }
        awaiting[parent] = 0;
    }
    return true;
}

bool end_function(State& state, Instruction /*end*/) {
    FunctionFacts& function = *state.function;
    std::vector<Id> awaiting(state.phis.empty() ? 0 : function.block_count);
    for (const auto& [phi, block] : state.phis) {
        if (!check_phi(state, phi, block, awaiting)) {
            state.current = phi;
            return state.refuse(Reason::Phi);
        }
    }
    state.phis.clear();
    function.callee_count = static_cast<uint32_t>(state.callees.size()) - function.first_callee;
    function.used_global_count = static_cast<uint32_t>(state.used_globals.size()) - function.first_used_global;
    state.function = &state.outside_functions;
    state.block = 0;
    return true;
}

// A logical pointer has to be a whole memory object.
bool is_argument(const State& state, Id argument, Id parameter_type) {
    const Type& type = state.type_of(argument);
    const Instruction definition = state.definition(argument);
    return type == state.type(parameter_type) &&
           ((type.restrictions & Restriction::kLogicalPointer) == 0 || type.points_into(Storage::kUniformConstant) ||
            definition.is(Op::OpVariable) || definition.is(Op::OpFunctionParameter));
}

bool check_call(State& state, Instruction call) {
    const Type& type = state.call(call.function());
    return *type.element == state.result_type() &&
           std::ranges::equal(
               call.arguments(), type.declaration.parameter_types(),
               [&](Id argument, Id parameter_type) { return is_argument(state, argument, parameter_type); });
}

bool check_return(State& state, Instruction instruction) {
    const Type& expected = state.type(state.function->declaration.type_id());
    return instruction.is(Op::OpReturn) ? expected.is(Op::OpTypeVoid) : state.type_of(instruction.value()) == expected;
}

bool check_conditional_branch(State& state, Instruction branch) {
    const size_t weights = branch.branch_weights().size();
    return (kBoolScalar.admits(state.type_of(branch.condition())) && (weights == 0 || weights == 2) &&
            (state.version < kSpirv16 || branch.true_label() != branch.false_label())) ||
           state.refuse(Reason::ControlFlow);
}

bool check_switch(State& state, Instruction branch) {
    const size_t words = branch.target_list().size();
    return (kInt32.admits(state.type_of(branch.selector())) && words % 2 == 0 && words / 2 <= kMostCases) ||
           state.refuse(Reason::ControlFlow);
}

bool check_loop_merge(State& state, Instruction merge) {
    constexpr uint32_t kEitherOr = spv::LoopControl::Unroll | spv::LoopControl::DontUnroll;
    constexpr uint32_t kOthers = spv::LoopControl::DependencyInfinite | spv::LoopControl::DependencyLength |
                                 spv::LoopControl::MinIterations | spv::LoopControl::MaxIterations;
    const uint32_t control = merge.loop_control() & ~kOthers;
    return ((control & ~kEitherOr) == 0 && control != kEitherOr) || state.refuse(Reason::ControlFlow);
}

}  // namespace

// The graph has checked the labels that merges and branches name.
Rules function_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpFunction},
         .check = begin_function,
         .place = Place::Function,
         .ids = Ids::Mixed,
         .permits = Restriction::kVoid},
        {.opcodes = {Op::OpFunctionParameter},
         .check = check_parameter,
         .place = Place::Parameter,
         .permits = Restriction::kLogicalPointer},
        {.opcodes = {Op::OpLabel}, .check = begin_block, .place = Place::Label},
        {.opcodes = {Op::OpPhi}, .check = note_phi, .place = Place::Phi, .ids = Ids::Unchecked},
        {.opcodes = {Op::OpFunctionEnd}, .check = end_function, .place = Place::FunctionEnd},
        {.opcodes = {Op::OpFunctionCall}, .check = check_call, .ids = Ids::Mixed, .permits = Restriction::kVoid},
        {.opcodes = {Op::OpSelectionMerge}, .place = Place::Merge, .ids = Ids::Mixed},
        {.opcodes = {Op::OpLoopMerge}, .check = check_loop_merge, .place = Place::Merge, .ids = Ids::Mixed},
        {.opcodes = {Op::OpBranch, Op::OpUnreachable}, .place = Place::Terminator, .ids = Ids::Mixed},
        {.opcodes = {Op::OpBranchConditional},
         .check = check_conditional_branch,
         .place = Place::Terminator,
         .ids = Ids::Mixed},
        {.opcodes = {Op::OpSwitch}, .check = check_switch, .place = Place::Terminator, .ids = Ids::Mixed},
        {.opcodes = {Op::OpReturn, Op::OpReturnValue}, .check = check_return, .place = Place::Terminator},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
