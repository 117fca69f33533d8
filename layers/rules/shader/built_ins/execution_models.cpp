// The execution models that have each built-in.
#include "rules/shader/built_ins/built_ins.h"
#include "rules/shader/built_ins/model_sets.h"

namespace shadervet {
namespace models {
namespace {

using spv::BuiltIn;

struct ModelRule {
    BuiltIn built_in;
    Set allowed;
    MessageId rule;
};

constexpr auto kModelRules = std::to_array<ModelRule>({
    {BuiltIn::BaryCoordKHR, kFragment, vuid::BaryCoordKHR_BaryCoordKHR_04154},
    {BuiltIn::BaryCoordNoPerspAMD, kFragment, vuid::BaryCoordNoPerspAMD_BaryCoordNoPerspAMD_04157},
    {BuiltIn::BaryCoordNoPerspCentroidAMD, kFragment,
     vuid::BaryCoordNoPerspCentroidAMD_BaryCoordNoPerspCentroidAMD_04163},
    {BuiltIn::BaryCoordNoPerspKHR, kFragment, vuid::BaryCoordNoPerspKHR_BaryCoordNoPerspKHR_04160},
    {BuiltIn::BaryCoordNoPerspSampleAMD, kFragment, vuid::BaryCoordNoPerspSampleAMD_BaryCoordNoPerspSampleAMD_04166},
    {BuiltIn::BaryCoordPullModelAMD, kFragment, vuid::BaryCoordPullModelAMD_BaryCoordPullModelAMD_04169},
    {BuiltIn::BaryCoordSmoothAMD, kFragment, vuid::BaryCoordSmoothAMD_BaryCoordSmoothAMD_04172},
    {BuiltIn::BaryCoordSmoothCentroidAMD, kFragment, vuid::BaryCoordSmoothCentroidAMD_BaryCoordSmoothCentroidAMD_04175},
    {BuiltIn::BaryCoordSmoothSampleAMD, kFragment, vuid::BaryCoordSmoothSampleAMD_BaryCoordSmoothSampleAMD_04178},
    {BuiltIn::BaseInstance, kVertex, vuid::BaseInstance_BaseInstance_04181},
    {BuiltIn::BaseVertex, kVertex, vuid::BaseVertex_BaseVertex_04184},
    {BuiltIn::ClipDistance, kVertex | kTessellation | kGeometry | kFragment | kMesh,
     vuid::ClipDistance_ClipDistance_04187},
    {BuiltIn::ClipDistancePerViewNV, kMeshNV, vuid::ClipDistancePerViewNV_ClipDistancePerViewNV_04192},
    {BuiltIn::ClusterIDNV, kHit, vuid::ClusterIDNV_ClusterIDNV_10531},
    {BuiltIn::CullDistance, kVertex | kTessellation | kGeometry | kFragment | kMesh,
     vuid::CullDistance_CullDistance_04196},
    {BuiltIn::CullDistancePerViewNV, kMeshNV, vuid::CullDistancePerViewNV_CullDistancePerViewNV_04201},
    {BuiltIn::CullMaskKHR, kHitGroup | kMiss, vuid::CullMaskKHR_CullMaskKHR_06735},
    {BuiltIn::CullPrimitiveEXT, kMeshEXT, vuid::CullPrimitiveEXT_CullPrimitiveEXT_07034},
    {BuiltIn::CurrentRayTimeNV, kHitGroup | kMiss, vuid::CurrentRayTimeNV_CurrentRayTimeNV_04942},
    {BuiltIn::DrawIndex, kVertex | kTask | kMesh, vuid::DrawIndex_DrawIndex_04207},
    {BuiltIn::FragCoord, kFragment, vuid::FragCoord_FragCoord_04210},
    {BuiltIn::FragDepth, kFragment, vuid::FragDepth_FragDepth_04213},
    {BuiltIn::FragInvocationCountEXT, kFragment, vuid::FragInvocationCountEXT_FragInvocationCountEXT_04217},
    {BuiltIn::FragSizeEXT, kFragment, vuid::FragSizeEXT_FragSizeEXT_04220},
    {BuiltIn::FragStencilRefEXT, kFragment, vuid::FragStencilRefEXT_FragStencilRefEXT_04223},
    {BuiltIn::FrontFacing, kFragment, vuid::FrontFacing_FrontFacing_04229},
    {BuiltIn::FullyCoveredEXT, kFragment, vuid::FullyCoveredEXT_FullyCoveredEXT_04232},
    {BuiltIn::GlobalInvocationId, kWorkgroup, vuid::GlobalInvocationId_GlobalInvocationId_04236},
    {BuiltIn::HelperInvocation, kFragment, vuid::HelperInvocation_HelperInvocation_04239},
    {BuiltIn::HitIsLSSNV, kHit, vuid::HitIsLSSNV_HitIsLSSNV_10516},
    {BuiltIn::HitIsSphereNV, kHit, vuid::HitIsSphereNV_HitIsSphereNV_10513},
    {BuiltIn::HitKindKHR, kHit, vuid::HitKindKHR_HitKindKHR_04242},
    {BuiltIn::HitLSSPositionsNV, kHit, vuid::HitLSSPositionsNV_HitLSSPositionsNV_10525},
    {BuiltIn::HitLSSRadiiNV, kHit, vuid::HitLSSRadiiNV_HitLSSRadiiNV_10528},
    {BuiltIn::HitSpherePositionNV, kHit, vuid::HitSpherePositionNV_HitSpherePositionNV_10519},
    {BuiltIn::HitSphereRadiusNV, kHit, vuid::HitSphereRadiusNV_HitSphereRadiusNV_10522},
    {BuiltIn::HitTNV, kHit, vuid::HitTNV_HitTNV_04245},
    {BuiltIn::HitTriangleVertexPositionsKHR, kHit,
     vuid::HitTriangleVertexPositionsKHR_HitTriangleVertexPositionsKHR_08747},
    {BuiltIn::IncomingRayFlagsKHR, kHitGroup | kMiss, vuid::IncomingRayFlagsKHR_IncomingRayFlagsKHR_04248},
    {BuiltIn::InstanceCustomIndexKHR, kHitGroup, vuid::InstanceCustomIndexKHR_InstanceCustomIndexKHR_04251},
    {BuiltIn::InstanceId, kHitGroup, vuid::InstanceId_InstanceId_04254},
    {BuiltIn::InstanceIndex, kVertex, vuid::InstanceIndex_InstanceIndex_04263},
    {BuiltIn::InvocationId, kControl | kGeometry, vuid::InvocationId_InvocationId_04257},
    {BuiltIn::LaunchIdKHR, kRayTracing, vuid::LaunchIdKHR_LaunchIdKHR_04266},
    {BuiltIn::LaunchSizeKHR, kRayTracing, vuid::LaunchSizeKHR_LaunchSizeKHR_04269},
    {BuiltIn::Layer, kVertex | kEvaluation | kGeometry | kFragment | kMesh, vuid::Layer_Layer_04272},
    {BuiltIn::LayerPerViewNV, kMeshNV, vuid::LayerPerViewNV_LayerPerViewNV_04277},
    {BuiltIn::LocalInvocationId, kWorkgroup, vuid::LocalInvocationId_LocalInvocationId_04281},
    {BuiltIn::LocalInvocationIndex, kWorkgroup, vuid::LocalInvocationIndex_LocalInvocationIndex_04284},
    {BuiltIn::MeshViewCountNV, kTaskNV | kMeshNV, vuid::MeshViewCountNV_MeshViewCountNV_04287},
    {BuiltIn::MeshViewIndicesNV, kTaskNV | kMeshNV, vuid::MeshViewIndicesNV_MeshViewIndicesNV_04290},
    {BuiltIn::NumSubgroups, kWorkgroup, vuid::NumSubgroups_NumSubgroups_04293},
    {BuiltIn::NumWorkgroups, kCompute | kTaskEXT | kMeshEXT, vuid::NumWorkgroups_NumWorkgroups_04296},
    {BuiltIn::ObjectRayDirectionKHR, kHitGroup, vuid::ObjectRayDirectionKHR_ObjectRayDirectionKHR_04299},
    {BuiltIn::ObjectRayOriginKHR, kHitGroup, vuid::ObjectRayOriginKHR_ObjectRayOriginKHR_04302},
    {BuiltIn::ObjectToWorldKHR, kHitGroup, vuid::ObjectToWorldKHR_ObjectToWorldKHR_04305},
    {BuiltIn::PatchVertices, kTessellation, vuid::PatchVertices_PatchVertices_04308},
    {BuiltIn::PointCoord, kFragment, vuid::PointCoord_PointCoord_04311},
    {BuiltIn::PointSize, kVertex | kTessellation | kGeometry | kMesh, vuid::PointSize_PointSize_04314},
    {BuiltIn::Position, kVertex | kTessellation | kGeometry | kMesh, vuid::Position_Position_04318},
    {BuiltIn::PositionPerViewNV, kVertex | kTessellation | kGeometry | kMeshNV,
     vuid::PositionPerViewNV_PositionPerViewNV_04322},
    {BuiltIn::PrimitiveCountNV, kMeshNV, vuid::PrimitiveCountNV_PrimitiveCountNV_04327},
    {BuiltIn::PrimitiveId, kTessellation | kGeometry | kFragment | kMesh | kHitGroup,
     vuid::PrimitiveId_PrimitiveId_04330},
    {BuiltIn::PrimitiveIndicesNV, kMeshNV, vuid::PrimitiveIndicesNV_PrimitiveIndicesNV_04338},
    {BuiltIn::PrimitiveLineIndicesEXT, kMeshEXT, vuid::PrimitiveLineIndicesEXT_PrimitiveLineIndicesEXT_07047},
    {BuiltIn::PrimitivePointIndicesEXT, kMeshEXT, vuid::PrimitivePointIndicesEXT_PrimitivePointIndicesEXT_07041},
    {BuiltIn::PrimitiveShadingRateKHR, kVertex | kGeometry | kMesh,
     vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04484},
    {BuiltIn::PrimitiveTriangleIndicesEXT, kMeshEXT,
     vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_07053},
    {BuiltIn::RayGeometryIndexKHR, kHitGroup, vuid::RayGeometryIndexKHR_RayGeometryIndexKHR_04345},
    {BuiltIn::RayTmaxKHR, kHitGroup | kMiss, vuid::RayTmaxKHR_RayTmaxKHR_04348},
    {BuiltIn::RayTminKHR, kHitGroup | kMiss, vuid::RayTminKHR_RayTminKHR_04351},
    {BuiltIn::SampleId, kFragment, vuid::SampleId_SampleId_04354},
    {BuiltIn::SampleMask, kFragment, vuid::SampleMask_SampleMask_04357},
    {BuiltIn::SamplePosition, kFragment, vuid::SamplePosition_SamplePosition_04360},
    {BuiltIn::ShadingRateKHR, kFragment, vuid::ShadingRateKHR_ShadingRateKHR_04490},
    {BuiltIn::SubgroupId, kWorkgroup, vuid::SubgroupId_SubgroupId_04367},
    {BuiltIn::TaskCountNV, kTaskNV, vuid::TaskCountNV_TaskCountNV_04384},
    {BuiltIn::TessCoord, kEvaluation, vuid::TessCoord_TessCoord_04387},
    {BuiltIn::TessLevelInner, kTessellation, vuid::TessLevelInner_TessLevelInner_04394},
    {BuiltIn::TessLevelOuter, kTessellation, vuid::TessLevelOuter_TessLevelOuter_04390},
    {BuiltIn::VertexIndex, kVertex, vuid::VertexIndex_VertexIndex_04398},
    {BuiltIn::ViewIndex, kVertex | kTessellation | kGeometry | kFragment | kMeshEXT, vuid::ViewIndex_ViewIndex_04401},
    {BuiltIn::ViewportIndex, kVertex | kEvaluation | kGeometry | kFragment | kMesh,
     vuid::ViewportIndex_ViewportIndex_04404},
    {BuiltIn::ViewportMaskNV, kVertex | kEvaluation | kGeometry | kMeshNV, vuid::ViewportMaskNV_ViewportMaskNV_04409},
    {BuiltIn::ViewportMaskPerViewNV, kVertex | kTessellation | kGeometry | kMeshNV,
     vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04412},
    {BuiltIn::WorkgroupId, kWorkgroup, vuid::WorkgroupId_WorkgroupId_04422},
    {BuiltIn::WorldRayDirectionKHR, kHitGroup | kMiss, vuid::WorldRayDirectionKHR_WorldRayDirectionKHR_04428},
    {BuiltIn::WorldRayOriginKHR, kHitGroup | kMiss, vuid::WorldRayOriginKHR_WorldRayOriginKHR_04431},
    {BuiltIn::WorldToObjectKHR, kHitGroup, vuid::WorldToObjectKHR_WorldToObjectKHR_04434},
});

std::string names_of(Set set) {
    std::vector<std::string> names;
    for (const spv::ExecutionModel model : kAll) {
        if (contains(set, model)) {
            names.push_back(to_text(model));
        }
    }
    return listing(names, "and");
}

}  // namespace
}  // namespace models

bool check_built_in_model(ShaderCheck& check, const spirv::BuiltInItem& item) {
    const models::ModelRule* row = row_for(models::kModelRules, item.built_in);
    if (row == nullptr || models::contains(row->allowed, check.shader.model())) {
        return true;
    }
    // Compilers declare whole blocks, and some list every variable of a module in each of its entry points.
    const auto is_rightful_owner = [&](const spirv::EntryPoint& other) {
        return models::contains(row->allowed, other.model) &&
               std::ranges::find(other.interface, item.variable) != other.interface.end();
    };
    if (item.is_used || (item.member == spirv::kNoMember &&
                         std::ranges::none_of(check.module.preamble().entry_points, is_rightful_owner))) {
        check.report(error_if(item.is_used), row->rule, check.module.definition(item.variable),
                     "{} the {} built-in {}, which is only for {}, not for {}.",
                     item.is_used ? "uses" : "has in its interface", item.built_in, item_text(check.shader, item),
                     models::names_of(row->allowed), check.shader.model());
    }
    return false;
}

}  // namespace shadervet
