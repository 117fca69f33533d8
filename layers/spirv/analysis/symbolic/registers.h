// What each ID stands for, as the shader runs.
#pragma once

#include "spirv/analysis/symbolic/memory.h"
#include "spirv/analysis/symbolic/slice.h"

namespace shadervet::spirv::flow {

class Registers {
  public:
    Registers(const Shader& shader, const Slice& slice, Values& values);

    Object get(Id id, Condition executions);
    Value scalar(Id id, Condition executions);
    void set(Id id, Object object, Condition executions);

    // `into` takes the object in these executions, and keeps what it has in the others.
    void merge(std::optional<Object>& into, Object object, Condition executions);

    void compute(Instruction instruction, Condition executions);
    void store(const Step& step, Condition executions);
    // What the step puts into that member, or into all, of what it points to. That is a scalar.
    Value stored_scalar(const Step& step, uint32_t member, Condition executions);
    // The same for a variable's initializer.
    Value initial_scalar(Id variable, uint32_t member);
    // The variable that the pointer leads into holds something unknown from here on.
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

}  // namespace shadervet::spirv::flow
