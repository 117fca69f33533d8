// Questions about types that need no constant's value.
#pragma once

#include <functional>
#include <unordered_set>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// The type of a composite's element or member. Zero for any other type.
Id element_type(const Module& module, Id composite, uint32_t index = 0);

inline bool is_array(Instruction type) { return type.is(spv::Op::OpTypeArray) || type.is(spv::Op::OpTypeRuntimeArray); }
Instruction strip_arrays(const Module& module, Id type);
// The scalar of which a vector, matrix or array consists. Any other type is given back.
Instruction scalar_type(const Module& module, Id type);

inline bool is_pointer(Instruction type) {
    return type.is(spv::Op::OpTypePointer) || type.is(spv::Op::OpTypeUntypedPointerKHR);
}
// Of a variable or any other pointer value.
std::optional<spv::StorageClass> storage_class(const Module& module, Id pointer);
// What a variable holds, or a typed pointer points to. Zero for any other untyped pointer.
Id data_type(const Module& module, Id pointer);

// The first of the type and those inside it that `matches`. It does not go through pointers.
Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches);
// The same for a series of searches. It skips the members of the structs in `searched`, and adds those that it enters.
Instruction find_in_type(const Module& module, Id type, const std::function<bool(Instruction)>& matches,
                         std::unordered_set<Id>& searched);

// The operands of any of the access chain instructions, typed or untyped.
struct AccessChain {
    Id base;
    Id base_type;  // What the indexes walk.
    Id element;    // Of a pointer access chain; otherwise zero.
    std::span<const Id> indexes;
};

std::optional<AccessChain> as_access_chain(const Module& module, Instruction chain);

}  // namespace shadervet::spirv
