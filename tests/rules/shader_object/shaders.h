// Short names and valid create infos, for a test to change one thing in.
#pragma once

#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {

inline constexpr VkShaderCreateFlagsEXT kLink = VK_SHADER_CREATE_LINK_STAGE_BIT_EXT;
inline constexpr VkShaderCreateFlagsEXT kNoTask = VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT;

inline VkShaderCreateInfoEXT plain(VkShaderStageFlagBits stage, VkShaderCreateFlagsEXT flags = 0,
                                   VkShaderStageFlags next = 0) {
    VkShaderCreateInfoEXT info = shader_object_info(stage, plain_shader(stage));
    info.flags = flags;
    info.nextStage = next;
    return info;
}

// It views the code.
inline VkShaderCreateInfoEXT linked(VkShaderStageFlagBits stage, const Code& code, VkShaderStageFlags next = 0) {
    VkShaderCreateInfoEXT info = shader_object_info(stage, code);
    info.flags = kLink;
    info.nextStage = next;
    return info;
}

struct alignas(16) BinaryBlock {
    std::array<char, 16> bytes;
};

// Its code is no SPIR-V. Only the test driver accepts it.
inline VkShaderCreateInfoEXT as_binary(VkShaderCreateInfoEXT info) {
    static constexpr std::array<BinaryBlock, 2> kBinary = {{{"a driver's own"}, {"format"}}};
    info.codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
    info.codeSize = 15;
    info.pCode = kBinary.data();
    return info;
}

}  // namespace shadervet::test
