// The storage classes of built-ins. limits/clip_and_cull.cpp has ClipDistance and CullDistance.
#include "rules/shader/built_ins/built_ins.h"
#include "rules/shader/built_ins/model_sets.h"
#include "spirv/core/built_ins.h"

namespace shadervet {
namespace models {
namespace {

using spv::BuiltIn;
using spv::StorageClass;

struct Classes {
    const char* text;
    StorageClass first;
    StorageClass second = first;
};

constexpr Classes kInput{"Input", StorageClass::Input};
constexpr Classes kOutput{"Output", StorageClass::Output};
constexpr Classes kEither{"Input or Output", StorageClass::Input, StorageClass::Output};
constexpr Classes kConstant{"UniformConstant", StorageClass::UniformConstant};

struct StorageRule {
    BuiltIn built_in;
    Set where;
    Classes allowed;
    MessageId rule;
};

constexpr auto kStorageRules = std::to_array<StorageRule>({
    {BuiltIn::BaryCoordNoPerspAMD, kAny, kInput, vuid::BaryCoordNoPerspAMD_BaryCoordNoPerspAMD_04158},
    {BuiltIn::BaryCoordNoPerspCentroidAMD, kAny, kInput,
     vuid::BaryCoordNoPerspCentroidAMD_BaryCoordNoPerspCentroidAMD_04164},
    {BuiltIn::BaryCoordNoPerspSampleAMD, kAny, kInput, vuid::BaryCoordNoPerspSampleAMD_BaryCoordNoPerspSampleAMD_04167},
    {BuiltIn::BaryCoordPullModelAMD, kAny, kInput, vuid::BaryCoordPullModelAMD_BaryCoordPullModelAMD_04170},
    {BuiltIn::BaryCoordSmoothAMD, kAny, kInput, vuid::BaryCoordSmoothAMD_BaryCoordSmoothAMD_04173},
    {BuiltIn::BaryCoordSmoothCentroidAMD, kAny, kInput,
     vuid::BaryCoordSmoothCentroidAMD_BaryCoordSmoothCentroidAMD_04176},
    {BuiltIn::BaryCoordSmoothSampleAMD, kAny, kInput, vuid::BaryCoordSmoothSampleAMD_BaryCoordSmoothSampleAMD_04179},
    {BuiltIn::ClipDistancePerViewNV, kAny, kOutput, vuid::ClipDistancePerViewNV_ClipDistancePerViewNV_04193},
    {BuiltIn::ClusterIDNV, kAny, kInput, vuid::ClusterIDNV_ClusterIDNV_10532},
    {BuiltIn::CullDistancePerViewNV, kAny, kOutput, vuid::CullDistancePerViewNV_CullDistancePerViewNV_04202},
    {BuiltIn::CullPrimitiveEXT, kAny, kOutput, vuid::CullPrimitiveEXT_CullPrimitiveEXT_07035},
    {BuiltIn::CurrentRayTimeNV, kAny, kInput, vuid::CurrentRayTimeNV_CurrentRayTimeNV_04943},
    {BuiltIn::HitIsLSSNV, kAny, kInput, vuid::HitIsLSSNV_HitIsLSSNV_10517},
    {BuiltIn::HitIsSphereNV, kAny, kInput, vuid::HitIsSphereNV_HitIsSphereNV_10514},
    {BuiltIn::HitLSSPositionsNV, kAny, kInput, vuid::HitLSSPositionsNV_HitLSSPositionsNV_10526},
    {BuiltIn::HitLSSRadiiNV, kAny, kInput, vuid::HitLSSRadiiNV_HitLSSRadiiNV_10529},
    {BuiltIn::HitSpherePositionNV, kAny, kInput, vuid::HitSpherePositionNV_HitSpherePositionNV_10520},
    {BuiltIn::HitSphereRadiusNV, kAny, kInput, vuid::HitSphereRadiusNV_HitSphereRadiusNV_10523},
    {BuiltIn::Layer, kVertex | kEvaluation | kGeometry | kMesh, kOutput, vuid::Layer_Layer_04274},
    {BuiltIn::Layer, kFragment, kInput, vuid::Layer_Layer_04275},
    {BuiltIn::LayerPerViewNV, kAny, kOutput, vuid::LayerPerViewNV_LayerPerViewNV_04278},
    {BuiltIn::MeshViewCountNV, kAny, kInput, vuid::MeshViewCountNV_MeshViewCountNV_04288},
    {BuiltIn::MeshViewIndicesNV, kAny, kInput, vuid::MeshViewIndicesNV_MeshViewIndicesNV_04291},
    {BuiltIn::PointSize, kVertex | kMesh, kOutput, vuid::PointSize_PointSize_04315},
    {BuiltIn::Position, kVertex | kMesh, kOutput, vuid::Position_Position_04319},
    {BuiltIn::PositionPerViewNV, kVertex | kMeshNV, kOutput, vuid::PositionPerViewNV_PositionPerViewNV_04323},
    {BuiltIn::PositionPerViewNV, kTessellation | kGeometry, kEither, vuid::PositionPerViewNV_PositionPerViewNV_04324},
    {BuiltIn::PrimitiveCountNV, kAny, kOutput, vuid::PrimitiveCountNV_PrimitiveCountNV_04328},
    {BuiltIn::PrimitiveId, kTessellation | kFragment | kHitGroup, kInput, vuid::PrimitiveId_PrimitiveId_04334},
    {BuiltIn::PrimitiveId, kMesh, kOutput, vuid::PrimitiveId_PrimitiveId_04336},
    {BuiltIn::PrimitiveIndicesNV, kAny, kOutput, vuid::PrimitiveIndicesNV_PrimitiveIndicesNV_04339},
    {BuiltIn::PrimitiveShadingRateKHR, kAny, kOutput, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04485},
    {BuiltIn::ResourceHeapEXT, kAny, kConstant, vuid::ResourceHeapEXT_ResourceHeapEXT_11241},
    {BuiltIn::SamplerHeapEXT, kAny, kConstant, vuid::SamplerHeapEXT_SamplerHeapEXT_11239},
    {BuiltIn::ShaderIndexAMDX, kAny, kInput, vuid::ShaderIndexAMDX_ShaderIndexAMDX_09175},
    {BuiltIn::TaskCountNV, kAny, kOutput, vuid::TaskCountNV_TaskCountNV_04385},
    {BuiltIn::TessLevelInner, kControl, kOutput, vuid::TessLevelInner_TessLevelInner_04395},
    {BuiltIn::TessLevelInner, kEvaluation, kInput, vuid::TessLevelInner_TessLevelInner_04396},
    {BuiltIn::TessLevelOuter, kControl, kOutput, vuid::TessLevelOuter_TessLevelOuter_04391},
    {BuiltIn::TessLevelOuter, kEvaluation, kInput, vuid::TessLevelOuter_TessLevelOuter_04392},
    {BuiltIn::ViewportIndex, kVertex | kEvaluation | kGeometry | kMesh, kOutput,
     vuid::ViewportIndex_ViewportIndex_04406},
    {BuiltIn::ViewportIndex, kFragment, kInput, vuid::ViewportIndex_ViewportIndex_04407},
    {BuiltIn::ViewportMaskNV, kAny, kOutput, vuid::ViewportMaskNV_ViewportMaskNV_04410},
    {BuiltIn::ViewportMaskPerViewNV, kAny, kOutput, vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04413},
});

// The validator refuses these in any class but Input and Output, though under a neighbor's VUID or none.
bool is_confined_by_validator(BuiltIn built_in) {
    return spirv::is_per_vertex(built_in) || built_in == BuiltIn::Layer || built_in == BuiltIn::ViewportIndex ||
           built_in == BuiltIn::PrimitiveId || built_in == BuiltIn::TessLevelInner ||
           built_in == BuiltIn::TessLevelOuter;
}

}  // namespace
}  // namespace models

bool check_built_in_storage(ShaderCheck& check, const spirv::BuiltInItem& item) {
    if (item.storage != spv::StorageClass::Input && item.storage != spv::StorageClass::Output &&
        models::is_confined_by_validator(item.built_in)) {
        return false;
    }
    const auto broken = std::ranges::find_if(models::kStorageRules, [&](const models::StorageRule& row) {
        return row.built_in == item.built_in && models::contains(row.where, check.shader.model()) &&
               item.storage != row.allowed.first && item.storage != row.allowed.second;
    });
    if (broken == models::kStorageRules.end()) {
        return true;
    }
    report_built_in(check, broken->rule, item, " with the storage class {}, but in a {} shader it must be {}.",
                    item.storage, check.stage.name(), broken->allowed.text);
    return false;
}

}  // namespace shadervet
