// The directions and sizes of the ClipDistance and CullDistance arrays.
#include "rules/shader/limits/limits.h"

namespace shadervet {
namespace {

struct DistanceBuiltIn {
    spv::BuiltIn built_in;
    const char* limit_name;
    uint32_t VkPhysicalDeviceLimits::* limit;
    MessageId size_rule;
    MessageId support_rule;
    MessageId first_stage_rule;
    MessageId fragment_rule;
};

constexpr DistanceBuiltIn kClip{spv::BuiltIn::ClipDistance,
                                "maxClipDistances",
                                &VkPhysicalDeviceLimits::maxClipDistances,
                                vuid::RuntimeSpirv_maxClipDistances_00708,
                                vuid::RuntimeSpirv_maxClipDistances_08448,
                                vuid::ClipDistance_ClipDistance_04188,
                                vuid::ClipDistance_ClipDistance_04189};
constexpr DistanceBuiltIn kCull{spv::BuiltIn::CullDistance,
                                "maxCullDistances",
                                &VkPhysicalDeviceLimits::maxCullDistances,
                                vuid::RuntimeSpirv_maxCullDistances_00709,
                                vuid::RuntimeSpirv_maxCullDistances_08449,
                                vuid::CullDistance_CullDistance_04197,
                                vuid::CullDistance_CullDistance_04198};

// Returns the number of elements that count towards maxCombinedClipAndCullDistances.
uint64_t check_array(ShaderCheck& check, const DistanceBuiltIn& distances, spv::StorageClass storage,
                     const VkPhysicalDeviceLimits& limits) {
    const spirv::BuiltInItem* item = check.shader.fact<spirv::Interface>().built_in(distances.built_in, storage);
    if (item == nullptr) {
        return 0;
    }
    // The SPIR-V validator reports the wrong storage class only if a function uses the variable.
    const bool is_input = storage == spv::StorageClass::Input;
    if (check.stage.is(is_input ? VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_MESH_BIT_EXT
                                : VK_SHADER_STAGE_FRAGMENT_BIT)) {
        check.findings
            .error(is_input ? distances.first_stage_rule : distances.fragment_rule, check.path,
                   "has the {} {} {}, but a {} shader has that built-in only as an {}.", distances.built_in,
                   direction_name(storage), item_text(check.shader, *item), check.stage.name(),
                   is_input ? "output" : "input")
            .note(variable_note(check.shader, item->variable));
        return 0;
    }
    const uint32_t limit = limits.*distances.limit;
    const uint64_t size = check.shader.array_length(item->type).value_or(0);
    if (limit == 0 && item->is_used) {
        check.findings
            .error(distances.support_rule, check.path, "accesses the {} {} {}, but {} is 0.", distances.built_in,
                   direction_name(storage), item_text(check.shader, *item), distances.limit_name)
            .note(variable_note(check.shader, item->variable));
    } else if (limit != 0 && size > limit) {
        check.findings
            .error(distances.size_rule, check.path, "has the {} {} {} with {} elements, but {} is {}.",
                   distances.built_in, direction_name(storage), item_text(check.shader, *item), size,
                   distances.limit_name, limit)
            .note(variable_note(check.shader, item->variable));
    }
    // glslang declares an array of one in every gl_PerVertex block, even where the source never names it.
    return (size == 1 && !item->is_used) || size > limit ? 0 : size;
}

}  // namespace

void check_clip_and_cull(ShaderCheck& check) {
    const VkPhysicalDeviceLimits& limits = check.device.limits();
    for (const spv::StorageClass storage : {spv::StorageClass::Input, spv::StorageClass::Output}) {
        const uint64_t clip = check_array(check, kClip, storage, limits);
        const uint64_t cull = check_array(check, kCull, storage, limits);
        if (limits.maxCombinedClipAndCullDistances != 0 && clip + cull > limits.maxCombinedClipAndCullDistances) {
            check.findings.error(
                vuid::RuntimeSpirv_maxCombinedClipAndCullDistances_00710, check.path,
                "has {} ClipDistance and {} CullDistance {}s, {} in all, but maxCombinedClipAndCullDistances is {}.",
                clip, cull, direction_name(storage), clip + cull, limits.maxCombinedClipAndCullDistances);
        }
    }
}

}  // namespace shadervet
