// Compiles GLSL with glslang. The text is measured first, and is not compiled if it exceeds a limit. glslang recurses
// over expressions, so it runs on a stack that is sized for the longest statement.
#include "spirv/glsl/compiler.h"

#ifdef SHADERVET_HAS_GLSLANG

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <glslang/build_info.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <deque>
#include <mutex>
#include <set>
#include <shared_mutex>
#include <stdexcept>

#include "findings/format.h"
#include "platform/system.h"
#include "spirv/glsl/expanded_size.h"
#include "spirv/source/line_directives.h"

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

// glslang's process-wide state. It is built without exceptions, so a failed allocation leaves its tables half built,
// and its lock held if it was building the built-ins of a language version. Whatever then takes that lock would hang.
class CompilerProcess {
  public:
    ~CompilerProcess() {
        if (!versions_.empty() && !is_broken_) {
            glslang::FinalizeProcess();
        }
    }

    // The first compilation for each `version` runs alone, so that no other waits inside glslang while it fails.
    void run(const std::string& version, const std::function<void()>& work) {
        if (const std::shared_lock lock(mutex_); versions_.contains(version)) {
            guard(work);
            return;
        }
        const std::unique_lock lock(mutex_);
        guard([&] {
            if (versions_.empty()) {
                glslang::InitializeProcess();
            }
            versions_.insert(version);
            work();
        });
    }

  private:
    void guard(const std::function<void()>& work) {
        if (is_broken_) {
            throw std::runtime_error("the GLSL compiler ran out of memory earlier");
        }
        try {
            work();
        } catch (...) {
            is_broken_ = true;
            throw;
        }
    }

    std::shared_mutex mutex_;
    std::set<std::string> versions_;
    std::atomic<bool> is_broken_ = false;
};

// All that selects glslang's table of built-ins: the target, and each line that may be the #version directive.
std::string language_version(std::string_view text, Target target) {
    constexpr size_t kLongest = 256;
    std::string version = std::to_string(static_cast<int>(target));
    for (size_t at = text.find("version"); at != std::string_view::npos && version.size() < kLongest;
         at = text.find("version", at + 1)) {
        const size_t before = text.find_last_not_of(" \t", at - 1);
        if (before != std::string_view::npos && text[before] == '#') {
            version += text.substr(at, std::min(text.find_first_of("/\r\n", at) - at, kLongest));
        }
    }
    return version;
}

void set_target(glslang::TShader& shader, Target target) {
    const auto client = target >= Target::Vulkan13   ? glslang::EShTargetVulkan_1_3
                        : target >= Target::Vulkan12 ? glslang::EShTargetVulkan_1_2
                        : target == Target::Vulkan10 ? glslang::EShTargetVulkan_1_0
                                                     : glslang::EShTargetVulkan_1_1;
    const uint32_t spirv = newest_spirv_version(target);
    shader.setEnvInput(glslang::EShSourceGlsl, shader.getStage(), glslang::EShClientVulkan, 100);
    shader.setEnvClient(glslang::EShClientVulkan, client);
    shader.setEnvTarget(glslang::EShTargetSpv, static_cast<glslang::EShTargetLanguageVersion>(spirv));
}

// glslang gets limits that no shader should reach, because the layer's own rules check the device's real limits.
TBuiltInResource generous_limits() {
    TBuiltInResource all = *GetDefaultResources();
    for (int* limit : {&all.maxComputeWorkGroupSizeX,
                       &all.maxComputeWorkGroupSizeY,
                       &all.maxComputeWorkGroupSizeZ,
                       &all.maxTaskWorkGroupSizeX_EXT,
                       &all.maxTaskWorkGroupSizeY_EXT,
                       &all.maxTaskWorkGroupSizeZ_EXT,
                       &all.maxMeshWorkGroupSizeX_EXT,
                       &all.maxMeshWorkGroupSizeY_EXT,
                       &all.maxMeshWorkGroupSizeZ_EXT,
                       &all.maxMeshOutputVerticesEXT,
                       &all.maxMeshOutputPrimitivesEXT,
                       &all.maxGeometryOutputVertices,
                       &all.maxClipDistances,
                       &all.maxCullDistances,
                       &all.maxCombinedClipAndCullDistances,
                       &all.maxTransformFeedbackInterleavedComponents,
                       &all.maxTransformFeedbackBuffers,
                       &all.maxMeshOutputVerticesNV,
                       &all.maxMeshOutputPrimitivesNV,
                       &all.maxMeshWorkGroupSizeX_NV,
                       &all.maxTaskWorkGroupSizeX_NV,
                       &all.maxProgramTexelOffset}) {
        *limit = 1 << 16;
    }
    all.minProgramTexelOffset = -all.maxProgramTexelOffset;
    return all;
}

// glslang has one value for a limit and for its built-in constant. The constants become macros, so that they are the
// device's while the limits stay generous. gl_MaxPatchVertices also sizes built-in arrays, so it has to be the limit.
std::string define_constants(std::span<const GlslConstant> constants, TBuiltInResource& limits) {
    std::string definitions;
    for (const auto& [name, value] : constants) {
        if (name == "gl_MaxPatchVertices") {
            limits.maxPatchVertices = std::stoi(value);
        } else {
            definitions += format_text("#define {} ({})\n", name, value);
        }
    }
    return definitions;
}

// Before 15.3, glslang garbles a string that is not ASCII, which can make the module invalid.
bool can_embed(std::string_view text) {
    constexpr bool kTakesAnyByte = GLSLANG_VERSION_MAJOR * 100 + GLSLANG_VERSION_MINOR >= 1503;
    return kTakesAnyByte || std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
}

constexpr size_t kMostFiles = 4096;

// Concatenates the text and each file that it may include, stopping after `most` bytes. They are measured together
// because a macro from one file can expand in another.
std::string with_included_files(const GlslSource& source, std::string_view text, uint64_t most) {
    std::string all(text);
    std::set<std::string> seen = {source.name};
    std::vector<IncludedFile> pending = {{source.name, all}};
    for (size_t reads = 0; source.include && !pending.empty();) {
        const IncludedFile includer = std::move(pending.back());
        pending.pop_back();
        for (const std::string& name : included_names(includer.text)) {
            if (all.size() > most || ++reads > kMostFiles) {
                return all;
            }
            if (IncludedFile file = source.include(name.c_str(), includer.name.c_str());
                !file.name.empty() && seen.insert(file.name).second) {
                all += "\n" + file.text;
                pending.push_back(std::move(file));
            }
        }
    }
    return all;
}

class Includer final : public glslang::TShader::Includer {
  public:
    explicit Includer(const GlslSource& source) : source_(source) {}

    IncludeResult* includeLocal(const char* wanted, const char* includer, size_t depth) override {
        // A file that includes itself twice doubles the work with each level.
        constexpr size_t kDeepest = 64;
        if (!source_.include) {
            return nullptr;
        }
        IncludedFile& file = files_.emplace_back(depth <= kDeepest && files_.size() < kMostFiles
                                                     ? source_.include(wanted, includer)
                                                     : IncludedFile{"", "the files include one another without end"});
        blank_line_directives(file.text);
        return &results_.emplace_back(file.name, file.text.data(), file.text.size(), nullptr);
    }
    // The compiler asks for a local file first and for a system one next, and shows the second answer's reason.
    IncludeResult* includeSystem(const char* wanted, const char* includer, size_t depth) override {
        return includeLocal(wanted, includer, depth);
    }
    void releaseInclude(IncludeResult* /*result*/) override {}

    bool can_embed_all() const {
        return std::ranges::all_of(
            files_, [](const IncludedFile& file) { return can_embed(file.name) && can_embed(file.text); });
    }

  private:
    const GlslSource& source_;
    std::deque<IncludedFile> files_;
    std::deque<IncludeResult> results_;
};

Compilation compile(const GlslSource& source, const std::string& text, EShLanguage language, Target target,
                    std::span<const GlslConstant> constants) {
    const char* start = text.c_str();
    const char* name = source.name.c_str();
    glslang::TShader shader(language);
    shader.setStringsWithLengthsAndNames(&start, nullptr, &name, 1);
    TBuiltInResource limits = generous_limits();
    std::string preamble = define_constants(constants, limits);
    // As with glslc, a file can include others without asking for the extension.
    if (source.include && text.find("include") != std::string::npos) {
        preamble += "#extension GL_GOOGLE_include_directive : enable\n";
    }
    shader.setPreamble(preamble.c_str());
    set_target(shader, target);
    const auto messages =
        static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules | EShMsgDebugInfo | EShMsgSuppressWarnings);
    glslang::TProgram program;
    program.addShader(&shader);
    Includer includer(source);
    Compilation result;
    if (shader.parse(&limits, 450, false, messages, includer) && program.link(messages)) {
        glslang::SpvOptions options;
        options.generateDebugInfo = can_embed(source.name) && can_embed(text) && includer.can_embed_all();
        glslang::GlslangToSpv(*program.getIntermediate(language), result.words, &options);
    } else {
        result.log = std::string(shader.getInfoLog()) + program.getInfoLog();
    }
    return result;
}

}  // namespace

std::string_view glsl_compiler_version() {
    static const std::string kVersion = std::to_string(GLSLANG_VERSION_MAJOR) + "." +
                                        std::to_string(GLSLANG_VERSION_MINOR) + "." +
                                        std::to_string(GLSLANG_VERSION_PATCH);
    return kVersion;
}

std::optional<Compilation> compile_glsl(const GlslSource& source, const GlslTarget& target,
                                        const ValidatorOptions& options) {
    const auto* language = std::ranges::find(kLanguages, target.model, &Language::first);
    if (language == kLanguages.end()) {
        return std::nullopt;
    }
    // The text ends at its first NUL, as it does for a driver that reads it as a C string.
    std::string_view text = source.text.substr(0, source.text.find('\0'));
    text.remove_prefix(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    const uint32_t limit = options.limits.max_glsl_size;
    const uint64_t most = std::min<uint64_t>(limit * kMebibyte, INT32_MAX);
    const std::string all = with_included_files(source, text, most);
    if (all.size() > most) {
        return Compilation{.exceeded = ExceededLimit{
                               "max_glsl_size", limit,
                               format_text("has {:.1f} MiB of GLSL", static_cast<double>(all.size()) / kMebibyte)}};
    }
    const ExpandedSize expanded = ExpandedSize::of(all);
    if (std::max(expanded.total, expanded.aggregates.expanded_tokens) > most) {
        return Compilation{.exceeded = ExceededLimit{"max_glsl_size", limit,
                                                     format_text("has {} that may expand to more than {} MiB",
                                                                 expanded.total > most ? "macros" : "arrays", limit)}};
    }
    if (const uint64_t types = expanded.aggregates.type_size; types > options.limits.max_type_size) {
        return Compilation{.exceeded =
                               ExceededLimit{"max_type_size", options.limits.max_type_size,
                                             format_text("has a struct that is made of {} other types", types)}};
    }
    // The parser bounds the nesting of brackets, but a chain of operators is as deep as it is long.
    constexpr uint64_t kStackPerToken = 1024;
    std::string terminated(text);
    blank_line_directives(terminated);
    const Target version = std::min(options.target, target.allows_spirv_1_6 ? Target::Vulkan13 : Target::Vulkan12);
    static CompilerProcess process;
    Compilation result;
    platform::run_on_own_stack(32 * kMebibyte + kStackPerToken * expanded.longest_statement, [&] {
        process.run(language_version(text, version),
                    [&] { result = compile(source, terminated, language->second, version, target.constants); });
    });
    return result;
}

}  // namespace shadervet::spirv

#else

namespace shadervet::spirv {

std::string_view glsl_compiler_version() { return "none"; }

std::optional<Compilation> compile_glsl(const GlslSource& /*source*/, const GlslTarget& /*target*/,
                                        const ValidatorOptions& /*options*/) {
    return std::nullopt;
}

}  // namespace shadervet::spirv

#endif
