// The layout of the outputs that transform feedback captures: alignment, overlap and consistent decorations.
#include <algorithm>
#include <map>

#include "rules/common/interface_wording.h"
#include "rules/shader/standalone/standalone.h"
#include "spirv/facts/feedback_outputs.h"
#include "spirv/facts/types/type_contents.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

using spirv::InterfaceItem;
using spv::Decoration;

struct Capture {
    InterfaceItem item;
    uint32_t buffer;
    uint32_t offset;
    uint64_t end = 0;  // A lower bound, since it excludes padding.
};

// If the Offset is on a struct variable, the whole struct is one capture, which is returned for its first member only.
std::optional<Capture> as_capture(const ShaderCheck& check, InterfaceItem item) {
    const bool has_own_offset = check.module.has(item.block, Decoration::Block) &&
                                check.module.has(item.block, Decoration::Offset, item.member);
    if (item.block != 0 && !has_own_offset && item.member != 0) {
        return std::nullopt;
    }
    if (item.block != 0 && !has_own_offset) {
        item = {.variable = item.variable, .type = item.block, .storage = item.storage};
    }
    const std::optional<uint32_t> buffer = item.value_of(check.module, Decoration::XfbBuffer);
    const std::optional<uint32_t> offset = item.value_of(check.module, Decoration::Offset);
    return buffer && offset ? std::optional(Capture{item, *buffer, *offset}) : std::nullopt;
}

std::vector<Capture> captures_of(const ShaderCheck& check) {
    std::vector<Capture> captures;
    std::vector<spirv::Id> types;
    for (const InterfaceItem& item : spirv::feedback_outputs(check.shader)) {
        if (const std::optional<Capture> capture = as_capture(check, item)) {
            captures.push_back(*capture);
            types.push_back(capture->item.type);
        }
    }
    const spirv::TypeSizes sizes(check.shader, types);
    for (Capture& capture : captures) {
        capture.end = saturating_add(capture.offset, sizes.of(capture.item.type).packed);
    }
    return captures;
}

void offset_suits_type(ShaderCheck& check, const Capture& capture) {
    const auto& contents = check.module.fact<spirv::TypeContents>();
    const auto report = [&](MessageId rule, const char* reason) {
        if (check.can_report(rule)) {
            check.error(rule, check.module.definition(capture.item.variable),
                        "captures the output {} at Offset {}, but {}.", item_text(check.shader, capture.item),
                        capture.offset, reason);
        }
    };
    if (contents.holds(capture.item.type, spirv::TypeContents::UnderBits32)) {
        report(vuid::StandaloneSpirv_Offset_04692, "only 32- and 64-bit values can be captured");
    } else if (contents.holds(capture.item.type, spirv::TypeContents::Bits64) && capture.offset % 8 != 0) {
        report(vuid::StandaloneSpirv_Offset_04687, "64-bit values need a multiple of 8");
    } else if (capture.offset % 4 != 0) {
        report(vuid::StandaloneSpirv_Offset_04691, "32-bit values need a multiple of 4");
    }
}

void block_is_aligned(ShaderCheck& check, std::span<const Capture> members) {
    const auto has_64_bit_values = [&](const Capture& member) {
        return check.module.fact<spirv::TypeContents>().holds(member.item.type, spirv::TypeContents::Bits64);
    };
    // offset_suits_type() has already reported any misaligned member.
    if (std::ranges::none_of(members, has_64_bit_values) || std::ranges::any_of(members, [&](const Capture& one) {
            return one.offset % (has_64_bit_values(one) ? 8 : 4) != 0;
        })) {
        return;
    }
    const Capture& first = members.front();
    if (first.offset % 8 != 0) {
        if (check.can_report(vuid::StandaloneSpirv_Offset_04690)) {
            check.error(vuid::StandaloneSpirv_Offset_04690, check.module.definition(first.item.variable),
                        "starts a captured block with {} at Offset {}, but a block with 64-bit values starts at a "
                        "multiple of 8.",
                        item_text(check.shader, first.item), first.offset);
        }
        return;
    }
    // The block can be padded to a multiple of 8 if the stride leaves room for that.
    const uint64_t end = std::ranges::max(members, {}, &Capture::end).end;
    const std::optional<uint32_t> stride = first.item.value_of(check.module, Decoration::XfbStride);
    if (end % 8 != 0 && stride && *stride < round_up(end, 8) && check.can_report(vuid::StandaloneSpirv_Offset_04689)) {
        check.error(vuid::StandaloneSpirv_Offset_04689, check.module.definition(first.item.variable),
                    "captures the block {} up to byte {} with XfbStride {}, but the size of a block with 64-bit values "
                    "is a multiple of 8.",
                    variable_text(check.shader, first.item.variable), end, *stride);
    }
}

void values_agree(ShaderCheck& check, const Capture& one, const Capture& other, Decoration kind, MessageId rule,
                  const char* sharing) {
    std::optional<uint32_t> first = one.item.value_of(check.module, kind);
    std::optional<uint32_t> second = other.item.value_of(check.module, kind);
    if (kind == Decoration::Stream) {
        first = first.value_or(0);
        second = second.value_or(0);
    }
    if (first && second && first != second && check.can_report(rule)) {
        check.error(rule, check.module.definition(other.item.variable),
                    "has {0} {1} for the output {2} and {0} {3} for {4}, though they are in the same {5}.", kind,
                    *first, item_text(check.shader, one.item), *second, item_text(check.shader, other.item), sharing);
    }
}

void buffer_is_consistent(ShaderCheck& check, std::vector<Capture>& captures) {
    std::ranges::stable_sort(captures, {}, &Capture::offset);
    for (size_t index = 1; index < captures.size(); ++index) {
        const Capture& before = captures[index - 1];
        const Capture& capture = captures[index];
        values_agree(check, before, capture, Decoration::XfbStride, vuid::StandaloneSpirv_XfbBuffer_04693, "XfbBuffer");
        values_agree(check, before, capture, Decoration::Stream, vuid::StandaloneSpirv_Stream_04694, "XfbBuffer");
        if (before.end > capture.offset && check.can_report(vuid::StandaloneSpirv_XfbBuffer_04696)) {
            check.error(vuid::StandaloneSpirv_XfbBuffer_04696, check.module.definition(capture.item.variable),
                        "captures the output {} at Offset {} of XfbBuffer {}, inside {}, which takes bytes {} to {}.",
                        item_text(check.shader, capture.item), capture.offset, capture.buffer,
                        item_text(check.shader, before.item), before.offset, before.end - 1);
        }
    }
}

}  // namespace

void check_transform_feedback_outputs(ShaderCheck& check) {
    if (!check.declares(spv::Capability::TransformFeedback)) {
        return;
    }
    std::map<uint32_t, std::vector<Capture>> buffers;
    std::map<spirv::Id, std::vector<Capture>> blocks;
    for (const Capture& capture : captures_of(check)) {
        offset_suits_type(check, capture);
        buffers[capture.buffer].push_back(capture);
        if (capture.item.block != 0) {
            blocks[capture.item.variable].push_back(capture);
        }
    }
    for (const auto& [variable, members] : blocks) {
        block_is_aligned(check, members);
        for (const Capture& member : members) {
            values_agree(check, members.front(), member, Decoration::XfbBuffer, vuid::StandaloneSpirv_XfbBuffer_04697,
                         "block");
        }
    }
    for (auto& [buffer, captures] : buffers) {
        buffer_is_consistent(check, captures);
    }
}

}  // namespace shadervet
