#include "spirv/validate/quick/samples.h"

#include <algorithm>
#include <map>

#include "paths.h"
#include "support/environment.h"

namespace shadervet::test {

std::vector<Sample> build_samples() {
    const std::map<std::string, VkShaderStageFlagBits> stages = {
        {".vert", VK_SHADER_STAGE_VERTEX_BIT},       {".tesc", VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT},
        {".geom", VK_SHADER_STAGE_GEOMETRY_BIT},     {".frag", VK_SHADER_STAGE_FRAGMENT_BIT},
        {".comp", VK_SHADER_STAGE_COMPUTE_BIT},      {".task", VK_SHADER_STAGE_TASK_BIT_EXT},
        {".mesh", VK_SHADER_STAGE_MESH_BIT_EXT},     {".rchit", VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR},
        {".rahit", VK_SHADER_STAGE_ANY_HIT_BIT_KHR}, {".rint", VK_SHADER_STAGE_INTERSECTION_BIT_KHR}};
    std::vector<Sample> samples;
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::path(paths::kSource) / "tests/data/quick")) {
        const std::string name = entry.path().filename().string();
        const std::string text = read_file(entry.path());
        if (entry.path().extension() == ".spvasm") {
            samples.push_back({name, assemble(text)});
            continue;
        }
        const auto compile = [&](uint32_t vulkan, DebugInfo debug_info) {
            return glsl(stages.at(entry.path().extension().string()), text, {vulkan, debug_info, name});
        };
        // NVIDIA's matrices need SPIR-V 1.6.
        samples.push_back(
            {name, compile(name == "matrices.comp" ? VK_API_VERSION_1_3 : VK_API_VERSION_1_2, DebugInfo::NamesOnly)});
        samples.push_back({name + " optimized", optimize(samples.back().words)});
        samples.push_back({name + " with lines", compile(VK_API_VERSION_1_3, DebugInfo::Lines)});
        samples.push_back({name + " with debug information", compile(VK_API_VERSION_1_3, DebugInfo::NonSemantic)});
    }
    std::ranges::sort(samples, {}, &Sample::path);
    return samples;
}

}  // namespace shadervet::test
