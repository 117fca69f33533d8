// The texel offsets of image instructions, and the texels that they write.
#include <bit>

#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

using spirv::Id;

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
    constexpr uint32_t kEarlier = spv::ImageOperands::Bias | spv::ImageOperands::Lod | spv::ImageOperands::Grad;
    const uint32_t mask = instruction.image_operands();
    const uint32_t skipped = std::popcount(mask & kEarlier) + ((mask & spv::ImageOperands::Grad) != 0 ? 1 : 0);
    return (mask & spirv::kOffsetOperands) != 0 ? instruction.parameter_of(spv::Operand::ImageOperands, skipped) : 0;
}

// Calls `visit` for the constant parts of a scalar, a vector, or an array of four vectors.
template <class Visit>
void for_each_offset(ModuleCheck& check, Id offset, Visit visit) {
    const Instruction type = check.module().type_of(offset);
    const auto visit_at = [&](std::initializer_list<uint32_t> indexes) {
        if (const auto value = check.constant(offset, {indexes.begin(), indexes.size()})) {
            visit(value->as_signed());
        }
    };
    if (type.is(Op::OpTypeArray)) {
        for (uint32_t index = 0; index < 8; ++index) {
            visit_at({index / 2, index % 2});
        }
    } else if (spirv::is_vector(type)) {
        for (uint32_t index = 0; index < 3; ++index) {
            visit_at({index});
        }
    } else {
        visit_at({});
    }
}

void offset_is_in_range(ModuleCheck& check, Instruction instruction, Id offset, Lookup lookup) {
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

}  // namespace

void check_texel_offsets(ModuleCheck& check) {
    if (!check.may_have(spirv::Inventory::TexelOffset)) {
        return;
    }
    for (const ImageOperation& operation : kImageOperations) {
        for (const Instruction instruction : check.all(operation.opcode)) {
            const Id offset = offset_operand(instruction);
            if (offset == 0) {
                continue;
            }
            if (operation.lookup != Lookup::Storage) {
                offset_is_in_range(check, instruction, offset, operation.lookup);
            } else if (!check.is_specialized()) {
                check
                    .error(vuid::StandaloneSpirv_Offset_04865, instruction,
                           "gives {} a texel offset, which only sampled images take.", operation.opcode)
                    .hint("add the offset to the coordinate.");
            }
        }
    }
}

void check_written_texels(ModuleCheck& check) {
    for (const Instruction write : check.all(Op::OpImageWrite)) {
        const spv::ImageFormat format = check.module().type_of(write.image()).image_format();
        const Instruction texel = check.module().type_of(write.texel());
        const std::optional<uint64_t> given = check.component_count(texel);
        if (given > 0U && given < component_count(format)) {
            check.error(vuid::RuntimeSpirv_OpImageWrite_07112, write,
                        "writes a texel with {} of the {} components that the image's format {} has.", *given,
                        component_count(format), format);
        }
    }
}

}  // namespace shadervet
