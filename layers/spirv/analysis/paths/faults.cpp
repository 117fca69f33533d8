#include "spirv/analysis/paths/faults.h"

#include <algorithm>

#include "spirv/analysis/paths/inquiry.h"
#include "spirv/core/types.h"

namespace shadervet::spirv::flow {
namespace {

using spv::Op;
using Kind = Fault::Kind;

constexpr uint64_t kBaseSteps = 200'000;
constexpr uint64_t kStepsPerWord = 16;
constexpr uint64_t kMaxSteps = 2'000'000;
// The second is for a shader whose loops use up the budget.
constexpr std::array<Unrolling, 2> kUnrollings = {{{1024, 64, 6}, {4, 4, 2}}};

// What to watch, and what to ask of the trace. It yields one fault at most.
struct Topic {
    Watch watch;
    std::vector<std::pair<Question, Kind>> questions;
};

std::optional<Watch> written_output(const Shader& shader, spv::BuiltIn built_in) {
    const Module& module = shader.module();
    for (const Variable& variable : shader.variables()) {
        if (variable.storage != spv::StorageClass::Output || !variable.access.writes) {
            continue;
        }
        for (const Id target : {variable.id, strip_arrays(module, variable.type).result_id()}) {
            for (const Decoration& one : module.decorations(target)) {
                if (one.kind == spv::Decoration::BuiltIn && one.value() == static_cast<uint32_t>(built_in) &&
                    (one.member == kNoMember || variable.access.writes_member(one.member))) {
                    return Watch{variable.id, one.member};
                }
            }
        }
    }
    return std::nullopt;
}

std::vector<Topic> topics_of(const Shader& shader) {
    std::vector<Topic> topics;
    const auto ask = [&](spv::BuiltIn built_in, Question question, Kind kind) {
        if (std::optional<Watch> watch = written_output(shader, built_in)) {
            watch->needs_value = kind == Kind::LayerDiffers || kind == Kind::ViewportIndexDiffers;
            watch->opcodes = {Op::OpEmitVertex, Op::OpEmitStreamVertex, Op::OpEndPrimitive, Op::OpEndStreamPrimitive};
            topics.push_back({std::move(*watch), {{question, kind}}});
        }
    };
    const auto ask_of_primitives = [&](Question question) {
        if (!shader.has(spv::ExecutionMode::OutputPoints) && !shader.has(spv::ExecutionMode::PointMode)) {
            ask(spv::BuiltIn::Layer, question, Kind::LayerDiffers);
            ask(spv::BuiltIn::ViewportIndex, question, Kind::ViewportIndexDiffers);
        }
    };
    switch (shader.model()) {
        case spv::ExecutionModel::Fragment:
            ask(spv::BuiltIn::FragDepth, find_path_without_write, Kind::DepthUnwritten);
            ask(spv::BuiltIn::FragStencilRefEXT, find_path_without_write, Kind::StencilUnwritten);
            break;
        case spv::ExecutionModel::Vertex:
        case spv::ExecutionModel::TessellationEvaluation: ask_of_primitives(find_value_by_vertex); [[fallthrough]];
        case spv::ExecutionModel::TessellationControl:
            ask(spv::BuiltIn::PointSize, find_path_without_write, Kind::PointSizeUnwritten);
            break;
        case spv::ExecutionModel::Geometry:
            ask_of_primitives(find_mixed_strip);
            ask(spv::BuiltIn::PointSize, find_vertex_without_write, Kind::VertexWithoutPointSize);
            break;
        case spv::ExecutionModel::MeshEXT:
            if (!shader.all(Op::OpSetMeshOutputsEXT).empty()) {
                topics.push_back({{.opcodes = {Op::OpSetMeshOutputsEXT}},
                                  {{find_second_call, Kind::MeshOutputsSetTwice},
                                   {find_divergent_call, Kind::MeshOutputsNotUniform}}});
            }
            break;
        case spv::ExecutionModel::TaskEXT:
            topics.push_back({{},
                              {{find_path_without_call, Kind::MeshTasksNotEmitted},
                               {find_divergent_call, Kind::MeshTasksNotUniform}}});
            break;
        default: break;
    }
    return topics;
}

uint64_t allowed_steps(const Shader& shader) {
    uint64_t steps = kBaseSteps;
    for (const Function* function : shader.facts().functions()) {
        steps += kStepsPerWord * function->words.size();
    }
    return std::min(steps, kMaxSteps);
}

// A demonstrated fault goes before a suspected one.
std::optional<Fault> answer(Inquiry& inquiry, const Topic& topic) {
    std::optional<Fault> best;
    for (const auto& [question, kind] : topic.questions) {
        std::optional<Fault> fault = best && best->is_demonstrated ? std::nullopt : question(inquiry, kind);
        if (fault && (!best || fault->is_demonstrated)) {
            best = std::move(fault);
        }
    }
    return best;
}

void investigate(const Shader& shader, const Graph& graph, const Topic& topic, Analysis& analysis) {
    const Slice slice(shader, graph, topic.watch);
    for (const Unrolling unrolling : kUnrollings) {
        Budget budget(allowed_steps(shader));
        Budget search_budget(allowed_steps(shader));
        bool is_answered = true;
        try {
            Values values(budget);
            const Trace trace = execute(shader, graph, slice, topic.watch, unrolling, values);
            Inquiry inquiry(shader, values, trace, search_budget);
            if (std::optional<Fault> fault = answer(inquiry, topic)) {
                analysis.faults.push_back(std::move(*fault));
            }
        } catch (const OutOfBudget&) {
            is_answered = false;
        }
        analysis.steps += budget.spent() + search_budget.spent();
        if (is_answered) {
            return;
        }
    }
    analysis.gave_up = true;
}

}  // namespace

bool has_path_questions(const Shader& shader) { return !topics_of(shader).empty(); }

Analysis analyse_paths(const Shader& shader) {
    Analysis analysis;
    if (const std::vector<Topic> topics = topics_of(shader); !topics.empty()) {
        const Graph graph(shader);
        for (const Topic& topic : topics) {
            investigate(shader, graph, topic, analysis);
        }
    }
    return analysis;
}

}  // namespace shadervet::spirv::flow
