// What a shader does with the built-ins of descriptor heaps, and with push data.
#include <algorithm>

#include "rules/common/descriptor_size.h"
#include "rules/common/limits.h"
#include "rules/common/wide_indexing.h"
#include "rules/common/wording.h"
#include "rules/shader/topics.h"
#include "spirv/analysis/values/heap_offsets.h"
#include "spirv/facts/resources.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

struct TypeRules {
    Op type;
    MessageId member;
    MessageId access;
};

constexpr std::array<TypeRules, 5> kTypeRules = {{
    {Op::OpTypeSampler, vuid::RuntimeSpirv_samplerDescriptorAlignment_11476,
     vuid::RuntimeSpirv_samplerDescriptorAlignment_11348},
    {Op::OpTypeImage, vuid::RuntimeSpirv_imageDescriptorAlignment_11477,
     vuid::RuntimeSpirv_imageDescriptorAlignment_11349},
    {spv::Op::OpTypeBufferEXT, vuid::RuntimeSpirv_bufferDescriptorAlignment_11478,
     vuid::RuntimeSpirv_bufferDescriptorAlignment_11384},
    {Op::OpTypeAccelerationStructureKHR, vuid::RuntimeSpirv_bufferDescriptorAlignment_11479,
     vuid::RuntimeSpirv_Result_11350},
    {spv::Op::OpTypeTensorARM, vuid::RuntimeSpirv_tensorDescriptorAlignment_11480,
     vuid::RuntimeSpirv_tensorDescriptorAlignment_11481},
}};

std::optional<uint64_t> size_in_heap(Instruction type, const DeviceDescription& device) {
    const DescriptorSize shape = DescriptorSize::of(type.opcode(), device);
    // The specification gives no formula for a tensor.
    if (shape.alignment == 0 || type.is(spv::Op::OpTypeTensorARM)) {
        return std::nullopt;
    }
    return round_up(shape.size, shape.alignment);
}

// Reports each rule once, since one wrong stride or offset usually spoils many accesses.
class AlignmentCheck {
  public:
    explicit AlignmentCheck(ShaderCheck& check)
        : check_(check),
          shader_(check.shader),
          offsets_(shader_, [&check](Instruction type) { return size_in_heap(type, check.device); }) {}

    void check(const TypeRules& rules) {
        const DescriptorSize shape = DescriptorSize::of(rules.type, check_.device);
        if (shader_.module().all(rules.type).empty() || !members_are_aligned(rules, shape)) {
            return;
        }
        if (rules.type == spv::Op::OpTypeBufferEXT) {
            check_accesses(shader_.all(spv::Op::OpBufferPointerEXT), rules.access, shape);
            return;
        }
        std::vector<Instruction> loads = shader_.all(Op::OpLoad);
        std::erase_if(loads,
                      [&](Instruction load) { return !shader_.module().definition(load.type_id()).is(rules.type); });
        check_accesses(loads, rules.access, shape);
        if (rules.type == Op::OpTypeImage) {
            check_accesses(shader_.all({Op::OpImageTexelPointer, spv::Op::OpUntypedImageTexelPointerEXT}),
                           vuid::RuntimeSpirv_imageDescriptorAlignment_11383, shape);
        }
    }

  private:
    bool members_are_aligned(const TypeRules& rules, const DescriptorSize& shape) {
        for (const Instruction structure : shader_.module().all(Op::OpTypeStruct)) {
            const std::span<const spirv::Id> members = structure.words_from(2);
            for (uint32_t member = 0; member < members.size(); ++member) {
                if (!shader_.module().definition(members[member]).is(rules.type)) {
                    continue;
                }
                const std::optional<uint64_t> offset = offsets_.member_offset(structure.result_id(), member);
                if (offset && shape.misaligns(*offset)) {
                    check_.findings.error(rules.member, check_.path,
                                          "puts member {} of {}, an {}, at offset {}, but {} is {}.", member,
                                          spirv::type_name(shader_, structure.result_id()), rules.type, *offset,
                                          shape.alignment_name, shape.alignment);
                    return false;
                }
            }
        }
        return true;
    }

    void check_accesses(const std::vector<Instruction>& accesses, MessageId rule, const DescriptorSize& shape) {
        Instruction doubtful;
        spirv::HeapOffset doubtful_offset;
        for (const Instruction access : accesses) {
            const auto offset = offsets_.of(access.word(access.is(spv::Op::OpUntypedImageTexelPointerEXT) ? 4 : 3));
            if (!offset) {
                continue;
            }
            // With a misaligned step, it depends on the index.
            if (shape.misaligns(offset->step)) {
                doubtful = access;
                doubtful_offset = *offset;
            } else if (shape.misaligns(offset->constant)) {
                report(Severity::Error, rule, access, *offset, shape);
                return;
            }
        }
        if (doubtful) {
            report(Severity::Warning, rule, doubtful, doubtful_offset, shape);
        }
    }

    void report(Severity severity, MessageId rule, Instruction access, const spirv::HeapOffset& offset,
                const DescriptorSize& shape) {
        const std::string steps = offset.step != 0 ? format_text(" plus a multiple of {}", offset.step) : "";
        point_at(check_.findings.add(severity, rule, check_.path,
                                     format_text("takes a descriptor from byte {}{} of a heap, but {} is {}.",
                                                 offset.constant, steps, shape.alignment_name, shape.alignment)),
                 shader_, access);
    }

    ShaderCheck& check_;
    const spirv::Shader& shader_;
    spirv::HeapOffsets offsets_;
};

void sizes_suit_indexing(ShaderCheck& check) {
    const spirv::Shader& shader = check.shader;
    if (allows_wide_indexing(check)) {
        return;
    }
    for (const Instruction size : shader.all(spv::Op::OpConstantSizeOfEXT)) {
        if (shader.module().definition(size.type_id()).word(2) == 64) {
            point_at(check.findings.error(vuid::RuntimeSpirv_OpConstantSizeOfEXT_11475, check.path,
                                          "has a 64-bit OpConstantSizeOfEXT, but does not use 64-bit indexing."),
                     shader, size)
                .hint(format_text("set VK_{}_64_BIT_INDEXING_BIT_EXT, or the execution mode Shader64BitIndexingEXT.",
                                  check.stage.route == Route::ShaderObject ? "SHADER_CREATE" : "PIPELINE_CREATE_2"));
            return;
        }
    }
}

void push_constants_fit(ShaderCheck& check) {
    const uint64_t limit = check.device.properties.descriptor_heap_ext.maxPushDataSize;
    const size_t mark = check.findings.size();
    for (const spirv::PushConstantBlock& block : check.shader.fact<spirv::Resources>().push_constants()) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        if (limit != 0 && block.range.end > limit) {
            check.findings
                .error(vuid::RuntimeSpirv_maxPushDataSize_12455, check.path,
                       "has the push constant {}, which ends at byte {}, but maxPushDataSize is {}.",
                       variable_text(check.shader, block.variable.id, 0, block.range.last_member), block.range.end,
                       limit)
                .note(variable_note(check.shader, block.variable.id));
        }
    }
}

}  // namespace

void check_heap_accesses(ShaderCheck& check) {
    if (check.stage.uses_descriptor_heap()) {
        push_constants_fit(check);
    }
    if (check.module.preamble().declares(spv::Capability::DescriptorHeapEXT)) {
        sizes_suit_indexing(check);
        AlignmentCheck alignments(check);
        for (const TypeRules& rules : kTypeRules) {
            alignments.check(rules);
        }
    }
}

}  // namespace shadervet

#else

void shadervet::check_heap_accesses(ShaderCheck& /*check*/) {}

#endif
