// What the files about declarations offer to each other and to the passes.
#pragma once

#include "spirv/validate/quick/rule.h"
#include "spirv/validate/quick/state.h"

namespace shadervet::spirv::quick {

// The first pass calls these, since every other instruction depends on them.
bool declare_capability(State& state, spv::Capability capability);
bool declare_extension(State& state, std::string_view name);

// Fills in the layouts of a struct whose members are known.
void lay_out_struct(const State& state, Type& structure);
// Whether the type has an explicit layout that is right for the storage class.
bool has_valid_layout(const State& state, const Type& type, uint32_t storage);

// Whether a Component decoration, if there is one, fits the type.
bool fits_component(const Decorations& decorations, const Type& type);
// Whether NonWritable and NonReadable, if they are there, fit a variable or parameter of this pointer type.
bool fits_access_decorations(const State& state, const Decorations& decorations, const Type& pointer);

bool is_built_in_member(const Decorations& member, const Type& type);
bool is_built_in_variable(const State& state, const Decorations& variable, const Type& pointer);

// An input or output in the interface of an entry point.
struct StageVariable {
    const EntryFunction& entry;
    const Decorations& decorations;
    uint32_t storage;
    const Type& type;
    bool is_arrayed;  // The stage gives it an element for each vertex or primitive.
};

// `seen` has a bit for each built-in of the same storage class that the entry point lists.
bool check_listed_built_in(const State& state, const StageVariable& variable, std::bitset<128>& seen);
// Whether the ID, which may be defined further on, is a 32-bit integer that can be the size of a workgroup.
bool is_workgroup_dimension(const State& state, Id size);
bool has_mode(const EntryFunction& entry, spv::ExecutionMode mode);
// `elements` is the running total of ModuleMetrics::interface_size.
bool check_interface(State& state, Instruction entry_point, uint64_t& elements);
std::span<const Id> interface_of(Instruction entry_point);

// These follow the second pass.
bool check_type_set(State& state);
bool check_entry_points(State& state);
bool check_call_graph(State& state);

}  // namespace shadervet::spirv::quick
