// Asks the quick validator, and SPIRV-Tools about what that hands on. Invalid code goes on to diagnosis.cpp. A module
// that exceeds a limit of ModuleMetrics is not validated.
#include "spirv/validate/validator.h"

#include <spirv-tools/libspirv.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <stdexcept>
#include <unordered_set>

#include "platform/system.h"
#include "spirv/core/binary.h"
#include "spirv/validate/diagnosis.h"
#include "spirv/validate/quick/quick_validator.h"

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

bool is_about_structure(spv_result_t result, std::string_view text) {
    constexpr auto kAboutIds = std::to_array<std::string_view>(
        {"not been defined", "defined more than once", "previous definition", "Id is 0"});
    return result == SPV_ERROR_INVALID_BINARY || result == SPV_ERROR_INVALID_LAYOUT ||
           result == SPV_ERROR_INVALID_CFG ||
           std::ranges::any_of(kAboutIds, [&](std::string_view part) { return text.find(part) != std::string::npos; });
}

// Outside Vulkan the validator reads three components of the WorkgroupSize constant, however few it has, and crashes.
std::optional<ValidatorError> find_short_workgroup_size(std::span<const uint32_t> words) {
    std::unordered_set<Id> sizes;
    size_t number = 0;
    for (const Instruction one : Instructions(words.subspan(kHeaderWords))) {
        ++number;
        if (one.is(spv::Op::OpDecorate) && one.decoration() == spv::Decoration::BuiltIn &&
            one.parameter_of(spv::Operand::Decoration) == static_cast<uint32_t>(spv::BuiltIn::WorkgroupSize)) {
            sizes.insert(one.target());
        } else if (one.is(spv::Op::OpGroupDecorate) && sizes.contains(one.decoration_group())) {
            sizes.insert(one.targets().begin(), one.targets().end());
        } else if (one.is(spv::Op::OpConstantComposite) && one.constituents().size() < 3 &&
                   sizes.contains(one.result_id())) {
            return ValidatorError{
                "[VUID-WorkgroupSize-WorkgroupSize-04427] WorkgroupSize has fewer than three components.", number,
                true};
        }
    }
    return std::nullopt;
}

Verdict validate_and_explain(const Subject& code, const ValidatorOptions& options) {
    const std::optional<ValidatorError> error = run_validator(code, options, ValidatorMode::Fast);
    return error ? Verdict(diagnose(code, options, *error)) : std::nullopt;
}

Verdict ask_spirv_tools(std::span<const uint32_t> words, const ValidatorOptions& options) {
    const ModuleMetrics metrics = ModuleMetrics::of(words);
    if (std::optional<ExceededLimit> exceeded = metrics.exceeded_limit(options.limits)) {
        return Rejection{.exceeded = std::move(exceeded)};
    }
    const Subject code{words, metrics};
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

bool is_accepted_quickly(std::span<const uint32_t> words, const ValidatorOptions& options) {
    static const bool kIsUsable = quick::stands_in_for(spvSoftwareVersionString());
    return kIsUsable && options.choice != ValidatorChoice::Full && !quick::find_doubt(words, options);
}

}  // namespace

std::optional<ValidatorError> run_validator(const Subject& code, const ValidatorOptions& options, ValidatorMode mode) {
    // SPIRV-Tools is built without exceptions, so it cannot clean up after a failed allocation.
    constexpr size_t kMemoryPerByte = 48;
    std::optional<ValidatorError> error =
        mode == ValidatorMode::OutsideVulkan ? find_short_workgroup_size(code.words) : std::nullopt;
    if (error) {
        return error;
    }
    if (!platform::has_address_space(kMebibyte + kMemoryPerByte * code.words.size_bytes())) {
        throw std::bad_alloc();
    }
    const OptionsPointer tool = tool_options(options);
    spvValidatorOptionsSetFriendlyNames(tool.get(), mode == ValidatorMode::FriendlyNames);
    const bool is_universal = mode == ValidatorMode::OutsideVulkan;
    spvValidatorOptionsSetSkipBlockLayout(tool.get(), is_universal);
    const std::unique_ptr<spv_context_t, decltype(&spvContextDestroy)> context(
        spvContextCreate(is_universal ? SPV_ENV_UNIVERSAL_1_6 : environment_of(options.target)), spvContextDestroy);

    spv_const_binary_t binary{code.words.data(), code.words.size()};
    spv_diagnostic diagnostic = nullptr;
    const spv_result_t result = spvValidateWithOptions(context.get(), tool.get(), &binary, &diagnostic);
    const std::unique_ptr<spv_diagnostic_t, decltype(&spvDiagnosticDestroy)> owner(diagnostic, spvDiagnosticDestroy);
    if (result == SPV_ERROR_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
    if (result != SPV_SUCCESS && result != SPV_WARNING) {
        error = diagnostic != nullptr ? ValidatorError{diagnostic->error, diagnostic->position.index}
                                      : ValidatorError{"no reason is given", 0};
        error->is_about_structure = is_about_structure(result, error->text);
    }
    return error;
}

Key ValidatorOptions::key() const { return Key::of(*this); }

Verdict validate(std::span<const uint32_t> words, const ValidatorOptions& options) {
    const bool is_accepted = is_accepted_quickly(words, options);
    if (is_accepted && options.choice == ValidatorChoice::Quick) {
        return std::nullopt;
    }
    Verdict verdict = ask_spirv_tools(words, options);
    if (is_accepted && verdict) {
        throw std::logic_error("the quick validator accepts code that SPIRV-Tools rejects: " +
                               (verdict->exceeded ? verdict->exceeded->text : verdict->faults.at(0).text));
    }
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

}  // namespace shadervet::spirv
