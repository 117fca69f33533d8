// Sets of executions, as a reduced ordered decision diagram whose tests are `subject < bound`.
//
// Equal sets have equal numbers. So the two sides of a branch add up to what came before it, and a condition with its
// opposite, or ranges that cover a subject, add up to kAlways. Different subjects count as independent, which they
// may not be: a condition other than kNever still needs a witness.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "spirv/analysis/symbolic/budget.h"

namespace shadervet::spirv::flow {

using TermId = uint32_t;  // Zero is no term.
using Condition = uint32_t;

inline constexpr Condition kNever = 0;
inline constexpr Condition kAlways = 1;

inline uint64_t mix(uint64_t left, uint64_t right) {
    uint64_t hash = left * 0x9E3779B97F4A7C15 + right + 1;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
    return hash ^ hash >> 31;
}

// The newest subject and its greatest bound come first, so that one more branch usually adds one test on top.
struct DecisionNode {
    TermId subject = 0;
    uint64_t bound = 0;
    Condition below = kNever;  // May test the same subject against a lesser bound.
    Condition above = kNever;  // Or equal.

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
    // Where the condition holds for all, or for some, values of the chosen subjects.
    Condition quantify(Condition condition, For values, const std::function<bool(TermId)>& is_chosen);

    const DecisionNode& node(Condition condition) const { return nodes_[condition]; }
    // The tests that the condition consists of, each after those that it leads to.
    std::vector<Condition> nodes_of(Condition condition) const;

  private:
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

}  // namespace shadervet::spirv::flow
