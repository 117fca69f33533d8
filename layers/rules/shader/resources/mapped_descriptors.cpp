#include "rules/shader/resources/mapped_descriptors.h"

#include <algorithm>
#include <bit>

#include "rules/common/resource_wording.h"
#include "spirv/core/types.h"
#include "spirv/facts/resource_uses.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

// The buffers that a pointer can point to are described by a mask with one bit per VkDescriptorMappingSourceEXT. This
// extra bit stands for a buffer that OpBufferPointerEXT takes directly from a heap.
constexpr uint32_t kUnmappedOrigin = 1U << 31;

std::string origins_text(uint32_t origins) {
    std::vector<std::string> names;
    for (uint32_t rest = origins & ~kUnmappedOrigin; rest != 0; rest &= rest - 1) {
        names.push_back(enum_text(EnumId::VkDescriptorMappingSourceEXT, std::countr_zero(rest)));
    }
    if ((origins & kUnmappedOrigin) != 0) {
        names.emplace_back("ResourceHeapEXT");
    }
    return listing(names, "and");
}

}  // namespace

void check_mapped_pointers(ShaderCheck& check, const MappedBuffers& buffers) {
    const spirv::Module& module = check.module;
    std::vector<spirv::Id> pointers;
    for (const Instruction choice : check.shader.all({Op::OpSelect, Op::OpPhi})) {
        if (spirv::storage_class(module, choice.result_id()) == spv::StorageClass::StorageBuffer) {
            pointers.push_back(choice.result_id());
        }
    }
    uint32_t direct = 0;
    const std::vector<uint32_t> origins = spirv::label_origins(module, pointers, [&](Instruction origin) {
        const auto found = buffers.find(origin.result_id());
        if (found == buffers.end()) {
            return origin.is(spv::Op::OpBufferPointerEXT) ? kUnmappedOrigin : 0;
        }
        const auto [source, is_direct] = found->second;
        const uint32_t bit = static_cast<uint32_t>(source) < 31 ? 1U << source : 0;
        direct |= is_direct ? bit : 0;
        return bit;
    });
    const auto forbid = [&](MessageId rule, const char* fault, auto is_faulty) {
        if (const auto found = std::ranges::find_if(origins, is_faulty); found != origins.end()) {
            check.error_without_limit(rule, module.definition(pointers[found - origins.begin()]),
                                      "has a variable pointer to buffers from {}, but {}.", origins_text(*found),
                                      fault);
        }
    };
    forbid(vuid::RuntimeSpirv_DescriptorSet_11388, "it can only lead to descriptors in a heap",
           [&](uint32_t own) { return (own & direct) != 0; });
    forbid(vuid::RuntimeSpirv_source_11387, "all its values need the same source",
           [&](uint32_t own) { return std::popcount(own & ~direct) > 1; });
}

void check_mapped_index(ShaderCheck& check, const spirv::Descriptor& descriptor,
                        const Located<VkDescriptorMappingSourceEXT>& source) {
    const spirv::Shader& shader = check.shader;
    if (const Instruction chain = shader.fact<spirv::ResourceUses>().dynamic_index(descriptor.variable.id)) {
        Finding& finding =
            check.findings.error(vuid::RuntimeSpirv_DescriptorSet_11385, source,
                                 "is {} for {}, which the shader selects with an index that is not a constant.",
                                 *source, descriptor_text(shader, descriptor));
        point_at(finding.note(variable_note(shader, descriptor.variable.id)), shader, chain);
    }
}

}  // namespace shadervet

#endif
