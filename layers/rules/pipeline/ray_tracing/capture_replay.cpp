// Shader group handles that are replayed from an earlier run.
#include "rules/pipeline/ray_tracing/capture_replay.h"

#include <algorithm>
#include <utility>

#include "rules/common/wording.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/ray_tracing/topics.h"

namespace shadervet {
namespace {

using GroupInfo = VkRayTracingShaderGroupCreateInfoKHR;

bool is_replayed(const GroupInfo& group) { return group.pShaderGroupCaptureReplayHandle != nullptr; }

std::optional<FieldPath> first_replay_handle(const LocatedArray<GroupInfo>& groups) {
    const std::span<const GroupInfo> values = groups.values();
    const auto found = std::ranges::find_if(values, is_replayed);
    if (found == values.end()) {
        return std::nullopt;
    }
    return groups[found - values.begin()].at(&GroupInfo::pShaderGroupCaptureReplayHandle).path();
}

}  // namespace

void check_replay_handles(const LocatedArray<GroupInfo>& groups, const PipelineCreation& creation,
                          const DeviceDescription& device, Findings& findings) {
    constexpr VkPipelineCreateFlags2 kReplay =
        VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR;
    // Without the feature, the pointers are ignored.
    if (!device.has(Feature::rayTracingPipelineShaderGroupHandleCaptureReplay) || creation.has(kReplay)) {
        return;
    }
    if (const std::optional<FieldPath> handle = first_replay_handle(groups)) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplay_03599,
                       *handle, "is not NULL, but the pipeline's flags lack {}.", flag_names(creation, kReplay));
    }
}

// These are warnings because the VUIDs can be read as requiring only that the feature is supported.
void ReplayOrder::check(const Located<call::CreateRayTracingPipelinesKHR>& call, const DeviceDescription& device,
                        Findings& findings) {
    constexpr Feature kMixed = Feature::rayTracingPipelineShaderGroupHandleCaptureReplayMixed;
    if (!device.has(Feature::rayTracingPipelineShaderGroupHandleCaptureReplay) || device.has(kMixed)) {
        return;
    }
    const bool is_too_late = history_.has_made_new_handles;
    const bool meets_a_replay = history_.replays_in_progress != 0;
    for (const auto info : call.each(&call::CreateRayTracingPipelinesKHR::pCreateInfos)) {
        const LocatedArray<GroupInfo> groups = info.each(&VkRayTracingPipelineCreateInfoKHR::pGroups);
        const std::optional<FieldPath> handle = first_replay_handle(groups);
        if (handle && !std::exchange(is_replaying_, true)) {
            ++history_.replays_in_progress;
        }
        if (handle && is_too_late) {
            findings.warning(
                vuid::VkRayTracingShaderGroupCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplayMixed_03603,
                *handle, "is not NULL, but an earlier call made groups with no such handle, and {}.",
                not_enabled(kMixed, device));
        }
        if (std::ranges::all_of(groups.values(), is_replayed)) {
            continue;
        }
        history_.has_made_new_handles = true;
        if (meets_a_replay) {
            findings.warning(
                vuid::VkRayTracingShaderGroupCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplayMixed_03604,
                info.path(), "has a group with no replay handle while another call is replaying handles, and {}.",
                not_enabled(kMixed, device));
        }
    }
}

}  // namespace shadervet
