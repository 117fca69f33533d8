#include "rules/shader/limits/workgroup_size.h"
#include "rules/shader/standalone/standalone.h"
#include "rules/shader/topics.h"
#include "rules/stage_rules.h"

namespace shadervet {

void check_runtime_rules(const Stage& stage, const DeviceDescription& device, Findings& findings) {
    check_workgroup_size(stage, device, findings);
    check_subpass_input_overlap(stage, findings);
    ShaderCheck check(stage, device, findings);
    check_feature_use(check);
    check_synchronization(check);
    check_subgroup_operations(check);
    check_atomics(check);
    check_float_controls(check);
    check_narrow_storage(check);
    check_descriptor_variables(check);
    check_image_instructions(check);
    check_indexing(check);
    check_addresses(check);

    check_interface_decorations(check);
    check_captured_outputs(check);
    check_mesh_code(check);
    check_type_use(check);
}

}  // namespace shadervet
