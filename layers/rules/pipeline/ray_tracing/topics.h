// The topics of a ray tracing pipeline's rules.
#pragma once

#include <span>

#include "model/pipeline/pipeline.h"
#include "model/pipeline/ray_tracing.h"

namespace shadervet {

void check_shader_groups(const LocatedArray<VkRayTracingShaderGroupCreateInfoKHR>& groups,
                         const RayTracingShaders& shaders, const PipelineCreation& creation, Findings& findings);
void check_shader_groups(const LocatedArray<VkRayTracingShaderGroupCreateInfoNV>& groups,
                         const RayTracingShaders& shaders, const PipelineCreation& creation, Findings& findings);

// Checks pLibraryInfo and pLibraryInterface. Returns the pipeline as a library, with the imported shaders after `own`.
RayTracingLibrary link_ray_tracing_libraries(const Located<VkRayTracingPipelineCreateInfoKHR>& info,
                                             const PipelineCreation& creation, RayTracingShaders own,
                                             const Context& context, Findings& findings);

// Payloads and hit attributes against the sizes that the pipeline declares, or else against the device's limit.
void check_ray_data_sizes(std::span<const Stage> stages, const std::optional<RayTracingLibrary::Interface>& sizes,
                          const DeviceDescription& device, Findings& findings);

void check_replay_handles(const LocatedArray<VkRayTracingShaderGroupCreateInfoKHR>& groups,
                          const PipelineCreation& creation, const DeviceDescription& device, Findings& findings);

}  // namespace shadervet
