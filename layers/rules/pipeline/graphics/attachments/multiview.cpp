// The view mask against the device, the stages and the viewports.
#include <array>
#include <bit>

#include "rules/common/attribution.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"
#include "spirv/core/types.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

using Viewports = VkPipelineViewportStateCreateInfo;

struct StageFeature {
    VkShaderStageFlags stages;
    Feature feature;
    RenderPassVuid rule;
};

constexpr auto kStageFeatures = std::to_array<StageFeature>({
    {kTessellationStages,
     Feature::multiviewTessellationShader,
     {vuid::VkGraphicsPipelineCreateInfo_renderPass_06047, vuid::VkGraphicsPipelineCreateInfo_renderPass_06057}},
    {VK_SHADER_STAGE_GEOMETRY_BIT,
     Feature::multiviewGeometryShader,
     {vuid::VkGraphicsPipelineCreateInfo_renderPass_06048, vuid::VkGraphicsPipelineCreateInfo_renderPass_06058}},
    {VK_SHADER_STAGE_MESH_BIT_EXT,
     Feature::multiviewMeshShader,
     {vuid::VkGraphicsPipelineCreateInfo_renderPass_07064, vuid::VkGraphicsPipelineCreateInfo_renderPass_07720}},
});

struct PerViewCount {
    uint32_t Viewports::* count;
    VkDynamicState replacement;
    RenderPassVuid rule;
};

constexpr auto kPerViewCounts = std::to_array<PerViewCount>({
    {&Viewports::viewportCount,
     VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
     {vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07730,
      vuid::VkGraphicsPipelineCreateInfo_multiviewPerViewViewports_12249}},
    {&Viewports::scissorCount,
     VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
     {vuid::VkGraphicsPipelineCreateInfo_pDynamicStates_07731,
      vuid::VkGraphicsPipelineCreateInfo_multiviewPerViewViewports_12250}},
});

uint32_t view_mask(const GraphicsState& state) { return state.attachments.view_mask.value_or(0); }
uint32_t highest_view(const GraphicsState& state) {
    return static_cast<uint32_t>(std::bit_width(view_mask(state))) - 1;
}

// Returns whether the view mask is valid. A subpass's mask is covered by the render pass's own rules, not by these.
bool mask_is_supported(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (own.attachments.has_render_pass) {
        return true;
    }
    const FieldPath& path = own.attachments.view_mask_path;
    const uint32_t limit = check.device.properties.vulkan11.maxMultiviewViewCount;
    const bool is_enabled = check.device.has(Feature::multiview);
    const bool is_too_wide = limit != 0 && highest_view(own) >= limit;
    if (!is_enabled) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_multiview_06577, path, "is {:#x}, but {}.",
                             view_mask(own), not_enabled(Feature::multiview, check.device));
    }
    if (is_too_wide) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06578, path,
                             "is {:#x}, which holds view {}, but maxMultiviewViewCount is {}.", view_mask(own),
                             highest_view(own), limit);
    }
    return is_enabled && !is_too_wide;
}

// VK_NV_mesh_shader shares the stage bit, and needs no feature for multiview.
bool is_nv_mesh(const GraphicsStage& stage, const DeviceDescription& device) {
    return stage.bit == VK_SHADER_STAGE_MESH_BIT_EXT &&
           (stage.shader ? stage.shader->model() == spv::ExecutionModel::MeshNV : device.has(Feature::meshShaderNV));
}

void stages_support_multiview(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    for (const StageFeature& row : kStageFeatures) {
        const GraphicsStage* stage = own.stage(row.stages);
        if (stage != nullptr && !check.device.has(row.feature) && !is_nv_mesh(*stage, check.device)) {
            check.findings.error(row.rule.on(own), stage->path, "is a {} shader and the view mask is {:#x}, but {}.",
                                 stage->label.stage, view_mask(own), not_enabled(row.feature, check.device));
        }
    }
    constexpr RenderPassVuid kMeshViews{vuid::VkGraphicsPipelineCreateInfo_renderPass_12325,
                                        vuid::VkGraphicsPipelineCreateInfo_renderPass_12326};
    const GraphicsStage* mesh = own.stage(VK_SHADER_STAGE_MESH_BIT_EXT);
    const uint32_t limit = check.device.properties.mesh_shader_ext.maxMeshMultiviewViewCount;
    if (mesh != nullptr && check.device.has(Feature::multiviewMeshShader) && !is_nv_mesh(*mesh, check.device) &&
        limit != 0 && highest_view(own) >= limit) {
        check.findings.error(kMeshViews.on(own), mesh->path,
                             "is a mesh shader and the view mask {:#x} holds view {}, but maxMeshMultiviewViewCount "
                             "is {}.",
                             view_mask(own), highest_view(own), limit);
    }
}

void each_view_has_a_viewport(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (!own.viewport || !check.device.has(Feature::multiviewPerViewViewports)) {
        return;
    }
    for (const PerViewCount& row : kPerViewCounts) {
        const auto count = own.viewport->at(row.count);
        // A count of zero has a rule of its own.
        if (!own.dynamic.has(row.replacement) && *count != 0 && highest_view(own) >= *count) {
            check.findings.error(row.rule.on(own), count,
                                 "is {}, but the view mask {:#x} holds view {}, and multiviewPerViewViewports gives "
                                 "each view its own.",
                                 *count, view_mask(own), highest_view(own));
        }
    }
}

void has_no_layer(const GraphicsStage& stage, const GraphicsState& pre_rasterization, Findings& findings) {
    constexpr RenderPassVuid kRule{vuid::VkGraphicsPipelineCreateInfo_renderPass_06050,
                                   vuid::VkGraphicsPipelineCreateInfo_renderPass_06059};
    if (!stage.shader) {
        return;
    }
    for (const spirv::BuiltInItem& item : stage.shader->fact<spirv::Interface>().built_ins()) {
        if (item.built_in == spv::BuiltIn::Layer) {
            const size_t mark = findings.size();
            findings
                .error(kRule.on(pre_rasterization), stage.path,
                       "has the Layer built-in {} in its interface, but the view mask is {:#x}.",
                       variable_text(*stage.shader, item.variable, 0, item.member), view_mask(pre_rasterization))
                .hint(item.is_used || item.member == spirv::kNoMember
                          ? "with multiview each view goes to its own layer; read ViewIndex to tell which."
                          : "the shader does not use it: redeclare the block of built-ins without it.")
                .note(variable_note(*stage.shader, item.variable));
            attribute_to(stage.label, mark, findings);
            return;
        }
    }
}

// A mesh shader's arrays are not indexed by the view, but by its place in MeshViewIndicesNV.
void outputs_cover_the_views(const GraphicsStage& stage, const GraphicsState& own, Findings& findings) {
    constexpr std::array kRules = {
        std::pair(spv::BuiltIn::PositionPerViewNV, vuid::PositionPerViewNV_PositionPerViewNV_04325),
        std::pair(spv::BuiltIn::ViewportMaskPerViewNV, vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04416)};
    if (!stage.shader || stage.is(kMeshPipelineStages)) {
        return;
    }
    const spirv::Shader& shader = *stage.shader;
    for (const auto& [built_in, rule] : kRules) {
        const spirv::BuiltInItem* item = shader.fact<spirv::Interface>().built_in(built_in, spv::StorageClass::Output);
        // glslang gives an unused member of gl_PerVertex one element.
        if (item == nullptr || (!item->is_used && item->member != spirv::kNoMember)) {
            continue;
        }
        const spirv::Id element = spirv::element_type(shader.module(), item->type);
        const spirv::Id array = spirv::is_array(shader.module().definition(element)) ? element : item->type;
        if (const uint64_t length = shader.array_length(array).value_or(UINT64_MAX); length <= highest_view(own)) {
            const size_t mark = findings.size();
            findings
                .error(rule, stage.path, "declares {} as an array of {}, but the view mask {:#x} holds view {}.",
                       built_in, length, view_mask(own), highest_view(own))
                .note(variable_note(shader, item->variable));
            attribute_to(stage.label, mark, findings);
        }
    }
}

void per_view_attributes(const GraphicsCheck& check) {
    using PerView = VkMultiviewPerViewAttributesInfoNVX;
    const auto per_view = check.own.chained<PerView>();
    if (per_view && (*per_view)->perViewAttributesPositionXOnly && !(*per_view)->perViewAttributes) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06595,
                             per_view->at(&PerView::perViewAttributesPositionXOnly),
                             "is VK_TRUE, but perViewAttributes is VK_FALSE.");
    }
}

}  // namespace

void check_multiview(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    per_view_attributes(check);
    if (own.defines(subset::kShaders) && view_mask(own) != 0 && !mask_is_supported(check)) {
        return;
    }
    if (own.defines(subset::kPreRasterization) && view_mask(own) != 0) {
        stages_support_multiview(check);
        each_view_has_a_viewport(check);
        for (const GraphicsStage& stage : own.stages) {
            if (stage.is(kPreRasterizationStages)) {
                has_no_layer(stage, own, check.findings);
                outputs_cover_the_views(stage, own, check.findings);
            }
        }
    }
    const auto both = check.creation.join(subset::kPreRasterization, subset::kFragmentShader);
    if (both && view_mask(both->first) != 0 && both->second.has_stage(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        has_no_layer(*both->second.stage(VK_SHADER_STAGE_FRAGMENT_BIT), both->first, check.findings);
    }
}

}  // namespace shadervet
