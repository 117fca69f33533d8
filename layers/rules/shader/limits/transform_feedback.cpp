// Captured outputs and vertex streams against the limits of VK_EXT_transform_feedback.
#include <algorithm>
#include <map>
#include <set>

#include "rules/common/limits.h"
#include "rules/shader/limits/limits.h"
#include "spirv/facts/feedback_outputs.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

using FeedbackLimits = VkPhysicalDeviceTransformFeedbackPropertiesEXT;
using Outputs = std::vector<spirv::InterfaceItem>;
using spv::Decoration;

// All outputs of a stream or buffer repeat its decorations, so each value is reported once.
void decorations_fit(ShaderCheck& check, const Outputs& outputs, const FeedbackLimits& limits) {
    std::set<uint32_t> streams;
    std::set<uint32_t> strides;
    for (const spirv::InterfaceItem& item : outputs) {
        if (const auto stream = item.value_of(check.module, Decoration::Stream);
            stream && *stream >= limits.maxTransformFeedbackStreams && streams.insert(*stream).second) {
            check.findings
                .error(vuid::RuntimeSpirv_Stream_06312, check.path,
                       "has the output {} in Stream {}, but maxTransformFeedbackStreams is {}.",
                       item_text(check.shader, item), *stream, limits.maxTransformFeedbackStreams)
                .note(variable_note(check.shader, item.variable));
        }
        if (const auto stride = item.value_of(check.module, Decoration::XfbStride);
            stride && *stride > limits.maxTransformFeedbackBufferDataStride && strides.insert(*stride).second) {
            check.findings
                .error(vuid::RuntimeSpirv_XfbStride_06313, check.path,
                       "has the output {} with XfbStride {}, but maxTransformFeedbackBufferDataStride is {}.",
                       item_text(check.shader, item), *stride, limits.maxTransformFeedbackBufferDataStride)
                .note(variable_note(check.shader, item.variable));
        }
    }
}

// The captured output with the highest end offset in a buffer.
struct BufferEnd {
    const spirv::InterfaceItem* item = nullptr;
    uint32_t offset = 0;
    uint64_t end = 0;
};

std::map<uint32_t, BufferEnd> buffer_ends(ShaderCheck& check, const Outputs& outputs) {
    std::vector<spirv::Id> types;
    std::ranges::transform(outputs, std::back_inserter(types),
                           [](const spirv::InterfaceItem& item) { return item.block != 0 ? item.block : item.type; });
    const spirv::TypeSizes sizes(check.shader, types);
    std::map<uint32_t, BufferEnd> ends;
    for (const spirv::InterfaceItem& item : outputs) {
        const std::optional<uint32_t> buffer = item.value_of(check.module, Decoration::XfbBuffer);
        const std::optional<uint32_t> offset = item.value_of(check.module, Decoration::Offset);
        if (!buffer || !offset) {
            continue;
        }
        // The members of a struct that is captured as a whole share the variable's Offset.
        const bool is_whole = item.block != 0 && !check.module.has(item.block, Decoration::Offset, item.member);
        const uint64_t end = saturating_add(*offset, sizes.of(is_whole ? item.block : item.type).packed);
        if (BufferEnd& last = ends[*buffer]; last.item == nullptr || end > last.end) {
            last = {&item, *offset, end};
        }
    }
    return ends;
}

void captured_data_fits(ShaderCheck& check, const Outputs& outputs, const FeedbackLimits& limits) {
    std::map<uint32_t, uint64_t> stream_sizes;
    for (const auto& [buffer, last] : buffer_ends(check, outputs)) {
        if (last.end > limits.maxTransformFeedbackBufferDataSize) {
            check.findings
                .error(vuid::RuntimeSpirv_Offset_06308, check.path,
                       "captures {} bytes of the output {} at Offset {} of XfbBuffer {}, which end at {}, but "
                       "maxTransformFeedbackBufferDataSize is {}.",
                       last.end - last.offset, item_text(check.shader, *last.item), last.offset, buffer, last.end,
                       limits.maxTransformFeedbackBufferDataSize)
                .note(variable_note(check.shader, last.item->variable));
        } else {
            stream_sizes[last.item->value_of(check.module, Decoration::Stream).value_or(0)] += last.end;
        }
    }
    for (const auto& [stream, size] : stream_sizes) {
        if (size > limits.maxTransformFeedbackStreamDataSize) {
            check.findings.error(vuid::RuntimeSpirv_XfbBuffer_06309, check.path,
                                 "captures {} bytes for each vertex in the buffers of Stream {}, but "
                                 "maxTransformFeedbackStreamDataSize is {}.",
                                 size, stream, limits.maxTransformFeedbackStreamDataSize);
        }
    }
}

void emitted_streams_fit(ShaderCheck& check, const FeedbackLimits& limits) {
    const spirv::Shader& shader = check.shader;
    std::set<uint64_t> emitted;
    std::vector<std::pair<spirv::Instruction, uint64_t>> out_of_range;
    for (const spirv::Instruction one :
         shader.all({spv::Op::OpEmitVertex, spv::Op::OpEmitStreamVertex, spv::Op::OpEndStreamPrimitive})) {
        const std::optional<uint64_t> stream =
            one.is(spv::Op::OpEmitVertex) ? 0 : shader.constants().integer(one.stream());
        if (stream && !one.is(spv::Op::OpEndStreamPrimitive)) {
            emitted.insert(*stream);
        }
        if (stream && *stream >= limits.maxTransformFeedbackStreams) {
            out_of_range.emplace_back(one, *stream);
        }
    }
    std::set<uint64_t> reported;
    const size_t mark = check.findings.size();
    for (const auto& [one, stream] : out_of_range) {
        if (!reported.insert(stream).second) {
            continue;
        }
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        check.error_without_limit(vuid::RuntimeSpirv_OpEmitStreamVertex_06310, one,
                                  "gives {} the stream {}, but maxTransformFeedbackStreams is {}.", one.opcode(),
                                  stream, limits.maxTransformFeedbackStreams);
    }
    if (emitted.size() > 1 && limits.transformFeedbackStreamsLinesTriangles == VK_FALSE &&
        !shader.has(spv::ExecutionMode::OutputPoints)) {
        check.findings.error(
            vuid::RuntimeSpirv_transformFeedbackStreamsLinesTriangles_06311, check.path,
            "emits {} to {} streams, but transformFeedbackStreamsLinesTriangles is VK_FALSE, which allows only points.",
            shader.has(spv::ExecutionMode::OutputLineStrip) ? "lines" : "triangles", emitted.size());
    }
}

}  // namespace

void check_transform_feedback(ShaderCheck& check) {
    const FeedbackLimits& limits = check.device.properties.transform_feedback_ext;
    if (limits.maxTransformFeedbackStreams == 0 ||
        !(check.declares(spv::Capability::TransformFeedback) || check.declares(spv::Capability::GeometryStreams))) {
        return;
    }
    const Outputs outputs = spirv::feedback_outputs(check.shader);
    decorations_fit(check, outputs, limits);
    captured_data_fits(check, outputs, limits);
    emitted_streams_fit(check, limits);
}

}  // namespace shadervet
