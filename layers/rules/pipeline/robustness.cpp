// The rules of VkPipelineRobustnessCreateInfo.
#include <algorithm>

#include "rules/common/wording.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {
namespace {

using RobustnessInfo = VkPipelineRobustnessCreateInfo;

constexpr std::array kStorageUpdates = {Feature::descriptorBindingStorageBufferUpdateAfterBind,
                                        Feature::descriptorBindingStorageTexelBufferUpdateAfterBind};
constexpr std::array kUniformUpdates = {Feature::descriptorBindingInlineUniformBlockUpdateAfterBind,
                                        Feature::descriptorBindingUniformBufferUpdateAfterBind,
                                        Feature::descriptorBindingUniformTexelBufferUpdateAfterBind};
constexpr std::array kImageUpdates = {Feature::descriptorBindingStorageImageUpdateAfterBind,
                                      Feature::descriptorBindingSampledImageUpdateAfterBind};

struct BehaviorRules {
    MessageId feature;
    MessageId robustness2;
    MessageId update_after_bind;
    std::span<const Feature> updates;
};

constexpr BehaviorRules kStorageBuffers{vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06926,
                                        vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06931,
                                        vuid::VkPipelineRobustnessCreateInfo_storageBuffers_10636, kStorageUpdates};
constexpr BehaviorRules kUniformBuffers{vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06927,
                                        vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06932,
                                        vuid::VkPipelineRobustnessCreateInfo_uniformBuffers_10637, kUniformUpdates};
constexpr BehaviorRules kVertexInputs{vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06928,
                                      vuid::VkPipelineRobustnessCreateInfo_robustBufferAccess2_06933};
constexpr BehaviorRules kImages{vuid::VkPipelineRobustnessCreateInfo_pipelineRobustness_06929,
                                vuid::VkPipelineRobustnessCreateInfo_robustImageAccess2_06934,
                                vuid::VkPipelineRobustnessCreateInfo_images_10638, kImageUpdates};

// The enums for buffers and for images both have these values.
enum class Level : uint32_t { DeviceDefault, Disabled, Robust, Robust2 };

// These rules ask whether a feature is supported, not whether it is enabled.
bool may_support(Feature feature, const DeviceDescription& device) {
    return device.supports(feature) || device.is_newer_than_registry();
}

bool supports_robust_images(const DeviceDescription& device) {
    return device.properties.core.apiVersion >= VK_API_VERSION_1_3 || may_support(Feature::robustImageAccess, device);
}

template <class Behavior>
void check_behavior(const Located<Behavior>& behavior, const BehaviorRules& rules, const DeviceDescription& device,
                    Findings& findings) {
    const auto level = static_cast<Level>(*behavior);
    if (level == Level::DeviceDefault) {
        return;
    }
    if (!device.has(Feature::pipelineRobustness)) {
        findings.error(rules.feature, behavior, "is {}, but {}.", *behavior,
                       not_enabled(Feature::pipelineRobustness, device));
    }
    const Feature level2 = &rules == &kImages ? Feature::robustImageAccess2 : Feature::robustBufferAccess2;
    if (level == Level::Robust2 && !may_support(level2, device)) {
        findings.error(rules.robustness2, behavior, "is {}, but the device does not support {}.", *behavior,
                       name_of(level2));
    }
    const auto update = std::ranges::find_if(rules.updates, [&](Feature feature) { return device.has(feature); });
    if ((level == Level::Robust || level == Level::Robust2) && update != rules.updates.end() &&
        device.properties.vulkan12.robustBufferAccessUpdateAfterBind == VK_FALSE) {
        findings.error(rules.update_after_bind, behavior,
                       "is {} and {} is enabled, but the device's robustBufferAccessUpdateAfterBind is VK_FALSE.",
                       *behavior, name_of(*update));
    }
}

}  // namespace

void check_robustness(const Located<RobustnessInfo>& info, const DeviceDescription& device, Findings& findings) {
    check_behavior(info.at(&RobustnessInfo::storageBuffers), kStorageBuffers, device, findings);
    check_behavior(info.at(&RobustnessInfo::uniformBuffers), kUniformBuffers, device, findings);
    check_behavior(info.at(&RobustnessInfo::vertexInputs), kVertexInputs, device, findings);
    check_behavior(info.at(&RobustnessInfo::images), kImages, device, findings);
    if (info->images == VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS && !supports_robust_images(device)) {
        findings.error(vuid::VkPipelineRobustnessCreateInfo_robustImageAccess_06930, info.at(&RobustnessInfo::images),
                       "is {}, but the device does not support robustImageAccess.", info->images);
    }
}

}  // namespace shadervet
