// Indexes into arrays of descriptors and of push constants that are not constant, or not uniform.
#include <algorithm>
#include <unordered_map>

#include "rules/runtime/divergence.h"
#include "rules/runtime/operations.h"
#include "rules/runtime/resource_kind.h"
#include "rules/runtime/topics.h"
#include "spirv/access_tracing.h"
#include "spirv/operands.h"
#include "spirv/types.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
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

// By ResourceKind.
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

// An element of a descriptor array, chosen by an index that is computed at run time.
struct Choice {
    const Variable* array;
    Id index;
    bool is_marked = false;  // Some step from the index to the access is decorated NonUniform.
};

struct ChosenAccess {
    Choice choice;
    Instruction instruction;
};

bool is_computed(const spirv::Module& module, Id value) {
    return module.function_of(module.definition(value)) != nullptr;
}

// The pointer or image through which the instruction reaches memory, or zero.
Id accessed_resource(const spirv::Module& module, Instruction one) {
    const Op opcode = one.opcode();
    if (const std::optional<MemoryAccess> access = as_memory_access(module, one)) {
        const bool is_handle = spirv::storage_class(module, access->pointer) == spv::StorageClass::UniformConstant;
        return is_handle ? 0 : access->pointer;
    }
    if (spirv::is_atomic(opcode)) {
        return spirv::atomic_pointer(one);
    }
    return spirv::reads_texels(opcode) ? one.word(3) : one.is(Op::OpImageWrite) ? one.word(1) : 0;
}

// Follows each choice to the accesses in the same function that use it.
class ChosenAccesses {
  public:
    explicit ChosenAccesses(const spirv::Shader& shader) : shader_(shader), module_(shader.module()) {
        for (const spirv::Function* function : shader.facts().functions()) {
            for (const Instruction one : function->instructions()) {
                scan(one);
            }
        }
    }

    std::vector<ChosenAccess> found;

  private:
    void scan(Instruction one) {
        if (const Id resource = accessed_resource(module_, one); resource != 0) {
            for (auto [choice, end] = choices_.equal_range(resource); choice != end; ++choice) {
                found.push_back({choice->second, one});
            }
        } else if (const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(module_, one)) {
            start_choice(*chain, one.result_id());
            inherit(chain->base, one.result_id());
        } else if (one.is(Op::OpSampledImage)) {
            inherit(one.word(3), one.result_id());
            inherit(one.word(4), one.result_id());
        } else if (one.is(Op::OpLoad) || one.is(Op::OpCopyObject) || one.is(Op::OpImage) ||
                   one.is(Op::OpImageTexelPointer)) {
            inherit(one.word(3), one.result_id());
        }
    }

    void start_choice(const spirv::AccessChain& chain, Id result) {
        const Variable* array = shader_.facts().variable(chain.base);
        if (array != nullptr && !chain.indexes.empty() && chain.base_type == array->type &&
            spirv::is_array(module_.definition(array->type)) && is_computed(module_, chain.indexes[0]) &&
            resource_kind(module_, *array) < ResourceKind::Tensor) {
            choices_.emplace(result, Choice{array, chain.indexes[0], is_marked(chain.indexes[0]) || is_marked(result)});
        }
    }

    // Two are enough for an image and its sampler.
    void inherit(Id source, Id result) {
        std::vector<Choice> inherited;
        for (auto [choice, end] = choices_.equal_range(source); choice != end && inherited.size() < 2; ++choice) {
            inherited.push_back(choice->second);
        }
        for (const Choice& choice : inherited) {
            choices_.emplace(result, Choice{choice.array, choice.index, choice.is_marked || is_marked(result)});
        }
    }

    bool is_marked(Id id) const { return module_.has(id, spv::Decoration::NonUniform); }

    const spirv::Shader& shader_;
    const spirv::Module& module_;
    std::unordered_multimap<Id, Choice> choices_;
};

// The values that depend on memory or on control flow, unlike arithmetic on constants that the compiler has not folded.
class RunTimeValues {
  public:
    explicit RunTimeValues(const spirv::Shader& shader) : varies_(shader.module().bound()) {
        for (const spirv::Function* function : shader.facts().functions()) {
            // Only an OpPhi can use a value that is defined further on.
            for (const Instruction one : function->instructions()) {
                bool varies = one.is(Op::OpLoad) || one.is(Op::OpPhi) || one.is(Op::OpFunctionParameter);
                spirv::for_each_used_id(one, [&](Id operand, uint32_t /*index*/) { varies |= contains(operand); });
                varies_[one.result_id()] = varies && one.result_id() != 0;
            }
        }
    }

    bool contains(Id value) const { return value < varies_.size() && varies_[value]; }

  private:
    std::vector<bool> varies_;
};

// glslang and DXC do not declare most of these capabilities, and drivers go by the feature. So this speaks only where
// the feature is off as well. The capability for non-uniform indexes allows uniform ones too.
void dynamic_index(ShaderCheck& check, const ChosenAccess& access, const IndexingRules& rules) {
    if (!check.device.has(rules.dynamic_feature) && !check.declares(rules.dynamic_capability) &&
        !check.declares(rules.non_uniform_capability) && check.is_new(rules.dynamic_rule) &&
        check.shader.fact<RunTimeValues>().contains(access.choice.index)) {
        check.error(rules.dynamic_rule, access.instruction,
                    "indexes {} with a value that is not constant, but does not declare the capability {}, and {}.",
                    check.text_of(*access.choice.array), rules.dynamic_capability,
                    check.not_enabled(rules.dynamic_feature));
    }
}

bool has_single_invocation_subgroups(const ShaderCheck& check) {
    if (const auto required = check.stage.chained<VkPipelineShaderStageRequiredSubgroupSizeCreateInfo>()) {
        return (*required)->requiredSubgroupSize == 1;
    }
    return check.device.properties.vulkan11.subgroupSize == 1;
}

void non_uniform_index(ShaderCheck& check, const ChosenAccess& access, const IndexingRules& rules) {
    const bool lacks_capability = !check.declares(rules.non_uniform_capability);
    const bool lacks_mark = !access.choice.is_marked && !check.declares(spv::Capability::DescriptorHeapEXT);
    if (!lacks_capability && !lacks_mark) {
        return;
    }
    const std::optional<Divergence> divergence = divergence_of(check.shader, access.choice.index, access.instruction);
    const bool is_single = has_single_invocation_subgroups(check);
    if (!divergence || (is_single && divergence->source == spv::BuiltIn::SubgroupLocalInvocationId)) {
        return;
    }
    // One change in the source brings both the capability and the decoration, so one message is enough.
    const MessageId rule = lacks_capability
                               ? (is_single ? rules.non_uniform_rule_without_subgroups : rules.non_uniform_rule)
                               : (is_single ? vuid::RuntimeSpirv_None_10148 : vuid::RuntimeSpirv_subgroupSize_10149);
    if (check.is_new(rule, divergence->severity)) {
        check
            .report(divergence->severity, rule, access.instruction,
                    "indexes {} with {}, which differs between invocations, but {}.",
                    check.text_of(*access.choice.array), divergence->source,
                    lacks_capability ? format_text("does not declare the capability {}", rules.non_uniform_capability)
                                     : "the access is not decorated NonUniform")
            .hint("wrap the index in nonuniformEXT() (GLSL) or NonUniformResourceIndex() (HLSL).");
    }
}

void descriptor_arrays(ShaderCheck& check) {
    const bool has_arrays = std::ranges::any_of(check.shader.variables(), [&](const Variable& variable) {
        return spirv::is_array(check.module.definition(variable.type)) &&
               resource_kind(check.module, variable) < ResourceKind::Tensor;
    });
    if (!has_arrays) {
        return;
    }
    for (const ChosenAccess& access : check.shader.fact<ChosenAccesses>().found) {
        const auto kind = static_cast<size_t>(resource_kind(check.module, *access.choice.array));
        dynamic_index(check, access, kIndexingRules[kind]);
        non_uniform_index(check, access, kIndexingRules[kind]);
    }
}

void push_constant_chain(ShaderCheck& check, const Variable& block, Instruction chain) {
    Id type = block.type;
    for (const Id index : chain.words_from(4)) {
        const auto divergence =
            spirv::is_array(check.module.definition(type)) ? divergence_of(check.shader, index, chain) : std::nullopt;
        // Indexing by the vertex number is widespread and works, so only a demonstrated fault is worth a message.
        if (divergence && divergence->severity == Severity::Error && check.is_new(vuid::RuntimeSpirv_None_04745)) {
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
        if (const auto block = blocks.find(chain.word(3)); block != blocks.end()) {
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
