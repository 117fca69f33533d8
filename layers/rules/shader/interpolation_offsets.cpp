// The offsets of InterpolateAtOffset, whose range depends on the size of the fragment.
#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>

#include "rules/shader/topics.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

bool may_have_large_fragments(const DeviceDescription& device) {
    constexpr std::array kFeatures = {Feature::pipelineFragmentShadingRate, Feature::primitiveFragmentShadingRate,
                                      Feature::attachmentFragmentShadingRate, Feature::fragmentDensityMap,
                                      Feature::shadingRateImage};
    return std::ranges::any_of(kFeatures, [&](Feature feature) { return device.has(feature); });
}

void interpolation_offset(ShaderCheck& check, Instruction call) {
    constexpr std::array kBelow = {vuid::RuntimeSpirv_Offset_06344, vuid::RuntimeSpirv_Offset_06346};
    constexpr std::array kAbove = {vuid::RuntimeSpirv_Offset_06345, vuid::RuntimeSpirv_Offset_06347};
    const VkPhysicalDeviceLimits& limits = check.device.limits();
    // The allowed range grows with the fragment size, so this is a warning if a fragment can cover several pixels.
    const Severity severity = error_if(!may_have_large_fragments(check.device));
    const Id offset_vector = call.extended_operand(1);
    for (uint32_t axis = 0; axis < 2; ++axis) {
        const std::optional<spirv::Scalar> component = check.shader.constants().component(offset_vector, axis);
        const auto offset = static_cast<float>(component ? component->as_double() : 0);
        const bool is_below = offset < limits.minInterpolationOffset;
        if (is_below || offset > limits.maxInterpolationOffset) {
            check.report(severity, is_below ? kBelow[axis] : kAbove[axis], call,
                         "interpolates at an offset of {} in {}, but {}InterpolationOffset is {} for a fragment of one "
                         "pixel.",
                         offset, axis == 0 ? 'x' : 'y', is_below ? "min" : "max",
                         is_below ? limits.minInterpolationOffset : limits.maxInterpolationOffset);
        }
    }
}

}  // namespace

void check_interpolation_offsets(ShaderCheck& check) {
    if (!check.declares(spv::Capability::InterpolationFunction) || !check.device.has(Feature::sampleRateShading)) {
        return;
    }
    for (const Instruction call : check.shader.all(Op::OpExtInst)) {
        if (call.instruction() == GLSLstd450InterpolateAtOffset &&
            check.module.instruction_set(call) == "GLSL.std.450") {
            interpolation_offset(check, call);
        }
    }
}

}  // namespace shadervet
