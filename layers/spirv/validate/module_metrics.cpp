// Measures a module before the validator sees it. One pass over the globals computes type sizes bottom-up, and one over
// the functions counts blocks and builds the call graph, whose depth comes from an iterative depth-first search. The
// code may be invalid: an unknown type counts as a scalar, and an array length that is unknown or is not a positive
// integer as 1, since the validator stops at such an array.
#include "spirv/validate/module_metrics.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/saturating.h"
#include "spirv/core/binary.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

void raise(uint64_t& most, uint64_t value) { most = std::max(most, value); }

// The validator walks a type as a tree, so a nested type is counted once for each place where it occurs.
class TypeMeasurer {
  public:
    explicit TypeMeasurer(ModuleMetrics& metrics) : metrics_(metrics) {}

    void add(Instruction global) {
        switch (global.opcode()) {
            case Op::OpConstant:
            case Op::OpSpecConstant: add_constant(global); break;
            case Op::OpTypeInt: integer_types_[global.result_id()] = global; break;
            case Op::OpTypeForwardPointer: forward_pointers_.insert(global.pointer_type()); break;
            case Op::OpTypeArray: add_type(global, std::array{global.element_type()}, length_of(global)); break;
            case Op::OpTypeRuntimeArray:
            case Op::OpTypeNodePayloadArrayAMDX:
            case Op::OpTypeStruct:
            case Op::OpTypeFunction: add_type(global, global.in_operands(), 1); break;
            case Op::OpTypePointer: add_pointer(global); break;
            case Op::OpVariable: add_variable(global, metrics_of(pointees_[global.type_id()])); break;
            case Op::OpUntypedVariableKHR: add_variable(global, metrics_of(global.data_type())); break;
            default: break;
        }
    }

    // The validator walks a variable once for each entry point that lists it.
    void add_interface(std::span<const Id> variables) {
        for (const Id variable : variables) {
            if (const auto found = interface_variables_.find(variable); found != interface_variables_.end()) {
                metrics_.interface_size = saturating_add(metrics_.interface_size, found->second.elements);
                raise(metrics_.array_length, found->second.longest_array);
            }
        }
    }

  private:
    struct TypeMetrics {
        uint64_t nesting = 0;
        uint64_t size = 1;      // The number of nodes in the type's tree.
        uint64_t elements = 1;  // Its scalars, vectors and matrices, with arrays counted by their lengths.
        uint64_t longest_array = 0;
    };

    TypeMetrics metrics_of(Id type) const {
        const auto found = types_.find(type);
        return found != types_.end() ? found->second : TypeMetrics();
    }

    void add_constant(Instruction constant) {
        const auto type = integer_types_.find(constant.type_id());
        if (type == integer_types_.end()) {
            return;
        }
        const uint32_t sign_bit = (type->second.width() - 1) % 64;
        if (type->second.signedness() == 0 || (constant.literal_bits() >> sign_bit & 1) == 0) {
            constants_[constant.result_id()] = constant.value();
        }
    }

    uint64_t length_of(Instruction array) const {
        const auto found = constants_.find(array.length());
        return found != constants_.end() && found->second != 0 ? found->second : 1;
    }

    TypeMetrics& add_type(Instruction type, std::span<const Id> parts, uint64_t length) {
        TypeMetrics whole{.elements = 0, .longest_array = length};
        for (const Id part : parts) {
            const TypeMetrics inner = metrics_of(part);
            raise(whole.nesting, inner.nesting + 1);
            raise(whole.longest_array, inner.longest_array);
            whole.size = saturating_add(whole.size, inner.size);
            whole.elements = saturating_add(whole.elements, inner.elements);
        }
        whole.elements = saturating_multiply(std::max<uint64_t>(whole.elements, 1), length);
        raise(metrics_.type_nesting, whole.nesting);
        raise(metrics_.type_size, whole.size);
        return types_[type.result_id()] = whole;
    }

    void add_pointer(Instruction pointer) {
        pointees_[pointer.result_id()] = pointer.type();
        if (!forward_pointers_.contains(pointer.result_id())) {
            TypeMetrics& measured = add_type(pointer, std::array{pointer.type()}, 1);
            measured = {measured.nesting, measured.size};
        }
    }

    void add_variable(Instruction variable, const TypeMetrics& measured) {
        const spv::StorageClass storage = variable.storage_class();
        if (storage == spv::StorageClass::Input || storage == spv::StorageClass::Output) {
            interface_variables_[variable.result_id()] = measured;
        }
    }

    ModuleMetrics& metrics_;
    std::unordered_map<Id, Instruction> integer_types_;
    std::unordered_map<Id, uint32_t> constants_;
    std::unordered_map<Id, TypeMetrics> types_;
    std::unordered_map<Id, Id> pointees_;
    std::unordered_set<Id> forward_pointers_;
    std::unordered_map<Id, TypeMetrics> interface_variables_;
};

struct CallGraphNode {
    std::vector<Id> callees;
    size_t next_callee = 0;
    uint64_t depth = 0;
    bool is_visited = false;
    bool is_finished = false;
};

using CallGraph = std::unordered_map<Id, CallGraphNode>;

// A recursive call counts with the depth found so far for its callee, so the search ends even if the graph has cycles.
void measure_calls(CallGraph& graph, ModuleMetrics& metrics) {
    std::vector<CallGraphNode*> stack;
    const auto enter = [&](CallGraphNode& function) {
        function.is_visited = true;
        stack.push_back(&function);
    };
    for (auto& [id, root] : graph) {
        for (enter(root); !stack.empty();) {
            CallGraphNode& top = *stack.back();
            if (top.next_callee == top.callees.size()) {
                raise(metrics.call_depth, top.depth);
                top.is_finished = true;
                stack.pop_back();
            } else if (const auto callee = graph.find(top.callees[top.next_callee]); callee == graph.end()) {
                raise(top.depth, 1);
                ++top.next_callee;
            } else if (!callee->second.is_visited) {
                enter(callee->second);
            } else {
                metrics.has_recursion |= !callee->second.is_finished;
                raise(top.depth, 1 + callee->second.depth);
                ++top.next_callee;
            }
        }
    }
}

void measure_functions(Instructions code, ModuleMetrics& metrics) {
    CallGraph graph;
    Id function = 0;
    uint64_t blocks = 0;
    // The merge blocks that are declared but not yet seen. Compilers put a merge block after its construct's body.
    std::unordered_set<Id> open_constructs;
    for (const Instruction instruction : code) {
        switch (instruction.opcode()) {
            case Op::OpFunction:
                function = instruction.result_id();
                blocks = 0;
                open_constructs = std::unordered_set<Id>();
                break;
            case Op::OpLabel:
                raise(metrics.function_blocks, ++blocks);
                open_constructs.erase(instruction.result_id());
                break;
            case Op::OpSelectionMerge:
            case Op::OpLoopMerge:
                open_constructs.insert(instruction.merge_block());
                raise(metrics.control_flow_nesting, open_constructs.size());
                break;
            case Op::OpFunctionCall: graph[function].callees.push_back(instruction.function()); break;
            default: break;
        }
    }
    measure_calls(graph, metrics);
}

}  // namespace

ModuleMetrics ModuleMetrics::of(std::span<const uint32_t> words) {
    ModuleMetrics metrics{.id_bound = words[kBoundWord]};
    TypeMeasurer types(metrics);
    std::vector<Instruction> entry_points;
    for (const Instruction instruction : Instructions(words.subspan(kHeaderWords))) {
        if (instruction.is(Op::OpFunction)) {
            measure_functions(Instructions(words.subspan(instruction.data() - words.data())), metrics);
            break;
        }
        if (instruction.is(Op::OpEntryPoint)) {
            entry_points.push_back(instruction);
        }
        types.add(instruction);
    }
    for (const Instruction entry_point : entry_points) {
        types.add_interface(entry_point.words_after_string(spv::Operand::Name));
    }
    return metrics;
}

std::optional<ExceededLimit> ModuleMetrics::exceeded_limit(const Limits& limits) const {
    struct Row {
        uint64_t value;
        uint32_t limit;
        const char* setting;
        const char* text;
    };
    for (const Row& row : {
             Row{id_bound, limits.max_id_bound, "max_id_bound", "has an ID bound of {}"},
             Row{type_nesting, limits.max_type_nesting, "max_type_nesting", "nests types {} deep"},
             Row{type_size, limits.max_type_size, "max_type_size", "has a type that is made of {} others"},
             Row{call_depth, limits.max_call_depth, "max_call_depth", "nests calls {} deep"},
             Row{control_flow_nesting, limits.max_control_flow_nesting, "max_control_flow_nesting",
                 "nests branches and loops {} deep"},
             Row{function_blocks, limits.max_function_blocks, "max_function_blocks", "has a function of {} blocks"},
             Row{array_length, limits.max_array_length, "max_array_length",
                 "has an input or output array of {} elements"},
             Row{interface_size, limits.max_interface_size, "max_interface_size",
                 "has inputs and outputs of {} elements in all"},
         }) {
        if (row.value > row.limit) {
            return ExceededLimit{row.setting, row.limit, fmt::format(fmt::runtime(row.text), row.value)};
        }
    }
    return std::nullopt;
}

}  // namespace shadervet::spirv
