#include "spirv/validate/dominance_memo.h"

namespace shadervet::spirv {
namespace {

constinit thread_local DominanceMemo* current_memo = nullptr;

}  // namespace

DominanceMemo::DominanceMemo() { current_memo = this; }

DominanceMemo::~DominanceMemo() { current_memo = nullptr; }

void DominanceMemo::Tree::set_parent(const void* block, const void* parent) {
    Node& node = nodes_[block];
    node.parent = parent != nullptr && parent != block ? &nodes_[parent] : nullptr;
    if (node.jump != nullptr) {
        for (auto& [other, its_node] : nodes_) {
            its_node.jump = nullptr;
        }
    }
}

void DominanceMemo::Tree::settle(Node& node) {
    for (Node* above = &node; above != nullptr && above->jump == nullptr; above = above->parent) {
        unsettled_.push_back(above);
    }
    for (; !unsettled_.empty(); unsettled_.pop_back()) {
        Node& next = *unsettled_.back();
        if (Node* parent = next.parent) {
            const Node* far = parent->jump;
            next.depth = parent->depth + 1;
            next.jump = parent->depth - far->depth == far->depth - far->jump->depth ? far->jump : parent;
        } else {
            next = {nullptr, &next, 0};
        }
    }
}

bool DominanceMemo::Tree::dominates(const void* block, const void* other) {
    if (block == other) {
        return true;
    }
    const auto upper = nodes_.find(block);
    const auto lower = nodes_.find(other);
    if (upper == nodes_.end() || lower == nodes_.end()) {
        return false;
    }
    settle(upper->second);
    settle(lower->second);
    const uint32_t depth = upper->second.depth;
    const Node* node = &lower->second;
    while (node->depth > depth) {
        node = node->jump->depth >= depth ? node->jump : node->parent;
    }
    return node == &upper->second;
}

#ifdef SHADERVET_WRAPS_DOMINANCE

// The arguments are pointers to spvtools::val::BasicBlock, whose layout is not used. CMake reads the symbols from here.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of names.
#define SHADERVET_WRAP_TREE(tree, setter, query)                                                 \
    void real_set_##tree(void* block, void* parent) asm("__real_" setter);                       \
    void set_##tree(void* block, void* parent) asm("__wrap_" setter);                            \
    void set_##tree(void* block, void* parent) {                                                 \
        real_set_##tree(block, parent);                                                          \
        if (DominanceMemo* memo = current_memo) {                                                \
            memo->trees[tree].set_parent(block, parent);                                         \
        }                                                                                        \
    }                                                                                            \
    bool real_ask_##tree(const void* block, const void* other) asm("__real_" query);             \
    bool ask_##tree(const void* block, const void* other) asm("__wrap_" query);                  \
    bool ask_##tree(const void* block, const void* other) {                                      \
        DominanceMemo* memo = current_memo;                                                      \
        return memo ? memo->trees[tree].dominates(block, other) : real_ask_##tree(block, other); \
    }
// NOLINTEND(bugprone-macro-parentheses)

SHADERVET_WRAP_TREE(0, "_ZN8spvtools3val10BasicBlock21SetImmediateDominatorEPS1_",
                    "_ZNK8spvtools3val10BasicBlock9dominatesERKS1_")
SHADERVET_WRAP_TREE(1, "_ZN8spvtools3val10BasicBlock31SetImmediateStructuralDominatorEPS1_",
                    "_ZNK8spvtools3val10BasicBlock22structurally_dominatesERKS1_")
SHADERVET_WRAP_TREE(2, "_ZN8spvtools3val10BasicBlock35SetImmediateStructuralPostDominatorEPS1_",
                    "_ZNK8spvtools3val10BasicBlock26structurally_postdominatesERKS1_")

#endif

}  // namespace shadervet::spirv
