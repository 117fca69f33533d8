#include "model/glsl_source.h"

#include "model/stage_kinds.h"
#include "spirv/glsl.h"

namespace shadervet {
namespace {

// A stored compilation is one of these letters, then the SPIR-V or the log.
constexpr char kValid = 'S';
constexpr char kInvalid = 'E';

std::string compile(const ShaderCode& text, spv::ExecutionModel model) {
    const auto compilation = spirv::compile_glsl(text.bytes(), model, text.environment().options.target);
    if (!compilation) {
        return {};
    }
    if (compilation->words.empty()) {
        return kInvalid + compilation->log;
    }
    return kValid + std::string(reinterpret_cast<const char*>(compilation->words.data()),
                                compilation->words.size() * sizeof(uint32_t));
}

}  // namespace

bool is_glsl(const ShaderCode& code, const DeviceDescription& device) {
    return device.has(Extension::NV_glsl_shader) && code.words().front() != spirv::kMagicNumber;
}

CompiledGlsl compile_for_stage(const ShaderCode& text, VkShaderStageFlagBits stage, const Results& results,
                               const Context& context) {
    const std::optional<spv::ExecutionModel> model = model_of(stage);
    if (!model) {
        return {};
    }
    const Key key =
        text.key().with(spirv::glsl_compiler_version()).with(Key::of(*model)).with(text.environment().options_key);
    std::optional<std::string> stored = results.find(key);
    if (!stored) {
        stored = compile(text, *model);
        results.store(key, *stored);
    }
    if (stored->size() > 1 && stored->front() == kValid) {
        return {.spirv = context.code.intern(std::as_bytes(std::span(*stored)).subspan(1))};
    }
    return {.errors = stored->starts_with(kInvalid) ? stored->substr(1) : ""};
}

}  // namespace shadervet
