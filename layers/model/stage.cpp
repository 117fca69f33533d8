#include "model/stage.h"

#include <algorithm>

#include "model/specialization.h"

namespace shadervet {

void Stage::attach(std::shared_ptr<const ShaderCode> attached) {
    code = std::move(attached);
    const spirv::Preamble* preamble = code ? code->preamble() : nullptr;
    if (preamble == nullptr || *entry_name == nullptr) {
        return;
    }
    label.source_file = preamble->source_file;
    const auto found = std::ranges::find_if(preamble->entry_points, [&](const spirv::EntryPoint& candidate) {
        return candidate.name == *entry_name && runs_as(candidate.model, bit);
    });
    if (found != preamble->entry_points.end()) {
        entry_point = &*found;
        label.entry_point = found->name;
        shader = code->specialize(*found, read_specialization(specialization ? &**specialization : nullptr));
    }
}

Stage describe_stage(const Located<VkPipelineShaderStageCreateInfo>& info, const StageOwner& owner,
                     const Context& context) {
    Stage stage = Stage::of(info, owner);
    stage.allows_varying_subgroup_size =
        (info->flags & VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT) != 0;
    stage.requires_full_subgroups = (info->flags & VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT) != 0;
    if (const auto name = info.chained<VkDebugUtilsObjectNameInfoEXT>(); name && (*name)->pObjectName) {
        stage.label.name = (*name)->pObjectName;
    }
    if (owner.has_binaries) {
        return stage;
    }
    if (info->module != VK_NULL_HANDLE) {
        stage.label.module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, info->module);
        stage.attach(context.objects.describe<ShaderCode>(info->module));
    } else if (const auto inline_code = info.chained<VkShaderModuleCreateInfo>()) {
        stage.new_code = NewCode::of(*inline_code, context);
        stage.attach(stage.new_code->code);
    }
    return stage;
}

}  // namespace shadervet
