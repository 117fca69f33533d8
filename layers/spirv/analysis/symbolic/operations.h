// Symbolic evaluation of the instructions that touch neither memory nor control flow.
//
// Vector and matrix operations are expanded into scalar terms. A pure instruction that is not modelled becomes an
// uninterpreted function of its operands, and any other gives unknown values.
#pragma once

#include "spirv/analysis/symbolic/flat_types.h"
#include "spirv/analysis/symbolic/values.h"

namespace shadervet::spirv::analysis {

// `operands` has the scalars of each ID that the instruction uses, not counting an extended instruction's set. The
// result always has as many scalars as its type.
Scalars result_of(const Module& module, const FlatTypes& flat_types, Values& values, Instruction instruction,
                  std::span<const Scalars> operands);

}  // namespace shadervet::spirv::analysis
