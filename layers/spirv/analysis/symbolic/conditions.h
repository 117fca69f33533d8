// Path conditions, each of which stands for a set of executions, as a reduced ordered binary decision diagram (BDD).
// Every node tests `subject < bound`, where the subject is a term. All operations are built on if-then-else (ITE).
//
// The form is canonical, so equivalent conditions have the same number: the two sides of a branch unite to the
// condition before it, and ranges that cover a subject unite to kAlways. Different subjects are treated as independent,
// which they may not be, so a condition other than kNever is only known to be satisfiable once it has a witness.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "spirv/analysis/symbolic/budget.h"

namespace shadervet::spirv::analysis {

using TermId = uint32_t;  // Zero means no term.
using Condition = uint32_t;

inline constexpr Condition kNever = 0;
inline constexpr Condition kAlways = 1;

inline uint64_t mix(uint64_t left, uint64_t right) {
    uint64_t hash = left * 0x9E3779B97F4A7C15 + right + 1;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
    return hash ^ hash >> 31;
}

// Nodes are ordered with the newest subject and its greatest bound at the root, so that one more branch in the shader
// usually adds just one node on top.
struct DecisionNode {
    TermId subject = 0;
    uint64_t bound = 0;
    Condition below = kNever;  // If subject < bound. It may test the same subject against a lower bound.
    Condition above = kNever;  // If subject >= bound.

    bool operator==(const DecisionNode&) const = default;
};

class Conditions {
  public:
    explicit Conditions(Budget& budget) : budget_(budget) {}

    Condition below(TermId subject, uint64_t bound) { return make({subject, bound, kAlways, kNever}); }
    Condition choose(Condition selector, Condition if_true, Condition if_false);
    Condition both(Condition left, Condition right) { return choose(left, right, kNever); }
    Condition either(Condition left, Condition right) { return choose(left, kAlways, right); }
    Condition without(Condition kept, Condition removed) { return choose(removed, kNever, kept); }
    Condition opposite(Condition condition) { return without(kAlways, condition); }

    enum class For : uint8_t { All, Some };
    // Universal or existential quantification: eliminates the subjects that `is_chosen` selects.
    Condition quantify(Condition condition, For values, const std::function<bool(TermId)>& is_chosen);

    const DecisionNode& node(Condition condition) const { return nodes_[condition]; }
    // Returns the condition's decision nodes, children before their parents.
    std::vector<Condition> nodes_of(Condition condition) const;

  private:
    // The operands of one if-then-else.
    struct Choice {
        Condition selector;
        Condition if_true;
        Condition if_false;

        bool operator==(const Choice&) const = default;
    };
    struct Hash {
        size_t operator()(const Choice& key) const noexcept {
            return mix(uint64_t{key.selector} << 32 | key.if_true, key.if_false);
        }
        size_t operator()(const DecisionNode& key) const noexcept {
            return mix(mix(key.subject, key.bound), uint64_t{key.below} << 32 | key.above);
        }
    };
    // A stack frame of choose(), which computes the `below` child first and then the `above` child.
    struct Pending {
        Choice choice;
        DecisionNode node;
        bool has_below = false;
    };

    Condition make(const DecisionNode& node);
    std::optional<Condition> known_result(const Choice& choice) const;
    DecisionNode top_node(const Choice& choice) const;
    Choice next_cofactor(const Pending& pending) const;

    Budget& budget_;
    std::vector<DecisionNode> nodes_ = std::vector<DecisionNode>(2);
    std::unordered_map<DecisionNode, Condition, Hash> unique_table_;
    std::unordered_map<Choice, Condition, Hash> computed_table_;
    std::vector<Pending> pending_;
};

}  // namespace shadervet::spirv::analysis
