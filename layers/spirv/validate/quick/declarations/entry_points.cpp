// Entry points, and the allow-list of execution modes.
#include <algorithm>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// An entry point has at most one mode of each group.
struct ModeGroup {
    static constexpr uint32_t kOrigin = 1U << 0, kDepth = 1U << 1, kSpacing = 1U << 2, kVertexOrder = 1U << 3,
                              kInputPrimitive = 1U << 4, kOutputPrimitive = 1U << 5, kVertexCount = 1U << 6,
                              kPrimitiveCount = 1U << 7, kLocalSize = 1U << 8;
};

struct AllowedMode {
    spv::ExecutionMode mode;
    uint32_t stages;
    uint32_t group = 0;
};

constexpr auto kAllowedModes = std::to_array<AllowedMode>({
    {spv::ExecutionMode::LocalSize, Stages::kWithWorkgroup, ModeGroup::kLocalSize},
    {spv::ExecutionMode::LocalSizeId, Stages::kWithWorkgroup, ModeGroup::kLocalSize},
    {spv::ExecutionMode::OriginUpperLeft, Stages::kFragment, ModeGroup::kOrigin},
    {spv::ExecutionMode::EarlyFragmentTests, Stages::kFragment},
    {spv::ExecutionMode::PostDepthCoverage, Stages::kFragment},
    {spv::ExecutionMode::StencilRefReplacingEXT, Stages::kFragment},
    {spv::ExecutionMode::DepthReplacing, Stages::kFragment},
    {spv::ExecutionMode::DepthGreater, Stages::kFragment, ModeGroup::kDepth},
    {spv::ExecutionMode::DepthLess, Stages::kFragment, ModeGroup::kDepth},
    {spv::ExecutionMode::DepthUnchanged, Stages::kFragment, ModeGroup::kDepth},
    {spv::ExecutionMode::SpacingEqual, Stages::kTessellation, ModeGroup::kSpacing},
    {spv::ExecutionMode::SpacingFractionalEven, Stages::kTessellation, ModeGroup::kSpacing},
    {spv::ExecutionMode::SpacingFractionalOdd, Stages::kTessellation, ModeGroup::kSpacing},
    {spv::ExecutionMode::VertexOrderCw, Stages::kTessellation, ModeGroup::kVertexOrder},
    {spv::ExecutionMode::VertexOrderCcw, Stages::kTessellation, ModeGroup::kVertexOrder},
    {spv::ExecutionMode::PointMode, Stages::kTessellation},
    {spv::ExecutionMode::Quads, Stages::kTessellation, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::Isolines, Stages::kTessellation, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::Triangles, Stages::kTessellation | Stages::kGeometry, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::InputPoints, Stages::kGeometry, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::InputLines, Stages::kGeometry, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::InputLinesAdjacency, Stages::kGeometry, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::InputTrianglesAdjacency, Stages::kGeometry, ModeGroup::kInputPrimitive},
    {spv::ExecutionMode::Invocations, Stages::kGeometry},
    {spv::ExecutionMode::OutputPoints, Stages::kGeometry | Stages::kMesh, ModeGroup::kOutputPrimitive},
    {spv::ExecutionMode::OutputLineStrip, Stages::kGeometry, ModeGroup::kOutputPrimitive},
    {spv::ExecutionMode::OutputTriangleStrip, Stages::kGeometry, ModeGroup::kOutputPrimitive},
    {spv::ExecutionMode::OutputLinesEXT, Stages::kMesh, ModeGroup::kOutputPrimitive},
    {spv::ExecutionMode::OutputTrianglesEXT, Stages::kMesh, ModeGroup::kOutputPrimitive},
    {spv::ExecutionMode::OutputVertices, Stages::kTessellation | Stages::kGeometry | Stages::kMesh,
     ModeGroup::kVertexCount},
    {spv::ExecutionMode::OutputPrimitivesEXT, Stages::kMesh, ModeGroup::kPrimitiveCount},
    {spv::ExecutionMode::DenormPreserve, Stages::kAll},
    {spv::ExecutionMode::DenormFlushToZero, Stages::kAll},
    {spv::ExecutionMode::SignedZeroInfNanPreserve, Stages::kAll},
    {spv::ExecutionMode::RoundingModeRTE, Stages::kAll},
    {spv::ExecutionMode::RoundingModeRTZ, Stages::kAll},
});
static_assert(kAllowedModes.size() < 64);

// The product of three larger sizes could wrap around to zero in 64 bits.
constexpr uint32_t kLargestDimension = 1U << 20;

size_t row_of_mode(spv::ExecutionMode mode) {
    return std::ranges::find(kAllowedModes, mode, &AllowedMode::mode) - kAllowedModes.begin();
}

bool check_entry_point(State& state, Instruction entry_point) {
    FunctionFacts* function = state.find_function(entry_point.entry_point());
    const uint32_t stage = stage_of(entry_point.execution_model());
    // Entry points may share a function if they have the same stage. SPIRV-Tools would count a mesh's outputs twice.
    if (function == nullptr || stage == 0 || (function->entry.stage & (~stage | Stages::kMesh)) != 0) {
        return false;
    }
    state.entry_functions_without_size += function->entry.stage == 0 ? 1 : 0;
    function->entry.stage = stage;
    state.entry_points.push_back(entry_point);
    return true;
}

bool check_local_size_ids(State& state, std::span<const Id> sizes) {
    for (const Id size : sizes) {
        if (!is_workgroup_dimension(state, size)) {
            return false;
        }
        state.last_size_definition = std::max(state.last_size_definition, state.definitions[size]);
    }
    return state.options.target >= Target::Vulkan13 || state.options.allows(Relaxation::LocalSizeId);
}

bool check_mode_parameters(State& state, EntryFunction& entry, Instruction instruction) {
    const std::span<const uint32_t> parameters = instruction.parameters_of(spv::Operand::Mode);
    switch (instruction.mode()) {
        case spv::ExecutionMode::LocalSize: return parameters[0] * parameters[1] * parameters[2] != 0;
        case spv::ExecutionMode::LocalSizeId: return check_local_size_ids(state, parameters);
        case spv::ExecutionMode::OutputVertices: entry.output_vertices = parameters[0]; return parameters[0] != 0;
        case spv::ExecutionMode::OutputPrimitivesEXT:
            entry.output_primitives = parameters[0];
            return parameters[0] != 0;
        default: return true;
    }
}

bool check_execution_mode(State& state, Instruction instruction) {
    FunctionFacts* function = state.find_function(instruction.entry_point());
    const size_t row = row_of_mode(instruction.mode());
    if (function == nullptr || row == kAllowedModes.size() ||
        instruction.is(Op::OpExecutionModeId) != (instruction.mode() == spv::ExecutionMode::LocalSizeId)) {
        return false;
    }
    const AllowedMode& allowed = kAllowedModes.at(row);
    EntryFunction& entry = function->entry;
    if ((allowed.stages & entry.stage) == 0 || has_mode(entry, allowed.mode) ||
        (entry.mode_groups & allowed.group) != 0) {
        return false;
    }
    entry.modes |= uint64_t{1} << row;
    entry.mode_groups |= allowed.group;
    state.entry_functions_without_size -= allowed.group == ModeGroup::kLocalSize ? 1 : 0;
    return check_mode_parameters(state, entry, instruction);
}

uint32_t required_mode_groups(const State& state, uint32_t stage) {
    const uint32_t size = state.workgroup_size == 0 ? ModeGroup::kLocalSize : 0;
    switch (stage) {
        case Stages::kFragment: return ModeGroup::kOrigin;
        case Stages::kGeometry: return ModeGroup::kInputPrimitive | ModeGroup::kOutputPrimitive;
        case Stages::kMesh:
            return size | ModeGroup::kOutputPrimitive | ModeGroup::kVertexCount | ModeGroup::kPrimitiveCount;
        case Stages::kCompute:
        case Stages::kTask: return size;
        default: return 0;
    }
}

// Who uses WorkgroupSize or sets the mesh outputs is not tracked, so those have to suit every entry point.
bool is_complete_entry(const State& state, const FunctionFacts& function) {
    const EntryFunction& entry = function.entry;
    const Type& type = state.type(function.declaration.function_type());
    return type.element->is(Op::OpTypeVoid) && type.declaration.parameter_types().empty() &&
           function.last_caller == nullptr && (required_mode_groups(state, entry.stage) & ~entry.mode_groups) == 0 &&
           (state.workgroup_size == 0 || (entry.stage & Stages::kWithWorkgroup) != 0) &&
           (entry.stage != Stages::kMesh || (state.most_mesh_vertices <= entry.output_vertices &&
                                             state.most_mesh_primitives <= entry.output_primitives));
}

}  // namespace

bool is_workgroup_dimension(const State& state, Id size) {
    const Instruction constant = state.definition(size);
    const Instruction type = state.definition(constant.type_id());
    return type.is(Op::OpTypeInt) && type.width() == 32 &&
           (constant.is(Op::OpSpecConstant) || constant.is(Op::OpSpecConstantOp) ||
            (constant.is(Op::OpConstant) && constant.value() != 0 && constant.value() <= kLargestDimension));
}

bool has_mode(const EntryFunction& entry, spv::ExecutionMode mode) {
    return (entry.modes >> row_of_mode(mode) & 1U) != 0;
}

bool check_entry_points(State& state) {
    std::vector<std::pair<spv::ExecutionModel, std::string_view>> names;
    uint64_t interface_elements = 0;
    for (const Instruction entry_point : state.entry_points) {
        state.current = entry_point;
        if (!is_complete_entry(state, *state.find_function(entry_point.entry_point()))) {
            return state.refuse(Reason::EntryPoint);
        }
        if (!check_interface(state, entry_point, interface_elements)) {
            return state.refuse(Reason::Interface);
        }
        names.emplace_back(entry_point.execution_model(), entry_point.name());
    }
    std::ranges::sort(names);
    return (!names.empty() && std::ranges::adjacent_find(names) == names.end()) || state.refuse(Reason::EntryPoint);
}

Rules entry_point_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpEntryPoint}, .check = check_entry_point, .place = Place::EntryPoint, .ids = Ids::Mixed},
        {.opcodes = {Op::OpExecutionMode, Op::OpExecutionModeId},
         .check = check_execution_mode,
         .place = Place::ExecutionMode,
         .ids = Ids::Mixed},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
