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
    // SPIR-V lets an implementation take more than these, and our own limits stand in for them.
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
    FriendlyNames,  // A quarter slower, so only for wording a fault.
    OutsideVulkan,
};

struct Complaint {
    std::string text;
    size_t instruction_number;

    bool operator==(const Complaint&) const = default;
};

struct Subject {
    std::span<const uint32_t> words;
    uint64_t function_blocks;  // Of its longest function.
};

std::optional<Complaint> run(const Subject& code, const ValidatorOptions& options, Mode mode) {
    // SPIRV-Tools is built without exceptions, so it cannot clean up after a failed allocation.
    constexpr size_t kMemoryPerByte = 48;
    std::optional<Complaint> complaint;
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
            complaint = diagnostic != nullptr ? Complaint{diagnostic->error, diagnostic->position.index}
                                              : Complaint{"no reason is given", 0};
        });
    }
    return complaint;
}

std::optional<Relaxation> find_relaxation(const Subject& code, const ValidatorOptions& options,
                                          const Complaint& complaint) {
    ValidatorOptions laxest = options;
    laxest.relaxations = ~0U;
    const std::optional<Complaint> remaining = run(code, laxest, Mode::Fast);
    if (remaining == complaint) {
        return std::nullopt;
    }
    // One that cures all that can be cured is best. Else the module needs several, and one that helps is named.
    std::optional<Relaxation> partial;
    for (uint8_t index = 0; index < static_cast<uint8_t>(Relaxation::Count); ++index) {
        const auto relaxation = static_cast<Relaxation>(index);
        if (options.allows(relaxation)) {
            continue;
        }
        ValidatorOptions relaxed = options;
        relaxed.allow(relaxation);
        const std::optional<Complaint> outcome = run(code, relaxed, Mode::Fast);
        if (outcome == remaining) {
            return relaxation;
        }
        if (outcome != complaint && !partial) {
            partial = relaxation;
        }
    }
    return partial;
}

// Takes the first "[VUID-...] " out of the complaint.
std::string extract_vuid(std::string& complaint) {
    const size_t open = complaint.find("[VUID-");
    const size_t close = complaint.find(']', open);
    // Further on, the text could be a name from the module.
    if (close == std::string::npos || complaint.find_first_of("'%") < open) {
        return {};
    }
    std::string vuid = complaint.substr(open + 1, close - open - 1);
    complaint.erase(open, complaint.find_first_not_of(' ', close + 1) - open);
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

Verdict judge(const Subject& code, const ValidatorOptions& options) {
    const std::optional<Complaint> complaint = run(code, options, Mode::Fast);
    if (!complaint) {
        return std::nullopt;
    }
    std::string worded = run(code, options, Mode::FriendlyNames).value_or(*complaint).text;
    Fault fault{.instruction_number = static_cast<uint32_t>(complaint->instruction_number)};
    fault.vuid = extract_vuid(worded);
    fault.details = lines_of(worded);
    if (!fault.details.empty()) {
        fault.text = fault.details.front();
        fault.details.erase(fault.details.begin());
    }
    fault.is_vulkan_only = !fault.vuid.empty() || !run(code, options, Mode::OutsideVulkan);
    fault.relaxation = find_relaxation(code, options, *complaint);
    return fault;
}

}  // namespace

Key ValidatorOptions::key() const { return Key::of(*this); }

Verdict validate(std::span<const uint32_t> words, const ValidatorOptions& options) {
    const ModuleMetrics extent = ModuleMetrics::of(words);
    if (std::optional<ExceededLimit> exceeded = extent.exceeded_limit(options.limits)) {
        return Fault{.exceeded = std::move(exceeded)};
    }
    const Subject code{words, extent.function_blocks};
    // The validator recurses over types and nested blocks, and the application's stack may be small.
    constexpr uint64_t kDepthForAnyStack = 32;
    constexpr uint64_t kBlocksPerLevel = 16;
    const uint64_t depth = extent.type_nesting + extent.function_blocks / kBlocksPerLevel;
    if (depth <= kDepthForAnyStack) {
        return judge(code, options);
    }
    constexpr uint64_t kStackPerLevel = 8192;
    Verdict verdict;
    platform::run_on_own_stack(kMebibyte + depth * kStackPerLevel, [&] { verdict = judge(code, options); });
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

// No bytes for valid code. Otherwise lines: two letters for `is_vulkan_only` and `relaxation` followed by the VUID,
// then the instruction's number, then the text, then the details.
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
