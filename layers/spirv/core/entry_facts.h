// The properties of one entry point that do not depend on specialization.
#pragma once

#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// How instructions use a variable's memory, or the texels of its image.
struct Access {
    bool reads = false;
    bool writes = false;
    bool queries_array_length = false;
    // One bit for each member of the outermost struct that may be written. Bit 63 covers members 63 and up.
    uint64_t written_members = 0;

    bool writes_member(uint32_t member) const { return (written_members >> std::min(member, 63U) & 1) != 0; }
    bool operator==(const Access&) const = default;
};

// A global variable that the entry point lists in its interface or uses.
struct Variable {
    Id id;
    Id type;  // The pointee type. Zero for an untyped variable with no data type.
    spv::StorageClass storage;
    bool is_statically_used = false;
    Access access;
};

class EntryFacts {
  public:
    EntryFacts(const Module& module, const EntryPoint& entry_point);

    // The functions in the entry point's static call tree, starting with its own.
    std::span<const Function* const> functions() const { return functions_; }
    bool reaches(const Function& function) const { return is_reached_[&function - module_.functions().data()]; }
    // Sorted by ID.
    std::span<const Variable> variables() const { return variables_; }
    const Variable* variable(Id id) const;
    // The entry point's OpExecutionMode and OpExecutionModeId instructions.
    std::span<const Instruction> modes() const { return modes_; }

  private:
    void walk_calls(Id entry_function);
    void add_function(const Function& function);

    const Module& module_;
    std::vector<const Function*> functions_;
    std::vector<bool> is_reached_;
    std::vector<Variable> variables_;
    std::vector<Instruction> modes_;
};

}  // namespace shadervet::spirv
