// Finds the functions and global variables that an entry point statically uses, by a breadth-first walk of its call
// graph. As in the specification's definition of static use, code that can never run counts too.
#include "spirv/core/entry_facts.h"

#include <algorithm>

#include "spirv/core/access_tracing.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {

using spv::Op;

EntryFacts::EntryFacts(const Module& module, const EntryPoint& entry_point)
    : module_(module), is_reached_(module.functions().size()) {
    for (const Op opcode : {Op::OpExecutionMode, Op::OpExecutionModeId}) {
        std::ranges::copy_if(module.all(opcode), std::back_inserter(modes_),
                             [&](Instruction mode) { return mode.entry_point() == entry_point.function; });
    }
    walk_calls(entry_point.function);
    for (const Id id : entry_point.interface) {
        variables_.push_back({id, data_type(module, id), module.definition(id).storage_class()});
    }
    // A variable that is both used and listed in the interface has two entries. The one marked as used is kept.
    std::ranges::sort(variables_, {}, [](const Variable& one) { return std::pair(one.id, !one.is_statically_used); });
    const auto duplicates = std::ranges::unique(variables_, {}, &Variable::id);
    variables_.erase(duplicates.begin(), duplicates.end());
    trace_accesses(module, functions_, variables_);
}

const Variable* EntryFacts::variable(Id id) const {
    const auto found = std::ranges::lower_bound(variables_, id, {}, &Variable::id);
    return found != variables_.end() && found->id == id ? &*found : nullptr;
}

void EntryFacts::add_function(const Function& function) {
    if (!reaches(function)) {
        is_reached_[&function - module_.functions().data()] = true;
        functions_.push_back(&function);
    }
}

void EntryFacts::walk_calls(Id entry_function) {
    // True for each function and global variable that no visited instruction has referred to yet.
    std::vector<bool> is_unvisited(module_.bound());
    for (const Op opcode : {Op::OpFunction, Op::OpVariable, Op::OpUntypedVariableKHR}) {
        for (const Instruction one : module_.all(opcode)) {
            is_unvisited[one.result_id()] =
                one.is(Op::OpFunction) || one.storage_class() != spv::StorageClass::Function;
        }
    }
    const auto use = [&](Id id, uint32_t /*word_index*/) {
        if (id >= is_unvisited.size() || !is_unvisited[id]) {
            return;
        }
        is_unvisited[id] = false;
        if (const Function* function = module_.function(id)) {
            add_function(*function);
        } else {
            variables_.push_back({id, data_type(module_, id), module_.definition(id).storage_class(), true});
        }
    };
    use(entry_function, 0);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows while it is walked.
    for (size_t index = 0; index < functions_.size(); ++index) {
        for (const Instruction instruction : functions_[index]->instructions()) {
            // Debug information names variables without using them.
            if (!instruction.is(Op::OpExtInst) || !module_.is_non_semantic(instruction)) {
                for_each_used_id(instruction, use);
            }
        }
    }
}

}  // namespace shadervet::spirv
