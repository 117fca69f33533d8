#include "rules/common/shader_check.h"

#include "spirv/analysis/control_flow/reachable_blocks.h"

namespace shadervet {

bool ShaderCheck::can_run(spirv::Instruction instruction) const {
    return shader.fact<spirv::ReachableBlocks>().contains(instruction);
}

}  // namespace shadervet
