// The descriptors of a pipeline layout against the device's limits.
#pragma once

#include "model/device/device.h"
#include "model/objects/layout.h"

namespace shadervet {

// `sets` is the path of pSetLayouts.
void check_descriptor_limits(const PipelineLayout& layout, const FieldPath& sets, const DeviceDescription& device,
                             Findings& findings);

// Checks maxPerStageResources, which applies only to the stages that the pipeline has.
void check_stage_resources(const PipelineLayout& layout, VkShaderStageFlags stages, MessageId rule,
                           const FieldPath& layout_path, const DeviceDescription& device, Findings& findings);

// The same limit with the color attachments, if the descriptors alone are within it.
void check_fragment_resources(const PipelineLayout& layout, uint64_t color_attachments, const FieldPath& layout_path,
                              const DeviceDescription& device, Findings& findings);

}  // namespace shadervet
