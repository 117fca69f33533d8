#include "spirv/glsl.h"

#ifdef SHADERVET_HAS_GLSLANG

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <glslang/build_info.h>

#include <algorithm>
#include <array>
#include <climits>

namespace shadervet::spirv {
namespace {

using Language = std::pair<spv::ExecutionModel, EShLanguage>;

constexpr auto kLanguages = std::to_array<Language>({
    {spv::ExecutionModel::Vertex, EShLangVertex},
    {spv::ExecutionModel::TessellationControl, EShLangTessControl},
    {spv::ExecutionModel::TessellationEvaluation, EShLangTessEvaluation},
    {spv::ExecutionModel::Geometry, EShLangGeometry},
    {spv::ExecutionModel::Fragment, EShLangFragment},
    {spv::ExecutionModel::GLCompute, EShLangCompute},
    {spv::ExecutionModel::TaskEXT, EShLangTask},
    {spv::ExecutionModel::MeshEXT, EShLangMesh},
    {spv::ExecutionModel::RayGenerationKHR, EShLangRayGen},
    {spv::ExecutionModel::AnyHitKHR, EShLangAnyHit},
    {spv::ExecutionModel::ClosestHitKHR, EShLangClosestHit},
    {spv::ExecutionModel::MissKHR, EShLangMiss},
    {spv::ExecutionModel::IntersectionKHR, EShLangIntersect},
    {spv::ExecutionModel::CallableKHR, EShLangCallable},
});

struct CompilerProcess {
    CompilerProcess() { glslang::InitializeProcess(); }
    ~CompilerProcess() { glslang::FinalizeProcess(); }
    CompilerProcess(const CompilerProcess&) = delete;
    CompilerProcess& operator=(const CompilerProcess&) = delete;
};

void set_target(glslang::TShader& shader, Target target) {
    // For SPIR-V 1.6 the compiler picks forms that need features, which the text itself does not ask for.
    const uint32_t spirv = newest_spirv_version(std::min(target, Target::Vulkan12));
    const auto client = target >= Target::Vulkan12 ? glslang::EShTargetVulkan_1_2 : glslang::EShTargetVulkan_1_1;
    shader.setEnvInput(glslang::EShSourceGlsl, shader.getStage(), glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, target == Target::Vulkan10 ? glslang::EShTargetVulkan_1_0 : client);
    shader.setEnvTarget(glslang::EShTargetSpv, static_cast<glslang::EShTargetLanguageVersion>(spirv));
}

// The device's limits are for the stage rules to hold the shader to.
TBuiltInResource generous_limits() {
    TBuiltInResource all = *GetDefaultResources();
    for (int* limit : {&all.maxComputeWorkGroupSizeX, &all.maxComputeWorkGroupSizeY, &all.maxComputeWorkGroupSizeZ,
                       &all.maxTaskWorkGroupSizeX_EXT, &all.maxTaskWorkGroupSizeY_EXT, &all.maxTaskWorkGroupSizeZ_EXT,
                       &all.maxMeshWorkGroupSizeX_EXT, &all.maxMeshWorkGroupSizeY_EXT, &all.maxMeshWorkGroupSizeZ_EXT,
                       &all.maxMeshOutputVerticesEXT, &all.maxMeshOutputPrimitivesEXT, &all.maxGeometryOutputVertices,
                       &all.maxClipDistances, &all.maxCullDistances, &all.maxCombinedClipAndCullDistances,
                       &all.maxTransformFeedbackInterleavedComponents, &all.maxProgramTexelOffset}) {
        *limit = 1 << 16;
    }
    all.minProgramTexelOffset = -all.maxProgramTexelOffset;
    return all;
}

}  // namespace

std::string_view glsl_compiler_version() {
    static const std::string kVersion = std::to_string(GLSLANG_VERSION_MAJOR) + "." +
                                        std::to_string(GLSLANG_VERSION_MINOR) + "." +
                                        std::to_string(GLSLANG_VERSION_PATCH);
    return kVersion;
}

std::optional<Compilation> compile_glsl(std::string_view text, spv::ExecutionModel model, Target target) {
    const auto* language = std::ranges::find(kLanguages, model, &Language::first);
    if (language == kLanguages.end() || text.size() > INT_MAX) {
        return std::nullopt;
    }
    static const CompilerProcess kProcess;
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    // The text ends at its first NUL, as it does for a driver that reads it as a C string.
    const std::string source(
        text.substr(0, text.find('\0')).substr(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0));
    const char* start = source.c_str();
    const char* name = "pCode";

    glslang::TShader shader(language->second);
    shader.setStringsWithLengthsAndNames(&start, nullptr, &name, 1);
    set_target(shader, target);
    const TBuiltInResource limits = generous_limits();
    const auto messages =
        static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules | EShMsgDebugInfo | EShMsgSuppressWarnings);
    glslang::TProgram program;
    program.addShader(&shader);
    Compilation result;
    if (shader.parse(&limits, 450, false, messages) && program.link(messages)) {
        glslang::SpvOptions options;
        options.generateDebugInfo = true;
        glslang::GlslangToSpv(*program.getIntermediate(language->second), result.words, &options);
    } else {
        result.log = std::string(shader.getInfoLog()) + program.getInfoLog();
    }
    return result;
}

}  // namespace shadervet::spirv

#else

namespace shadervet::spirv {

std::string_view glsl_compiler_version() { return "none"; }

std::optional<Compilation> compile_glsl(std::string_view /*text*/, spv::ExecutionModel /*model*/, Target /*target*/) {
    return std::nullopt;
}

}  // namespace shadervet::spirv

#endif
