#include "spirv/validate/validator_graphs.h"

#include <cstdint>
#include <span>
#include <unordered_map>

const bool shadervet_validator_graphs = true;

namespace spvtools {
namespace {

using Graphs = CFA<val::BasicBlock>;

constexpr size_t kNone = SIZE_MAX;

// Blocks go by their places in the postorder, where a dominator comes later.
size_t common_dominator(size_t one, size_t other, std::span<const size_t> dominators) {
    while (one != other) {
        size_t& lower = one < other ? one : other;
        lower = dominators[lower];
    }
    return one;
}

std::vector<std::vector<size_t>> places_of_predecessors(std::span<const Graphs::Block* const> postorder,
                                                        const Graphs::Neighbours& predecessors_of) {
    std::unordered_map<const Graphs::Block*, size_t> places(postorder.size());
    for (size_t place = 0; place < postorder.size(); ++place) {
        places[postorder[place]] = place;
    }
    std::vector<std::vector<size_t>> predecessors(postorder.size());
    for (size_t place = 0; place + 1 < postorder.size(); ++place) {
        for (const Graphs::Block* block : *predecessors_of(postorder[place])) {
            if (const auto found = places.find(block); found != places.end()) {
                predecessors[place].push_back(found->second);
            }
        }
    }
    return predecessors;
}

}  // namespace

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures are SPIRV-Tools'.
void Graphs::DepthFirstTraversal(const Block* entry, Neighbours successors_of,
                                 std::function<void(const Block*)> on_enter, std::function<void(const Block*)> on_leave,
                                 std::function<void(const Block*, const Block*)> on_back_edge,
                                 std::function<bool(const Block*)> is_end) {
    struct Visit {
        const Block* block;
        bool* is_open;
        std::span<Block* const> ahead;
    };
    std::unordered_map<const Block*, bool> open_by_block;
    std::vector<Visit> path;
    const auto reach = [&](const Block* block) {
        const auto [known, is_new] = open_by_block.try_emplace(block, true);
        if (is_new) {
            on_enter(block);
            path.push_back({block, &known->second, *successors_of(block)});
        } else if (known->second && on_back_edge) {
            on_back_edge(path.back().block, block);
        }
    };
    for (reach(entry); !path.empty();) {
        Visit& last = path.back();
        if (is_end(last.block) || last.ahead.empty()) {
            on_leave(last.block);
            *last.is_open = false;
            path.pop_back();
        } else {
            reach(std::exchange(last.ahead, last.ahead.subspan(1)).front());
        }
    }
}

// The iteration of Cooper, Harvey and Kennedy.
std::vector<std::pair<Graphs::Block*, Graphs::Block*>> Graphs::CalculateDominators(
    const std::vector<const Block*>& postorder, Neighbours predecessors_of) {
    if (postorder.empty()) {
        return {};
    }
    const std::vector<std::vector<size_t>> predecessors = places_of_predecessors(postorder, predecessors_of);
    const size_t root = postorder.size() - 1;
    std::vector<size_t> dominators(postorder.size(), kNone);
    dominators[root] = root;
    for (bool has_changed = true; std::exchange(has_changed, false);) {
        for (size_t place = root; place-- > 0;) {
            size_t found = kNone;
            for (const size_t earlier : predecessors[place]) {
                if (dominators[earlier] != kNone) {
                    found = found == kNone ? earlier : common_dominator(found, earlier, dominators);
                }
            }
            has_changed |= std::exchange(dominators[place], found) != found;
        }
    }
    std::vector<std::pair<Block*, Block*>> pairs;
    pairs.reserve(postorder.size());
    for (size_t place = 0; place < postorder.size(); ++place) {
        const Block* dominator = postorder[dominators[place] != kNone ? dominators[place] : place];
        pairs.emplace_back(const_cast<Block*>(postorder[place]), const_cast<Block*>(dominator));
    }
    return pairs;
}
// NOLINTEND(performance-unnecessary-value-param)

}  // namespace spvtools
