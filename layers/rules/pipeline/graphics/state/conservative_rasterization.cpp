// Conservative rasterization (VK_EXT_conservative_rasterization).
#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using Conservative = VkPipelineRasterizationConservativeStateCreateInfoEXT;

// These functions describe what makes the primitives points or lines. They return an empty string for triangles, and
// when the primitive type is unknown.
std::string point_or_line_cause_in_shader(const GraphicsState& state, const GraphicsStage& last) {
    const spirv::Shader* control = last.bit == VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT
                                       ? state.shader(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT)
                                       : nullptr;
    for (const spirv::Shader* shader : {last.shader.get(), control}) {
        for (const spv::ExecutionMode mode :
             {spv::ExecutionMode::OutputPoints, spv::ExecutionMode::OutputLineStrip, spv::ExecutionMode::OutputLinesEXT,
              spv::ExecutionMode::PointMode, spv::ExecutionMode::Isolines}) {
            if (shader != nullptr && shader->has(mode)) {
                return format_text("the {} shader has the execution mode {}",
                                   shader == control ? "tessellation control" : last.label.stage, mode);
            }
        }
    }
    return {};
}

std::string point_or_line_cause_in_topology(const GraphicsState& state) {
    if (!state.input_assembly || state.dynamic.has(VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY)) {
        return {};
    }
    const auto topology = state.input_assembly->at(&VkPipelineInputAssemblyStateCreateInfo::topology);
    switch (*topology) {
        case VK_PRIMITIVE_TOPOLOGY_POINT_LIST:
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST:
        case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP:
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY:
            return format_text("{} is {}", topology.path().text(), *topology);
        default: return {};
    }
}

std::string point_or_line_cause_in_polygon_mode(const GraphicsState& state) {
    const VkPolygonMode mode = (*state.rasterization)->polygonMode;
    const bool is_point_or_line = mode == VK_POLYGON_MODE_LINE || mode == VK_POLYGON_MODE_POINT;
    return is_point_or_line && !state.dynamic.has(VK_DYNAMIC_STATE_POLYGON_MODE_EXT)
               ? format_text("polygonMode is {}", mode)
               : "";
}

// Causes that were already known when a library was created are left out, since they were reported then.
std::string point_or_line_cause(const GraphicsCheck& check, const GraphicsState& state) {
    const GraphicsStage* last = state.last_pre_rasterization_stage();
    if (last != nullptr && last->bit != VK_SHADER_STAGE_VERTEX_BIT) {
        return state.library ? "" : point_or_line_cause_in_shader(state, *last);
    }
    const auto both = check.creation.join(subset::kVertexInput, subset::kPreRasterization);
    return both ? point_or_line_cause_in_topology(both->first) : "";
}

void primitives_are_supported(const GraphicsCheck& check) {
    const GraphicsState* state = check.creation.state_of(subset::kPreRasterization);
    if (state == nullptr ||
        check.device.properties.conservative_rasterization_ext.conservativePointAndLineRasterization) {
        return;
    }
    const auto conservative = check.if_enabled(state->chained<Conservative>(state->rasterization));
    if (!conservative || state->discards() ||
        state->dynamic.has(VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT) ||
        (*conservative)->conservativeRasterizationMode == VK_CONSERVATIVE_RASTERIZATION_MODE_DISABLED_EXT) {
        return;
    }
    const auto report = [&](Severity severity, const std::string& cause) {
        const auto mode = conservative->at(&Conservative::conservativeRasterizationMode);
        check.findings.add(
            severity, vuid::VkGraphicsPipelineCreateInfo_conservativePointAndLineRasterization_08892, mode,
            format_text("is {}, but {} and conservativePointAndLineRasterization is VK_FALSE.", *mode, cause));
    };
    if (const std::string cause = point_or_line_cause(check, *state); !cause.empty()) {
        report(Severity::Error, cause);
    } else if (const std::string mode = point_or_line_cause_in_polygon_mode(*state); !mode.empty() && !state->library) {
        // The primitives are still triangles, and are only drawn as lines or points.
        report(Severity::Warning, mode);
    }
}

void overestimation_size_is_given(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    if (const auto conservative = check.chained<Conservative>(own.rasterization)) {
        const auto size = conservative->at(&Conservative::extraPrimitiveOverestimationSize);
        const float limit = check.device.properties.conservative_rasterization_ext.maxExtraPrimitiveOverestimationSize;
        if (!is_between(*size, 0, limit)) {
            check.findings.error(
                vuid::VkPipelineRasterizationConservativeStateCreateInfoEXT_extraPrimitiveOverestimationSize_01769,
                size, "is {}, but must be between 0 and maxExtraPrimitiveOverestimationSize, which is {}.", *size,
                limit);
        }
    } else if (!check.is_static(VK_DYNAMIC_STATE_CONSERVATIVE_RASTERIZATION_MODE_EXT) &&
               check.device.has(Extension::EXT_conservative_rasterization) &&
               (own.rasterization || own.pointer_uses.rasterization == PointerUse::Optional)) {
        check.findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pDynamicState_09639,
                   own.info.at(&VkGraphicsPipelineCreateInfo::pRasterizationState),
                   "has no VkPipelineRasterizationConservativeStateCreateInfoEXT, but the conservative "
                   "rasterization mode is dynamic and the extra overestimation size is not.")
            .hint("chain that struct, or add VK_DYNAMIC_STATE_EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT.");
    }
}

}  // namespace

void check_conservative_rasterization(const GraphicsCheck& check) {
    if (check.is_static(VK_DYNAMIC_STATE_EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT)) {
        overestimation_size_is_given(check);
    }
    primitives_are_supported(check);
}

}  // namespace shadervet
