// Whether the widths of floats in one entry point may have different denormal and rounding modes.
#include <set>

#include "rules/shader/module/float_modes.h"
#include "rules/shader/topics.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using Properties = VkPhysicalDeviceVulkan12Properties;

// Two opposite modes, and the property that says whether different float widths may mix them.
struct Independence {
    std::array<spv::ExecutionMode, 2> modes;
    const char* name;
    VkShaderFloatControlsIndependence Properties::* property;
    MessageId only_32_rule;
    MessageId none_rule;
};

// clang-format off
constexpr auto kIndependence = std::to_array<Independence>({
    {{spv::ExecutionMode::DenormPreserve, spv::ExecutionMode::DenormFlushToZero}, "denormBehaviorIndependence", &Properties::denormBehaviorIndependence,
     vuid::RuntimeSpirv_denormBehaviorIndependence_06289, vuid::RuntimeSpirv_denormBehaviorIndependence_06290},
    {{spv::ExecutionMode::RoundingModeRTE, spv::ExecutionMode::RoundingModeRTZ}, "roundingModeIndependence", &Properties::roundingModeIndependence,
     vuid::RuntimeSpirv_roundingModeIndependence_06291, vuid::RuntimeSpirv_roundingModeIndependence_06292},
});
// clang-format on

struct WidthMode {
    spv::ExecutionMode mode;
    uint32_t width;

    auto operator<=>(const WidthMode&) const = default;
};

// Only explicit modes are compared. A width without one uses the device's default, which may be the same mode.
void widths_agree(ShaderCheck& check, const Independence& row, const std::set<WidthMode>& modes) {
    const VkShaderFloatControlsIndependence independence = check.device.properties.vulkan12.*row.property;
    const bool is_none = independence == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
    if (!is_none && independence != VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_32_BIT_ONLY) {
        return;
    }
    for (const WidthMode& first : modes) {
        for (const WidthMode& second : modes) {
            const bool are_tied = first.width != second.width && (is_none || (first.width != 32 && second.width != 32));
            if (are_tied && first.mode == row.modes[0] && second.mode == row.modes[1]) {
                check.error(is_none ? row.none_rule : row.only_32_rule, {},
                            "has {} for {}-bit floats and {} for {}-bit floats, but {} is "
                            "VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_{}.",
                            first.mode, first.width, second.mode, second.width, row.name,
                            is_none ? "NONE" : "32_BIT_ONLY");
            }
        }
    }
}

}  // namespace

void check_float_controls(ShaderCheck& check) {
    std::set<WidthMode> modes;
    for (const Instruction mode : check.shader.facts().modes()) {
        if (is_supported_float_mode(mode, check)) {
            modes.insert({mode.mode(), mode.parameter_of(spv::Operand::Mode)});
        }
    }
    for (const Independence& row : kIndependence) {
        widths_agree(check, row, modes);
    }
}

}  // namespace shadervet
