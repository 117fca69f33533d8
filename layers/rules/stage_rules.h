// The families of rules that check_stage() and check_pipeline_stages() run.
#pragma once

#include <span>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// For every stage, with or without code.
void check_stage_info(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_descriptor_mappings(const Stage& stage, const DeviceDescription& device, Findings& findings);

// For a stage that has a shader. Returns false if the specialized code is too broken for the other rules.
bool check_specialized_code(const Stage& stage, const DeviceDescription& device, Findings& findings);

// For a stage that has passed that.
void check_stage_modes(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_stage_interface(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_runtime_rules(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_extension_instructions(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_paths(const Stage& stage, const DeviceDescription& device, Findings& findings);

// For the stages of one pipeline.
void check_against_pipeline_layout(std::span<const Stage> stages, const PipelineCreation& creation,
                                   const Context& context, Findings& findings);

}  // namespace shadervet
