#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace shadervet::spirv {

// The validator asks whether one block dominates another by walking up the tree, which is a seventh of its time and
// makes long functions quadratic. While this lives, the thread's questions are answered here in logarithmic time. The
// linker sends them here (--wrap), if the library has the symbols that dominance_memo.cpp names.
class DominanceMemo {
  public:
    // In a function of no more blocks, the walk costs less than the memo's table.
    static constexpr uint64_t kFewBlocks = 32;

    class Tree {
      public:
        void set_parent(const void* block, const void* parent);
        bool dominates(const void* block, const void* other);

      private:
        struct Node {
            Node* parent = nullptr;
            Node* jump = nullptr;  // A far ancestor, as in a skew-binary list. Null until `depth` is known.
            uint32_t depth = 0;
        };

        void settle(Node& node);

        std::unordered_map<const void*, Node> nodes_;
        std::vector<Node*> unsettled_;
    };

    DominanceMemo();
    ~DominanceMemo();
    DominanceMemo(const DominanceMemo&) = delete;
    DominanceMemo& operator=(const DominanceMemo&) = delete;

    // Dominance, structural dominance and structural post-dominance.
    std::array<Tree, 3> trees;
};

}  // namespace shadervet::spirv
