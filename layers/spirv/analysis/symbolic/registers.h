// The symbolic value of each SSA ID during execution, and the instructions that compute, load and store values.
#pragma once

#include "spirv/analysis/symbolic/memory.h"
#include "spirv/analysis/symbolic/slice.h"

namespace shadervet::spirv::analysis {

class Registers {
  public:
    Registers(const Shader& shader, const Slice& slice, Values& values);

    Object get(Id id, Condition executions);
    Value scalar(Id id, Condition executions);
    void set(Id id, Object object, Condition executions);

    // Assigns `object` to `into` in these executions, and leaves `into` as it is in the others.
    void merge(std::optional<Object>& into, Object object, Condition executions);

    void compute(Instruction instruction, Condition executions);
    void store(const Step& step, Condition executions);
    // Returns the scalar that the step stores: the given member if it stores a struct, or else the whole value.
    Value stored_scalar(const Step& step, uint32_t member, Condition executions);
    // Likewise for a variable's initializer.
    Value initial_scalar(Id variable, uint32_t member);
    // Makes the contents of the variable that the pointer points into unknown.
    void havoc(Id pointer, Condition executions, bool is_counter = false);

  private:
    Scalars constant(Id id);
    Object declare(Id variable);
    Scalars stored(const Step& step, Condition executions);
    Value part(const Scalars& scalars, Id type, uint32_t member);

    const Shader& shader_;
    const Module& module_;
    const Slice& slice_;
    Values& values_;
    FlatTypes flat_types_;
    Memory memory_;
    std::unordered_map<Id, std::optional<Object>> objects_;
};

}  // namespace shadervet::spirv::analysis
