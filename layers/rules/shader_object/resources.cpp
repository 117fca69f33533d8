// The set layouts and push constant ranges of a shader object.
#include "rules/common/implicit.h"
#include "rules/layout/against_layout.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

void heap_shader_has_no_layout(const Located<ShaderInfo>& info, Findings& findings) {
    const auto forbid = [&]<class Member>(Member ShaderInfo::* member, MessageId rule) {
        const Located<Member> field = info.at(member);
        if (!*field) {
            return;
        }
        std::string value = "not NULL";
        if constexpr (!std::is_pointer_v<Member>) {
            value = std::to_string(*field);
        }
        findings.error(rule, field, "is {}, but flags holds {}, so the shader has no layout.", value,
                       shader_flags_text(kShaderUsesHeap));
    };
    forbid(&ShaderInfo::setLayoutCount, vuid::VkShaderCreateInfoEXT_flags_11290);
    forbid(&ShaderInfo::pSetLayouts, vuid::VkShaderCreateInfoEXT_flags_11291);
    forbid(&ShaderInfo::pushConstantRangeCount, vuid::VkShaderCreateInfoEXT_flags_11370);
    forbid(&ShaderInfo::pPushConstantRanges, vuid::VkShaderCreateInfoEXT_flags_11371);
}

// Returns whether the shader can be compared with the set layouts.
bool check_set_layouts(const Located<ShaderInfo>& info, const Context& context, Findings& findings) {
    if (const uint32_t limit = context.device.limits().maxBoundDescriptorSets; info->setLayoutCount > limit) {
        findings.error(vuid::VkShaderCreateInfoEXT_setLayoutCount_12257, info.at(&ShaderInfo::setLayoutCount),
                       "is {}, but maxBoundDescriptorSets is {}.", info->setLayoutCount, limit);
        return false;
    }
    const bool may_be_null = (info->flags & kShaderHasIndependentSets) != 0;
    const MessageId rule = may_be_null ? vuid::VkShaderCreateInfoEXT_setLayoutCount_13360
                                       : vuid::VkShaderCreateInfoEXT_setLayoutCount_13359;
    bool are_all_valid = true;
    for (const Located<VkDescriptorSetLayout> layout : info.each(&ShaderInfo::pSetLayouts)) {
        if (*layout != VK_NULL_HANDLE || !may_be_null) {
            are_all_valid &=
                check_handle(object_ref(SetLayout::kObjectType, *layout), layout, rule, {}, context, findings);
        }
    }
    return are_all_valid;
}

}  // namespace

void check_shader_resources(const Located<ShaderInfo>& info, const Stage& stage, const Context& context,
                            Findings& findings) {
    ShaderInfo usable = *info;
    if ((info->flags & kShaderUsesHeap) != 0) {
        heap_shader_has_no_layout(info, findings);
    } else if (!check_set_layouts(info, context, findings)) {
        // A null array with a nonzero count yields no layout, so only the push constant ranges are checked.
        usable.pSetLayouts = nullptr;
    }
    check_shader_object_layout(Located(usable, info.path()), stage, context, findings);
}

}  // namespace shadervet
