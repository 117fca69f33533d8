// Terms: scalar expressions over a shader's inputs, as a hash-consed DAG. Equal terms have the same number, and an
// operand's number is lower than its user's.
//
// Construction folds constants, orders commutative operands, merges constant offsets and tracks simple value ranges.
// There is no other algebra, so equivalent expressions may well be different terms.
#pragma once

#include <deque>

#include "spirv/analysis/symbolic/arithmetic.h"
#include "spirv/analysis/symbolic/conditions.h"

namespace shadervet::spirv::analysis {

using Operands = std::array<TermId, 3>;

struct Term {
    Operation operation = Operation::Unknown;
    // Holds the type of every term, and the value of a constant. For an unknown or opaque term, the bits identify it.
    Approximation constant;
    Operands operands{};
    Interval range;
    bool is_opaque = false;  // It depends on an unknown or uninterpreted value, so a witness cannot evaluate it.
    uint64_t shape = 0;      // A hash that is equal for terms that differ only in the vertex or texel that they read.

    const Scalar& type() const { return constant.value; }
    bool is_constant() const { return operation == Operation::Constant; }
    bool is_input() const { return operation >= Operation::Input && operation <= Operation::Texel; }
    bool operator==(const Term&) const = default;
};

// The outcomes of a comparison that make it true.
struct Relation {
    bool less = false;
    bool equal = false;
    bool greater = false;
    bool is_unsigned = false;
};

class Terms {
  public:
    Terms(Conditions& conditions, Budget& budget) : conditions_(conditions), budget_(budget) {}

    const Term& operator[](TermId id) const { return terms_[id]; }

    TermId constant(const Scalar& value);
    TermId unknown(const Scalar& type, Interval range = {});
    TermId opaque(const Scalar& type, uint64_t function, const Operands& operands);
    TermId input(Operation kind, const Scalar& type, const Operands& operands, Interval range = {});
    TermId apply(Operation operation, const Scalar& type, Operands operands);

    Condition compare(Relation relation, TermId left, TermId right);
    Condition is_true(TermId boolean) { return within(boolean, {1, 1}); }
    // Makes an if-then-else term. A witness can evaluate it, but compare() cannot reason about its two sides.
    TermId choose(Condition selector, TermId if_true, TermId if_false);
    // Splits an integer term into `base + constant`. The base is zero if the term is a constant.
    std::pair<TermId, uint64_t> split_offset(TermId id) const;

  private:
    struct Hash {
        size_t operator()(const Term& term) const noexcept {
            return mix(mix(term.shape, term.operands[0]), uint64_t{term.operands[1]} << 32 | term.operands[2]);
        }
    };

    TermId intern(Term term);
    TermId add_constant(const Scalar& type, TermId id, uint64_t added);
    Interval range_of(Operation operation, const Operands& operands) const;
    TermId term_of(Condition condition);
    Condition below(TermId id, Ordinal bound);
    Condition within(TermId id, Interval interval);
    Condition compare_with_constant(Relation relation, TermId id, const Scalar& constant);

    Conditions& conditions_;
    Budget& budget_;
    std::deque<Term> terms_ = std::deque<Term>(1);
    std::unordered_map<Term, TermId, Hash> unique_table_;
    std::unordered_map<Condition, TermId> condition_terms_;
};

}  // namespace shadervet::spirv::analysis
