// Ray payload and hit attribute sizes against their declared maximums. The specification defines how the sizes are
// calculated but has no VUID for exceeding them, so these are warnings.
#include "findings/own_ids.h"
#include "rules/common/limits.h"
#include "rules/common/wording.h"
#include "rules/pipeline/ray_tracing/topics.h"

namespace shadervet {
namespace {

struct Bound {
    uint32_t bytes;
    const char* name;
};

std::optional<Bound> bound_of(const spirv::RayVariable& data, const std::optional<RayTracingLibrary::Interface>& sizes,
                              const DeviceDescription& device) {
    if (sizes) {
        return data.is_payload() ? Bound{sizes->payload_size, "pLibraryInterface->maxPipelineRayPayloadSize"}
                                 : Bound{sizes->attribute_size, "pLibraryInterface->maxPipelineRayHitAttributeSize"};
    }
    const uint32_t limit = device.properties.ray_tracing_pipeline_khr.maxRayHitAttributeSize;
    return data.is_payload() || limit == 0 ? std::nullopt : std::optional(Bound{limit, "maxRayHitAttributeSize"});
}

}  // namespace

void check_ray_data_sizes(std::span<const Stage> stages, const std::optional<RayTracingLibrary::Interface>& sizes,
                          const DeviceDescription& device, Findings& findings) {
    for (const Stage& stage : stages) {
        if (!stage.shader || !stage.is(kRayTracingStages)) {
            continue;
        }
        const size_t mark = findings.size();
        for (const spirv::RayVariable& data : spirv::ray_variables(*stage.shader)) {
            if (has_reported_enough(mark, findings)) {
                break;
            }
            const std::optional<Bound> bound = bound_of(data, sizes, device);
            if (bound && data.shape && data.shape->size > bound->bytes) {
                findings
                    .warning(own_id::kRayDataSize, stage.path, "uses the {} {} of {} bytes, but {} is {}.",
                             data.is_payload() ? "payload" : "hit attributes",
                             variable_text(*stage.shader, data.variable->id, data.variable->type), data.shape->size,
                             bound->name, bound->bytes)
                    .note(variable_note(*stage.shader, data.variable->id))
                    .shader = stage.label;
            }
        }
    }
}

}  // namespace shadervet
