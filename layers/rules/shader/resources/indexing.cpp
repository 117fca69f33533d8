// Checks indexes into arrays of descriptors and arrays in push constants.
//
// A descriptor index that is not constant needs a ...DynamicIndexing capability. One that differs between invocations
// needs a ...NonUniformIndexing capability and the NonUniform decoration. A push constant index must be dynamically
// uniform. An index counts as non-uniform only if divergence_of() traces it to a per-invocation built-in.
#include <algorithm>
#include <unordered_map>

#include "rules/shader/topics.h"
#include "spirv/analysis/values/divergence.h"
#include "spirv/analysis/values/indexed_descriptors.h"
#include "spirv/analysis/values/run_time_values.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::IndexedAccess;
using spirv::Instruction;
using spirv::ResourceKind;
using spirv::Variable;
using spv::Op;

struct IndexingRules {
    spv::Capability dynamic_capability;
    Feature dynamic_feature;
    MessageId dynamic_rule;
    spv::Capability non_uniform_capability;
    MessageId non_uniform_rule;
    MessageId non_uniform_rule_without_subgroups;
};

// One row per class of descriptor. rules_for() selects a row by its position.
// clang-format off
constexpr auto kIndexingRules = std::to_array<IndexingRules>({
    {spv::Capability::UniformBufferArrayDynamicIndexing, Feature::shaderUniformBufferArrayDynamicIndexing, vuid::StandaloneSpirv_UniformBufferArrayDynamicIndexing_10127,
     spv::Capability::UniformBufferArrayNonUniformIndexing, vuid::RuntimeSpirv_UniformBufferArrayNonUniformIndexing_10134, vuid::RuntimeSpirv_subgroupSize_10141},
    {spv::Capability::SampledImageArrayDynamicIndexing, Feature::shaderSampledImageArrayDynamicIndexing, vuid::StandaloneSpirv_SampledImageArrayDynamicIndexing_10128,
     spv::Capability::SampledImageArrayNonUniformIndexing, vuid::RuntimeSpirv_SampledImageArrayNonUniformIndexing_10135, vuid::RuntimeSpirv_subgroupSize_10142},
    {spv::Capability::StorageBufferArrayDynamicIndexing, Feature::shaderStorageBufferArrayDynamicIndexing, vuid::StandaloneSpirv_StorageBufferArrayDynamicIndexing_10129,
     spv::Capability::StorageBufferArrayNonUniformIndexing, vuid::RuntimeSpirv_StorageBufferArrayNonUniformIndexing_10136, vuid::RuntimeSpirv_subgroupSize_10143},
    {spv::Capability::StorageImageArrayDynamicIndexing, Feature::shaderStorageImageArrayDynamicIndexing, vuid::StandaloneSpirv_StorageImageArrayDynamicIndexing_10130,
     spv::Capability::StorageImageArrayNonUniformIndexing, vuid::RuntimeSpirv_StorageImageArrayNonUniformIndexing_10137, vuid::RuntimeSpirv_subgroupSize_10144},
    {spv::Capability::InputAttachmentArrayDynamicIndexing, Feature::shaderInputAttachmentArrayDynamicIndexing, vuid::StandaloneSpirv_InputAttachmentArrayDynamicIndexing_10131,
     spv::Capability::InputAttachmentArrayNonUniformIndexing, vuid::RuntimeSpirv_InputAttachmentArrayNonUniformIndexing_10138, vuid::RuntimeSpirv_subgroupSize_10145},
    {spv::Capability::UniformTexelBufferArrayDynamicIndexing, Feature::shaderUniformTexelBufferArrayDynamicIndexing, vuid::StandaloneSpirv_UniformTexelBufferArrayDynamicIndexing_10132,
     spv::Capability::UniformTexelBufferArrayNonUniformIndexing, vuid::RuntimeSpirv_UniformTexelBufferArrayNonUniformIndexing_10139, vuid::RuntimeSpirv_subgroupSize_10146},
    {spv::Capability::StorageTexelBufferArrayDynamicIndexing, Feature::shaderStorageTexelBufferArrayDynamicIndexing, vuid::StandaloneSpirv_StorageTexelBufferArrayDynamicIndexing_10133,
     spv::Capability::StorageTexelBufferArrayNonUniformIndexing, vuid::RuntimeSpirv_StorageTexelBufferArrayNonUniformIndexing_10140, vuid::RuntimeSpirv_subgroupSize_10147},
});
// clang-format on

// Returns null for a kind of resource that has no rules on indexing.
const IndexingRules* rules_for(ResourceKind kind) {
    switch (kind) {
        case ResourceKind::UniformBuffer: return &kIndexingRules[0];
        case ResourceKind::Sampler:
        case ResourceKind::SampledImage:
        case ResourceKind::CombinedImageSampler:
        case ResourceKind::WeightImage:
        case ResourceKind::BlockMatchImage: return &kIndexingRules[1];
        case ResourceKind::StorageBuffer: return &kIndexingRules[2];
        case ResourceKind::StorageImage: return &kIndexingRules[3];
        case ResourceKind::InputAttachment: return &kIndexingRules[4];
        case ResourceKind::UniformTexelBuffer: return &kIndexingRules[5];
        case ResourceKind::StorageTexelBuffer: return &kIndexingRules[6];
        default: return nullptr;
    }
}

// glslang and DXC omit most of the DynamicIndexing capabilities, and drivers look only at the feature. A missing
// capability is therefore reported only if the feature is disabled too. A NonUniformIndexing capability also suffices.
void dynamic_index(ShaderCheck& check, const IndexedAccess& access, const IndexingRules& rules) {
    if (!check.device.has(rules.dynamic_feature) && !check.declares(rules.dynamic_capability) &&
        !check.declares(rules.non_uniform_capability) && check.can_report(rules.dynamic_rule) &&
        check.shader.fact<spirv::RunTimeValues>().contains(access.descriptor.index)) {
        check.error(rules.dynamic_rule, access.instruction,
                    "indexes {} with a value that is not constant, but does not declare the capability {}, and {}.",
                    check.text_of(*access.descriptor.array), rules.dynamic_capability,
                    check.not_enabled(rules.dynamic_feature));
    }
}

bool has_single_invocation_subgroups(const ShaderCheck& check) {
    if (check.stage.has_required_subgroup_size) {
        return check.stage.required_subgroup_size == 1;
    }
    return check.device.properties.vulkan11.subgroupSize == 1;
}

void non_uniform_index(ShaderCheck& check, const IndexedAccess& access, const IndexingRules& rules) {
    const bool lacks_capability = !check.declares(rules.non_uniform_capability);
    const bool lacks_decoration = !access.descriptor.is_marked && !check.declares(spv::Capability::DescriptorHeapEXT);
    if (!lacks_capability && !lacks_decoration) {
        return;
    }
    const std::optional<spirv::Divergence> divergence =
        spirv::divergence_of(check.shader, access.descriptor.index, access.instruction);
    const bool is_single = has_single_invocation_subgroups(check);
    if (!divergence || (is_single && divergence->source == spv::BuiltIn::SubgroupLocalInvocationId)) {
        return;
    }
    // nonuniformEXT() adds both the capability and the decoration, so only one of the two is reported.
    const MessageId rule = lacks_capability
                               ? (is_single ? rules.non_uniform_rule_without_subgroups : rules.non_uniform_rule)
                               : (is_single ? vuid::RuntimeSpirv_None_10148 : vuid::RuntimeSpirv_subgroupSize_10149);
    if (const Severity severity = error_if(divergence->is_certain); check.can_report(rule, severity)) {
        check
            .report(severity, rule, access.instruction,
                    "indexes {} with {}, which differs between invocations, but {}.",
                    check.text_of(*access.descriptor.array), divergence->source,
                    lacks_capability ? format_text("does not declare the capability {}", rules.non_uniform_capability)
                                     : "the access is not decorated NonUniform")
            .hint("wrap the index in nonuniformEXT() (GLSL) or NonUniformResourceIndex() (HLSL).");
    }
}

void descriptor_arrays(ShaderCheck& check) {
    for (const IndexedAccess& access : check.shader.fact<spirv::IndexedDescriptors>().accesses) {
        if (const IndexingRules* rules = rules_for(access.descriptor.kind)) {
            dynamic_index(check, access, *rules);
            non_uniform_index(check, access, *rules);
        }
    }
}

void push_constant_chain(ShaderCheck& check, const Variable& block, Instruction chain) {
    Id type = block.type;
    for (const Id index : chain.indexes()) {
        const auto divergence = spirv::is_array(check.module.definition(type))
                                    ? spirv::divergence_of(check.shader, index, chain)
                                    : std::nullopt;
        // Indexing by VertexIndex is common and works in practice, so only an index that is certain to differ is
        // reported.
        if (divergence && divergence->is_certain && check.can_report(vuid::RuntimeSpirv_None_04745)) {
            check.error(vuid::RuntimeSpirv_None_04745, chain,
                        "indexes an array in the push constants {} with {}, which differs between invocations.",
                        check.text_of(block), divergence->source);
        }
        const auto member = static_cast<uint32_t>(check.shader.constants().integer(index).value_or(0));
        type = spirv::element_type(check.module, type, member);
    }
}

void push_constant_arrays(ShaderCheck& check) {
    // VK_NV_push_constant_bank allows several blocks.
    std::unordered_map<Id, const Variable*> blocks;
    for (const Variable& variable : check.shader.variables()) {
        if (variable.storage == spv::StorageClass::PushConstant) {
            blocks.emplace(variable.id, &variable);
        }
    }
    if (blocks.empty()) {
        return;
    }
    for (const Instruction chain : check.shader.all({Op::OpAccessChain, Op::OpInBoundsAccessChain})) {
        if (const auto block = blocks.find(chain.base()); block != blocks.end()) {
            push_constant_chain(check, *block->second, chain);
        }
    }
}

}  // namespace

void check_indexing(ShaderCheck& check) {
    descriptor_arrays(check);
    push_constant_arrays(check);
}

}  // namespace shadervet
