#include "model/pipeline/shader_object.h"

namespace shadervet {

Stage describe_stage(const Located<VkShaderCreateInfoEXT>& info, const Context& context) {
    const bool is_spirv = info->codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT;
    Stage stage = Stage::of(
        info, {.route = Route::ShaderObject, .has_binaries = !is_spirv, .shader_flags = info->flags}, context);
    stage.allows_varying_subgroup_size = (info->flags & VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT) != 0;
    stage.requires_full_subgroups = (info->flags & VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT) != 0;
    if (is_spirv) {
        stage.new_code = NewCode::of(info, context);
        stage.attach(stage.new_code->code);
    }
    return stage;
}

}  // namespace shadervet
