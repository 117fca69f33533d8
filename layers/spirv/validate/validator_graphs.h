// Two graph algorithms of the validator's, whose time grows faster than a function's length. SPIRV-Tools has them as
// instances of a template, which are weak symbols, so the linker prefers these. If a release of it names them
// otherwise, these are merely unused.
#pragma once

#include <functional>
#include <utility>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): SPIRV-Tools names these, and chooses how arguments are passed.
namespace spvtools {
namespace val {
class BasicBlock;  // Only its address is used.
}  // namespace val

template <class Block>
struct CFA;

template <>
struct CFA<val::BasicBlock> {
    using Block = val::BasicBlock;
    using Neighbours = std::function<const std::vector<Block*>*(const Block*)>;

    // `on_back_edge` may be empty. The successors of a block that `is_end` are not followed.
    static void DepthFirstTraversal(const Block* entry, Neighbours successors_of,
                                    std::function<void(const Block*)> on_enter,
                                    std::function<void(const Block*)> on_leave,
                                    std::function<void(const Block*, const Block*)> on_back_edge,
                                    std::function<bool(const Block*)> is_end);

    // Each block, in the given order, with its immediate dominator. One that has none gets itself.
    static std::vector<std::pair<Block*, Block*>> CalculateDominators(const std::vector<const Block*>& postorder,
                                                                      Neighbours predecessors_of);
};

}  // namespace spvtools

// Nothing calls the two before the linker has read SPIRV-Tools, so the build asks for their file by this name.
extern "C" const bool shadervet_validator_graphs;
// NOLINTEND(readability-identifier-naming)
