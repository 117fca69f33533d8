// Finds the accesses to an element of a descriptor array whose index is computed at run time.
//
// One forward pass follows each indexed pointer through access chains, loads, copies and OpSampledImage to the
// instructions that reach memory or texels with it. It does not follow calls, variables, OpPhi or OpSelect.
#pragma once

#include <vector>

#include "spirv/facts/resources.h"

namespace shadervet::spirv {

struct IndexedDescriptor {
    const Variable* array;
    ResourceKind kind;
    Id index;
    bool is_marked = false;  // Some step from the index to the access is decorated NonUniform.
};

struct IndexedAccess {
    IndexedDescriptor descriptor;
    Instruction instruction;
};

// Get it with Shader::fact<IndexedDescriptors>().
struct IndexedDescriptors {
    explicit IndexedDescriptors(const Shader& shader);

    std::vector<IndexedAccess> accesses;
};

}  // namespace shadervet::spirv
