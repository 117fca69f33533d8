// Runs the SPIRV-Tools validator. Valid code takes one run. For invalid code, further runs get a message with friendly
// names, tell whether only Vulkan forbids the code, and find the device feature that would allow it. A module that
// exceeds a limit of ModuleMetrics is not validated.
#include "spirv/validate/validator.h"

#include <spirv-tools/libspirv.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <new>

#include "platform/scratch_arena.h"
#include "platform/system.h"
#include "spirv/validate/dominance_memo.h"
#include "spirv/validate/module_metrics.h"

namespace shadervet::spirv {
namespace {

using OptionsPointer = std::unique_ptr<spv_validator_options_t, decltype(&spvValidatorOptionsDestroy)>;

spv_target_env environment_of(Target target) {
    switch (target) {
        case Target::Vulkan10: return SPV_ENV_VULKAN_1_0;
        case Target::Vulkan11: return SPV_ENV_VULKAN_1_1;
        case Target::Vulkan11Spirv14: return SPV_ENV_VULKAN_1_1_SPIRV_1_4;
        case Target::Vulkan12: return SPV_ENV_VULKAN_1_2;
        case Target::Vulkan13: return SPV_ENV_VULKAN_1_3;
        default: return SPV_ENV_VULKAN_1_4;
    }
}

OptionsPointer tool_options(const ValidatorOptions& options) {
    OptionsPointer owner(spvValidatorOptionsCreate(), spvValidatorOptionsDestroy);
    spv_validator_options tool = owner.get();
    // SPIR-V allows an implementation to exceed these universal limits. The layer's own limits apply instead.
    for (const spv_validator_limit limit : {spv_validator_limit_max_id_bound, spv_validator_limit_max_struct_depth,
                                            spv_validator_limit_max_control_flow_nesting_depth}) {
        spvValidatorOptionsSetUniversalLimit(tool, limit, INT32_MAX);
    }
    spvValidatorOptionsSetRelaxBlockLayout(tool, options.allows(Relaxation::RelaxedBlockLayout));
    spvValidatorOptionsSetUniformBufferStandardLayout(tool, options.allows(Relaxation::UniformBufferStandardLayout));
    spvValidatorOptionsSetScalarBlockLayout(tool, options.allows(Relaxation::ScalarBlockLayout));
    spvValidatorOptionsSetWorkgroupScalarBlockLayout(tool, options.allows(Relaxation::WorkgroupScalarBlockLayout));
    spvValidatorOptionsSetAllowLocalSizeId(tool, options.allows(Relaxation::LocalSizeId));
#ifdef SHADERVET_HAS_AllowOffsetTextureOperand
    spvValidatorOptionsSetAllowOffsetTextureOperand(tool, options.allows(Relaxation::OffsetTextureOperand));
#endif
#ifdef SHADERVET_HAS_AllowVulkan32BitBitwise
    spvValidatorOptionsSetAllowVulkan32BitBitwise(tool, options.allows(Relaxation::BitwiseOnAnyWidth));
#endif
#ifdef SHADERVET_HAS_TensorDescriptorLayout
    const auto set_layout = [&](auto setter, DescriptorLayout layout) { setter(tool, layout.size, layout.alignment); };
    set_layout(spvValidatorOptionsSetBufferDescriptorLayout, options.buffer_descriptor);
    set_layout(spvValidatorOptionsSetImageDescriptorLayout, options.image_descriptor);
    set_layout(spvValidatorOptionsSetSamplerDescriptorLayout, options.sampler_descriptor);
    set_layout(spvValidatorOptionsSetTensorDescriptorLayout, options.tensor_descriptor);
#endif
    return owner;
}

enum class Mode : uint8_t {
    Fast,
    FriendlyNames,  // About 25% slower, so it is used only to get an error's message.
    OutsideVulkan,
};

struct ValidatorError {
    std::string text;
    size_t instruction_number;

    bool operator==(const ValidatorError&) const = default;
};

struct Subject {
    std::span<const uint32_t> words;
    uint64_t function_blocks;  // The number of blocks in the longest function.
};

std::optional<ValidatorError> run(const Subject& code, const ValidatorOptions& options, Mode mode) {
    // SPIRV-Tools is built without exceptions, so it cannot clean up after a failed allocation.
    constexpr size_t kMemoryPerByte = 48;
    std::optional<ValidatorError> error;
    platform::ScratchScope scratch(kMemoryPerByte * code.words.size_bytes());
    std::optional<DominanceMemo> memo;
    if (code.function_blocks > DominanceMemo::kFewBlocks) {
        memo.emplace();
    }
    const OptionsPointer tool = tool_options(options);
    spvValidatorOptionsSetFriendlyNames(tool.get(), mode == Mode::FriendlyNames);
    spvValidatorOptionsSetSkipBlockLayout(tool.get(), mode == Mode::OutsideVulkan);
    const std::unique_ptr<spv_context_t, decltype(&spvContextDestroy)> context(
        spvContextCreate(mode == Mode::OutsideVulkan ? SPV_ENV_UNIVERSAL_1_6 : environment_of(options.target)),
        spvContextDestroy);

    spv_const_binary_t binary{code.words.data(), code.words.size()};
    spv_diagnostic diagnostic = nullptr;
    const spv_result_t result = spvValidateWithOptions(context.get(), tool.get(), &binary, &diagnostic);
    const std::unique_ptr<spv_diagnostic_t, decltype(&spvDiagnosticDestroy)> owner(diagnostic, spvDiagnosticDestroy);
    if (result == SPV_ERROR_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
    if (result != SPV_SUCCESS && result != SPV_WARNING) {
        scratch.outside([&] {
            error = diagnostic != nullptr ? ValidatorError{diagnostic->error, diagnostic->position.index}
                                          : ValidatorError{"no reason is given", 0};
        });
    }
    return error;
}

std::optional<Relaxation> find_relaxation(const Subject& code, const ValidatorOptions& options,
                                          const ValidatorError& error) {
    ValidatorOptions fully_relaxed = options;
    fully_relaxed.relaxations = ~0U;
    const std::optional<ValidatorError> remaining = run(code, fully_relaxed, Mode::Fast);
    if (remaining == error) {
        return std::nullopt;
    }
    // Prefer a relaxation that does as much as all of them together. Failing that, name the first that removes this
    // error.
    std::optional<Relaxation> partial;
    for (uint8_t index = 0; index < static_cast<uint8_t>(Relaxation::Count); ++index) {
        const auto relaxation = static_cast<Relaxation>(index);
        if (options.allows(relaxation)) {
            continue;
        }
        ValidatorOptions relaxed = options;
        relaxed.allow(relaxation);
        const std::optional<ValidatorError> outcome = run(code, relaxed, Mode::Fast);
        if (outcome == remaining) {
            return relaxation;
        }
        if (outcome != error && !partial) {
            partial = relaxation;
        }
    }
    return partial;
}

// Removes the first "[VUID-...] " from the message and returns the VUID.
std::string extract_vuid(std::string& error) {
    const size_t open = error.find("[VUID-");
    const size_t close = error.find(']', open);
    // After a quote or a percent sign, the text could be a name from the module.
    if (close == std::string::npos || error.find_first_of("'%") < open) {
        return {};
    }
    std::string vuid = error.substr(open + 1, close - open - 1);
    error.erase(open, error.find_first_not_of(' ', close + 1) - open);
    return vuid;
}

std::vector<std::string> lines_of(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (const size_t start = line.find_first_not_of(' '); start != std::string_view::npos) {
            lines.emplace_back(line.substr(start));
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

Verdict validate_and_explain(const Subject& code, const ValidatorOptions& options) {
    const std::optional<ValidatorError> error = run(code, options, Mode::Fast);
    if (!error) {
        return std::nullopt;
    }
    std::string message = run(code, options, Mode::FriendlyNames).value_or(*error).text;
    Fault fault{.instruction_number = static_cast<uint32_t>(error->instruction_number)};
    fault.vuid = extract_vuid(message);
    fault.details = lines_of(message);
    if (!fault.details.empty()) {
        fault.text = fault.details.front();
        fault.details.erase(fault.details.begin());
    }
    fault.is_vulkan_only = !fault.vuid.empty() || !run(code, options, Mode::OutsideVulkan);
    fault.relaxation = find_relaxation(code, options, *error);
    return fault;
}

}  // namespace

Key ValidatorOptions::key() const { return Key::of(*this); }

Verdict validate(std::span<const uint32_t> words, const ValidatorOptions& options) {
    const ModuleMetrics metrics = ModuleMetrics::of(words);
    if (std::optional<ExceededLimit> exceeded = metrics.exceeded_limit(options.limits)) {
        return Fault{.exceeded = std::move(exceeded)};
    }
    const Subject code{words, metrics.function_blocks};
    // The validator recurses over types and nested blocks, and the application's stack may be small.
    constexpr uint64_t kDepthForAnyStack = 32;
    constexpr uint64_t kBlocksPerLevel = 16;
    const uint64_t depth = metrics.type_nesting + metrics.function_blocks / kBlocksPerLevel;
    if (depth <= kDepthForAnyStack) {
        return validate_and_explain(code, options);
    }
    constexpr uint64_t kStackPerLevel = 8192;
    Verdict verdict;
    platform::run_on_own_stack(kMebibyte + depth * kStackPerLevel,
                               [&] { verdict = validate_and_explain(code, options); });
    return verdict;
}

uint32_t newest_spirv_version(Target target) {
    switch (target) {
        case Target::Vulkan10: return 0x00010000;
        case Target::Vulkan11: return 0x00010300;
        case Target::Vulkan11Spirv14: return 0x00010400;
        case Target::Vulkan12: return 0x00010500;
        default: return 0x00010600;
    }
}

// Valid code is encoded as no bytes, and a fault as lines of text. The first line has one character each for
// `is_vulkan_only` and `relaxation`, then the VUID. The instruction number, the text and the details follow.
std::string encode(const Verdict& verdict) {
    if (!verdict) {
        return {};
    }
    std::string bytes = {verdict->is_vulkan_only ? 'V' : 'S',
                         verdict->relaxation ? static_cast<char>('a' + static_cast<char>(*verdict->relaxation)) : '-'};
    bytes += verdict->vuid + "\n" + std::to_string(verdict->instruction_number) + "\n>" + verdict->text;
    for (const std::string& detail : verdict->details) {
        bytes += "\n" + detail;
    }
    return bytes;
}

std::optional<Verdict> decode_verdict(std::string_view bytes) {
    if (bytes.empty()) {
        return Verdict();
    }
    const std::vector<std::string> lines = lines_of(bytes);
    if (lines.size() < 3 || lines[0].size() < 2 || !lines[2].starts_with('>')) {
        return std::nullopt;
    }
    const auto relaxation = static_cast<Relaxation>(lines[0][1] - 'a');
    uint32_t number = 0;
    std::from_chars(lines[1].data(), lines[1].data() + lines[1].size(), number);
    return Fault{.is_vulkan_only = lines[0][0] == 'V',
                 .vuid = lines[0].substr(2),
                 .text = lines[2].substr(1),
                 .details = {lines.begin() + 3, lines.end()},
                 .relaxation = relaxation < Relaxation::Count ? std::optional(relaxation) : std::nullopt,
                 .instruction_number = number};
}

}  // namespace shadervet::spirv
