// Whether consecutive stages fit together.
#pragma once

#include <span>

#include "model/pipeline/stage.h"

namespace shadervet {

struct LinkedStage {
    const LinkableStage* stage;
    FieldPath path;                 // Of the stage, or of the library that brings it.
    const void* library = nullptr;  // Stages of one library were matched when it was made.
    bool is_shader_object = false;  // Then a task shader from outside the link may come before a mesh shader.
};

// `stages` are the graphics stages of one pipeline or one link, in any order. Those with no shader take part too, since
// they stand between their neighbours. `severity` is that of a demonstrated mismatch.
void check_linked_interfaces(std::span<const LinkedStage> stages, Severity severity, const DeviceDescription& device,
                             Findings& findings);

}  // namespace shadervet
