// Execution modes and capabilities that need more than the capability's own feature. They are all in the preamble.
#include "model/code/missing_enablers.h"
#include "rules/shader/module/module_rules.h"

namespace shadervet {
namespace {

using spirv::Instruction;

struct ModeRule {
    spv::ExecutionMode mode;
    MessageId rule;
};

// clang-format off
constexpr auto kEarlyAndLateModes = std::to_array<ModeRule>({
    {spv::ExecutionMode::EarlyAndLateFragmentTestsAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06767},
    {spv::ExecutionMode::StencilRefUnchangedFrontAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06768},
    {spv::ExecutionMode::StencilRefUnchangedBackAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06769},
    {spv::ExecutionMode::StencilRefGreaterFrontAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06770},
    {spv::ExecutionMode::StencilRefGreaterBackAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06771},
    {spv::ExecutionMode::StencilRefLessFrontAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06772},
    {spv::ExecutionMode::StencilRefLessBackAMD, vuid::RuntimeSpirv_shaderEarlyAndLateFragmentTests_06773},
});
// clang-format on

bool has_mode(const ModuleCheck& check, spv::ExecutionMode wanted) {
    return std::ranges::any_of(check.preamble.modes, [&](Instruction one) { return one.mode() == wanted; });
}

void mode_needs(ModuleCheck& check, const ModeRule& row, Feature feature, std::string_view spirv_extension = {}) {
    if (!check.device.has(feature) && has_mode(check, row.mode)) {
        check.error(row.rule, {}, "has the execution mode {}, but {}.", row.mode, check.not_enabled(feature))
            .caused_by(spirv_extension.empty() ? cause_of_disabled(feature) : check.cause_if_disabled(spirv_extension));
    }
}

void execution_modes(ModuleCheck& check) {
    mode_needs(check, {spv::ExecutionMode::LocalSizeId, vuid::RuntimeSpirv_LocalSizeId_06434}, Feature::maintenance4);
    for (const ModeRule& row : kEarlyAndLateModes) {
        mode_needs(check, row, Feature::shaderEarlyAndLateFragmentTests,
                   "SPV_AMD_shader_early_and_late_fragment_tests");
    }
    mode_needs(
        check,
        {spv::ExecutionMode::SubgroupUniformControlFlowKHR, vuid::RuntimeSpirv_SubgroupUniformControlFlowKHR_06379},
        Feature::shaderSubgroupUniformControlFlow, "SPV_KHR_subgroup_uniform_control_flow");
}

void portability_subset(ModuleCheck& check) {
    if (!check.device.has(Extension::KHR_portability_subset)) {
        return;
    }
    if (!check.device.has(Feature::shaderSampleRateInterpolationFunctions) &&
        check.declares(spv::Capability::InterpolationFunction)) {
        check.error(vuid::RuntimeSpirv_shaderSampleRateInterpolationFunctions_06325, {},
                    "declares the capability InterpolationFunction, but {}.",
                    check.not_enabled(Feature::shaderSampleRateInterpolationFunctions));
    }
    if (check.device.has(Feature::tessellationShader)) {
        mode_needs(check, {spv::ExecutionMode::Isolines, vuid::RuntimeSpirv_tessellationShader_06326},
                   Feature::tessellationIsolines);
        mode_needs(check, {spv::ExecutionMode::PointMode, vuid::RuntimeSpirv_tessellationShader_06327},
                   Feature::tessellationPointMode);
    }
}

// Capabilities apply to the whole module, so any compute entry point in it justifies this one.
void split_barrier_stage(ModuleCheck& check) {
    const std::vector<spirv::EntryPoint>& entry_points = check.preamble.entry_points;
    if (check.declares(spv::Capability::SplitBarrierINTEL) &&
        std::ranges::count(entry_points, spv::ExecutionModel::GLCompute, &spirv::EntryPoint::model) == 0) {
        check.error(vuid::StandaloneSpirv_SplitBarrierEXT_13552, {},
                    "declares the capability SplitBarrierEXT, which is for compute shaders only.");
    }
}

}  // namespace

void check_declared_modes(ModuleCheck& check) {
    execution_modes(check);
    portability_subset(check);
    split_barrier_stage(check);
}

}  // namespace shadervet
