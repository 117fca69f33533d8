#include "model/code/glsl_source.h"

#include "model/code/glsl_constants.h"
#include "model/code/stage_kinds.h"

namespace shadervet {
namespace {

// A stored compilation is one of these letters, then the SPIR-V or the log.
constexpr char kValid = 'S';
constexpr char kInvalid = 'E';

std::string encode(const spirv::Compilation& compilation) {
    if (compilation.words.empty()) {
        return kInvalid + compilation.log;
    }
    return kValid + std::string(reinterpret_cast<const char*>(compilation.words.data()),
                                compilation.words.size() * sizeof(uint32_t));
}

// The words of the compiler or the validator, if either rejects the text.
std::optional<std::string> fault_of(const CompiledGlsl& compiled, const Results& results) {
    if (compiled.failure) {
        return compiled.failure->log;
    }
    if (!compiled.spirv || compiled.spirv->preamble() == nullptr) {
        return std::nullopt;
    }
    const spirv::Verdict& verdict = compiled.spirv->verdict(results);
    return verdict && !verdict->faults.empty() ? std::optional(verdict->faults.front().text) : std::nullopt;
}

bool may_include(const spirv::GlslSource& source) {
    return source.include && source.text.find("include") != std::string_view::npos;
}

// Only those that the text can depend on, so that devices share the results for all other text.
std::vector<spirv::GlslConstant> constants_for(const spirv::GlslSource& source, VkShaderStageFlagBits stage,
                                               const DeviceDescription& device) {
    const bool has_patches = (stage & kTessellationStages) != 0;
    if (!has_patches && !may_include(source) && source.text.find("gl_M") == std::string_view::npos) {
        return {};
    }
    return glsl_constants(device);
}

CompiledGlsl compile_or_recall(const spirv::GlslSource& source, const spirv::GlslTarget& target, const Results& results,
                               CodeStore& store) {
    const CodeEnvironment& environment = store.environment();
    const auto& [model, constants, allows_spirv_1_6] = target;
    Key key = Key::of_each(source.text).with(source.name).with(spirv::glsl_compiler_version());
    key = key.with(Key::of(model)).with(Key::of(allows_spirv_1_6)).with(environment.options_key);
    for (const auto& [name, value] : constants) {
        key = key.with(name).with(value);
    }
    // Text that may include other files is not cached, because the key does not cover their contents.
    const bool is_storable = !may_include(source);
    std::optional<std::string> stored = is_storable ? results.find(key) : std::nullopt;
    if (!stored) {
        const auto compilation = spirv::compile_glsl(source, target, environment.options);
        if (!compilation) {
            return {};
        }
        if (compilation->exceeded) {
            return {.failure = std::make_shared<GlslFailure>(GlslFailure{compilation->exceeded})};
        }
        stored = encode(*compilation);
        if (is_storable) {
            results.store(key, *stored);
        }
    }
    if (stored->size() > 1 && stored->front() == kValid) {
        return {.spirv = store.intern(std::as_bytes(std::span(*stored)).subspan(1))};
    }
    if (!stored->starts_with(kInvalid)) {
        return {};
    }
    return {.failure = std::make_shared<GlslFailure>(
                GlslFailure{std::nullopt, stored->substr(1), source.name, std::string(source.text)})};
}

}  // namespace

bool is_glsl(const ShaderCode& code, const DeviceDescription& device) {
    return device.has(Extension::NV_glsl_shader) && code.words().front() != spirv::kMagicNumber;
}

CompiledGlsl compile_for_stage(const spirv::GlslSource& source, VkShaderStageFlagBits stage, const Results& results,
                               CodeStore& store) {
    const std::optional<spv::ExecutionModel> model = model_of(stage);
    if (!model) {
        return {};
    }
    spirv::GlslTarget target{*model, constants_for(source, stage, store.environment().device)};
    CompiledGlsl compiled = compile_or_recall(source, target, results, store);
    const std::optional<std::string> fault = fault_of(compiled, results);
    if (!fault || store.environment().options.target < spirv::Target::Vulkan13) {
        return compiled;
    }
    // The text may need SPIR-V 1.6. The compiler says so, but the validator may only ask for an extension.
    const bool names_version =
        fault->find("SPIR-V version") != std::string::npos || fault->find("1.6") != std::string::npos;
    if (!names_version && !compiled.spirv) {
        return compiled;
    }
    target.allows_spirv_1_6 = true;
    CompiledGlsl newer = compile_or_recall(source, target, results, store);
    return names_version || !fault_of(newer, results) ? newer : compiled;
}

}  // namespace shadervet
