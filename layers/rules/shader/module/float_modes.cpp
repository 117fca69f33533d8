// Denormal, rounding and fast-math modes against what the device can do.
#include "rules/shader/module/float_modes.h"

#include "rules/shader/module/module_rules.h"
#include "spirv/core/operands.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

using Properties = VkPhysicalDeviceVulkan12Properties;

struct ModeSupport {
    spv::ExecutionMode mode;
    spv::Capability capability;
    uint32_t width;
    VkBool32 Properties::* property;
    MessageId rule;
};

struct FastMathSupport {
    uint32_t width;
    spirv::TypeContents::Kind kind;
    VkBool32 Properties::* preserves;
    MessageId default_rule;
    MessageId decoration_rule;
};

// clang-format off
constexpr auto kModeSupport = std::to_array<ModeSupport>({
    {spv::ExecutionMode::SignedZeroInfNanPreserve, spv::Capability::SignedZeroInfNanPreserve, 16, &Properties::shaderSignedZeroInfNanPreserveFloat16, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_06293},
    {spv::ExecutionMode::SignedZeroInfNanPreserve, spv::Capability::SignedZeroInfNanPreserve, 32, &Properties::shaderSignedZeroInfNanPreserveFloat32, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_06294},
    {spv::ExecutionMode::SignedZeroInfNanPreserve, spv::Capability::SignedZeroInfNanPreserve, 64, &Properties::shaderSignedZeroInfNanPreserveFloat64, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_06295},
    {spv::ExecutionMode::DenormPreserve, spv::Capability::DenormPreserve, 16, &Properties::shaderDenormPreserveFloat16, vuid::RuntimeSpirv_shaderDenormPreserveFloat16_06296},
    {spv::ExecutionMode::DenormPreserve, spv::Capability::DenormPreserve, 32, &Properties::shaderDenormPreserveFloat32, vuid::RuntimeSpirv_shaderDenormPreserveFloat32_06297},
    {spv::ExecutionMode::DenormPreserve, spv::Capability::DenormPreserve, 64, &Properties::shaderDenormPreserveFloat64, vuid::RuntimeSpirv_shaderDenormPreserveFloat64_06298},
    {spv::ExecutionMode::DenormFlushToZero, spv::Capability::DenormFlushToZero, 16, &Properties::shaderDenormFlushToZeroFloat16, vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat16_06299},
    {spv::ExecutionMode::DenormFlushToZero, spv::Capability::DenormFlushToZero, 32, &Properties::shaderDenormFlushToZeroFloat32, vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat32_06300},
    {spv::ExecutionMode::DenormFlushToZero, spv::Capability::DenormFlushToZero, 64, &Properties::shaderDenormFlushToZeroFloat64, vuid::RuntimeSpirv_shaderDenormFlushToZeroFloat64_06301},
    {spv::ExecutionMode::RoundingModeRTE, spv::Capability::RoundingModeRTE, 16, &Properties::shaderRoundingModeRTEFloat16, vuid::RuntimeSpirv_shaderRoundingModeRTEFloat16_06302},
    {spv::ExecutionMode::RoundingModeRTE, spv::Capability::RoundingModeRTE, 32, &Properties::shaderRoundingModeRTEFloat32, vuid::RuntimeSpirv_shaderRoundingModeRTEFloat32_06303},
    {spv::ExecutionMode::RoundingModeRTE, spv::Capability::RoundingModeRTE, 64, &Properties::shaderRoundingModeRTEFloat64, vuid::RuntimeSpirv_shaderRoundingModeRTEFloat64_06304},
    {spv::ExecutionMode::RoundingModeRTZ, spv::Capability::RoundingModeRTZ, 16, &Properties::shaderRoundingModeRTZFloat16, vuid::RuntimeSpirv_shaderRoundingModeRTZFloat16_06305},
    {spv::ExecutionMode::RoundingModeRTZ, spv::Capability::RoundingModeRTZ, 32, &Properties::shaderRoundingModeRTZFloat32, vuid::RuntimeSpirv_shaderRoundingModeRTZFloat32_06306},
    {spv::ExecutionMode::RoundingModeRTZ, spv::Capability::RoundingModeRTZ, 64, &Properties::shaderRoundingModeRTZFloat64, vuid::RuntimeSpirv_shaderRoundingModeRTZFloat64_06307},
});

constexpr auto kFastMathSupport = std::to_array<FastMathSupport>({
    {16, spirv::TypeContents::Float16, &Properties::shaderSignedZeroInfNanPreserveFloat16, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_09559, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat16_09560},
    {32, spirv::TypeContents::Float32, &Properties::shaderSignedZeroInfNanPreserveFloat32, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_09561, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat32_09562},
    {64, spirv::TypeContents::Float64, &Properties::shaderSignedZeroInfNanPreserveFloat64, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_09563, vuid::RuntimeSpirv_shaderSignedZeroInfNanPreserveFloat64_09564},
});
// clang-format on

// Null for any other mode.
const ModeSupport* support_of(Instruction mode) {
    const auto* row = std::ranges::find_if(kModeSupport, [&](const ModeSupport& one) {
        return mode.mode() == one.mode && mode.parameter_of(spv::Operand::Mode) == one.width;
    });
    return row != kModeSupport.end() ? row : nullptr;
}

bool asks_to_preserve(uint64_t flags) {
    constexpr uint32_t kAll = spv::FPFastMathMode::NSZ | spv::FPFastMathMode::NotInf | spv::FPFastMathMode::NotNaN;
    return (flags & kAll) != kAll && (flags & spv::FPFastMathMode::Fast) == 0;
}

bool works_on(ModuleCheck& check, Instruction instruction, spirv::TypeContents::Kind kind) {
    const auto& contents = check.module().fact<spirv::TypeContents>();
    bool found = contents.holds(instruction.type_id(), kind);
    spirv::for_each_used_id(instruction, [&](spirv::Id operand, uint32_t /*index*/) {
        found |= contents.holds(check.module().definition(operand).type_id(), kind);
    });
    return found;
}

void fast_math(ModuleCheck& check, const FastMathSupport& row) {
    const auto report = [&](MessageId rule, Instruction place, const char* what, uint64_t flags) {
        check.error(rule, place,
                    "has {0} {1:#x} for {2}-bit floats, but shaderSignedZeroInfNanPreserveFloat{2} is VK_FALSE, so it "
                    "has to include NSZ, NotInf and NotNaN.",
                    what, flags, row.width);
    };
    for (const Instruction mode : check.all(Op::OpExecutionModeId)) {
        const spirv::Id target_type = mode.parameter_of(spv::Operand::Mode, 0);
        const spirv::Id fast_math_mode = mode.parameter_of(spv::Operand::Mode, 1);
        if (mode.mode() == spv::ExecutionMode::FPFastMathDefault &&
            spirv::ieee_width(check.module().definition(target_type)) == row.width) {
            if (const auto flags = check.integer(fast_math_mode); flags && asks_to_preserve(*flags)) {
                report(row.default_rule, {}, "FPFastMathDefault", *flags);
            }
        }
    }
    for (const spirv::Decoration& decoration : check.decorations()) {
        if (decoration.kind != spv::Decoration::FPFastMathMode || !asks_to_preserve(decoration.value())) {
            continue;
        }
        const Instruction target = check.module().definition(decoration.target);
        if (check.module().function_of(target) != nullptr && works_on(check, target, row.kind)) {
            report(row.decoration_rule, target, "FPFastMathMode", decoration.value());
            return;
        }
    }
}

}  // namespace

bool is_supported_float_mode(Instruction mode, const CodeCheck& check) {
    const ModeSupport* row = support_of(mode);
    return row != nullptr && check.device.properties.vulkan12.*row->property == VK_TRUE;
}

void check_float_modes(ModuleCheck& check) {
    for (const Instruction mode : check.preamble.modes) {
        if (const ModeSupport* row = support_of(mode); row != nullptr && !is_supported_float_mode(mode, check)) {
            check
                .error(row->rule, {},
                       "has the execution mode {0} for {1}-bit floats, but shader{0}Float{1} is VK_FALSE.", row->mode,
                       row->width)
                .caused_by(check.cause_if_disabled(row->capability));
        }
    }
    if (!check.declares(spv::Capability::FloatControls2)) {
        return;
    }
    for (const FastMathSupport& row : kFastMathSupport) {
        if (check.device.properties.vulkan12.*row.preserves == VK_FALSE) {
            fast_math(check, row);
        }
    }
}

}  // namespace shadervet
