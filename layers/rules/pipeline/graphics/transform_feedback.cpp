// Transform feedback: which stage may capture, and which vertex stream is rasterized.
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

bool captures(const GraphicsStage& stage) { return stage.shader && stage.shader->has(spv::ExecutionMode::Xfb); }

void capturing_stage_is_allowed(const GraphicsState& own, const GraphicsStage& stage, const GraphicsStage& last,
                                Findings& findings) {
    const auto report = [&](MessageId rule, const std::string& obstacle) {
        findings.error(rule, stage.path, "has the Xfb execution mode, but {}.", obstacle).shader = stage.label;
    };
    if (own.has_stage(kMeshPipelineStages)) {
        report(vuid::VkGraphicsPipelineCreateInfo_None_02322, "a pipeline with mesh shading has no transform feedback");
    } else if (&stage != &last && captures(last)) {
        report(vuid::VkGraphicsPipelineCreateInfo_pStages_02317,
               format_text("the {} shader in pStages[{}] has it too", last.label.stage, last.index));
    } else if (&stage != &last) {
        report(vuid::VkGraphicsPipelineCreateInfo_pStages_02318,
               format_text("the last stage before rasterization is the {} shader in pStages[{}]", last.label.stage,
                           last.index));
    }
    if ((own.flags & VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_02966,
               "the flags hold VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV");
    }
    if ((own.flags & VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_11001,
               "the flags hold VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT");
    }
}

bool is_for_the_rasterizer(const spirv::BuiltInItem& item) {
    return item.storage == spv::StorageClass::Output && item.is_written &&
           (item.built_in == spv::BuiltIn::Position || item.built_in == spv::BuiltIn::PointSize ||
            item.built_in == spv::BuiltIn::ClipDistance || item.built_in == spv::BuiltIn::CullDistance);
}

void built_ins_are_in_the_rasterized_stream(const GraphicsState& own, const GraphicsStage& last, Findings& findings) {
    if (!own.rasterization || own.dynamic.has(VK_DYNAMIC_STATE_RASTERIZATION_STREAM_EXT)) {
        return;
    }
    const auto given = own.chained<VkPipelineRasterizationStateStreamCreateInfoEXT>(own.rasterization);
    const uint32_t rasterized = given ? (*given)->rasterizationStream : 0;
    const spirv::Module& module = last.shader->module();
    // Without the GeometryStreams capability, every output is in stream 0.
    if (rasterized == 0 && !module.preamble().declares(spv::Capability::GeometryStreams)) {
        return;
    }
    for (const spirv::BuiltInItem& item : last.shader->fact<spirv::Interface>().built_ins()) {
        const spirv::Decoration* decoration = item.decoration(module, spv::Decoration::Stream);
        const uint32_t stream = decoration != nullptr ? decoration->value() : 0;
        if (is_for_the_rasterizer(item) && stream != rasterized) {
            findings
                .error(rasterized != 0 ? vuid::VkGraphicsPipelineCreateInfo_rasterizationStream_02319
                                       : vuid::VkGraphicsPipelineCreateInfo_rasterizationStream_02320,
                       last.path,
                       "writes {} to stream {}, but VkPipelineRasterizationStateStreamCreateInfoEXT::"
                       "rasterizationStream is {}{}.",
                       item.built_in, stream, rasterized, given ? "" : " by default")
                .note(variable_note(*last.shader, item.variable))
                .shader = last.label;
            return;
        }
    }
}

void streams_are_enabled(const GraphicsStage& last, const DeviceDescription& device, Findings& findings) {
    if (last.is(VK_SHADER_STAGE_GEOMETRY_BIT) && !device.has(Feature::geometryStreams) &&
        last.shader->module().preamble().declares(spv::Capability::GeometryStreams)) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_geometryStreams_02321, last.path,
                   "declares the GeometryStreams capability, but {}.", not_enabled(Feature::geometryStreams, device))
            .shader = last.label;
    }
}

}  // namespace

void check_transform_feedback(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    const GraphicsStage* last = own.last_pre_rasterization_stage();
    if (last == nullptr) {
        return;
    }
    for (const GraphicsStage& stage : own.stages) {
        if (captures(stage)) {
            capturing_stage_is_allowed(own, stage, *last, check.findings);
        }
    }
    if (last->shader) {
        built_ins_are_in_the_rasterized_stream(own, *last, check.findings);
        streams_are_enabled(*last, check.device, check.findings);
    }
}

}  // namespace shadervet
