#include "model/code/glsl_source.h"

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
    const CodeEnvironment& environment = store.environment();
    const Key key = Key::of_each(source.text)
                        .with(source.name)
                        .with(spirv::glsl_compiler_version())
                        .with(Key::of(*model))
                        .with(environment.options_key);
    // Text that may include other files is not cached, because the key does not cover their contents.
    const bool is_storable = !source.include || source.text.find("include") == std::string_view::npos;
    std::optional<std::string> stored = is_storable ? results.find(key) : std::nullopt;
    if (!stored) {
        const auto compilation = spirv::compile_glsl(source, *model, environment.options);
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

}  // namespace shadervet
