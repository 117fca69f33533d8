// The symbolic store: variables, and pointers into them.
//
// Function, Private and unshared Output variables have a cell for each scalar. All executions share the cells, and a
// store takes effect only under its path condition. Memory that the shader only reads is modelled as inputs, identified
// by hashed addresses. Loads from any other memory give unknown values.
#pragma once

#include "spirv/analysis/symbolic/flat_types.h"
#include "spirv/analysis/symbolic/values.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::analysis {

// The symbolic value of an ID. A pointer has one scalar: an offset into its variable's cells, or an input's address.
struct Object {
    Scalars scalars;
    Id variable = 0;         // For a pointer: the variable that it points into, if that is known.
    Value vertex = nullptr;  // For a pointer into a per-vertex input: the vertex index.
};

class Memory {
  public:
    Memory(const Shader& shader, const FlatTypes& flat_types, Values& values);

    // Creates the variable and returns a pointer to it. `initial` is empty if it has no initializer.
    Object declare(Id variable, Scalars initial);
    Object access(Object base, const AccessChain& chain, std::span<const Value> indexes);
    // `place` is the symbolic value of the ID `pointer`.
    Scalars load(Id pointer, const Object& place, Condition executions);
    void store(const Object& place, const Scalars& stored, Condition executions);
    // Makes the variable's contents unknown in these executions. A counter keeps its lower bound.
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

}  // namespace shadervet::spirv::analysis
