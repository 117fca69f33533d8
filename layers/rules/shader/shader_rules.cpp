// The list of the RuntimeSpirv and StandaloneSpirv rules that need only one shader.
#include "rules/shader/built_ins/built_ins.h"
#include "rules/shader/limits/limits.h"
#include "rules/shader/module/module_rules.h"
#include "rules/shader/standalone/standalone.h"
#include "rules/shader/topics.h"

namespace shadervet {
namespace {

void check_limits(ShaderCheck& check) {
    if (check.stage.is(VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages)) {
        check_built_in_capabilities(check);
        check_location_limits(check);
        check_clip_and_cull(check);
        check_transform_feedback(check);
    }
    if (check.stage.is(kMeshPipelineStages)) {
        check_mesh_and_task(check);
    }
    if (check.stage.is(kWorkgroupStages)) {
        check_memory_sizes(check);
    }
    check_workgroup_size(check);
}

}  // namespace

void check_shader_rules(ShaderCheck& check) {
    check_limits(check);
    check_subpass_input_overlap(check);
    check_specialized_values(check);
    check_synchronization(check);
    check_subgroup_operations(check);
    check_float_controls(check);
    check_descriptor_variables(check);
    check_interpolation_offsets(check);
    check_indexing(check);
    check_addresses(check);

    check_built_ins(check);
    check_interface_decorations(check);
    check_transform_feedback_outputs(check);
    check_mesh_code(check);
    check_type_use(check);
    check_required_decorations(check);
    check_forbidden_accesses(check);

    check_extension_instructions(check);
    check_paths(check);
}

}  // namespace shadervet
