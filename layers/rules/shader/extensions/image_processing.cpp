// The sizes of the box filter and block matching of the QCOM extensions.
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/topics.h"
#include "rules/shader/module/block_matches.h"

namespace shadervet {
namespace {

using spirv::Instruction;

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
    for (const Instruction filter : check.shader.all(spv::Op::OpImageBoxFilterQCOM)) {
        box_is_within_limit(check, filter);
    }
    for (const BlockMatch& kind : kBlockMatches) {
        for (const Instruction match : check.shader.all(kind.opcode)) {
            block_is_within_limit(check, match, kind.size_rule);
        }
    }
}

}  // namespace shadervet
