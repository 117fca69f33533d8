// The rules of vkCreatePipelineLayout and vkDestroyPipelineLayout.
#include "rules/layout/pipeline_layout.h"

#include <algorithm>

#include "rules/common/allocation.h"
#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/layout/descriptor_limits.h"
#include "rules/layout/push_constants.h"

namespace shadervet {
namespace {

using Info = VkPipelineLayoutCreateInfo;
using Handles = LocatedArray<VkDescriptorSetLayout>;

// A layout that exceeds maxBoundDescriptorSets is still described, up to this many sets. Without a bound, a set listed
// very many times would slow down the check of every pipeline.
constexpr uint32_t kMostSetsDescribed = 64;

void own_members_are_valid(const Located<Info>& info, const DeviceDescription& device, Findings& findings) {
    if (info->setLayoutCount > device.limits().maxBoundDescriptorSets) {
        findings.error(vuid::VkPipelineLayoutCreateInfo_setLayoutCount_00286, info.at(&Info::setLayoutCount),
                       "is {}, but maxBoundDescriptorSets is {}.", info->setLayoutCount,
                       device.limits().maxBoundDescriptorSets);
    }
#ifdef VK_KHR_maintenance11
    if ((info->flags & VK_PIPELINE_LAYOUT_CREATE_NO_TASK_SHADER_BIT_KHR) != 0 &&
        (info->flags & VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT) == 0) {
        findings.error(vuid::VkPipelineLayoutCreateInfo_flags_13352, info.at(&Info::flags),
                       "has VK_PIPELINE_LAYOUT_CREATE_NO_TASK_SHADER_BIT_KHR without "
                       "VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT.");
    }
#endif
}

bool has_flag(const SetSlot& set, VkDescriptorSetLayoutCreateFlags flag) {
    return set.layout && (set.layout->flags & flag) != 0;
}

// Returns the index of the first set with the flag, or the number of sets if none has it.
size_t first_with(std::span<const SetSlot> sets, VkDescriptorSetLayoutCreateFlags flag) {
    return std::ranges::find_if(sets, [&](const SetSlot& set) { return has_flag(set, flag); }) - sets.begin();
}

void sets_go_together(std::span<const SetSlot> sets, const Handles& handles, const DeviceDescription& device,
                      Findings& findings) {
    constexpr VkFlags kPush = VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT;
    constexpr VkFlags kBuffer = VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    const size_t first_push = first_with(sets, kPush);
    const size_t first_buffer = first_with(sets, kBuffer);
    for (size_t index = 0; index < sets.size(); ++index) {
        const SetSlot& set = sets[index];
        const size_t mark = findings.size();
        if (set.is_null && !device.has(Feature::graphicsPipelineLibrary)) {
            findings
                .error(vuid::VkPipelineLayoutCreateInfo_graphicsPipelineLibrary_06753, handles[index],
                       "is VK_NULL_HANDLE, but {}.", not_enabled(Feature::graphicsPipelineLibrary, device))
                .hint("to leave a set number unused, give it a set layout with no bindings.");
        }
        if (has_flag(set, VK_DESCRIPTOR_SET_LAYOUT_CREATE_HOST_ONLY_POOL_BIT_EXT)) {
            findings.error(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_04606, handles[index],
                           "was created with VK_DESCRIPTOR_SET_LAYOUT_CREATE_HOST_ONLY_POOL_BIT_EXT, so no pipeline "
                           "layout may use it.");
        }
        if (has_flag(set, kPush) && index != first_push) {
            findings.error(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_00293, handles[index],
                           "was created with VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT, and so was "
                           "pSetLayouts[{}].",
                           first_push);
        }
        if (set.layout && !has_flag(set, kBuffer) && first_buffer != sets.size()) {
            findings.error(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_08008, handles[index],
                           "was created without VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT, but "
                           "pSetLayouts[{}] was created with it.",
                           first_buffer);
        }
        for (Finding& finding : findings.since(mark)) {
            finding.object(object_ref(SetLayout::kObjectType, handles.values()[index]));
        }
    }
}

}  // namespace

std::shared_ptr<const PipelineLayout> check_call(const Located<call::CreatePipelineLayout>& call,
                                                 const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    const auto info = call.follow(&call::CreatePipelineLayout::pCreateInfo);
    if (!info) {
        return nullptr;
    }
    own_members_are_valid(*info, context.device, findings);
    check_push_constant_ranges(info->each(&Info::pPushConstantRanges),
                               vuid::VkPipelineLayoutCreateInfo_pPushConstantRanges_00292, context.device, findings);
    if ((*info)->setLayoutCount > std::max(context.device.limits().maxBoundDescriptorSets, kMostSetsDescribed)) {
        return nullptr;
    }
    std::shared_ptr<const PipelineLayout> layout = PipelineLayout::of(**info, context.objects);
    if (layout) {
        const Handles handles = info->each(&Info::pSetLayouts);
        sets_go_together(layout->sets, handles, context.device, findings);
        check_descriptor_limits(*layout, handles.path(), context.device, findings);
    }
    return layout;
}

void check_call(const Located<call::DestroyPipelineLayout>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    check_allocator_matches(
        object_ref(PipelineLayout::kObjectType, call->pipelineLayout),
        call.at(&call::DestroyPipelineLayout::pAllocator),
        {vuid::vkDestroyPipelineLayout_pipelineLayout_00299, vuid::vkDestroyPipelineLayout_pipelineLayout_00300},
        context, findings);
}

}  // namespace shadervet
