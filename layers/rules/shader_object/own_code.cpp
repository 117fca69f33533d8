// The rules about a shader object's code that have no counterpart for pipeline stages.
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/shader_object/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

void indirect_shader_captures_nothing(const Stage& stage, Findings& findings) {
    if ((stage.owner.shader_flags & VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT) != 0 &&
        stage.shader->has(spv::ExecutionMode::Xfb)) {
        findings.error(vuid::VkShaderCreateInfoEXT_flags_11006, stage.flags_path,
                       "holds {}, but the entry point uses transform feedback: it has the Xfb execution mode.",
                       VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT);
    }
}

void draw_index_has_no_task_shader(const Stage& stage, Findings& findings) {
    if (!stage.is(VK_SHADER_STAGE_MESH_BIT_EXT) ||
        (stage.owner.shader_flags & VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT) != 0) {
        return;
    }
    const spirv::Shader& shader = *stage.shader;
    if (const auto* item =
            shader.fact<spirv::Interface>().built_in(spv::BuiltIn::DrawIndex, spv::StorageClass::Input)) {
        findings
            .error(vuid::vkCreateShadersEXT_pCreateInfos_09632, stage.path,
                   "declares the DrawIndex {}, but its flags lack {}, so it follows a task shader.",
                   variable_text(shader, item->variable, item->type, item->member),
                   VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT)
            .hint("set that flag, or read DrawIndex in the task shader and pass it on in the payload.")
            .note(variable_note(shader, item->variable));
    }
}

}  // namespace

void check_alignment(const void* pointer, const FieldPath& path, size_t alignment, MessageId rule, Findings& findings) {
    if (const auto address = reinterpret_cast<uintptr_t>(pointer); address % alignment != 0) {
        findings.error(rule, path, "is {:#x}, which is not aligned to {} bytes.", address, alignment);
    }
}

void check_shader_object_code(const Located<ShaderInfo>& info, const Stage& stage, Findings& findings) {
    const FieldPath code_path = info.at(&ShaderInfo::pCode);
    if (info->codeType == VK_SHADER_CODE_TYPE_BINARY_EXT) {
        check_alignment(info->pCode, code_path, kShaderBinaryAlignment, vuid::VkShaderCreateInfoEXT_pCode_08492,
                        findings);
    } else if (info->codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT) {
        check_alignment(info->pCode, code_path, sizeof(uint32_t), vuid::VkShaderCreateInfoEXT_pCode_08493, findings);
        // The implicit rules allow a null pName because binary code needs none.
        if (info->pName == nullptr) {
            findings.error(vuid::VkShaderCreateInfoEXT_pName_08440, stage.entry_name,
                           "is NULL, but SPIR-V code needs the name of an entry point.");
        }
    }
    if (stage.shader && !findings.is_unusable(stage.bit_path)) {
        indirect_shader_captures_nothing(stage, findings);
        draw_index_has_no_task_shader(stage, findings);
        check_own_tessellation_modes(stage, findings);
    }
}

}  // namespace shadervet
