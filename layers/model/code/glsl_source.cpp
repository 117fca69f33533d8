#include "model/code/glsl_source.h"

#include "cache/packed_words.h"
#include "model/code/glsl_constants.h"
#include "model/code/stage_kinds.h"

namespace shadervet {
namespace {

// A stored compilation is one of these letters, then the packed SPIR-V or the log.
constexpr char kValid = 'S';
constexpr char kInvalid = 'E';

std::string encode(const spirv::Compilation& compilation, const GlslInput& input) {
    return compilation.words.empty() ? kInvalid + compilation.log
                                     : kValid + pack_words(compilation.words, input.texts());
}

// Has neither code nor a failure if `stored` is malformed.
CompiledGlsl decode(std::string_view stored, const GlslInput& input, CodeStore& store) {
    if (stored.starts_with(kInvalid)) {
        const spirv::GlslSource& source = input.source();
        return {.failure = std::make_shared<GlslFailure>(
                    GlslFailure{std::nullopt, std::string(stored.substr(1)), source.name, std::string(source.text)})};
    }
    const auto bytes = stored.starts_with(kValid) ? unpack_words(stored.substr(1), input.texts()) : std::nullopt;
    return {.spirv = bytes && !bytes->empty() ? store.intern(std::as_bytes(std::span(*bytes))) : nullptr};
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

CompiledGlsl compile_or_recall(const GlslInput& input, const spirv::GlslTarget& target, const Results& results,
                               CodeStore& store) {
    const CodeEnvironment& environment = store.environment();
    const auto& [model, constants, allows_spirv_1_6] = target;
    Key key = input.key().with(Key::of(model)).with(Key::of(allows_spirv_1_6)).with(environment.options_key);
    for (const auto& [name, value] : constants) {
        key = key.with(name).with(value);
    }
    if (CompiledGlsl known = decode(results.find_large(key).value_or(""), input, store); known.spirv || known.failure) {
        return known;
    }
    const auto compilation = spirv::compile_glsl(input.source(), target, environment.options);
    if (!compilation) {
        return {};
    }
    if (compilation->exceeded) {
        return {.failure = std::make_shared<GlslFailure>(GlslFailure{compilation->exceeded})};
    }
    const std::string stored = encode(*compilation, input);
    if (input.is_covered()) {
        results.store_large(key, stored);
    }
    CompiledGlsl compiled = decode(stored, input, store);
    compiled.compilations = 1;
    return compiled;
}

}  // namespace

bool is_glsl(const ShaderCode& code, const DeviceDescription& device) {
    return device.has(Extension::NV_glsl_shader) && code.words().front() != spirv::kMagicNumber;
}

CompiledGlsl compile_for_stage(const GlslInput& input, VkShaderStageFlagBits stage, const Results& results,
                               CodeStore& store) {
    const std::optional<spv::ExecutionModel> model = model_of(stage);
    if (!model) {
        return {};
    }
    spirv::GlslTarget target{*model, constants_for(input.source(), stage, store.environment().device)};
    CompiledGlsl compiled = compile_or_recall(input, target, results, store);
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
    CompiledGlsl newer = compile_or_recall(input, target, results, store);
    newer.compilations += compiled.compilations;
    compiled.compilations = newer.compilations;
    return names_version || !fault_of(newer, results) ? newer : compiled;
}

}  // namespace shadervet
