// The images that the weighted sampling, box filter and block matching of the QCOM extensions take.
#include "rules/shader/module/block_matches.h"
#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

// A weight image must be arrayed, and the images of a block match must not be.
void image_has_required_type(ModuleCheck& check, MessageId rule, Instruction operation, spirv::Id operand,
                             const char* name, bool is_weights) {
    Instruction image = check.module().type_of(operand);
    if (image.is(spv::Op::OpTypeSampledImage)) {
        image = check.module().definition(image.image_type());
    }
    // The VUID omits the 1D weights of a separable filter, but the specification allows them elsewhere.
    const spv::Dim dim = image.dim();
    const bool has_right_dim = dim == spv::Dim::Dim2D || (is_weights && dim == spv::Dim::Dim1D);
    const uint32_t arrayed = is_weights ? 1 : 0;
    if (image.is(spv::Op::OpTypeImage) && (!has_right_dim || image.depth() != 0 || image.arrayed() != arrayed ||
                                           image.ms() != 0 || image.sampled() != 1)) {
        check.error(rule, operation,
                    "gives {} a {} image with {}, Depth={}, Arrayed={}, MS={} and Sampled={}, but it needs "
                    "Dim2D, Depth=0, Arrayed={}, MS=0 and Sampled=1.",
                    operation.opcode(), name, dim, image.depth(), image.arrayed(), image.ms(), image.sampled(),
                    arrayed);
    }
}

void tile_attachment_is_allowed(ModuleCheck& check, Instruction operation, spirv::Id operand) {
    Instruction source = check.module().definition(operand);
    if (source.is(spv::Op::OpSampledImage)) {
        source = check.module().definition(source.image());
    }
    if (source.is(spv::Op::OpLoad) &&
        spirv::storage_class(check.module(), source.pointer()) == spv::StorageClass::TileAttachmentQCOM &&
        !check.device.has(Feature::tileShadingImageProcessing)) {
        check.error(vuid::RuntimeSpirv_tileShadingImageProcessing_10712, operation,
                    "gives {} a tile attachment, but {}.", operation.opcode(),
                    check.not_enabled(Feature::tileShadingImageProcessing));
    }
}

}  // namespace

void check_processed_images(ModuleCheck& check) {
    for (const Instruction sample : check.all(spv::Op::OpImageSampleWeightedQCOM)) {
        image_has_required_type(check, vuid::RuntimeSpirv_OpImageSampleWeightedQCOM_06980, sample, sample.weights(),
                                "weight", true);
        tile_attachment_is_allowed(check, sample, sample.texture());
        tile_attachment_is_allowed(check, sample, sample.weights());
    }
    for (const Instruction filter : check.all(spv::Op::OpImageBoxFilterQCOM)) {
        tile_attachment_is_allowed(check, filter, filter.texture());
    }
    for (const BlockMatch& kind : kBlockMatches) {
        for (const Instruction match : check.all(kind.opcode)) {
            // The window and gather instructions have longer names for the same operands.
            const spirv::Id target = match.has(spv::Operand::Target) ? match.target() : match.target_sampled_image();
            const spirv::Id reference =
                match.has(spv::Operand::Reference) ? match.reference() : match.reference_sampled_image();
            image_has_required_type(check, kind.image_rule, match, target, "target", false);
            image_has_required_type(check, kind.image_rule, match, reference, "reference", false);
            tile_attachment_is_allowed(check, match, target);
            tile_attachment_is_allowed(check, match, reference);
        }
    }
}

}  // namespace shadervet
