#include "fuzz/quick/comparison.h"

#include <fmt/core.h>
#include <spirv-tools/libspirv.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>

#include "spirv/core/binary.h"
#include "spirv/validate/module_metrics.h"

namespace shadervet::test {
namespace {

using spirv::Relaxation;
using spirv::Target;
using spirv::ValidatorOptions;

// In the order of Target.
constexpr std::array kEnvironments = {SPV_ENV_VULKAN_1_0, SPV_ENV_VULKAN_1_1, SPV_ENV_VULKAN_1_1_SPIRV_1_4,
                                      SPV_ENV_VULKAN_1_2, SPV_ENV_VULKAN_1_3, SPV_ENV_VULKAN_1_4};

void configure(spv_validator_options tool, const ValidatorOptions& options) {
    // The layer's own limits stand in for these.
    for (const spv_validator_limit limit : {spv_validator_limit_max_id_bound, spv_validator_limit_max_struct_depth,
                                            spv_validator_limit_max_control_flow_nesting_depth}) {
        spvValidatorOptionsSetUniversalLimit(tool, limit, INT32_MAX);
    }
    spvValidatorOptionsSetFriendlyNames(tool, false);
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
}

ValidatorOptions options_with(Target target, std::initializer_list<Relaxation> relaxations) {
    ValidatorOptions options{.target = target};
    for (const Relaxation relaxation : relaxations) {
        options.allow(relaxation);
    }
    return options;
}

// Near what small shaders need, so that mutants cross them.
ValidatorOptions with_tight_limits(ValidatorOptions options) {
    options.limits = {.max_id_bound = 600,
                      .max_type_nesting = 4,
                      .max_type_size = 24,
                      .max_call_depth = 1,
                      .max_control_flow_nesting = 2,
                      .max_function_blocks = 16,
                      .max_interface_size = 24,
                      .max_array_length = 8};
    return options;
}

}  // namespace

std::optional<std::string> oracle_complaint(std::span<const uint32_t> words, const ValidatorOptions& options) {
    if (spirv::find_malformation(words, words.size_bytes())) {
        return "The words cannot be split into instructions.";
    }
    if (const std::optional<ExceededLimit> exceeded = spirv::ModuleMetrics::of(words).exceeded_limit(options.limits)) {
        return "The code exceeds " + exceeded->setting;
    }
    const std::unique_ptr<spv_validator_options_t, decltype(&spvValidatorOptionsDestroy)> tool(
        spvValidatorOptionsCreate(), spvValidatorOptionsDestroy);
    const std::unique_ptr<spv_context_t, decltype(&spvContextDestroy)> context(
        spvContextCreate(kEnvironments.at(static_cast<size_t>(options.target))), spvContextDestroy);
    configure(tool.get(), options);
    spv_const_binary_t binary{words.data(), words.size()};
    spv_diagnostic diagnostic = nullptr;
    const spv_result_t result = spvValidateWithOptions(context.get(), tool.get(), &binary, &diagnostic);
    const std::unique_ptr<spv_diagnostic_t, decltype(&spvDiagnosticDestroy)> owner(diagnostic, spvDiagnosticDestroy);
    if (result == SPV_SUCCESS) {
        return std::nullopt;
    }
    return diagnostic != nullptr ? diagnostic->error : "No reason is given.";
}

bool quick_validator_is_usable() { return spirv::quick::stands_in_for(spvSoftwareVersionString()); }

std::span<const ValidatorOptions> option_sets() {
    static const std::array kSets = {
        options_with(Target::Vulkan10, {}),
        options_with(Target::Vulkan10, {Relaxation::RelaxedBlockLayout}),
        options_with(Target::Vulkan11, {}),
        options_with(Target::Vulkan11Spirv14, {Relaxation::UniformBufferStandardLayout}),
        options_with(Target::Vulkan12, {}),
        options_with(Target::Vulkan12, {Relaxation::ScalarBlockLayout, Relaxation::LocalSizeId}),
        options_with(Target::Vulkan13, {}),
        with_tight_limits(options_with(Target::Vulkan13, {Relaxation::WorkgroupScalarBlockLayout})),
        options_with(Target::Vulkan14, {Relaxation::UniformBufferStandardLayout, Relaxation::OffsetTextureOperand}),
        ValidatorOptions{.target = Target::Vulkan14,
                         .relaxations = (1U << static_cast<uint32_t>(Relaxation::Count)) - 1},
    };
    return kSets;
}

const ValidatorOptions& laxest_options() { return option_sets().back(); }

std::string describe(const ValidatorOptions& options) {
    return fmt::format("{}, relaxations {:#x}{}",
                       spvTargetEnvDescription(kEnvironments.at(static_cast<size_t>(options.target))),
                       options.relaxations, options.limits == Limits() ? "" : ", tight limits");
}

std::vector<Sample> read_samples(const std::filesystem::path& folder) {
    std::vector<Sample> samples;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        std::vector<uint32_t> words(entry.is_regular_file() ? entry.file_size() / sizeof(uint32_t) : 0);
        std::ifstream(entry.path(), std::ios::binary)
            .read(reinterpret_cast<char*>(words.data()), static_cast<std::streamsize>(std::span(words).size_bytes()));
        if (!words.empty() && words[0] == spirv::kMagicNumber) {
            samples.push_back({entry.path(), std::move(words)});
        }
    }
    std::ranges::sort(samples, {}, &Sample::path);
    return samples;
}

}  // namespace shadervet::test
