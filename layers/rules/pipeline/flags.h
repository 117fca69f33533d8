#pragma once

#include <string>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Flags that the oldest supported headers lack. With such headers the constants are zero, so their rules never apply.
#ifdef VK_EXT_descriptor_heap
inline constexpr VkPipelineCreateFlags2 kDescriptorHeapFlag = VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT;
#else
inline constexpr VkPipelineCreateFlags2 kDescriptorHeapFlag = 0;
#endif

#ifdef VK_EXT_shader_64bit_indexing
inline constexpr VkPipelineCreateFlags2 k64BitIndexingFlag = VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT;
#else
inline constexpr VkPipelineCreateFlags2 k64BitIndexingFlag = 0;
#endif

#ifdef VK_KHR_opacity_micromap
inline constexpr VkPipelineCreateFlags2 kNoMixedSpecialIndexFlag =
    VK_PIPELINE_CREATE_2_OPACITY_MICROMAP_DISALLOW_MIXED_SPECIAL_INDEX_BIT_KHR;
#else
inline constexpr VkPipelineCreateFlags2 kNoMixedSpecialIndexFlag = 0;
#endif

// The headers declare it only with the provisional extensions.
inline constexpr VkPipelineCreateFlags2 kExecutionGraphFlag = 1ULL << 32;

// Returns the names of the bits, in their VK_PIPELINE_CREATE_2_ form if the application chained the flags2 struct.
std::string flag_names(const PipelineCreation& creation, VkPipelineCreateFlags2 bits);

}  // namespace shadervet
