// Where a module's specialization constants can change the validator's verdict.
#pragma once

#include <utility>
#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// A fact of the module: it holds under every specialization. Uses whose value the validator never reads are left out.
struct ConstantUses {
    explicit ConstantUses(const Module& module);

    // A number that an instruction spells out, and that has to fit an array of specialized length.
    struct Literal {
        Instruction user;
        Id array;
        uint32_t value;
    };

    // The types that are or hold an array of specialized length, each after those inside it.
    std::vector<Instruction> sized_types;
    std::vector<Instruction> arrays;  // Those whose own length is specialized.
    std::vector<Literal> constituent_counts;
    std::vector<Literal> literal_indexes;
    std::vector<Id> chain_indexes;
    std::vector<Id> clamp_modes;
    std::vector<std::pair<Id, Id>> equal_dimensions;  // Of cooperative matrices that one instruction combines.
    std::vector<Id> interface_variables;              // Inputs and outputs of a sized type. Sorted.
    Id workgroup_size = 0;                            // The built-in, specialized or not.
    std::vector<Instruction> local_sizes;             // LocalSizeId modes.
    // The first use that none of the above describes. Only the validator can judge a module that has one.
    Instruction unmodelled;
};

bool is_specialization_constant(Instruction instruction);

}  // namespace shadervet::spirv
