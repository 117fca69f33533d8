// The decorations, array sizes and execution modes that the built-in outputs of mesh shaders need.
#include "rules/shader/built_ins/built_ins.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spv::BuiltIn;
using spv::ExecutionMode;

struct PerPrimitiveRule {
    BuiltIn built_in;
    MessageId decoration;
    MessageId array_size;
    MessageId block_array_size;
};

constexpr auto kPerPrimitiveRules = std::to_array<PerPrimitiveRule>({
    {BuiltIn::CullPrimitiveEXT, vuid::CullPrimitiveEXT_CullPrimitiveEXT_07038,
     vuid::CullPrimitiveEXT_CullPrimitiveEXT_10589, vuid::CullPrimitiveEXT_CullPrimitiveEXT_10590},
    {BuiltIn::Layer, vuid::Layer_Layer_07039, vuid::Layer_Layer_10593, vuid::Layer_Layer_10594},
    {BuiltIn::PrimitiveId, vuid::PrimitiveId_PrimitiveId_07040, vuid::PrimitiveId_PrimitiveId_10596,
     vuid::PrimitiveId_PrimitiveId_10597},
    {BuiltIn::PrimitiveShadingRateKHR, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_07059,
     vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_10599,
     vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_10600},
    {BuiltIn::ViewportIndex, vuid::ViewportIndex_ViewportIndex_07060, vuid::ViewportIndex_ViewportIndex_10602,
     vuid::ViewportIndex_ViewportIndex_10603},
});

struct PerViewRule {
    BuiltIn built_in;
    MessageId rule;
};

constexpr auto kPerViewRules = std::to_array<PerViewRule>({
    {BuiltIn::ClipDistancePerViewNV, vuid::ClipDistancePerViewNV_ClipDistancePerViewNV_04194},
    {BuiltIn::CullDistancePerViewNV, vuid::CullDistancePerViewNV_CullDistancePerViewNV_04203},
    {BuiltIn::LayerPerViewNV, vuid::LayerPerViewNV_LayerPerViewNV_04279},
});

struct TopologyRule {
    BuiltIn built_in;
    ExecutionMode mode;
    uint32_t elements_per_primitive;
    MessageId size_rule;
    MessageId mode_rule = {};  // None if the built-in serves other modes too.
};

constexpr auto kTopologyRules = std::to_array<TopologyRule>({
    {BuiltIn::PrimitivePointIndicesEXT, ExecutionMode::OutputPoints, 1,
     vuid::PrimitivePointIndicesEXT_PrimitivePointIndicesEXT_07046,
     vuid::PrimitivePointIndicesEXT_PrimitivePointIndicesEXT_07042},
    {BuiltIn::PrimitiveLineIndicesEXT, ExecutionMode::OutputLinesEXT, 1,
     vuid::PrimitiveLineIndicesEXT_PrimitiveLineIndicesEXT_07052,
     vuid::PrimitiveLineIndicesEXT_PrimitiveLineIndicesEXT_07048},
    {BuiltIn::PrimitiveTriangleIndicesEXT, ExecutionMode::OutputTrianglesEXT, 1,
     vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_07058,
     vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_07054},
    {BuiltIn::PrimitiveIndicesNV, ExecutionMode::OutputPoints, 1, vuid::PrimitiveIndicesNV_OutputPoints_04342},
    {BuiltIn::PrimitiveIndicesNV, ExecutionMode::OutputLinesEXT, 2, vuid::PrimitiveIndicesNV_OutputLinesNV_04343},
    {BuiltIn::PrimitiveIndicesNV, ExecutionMode::OutputTrianglesEXT, 3,
     vuid::PrimitiveIndicesNV_OutputTrianglesNV_04344},
});

void array_fits_primitives(ShaderCheck& check, const spirv::BuiltInItem& item, spirv::Id array,
                           uint32_t elements_per_primitive, MessageId rule) {
    const std::optional<uint64_t> primitives = check.shader.mode_value(ExecutionMode::OutputPrimitivesEXT);
    const std::optional<uint64_t> length = check.shader.array_length(array);
    if (primitives && length && *length != *primitives * elements_per_primitive) {
        report_built_in(check, rule, item,
                        " in an array of {}, but OutputPrimitivesEXT (max_primitives in GLSL) is {}, which needs {}.",
                        *length, *primitives, *primitives * elements_per_primitive);
    }
}

void is_decorated_with(ShaderCheck& check, const spirv::BuiltInItem& item, spv::Decoration kind, MessageId rule) {
    if (item.decoration(check.module, kind) == nullptr) {
        report_built_in(check, rule, item, ", but without the decoration {}.", kind);
    }
}

void indices_fit_topology(ShaderCheck& check, const spirv::BuiltInItem& item) {
    for (const TopologyRule& row : kTopologyRules) {
        if (row.built_in != item.built_in) {
            continue;
        }
        if (check.shader.has(row.mode)) {
            array_fits_primitives(check, item, item.type, row.elements_per_primitive, row.size_rule);
        } else if (row.mode_rule) {
            report_built_in(check, row.mode_rule, item, ", but lacks the execution mode {}.", row.mode);
        }
    }
}

}  // namespace

void check_mesh_built_in(ShaderCheck& check, const spirv::BuiltInItem& item) {
    indices_fit_topology(check, item);
    if (const PerViewRule* row = row_for(kPerViewRules, item.built_in)) {
        is_decorated_with(check, item, spv::Decoration::PerViewNV, row->rule);
    }
    const PerPrimitiveRule* row = row_for(kPerPrimitiveRules, item.built_in);
    if (row == nullptr || check.shader.model() != spv::ExecutionModel::MeshEXT) {
        return;
    }
    is_decorated_with(check, item, spv::Decoration::PerPrimitiveEXT, row->decoration);
    array_fits_primitives(check, item, spirv::data_type(check.module, item.variable), 1,
                          item.member == spirv::kNoMember ? row->array_size : row->block_array_size);
    if (item.built_in == BuiltIn::PrimitiveShadingRateKHR &&
        !check.device.has(Feature::primitiveFragmentShadingRateMeshShader)) {
        report_built_in(check, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_12275, item, ", but {}.",
                        check.not_enabled(Feature::primitiveFragmentShadingRateMeshShader));
    }
}

}  // namespace shadervet
