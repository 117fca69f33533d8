// For rules about one stage by itself.
#pragma once

#include "support/pipelines.h"

namespace shadervet::test {

// The bindings of set 0 in the layout that check_stage() uses. Each is an array of 4. It has 128 bytes of push
// constants too.
//   0 storage buffer   1 uniform buffer         2 combined image sampler   3 storage image
//   4 sampled image    5 sampler                6 uniform texel buffer     7 storage texel buffer
//   8 acceleration structure (if enabled)       9 input attachment (for a fragment shader)
VkPipelineLayout roomy_layout(TestDevice& device, VkShaderStageFlagBits stage);

struct StageOptions {
    std::map<uint32_t, uint32_t> constants;
    VkFlags flags = 0;  // Of the stage, or of the shader object.
    const void* chain = nullptr;
    const char* entry_point = "main";
    VkPipelineLayout layout = VK_NULL_HANDLE;  // Null for roomy_layout().
};

// Makes a module and the least pipeline that holds it, and returns the messages of both. A graphics stage goes into
// a pipeline library, so that its inputs need no vertex attributes and a fragment shader needs no earlier stage.
Messages check_stage(TestDevice& device, VkShaderStageFlagBits stage, const Code& code,
                     const StageOptions& options = {});
Messages check_stage(const DeviceSetup& setup, VkShaderStageFlagBits stage, const Code& code,
                     const StageOptions& options = {});

// The same stage as one unlinked shader object, with the bindings and push constants of roomy_layout().
Messages check_shader_object(TestDevice& device, VkShaderStageFlagBits stage, const Code& code,
                             const StageOptions& options = {});

}  // namespace shadervet::test
