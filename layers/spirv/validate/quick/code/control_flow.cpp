// Structured control flow, in one walk over the blocks in structured order.
//
// Each block lies directly in one region: the function's top level, a selection, a case, a loop's body or its continue
// construct. A header claims its merge block and continue target before any branch reaches them, and any other block
// takes the region of the first branch to it. Every further branch has to stay in its region or be one of the exits
// that SPIR-V lists, which implies the specification's rules about dominance.
//
// It gives up on blocks that nothing leads to, on a continue construct that ends the invocation, and on a loop of
// several blocks that is its own continue target.
#include <algorithm>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr uint32_t kNoRegion = ~0U;

struct Region {
    enum class Kind : uint8_t { Function, Selection, Case, LoopBody, Continue };

    Kind kind = Kind::Function;
    bool is_within_continue = false;
    BlockNumber header = kNoBlockNumber;
    // Where a branch from this region may leave it.
    BlockNumber selection_merge = kNoBlockNumber;
    BlockNumber switch_merge = kNoBlockNumber;
    BlockNumber loop_merge = kNoBlockNumber;
    BlockNumber loop_continue = kNoBlockNumber;

    bool exits_to(BlockNumber target) const {
        return target == selection_merge || target == switch_merge || target == loop_merge || target == loop_continue;
    }
};

struct BlockRole {
    enum class Kind : uint8_t { Plain, Entry, Merge, ContinueTarget, CaseTarget };

    uint32_t region = kNoRegion;
    Kind kind = Kind::Plain;
    bool has_back_edge = false;
    bool is_fallen_into = false;
    BlockNumber falls_to = kNoBlockNumber;     // Of a case target.
    BlockNumber case_target = kNoBlockNumber;  // Of the case that it lies directly in.
};

class StructureCheck {
  public:
    StructureCheck(const FlowGraph& graph, std::span<const BasicBlock> blocks)
        : graph_(graph), blocks_(blocks), roles_(blocks.size()) {
        regions_.reserve(blocks.size() + 1);
        regions_.emplace_back();
        roles_[0] = {0, BlockRole::Kind::Entry};
    }

    bool run() {
        const std::span<const BlockNumber> order = graph_.structured_order();
        return order.size() == blocks_.size() && graph_.predecessors(0).empty() &&
               std::ranges::all_of(order, [&](BlockNumber block) { return visit(block); }) &&
               std::ranges::all_of(order, [&](BlockNumber block) { return is_complete(block); });
    }

  private:
    uint32_t add_region(Region region, Region::Kind kind, BlockNumber header) {
        region.kind = kind;
        region.header = header;
        regions_.push_back(region);
        return static_cast<uint32_t>(regions_.size() - 1);
    }

    bool claim(BlockNumber block, uint32_t region, BlockRole::Kind kind, BlockNumber case_target) {
        if (roles_[block].region != kNoRegion) {
            return false;
        }
        roles_[block] = {.region = region, .kind = kind, .case_target = case_target};
        return true;
    }

    bool visit(BlockNumber block) {
        const BlockRole role = roles_[block];
        const BlockNumber merge = graph_.merge(block);
        if (role.region == kNoRegion) {
            return false;
        }
        if (merge == kNoBlockNumber) {
            return check_plain_branch(block, role.region);
        }
        if (!claim(merge, role.region, BlockRole::Kind::Merge, role.case_target)) {
            return false;
        }
        if (graph_.continue_target(block) != kNoBlockNumber) {
            return visit_loop(block);
        }
        Region inner = regions_[role.region];
        inner.selection_merge = merge;
        if (blocks_[block].terminator.is(Op::OpSwitch)) {
            inner.switch_merge = merge;
            return visit_switch(block, add_region(inner, Region::Kind::Case, block));
        }
        return check_branches(block, add_region(inner, Region::Kind::Selection, block));
    }

    bool visit_loop(BlockNumber header) {
        const BlockNumber merge = graph_.merge(header);
        const BlockNumber continue_target = graph_.continue_target(header);
        if (continue_target == header) {
            return roles_[header].kind != BlockRole::Kind::ContinueTarget && check_back_edge(header, header);
        }
        const Region body = {.is_within_continue = regions_[roles_[header].region].is_within_continue,
                             .loop_merge = merge,
                             .loop_continue = continue_target};
        const uint32_t continuing = add_region({.is_within_continue = true}, Region::Kind::Continue, header);
        return claim(continue_target, continuing, BlockRole::Kind::ContinueTarget, kNoBlockNumber) &&
               check_plain_branch(header, add_region(body, Region::Kind::LoopBody, header));
    }

    // The cases of a switch share a region, and differ in their blocks' `case_target`.
    bool visit_switch(BlockNumber header, uint32_t cases) {
        return std::ranges::all_of(graph_.targets(header), [&](BlockNumber target) {
            return target == graph_.merge(header) || roles_[target].region == cases ||
                   claim(target, cases, BlockRole::Kind::CaseTarget, target);
        });
    }

    // Without an OpSelectionMerge, only one target may stay in the region.
    bool check_plain_branch(BlockNumber block, uint32_t region_index) {
        const Region& region = regions_[region_index];
        const std::span<const BlockNumber> targets = graph_.targets(block);
        if (targets.empty()) {
            return !region.is_within_continue;
        }
        if (region.kind == Region::Kind::Continue && std::ranges::find(targets, region.header) != targets.end()) {
            return check_back_edge(block, region.header);
        }
        return (targets.front() == targets.back() || region.exits_to(targets.front()) ||
                region.exits_to(targets.back())) &&
               check_branches(block, region_index);
    }

    bool check_back_edge(BlockNumber block, BlockNumber header) {
        const std::span<const BlockNumber> targets = graph_.targets(block);
        if (roles_[header].has_back_edge) {
            return false;
        }
        roles_[header].has_back_edge = std::ranges::find(targets, header) != targets.end();
        return std::ranges::all_of(
            targets, [&](BlockNumber target) { return target == header || target == graph_.merge(header); });
    }

    bool check_branches(BlockNumber block, uint32_t region) {
        return std::ranges::all_of(graph_.targets(block), [&](BlockNumber target) {
            return graph_.position(target) > graph_.position(block) &&
                   (regions_[region].exits_to(target) || enter(block, target, region));
        });
    }

    bool enter(BlockNumber block, BlockNumber target, uint32_t region) {
        const BlockNumber own_case =
            regions_[region].kind == Region::Kind::Case ? roles_[block].case_target : kNoBlockNumber;
        if (claim(target, region, BlockRole::Kind::Plain, own_case)) {
            return true;
        }
        BlockRole& role = roles_[target];
        if (role.region != region || role.kind != BlockRole::Kind::CaseTarget) {
            return role.region == region && role.kind == BlockRole::Kind::Plain && role.case_target == own_case;
        }
        // A case falls through to at most one other, and at most one falls into it.
        BlockNumber& falls_to = roles_[own_case].falls_to;
        const bool is_allowed = falls_to == target || (falls_to == kNoBlockNumber && !role.is_fallen_into);
        falls_to = target;
        role.is_fallen_into = true;
        return is_allowed;
    }

    bool is_complete(BlockNumber block) const {
        if (graph_.continue_target(block) != kNoBlockNumber) {
            return roles_[block].has_back_edge;
        }
        return !blocks_[block].terminator.is(Op::OpSwitch) || has_cases_in_order(block);
    }

    // A case stands right before the one that it falls to, directly or through a default that has no literal.
    bool has_cases_in_order(BlockNumber header) const {
        const BlockNumber merge = graph_.merge(header);
        const BlockNumber default_target = graph_.targets(header).front();
        const std::span<const BlockNumber> cases = graph_.targets(header).subspan(1);
        const bool is_default_listed = std::ranges::find(cases, default_target) != cases.end();
        for (size_t index = 0; index < cases.size(); ++index) {
            BlockNumber next = cases[index] != merge ? roles_[cases[index]].falls_to : kNoBlockNumber;
            if (next == default_target && !is_default_listed) {
                next = roles_[default_target].falls_to;
            }
            if (next != kNoBlockNumber &&
                (index + 1 == cases.size() || (cases[index + 1] != cases[index] && cases[index + 1] != next))) {
                return false;
            }
        }
        return true;
    }

    const FlowGraph& graph_;
    std::span<const BasicBlock> blocks_;
    std::vector<BlockRole> roles_;
    std::vector<Region> regions_;
};

// As ModuleMetrics counts it: the merge blocks that have been named and have not come yet.
uint32_t nesting_depth(const FlowGraph& graph) {
    std::vector<bool> is_awaited(graph.size());
    uint32_t depth = 0;
    uint32_t deepest = 0;
    for (BlockNumber block = 0; block < graph.size(); ++block) {
        depth -= is_awaited[block] ? 1 : 0;
        if (graph.merge(block) != kNoBlockNumber) {
            is_awaited[graph.merge(block)] = true;
            deepest = std::max(deepest, ++depth);
        }
    }
    return deepest;
}

}  // namespace

bool check_control_flow(State& state) {
    const std::span<const BasicBlock> blocks =
        std::span(state.blocks).subspan(state.function->first_block, state.function->block_count);
    const Limits& limits = state.options.limits;
    if (!state.graph.build(blocks, state.numbers) || !StructureCheck(state.graph, blocks).run()) {
        return state.refuse(Reason::ControlFlow);
    }
    if (blocks.size() > limits.max_function_blocks || (blocks.size() > limits.max_control_flow_nesting &&
                                                       nesting_depth(state.graph) > limits.max_control_flow_nesting)) {
        return state.refuse(Reason::Limit);
    }
    state.dominators.build(state.graph);
    for (BlockNumber block = 0; block < blocks.size(); ++block) {
        if (state.dominators.immediate(block) > block) {
            return state.refuse(Reason::Dominance);
        }
    }
    return true;
}

}  // namespace shadervet::spirv::quick
