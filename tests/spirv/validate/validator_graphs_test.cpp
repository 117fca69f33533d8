// The replacements for the validator's graph algorithms, against the definitions, on random graphs.
#include "spirv/validate/validator_graphs.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

namespace shadervet::test {
namespace {

using Graphs = spvtools::CFA<spvtools::val::BasicBlock>;
using Block = Graphs::Block;

class RandomGraph {
  public:
    explicit RandomGraph(uint32_t seed) {
        std::mt19937 random(seed);
        addresses_.resize(1 + random() % 20);
        for (size_t edges = random() % (3 * addresses_.size()); edges > 0; --edges) {
            Block* from = block(random() % addresses_.size());
            Block* to = block(random() % addresses_.size());
            successors[from].push_back(to);
            predecessors[to].push_back(from);
        }
    }

    Block* block(size_t index) { return reinterpret_cast<Block*>(&addresses_[index]); }

    // From the first block, without passing `avoided`.
    std::set<const Block*> reachable(const Block* avoided) {
        std::set<const Block*> found;
        for (std::vector<Block*> pending = {block(0)}; !pending.empty();) {
            const Block* next = pending.back();
            pending.pop_back();
            if (next != avoided && found.insert(next).second) {
                pending.insert(pending.end(), successors[next].begin(), successors[next].end());
            }
        }
        return found;
    }

    std::map<const Block*, std::vector<Block*>> successors;
    std::map<const Block*, std::vector<Block*>> predecessors;

  private:
    std::vector<char> addresses_;
};

struct Walk {
    std::vector<const Block*> entered;
    std::vector<const Block*> left;
    std::vector<std::pair<const Block*, const Block*>> back_edges;

    bool operator==(const Walk&) const = default;
};

Walk walk(RandomGraph& graph, const Block* end) {
    Walk result;
    Graphs::DepthFirstTraversal(
        graph.block(0), [&](const Block* block) { return &graph.successors[block]; },
        [&](const Block* block) { result.entered.push_back(block); },
        [&](const Block* block) { result.left.push_back(block); },
        [&](const Block* from, const Block* to) { result.back_edges.emplace_back(from, to); },
        [&](const Block* block) { return block == end; });
    return result;
}

// NOLINTNEXTLINE(misc-no-recursion): the graphs are small.
void walk_by_recursion(RandomGraph& graph, const Block* block, const Block* end, Walk& result) {
    result.entered.push_back(block);
    for (const Block* next : block == end ? std::vector<Block*>() : graph.successors[block]) {
        if (std::ranges::count(result.entered, next) == 0) {
            walk_by_recursion(graph, next, end, result);
        } else if (std::ranges::count(result.left, next) == 0) {
            result.back_edges.emplace_back(block, next);
        }
    }
    result.left.push_back(block);
}

constexpr uint32_t kGraphs = 500;

TEST(ValidatorGraphs, TheTraversalIsThatOfRecursion) {
    for (uint32_t seed = 0; seed < kGraphs; ++seed) {
        RandomGraph graph(seed);
        const Block* second = graph.successors[graph.block(0)].empty() ? nullptr : graph.successors[graph.block(0)][0];
        for (const Block* end : {static_cast<const Block*>(nullptr), second}) {
            Walk expected;
            walk_by_recursion(graph, graph.block(0), end, expected);
            EXPECT_EQ(walk(graph, end), expected) << seed;
        }
    }
}

TEST(ValidatorGraphs, EachBlockGetsTheNearestThatAllPathsToItPass) {
    for (uint32_t seed = 0; seed < kGraphs; ++seed) {
        RandomGraph graph(seed);
        const std::vector<const Block*> postorder = walk(graph, nullptr).left;
        std::vector<std::pair<const Block*, const Block*>> expected;
        for (const Block* block : postorder) {
            const auto nearest = std::ranges::find_if(postorder, [&](const Block* other) {
                return other != block && !graph.reachable(other).contains(block);
            });
            expected.emplace_back(block, nearest != postorder.end() ? *nearest : block);
        }
        const auto found =
            Graphs::CalculateDominators(postorder, [&](const Block* block) { return &graph.predecessors[block]; });
        EXPECT_EQ(decltype(expected)(found.begin(), found.end()), expected) << seed;
    }
}

}  // namespace
}  // namespace shadervet::test
