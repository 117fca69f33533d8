#include "rules/shader/extensions/inspection.h"
#include "rules/stage_rules.h"

namespace shadervet {

void check_extension_instructions(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    Inspection code(stage, device, findings);
    check_rays(code);
    check_cooperative_matrices(code);
    check_cooperative_vectors(code);
    check_cooperative_memory(code);
    check_tensors(code);
    check_image_processing(code);
    check_tile_shading(code);
    check_wait_queues(code);
    check_shader_enqueue(code);
}

}  // namespace shadervet
