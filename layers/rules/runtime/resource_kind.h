#pragma once

#include "spirv/entry_facts.h"

namespace shadervet {

// The kinds of descriptor that the rules on stores and indexing tell apart.
enum class ResourceKind : uint8_t {
    UniformBuffer,
    SampledImage,  // Or a sampler.
    StorageBuffer,
    StorageImage,
    InputAttachment,
    UniformTexelBuffer,
    StorageTexelBuffer,
    Tensor,
    Other,
};

ResourceKind resource_kind(const spirv::Module& module, const spirv::Variable& variable);

}  // namespace shadervet
