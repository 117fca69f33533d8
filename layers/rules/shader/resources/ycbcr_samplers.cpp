#include "rules/shader/resources/ycbcr_samplers.h"

#include <algorithm>
#include <unordered_set>

#include "rules/common/limits.h"
#include "rules/common/resource_wording.h"
#include "spirv/core/access_tracing.h"
#include "spirv/facts/resource_uses.h"

namespace shadervet {
namespace {

using spirv::Descriptor;
using spirv::Instruction;
using spv::Op;

void declaration_is_allowed(ShaderCheck& check, const Descriptor& descriptor) {
    const spirv::Shader& shader = check.shader;
    if (!descriptor.element.is(Op::OpTypeSampledImage)) {
        const MessageId rule = descriptor.element.is(Op::OpTypeSampler) ? vuid::RuntimeSpirv_OpTypeSampler_12203
                                                                        : vuid::RuntimeSpirv_OpTypeImage_12204;
        Finding& finding = check.findings.error(
            rule, check.path, "uses {}, but that binding's immutable sampler has a Y'CbCr conversion.",
            descriptor_text(shader, descriptor));
        point_at_use(finding, shader, descriptor.variable).hint("declare it as one combined image sampler.");
    } else if (descriptor.is_array) {
        if (const Instruction chain = shader.fact<spirv::ResourceUses>().dynamic_index(descriptor.variable.id)) {
            check.error_without_limit(
                vuid::RuntimeSpirv_None_12205, chain,
                "uses {} with an index that is not a constant, but that binding's immutable samplers "
                "have a Y'CbCr conversion.",
                descriptor_text(shader, descriptor));
        }
    }
}

// Returns the instructions whose image operand may come from one of the variables.
std::vector<Instruction> acting_on(const spirv::Module& module, const std::unordered_set<spirv::Id>& variables,
                                   const std::vector<Instruction>& instructions) {
    std::vector<spirv::Id> images(instructions.size());
    std::ranges::transform(instructions, images.begin(), spirv::image_operand);
    const std::vector<uint32_t> labels = spirv::label_origins(
        module, images, [&](Instruction origin) { return variables.contains(origin.result_id()) ? 1U : 0U; });
    std::vector<Instruction> acting;
    for (size_t index = 0; index < instructions.size(); ++index) {
        if (labels[index] != 0) {
            acting.push_back(instructions[index]);
        }
    }
    return acting;
}

std::vector<Instruction> samples_with_offset(const spirv::Shader& shader) {
    std::vector<Instruction> found;
    const auto add = [&](std::initializer_list<Op> opcodes) {
        std::ranges::copy_if(shader.all(opcodes), std::back_inserter(found), [&](Instruction one) {
            return (one.image_operands() & (spv::ImageOperands::ConstOffset | spv::ImageOperands::Offset)) != 0;
        });
    };
    add({Op::OpImageSampleImplicitLod, Op::OpImageSampleExplicitLod, Op::OpImageSampleProjImplicitLod,
         Op::OpImageSampleProjExplicitLod, Op::OpImageSparseSampleImplicitLod, Op::OpImageSparseSampleExplicitLod});
    add({Op::OpImageSampleDrefImplicitLod, Op::OpImageSampleDrefExplicitLod, Op::OpImageSampleProjDrefImplicitLod,
         Op::OpImageSampleProjDrefExplicitLod, Op::OpImageSparseSampleDrefImplicitLod,
         Op::OpImageSparseSampleDrefExplicitLod});
    return found;
}

}  // namespace

bool has_ycbcr_conversion(const SetBinding& binding) {
    // Either all samplers of a binding have a conversion or none has, so the first one decides.
    return binding.type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER && !binding.immutable_samplers.empty() &&
           binding.immutable_samplers[0] && binding.immutable_samplers[0]->has_ycbcr_conversion;
}

void check_ycbcr_uses(ShaderCheck& check, std::span<const Descriptor* const> descriptors) {
    const spirv::Shader& shader = check.shader;
    std::unordered_set<spirv::Id> combined;
    const size_t mark = check.findings.size();
    for (const Descriptor* descriptor : descriptors) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        declaration_is_allowed(check, *descriptor);
        if (descriptor->element.is(Op::OpTypeSampledImage)) {
            combined.insert(descriptor->variable.id);
        }
    }
    const auto forbid = [&](MessageId rule, const std::vector<Instruction>& instructions, const char* fault) {
        if (const std::vector<Instruction> found = acting_on(shader.module(), combined, instructions); !found.empty()) {
            check.error_without_limit(rule, found[0],
                                      "uses {} on an image whose immutable sampler has a Y'CbCr conversion, {}.",
                                      found[0].opcode(), fault);
        }
    };
    forbid(vuid::RuntimeSpirv_OpTypeSampledImage_12206,
           shader.all({Op::OpImageGather, Op::OpImageDrefGather, Op::OpImageSparseGather, Op::OpImageSparseDrefGather,
                       Op::OpImageQueryLod}),
           "which allows only plain sampling");
    forbid(vuid::RuntimeSpirv_OpTypeImage_12207, shader.all({Op::OpImageFetch, Op::OpImageSparseFetch}),
           "which allows no access without the sampler");
    forbid(vuid::RuntimeSpirv_ConstOffset_10718, samples_with_offset(shader), "which allows no texel offset");
}

}  // namespace shadervet
