// Instructions of particular stages: fragment, geometry, mesh and ray tracing, with ray queries.
#include <algorithm>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr Pattern kScene{Traits::kAccelerationStructure};
constexpr Pattern kRayQuery{Traits::kRayQueryPointer};
constexpr std::array<Pattern, Signature::kMostOperands> kQueryOperands = {kRayQuery, kInt32.with(Relation::kConstant)};

bool is_variable_in(const State& state, Id id, uint32_t storage) {
    return state.facts(id).kind == IdKind::GlobalVariable && state.type_of(id).points_into(storage);
}

bool has_known_ray_flags(const State& state, Id flags) {
    constexpr uint32_t kKnown = (spv::RayFlags::SkipAABBsKHR << 1) - 1;
    return (state.constant(flags).value_or(0) & ~kKnown) == 0;
}

bool check_trace_ray(State& state, Instruction trace) {
    return has_known_ray_flags(state, trace.ray_flags()) &&
           is_variable_in(state, trace.payload(), Storage::kPayload | Storage::kIncomingPayload);
}

bool check_execute_callable(State& state, Instruction call) {
    return is_variable_in(state, call.callable_data(), Storage::kCallableData | Storage::kIncomingCallableData);
}

bool check_ray_query(State& state, Instruction query) {
    return !state.definition(query.ray_query()).is(Op::OpCopyObject) && has_known_ray_flags(state, query.ray_flags());
}

bool check_query_of_transform(State& state, Instruction query) {
    const Type& result = state.result_type();
    return result.is(Op::OpTypeMatrix) && result.count == 4 && kVec3.admits(*result.element) &&
           check_ray_query(state, query);
}

bool check_query_of_positions(State& state, Instruction query) {
    const Type& result = state.result_type();
    return result.is(Op::OpTypeArray) && result.count == 3 && kVec3.admits(*result.element) &&
           check_ray_query(state, query);
}

bool is_unsigned_64_bits(const Type& type) {
    return kUint32.bits(64).admits(type) || kUint32.components(2).admits(type);
}

bool check_scene_address(State& state, Instruction conversion) {
    return is_unsigned_64_bits(state.type_of(conversion.accel()));
}

bool check_read_clock(State& state, Instruction read) {
    const std::optional<uint32_t> scope = state.constant(read.scope());
    return is_unsigned_64_bits(state.result_type()) &&
           (scope == static_cast<uint32_t>(spv::Scope::Subgroup) || scope == static_cast<uint32_t>(spv::Scope::Device));
}

bool check_emit_mesh_tasks(State& state, Instruction emit) {
    return !emit.has(spv::Operand::Payload) || is_variable_in(state, emit.payload(), Storage::kTaskPayload);
}

bool note_mesh_outputs(State& state, Instruction set) {
    state.most_mesh_vertices = std::max(state.most_mesh_vertices, state.constant(set.vertex_count()).value_or(0));
    state.most_mesh_primitives =
        std::max(state.most_mesh_primitives, state.constant(set.primitive_count()).value_or(0));
    return true;
}

constexpr auto kStageRules = std::to_array<Rule>({
    {.opcodes = {Op::OpKill, Op::OpTerminateInvocation}, .place = Place::Terminator, .stages = Stages::kFragment},
    {.opcodes = {Op::OpDemoteToHelperInvocation}, .stages = Stages::kFragment},
    {.opcodes = {Op::OpIsHelperInvocationEXT}, .signature = {kBoolScalar}, .stages = Stages::kFragment},
    {.opcodes = {Op::OpDPdx, Op::OpDPdy, Op::OpFwidth, Op::OpDPdxFine, Op::OpDPdyFine, Op::OpFwidthFine,
                 Op::OpDPdxCoarse, Op::OpDPdyCoarse, Op::OpFwidthCoarse},
     .signature = {kFloats.bits(32), {kLikeResult}},
     .stages = Stages::kFragment},
    {.opcodes = {Op::OpEmitVertex, Op::OpEndPrimitive}, .stages = Stages::kGeometry},
    {.opcodes = {Op::OpEmitMeshTasksEXT},
     .signature = {{}, {kUint32, kUint32, kUint32, kAnyType}},
     .check = check_emit_mesh_tasks,
     .place = Place::Terminator,
     .stages = Stages::kTask},
    {.opcodes = {Op::OpSetMeshOutputsEXT},
     .signature = {{}, {kUint32, kUint32}},
     .check = note_mesh_outputs,
     .stages = Stages::kMesh},
    {{Op::OpReadClockKHR}, {}, check_read_clock},

    {.opcodes = {Op::OpTraceRayKHR},
     .signature = {{}, {kScene, kInt32, kInt32, kInt32, kInt32, kInt32, kVec3, kFloat32, kVec3, kFloat32, kAnyType}},
     .check = check_trace_ray,
     .stages = Stages::kTracing},
    {.opcodes = {Op::OpExecuteCallableKHR},
     .signature = {{}, {kUint32, kAnyType}},
     .check = check_execute_callable,
     .stages = Stages::kTracing | Stages::kCallable},
    {.opcodes = {Op::OpReportIntersectionKHR},
     .signature = {kBoolScalar, {kFloat32, kUint32}},
     .stages = Stages::kIntersection},
    {.opcodes = {Op::OpIgnoreIntersectionKHR, Op::OpTerminateRayKHR},
     .place = Place::Terminator,
     .stages = Stages::kAnyHit},
    {{Op::OpConvertUToAccelerationStructureKHR}, {kScene, {kUints}}, check_scene_address},

    {{Op::OpRayQueryInitializeKHR},
     {{}, {kRayQuery, kScene, kInt32, kInt32, kVec3, kFloat32, kVec3, kFloat32}},
     check_ray_query},
    {{Op::OpRayQueryTerminateKHR, Op::OpRayQueryConfirmIntersectionKHR, Op::OpRayQueryGenerateIntersectionKHR},
     {{}, {kRayQuery, kFloat32}},
     check_ray_query},
    {{Op::OpRayQueryProceedKHR, Op::OpRayQueryGetIntersectionFrontFaceKHR,
      Op::OpRayQueryGetIntersectionCandidateAABBOpaqueKHR},
     {kBoolScalar, kQueryOperands},
     check_ray_query},
    {{Op::OpRayQueryGetRayTMinKHR, Op::OpRayQueryGetIntersectionTKHR}, {kFloat32, kQueryOperands}, check_ray_query},
    {{Op::OpRayQueryGetRayFlagsKHR, Op::OpRayQueryGetIntersectionTypeKHR,
      Op::OpRayQueryGetIntersectionInstanceCustomIndexKHR, Op::OpRayQueryGetIntersectionInstanceIdKHR,
      Op::OpRayQueryGetIntersectionInstanceShaderBindingTableRecordOffsetKHR,
      Op::OpRayQueryGetIntersectionGeometryIndexKHR, Op::OpRayQueryGetIntersectionPrimitiveIndexKHR},
     {kInt32, kQueryOperands},
     check_ray_query},
    {{Op::OpRayQueryGetIntersectionBarycentricsKHR}, {kVec2, kQueryOperands}, check_ray_query},
    {{Op::OpRayQueryGetWorldRayOriginKHR, Op::OpRayQueryGetWorldRayDirectionKHR,
      Op::OpRayQueryGetIntersectionObjectRayOriginKHR, Op::OpRayQueryGetIntersectionObjectRayDirectionKHR},
     {kVec3, kQueryOperands},
     check_ray_query},
    {{Op::OpRayQueryGetIntersectionObjectToWorldKHR, Op::OpRayQueryGetIntersectionWorldToObjectKHR},
     {kAnyType, kQueryOperands},
     check_query_of_transform},
    {{Op::OpRayQueryGetIntersectionTriangleVertexPositionsKHR}, {kAnyType, kQueryOperands}, check_query_of_positions},
});

}  // namespace

Rules stage_rules() { return kStageRules; }

}  // namespace shadervet::spirv::quick
