// The allow-list of built-ins, with the type and the stages that Vulkan gives each. The type is checked where a
// built-in is declared, and the stage where an entry point lists it, whether or not the code uses it.
#include <algorithm>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

struct BuiltInForm {
    static constexpr uint32_t kPerVertex = 1U << 0;     // May be in a block, and is arrayed where the stage's data is.
    static constexpr uint32_t kPerPrimitive = 1U << 1;  // The same, with an element for each primitive of a mesh.
    static constexpr uint32_t kPatch = 1U << 2;
    static constexpr uint32_t kFourColumns = 1U << 3;
    static constexpr uint32_t kArray = 1U << 4;
    static constexpr uint32_t kIndices = 1U << 5;  // An array with an element for each primitive of a mesh.
};

struct AllowedBuiltIn {
    spv::BuiltIn built_in;
    Pattern element;
    uint32_t input_stages;
    uint32_t output_stages = 0;
    uint32_t form = 0;
    uint32_t length = 0;  // Of an array. Zero allows any.
    std::optional<spv::ExecutionMode> mode = std::nullopt;
};

constexpr Pattern kIVec3 = kInt32.components(3);
constexpr Pattern kIVec4 = kInt32.components(4);
constexpr uint32_t kAfterVertex = Stages::kTessellation | Stages::kGeometry;
constexpr uint32_t kBeforeRasterization = Stages::kVertex | kAfterVertex | Stages::kMesh;
constexpr uint32_t kLastBeforeRasterization = kBeforeRasterization & ~Stages::kControl;
constexpr uint32_t kWithRay = Stages::kHitGroup | Stages::kMiss;
constexpr uint32_t kWithHit = Stages::kAnyHit | Stages::kClosestHit;

constexpr auto kAllowedBuiltIns = std::to_array<AllowedBuiltIn>({
    {spv::BuiltIn::Position, kVec4, kAfterVertex, kBeforeRasterization, BuiltInForm::kPerVertex},
    {spv::BuiltIn::PointSize, kFloat32, kAfterVertex, kBeforeRasterization, BuiltInForm::kPerVertex},
    {spv::BuiltIn::ClipDistance, kFloat32, kAfterVertex | Stages::kFragment, kBeforeRasterization,
     BuiltInForm::kPerVertex | BuiltInForm::kArray},
    {spv::BuiltIn::CullDistance, kFloat32, kAfterVertex | Stages::kFragment, kBeforeRasterization,
     BuiltInForm::kPerVertex | BuiltInForm::kArray},
    {spv::BuiltIn::VertexIndex, kInt32, Stages::kVertex},
    {spv::BuiltIn::InstanceIndex, kInt32, Stages::kVertex},
    {spv::BuiltIn::BaseVertex, kInt32, Stages::kVertex},
    {spv::BuiltIn::BaseInstance, kInt32, Stages::kVertex},
    {spv::BuiltIn::DrawIndex, kInt32, Stages::kVertex | Stages::kTask | Stages::kMesh},
    {spv::BuiltIn::ViewIndex, kInt32, Stages::kGraphics | Stages::kTask | Stages::kMesh},
    {spv::BuiltIn::DeviceIndex, kInt32, Stages::kAll},
    {spv::BuiltIn::PrimitiveId, kInt32, kAfterVertex | Stages::kFragment | Stages::kHitGroup,
     Stages::kGeometry | Stages::kMesh, BuiltInForm::kPerPrimitive},
    {spv::BuiltIn::Layer, kInt32, Stages::kFragment, kLastBeforeRasterization, BuiltInForm::kPerPrimitive},
    {spv::BuiltIn::ViewportIndex, kInt32, Stages::kFragment, kLastBeforeRasterization, BuiltInForm::kPerPrimitive},
    {spv::BuiltIn::PrimitiveShadingRateKHR, kInt32, 0, Stages::kVertex | Stages::kGeometry},
    {spv::BuiltIn::CullPrimitiveEXT, kBoolScalar, 0, Stages::kMesh, BuiltInForm::kPerPrimitive},
    {spv::BuiltIn::PrimitivePointIndicesEXT, kInt32, 0, Stages::kMesh, BuiltInForm::kArray | BuiltInForm::kIndices, 0,
     spv::ExecutionMode::OutputPoints},
    {spv::BuiltIn::PrimitiveLineIndicesEXT, kInt32.components(2), 0, Stages::kMesh,
     BuiltInForm::kArray | BuiltInForm::kIndices, 0, spv::ExecutionMode::OutputLinesEXT},
    {spv::BuiltIn::PrimitiveTriangleIndicesEXT, kIVec3, 0, Stages::kMesh, BuiltInForm::kArray | BuiltInForm::kIndices,
     0, spv::ExecutionMode::OutputTrianglesEXT},
    {spv::BuiltIn::InvocationId, kInt32, Stages::kControl | Stages::kGeometry},
    {spv::BuiltIn::PatchVertices, kInt32, Stages::kTessellation},
    {spv::BuiltIn::TessCoord, kVec3, Stages::kEvaluation},
    {spv::BuiltIn::TessLevelOuter, kFloat32, Stages::kEvaluation, Stages::kControl,
     BuiltInForm::kArray | BuiltInForm::kPatch, 4},
    {spv::BuiltIn::TessLevelInner, kFloat32, Stages::kEvaluation, Stages::kControl,
     BuiltInForm::kArray | BuiltInForm::kPatch, 2},
    {spv::BuiltIn::FragCoord, kVec4, Stages::kFragment},
    {spv::BuiltIn::PointCoord, kVec2, Stages::kFragment},
    {spv::BuiltIn::FrontFacing, kBoolScalar, Stages::kFragment},
    {spv::BuiltIn::HelperInvocation, kBoolScalar, Stages::kFragment},
    {spv::BuiltIn::FullyCoveredEXT, kBoolScalar, Stages::kFragment},
    {spv::BuiltIn::SampleId, kInt32, Stages::kFragment},
    {spv::BuiltIn::SamplePosition, kVec2, Stages::kFragment},
    {spv::BuiltIn::SampleMask, kInt32, Stages::kFragment, Stages::kFragment, BuiltInForm::kArray},
    {spv::BuiltIn::FragDepth, kFloat32, 0, Stages::kFragment, 0, 0, spv::ExecutionMode::DepthReplacing},
    {spv::BuiltIn::FragStencilRefEXT, kInt32, 0, Stages::kFragment},
    {spv::BuiltIn::FragSizeEXT, kInt32.components(2), Stages::kFragment},
    {spv::BuiltIn::FragInvocationCountEXT, kInt32, Stages::kFragment},
    {spv::BuiltIn::ShadingRateKHR, kInt32, Stages::kFragment},
    {spv::BuiltIn::BaryCoordKHR, kVec3, Stages::kFragment},
    {spv::BuiltIn::BaryCoordNoPerspKHR, kVec3, Stages::kFragment},
    {spv::BuiltIn::NumWorkgroups, kIVec3, Stages::kWithWorkgroup},
    {spv::BuiltIn::WorkgroupId, kIVec3, Stages::kWithWorkgroup},
    {spv::BuiltIn::LocalInvocationId, kIVec3, Stages::kWithWorkgroup},
    {spv::BuiltIn::GlobalInvocationId, kIVec3, Stages::kWithWorkgroup},
    {spv::BuiltIn::LocalInvocationIndex, kInt32, Stages::kWithWorkgroup},
    {spv::BuiltIn::NumSubgroups, kInt32, Stages::kWithWorkgroup},
    {spv::BuiltIn::SubgroupId, kInt32, Stages::kWithWorkgroup},
    {spv::BuiltIn::SubgroupSize, kInt32, Stages::kAll},
    {spv::BuiltIn::SubgroupLocalInvocationId, kInt32, Stages::kAll},
    {spv::BuiltIn::SubgroupEqMask, kIVec4, Stages::kAll},
    {spv::BuiltIn::SubgroupGeMask, kIVec4, Stages::kAll},
    {spv::BuiltIn::SubgroupGtMask, kIVec4, Stages::kAll},
    {spv::BuiltIn::SubgroupLeMask, kIVec4, Stages::kAll},
    {spv::BuiltIn::SubgroupLtMask, kIVec4, Stages::kAll},
    {spv::BuiltIn::LaunchIdKHR, kIVec3, Stages::kRayTracing},
    {spv::BuiltIn::LaunchSizeKHR, kIVec3, Stages::kRayTracing},
    {spv::BuiltIn::WorldRayOriginKHR, kVec3, kWithRay},
    {spv::BuiltIn::WorldRayDirectionKHR, kVec3, kWithRay},
    {spv::BuiltIn::RayTminKHR, kFloat32, kWithRay},
    {spv::BuiltIn::RayTmaxKHR, kFloat32, kWithRay},
    {spv::BuiltIn::IncomingRayFlagsKHR, kInt32, kWithRay},
    {spv::BuiltIn::CullMaskKHR, kInt32, kWithRay},
    {spv::BuiltIn::ObjectRayOriginKHR, kVec3, Stages::kHitGroup},
    {spv::BuiltIn::ObjectRayDirectionKHR, kVec3, Stages::kHitGroup},
    {spv::BuiltIn::InstanceId, kInt32, Stages::kHitGroup},
    {spv::BuiltIn::InstanceCustomIndexKHR, kInt32, Stages::kHitGroup},
    {spv::BuiltIn::RayGeometryIndexKHR, kInt32, Stages::kHitGroup},
    {spv::BuiltIn::ObjectToWorldKHR, kVec3, Stages::kHitGroup, 0, BuiltInForm::kFourColumns},
    {spv::BuiltIn::WorldToObjectKHR, kVec3, Stages::kHitGroup, 0, BuiltInForm::kFourColumns},
    {spv::BuiltIn::HitKindKHR, kInt32, kWithHit},
    {spv::BuiltIn::HitTriangleVertexPositionsKHR, kVec3, kWithHit, 0, BuiltInForm::kArray, 3},
});

constexpr uint32_t kMayBeArrayed = BuiltInForm::kPerVertex | BuiltInForm::kPerPrimitive;
constexpr uint32_t kMostBuiltInMembers = 8;

// Null unless it is an allowed built-in, with the decorations that it needs and no location.
const AllowedBuiltIn* find_built_in(const Decorations& decorations) {
    const auto found = std::ranges::find(kAllowedBuiltIns, decorations.built_in, &AllowedBuiltIn::built_in);
    if (found == kAllowedBuiltIns.end() || decorations.has(spv::Decoration::Location, spv::Decoration::Component,
                                                           spv::Decoration::Index, spv::Decoration::PerVertexKHR)) {
        return nullptr;
    }
    return (found->form & BuiltInForm::kPatch) == 0 || decorations.has(spv::Decoration::Patch) ? &*found : nullptr;
}

bool has_built_in_type(const AllowedBuiltIn& row, const Type& type) {
    if ((row.form & BuiltInForm::kArray) != 0) {
        return type.is(Op::OpTypeArray) && type.count != 0 && (row.length == 0 || type.count == row.length) &&
               row.element.admits(*type.element);
    }
    if ((row.form & BuiltInForm::kFourColumns) != 0) {
        return type.is(Op::OpTypeMatrix) && type.count == 4 && row.element.admits(*type.element);
    }
    return row.element.admits(type);
}

uint32_t stages_of(const AllowedBuiltIn& row, uint32_t storage) {
    return storage == Storage::kInput ? row.input_stages : row.output_stages;
}

// Some built-ins reach further stages only with a capability.
bool has_stage_capability(const State& state, spv::BuiltIn built_in, uint32_t stage) {
    if (built_in == spv::BuiltIn::PrimitiveId && stage == Stages::kFragment) {
        return state.has(spv::Capability::Geometry) || state.has(spv::Capability::Tessellation) ||
               state.has(spv::Capability::MeshShadingEXT);
    }
    const bool is_layer = built_in == spv::BuiltIn::Layer;
    if ((is_layer || built_in == spv::BuiltIn::ViewportIndex) &&
        (stage & (Stages::kVertex | Stages::kEvaluation)) != 0) {
        return state.has(spv::Capability::ShaderViewportIndexLayerEXT) ||
               state.has(is_layer ? spv::Capability::ShaderLayer : spv::Capability::ShaderViewportIndex);
    }
    return true;
}

// `decorations` are those of the variable or of one of its members.
bool fits_stage(const State& state, const StageVariable& variable, const Decorations& decorations, bool is_arrayed,
                std::bitset<128>& seen) {
    static_assert(kAllowedBuiltIns.size() <= 128);
    const AllowedBuiltIn& row = *find_built_in(decorations);
    const EntryFunction& entry = variable.entry;
    const auto number = static_cast<size_t>(&row - kAllowedBuiltIns.data());
    if (seen[number] || (stages_of(row, variable.storage) & entry.stage) == 0 ||
        (row.mode && !has_mode(entry, *row.mode)) || !has_stage_capability(state, row.built_in, entry.stage)) {
        return false;
    }
    seen.set(number);
    if ((row.form & BuiltInForm::kPerPrimitive) != 0 && entry.stage == Stages::kMesh) {
        return is_arrayed && decorations.has(spv::Decoration::PerPrimitiveEXT) &&
               variable.type.count == entry.output_primitives;
    }
    return is_arrayed == ((row.form & BuiltInForm::kPerVertex) != 0 && variable.is_arrayed) &&
           ((row.form & BuiltInForm::kIndices) == 0 || variable.type.count == entry.output_primitives);
}

}  // namespace

bool is_built_in_member(const Decorations& member, const Type& type) {
    const AllowedBuiltIn* row = find_built_in(member);
    return row != nullptr && (row->form & kMayBeArrayed) != 0 && has_built_in_type(*row, type);
}

bool is_built_in_variable(const State& state, const Decorations& variable, const Type& pointer) {
    const Type& type = *pointer.element;
    if (variable.has(spv::Decoration::BuiltIn)) {
        const AllowedBuiltIn* row = find_built_in(variable);
        return row != nullptr && stages_of(*row, pointer.storage) != 0 &&
               (has_built_in_type(*row, type) || ((row->form & kMayBeArrayed) != 0 && type.is(Op::OpTypeArray) &&
                                                  has_built_in_type(*row, *type.element)));
    }
    const Type& block = type.without_array();
    if (!state.decorations_of(block.id).has(spv::Decoration::Block) || block.count > kMostBuiltInMembers ||
        variable.has(spv::Decoration::Location, spv::Decoration::Component, spv::Decoration::Index,
                     spv::Decoration::PerVertexKHR)) {
        return false;
    }
    for (uint32_t member = 0; member < block.count; ++member) {
        if (stages_of(*find_built_in(state.decorations_of(block, member)), pointer.storage) == 0) {
            return false;
        }
    }
    return true;
}

bool check_listed_built_in(const State& state, const StageVariable& variable, std::bitset<128>& seen) {
    if (variable.decorations.has(spv::Decoration::BuiltIn)) {
        const bool is_arrayed = !has_built_in_type(*find_built_in(variable.decorations), variable.type);
        return fits_stage(state, variable, variable.decorations, is_arrayed, seen);
    }
    const Type& block = variable.type.without_array();
    for (uint32_t member = 0; member < block.count; ++member) {
        if (!fits_stage(state, variable, state.decorations_of(block, member), variable.type.is_array(), seen)) {
            return false;
        }
    }
    return true;
}

}  // namespace shadervet::spirv::quick
