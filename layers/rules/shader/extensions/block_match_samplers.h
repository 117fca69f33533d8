// What block matching asks of a layout's immutable samplers.
#pragma once

#include <functional>

#include "model/objects/layout.h"
#include "rules/common/shader_check.h"
#include "spirv/facts/resources.h"

namespace shadervet {

// `binding_of` gives null for a descriptor that the layout lacks.
void check_block_match_samplers(ShaderCheck& check,
                                const std::function<const SetBinding*(const spirv::Descriptor&)>& binding_of);

}  // namespace shadervet
