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

// The validator walks a type as a tree, so a part counts as often as it occurs.
class TypeMeasure {
  public:
    explicit TypeMeasure(ModuleMetrics& extent) : extent_(extent) {}

    void add(Instruction global) {
        switch (global.opcode()) {
            case Op::OpConstant:
            case Op::OpSpecConstant: constants_[global.result_id()] = global.value(); break;
            case Op::OpTypeForwardPointer: forward_pointers_.insert(global.pointer_type()); break;
            case Op::OpTypeArray: add_type(global, std::array{global.element_type()}, length_of(global)); break;
            case Op::OpTypeRuntimeArray:
            case Op::OpTypeNodePayloadArrayAMDX:
            case Op::OpTypeStruct:
            case Op::OpTypeFunction: add_type(global, global.in_operands(), 1); break;
            case Op::OpTypePointer: add_pointer(global); break;
            case Op::OpVariable: add_variable(global, shape_of(pointees_[global.type_id()])); break;
            case Op::OpUntypedVariableKHR: add_variable(global, shape_of(global.data_type())); break;
            default: break;
        }
    }

    // A variable is walked once for each entry point that lists it.
    void add_interface(std::span<const Id> variables) {
        for (const Id variable : variables) {
            if (const auto found = interface_variables_.find(variable); found != interface_variables_.end()) {
                extent_.interface_size = saturating_add(extent_.interface_size, found->second.elements);
                raise(extent_.array_length, found->second.longest_array);
            }
        }
    }

  private:
    struct Shape {
        uint64_t nesting = 0;
        uint64_t size = 1;      // The types in its tree.
        uint64_t elements = 1;  // Its scalars, vectors and matrices, with arrays counted by their lengths.
        uint64_t longest_array = 0;
    };

    Shape shape_of(Id type) const {
        const auto found = shapes_.find(type);
        return found != shapes_.end() ? found->second : Shape();
    }

    uint64_t length_of(Instruction array) const {
        const auto found = constants_.find(array.length());
        return found != constants_.end() && found->second != 0 ? found->second : 1;
    }

    Shape& add_type(Instruction type, std::span<const Id> parts, uint64_t length) {
        Shape whole{.elements = 0, .longest_array = length};
        for (const Id part : parts) {
            const Shape inner = shape_of(part);
            raise(whole.nesting, inner.nesting + 1);
            raise(whole.longest_array, inner.longest_array);
            whole.size = saturating_add(whole.size, inner.size);
            whole.elements = saturating_add(whole.elements, inner.elements);
        }
        whole.elements = saturating_multiply(std::max<uint64_t>(whole.elements, 1), length);
        raise(extent_.type_nesting, whole.nesting);
        raise(extent_.type_size, whole.size);
        return shapes_[type.result_id()] = whole;
    }

    void add_pointer(Instruction pointer) {
        pointees_[pointer.result_id()] = pointer.type();
        if (!forward_pointers_.contains(pointer.result_id())) {
            Shape& shape = add_type(pointer, std::array{pointer.type()}, 1);
            shape = {shape.nesting, shape.size};
        }
    }

    void add_variable(Instruction variable, const Shape& shape) {
        const spv::StorageClass storage = variable.storage_class();
        if (storage == spv::StorageClass::Input || storage == spv::StorageClass::Output) {
            interface_variables_[variable.result_id()] = shape;
        }
    }

    ModuleMetrics& extent_;
    std::unordered_map<Id, uint32_t> constants_;
    std::unordered_map<Id, Shape> shapes_;
    std::unordered_map<Id, Id> pointees_;
    std::unordered_set<Id> forward_pointers_;
    std::unordered_map<Id, Shape> interface_variables_;
};

struct Caller {
    std::vector<Id> callees;
    size_t next_callee = 0;
    uint64_t depth = 0;
    bool is_entered = false;
};

using CallGraph = std::unordered_map<Id, Caller>;

// A call back into a function that is being walked counts with the depth found so far, so a cycle ends the walk.
uint64_t call_depth(CallGraph& graph) {
    uint64_t deepest = 0;
    std::vector<Caller*> stack;
    const auto enter = [&](Caller& function) {
        function.is_entered = true;
        stack.push_back(&function);
    };
    for (auto& [id, root] : graph) {
        for (enter(root); !stack.empty();) {
            Caller& top = *stack.back();
            if (top.next_callee == top.callees.size()) {
                raise(deepest, top.depth);
                stack.pop_back();
            } else if (const auto callee = graph.find(top.callees[top.next_callee]);
                       callee != graph.end() && !callee->second.is_entered) {
                enter(callee->second);
            } else {
                raise(top.depth, 1 + (callee != graph.end() ? callee->second.depth : 0));
                ++top.next_callee;
            }
        }
    }
    return deepest;
}

void measure_functions(Instructions code, ModuleMetrics& extent) {
    CallGraph graph;
    Id function = 0;
    uint64_t blocks = 0;
    // Compilers put a construct's merge block after its body, so those still to come are the open constructs.
    std::unordered_set<Id> awaited_merges;
    for (const Instruction instruction : code) {
        switch (instruction.opcode()) {
            case Op::OpFunction:
                function = instruction.result_id();
                blocks = 0;
                awaited_merges = std::unordered_set<Id>();
                break;
            case Op::OpLabel:
                raise(extent.function_blocks, ++blocks);
                awaited_merges.erase(instruction.result_id());
                break;
            case Op::OpSelectionMerge:
            case Op::OpLoopMerge:
                awaited_merges.insert(instruction.merge_block());
                raise(extent.control_flow_nesting, awaited_merges.size());
                break;
            case Op::OpFunctionCall: graph[function].callees.push_back(instruction.function()); break;
            default: break;
        }
    }
    extent.call_depth = call_depth(graph);
}

}  // namespace

ModuleMetrics ModuleMetrics::of(std::span<const uint32_t> words) {
    ModuleMetrics extent{.id_bound = words[kBoundWord]};
    TypeMeasure types(extent);
    std::vector<Instruction> entry_points;
    for (const Instruction instruction : Instructions(words.subspan(kHeaderWords))) {
        if (instruction.is(Op::OpFunction)) {
            measure_functions(Instructions(words.subspan(instruction.data() - words.data())), extent);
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
    return extent;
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
