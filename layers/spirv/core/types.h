// Queries about types that do not depend on the value of any constant.
#pragma once

#include <functional>
#include <unordered_set>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// The type of a composite's element or member. Zero for any other type.
Id element_type(const Module& module, Id composite, uint32_t index = 0);

// Either kind of vector. OpTypeVectorIdEXT, the same opcode as OpTypeCooperativeVectorNV, takes its length from a
// constant, so ask Shader::vector_length() for the length of both.
inline bool is_vector(Instruction type) {
    return type.is(spv::Op::OpTypeVector) || type.is(spv::Op::OpTypeCooperativeVectorNV);
}
inline bool is_array(Instruction type) { return type.is(spv::Op::OpTypeArray) || type.is(spv::Op::OpTypeRuntimeArray); }
Instruction strip_arrays(const Module& module, Id type);
// Returns the innermost element type of a vector, matrix or array. Any other type is returned unchanged.
Instruction scalar_type(const Module& module, Id type);

// The capability for arithmetic on an IEEE float or integer type that is not 32 bits wide.
std::optional<spv::Capability> capability_of_scalar(Instruction type);

inline bool is_pointer(Instruction type) {
    return type.is(spv::Op::OpTypePointer) || type.is(spv::Op::OpTypeUntypedPointerKHR);
}
// Returns the storage class of a variable or other pointer value, or nothing if the value is not a pointer.
std::optional<spv::StorageClass> storage_class(const Module& module, Id pointer);
// What a variable holds, or a typed pointer points to. Zero for any other untyped pointer.
Id data_type(const Module& module, Id pointer);

// Searches the type and the types nested in it, depth first, for one that `matches`. Pointers are not followed.
Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches);
// The same for a series of searches. It skips the members of the structs in `searched`, and adds those that it enters.
Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches,
                         std::unordered_set<Id>& searched);

// The operands of any of the access chain instructions, typed or untyped.
struct AccessChain {
    Id base;
    Id base_type;  // The type that the indexes apply to.
    Id element;    // The Element operand of a pointer access chain; otherwise zero.
    std::span<const Id> indexes;
};

std::optional<AccessChain> as_access_chain(const Module& module, Instruction chain);

}  // namespace shadervet::spirv
