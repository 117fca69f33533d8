#pragma once

#include <vector>

#include "findings/findings.h"

namespace shadervet {

// What tells one create info from the others, for a message that comes after the driver has seen it.
struct CreationLabel {
    FieldPath path;
    VkPipelineCreateFlags2 flags = 0;
    std::vector<ShaderLabel> shaders;
    std::vector<ObjectRef> libraries;
    bool has_failed = true;
};

using CreationLabels = std::vector<CreationLabel>;

}  // namespace shadervet
