// Phrases that many rules share.
#pragma once

#include <string>
#include <vector>

#include "findings/findings.h"
#include "model/device/device.h"
#include "registry/spirv_requirements.h"
#include "spirv/source/names.h"

namespace shadervet {

// Returns a note with the instruction's source line. Without debug information, the note names the instruction instead,
// and makes the finding explain how to get source lines.
Note instruction_note(const spirv::Module& module, spirv::Instruction instruction, std::string remark);
// Returns a note with a global variable's declaration, or else its first mention or use. `owner` is a phrase such as
// "the vertex shader".
Note variable_note(const spirv::Shader& shader, spirv::Id variable, std::string_view owner = {});
// Adds variable_note() for a variable without a remark, and instruction_note() otherwise.
Finding& point_at(Finding& finding, const spirv::Shader& shader, spirv::Instruction instruction,
                  std::string remark = {});

// Adds the source line that sets the workgroup size, if the module has it.
void point_at_workgroup_size(Finding& finding, const spirv::Shader& shader);

// `"light.color" (vec3)`. `type` is that of the variable or member; zero leaves it out.
std::string variable_text(const spirv::Shader& shader, spirv::Id variable, spirv::Id type = 0,
                          uint32_t member = spirv::kNoMember);

inline std::string stages_text(VkShaderStageFlags stages) { return flags_text(EnumId::VkShaderStageFlagBits, stages); }

// "a, b and 3 more"
template <class Items, class Describe>
std::string first_few(const Items& items, size_t most, Describe describe) {
    std::vector<std::string> texts;
    for (size_t index = 0; index < items.size() && index < most; ++index) {
        texts.push_back(describe(items[index]));
    }
    if (items.size() > most) {
        texts.push_back(std::to_string(items.size() - most) + " more");
    }
    return listing(texts, "and");
}

// "VkPhysicalDeviceVulkan12Features::shaderInt8 is not enabled"
std::string not_enabled(Feature feature, const DeviceDescription& device);
// The features, versions and extensions of which a capability or SPIR-V extension needs one.
std::string ways_to_enable(std::span<const Enabler> enablers, const DeviceDescription& device);

}  // namespace shadervet
