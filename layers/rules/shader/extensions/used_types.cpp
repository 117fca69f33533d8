#include "rules/shader/extensions/used_types.h"

#include <algorithm>

#include "spirv/facts/used_globals.h"
#include "spirv/source/names.h"

namespace shadervet {

std::vector<spirv::Instruction> used_types(const ShaderCheck& check, spv::Op opcode) {
    std::vector<spirv::Instruction> found = check.module.all(opcode);
    if (check.module.preamble().entry_points.size() > 1) {
        std::erase_if(found, [&](spirv::Instruction type) {
            return !check.shader.fact<spirv::UsedGlobals>().contains(type.result_id());
        });
    }
    return found;
}

spirv::Instruction first_value_of(const ShaderCheck& check, spirv::Instruction type) {
    return check.shader.fact<spirv::FirstValues>().of(type);
}

void require_stage(ShaderCheck& check, MessageId id, spirv::Instruction use, VkShaderStageFlags supported,
                   const char* limit) {
    if (supported == 0 || check.stage.is(supported)) {
        return;
    }
    std::vector<std::string> names;
    for (VkShaderStageFlags bit = 1; bit < VK_SHADER_STAGE_FLAG_BITS_MAX_ENUM; bit <<= 1) {
        if (const char* name = stage_name(static_cast<VkShaderStageFlagBits>(bit & supported))) {
            names.emplace_back(name);
        }
    }
    const bool is_type = check.module.function_of(use) == nullptr;
    check.error(id, is_type ? first_value_of(check, use) : use, "uses {} in a {} shader, but {} has only {}.",
                is_type ? spirv::type_name(check.shader, use.result_id()) : to_text(use.opcode()), check.stage.name(),
                limit, listing(names, "and"));
}

}  // namespace shadervet
