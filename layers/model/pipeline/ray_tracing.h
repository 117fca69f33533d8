#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/objects/layout.h"
#include "model/pipeline/stage.h"
#include "spirv/facts/ray_data.h"

namespace shadervet {

// What a shader group needs to know of a shader. It holds no code, so a library keeps none alive.
struct RayTracingShader {
    VkShaderStageFlagBits bit{};  // Zero if the stage is not a ray tracing stage, which has been reported.
    // The size is zero if the shader uses no hit attributes. Unset if they are unknown.
    std::optional<spirv::ScalarLayout> hit_attributes;

    static RayTracingShader of(const Stage& stage);
};

// The shaders that groups index: those of pStages, then those of each library.
struct RayTracingShaders {
    std::vector<RayTracingShader> list;
    bool is_complete = true;  // False if unknown shaders may follow those in `list`.

    void append(const RayTracingShaders& more);
};

struct RayTracingLibrary {
    struct Interface {
        uint32_t payload_size;
        uint32_t attribute_size;
    };

    RayTracingShaders shaders;
    uint32_t recursion_depth;
    std::optional<Interface> sizes;
    std::shared_ptr<const PipelineLayout> layout;  // Null if there is none, or it is undescribed.
};

}  // namespace shadervet
