// The topics of the rules that only shader objects have, and the constants that they share.
#pragma once

#include <span>
#include <string>

#include "model/pipeline/shader_object.h"

namespace shadervet {

using ShaderInfo = VkShaderCreateInfoEXT;

inline constexpr VkShaderStageFlags kLinkableStages = VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages;

// These flags are zero with headers that lack them, so that no rule about them applies.
#ifdef VK_EXT_descriptor_heap
inline constexpr VkShaderCreateFlagsEXT kShaderUsesHeap = VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT;
#else
inline constexpr VkShaderCreateFlagsEXT kShaderUsesHeap = 0;
#endif
#ifdef VK_KHR_maintenance11
inline constexpr VkShaderCreateFlagsEXT kShaderHasIndependentSets = VK_SHADER_CREATE_INDEPENDENT_SETS_BIT_KHR;
#else
inline constexpr VkShaderCreateFlagsEXT kShaderHasIndependentSets = 0;
#endif

inline std::string shader_flags_text(VkShaderCreateFlagsEXT flags) {
    return flags_text(EnumId::VkShaderCreateFlagBitsEXT, flags);
}

inline constexpr size_t kShaderBinaryAlignment = 16;

void check_alignment(const void* pointer, const FieldPath& path, size_t alignment, MessageId rule, Findings& findings);

// These check one element of pCreateInfos. check_shader_object_stage() must run before check_stage(), because it marks
// a forbidden stage as unusable.
void check_shader_object_stage(const Stage& stage, Findings& findings);
void check_shader_flags(const Stage& stage, const DeviceDescription& device, Findings& findings);
void check_next_stage(const Located<ShaderInfo>& info, const DeviceDescription& device, Findings& findings);
void check_shader_object_code(const Located<ShaderInfo>& info, const Stage& stage, Findings& findings);
void check_shader_resources(const Located<ShaderInfo>& info, const Stage& stage, const Context& context,
                            Findings& findings);

// These two require the stages to have shaders.
void check_own_tessellation_modes(const Stage& stage, Findings& findings);
void check_linked_tessellation_modes(const Stage& control, const Stage& evaluation, Findings& findings);

// A graphics element of the call that has the link flag.
struct LinkMember {
    Located<ShaderInfo> info;
    Stage stage;
};

// `members` has the first linked element of each stage, in the order of `infos`.
void check_shader_link(const LocatedArray<ShaderInfo>& infos, std::span<const LinkMember> members,
                       const DeviceDescription& device, Findings& findings);

}  // namespace shadervet
