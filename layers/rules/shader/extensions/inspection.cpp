#include "rules/shader/extensions/inspection.h"

#include <algorithm>

#include "spirv/analysis/control_flow/runnable_blocks.h"
#include "spirv/facts/used_globals.h"
#include "spirv/source/names.h"

namespace shadervet {

std::optional<spirv::Scalar> Inspection::component(spirv::Instruction instruction, uint32_t word,
                                                   uint32_t index) const {
    const spirv::Instruction vector = module.definition(instruction.word(word));
    if (!vector.is(spv::Op::OpCompositeConstruct)) {
        return shader.constants().component(vector.result_id(), index);
    }
    const bool is_from_scalars = vector.words_from(3).size() == module.definition(vector.type_id()).word(3);
    return is_from_scalars ? shader.constants().scalar(vector.word(3 + index)) : std::nullopt;
}

std::vector<spirv::Instruction> Inspection::types(spv::Op opcode) const {
    std::vector<spirv::Instruction> found = module.all(opcode);
    if (module.preamble().entry_points.size() > 1) {
        std::erase_if(found, [&](spirv::Instruction type) {
            return !shader.fact<spirv::UsedGlobals>().contains(type.result_id());
        });
    }
    return found;
}

spirv::Instruction Inspection::place_of(spirv::Instruction type) const {
    return shader.fact<spirv::FirstValues>().of(type);
}

void Inspection::require_stage(MessageId id, spirv::Instruction use, VkShaderStageFlags supported, const char* limit) {
    if (supported == 0 || stage.is(supported)) {
        return;
    }
    std::vector<std::string> names;
    for (VkShaderStageFlags bit = 1; bit < VK_SHADER_STAGE_FLAG_BITS_MAX_ENUM; bit <<= 1) {
        if (const char* name = stage_name(static_cast<VkShaderStageFlagBits>(bit & supported))) {
            names.emplace_back(name);
        }
    }
    const bool is_type = module.function_of(use) == nullptr;
    error(id, is_type ? place_of(use) : use, "uses {} in a {} shader, but {} has only {}.",
          is_type ? spirv::type_name(shader, use.result_id()) : to_text(use.opcode()), stage.label.stage, limit,
          listing(names, "and"));
}

bool Inspection::can_run(spirv::Instruction instruction) const {
    return shader.fact<spirv::RunnableBlocks>().contains(instruction);
}

}  // namespace shadervet
