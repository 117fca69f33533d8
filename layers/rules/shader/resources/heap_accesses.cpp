// Checks the alignment of descriptors that a shader reads from descriptor heaps, and the size of its push data.
#include <algorithm>

#include "rules/common/descriptor_size.h"
#include "rules/common/indexing_64_bit.h"
#include "rules/common/limits.h"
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
    const DescriptorSize descriptor = DescriptorSize::of(type.opcode(), device);
    // The specification gives no formula for a tensor.
    if (descriptor.alignment == 0 || type.is(spv::Op::OpTypeTensorARM)) {
        return std::nullopt;
    }
    return round_up(descriptor.size, descriptor.alignment);
}

spirv::Id descriptor_pointer(Instruction access) {
    switch (access.opcode()) {
        case Op::OpLoad: return access.pointer();
        case Op::OpBufferPointerEXT: return access.buffer();
        default: return access.image();
    }
}

// Reports each rule once, since one wrong stride or offset usually is_misaligned many accesses.
class AlignmentCheck {
  public:
    explicit AlignmentCheck(ShaderCheck& check)
        : check_(check),
          offsets_(check.shader, [&check](Instruction type) { return size_in_heap(type, check.device); }) {}

    void check(const TypeRules& rules) {
        const DescriptorSize descriptor = DescriptorSize::of(rules.type, check_.device);
        if (check_.module.all(rules.type).empty() || !members_are_aligned(rules, descriptor)) {
            return;
        }
        if (rules.type == spv::Op::OpTypeBufferEXT) {
            check_accesses(check_.shader.all(spv::Op::OpBufferPointerEXT), rules.access, descriptor);
            return;
        }
        std::vector<Instruction> loads = check_.shader.all(Op::OpLoad);
        std::erase_if(loads,
                      [&](Instruction load) { return !check_.module.definition(load.type_id()).is(rules.type); });
        check_accesses(loads, rules.access, descriptor);
        if (rules.type == Op::OpTypeImage) {
            check_accesses(check_.shader.all({Op::OpImageTexelPointer, spv::Op::OpUntypedImageTexelPointerEXT}),
                           vuid::RuntimeSpirv_imageDescriptorAlignment_11383, descriptor);
        }
    }

  private:
    bool members_are_aligned(const TypeRules& rules, const DescriptorSize& descriptor) {
        for (const Instruction structure : check_.module.all(Op::OpTypeStruct)) {
            const std::span<const spirv::Id> members = structure.member_types();
            for (uint32_t member = 0; member < members.size(); ++member) {
                if (!check_.module.definition(members[member]).is(rules.type)) {
                    continue;
                }
                const std::optional<uint64_t> offset = offsets_.member_offset(structure.result_id(), member);
                if (offset && descriptor.is_misaligned(*offset)) {
                    Finding& finding = check_.findings.error(
                        rules.member, check_.path, "puts member {} of {}, an {}, at offset {}, but {} is {}.", member,
                        spirv::type_name(check_.shader, structure.result_id()), rules.type, *offset,
                        descriptor.alignment_name, descriptor.alignment);
                    if (check_.module.preamble().entry_points.size() > 1) {
                        finding.note("the rule holds for every struct of the module, whichever entry point uses it");
                    }
                    return false;
                }
            }
        }
        return true;
    }

    void check_accesses(const std::vector<Instruction>& accesses, MessageId rule, const DescriptorSize& descriptor) {
        Instruction maybe_misaligned;
        spirv::HeapOffset its_offset;
        for (const Instruction access : accesses) {
            const auto offset = offsets_.of(descriptor_pointer(access));
            if (!offset) {
                continue;
            }
            // If the stride is misaligned, the result depends on a run-time index, so this gives only a warning.
            if (descriptor.is_misaligned(offset->step)) {
                maybe_misaligned = access;
                its_offset = *offset;
            } else if (descriptor.is_misaligned(offset->constant)) {
                report(Severity::Error, rule, access, *offset, descriptor);
                return;
            }
        }
        if (maybe_misaligned) {
            report(Severity::Warning, rule, maybe_misaligned, its_offset, descriptor);
        }
    }

    void report(Severity severity, MessageId rule, Instruction access, const spirv::HeapOffset& offset,
                const DescriptorSize& descriptor) {
        const std::string steps = offset.step != 0 ? format_text(" plus a multiple of {}", offset.step) : "";
        check_.report(severity, rule, access, "takes a descriptor from byte {}{} of a heap, but {} is {}.",
                      offset.constant, steps, descriptor.alignment_name, descriptor.alignment);
    }

    ShaderCheck& check_;
    spirv::HeapOffsets offsets_;
};

void sizes_suit_indexing(ShaderCheck& check) {
    if (has_64_bit_indexing(check)) {
        return;
    }
    for (const Instruction size : check.shader.all(spv::Op::OpConstantSizeOfEXT)) {
        if (check.module.definition(size.type_id()).width() == 64) {
            check
                .error(vuid::RuntimeSpirv_OpConstantSizeOfEXT_11475, size,
                       "has a 64-bit OpConstantSizeOfEXT, but does not use 64-bit indexing.")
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
    if (check.declares(spv::Capability::DescriptorHeapEXT)) {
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
