// Questions about built-ins that several analyses share.
#pragma once

#include "spirv/core/module.h"

namespace shadervet::spirv {

// The constant that is decorated WorkgroupSize, or zero. The module is searched only once.
Id workgroup_size_built_in(const Module& module);

// Whether the built-in is a member of gl_PerVertex. These pass between stages like user-defined outputs.
inline bool is_per_vertex(spv::BuiltIn built_in) {
    return built_in == spv::BuiltIn::Position || built_in == spv::BuiltIn::PointSize ||
           built_in == spv::BuiltIn::ClipDistance || built_in == spv::BuiltIn::CullDistance;
}

// Whether the variable is decorated SamplerHeapEXT or ResourceHeapEXT.
bool is_heap(const Module& module, Id variable);

inline bool is_primitive_indices(spv::BuiltIn built_in) {
    return built_in == spv::BuiltIn::PrimitivePointIndicesEXT || built_in == spv::BuiltIn::PrimitiveLineIndicesEXT ||
           built_in == spv::BuiltIn::PrimitiveTriangleIndicesEXT;
}

}  // namespace shadervet::spirv
