#include "spirv/validate/quick/state.h"

#include <algorithm>

#include "spirv/validate/quick/signature.h"

namespace shadervet::spirv::quick {
namespace {

constexpr uint64_t kStepsForAnyModule = 65536;
constexpr uint64_t kStepsPerWord = 32;

}  // namespace

constinit const Type kNoType;

State::State(std::span<const uint32_t> module_words, const ValidatorOptions& validator_options)
    : words(module_words),
      options(validator_options),
      version(words[1]),
      definitions(words[3]),
      numbers(definitions.size()),
      ids(definitions.size()),
      decoration_indexes(definitions.size()),
      decorations(1),
      allowance_(kStepsForAnyModule + kStepsPerWord * words.size()) {}

bool State::refuse(Reason why) {
    reason = reason.value_or(why);
    return false;
}

bool State::spend(uint64_t steps) {
    if (steps > allowance_) {
        return refuse(Reason::Effort);
    }
    allowance_ -= steps;
    return true;
}

bool State::has(std::string_view extension) const {
    return std::ranges::find(extensions, extension) != extensions.end();
}

std::optional<uint32_t> State::constant(Id id) const {
    const Instruction instruction = definition(id);
    return instruction.is(spv::Op::OpConstant) && kInt32.admits(type_of(id)) ? std::optional(instruction.value())
                                                                             : std::nullopt;
}

bool State::is_int32_constant(Id id) const {
    return constant(id) || (facts(id).kind == IdKind::SpecConstant && kInt32.admits(type_of(id)));
}

FunctionFacts* State::find_function(Id id) {
    return definition(id).is(spv::Op::OpFunction) ? &functions[numbers[id]] : nullptr;
}

const Type& State::call(Id callee) {
    FunctionFacts* called = find_function(callee);
    if (called == nullptr) {
        return kNoType;
    }
    if (called->last_caller != function) {
        called->last_caller = function;
        callees.push_back(numbers[callee]);
    }
    const Type& function_type = type(called->declaration.function_type());
    return function_type.is(spv::Op::OpTypeFunction) ? function_type : kNoType;
}

}  // namespace shadervet::spirv::quick
