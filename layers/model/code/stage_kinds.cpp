#include "model/code/stage_kinds.h"

#include <algorithm>
#include <array>

namespace shadervet {
namespace {

struct StageKind {
    VkShaderStageFlagBits stage;
    spv::ExecutionModel model;
    const char* name;
};

constexpr auto kStageKinds = std::to_array<StageKind>({
    {VK_SHADER_STAGE_VERTEX_BIT, spv::ExecutionModel::Vertex, "vertex"},
    {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, spv::ExecutionModel::TessellationControl, "tessellation control"},
    {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, spv::ExecutionModel::TessellationEvaluation,
     "tessellation evaluation"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, spv::ExecutionModel::Geometry, "geometry"},
    {VK_SHADER_STAGE_FRAGMENT_BIT, spv::ExecutionModel::Fragment, "fragment"},
    {VK_SHADER_STAGE_COMPUTE_BIT, spv::ExecutionModel::GLCompute, "compute"},
    {VK_SHADER_STAGE_TASK_BIT_EXT, spv::ExecutionModel::TaskEXT, "task"},
    {VK_SHADER_STAGE_TASK_BIT_EXT, spv::ExecutionModel::TaskNV, "task"},
    {VK_SHADER_STAGE_MESH_BIT_EXT, spv::ExecutionModel::MeshEXT, "mesh"},
    {VK_SHADER_STAGE_MESH_BIT_EXT, spv::ExecutionModel::MeshNV, "mesh"},
    {VK_SHADER_STAGE_RAYGEN_BIT_KHR, spv::ExecutionModel::RayGenerationKHR, "ray generation"},
    {VK_SHADER_STAGE_ANY_HIT_BIT_KHR, spv::ExecutionModel::AnyHitKHR, "any-hit"},
    {VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, spv::ExecutionModel::ClosestHitKHR, "closest-hit"},
    {VK_SHADER_STAGE_MISS_BIT_KHR, spv::ExecutionModel::MissKHR, "miss"},
    {VK_SHADER_STAGE_INTERSECTION_BIT_KHR, spv::ExecutionModel::IntersectionKHR, "intersection"},
    {VK_SHADER_STAGE_CALLABLE_BIT_KHR, spv::ExecutionModel::CallableKHR, "callable"},
    // These two have no execution model of their own.
    {VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI, spv::ExecutionModel::GLCompute, "subpass"},
    {VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI, spv::ExecutionModel::GLCompute, "cluster culling"},
});

}  // namespace

const char* stage_name(VkShaderStageFlagBits stage) {
    const auto* kind = std::ranges::find(kStageKinds, stage, &StageKind::stage);
    return kind != kStageKinds.end() ? kind->name : nullptr;
}

bool runs_as(spv::ExecutionModel model, VkShaderStageFlagBits stage) {
    return std::ranges::any_of(kStageKinds,
                               [&](const StageKind& kind) { return kind.model == model && kind.stage == stage; });
}

std::optional<VkShaderStageFlagBits> stage_of(spv::ExecutionModel model) {
    const auto* kind = std::ranges::find(kStageKinds, model, &StageKind::model);
    return kind != kStageKinds.end() ? std::optional(kind->stage) : std::nullopt;
}

std::optional<spv::ExecutionModel> model_of(VkShaderStageFlagBits stage) {
    const auto* kind = std::ranges::find(kStageKinds, stage, &StageKind::stage);
    return kind != kStageKinds.end() ? std::optional(kind->model) : std::nullopt;
}

}  // namespace shadervet
