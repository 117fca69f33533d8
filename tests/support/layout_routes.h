// One stage with a layout or with mappings, on each of the five routes.
#pragma once

#include "rules/common/route_vuids.h"
#include "support/pipelines.h"

namespace shadervet::test {

inline constexpr std::array<Route, 5> kRoutes = {Route::Compute, Route::Graphics, Route::RayTracing,
                                                 Route::RayTracingNV, Route::ShaderObject};

// Vertex, ray generation or compute.
VkShaderStageFlagBits stage_on(Route route);
// A shader of that stage, whose main() evaluates the float expression.
Code shader_on(Route route, const std::string& declarations, const std::string& expression = "0.0");

struct Creation {
    std::vector<VkDescriptorSetLayout> sets;
    std::vector<VkPushConstantRange> ranges;
    std::map<uint32_t, uint32_t> constants;
    const void* chain = nullptr;  // Of the stage.
    bool uses_heap = false;       // Then there is no layout.
    bool has_64_bit_indexing = false;
};

Messages check_on(Route route, TestDevice& device, const Code& code, const Creation& creation);

// Its binding 0 is mutable, for all stages.
VkDescriptorSetLayout mutable_set(TestDevice& device, const std::vector<VkDescriptorType>& types, uint32_t count = 1);
Messages check_layout(TestDevice& device, const std::vector<VkDescriptorSetLayout>& sets,
                      const std::vector<VkPushConstantRange>& ranges = {}, VkPipelineLayoutCreateFlags flags = 0);

}  // namespace shadervet::test
