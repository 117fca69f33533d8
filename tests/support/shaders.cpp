#include "support/shaders.h"

#include <fmt/core.h>
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <map>
#include <spirv-tools/optimizer.hpp>
#include <stdexcept>

#include "base/key.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

EShLanguage language_of(VkShaderStageFlagBits stage) {
    static const std::map<VkShaderStageFlagBits, EShLanguage> kLanguages = {
        {VK_SHADER_STAGE_VERTEX_BIT, EShLangVertex},
        {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, EShLangTessControl},
        {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, EShLangTessEvaluation},
        {VK_SHADER_STAGE_GEOMETRY_BIT, EShLangGeometry},
        {VK_SHADER_STAGE_FRAGMENT_BIT, EShLangFragment},
        {VK_SHADER_STAGE_COMPUTE_BIT, EShLangCompute},
        {VK_SHADER_STAGE_TASK_BIT_EXT, EShLangTask},
        {VK_SHADER_STAGE_MESH_BIT_EXT, EShLangMesh},
        {VK_SHADER_STAGE_RAYGEN_BIT_KHR, EShLangRayGen},
        {VK_SHADER_STAGE_ANY_HIT_BIT_KHR, EShLangAnyHit},
        {VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, EShLangClosestHit},
        {VK_SHADER_STAGE_MISS_BIT_KHR, EShLangMiss},
        {VK_SHADER_STAGE_INTERSECTION_BIT_KHR, EShLangIntersect},
        {VK_SHADER_STAGE_CALLABLE_BIT_KHR, EShLangCallable},
    };
    return kLanguages.at(stage);
}

struct TargetNames {
    glslang::EShTargetLanguageVersion spirv;
    spv_target_env environment;
};

TargetNames target_of(uint32_t vulkan) {
    switch (vulkan) {
        case VK_API_VERSION_1_0: return {glslang::EShTargetSpv_1_0, SPV_ENV_VULKAN_1_0};
        case VK_API_VERSION_1_1: return {glslang::EShTargetSpv_1_3, SPV_ENV_VULKAN_1_1};
        case VK_API_VERSION_1_2: return {glslang::EShTargetSpv_1_5, SPV_ENV_VULKAN_1_2};
        default: return {glslang::EShTargetSpv_1_6, SPV_ENV_VULKAN_1_3};
    }
}

spvtools::MessageConsumer collect_into(std::string& log) {
    return [&log](spv_message_level_t, const char*, const spv_position_t& position, const char* message) {
        log += std::to_string(position.line + 1) + ": " + message + "\n";
    };
}

// With SHADERVET_TEST_SEEDS, every shader of the tests is saved there, for the fuzzers to start from.
Code kept_as_seed(Code code) {
    if (const char* folder = std::getenv("SHADERVET_TEST_SEEDS")) {
        const std::string_view bytes = bytes_of(code);
        write_file(std::filesystem::path(folder) / std::to_string(xxh3_64(bytes)), bytes);
    }
    return code;
}

}  // namespace

std::string_view bytes_of(const Code& code) {
    return {reinterpret_cast<const char*>(code.data()), code.size() * sizeof(uint32_t)};
}

Code code_of(std::string_view bytes) {
    Code code(bytes.size() / sizeof(uint32_t));
    bytes.copy(reinterpret_cast<char*>(code.data()), code.size() * sizeof(uint32_t));
    return code;
}

Code glsl(VkShaderStageFlagBits stage, const std::string& source, const GlslOptions& options) {
    [[maybe_unused]] static const bool kIsInitialized = glslang::InitializeProcess();
    const std::string text = source.find("#version") == std::string::npos ? "#version 460\n" + source : source;
    const char* text_pointer = text.c_str();
    const char* file = options.file.c_str();
    const bool has_lines = options.debug_info != DebugInfo::NamesOnly;
    const auto messages =
        static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules | (has_lines ? EShMsgDebugInfo : EShMsgDefault));

    glslang::TShader shader(language_of(stage));
    shader.setStringsWithLengthsAndNames(&text_pointer, nullptr, &file, 1);
    shader.setEnvInput(glslang::EShSourceGlsl, language_of(stage), glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, static_cast<glslang::EShTargetClientVersion>(options.vulkan));
    shader.setEnvTarget(glslang::EShTargetSpv, target_of(options.vulkan).spirv);
    shader.setDebugInfo(options.debug_info == DebugInfo::NonSemantic);
    // The compiler's own limits would keep tests from passing the device's.
    TBuiltInResource resources = *GetDefaultResources();
    for (int* limit :
         {&resources.maxClipDistances, &resources.maxCullDistances, &resources.maxCombinedClipAndCullDistances,
          &resources.maxComputeWorkGroupSizeX, &resources.maxComputeWorkGroupSizeY, &resources.maxComputeWorkGroupSizeZ,
          &resources.maxGeometryOutputVertices, &resources.maxMeshOutputVerticesEXT,
          &resources.maxMeshOutputPrimitivesEXT}) {
        *limit = 4096;
    }
    glslang::TProgram program;
    program.addShader(&shader);
    if (!shader.parse(&resources, 460, false, messages) || !program.link(messages)) {
        throw std::runtime_error(std::string(shader.getInfoLog()) + program.getInfoLog());
    }
    glslang::SpvOptions output;
    output.generateDebugInfo = has_lines;
    output.emitNonSemanticShaderDebugInfo = options.debug_info == DebugInfo::NonSemantic;
    output.emitNonSemanticShaderDebugSource = output.emitNonSemanticShaderDebugInfo;
    Code code;
    glslang::GlslangToSpv(*program.getIntermediate(language_of(stage)), code, &output);
    return kept_as_seed(code);
}

Code assemble(const std::string& text, uint32_t vulkan) {
    spvtools::SpirvTools tools(target_of(vulkan).environment);
    std::string log;
    tools.SetMessageConsumer(collect_into(log));
    Code code;
    if (!tools.Assemble(text, &code)) {
        throw std::runtime_error(log + text);
    }
    return kept_as_seed(code);
}

Code optimize(const Code& code) {
    spvtools::Optimizer optimizer(SPV_ENV_VULKAN_1_3);
    std::string log;
    optimizer.SetMessageConsumer(collect_into(log));
    Code optimized;
    if (!optimizer.RegisterPerformancePasses().Run(code.data(), code.size(), &optimized)) {
        throw std::runtime_error(log);
    }
    return kept_as_seed(optimized);
}

std::string disassemble(const Code& code) {
    std::string text;
    if (!spvtools::SpirvTools(SPV_ENV_UNIVERSAL_1_6).Disassemble(code, &text)) {
        throw std::runtime_error("The code cannot be disassembled.");
    }
    return text;
}

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
    const size_t start = text.find(old_part);
    if (start == std::string::npos) {
        throw std::runtime_error("There is no \"" + std::string(old_part) + "\" in:\n" + text);
    }
    return text.replace(start, old_part.size(), new_part);
}

std::string repeated(uint32_t count, std::string_view pattern, bool is_backwards) {
    std::string text;
    for (uint32_t step = 0; step < count; ++step) {
        const uint32_t index = is_backwards ? count - 1 - step : step;
        text += fmt::format(fmt::runtime(pattern), index, index + 1) + "\n";
    }
    return text;
}

std::string compute_text(const ComputeParts& parts) {
    return "OpCapability Shader\n" + parts.capabilities + "\nOpMemoryModel Logical GLSL450\n" +
           "OpEntryPoint GLCompute %main \"main\" " + parts.interface + "\n" + parts.modes + "\n" + parts.decorations +
           R"(
        %void = OpTypeVoid
        %bool = OpTypeBool
        %uint = OpTypeInt 32 0
        %float = OpTypeFloat 32
        %main_type = OpTypeFunction %void
        )" +
           parts.declarations + R"(
        %main = OpFunction %void None %main_type
        %start = OpLabel
        )" +
           parts.body + "\nOpReturn\nOpFunctionEnd\n";
}

const Code& empty_compute() {
    static const Code kCode = assemble(compute_text(), VK_API_VERSION_1_0);
    return kCode;
}

}  // namespace shadervet::test
