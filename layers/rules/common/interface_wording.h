// Phrases about the inputs and outputs of a shader.
#pragma once

#include "rules/common/wording.h"
#include "spirv/facts/interface.h"

namespace shadervet {

// `"block.color" (vec3)`
inline std::string item_text(const spirv::Shader& shader, const spirv::InterfaceItem& item) {
    return variable_text(shader, item.variable, item.type, item.member);
}

inline const char* direction_name(spv::StorageClass storage) {
    return storage == spv::StorageClass::Input ? "input" : "output";
}

}  // namespace shadervet
