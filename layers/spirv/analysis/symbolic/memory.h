// Variables and pointers. One memory serves all executions: a store changes it only for those that make the store.
#pragma once

#include "spirv/analysis/symbolic/flat_types.h"
#include "spirv/analysis/symbolic/values.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::flow {

// What an ID stands for. A pointer has one scalar: an offset into its variable's cells, or an input's address.
struct Object {
    Scalars scalars;
    Id variable = 0;         // Of a pointer, if it is known.
    Value vertex = nullptr;  // Of a pointer into a per-vertex input.
};

class Memory {
  public:
    Memory(const Shader& shader, const FlatTypes& flat_types, Values& values);

    // Starts the variable's life, and gives the pointer to it. `initial` is empty if it has no initializer.
    Object declare(Id variable, Scalars initial);
    Object access(Object base, const AccessChain& chain, std::span<const Value> indexes);
    // `pointer` is the ID that `place` stands for.
    Scalars load(Id pointer, const Object& place, Condition executions);
    void store(const Object& place, const Scalars& stored, Condition executions);
    // The variable holds something unknown from here on.
    void havoc(Id variable, Condition executions, bool is_counter = false);

  private:
    bool is_per_vertex(Id variable) const;
    bool is_read_only_input(Id variable) const;
    bool writes_through_addresses();
    Value offset_of_part(Id type, Value index);
    Scalars load_cells(Scalars& cells, Value offset, Id type, Condition executions);
    Scalars load_input(const Object& place, Id type);

    const Shader& shader_;
    const Module& module_;
    const FlatTypes& flat_types_;
    Values& values_;
    std::unordered_map<Id, Scalars> cells_;
    std::unordered_map<Id, bool> is_input_;
    std::optional<bool> writes_through_addresses_;
};

}  // namespace shadervet::spirv::flow
