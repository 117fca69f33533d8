// The types of built-ins.
#include "spirv/core/types.h"

#include "rules/shader/built_ins/built_ins.h"

namespace shadervet {
namespace {

using spv::BuiltIn;
using spv::Op;

// Integers and floats have 32 bits.
struct BuiltInShape {
    const char* text;
    Op scalar;
    uint32_t components = 1;
    uint32_t dimensions = 0;
    uint32_t length = 0;  // Of the innermost array. Zero for any.
};

constexpr BuiltInShape kBool{"a Boolean", Op::OpTypeBool};
constexpr BuiltInShape kInt{"a 32-bit integer", Op::OpTypeInt};
constexpr BuiltInShape kFloat{"a 32-bit float", Op::OpTypeFloat};
constexpr BuiltInShape kVec2{"a vector of two 32-bit floats", Op::OpTypeFloat, 2};
constexpr BuiltInShape kVec3{"a vector of three 32-bit floats", Op::OpTypeFloat, 3};
constexpr BuiltInShape kVec4{"a vector of four 32-bit floats", Op::OpTypeFloat, 4};
constexpr BuiltInShape kIntArray{"an array of 32-bit integers", Op::OpTypeInt, 1, 1};
constexpr BuiltInShape kFloatArray{"an array of 32-bit floats", Op::OpTypeFloat, 1, 1};
constexpr BuiltInShape kFloatArrayOfArrays{"a two-dimensional array of 32-bit floats", Op::OpTypeFloat, 1, 2};
constexpr BuiltInShape kVec4Array{"an array of vectors of four 32-bit floats", Op::OpTypeFloat, 4, 1};
constexpr BuiltInShape kTwoFloats{"an array of two 32-bit floats", Op::OpTypeFloat, 1, 1, 2};
constexpr BuiltInShape kTwoVec3{"an array of two vectors of three 32-bit floats", Op::OpTypeFloat, 3, 1, 2};

enum class Repeat : uint8_t { Once, PerVertex, PerPrimitive };

struct TypeRule {
    BuiltIn built_in;
    Repeat repeat;
    BuiltInShape shape;
    MessageId rule;
    MessageId rule_in_mesh_ext = {};
};

constexpr auto kTypeRules = std::to_array<TypeRule>({
    {BuiltIn::BaryCoordNoPerspAMD, Repeat::Once, kVec2, vuid::BaryCoordNoPerspAMD_BaryCoordNoPerspAMD_04159},
    // The VUID asks for three components, but the SPIR-V extension and the compilers have two. Both pass.
    {BuiltIn::BaryCoordNoPerspCentroidAMD, Repeat::Once, kVec2,
     vuid::BaryCoordNoPerspCentroidAMD_BaryCoordNoPerspCentroidAMD_04165},
    {BuiltIn::BaryCoordNoPerspSampleAMD, Repeat::Once, kVec2,
     vuid::BaryCoordNoPerspSampleAMD_BaryCoordNoPerspSampleAMD_04168},
    {BuiltIn::BaryCoordPullModelAMD, Repeat::Once, kVec3, vuid::BaryCoordPullModelAMD_BaryCoordPullModelAMD_04171},
    {BuiltIn::BaryCoordSmoothAMD, Repeat::Once, kVec2, vuid::BaryCoordSmoothAMD_BaryCoordSmoothAMD_04174},
    {BuiltIn::BaryCoordSmoothCentroidAMD, Repeat::Once, kVec2,
     vuid::BaryCoordSmoothCentroidAMD_BaryCoordSmoothCentroidAMD_04177},
    {BuiltIn::BaryCoordSmoothSampleAMD, Repeat::Once, kVec2,
     vuid::BaryCoordSmoothSampleAMD_BaryCoordSmoothSampleAMD_04180},
    {BuiltIn::ClipDistance, Repeat::PerVertex, kFloatArray, vuid::ClipDistance_ClipDistance_04191},
    {BuiltIn::ClipDistancePerViewNV, Repeat::PerVertex, kFloatArrayOfArrays,
     vuid::ClipDistancePerViewNV_ClipDistancePerViewNV_04195},
    {BuiltIn::ClusterIDNV, Repeat::Once, kInt, vuid::ClusterIDNV_ClusterIDNV_10533},
    {BuiltIn::CullDistance, Repeat::PerVertex, kFloatArray, vuid::CullDistance_CullDistance_04200},
    {BuiltIn::CullDistancePerViewNV, Repeat::PerVertex, kFloatArrayOfArrays,
     vuid::CullDistancePerViewNV_CullDistancePerViewNV_04204},
    {BuiltIn::CullPrimitiveEXT, Repeat::PerPrimitive, kBool, vuid::CullPrimitiveEXT_CullPrimitiveEXT_07036},
    {BuiltIn::CurrentRayTimeNV, Repeat::Once, kFloat, vuid::CurrentRayTimeNV_CurrentRayTimeNV_04944},
    {BuiltIn::HitIsLSSNV, Repeat::Once, kBool, vuid::HitIsLSSNV_HitIsLSSNV_10518},
    {BuiltIn::HitIsSphereNV, Repeat::Once, kBool, vuid::HitIsSphereNV_HitIsSphereNV_10515},
    {BuiltIn::HitLSSPositionsNV, Repeat::Once, kTwoVec3, vuid::HitLSSPositionsNV_HitLSSPositionsNV_10527},
    {BuiltIn::HitLSSRadiiNV, Repeat::Once, kTwoFloats, vuid::HitLSSRadiiNV_HitLSSRadiiNV_10530},
    {BuiltIn::HitSpherePositionNV, Repeat::Once, kVec3, vuid::HitSpherePositionNV_HitSpherePositionNV_10521},
    {BuiltIn::HitSphereRadiusNV, Repeat::Once, kFloat, vuid::HitSphereRadiusNV_HitSphereRadiusNV_10524},
    {BuiltIn::Layer, Repeat::PerPrimitive, kInt, vuid::Layer_Layer_04276, vuid::Layer_Layer_10592},
    {BuiltIn::LayerPerViewNV, Repeat::PerPrimitive, kIntArray, vuid::LayerPerViewNV_LayerPerViewNV_04280},
    {BuiltIn::MeshViewCountNV, Repeat::Once, kInt, vuid::MeshViewCountNV_MeshViewCountNV_04289},
    {BuiltIn::MeshViewIndicesNV, Repeat::Once, kIntArray, vuid::MeshViewIndicesNV_MeshViewIndicesNV_04292},
    {BuiltIn::PointSize, Repeat::PerVertex, kFloat, vuid::PointSize_PointSize_04317},
    {BuiltIn::Position, Repeat::PerVertex, kVec4, vuid::Position_Position_04321},
    {BuiltIn::PositionPerViewNV, Repeat::PerVertex, kVec4Array, vuid::PositionPerViewNV_PositionPerViewNV_04325},
    {BuiltIn::PrimitiveCountNV, Repeat::Once, kInt, vuid::PrimitiveCountNV_PrimitiveCountNV_04329},
    {BuiltIn::PrimitiveId, Repeat::PerPrimitive, kInt, vuid::PrimitiveId_PrimitiveId_04337,
     vuid::PrimitiveId_PrimitiveId_10595},
    {BuiltIn::PrimitiveIndicesNV, Repeat::Once, kIntArray, vuid::PrimitiveIndicesNV_PrimitiveIndicesNV_04340},
    {BuiltIn::PrimitiveShadingRateKHR, Repeat::PerPrimitive, kInt,
     vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04486,
     vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_10598},
    {BuiltIn::ShaderIndexAMDX, Repeat::Once, kInt, vuid::ShaderIndexAMDX_ShaderIndexAMDX_09176},
    {BuiltIn::TaskCountNV, Repeat::Once, kInt, vuid::TaskCountNV_TaskCountNV_04386},
    {BuiltIn::ViewportIndex, Repeat::PerPrimitive, kInt, vuid::ViewportIndex_ViewportIndex_04408,
     vuid::ViewportIndex_ViewportIndex_10601},
    {BuiltIn::ViewportMaskNV, Repeat::PerPrimitive, kIntArray, vuid::ViewportMaskNV_ViewportMaskNV_04411},
    {BuiltIn::ViewportMaskPerViewNV, Repeat::PerPrimitive, kIntArray,
     vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04414},
});

// How many arrays may enclose the built-in's own type.
struct OuterArrays {
    uint32_t least = 0;
    uint32_t most = 0;
};

// A block's array is around the block, so a member has none.
OuterArrays arrays_over_vertices_or_primitives(const ShaderCheck& check, const spirv::BuiltInItem& item,
                                               Repeat repeat) {
    if (repeat == Repeat::Once || item.member != spirv::kNoMember) {
        return {};
    }
    const OuterArrays required{1, 1};
    const OuterArrays optional{0, 1};
    const bool is_per_vertex = repeat == Repeat::PerVertex;
    const bool is_input = item.storage == spv::StorageClass::Input;
    switch (check.shader.model()) {
        case spv::ExecutionModel::MeshEXT: return is_input ? optional : required;
        // Here the VUIDs ask for a scalar, though a mesh shader has one value for each primitive.
        case spv::ExecutionModel::MeshNV: return is_per_vertex && !is_input ? required : optional;
        case spv::ExecutionModel::TessellationControl:
            if (is_per_vertex) {
                return required;
            }
            return is_input ? OuterArrays{} : optional;
        case spv::ExecutionModel::TessellationEvaluation:
        case spv::ExecutionModel::Geometry: return is_per_vertex && is_input ? required : OuterArrays{};
        default: return check.module.has(item.variable, spv::Decoration::PerVertexKHR) ? optional : OuterArrays{};
    }
}

bool has_shape(const spirv::Shader& shader, spirv::Id type, const BuiltInShape& shape, OuterArrays outer) {
    const spirv::Module& module = shader.module();
    uint32_t dimensions = 0;
    std::optional<uint64_t> length;
    for (; spirv::is_array(module.definition(type)); type = spirv::element_type(module, type)) {
        ++dimensions;
        length = shader.array_length(type);
    }
    const spirv::Instruction element = module.definition(type);
    const bool is_vector = spirv::is_vector(element);
    const spirv::Instruction scalar = is_vector ? module.definition(element.component_type()) : element;
    const uint64_t components = is_vector ? shader.constituent_count(type) : 1;  // Zero if it is unknown.
    return dimensions >= shape.dimensions + outer.least && dimensions <= shape.dimensions + outer.most &&
           (shape.length == 0 || length.value_or(shape.length) == shape.length) &&
           (components == 0 || components == shape.components) && scalar.is(shape.scalar) &&
           (shape.scalar == Op::OpTypeBool || scalar.width() == 32);
}

}  // namespace

bool check_built_in_type(ShaderCheck& check, const spirv::BuiltInItem& item) {
    const TypeRule* row = row_for(kTypeRules, item.built_in);
    if (row == nullptr || item.type == 0) {
        return true;
    }
    OuterArrays outer = arrays_over_vertices_or_primitives(check, item, row->repeat);
    // In GLSL's mesh shaders each view has an array of masks.
    if (item.built_in == BuiltIn::ViewportMaskPerViewNV && check.shader.model() == spv::ExecutionModel::MeshNV) {
        ++outer.most;
    }
    if (has_shape(check.shader, item.type, row->shape, outer) ||
        (item.built_in == BuiltIn::BaryCoordNoPerspCentroidAMD && has_shape(check.shader, item.type, kVec3, outer))) {
        return true;
    }
    const bool is_mesh_ext = row->rule_in_mesh_ext && check.shader.model() == spv::ExecutionModel::MeshEXT;
    const MessageId rule = is_mesh_ext ? row->rule_in_mesh_ext : row->rule;
    if (outer.least == 0) {
        report_built_in(check, rule, item, ", but it must be {}.", row->shape.text);
    } else {
        report_built_in(check, rule, item, ", but it must be an array that holds {} for each {}.", row->shape.text,
                        row->repeat == Repeat::PerVertex ? "vertex" : "primitive");
    }
    return false;
}

}  // namespace shadervet
