// The weighted sampling, box filter and block matching of the QCOM extensions.
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

struct BlockMatch {
    spv::Op opcode;
    MessageId image_rule;
    MessageId size_rule;
};

constexpr auto kBlockMatches = std::to_array<BlockMatch>({
    {spv::Op::OpImageBlockMatchSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06983,
     vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06988},
    {spv::Op::OpImageBlockMatchSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06983,
     vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06988},
    {spv::Op::OpImageBlockMatchWindowSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchWindowSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchGatherSSDQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
    {spv::Op::OpImageBlockMatchGatherSADQCOM, vuid::RuntimeSpirv_OpImageBlockMatchWindow_09220,
     vuid::RuntimeSpirv_maxBlockMatchRegion_09225},
});

// A weight image must be arrayed, and the images of a block match must not be.
void image_has_required_type(ShaderCheck& check, MessageId rule, Instruction operation, spirv::Id operand,
                             const char* name, bool is_weights) {
    Instruction image = check.module.type_of(operand);
    if (image.is(spv::Op::OpTypeSampledImage)) {
        image = check.module.definition(image.image_type());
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

void tile_attachment_is_allowed(ShaderCheck& check, Instruction operation, spirv::Id operand) {
    Instruction source = check.module.definition(operand);
    if (source.is(spv::Op::OpSampledImage)) {
        source = check.module.definition(source.image());
    }
    if (source.is(spv::Op::OpLoad) &&
        spirv::storage_class(check.module, source.pointer()) == spv::StorageClass::TileAttachmentQCOM &&
        !check.device.has(Feature::tileShadingImageProcessing)) {
        check.error(vuid::RuntimeSpirv_tileShadingImageProcessing_10712, operation,
                    "gives {} a tile attachment, but {}.", operation.opcode(),
                    check.not_enabled(Feature::tileShadingImageProcessing));
    }
}

void block_is_within_limit(ShaderCheck& check, Instruction match, MessageId rule) {
    const VkExtent2D limit = check.device.properties.image_processing_qcom.maxBlockMatchRegion;
    for (const uint32_t axis : {0, 1}) {
        const uint32_t most = axis == 0 ? limit.width : limit.height;
        if (const auto size = constant_component(check, match.block_size(), axis);
            size && most != 0 && size->bits > most) {
            const char* name = axis == 0 ? "width" : "height";
            check.value_error(rule, match, "gives {} a block {} of {}, but maxBlockMatchRegion.{} is {}.",
                              match.opcode(), name, size->bits, name, most);
        }
    }
}

void box_is_within_limit(ShaderCheck& check, Instruction filter) {
    const uint32_t limit = check.device.properties.image_processing_qcom.maxBoxFilterBlockSize.height;
    const std::optional<spirv::Scalar> size = constant_component(check, filter.box_size(), 1);
    if (!size || size->kind != spirv::Scalar::Kind::Float || limit == 0) {
        return;
    }
    const double height = size->as_double();
    if (const bool is_in_range = height >= 1 && height <= limit; !is_in_range) {
        check.value_error(vuid::RuntimeSpirv_OpImageBoxFilterQCOM_06989, filter,
                          "filters a box of height {}, but it must be from 1 to maxBoxFilterBlockSize.height, {}.",
                          static_cast<float>(height), limit);
    }
}

}  // namespace

void check_image_processing(ShaderCheck& check) {
    for (const Instruction sample : check.shader.all(spv::Op::OpImageSampleWeightedQCOM)) {
        image_has_required_type(check, vuid::RuntimeSpirv_OpImageSampleWeightedQCOM_06980, sample, sample.weights(),
                                "weight", true);
        tile_attachment_is_allowed(check, sample, sample.texture());
        tile_attachment_is_allowed(check, sample, sample.weights());
    }
    for (const Instruction filter : check.shader.all(spv::Op::OpImageBoxFilterQCOM)) {
        box_is_within_limit(check, filter);
        tile_attachment_is_allowed(check, filter, filter.texture());
    }
    for (const BlockMatch& kind : kBlockMatches) {
        for (const Instruction match : check.shader.all(kind.opcode)) {
            // The window and gather instructions have longer names for the same operands.
            const spirv::Id target = match.has(spv::Operand::Target) ? match.target() : match.target_sampled_image();
            const spirv::Id reference =
                match.has(spv::Operand::Reference) ? match.reference() : match.reference_sampled_image();
            image_has_required_type(check, kind.image_rule, match, target, "target", false);
            image_has_required_type(check, kind.image_rule, match, reference, "reference", false);
            tile_attachment_is_allowed(check, match, target);
            tile_attachment_is_allowed(check, match, reference);
            block_is_within_limit(check, match, kind.size_rule);
        }
    }
}

}  // namespace shadervet
