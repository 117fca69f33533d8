// The places where the value of a specialization constant can make a module invalid.
#pragma once

#include <utility>
#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// For Module::fact(): it does not depend on the specialized values. Uses that the validator never reads are left out.
struct ConstantUses {
    explicit ConstantUses(const Module& module);

    // A constituent count or literal index that must agree with the specialized length of an array.
    struct Literal {
        Instruction user;
        Id array;
        uint32_t value;
    };

    // The arrays of specialized length and the types that contain one, with inner types before outer ones.
    std::vector<Instruction> sized_types;
    std::vector<Instruction> arrays;  // The array types whose own length is specialized.
    std::vector<Literal> constituent_counts;
    std::vector<Literal> literal_indexes;
    std::vector<Id> chain_indexes;                    // Specialized indexes of access chains.
    std::vector<Id> clamp_modes;                      // Specialized clamp modes of tensor layouts.
    std::vector<std::pair<Id, Id>> equal_dimensions;  // Cooperative matrix dimensions that must be equal.
    std::vector<Id> interface_variables;              // Inputs and outputs whose type is specialized. Sorted.
    Id workgroup_size = 0;                            // The WorkgroupSize built-in, specialized or not.
    std::vector<Instruction> local_sizes;             // The LocalSizeId execution modes.
    // The first use that fits none of the lists above. A module that has one must be validated after specialization.
    Instruction unmodelled;
};

bool is_specialization_constant(Instruction instruction);

}  // namespace shadervet::spirv
