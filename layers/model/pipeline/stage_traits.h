// What a stage's create info and its pipeline or shader object say about how the code is to run.
#pragma once

#include "model/code/stage_kinds.h"

namespace shadervet {

// What the stage is part of. It decides under which VUID a stage rule reports.
enum class Route : uint32_t { Compute, Graphics, RayTracing, RayTracingNV, ShaderObject };

// It is hashed as bytes, so it holds neither pointers nor padding.
struct StageTraits {
    VkPipelineCreateFlags2 pipeline_flags;
    VkShaderCreateFlagsEXT shader_flags;
    Route route;
    VkShaderStageFlagBits bit;
    VkBool32 has_specialization_info;
    VkBool32 allows_varying_subgroup_size;
    VkBool32 requires_full_subgroups;
    VkBool32 has_required_subgroup_size;
    uint32_t required_subgroup_size;  // It may be invalid.

    bool is(VkShaderStageFlags stages) const { return name() != nullptr && (bit & stages) != 0; }
    // "fragment". Null unless `bit` is a single stage.
    const char* name() const { return stage_name(bit); }

    bool uses_descriptor_heap() const {
#ifdef VK_EXT_descriptor_heap
        return (pipeline_flags & VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT) != 0 ||
               (shader_flags & VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT) != 0;
#else
        return false;
#endif
    }
};

}  // namespace shadervet
