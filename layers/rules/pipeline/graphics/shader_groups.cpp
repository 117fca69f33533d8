// The shader groups of VK_NV_device_generated_commands. A group replaces the pipeline's stages, vertex input state and
// tessellation state, so it is checked by running the graphics rules on a create info with those members swapped in.
// The errors are then reported under the group's VUIDs. Groups are skipped if the pipeline itself has an error.
#include <array>

#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using Groups = VkGraphicsPipelineShaderGroupsCreateInfoNV;
using Group = VkGraphicsShaderGroupCreateInfoNV;
using VertexInput = VkPipelineVertexInputStateCreateInfo;

// Returns whether the struct is valid enough for its groups to be checked.
bool groups_are_allowed(const GraphicsCheck& check, const Located<Groups>& groups) {
    const size_t mark = check.findings.size();
    const auto count = groups.at(&Groups::groupCount);
    const uint32_t limit = check.device.properties.device_generated_commands_nv.maxGraphicsShaderGroupCount;
    if (!check.device.has(Feature::deviceGeneratedCommandsNV)) {
        check.findings.error(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_deviceGeneratedCommands_02887, groups,
                             "is given, but {}.", not_enabled(Feature::deviceGeneratedCommandsNV, check.device));
    }
    if (check.own.declared != subset::kAll || !check.creation.libraries.empty()) {
        if (*count != 0 || groups->pipelineCount != 0) {
            check.findings.error(
                vuid::VkGraphicsPipelineCreateInfo_libraryCount_06648, groups,
                "has groupCount {} and pipelineCount {}, but the pipeline {}.", *count, groups->pipelineCount,
                check.creation.libraries.empty() ? "has only some of the state subsets" : "links libraries");
        }
    } else if (*count == 0) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_libraryCount_06649, count,
                             "is 0, but a complete pipeline with this struct needs a group.");
    } else if (limit != 0 && *count > limit) {
        check.findings.error(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02879, count,
                             "is {}, above maxGraphicsShaderGroupCount ({}).", *count, limit);
    } else if (limit != 0 && groups->pipelineCount > limit - *count) {
        check.findings.error(
            vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02880, count,
            "is {}, and pPipelines adds at least {} more, which is above maxGraphicsShaderGroupCount ({}).", *count,
            groups->pipelineCount, limit);
    }
    return check.findings.size() == mark;
}

VkShaderStageFlags stages_of(const VkPipelineShaderStageCreateInfo* first, uint32_t count) {
    VkShaderStageFlags stages = 0;
    for (const VkPipelineShaderStageCreateInfo& stage : std::span(first, first != nullptr ? count : 0)) {
        stages |= stage.stage;
    }
    return stages;
}

// A group with other stages is not checked further, because different state pointers might be ignored for it.
bool has_the_same_stages(const Located<Group>& group, bool is_first, const Info& info, Findings& findings) {
    const VkShaderStageFlags ours = stages_of(group->pStages, group->stageCount);
    const VkShaderStageFlags theirs = stages_of(info.pStages, info.stageCount);
    const VkShaderStageFlags differing = ours ^ theirs;
    const bool has_mesh = (theirs & VK_SHADER_STAGE_MESH_BIT_EXT) != 0;
    if (differing == 0 || (!is_first && has_mesh && differing == VK_SHADER_STAGE_TASK_BIT_EXT)) {
        return true;
    }
    MessageId rule = vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02884;
    if (is_first) {
        rule = vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02881;
    } else if (((ours | theirs) & kMeshPipelineStages) != 0 && ((ours | theirs) & kPrimitiveStages) != 0) {
        rule = vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02885;
    }
    findings.error(rule, group.at(&Group::pStages), "has the stages {}, but the pipeline has {}.", stages_text(ours),
                   stages_text(theirs));
    return false;
}

// Describes how the group's array differs from the pipeline's, or returns nothing if they are equal.
template <class Element>
std::optional<std::string> array_difference(const Located<VertexInput>& group, const Located<VertexInput>& own,
                                            const Element* VertexInput::* array, const char* name) {
    const std::span<const Element> ours = group.each(array).values();
    const std::span<const Element> theirs = own.each(array).values();
    if (ours.size() != theirs.size()) {
        return format_text("{} has {} elements against {}", name, ours.size(), theirs.size());
    }
    const auto bytes = std::as_bytes(ours);
    const auto differing = std::ranges::mismatch(bytes, std::as_bytes(theirs)).in1;
    if (differing == bytes.end()) {
        return std::nullopt;
    }
    return format_text("{}[{}] is not the same", name, (differing - bytes.begin()) / sizeof(Element));
}

void first_group_repeats_the_pipeline(const GraphicsState& group, const GraphicsState& own, Findings& findings) {
    const auto report = [&](const FieldPath& path, const std::string& difference) {
        findings.error(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02881, path,
                       "differs from the pipeline's own, which the first group must repeat: {}.", difference);
    };
    for (const GraphicsStage& stage : group.stages) {
        const spirv::Shader* theirs = own.shader(stage.bit);
        if (stage.shader && theirs != nullptr && stage.shader->key() != theirs->key()) {
            report(stage.path, format_text("the code, entry point or specialization is not that of pStages[{}]",
                                           own.stage(stage.bit)->index));
        }
    }
    if (group.vertex_input && own.vertex_input) {
        const auto compare = [&](auto array, const char* name) {
            return array_difference(*group.vertex_input, *own.vertex_input, array, name);
        };
        if (const auto bindings = compare(&VertexInput::pVertexBindingDescriptions, "pVertexBindingDescriptions")) {
            report(*group.vertex_input, *bindings);
        } else if (const auto attributes =
                       compare(&VertexInput::pVertexAttributeDescriptions, "pVertexAttributeDescriptions")) {
            report(*group.vertex_input, *attributes);
        }
    }
    if (group.tessellation && own.tessellation && !own.dynamic.has(VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT)) {
        const uint32_t ours = (*group.tessellation)->patchControlPoints;
        if (const uint32_t theirs = (*own.tessellation)->patchControlPoints; ours != theirs) {
            report(*group.tessellation, format_text("patchControlPoints is {} against {}", ours, theirs));
        }
    }
}

// Returns the VUID that applies the pipeline's rules for the member at `path` to a group, or none if a group has no
// such member.
MessageId inheriting_rule(const Located<Info>& info, const FieldPath& path) {
    const std::array<std::pair<FieldPath, MessageId>, 3> members = {{
        {info.at(&Info::pStages), vuid::VkGraphicsShaderGroupCreateInfoNV_pStages_02889},
        {info.at(&Info::pVertexInputState), vuid::VkGraphicsShaderGroupCreateInfoNV_pVertexInputState_02890},
        {info.at(&Info::pTessellationState), vuid::VkGraphicsShaderGroupCreateInfoNV_pTessellationState_02891},
    }};
    const auto found = std::ranges::find_if(members, [&](const auto& member) { return member.first.contains(path); });
    return found != members.end() ? found->second : MessageId{};
}

// Whether a VUID relates a stage to other pipeline state, as the one about PointSize and the topology does.
bool is_about_other_state(std::string_view rule) {
    constexpr std::string_view kPrefix = "VUID-VkGraphicsPipelineCreateInfo-";
    return rule.starts_with(kPrefix) && !rule.substr(kPrefix.size()).starts_with("pStages-") &&
           !rule.substr(kPrefix.size()).starts_with("stage-");
}

// Changes an error found in a group's substitute pipeline to the group's VUID, and notes the original one.
void report_under_group_vuid(const Located<Info>& group, Finding& finding) {
    const MessageId inheriting = inheriting_rule(group, finding.path);
    const bool conflicts_with_pipeline = !inheriting || (group.at(&Info::pStages).path().contains(finding.path) &&
                                                         is_about_other_state(finding.id.name));
    finding.note(format_text("this breaks {}", finding.id.name));
    finding.id = conflicts_with_pipeline ? vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02882 : inheriting;
    if (!inheriting) {
        // Only the pipeline has that member.
        const std::string prefix = group.path().text() + ".";
        const std::string member = finding.path.text();
        finding.text = format_text("does not fit the rest of the pipeline: {} {}",
                                   member.starts_with(prefix) ? member.substr(prefix.size()) : member, finding.text);
        finding.path = group;
    }
}

void group_is_a_valid_pipeline(const GraphicsCreation& variant, const Context& context, Findings& findings) {
    const GraphicsState& group = variant.own;
    Findings found;
    check_live_group_structs(group, context, found);
    check_graphics_state({variant, context, found});
    if (found.refuses_call()) {
        findings.refuse_call();
    }
    for (Finding& finding : found.since(0)) {
        if (finding.severity == Severity::Error) {
            report_under_group_vuid(group.info, finding);
        } else if (!inheriting_rule(group.info, finding.path)) {
            continue;  // The same warning was reported for the pipeline itself.
        }
        findings.add(finding.severity, finding.id, finding.path, {}) = finding;
    }
}

}  // namespace

void check_shader_groups(const GraphicsCheck& check, bool is_valid) {
    const auto groups = check.own.chained<Groups>();
    if (!groups || !groups_are_allowed(check, *groups) || !is_valid) {
        return;
    }
    const LocatedArray<Group> all = groups->each(&Groups::pGroups);
    for (size_t index = 0; index < all.size(); ++index) {
        const Located<Group> group = all[index];
        Info info = *check.own.info;
        if (!has_the_same_stages(group, index == 0, info, check.findings)) {
            continue;
        }
        info.stageCount = group->stageCount;
        info.pStages = group->pStages;
        info.pVertexInputState = group->pVertexInputState;
        info.pTessellationState = group->pTessellationState;
        // Both structs give these members the same names, so the paths lead to the group's.
        const GraphicsCreation variant =
            GraphicsCreation::of(Located<Info>(info, group), check.creation.common, check.context);
        if (index == 0) {
            first_group_repeats_the_pipeline(variant.own, check.own, check.findings);
        } else {
            group_is_a_valid_pipeline(variant, check.context, check.findings);
        }
    }
}

}  // namespace shadervet
