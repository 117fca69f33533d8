// Execution modes, instructions and declarations that need a feature beyond their capability's.
#include <algorithm>

#include "rules/shader/topics.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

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

void mode_needs(ShaderCheck& check, const ModeRule& row, Feature feature) {
    if (!check.device.has(feature) && check.shader.has(row.mode)) {
        check.error(row.rule, {}, "has the execution mode {}, but {}.", row.mode, check.not_enabled(feature));
    }
}

void execution_modes(ShaderCheck& check) {
    mode_needs(check, {spv::ExecutionMode::LocalSizeId, vuid::RuntimeSpirv_LocalSizeId_06434}, Feature::maintenance4);
    if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT) &&
        !check.is_declared_but_disabled("SPV_AMD_shader_early_and_late_fragment_tests")) {
        for (const ModeRule& row : kEarlyAndLateModes) {
            mode_needs(check, row, Feature::shaderEarlyAndLateFragmentTests);
        }
    }
}

void portability_subset(ShaderCheck& check) {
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

void clocks(ShaderCheck& check) {
    for (const Instruction read : check.shader.all(Op::OpReadClockKHR)) {
        const std::optional<uint64_t> scope = check.shader.constants().integer(read.scope());
        const bool is_device = scope == static_cast<uint64_t>(spv::Scope::Device);
        const Feature feature = is_device ? Feature::shaderDeviceClock : Feature::shaderSubgroupClock;
        if (scope && !check.device.has(feature) && !check.is_declared_but_disabled(spv::Capability::ShaderClockKHR)) {
            check.error(
                is_device ? vuid::RuntimeSpirv_shaderDeviceClock_06268 : vuid::RuntimeSpirv_shaderSubgroupClock_06267,
                read, "reads the {} clock, but {}.", is_device ? "device's" : "subgroup's", check.not_enabled(feature));
        }
    }
}

void forward_references(ShaderCheck& check) {
    if (check.device.has(Feature::shaderRelaxedExtendedInstruction)) {
        return;
    }
    const std::vector<Instruction> uses = check.shader.all(Op::OpExtInstWithForwardRefsKHR);
    if (!uses.empty() && !check.is_declared_but_disabled("SPV_KHR_relaxed_extended_instruction")) {
        check
            .error(vuid::RuntimeSpirv_shaderRelaxedExtendedInstruction_10773, uses.front(),
                   "uses OpExtInstWithForwardRefsKHR, but {}.",
                   check.not_enabled(Feature::shaderRelaxedExtendedInstruction))
            .hint("compilers emit it for non-semantic debug information.");
    }
}

void fused_multiply_add(ShaderCheck& check) {
    struct Row {
        uint32_t width;
        Feature feature;
        MessageId rule;
    };
    constexpr auto kRows = std::to_array<Row>({
        {16, Feature::shaderFmaFloat16, vuid::RuntimeSpirv_shaderFmaFloat16_10977},
        {32, Feature::shaderFmaFloat32, vuid::RuntimeSpirv_shaderFmaFloat32_10978},
        {64, Feature::shaderFmaFloat64, vuid::RuntimeSpirv_shaderFmaFloat64_10979},
    });
    for (const Instruction fma : check.shader.all(spv::Op::OpFmaKHR)) {
        const uint32_t width = spirv::ieee_width(spirv::scalar_type(check.module, fma.type_id()));
        const auto* row = std::ranges::find(kRows, width, &Row::width);
        if (row != kRows.end() && !check.device.has(row->feature) &&
            !check.is_declared_but_disabled(spv::Capability::FMAKHR)) {
            check.error(row->rule, fma, "uses OpFmaKHR on {}-bit floats, but {}.", width,
                        check.not_enabled(row->feature));
        }
    }
}

void workgroup_initializers(ShaderCheck& check) {
    if (check.device.has(Feature::shaderZeroInitializeWorkgroupMemory)) {
        return;
    }
    const auto initialized = check.variables_where([&](const spirv::Variable& variable) {
        return variable.storage == spv::StorageClass::Workgroup &&
               check.module.definition(variable.id).has(spv::Operand::Initializer);
    });
    if (!initialized.empty()) {
        check.error(vuid::RuntimeSpirv_shaderZeroInitializeWorkgroupMemory_06372,
                    check.module.definition(initialized.front().id),
                    "has an initializer for {} in workgroup memory, but {}.", check.text_of(initialized),
                    check.not_enabled(Feature::shaderZeroInitializeWorkgroupMemory));
    }
}

void long_vectors([[maybe_unused]] ShaderCheck& check) {
#ifdef VK_EXT_shader_long_vector
    const uint32_t limit = check.device.properties.shader_long_vector_ext.maxVectorComponents;
    if (limit == 0 || !check.device.has(Feature::longVector) || !check.declares(spv::Capability::LongVectorEXT)) {
        return;
    }
    for (const Instruction type : check.shader.all({Op::OpTypeVector, spv::Op::OpTypeVectorIdEXT})) {
        const std::optional<uint64_t> count = check.shader.vector_length(type.result_id());
        if (count > limit) {
            check.error(vuid::RuntimeSpirv_longVector_12296, type,
                        "declares a vector of {} components, but maxVectorComponents is {}.", *count, limit);
        }
    }
#endif
}

}  // namespace

void check_feature_use(ShaderCheck& check) {
    execution_modes(check);
    portability_subset(check);
    clocks(check);
    forward_references(check);
    fused_multiply_add(check);
    workgroup_initializers(check);
    long_vectors(check);
}

}  // namespace shadervet
