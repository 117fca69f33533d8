// Follows each operand of a block match back to its sampler: through OpSampledImage, a load, and a constant index into
// an array. It gives up on anything else, such as a function parameter.
#include "rules/shader/extensions/block_match_samplers.h"

#include <unordered_map>

#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

using BindingsByVariable = std::unordered_map<spirv::Id, const SetBinding*>;

const Sampler* immutable_sampler(const ShaderCheck& check, const BindingsByVariable& bindings, spirv::Id operand) {
    Instruction load = check.module.definition(operand);
    if (load.is(Op::OpSampledImage)) {
        load = check.module.definition(load.sampler());
    }
    if (!load.is(Op::OpLoad)) {
        return nullptr;
    }
    const auto chain = spirv::as_access_chain(check.module, check.module.definition(load.pointer()));
    const auto found = bindings.find(chain ? chain->base : load.pointer());
    const std::optional<uint64_t> index =
        chain && !chain->indexes.empty() ? check.shader.constants().integer(chain->indexes[0]) : 0;
    if (found == bindings.end() || found->second == nullptr || !index ||
        *index >= found->second->immutable_samplers.size()) {
        return nullptr;
    }
    return found->second->immutable_samplers[*index].get();
}

void samplers_suit_match(ShaderCheck& check, const BindingsByVariable& bindings, Instruction match) {
    const bool is_plain = match.has(spv::Operand::Target);
    const Sampler* target =
        immutable_sampler(check, bindings, is_plain ? match.target() : match.target_sampled_image());
    const Sampler* reference =
        immutable_sampler(check, bindings, is_plain ? match.reference() : match.reference_sampled_image());
    const auto is_normalized = [](const Sampler* sampler) { return sampler != nullptr && !sampler->is_unnormalized(); };
    const bool has_window =
        match.is(Op::OpImageBlockMatchWindowSSDQCOM) || match.is(Op::OpImageBlockMatchWindowSADQCOM);
    if (is_normalized(target) || is_normalized(reference)) {
        check.error(is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06986
                             : vuid::RuntimeSpirv_OpImageBlockMatchWindow_09223,
                    match, "gives {} a {} whose immutable sampler has unnormalizedCoordinates VK_FALSE.",
                    match.opcode(), is_normalized(target) ? "target" : "reference");
    } else if (target != nullptr && reference != nullptr && *target != *reference) {
        check.error(is_plain ? vuid::RuntimeSpirv_OpImageBlockMatchSSDQCOM_06985
                             : vuid::RuntimeSpirv_OpImageBlockMatchWindow_09222,
                    match, "gives {} a target and a reference whose immutable samplers differ.", match.opcode());
    }
    if (has_window && target != nullptr && !target->has_block_match_window) {
        check.error(vuid::RuntimeSpirv_pNext_09226, match,
                    "gives {} a target whose immutable sampler was created without a "
                    "VkSamplerBlockMatchWindowCreateInfoQCOM.",
                    match.opcode());
    }
}

}  // namespace

void check_block_match_samplers(ShaderCheck& check,
                                const std::function<const SetBinding*(const spirv::Descriptor&)>& binding_of) {
    if (!check.declares(spv::Capability::TextureBlockMatchQCOM) &&
        !check.declares(spv::Capability::TextureBlockMatch2QCOM)) {
        return;
    }
    BindingsByVariable bindings;
    for (const spirv::Descriptor& descriptor : check.shader.fact<spirv::Resources>().descriptors()) {
        bindings.emplace(descriptor.variable.id, binding_of(descriptor));
    }
    for (const Instruction match :
         check.shader.all({Op::OpImageBlockMatchSSDQCOM, Op::OpImageBlockMatchSADQCOM,
                           Op::OpImageBlockMatchWindowSSDQCOM, Op::OpImageBlockMatchWindowSADQCOM,
                           Op::OpImageBlockMatchGatherSSDQCOM, Op::OpImageBlockMatchGatherSADQCOM})) {
        samplers_suit_match(check, bindings, match);
    }
}

}  // namespace shadervet
