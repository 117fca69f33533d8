#include "rules/common/clean_record.h"

#include <algorithm>

#include "model/device/cooperative_types.h"

namespace shadervet {
namespace {

// A faulty map entry hides its size, and findings inside an unusable field are dropped.
bool is_sound(const Stage& stage, const Findings& findings) {
    return stage.shader && !findings.holds_unusable(stage.path) &&
           std::ranges::none_of(stage.shader->specialization(), [](const auto& value) { return value.size == 0; });
}

// No key holds what the driver answers then, and a query that fails must not pass for a clean result.
bool rules_ask_driver(const Stage& stage, const DeviceDescription& device) {
    return device.cooperative_types && device.cooperative_types->matrices_for &&
           stage.code->preamble()->declares(spv::Capability::CooperativeMatrixKHR);
}

std::optional<Key> key_of_chain(const void* chain) {
    Key key;
    for (const VkBaseInStructure& link : Chain(chain)) {
        switch (link.sType) {
            case VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO:
            case VK_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT:
            case VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT:
            case VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO: break;
            case VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO:
                key =
                    key.with(Key::of(reinterpret_cast<const VkPipelineShaderStageRequiredSubgroupSizeCreateInfo&>(link)
                                         .requiredSubgroupSize));
                break;
            default: return std::nullopt;
        }
    }
    return key;
}

Key key_of_shader(const Stage& stage) {
    const auto& [route, has_binaries, pipeline_flags, shader_flags] = stage.owner;
    return stage.shader->key().with(
        Key::of(std::array<uint64_t, 7>{static_cast<uint64_t>(route), has_binaries, pipeline_flags, shader_flags,
                                        stage.bit, stage.allows_varying_subgroup_size, stage.requires_full_subgroups}));
}

}  // namespace

CleanRecord::CleanRecord(const Stage& stage, const DeviceDescription& device, const Findings& findings)
    : results_(stage.results), findings_(findings) {
    if (!is_sound(stage, findings) || rules_ask_driver(stage, device)) {
        return;
    }
    if (const std::optional<Key> chain = key_of_chain(stage.chain)) {
        key_ = key_of_shader(stage).with(*chain).with(stage.code->environment().device_key);
    }
}

CleanRecord::CleanRecord(const Stage& stage, const PipelineLayout& layout, const Findings& findings)
    : results_(stage.results), findings_(findings) {
    if (layout.key && is_sound(stage, findings)) {
        key_ = key_of_shader(stage).with(*layout.key);
    }
}

void CleanRecord::store_if_clean() const {
    if (key_ && findings_.size() == mark_) {
        results_.store(*key_, {}, Writing::Later);
    }
}

}  // namespace shadervet
