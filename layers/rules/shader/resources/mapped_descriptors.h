// What a shader may do with a descriptor, given the source of its VkDescriptorSetAndBindingMappingEXT.
#pragma once

#include <unordered_map>

#include "rules/common/shader_check.h"
#include "spirv/facts/resources.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {

struct MappedBuffer {
    VkDescriptorMappingSourceEXT source;
    bool is_direct;  // The source gives the buffer's bytes or address, and not a descriptor in a heap.
};

using MappedBuffers = std::unordered_map<spirv::Id, MappedBuffer>;  // By variable.

void check_mapped_pointers(ShaderCheck& check, const MappedBuffers& buffers);
// Reports a non-constant index into an array of descriptors whose source is direct.
void check_mapped_index(ShaderCheck& check, const spirv::Descriptor& descriptor,
                        const Located<VkDescriptorMappingSourceEXT>& source);

}  // namespace shadervet

#endif
