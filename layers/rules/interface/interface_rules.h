// The parts of check_stage_interface(), and the phrases that they share.
#pragma once

#include "model/pipeline/stage.h"
#include "rules/common/wording.h"
#include "spirv/facts/interface.h"

namespace shadervet {

void check_location_limits(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_clip_and_cull(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_transform_feedback(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_memory_sizes(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_mesh_and_task(const Stage& stage, const DeviceDescription& device, Findings& findings);

// The 32-bit Components of a built-in.
uint64_t component_total(const spirv::Shader& shader, const spirv::BuiltInItem& item);

// `"block.color" (vec3)`
inline std::string item_text(const spirv::Shader& shader, const spirv::InterfaceItem& item) {
    return variable_text(shader, item.variable, item.type, item.member);
}

inline const char* direction_name(spv::StorageClass storage) {
    return storage == spv::StorageClass::Input ? "input" : "output";
}

}  // namespace shadervet
