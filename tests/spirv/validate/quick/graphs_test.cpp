// Compares the validators on small functions that have nothing but control flow. A graph is changed a block or two at a
// time, and the walk goes on from each one that is valid. SHADERVET_TEST_GRAPHS sets how many are tried.
#include <cstdlib>
#include <random>
#include <utility>

#include "fuzz/module_draft.h"
#include "spirv/validate/quick/samples.h"

namespace shadervet::test {
namespace {

using spv::Op;
using QuickGraphs = QuickValidatorTest;

constexpr uint32_t kMostBlocks = 14;

struct GraphBlock {
    uint32_t label = 0;
    Op merge = Op::OpNop;
    Op terminator = Op::OpReturn;
    std::array<uint32_t, 2> merge_labels{};
    std::array<uint32_t, 4> targets{};
    std::optional<uint32_t> uses;  // The label of the block whose value it copies.
};

using Graph = std::vector<GraphBlock>;

class GraphWalk {
  public:
    Graph step(Graph graph) {
        do {
            change(graph);
        } while (below(2) == 0);
        return graph;
    }

    Code code_of(const Graph& graph) const {
        Code code = head_;
        const auto add = [&](Op opcode, const Code& operands) {
            code.push_back(static_cast<uint32_t>(operands.size() + 1) << 16 | word_of(opcode));
            code.insert(code.end(), operands.begin(), operands.end());
        };
        for (const GraphBlock& block : graph) {
            const auto [first, second, third, fourth] = block.targets;
            add(Op::OpLabel, {kLabels + block.label});
            add(Op::OpCopyObject, {kBool, kValues + block.label, block.uses ? kValues + *block.uses : kCondition});
            if (block.merge == Op::OpLoopMerge) {
                add(block.merge, {kLabels + block.merge_labels[0], kLabels + block.merge_labels[1], 0});
            } else if (block.merge == Op::OpSelectionMerge) {
                add(block.merge, {kLabels + block.merge_labels[0], 0});
            }
            switch (block.terminator) {
                case Op::OpBranch: add(Op::OpBranch, {kLabels + first}); break;
                case Op::OpBranchConditional:
                    add(Op::OpBranchConditional, {kCondition, kLabels + first, kLabels + second});
                    break;
                case Op::OpSwitch:
                    add(Op::OpSwitch,
                        {kSelector, kLabels + first, 0, kLabels + second, 1, kLabels + third, 2, kLabels + fourth});
                    break;
                default: add(block.terminator, {});
            }
        }
        add(Op::OpFunctionEnd, {});
        return code;
    }

  private:
    // The assembler numbers IDs in the order of their first mention.
    static constexpr uint32_t kBool = 2, kCondition = 3, kSelector = 5, kLabels = 10, kValues = kLabels + kMostBlocks;

    static Code make_head() {
        Code head = assemble(R"(OpCapability Shader
            OpMemoryModel Logical GLSL450
            OpEntryPoint Vertex %main "main"
            %bool = OpTypeBool
            %condition = OpUndef %bool
            %uint = OpTypeInt 32 0
            %selector = OpUndef %uint
            %void = OpTypeVoid
            %action = OpTypeFunction %void
            %main = OpFunction %void None %action)");
        head[3] = kValues + kMostBlocks;
        return head;
    }

    uint32_t below(size_t end) { return static_cast<uint32_t>(random_() % end); }

    // The new block takes over the ending of an old one, which may become the header of a construct.
    void split(Graph& graph, size_t index) {
        GraphBlock tail = graph[index];
        tail.label = static_cast<uint32_t>(graph.size());
        graph[index].merge = below(3) == 0 ? Op::OpSelectionMerge : Op::OpNop;
        graph[index].terminator = graph[index].merge == Op::OpNop ? Op::OpBranch : Op::OpBranchConditional;
        graph[index].targets.fill(tail.label);
        graph[index].merge_labels.fill(tail.label);
        graph.insert(graph.begin() + static_cast<ptrdiff_t>(index) + 1, tail);
    }

    void add_loop(Graph& graph, size_t index) {
        split(graph, index);
        split(graph, index);
        const uint32_t header = graph[index].label;
        const uint32_t again = graph[index + 1].label;
        const uint32_t merge = graph[index + 2].label;
        graph[index] = {header, Op::OpLoopMerge, Op::OpBranch, {merge, again}, {again, merge}};
        graph[index + 1] = {again, Op::OpNop, Op::OpBranch, {}, {header, merge}};
    }

    void add_on_edge(Graph& graph, size_t index) {
        const auto label = static_cast<uint32_t>(graph.size());
        const uint32_t target = std::exchange(graph[index].targets.at(below(2) == 0 ? 0 : below(4)), label);
        graph.insert(graph.begin() + static_cast<ptrdiff_t>(index) + 1,
                     {label, Op::OpNop, Op::OpBranch, {}, {target, target}});
    }

    void change(Graph& graph) {
        constexpr std::array kTerminators = {Op::OpBranch, Op::OpBranchConditional, Op::OpBranchConditional,
                                             Op::OpSwitch, Op::OpReturn};
        constexpr std::array kMerges = {Op::OpNop, Op::OpSelectionMerge, Op::OpLoopMerge};
        const size_t index = below(graph.size());
        const uint32_t label = below(graph.size());
        switch (graph.size() + 2 <= kMostBlocks ? below(12) : 3 + below(9)) {
            case 0: split(graph, index); break;
            case 1: add_loop(graph, index); break;
            case 2: add_on_edge(graph, index); break;
            case 3: graph[index].merge = kMerges.at(below(kMerges.size())); break;
            case 4: graph[index].merge_labels.at(below(2)) = label; break;
            case 5: graph[index].uses = below(2) == 0 ? std::optional(label) : std::nullopt; break;
            case 6: std::swap(graph[index], graph[label]); break;
            case 7:
            case 8: graph[index].terminator = kTerminators.at(below(kTerminators.size())); break;
            default: graph[index].targets.at(below(2) == 0 ? below(2) : below(4)) = label;
        }
    }

    const Code head_ = make_head();
    std::mt19937 random_;
};

TEST_F(QuickGraphs, NoGraphIsAcceptedThatSpirvToolsRejects) {
    constexpr uint32_t kStepsOfOneWalk = 400;
    const char* wanted = std::getenv("SHADERVET_TEST_GRAPHS");
    const uint64_t count = wanted != nullptr ? std::stoull(wanted) : 20'000;
    GraphWalk walk;
    Graph graph;
    Code previous;
    uint64_t accepted = 0;
    for (uint64_t step = 0; step < count; ++step) {
        if (step % kStepsOfOneWalk == 0) {
            graph = Graph(1);
        }
        Graph next = walk.step(graph);
        const Code code = walk.code_of(next);
        if (spirv::quick::find_doubt(code, laxest_options())) {
            continue;
        }
        if (code != previous) {
            ++accepted;
            ASSERT_EQ(oracle_complaint(code, laxest_options()), std::nullopt) << disassemble(code);
        }
        graph = std::move(next);
        previous = code;
    }
    RecordProperty("accepted", std::to_string(accepted));
    EXPECT_GT(accepted, count / 20);
}

}  // namespace
}  // namespace shadervet::test
