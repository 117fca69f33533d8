// The operands of instructions that sample, write or interpolate.
#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>
#include <bit>

#include "rules/shader/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

enum class Lookup : uint8_t { Sample, SparseSample, Gather, Storage };

struct ImageOperation {
    Op opcode;
    Lookup lookup;
};

constexpr auto kImageOperations = std::to_array<ImageOperation>({
    {Op::OpImageSampleImplicitLod, Lookup::Sample},
    {Op::OpImageSampleExplicitLod, Lookup::Sample},
    {Op::OpImageSampleProjImplicitLod, Lookup::Sample},
    {Op::OpImageSampleProjExplicitLod, Lookup::Sample},
    {Op::OpImageSampleDrefImplicitLod, Lookup::Sample},
    {Op::OpImageSampleDrefExplicitLod, Lookup::Sample},
    {Op::OpImageSampleProjDrefImplicitLod, Lookup::Sample},
    {Op::OpImageSampleProjDrefExplicitLod, Lookup::Sample},
    {Op::OpImageFetch, Lookup::Sample},
    {Op::OpImageSparseSampleImplicitLod, Lookup::SparseSample},
    {Op::OpImageSparseSampleExplicitLod, Lookup::SparseSample},
    {Op::OpImageSparseSampleDrefImplicitLod, Lookup::SparseSample},
    {Op::OpImageSparseSampleDrefExplicitLod, Lookup::SparseSample},
    {Op::OpImageSparseFetch, Lookup::SparseSample},
    {Op::OpImageGather, Lookup::Gather},
    {Op::OpImageDrefGather, Lookup::Gather},
    {Op::OpImageSparseGather, Lookup::Gather},
    {Op::OpImageSparseDrefGather, Lookup::Gather},
    {spv::Op::OpImageGatherQCOM, Lookup::Gather},
    {Op::OpImageRead, Lookup::Storage},
    {Op::OpImageSparseRead, Lookup::Storage},
    {Op::OpImageWrite, Lookup::Storage},
});

// Returns the ConstOffset, Offset or ConstOffsets operand, or zero. An instruction has at most one of them. The
// parameters follow the mask in bit order, and Grad has two.
Id offset_operand(Instruction instruction) {
    constexpr uint32_t kOffsets =
        spv::ImageOperands::ConstOffset | spv::ImageOperands::Offset | spv::ImageOperands::ConstOffsets;
    constexpr uint32_t kEarlier = spv::ImageOperands::Bias | spv::ImageOperands::Lod | spv::ImageOperands::Grad;
    const uint32_t mask = instruction.image_operands();
    const uint32_t skipped = std::popcount(mask & kEarlier) + ((mask & spv::ImageOperands::Grad) != 0 ? 1 : 0);
    return (mask & kOffsets) != 0 ? instruction.parameter_of(spv::Operand::ImageOperands, skipped) : 0;
}

// Calls `visit` for the constant parts of a scalar, a vector, or an array of four vectors.
template <class Visit>
void for_each_offset(const ShaderCheck& check, Id offset, Visit visit) {
    const Instruction type = check.module.type_of(offset);
    const auto visit_at = [&](std::initializer_list<uint32_t> indexes) {
        if (const auto value = check.shader.constants().element(offset, {indexes.begin(), indexes.size()})) {
            visit(value->as_signed());
        }
    };
    if (type.is(Op::OpTypeArray)) {
        for (uint32_t index = 0; index < 8; ++index) {
            visit_at({index / 2, index % 2});
        }
    } else if (spirv::is_vector(type)) {
        for (uint32_t index = 0; index < std::min<uint64_t>(check.shader.part_count(type.result_id()), 3); ++index) {
            visit_at({index});
        }
    } else {
        visit_at({});
    }
}

void offset_is_in_range(ShaderCheck& check, Instruction instruction, Id offset, Lookup lookup) {
    const VkPhysicalDeviceLimits& limits = check.device.limits();
    const bool gathers = lookup == Lookup::Gather;
    const int64_t least = gathers ? limits.minTexelGatherOffset : limits.minTexelOffset;
    const int64_t most = gathers ? limits.maxTexelGatherOffset : limits.maxTexelOffset;
    // A device without shaderImageGatherExtended has no limits for gathers.
    if (least == 0 && most == 0) {
        return;
    }
    // The VUIDs do not mention sparse sampling, although the same limits apply in hardware, so that gives only a
    // warning.
    const Severity severity = error_if(lookup != Lookup::SparseSample);
    const auto report = [&](MessageId rule, int64_t value, const char* end, int64_t limit) {
        check.report(severity, rule, instruction, "gives {} a texel offset of {}, but {}Texel{}Offset is {}.",
                     instruction.opcode(), value, end, gathers ? "Gather" : "", limit);
    };
    for_each_offset(check, offset, [&](int64_t value) {
        if (value < least) {
            report(gathers ? vuid::RuntimeSpirv_OpImage_06376 : vuid::RuntimeSpirv_OpImageSample_06435, value, "min",
                   least);
        } else if (value > most) {
            report(gathers ? vuid::RuntimeSpirv_OpImage_06377 : vuid::RuntimeSpirv_OpImageSample_06436, value, "max",
                   most);
        }
    });
}

void texel_offsets(ShaderCheck& check) {
    for (const ImageOperation& operation : kImageOperations) {
        for (const Instruction instruction : check.shader.all(operation.opcode)) {
            const Id offset = offset_operand(instruction);
            if (offset != 0 && operation.lookup == Lookup::Storage) {
                check
                    .error(vuid::StandaloneSpirv_Offset_04865, instruction,
                           "gives {} a texel offset, which only sampled images take.", operation.opcode)
                    .hint("add the offset to the coordinate.");
            } else if (offset != 0) {
                offset_is_in_range(check, instruction, offset, operation.lookup);
            }
        }
    }
}

// A format's name begins with its channels: Rgba8, Rg16f, R32ui.
uint32_t component_count(spv::ImageFormat format) {
    switch (format) {
        case spv::ImageFormat::Unknown: return 0;
        case spv::ImageFormat::R11fG11fB10f: return 3;
        default: {
            const char* known = spv::name_of(format);
            const std::string_view name = known != nullptr ? known : "";
            return name.starts_with("Rgb") ? 4 : name.starts_with("Rg") ? 2 : 1;
        }
    }
}

void written_texels(ShaderCheck& check) {
    for (const Instruction write : check.shader.all(Op::OpImageWrite)) {
        const spv::ImageFormat format = check.module.type_of(write.image()).image_format();
        const Instruction texel = check.module.type_of(write.texel());
        const uint64_t given = spirv::is_vector(texel) ? check.shader.part_count(texel.result_id()) : 1;
        if (given != 0 && given < component_count(format)) {
            check.error(vuid::RuntimeSpirv_OpImageWrite_07112, write,
                        "writes a texel with {} of the {} components that the image's format {} has.", given,
                        component_count(format), format);
        }
    }
}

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

void interpolation_offsets(ShaderCheck& check) {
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

}  // namespace

void check_image_instructions(ShaderCheck& check) {
    texel_offsets(check);
    written_texels(check);
    interpolation_offsets(check);
}

}  // namespace shadervet
