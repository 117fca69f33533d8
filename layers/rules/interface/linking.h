// Checks that the interfaces of consecutive stages match.
#pragma once

#include <span>

#include "model/pipeline/stage.h"

namespace shadervet {

struct LinkedStage {
    const LinkableStage* stage;
    FieldPath path;                 // Of the stage, or of the library that contains it.
    const void* library = nullptr;  // Stages of the same library were matched at its creation.
    bool is_shader_object = false;  // If so, a task shader that is not linked may precede a mesh shader.
};

// `stages` are the graphics stages of one pipeline or one set of linked shader objects, in any order. Include stages
// whose code is unknown, since they separate their neighbours. `severity` applies to definite mismatches.
void check_linked_interfaces(std::span<const LinkedStage> stages, Severity severity, const DeviceDescription& device,
                             Findings& findings);

}  // namespace shadervet
