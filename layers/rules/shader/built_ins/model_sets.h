// Sets of execution models. Stage flags would not do, since they do not tell MeshNV from MeshEXT.
#pragma once

#include <algorithm>
#include <array>

#include "spirv/core/instruction.h"

namespace shadervet::models {

// One bit for each element of kAll.
using Set = uint32_t;

inline constexpr auto kAll = std::to_array<spv::ExecutionModel>({
    spv::ExecutionModel::Vertex,
    spv::ExecutionModel::TessellationControl,
    spv::ExecutionModel::TessellationEvaluation,
    spv::ExecutionModel::Geometry,
    spv::ExecutionModel::Fragment,
    spv::ExecutionModel::GLCompute,
    spv::ExecutionModel::TaskEXT,
    spv::ExecutionModel::MeshEXT,
    spv::ExecutionModel::TaskNV,
    spv::ExecutionModel::MeshNV,
    spv::ExecutionModel::RayGenerationKHR,
    spv::ExecutionModel::IntersectionKHR,
    spv::ExecutionModel::AnyHitKHR,
    spv::ExecutionModel::ClosestHitKHR,
    spv::ExecutionModel::MissKHR,
    spv::ExecutionModel::CallableKHR,
});

// A model that is not listed gets a bit that only kAny has.
constexpr Set only(spv::ExecutionModel model) { return 1U << (std::ranges::find(kAll, model) - kAll.begin()); }
constexpr bool contains(Set set, spv::ExecutionModel model) { return (set & only(model)) != 0; }

inline constexpr Set kAny = ~0U;
inline constexpr Set kVertex = only(spv::ExecutionModel::Vertex);
inline constexpr Set kControl = only(spv::ExecutionModel::TessellationControl);
inline constexpr Set kEvaluation = only(spv::ExecutionModel::TessellationEvaluation);
inline constexpr Set kGeometry = only(spv::ExecutionModel::Geometry);
inline constexpr Set kFragment = only(spv::ExecutionModel::Fragment);
inline constexpr Set kCompute = only(spv::ExecutionModel::GLCompute);
inline constexpr Set kTaskEXT = only(spv::ExecutionModel::TaskEXT);
inline constexpr Set kMeshEXT = only(spv::ExecutionModel::MeshEXT);
inline constexpr Set kTaskNV = only(spv::ExecutionModel::TaskNV);
inline constexpr Set kMeshNV = only(spv::ExecutionModel::MeshNV);
inline constexpr Set kIntersection = only(spv::ExecutionModel::IntersectionKHR);
inline constexpr Set kMiss = only(spv::ExecutionModel::MissKHR);

inline constexpr Set kTessellation = kControl | kEvaluation;
inline constexpr Set kTask = kTaskEXT | kTaskNV;
inline constexpr Set kMesh = kMeshEXT | kMeshNV;
inline constexpr Set kWorkgroup = kCompute | kTask | kMesh;
inline constexpr Set kHit = only(spv::ExecutionModel::AnyHitKHR) | only(spv::ExecutionModel::ClosestHitKHR);
inline constexpr Set kHitGroup = kIntersection | kHit;
inline constexpr Set kRayTracing =
    only(spv::ExecutionModel::RayGenerationKHR) | kHitGroup | kMiss | only(spv::ExecutionModel::CallableKHR);

}  // namespace shadervet::models
