// The primitive type that each stage consumes and produces, and the PointSize and PrimitiveId built-ins.
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

using Mode = spv::ExecutionMode;
using Assembly = VkPipelineInputAssemblyStateCreateInfo;

std::optional<Mode> first_mode(const spirv::Shader& shader, std::initializer_list<Mode> modes) {
    const auto* found = std::ranges::find_if(modes, [&](Mode mode) { return shader.has(mode); });
    return found != modes.end() ? std::optional(*found) : std::nullopt;
}

std::optional<Mode> subdivision(const spirv::Shader& shader) {
    return first_mode(shader, {spv::ExecutionMode::Triangles, spv::ExecutionMode::Quads, spv::ExecutionMode::Isolines});
}

std::optional<Mode> geometry_input(const GraphicsStage* geometry) {
    if (geometry == nullptr || !geometry->shader) {
        return std::nullopt;
    }
    return first_mode(*geometry->shader, {spv::ExecutionMode::InputPoints, spv::ExecutionMode::InputLines,
                                          spv::ExecutionMode::InputLinesAdjacency, spv::ExecutionMode::Triangles,
                                          spv::ExecutionMode::InputTrianglesAdjacency});
}

// The input mode of a geometry shader that takes this topology.
std::optional<Mode> input_for(VkPrimitiveTopology topology) {
    switch (topology) {
        case VK_PRIMITIVE_TOPOLOGY_POINT_LIST: return spv::ExecutionMode::InputPoints;
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST:
        case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP: return spv::ExecutionMode::InputLines;
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY: return spv::ExecutionMode::InputLinesAdjacency;
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN: return spv::ExecutionMode::Triangles;
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY: return spv::ExecutionMode::InputTrianglesAdjacency;
        default: return std::nullopt;
    }
}

Mode without_adjacency(Mode input) {
    if (input == spv::ExecutionMode::InputLinesAdjacency) {
        return spv::ExecutionMode::InputLines;
    }
    return input == spv::ExecutionMode::InputTrianglesAdjacency ? spv::ExecutionMode::Triangles : input;
}

bool writes(const GraphicsStage& stage, spv::BuiltIn built_in) {
    return stage.shader->fact<spirv::Interface>().writes(built_in);
}

// Checks an execution mode that at least one tessellation stage must specify, and on which both must agree.
template <class Value>
void stages_agree_on(const char* what, const std::optional<Value>& of_control,
                     const std::optional<Value>& of_evaluation, MessageId absent, MessageId different,
                     const GraphicsStage& evaluation, Findings& findings) {
    if (!of_control && !of_evaluation) {
        findings
            .error(absent, evaluation.path, "does not give {}, and neither does the tessellation control shader.", what)
            .shader = evaluation.label;
    } else if (of_control && of_evaluation && of_control != of_evaluation) {
        findings
            .error(different, evaluation.path, "gives {} as {}, but the tessellation control shader gives {}.", what,
                   *of_evaluation, *of_control)
            .shader = evaluation.label;
    }
}

// Returns the input mode that a following geometry shader needs, or nothing if that cannot be determined.
std::optional<Mode> tessellation_modes_agree(const GraphicsState& own, Findings& findings) {
    const spirv::Shader* control = own.shader(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    const GraphicsStage* evaluation = own.stage(VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT);
    if (control == nullptr || evaluation == nullptr || !evaluation->shader) {
        return std::nullopt;
    }
    const std::optional<Mode> first = subdivision(*control);
    const std::optional<Mode> second = subdivision(*evaluation->shader);
    stages_agree_on("the type of subdivision", first, second, vuid::VkGraphicsPipelineCreateInfo_pStages_00732,
                    vuid::VkGraphicsPipelineCreateInfo_pStages_00733, *evaluation, findings);
    stages_agree_on("the output patch size", control->mode_value(spv::ExecutionMode::OutputVertices),
                    evaluation->shader->mode_value(spv::ExecutionMode::OutputVertices),
                    vuid::VkGraphicsPipelineCreateInfo_pStages_00734, vuid::VkGraphicsPipelineCreateInfo_pStages_00735,
                    *evaluation, findings);
    if (control->has(spv::ExecutionMode::PointMode) || evaluation->shader->has(spv::ExecutionMode::PointMode)) {
        return spv::ExecutionMode::InputPoints;
    }
    if (first && second ? first != second : !first && !second) {
        return std::nullopt;
    }
    return (first ? first : second) == spv::ExecutionMode::Isolines ? spv::ExecutionMode::InputLines
                                                                    : spv::ExecutionMode::Triangles;
}

void geometry_takes_what_is_tessellated(const GraphicsState& own, Mode needed, Findings& findings) {
    const GraphicsStage* geometry = own.stage(VK_SHADER_STAGE_GEOMETRY_BIT);
    if (const std::optional<Mode> input = geometry_input(geometry); input && input != needed) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pStages_00739, geometry->path,
                   "has the input mode {}, but the primitives that the tessellation stages give need {}.", *input,
                   needed)
            .shader = geometry->label;
    }
}

void geometry_takes_the_topology(const SubsetPair& both, const Located<VkPrimitiveTopology>& topology,
                                 Findings& findings) {
    const GraphicsStage* geometry = both.second.stage(VK_SHADER_STAGE_GEOMETRY_BIT);
    const std::optional<Mode> input = geometry_input(geometry);
    const std::optional<Mode> needed = input_for(*topology);
    if (!input || !needed || findings.is_unusable(topology)) {
        return;
    }
    // A dynamic topology may become any other of its class.
    if (both.first.dynamic.has(VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY)
            ? without_adjacency(*input) != without_adjacency(*needed)
            : input != needed) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pStages_00738, geometry->path,
                   "has the input mode {}, but {} is {}, which needs {}.", *input, topology.path().text(), *topology,
                   *needed)
            .shader = geometry->label;
    }
}

void vertex_shader_sizes_its_points(const GraphicsState& state, const Located<VkPrimitiveTopology>& topology,
                                    const DeviceDescription& device, Findings& findings) {
    const GraphicsStage* last = state.last_pre_rasterization_stage();
    if (*topology == VK_PRIMITIVE_TOPOLOGY_POINT_LIST && !device.has(Feature::maintenance5) &&
        last->is(VK_SHADER_STAGE_VERTEX_BIT) && last->shader && !writes(*last, spv::BuiltIn::PointSize)) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_topology_08773, last->path,
                   "never writes PointSize, but {} is {}, and {}.", topology.path().text(), *topology,
                   not_enabled(Feature::maintenance5, device))
            .hint("write gl_PointSize in GLSL, or an output with [[vk::builtin(\"PointSize\")]] in HLSL.")
            .shader = last->label;
    }
}

// `both` holds the vertex input and the pre-rasterization state, which therefore has a vertex shader.
void topology_suits_the_stages(const SubsetPair& both, const DeviceDescription& device, Findings& findings) {
    const bool is_free = both.first.dynamic.has(VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY) &&
                         device.properties.extended_dynamic_state3_ext.dynamicPrimitiveTopologyUnrestricted;
    if (!both.first.input_assembly || is_free) {
        return;
    }
    const auto topology = both.first.input_assembly->at(&Assembly::topology);
    const bool is_patches = *topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    if (both.second.has_stage(kTessellationStages)) {
        if (!is_patches) {
            findings.error(vuid::VkGraphicsPipelineCreateInfo_pStages_08888, topology,
                           "is {}, but the pipeline has tessellation shaders, which need {}.", *topology,
                           VK_PRIMITIVE_TOPOLOGY_PATCH_LIST);
        }
    } else if (is_patches) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_topology_08889, topology,
                       "is {}, but the pipeline has no tessellation shaders.", *topology);
    } else {
        geometry_takes_the_topology(both, topology, findings);
        vertex_shader_sizes_its_points(both.second, topology, device, findings);
    }
}

bool emits_vertices(const spirv::Shader& geometry) {
    return !geometry.all({spv::Op::OpEmitVertex, spv::Op::OpEmitStreamVertex}).empty();
}

void later_stages_size_their_points(const GraphicsState& own, const DeviceDescription& device, Findings& findings) {
    const GraphicsStage* last = own.last_pre_rasterization_stage();
    if (last == nullptr || !last->shader ||
        !last->is(VK_SHADER_STAGE_GEOMETRY_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT)) {
        return;
    }
    const bool is_geometry = last->is(VK_SHADER_STAGE_GEOMETRY_BIT);
    const Mode mode = is_geometry ? spv::ExecutionMode::OutputPoints : spv::ExecutionMode::PointMode;
    const spirv::Shader* control = is_geometry ? nullptr : own.shader(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    if (!last->shader->has(mode) && (control == nullptr || !control->has(mode))) {
        return;
    }
    const bool is_written = writes(*last, spv::BuiltIn::PointSize);
    if (!device.has(Feature::shaderTessellationAndGeometryPointSize)) {
        if (is_written) {
            findings
                .error(is_geometry ? vuid::VkGraphicsPipelineCreateInfo_Geometry_07726
                                   : vuid::VkGraphicsPipelineCreateInfo_TessellationEvaluation_07724,
                       last->path, "gives points ({}) and writes PointSize, but {}.", mode,
                       not_enabled(Feature::shaderTessellationAndGeometryPointSize, device))
                .shader = last->label;
        }
    } else if (!is_written && !device.has(Feature::maintenance5) && (!is_geometry || emits_vertices(*last->shader))) {
        findings
            .error(is_geometry ? vuid::VkGraphicsPipelineCreateInfo_shaderTessellationAndGeometryPointSize_08776
                               : vuid::VkGraphicsPipelineCreateInfo_TessellationEvaluation_07723,
                   last->path,
                   "gives points ({}) and never writes PointSize, but shaderTessellationAndGeometryPointSize is "
                   "enabled, and {}.",
                   mode, not_enabled(Feature::maintenance5, device))
            .shader = last->label;
    }
}

// `both` holds the pre-rasterization and the fragment shader state.
void primitive_id_is_written(const SubsetPair& both, Findings& findings) {
    const GraphicsStage* last = both.first.last_pre_rasterization_stage();
    const GraphicsStage* fragment = both.second.stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    if (last == nullptr || !last->is(VK_SHADER_STAGE_GEOMETRY_BIT | VK_SHADER_STAGE_MESH_BIT_EXT) || !last->shader ||
        fragment == nullptr || !fragment->shader) {
        return;
    }
    if (fragment->shader->fact<spirv::Interface>().reads(spv::BuiltIn::PrimitiveId) &&
        !writes(*last, spv::BuiltIn::PrimitiveId)) {
        findings
            .error(last->is(VK_SHADER_STAGE_GEOMETRY_BIT) ? vuid::VkGraphicsPipelineCreateInfo_pStages_00740
                                                          : vuid::VkGraphicsPipelineCreateInfo_PrimitiveId_06264,
                   last->path, "never writes PrimitiveId, which the fragment shader in {} reads.",
                   fragment->path.text())
            .shader = last->label;
    }
}

}  // namespace

void check_primitives(const GraphicsCheck& check) {
    if (const std::optional<Mode> tessellated = tessellation_modes_agree(check.own, check.findings)) {
        geometry_takes_what_is_tessellated(check.own, *tessellated, check.findings);
    }
    later_stages_size_their_points(check.own, check.device, check.findings);
    if (const auto both = check.creation.join(subset::kVertexInput, subset::kPreRasterization)) {
        topology_suits_the_stages(*both, check.device, check.findings);
    }
    if (const auto both = check.creation.join(subset::kPreRasterization, subset::kFragmentShader)) {
        primitive_id_is_written(*both, check.findings);
    }
}

}  // namespace shadervet
