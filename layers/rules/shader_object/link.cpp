// The rules across the elements of a call that links shader objects.
#include <algorithm>

#include "rules/common/wording.h"
#include "rules/interface/linking.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

using Members = std::span<const LinkMember>;

constexpr std::array kLogicalOrder = {VK_SHADER_STAGE_VERTEX_BIT,
                                      VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
                                      VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
                                      VK_SHADER_STAGE_GEOMETRY_BIT,
                                      VK_SHADER_STAGE_TASK_BIT_EXT,
                                      VK_SHADER_STAGE_MESH_BIT_EXT,
                                      VK_SHADER_STAGE_FRAGMENT_BIT};

// The first member that has one of these stages, or null.
const LinkMember* find_member(Members members, VkShaderStageFlags stages) {
    const auto found = std::ranges::find_if(members, [&](const LinkMember& one) { return one.stage.is(stages); });
    return found != members.end() ? &*found : nullptr;
}

bool is_linkable(const ShaderInfo& info) {
    return stage_name(info.stage) != nullptr && (info.stage & kLinkableStages) != 0;
}

bool is_linked(const ShaderInfo& info) { return (info.flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT) != 0; }

// Returns whether all graphics shaders of the call are linked, and no stage occurs twice.
bool check_membership(const LocatedArray<ShaderInfo>& infos, Members members, Findings& findings) {
    bool is_whole = true;
    for (const Located<ShaderInfo> info : infos) {
        if (!is_linkable(*info)) {
            continue;
        }
        if (!is_linked(*info)) {
            findings
                .error((info->stage & kMeshPipelineStages) != 0 ? vuid::vkCreateShadersEXT_pCreateInfos_08403
                                                                : vuid::vkCreateShadersEXT_pCreateInfos_08402,
                       info.at(&ShaderInfo::flags), "lacks {}, but {} has it.", VK_SHADER_CREATE_LINK_STAGE_BIT_EXT,
                       members.front().stage.path.text())
                .hint("a call links all of its graphics shaders or none. Create unlinked ones in another call.");
            is_whole = false;
        } else if (const LinkMember* first = find_member(members, info->stage); &*first->info != &*info) {
            findings
                .error(vuid::vkCreateShadersEXT_pCreateInfos_08410, info.at(&ShaderInfo::stage),
                       "is {}, as is that of {}, and both are linked.", info->stage, first->stage.path.text())
                .hint("each set of linked shaders needs a call of its own.");
            is_whole = false;
        }
    }
    return is_whole;
}

// Returns whether the members can be stages of one draw.
bool check_combination(Members members, Findings& findings) {
    const LinkMember* of_mesh_pipeline = find_member(members, kMeshPipelineStages);
    const LinkMember* of_vertex_pipeline = find_member(members, kPrimitiveStages);
    const bool is_mixed = of_mesh_pipeline != nullptr && of_vertex_pipeline != nullptr;
    if (is_mixed) {
        findings.error(vuid::vkCreateShadersEXT_pCreateInfos_08404, of_mesh_pipeline->stage.path,
                       "is a {} shader, which cannot be linked with the {} shader {}.",
                       of_mesh_pipeline->stage.label.stage, of_vertex_pipeline->stage.label.stage,
                       of_vertex_pipeline->stage.path.text());
    }
    const LinkMember* task = find_member(members, VK_SHADER_STAGE_TASK_BIT_EXT);
    const LinkMember* mesh = find_member(members, VK_SHADER_STAGE_MESH_BIT_EXT);
    if (task != nullptr && mesh != nullptr && (mesh->info->flags & VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT) != 0) {
        findings.error(vuid::vkCreateShadersEXT_pCreateInfos_08405, mesh->stage.flags_path,
                       "holds {}, but the shader is linked with the task shader {}.",
                       VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT, task->stage.path.text());
    }
    return !is_mixed;
}

void code_types_agree(Members members, Findings& findings) {
    const LinkMember* first = nullptr;
    for (const LinkMember& member : members) {
        const Located<VkShaderCodeTypeEXT> type = member.info.at(&ShaderInfo::codeType);
        if (findings.is_unusable(type)) {
            continue;
        }
        first = first != nullptr ? first : &member;
        if (*type != first->info->codeType) {
            findings.error(vuid::vkCreateShadersEXT_pCreateInfos_08411, type, "is {}, but the linked {} has {}.", *type,
                           first->stage.path.text(), first->info->codeType);
        }
    }
}

void heap_use_agrees(const LocatedArray<ShaderInfo>& infos, Members members, Findings& findings) {
    const auto user =
        std::ranges::find_if(members, [](const LinkMember& one) { return (one.info->flags & kShaderUsesHeap) != 0; });
    if (user == members.end()) {
        return;
    }
    for (const Located<ShaderInfo> info : infos) {
        if (is_linkable(*info) && (info->flags & kShaderUsesHeap) == 0) {
            findings.error(vuid::vkCreateShadersEXT_flags_11472, info.at(&ShaderInfo::flags),
                           "lacks {}, but the linked {} has it.", shader_flags_text(kShaderUsesHeap),
                           user->stage.path.text());
        }
    }
}

void next_stages_follow_the_link(Members members, Findings& findings) {
    const LinkMember* previous = nullptr;
    for (const VkShaderStageFlagBits bit : kLogicalOrder) {
        const LinkMember* member = find_member(members, bit);
        if (member == nullptr) {
            continue;
        }
        if (previous != nullptr && previous->info->nextStage != static_cast<VkShaderStageFlags>(bit)) {
            findings
                .error(vuid::vkCreateShadersEXT_pCreateInfos_08409, previous->info.at(&ShaderInfo::nextStage),
                       "is {}, but must be exactly {}, since {} is the next linked stage.",
                       stages_text(previous->info->nextStage), bit, member->stage.path.text())
                .shader = previous->stage.label;
        }
        previous = member;
    }
}

void check_linked_code(Members members, const DeviceDescription& device, Findings& findings) {
    const LinkMember* control = find_member(members, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    const LinkMember* evaluation = find_member(members, VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT);
    if (control != nullptr && evaluation != nullptr && control->stage.shader && evaluation->stage.shader) {
        check_linked_tessellation_modes(control->stage, evaluation->stage, findings);
    }
    std::vector<LinkedStage> stages;
    for (const LinkMember& member : members) {
        stages.push_back({.stage = &member.stage, .path = member.stage.path, .is_shader_object = true});
    }
    // These are warnings because an interface mismatch becomes invalid only when the shaders are used in a draw.
    check_linked_interfaces(stages, Severity::Warning, device, findings);
}

}  // namespace

void check_shader_link(const LocatedArray<ShaderInfo>& infos, Members members, const DeviceDescription& device,
                       Findings& findings) {
    if (members.empty()) {
        return;
    }
    const bool is_whole = check_membership(infos, members, findings);
    const bool is_one_draw = check_combination(members, findings);
    code_types_agree(members, findings);
    heap_use_agrees(infos, members, findings);
    // With an invalid, repeated or unlinked stage, it is unknown which stages were meant to be adjacent.
    const bool are_all_named =
        std::ranges::all_of(infos.values(), [](const ShaderInfo& info) { return stage_name(info.stage) != nullptr; });
    if (is_whole && is_one_draw && are_all_named) {
        next_stages_follow_the_link(members, findings);
        check_linked_code(members, device, findings);
    }
}

}  // namespace shadervet
