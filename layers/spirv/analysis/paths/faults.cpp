#include "spirv/analysis/paths/faults.h"

#include <algorithm>

#include "spirv/analysis/paths/query.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;
using Kind = Fault::Kind;

constexpr uint64_t kBaseSteps = 200'000;
constexpr uint64_t kStepsPerWord = 16;
constexpr uint64_t kMaxSteps = 2'000'000;
// The second set of limits is the fallback for a shader whose loops exhaust the budget.
constexpr std::array<Unrolling, 2> kUnrollings = {{{1024, 64, 6}, {4, 4, 2}}};

// A slice to execute, and the queries to run on its trace. A check yields at most one fault.
struct PathCheck {
    SlicingCriterion criterion;
    std::vector<std::pair<FaultFinder, Kind>> finders;
};

std::optional<SlicingCriterion> written_output(const Shader& shader, spv::BuiltIn built_in) {
    const Module& module = shader.module();
    for (const Variable& variable : shader.variables()) {
        if (variable.storage != spv::StorageClass::Output || !variable.access.writes) {
            continue;
        }
        for (const Id target : {variable.id, strip_arrays(module, variable.type).result_id()}) {
            for (const Decoration& one : module.decorations(target)) {
                if (one.kind == spv::Decoration::BuiltIn && one.value() == static_cast<uint32_t>(built_in) &&
                    (one.member == kNoMember || variable.access.writes_member(one.member))) {
                    return SlicingCriterion{variable.id, one.member};
                }
            }
        }
    }
    return std::nullopt;
}

std::vector<PathCheck> checks_for(const Shader& shader) {
    std::vector<PathCheck> checks;
    const auto check_output = [&](spv::BuiltIn built_in, FaultFinder finder, Kind kind) {
        if (std::optional<SlicingCriterion> criterion = written_output(shader, built_in)) {
            criterion->needs_value = kind == Kind::LayerDiffers || kind == Kind::ViewportIndexDiffers;
            criterion->opcodes = {Op::OpEmitVertex, Op::OpEmitStreamVertex, Op::OpEndPrimitive,
                                  Op::OpEndStreamPrimitive};
            checks.push_back({std::move(*criterion), {{finder, kind}}});
        }
    };
    const auto check_per_primitive_outputs = [&](FaultFinder finder) {
        if (!shader.has(spv::ExecutionMode::OutputPoints) && !shader.has(spv::ExecutionMode::PointMode)) {
            check_output(spv::BuiltIn::Layer, finder, Kind::LayerDiffers);
            check_output(spv::BuiltIn::ViewportIndex, finder, Kind::ViewportIndexDiffers);
        }
    };
    switch (shader.model()) {
        case spv::ExecutionModel::Fragment:
            check_output(spv::BuiltIn::FragDepth, find_path_without_write, Kind::DepthUnwritten);
            check_output(spv::BuiltIn::FragStencilRefEXT, find_path_without_write, Kind::StencilUnwritten);
            break;
        case spv::ExecutionModel::Vertex:
        case spv::ExecutionModel::TessellationEvaluation:
            check_per_primitive_outputs(find_value_by_vertex);
            [[fallthrough]];
        case spv::ExecutionModel::TessellationControl:
            check_output(spv::BuiltIn::PointSize, find_path_without_write, Kind::PointSizeUnwritten);
            break;
        case spv::ExecutionModel::Geometry:
            check_per_primitive_outputs(find_mixed_strip);
            check_output(spv::BuiltIn::PointSize, find_vertex_without_write, Kind::VertexWithoutPointSize);
            break;
        case spv::ExecutionModel::MeshEXT:
            if (!shader.all(Op::OpSetMeshOutputsEXT).empty()) {
                checks.push_back({{.opcodes = {Op::OpSetMeshOutputsEXT}},
                                  {{find_second_call, Kind::MeshOutputsSetTwice},
                                   {find_divergent_call, Kind::MeshOutputsNotUniform}}});
            }
            break;
        case spv::ExecutionModel::TaskEXT:
            checks.push_back({{},
                              {{find_path_without_call, Kind::MeshTasksNotEmitted},
                               {find_divergent_call, Kind::MeshTasksNotUniform}}});
            break;
        default: break;
    }
    return checks;
}

uint64_t allowed_steps(const Shader& shader) {
    uint64_t steps = kBaseSteps;
    for (const Function* function : shader.facts().functions()) {
        steps += kStepsPerWord * function->words.size();
    }
    return std::min(steps, kMaxSteps);
}

// Prefers a demonstrated fault to a suspected one.
std::optional<Fault> find_best_fault(TraceQuery& query, const PathCheck& check) {
    std::optional<Fault> best;
    for (const auto& [finder, kind] : check.finders) {
        std::optional<Fault> fault = best && best->is_demonstrated ? std::nullopt : finder(query, kind);
        if (fault && (!best || fault->is_demonstrated)) {
            best = std::move(fault);
        }
    }
    return best;
}

void run_check(const Shader& shader, const ControlFlowGraph& graph, const PathCheck& check, Analysis& analysis) {
    const Slice slice(shader, graph, check.criterion);
    for (const Unrolling unrolling : kUnrollings) {
        Budget budget(allowed_steps(shader));
        Budget search_budget(allowed_steps(shader));
        bool is_finished = true;
        try {
            Values values(budget);
            const Trace trace = execute(shader, graph, slice, check.criterion, unrolling, values);
            TraceQuery query(shader, values, trace, search_budget);
            if (std::optional<Fault> fault = find_best_fault(query, check)) {
                analysis.faults.push_back(std::move(*fault));
            }
        } catch (const OutOfBudget&) {
            is_finished = false;
        }
        analysis.steps += budget.spent() + search_budget.spent();
        if (is_finished) {
            return;
        }
    }
    analysis.gave_up = true;
}

}  // namespace

bool needs_path_analysis(const Shader& shader) { return !checks_for(shader).empty(); }

Analysis analyse_paths(const Shader& shader) {
    Analysis analysis;
    if (const std::vector<PathCheck> checks = checks_for(shader); !checks.empty()) {
        const ControlFlowGraph graph(shader);
        for (const PathCheck& check : checks) {
            run_check(shader, graph, check, analysis);
        }
    }
    return analysis;
}

}  // namespace shadervet::spirv::analysis
