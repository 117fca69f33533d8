// Symbolic values: what one scalar holds in all executions, as a list of terms guarded by path conditions (a value
// summary).
//
// Operations apply to each feasible combination of their operands' cases. When there are too many cases, they are
// merged into one if-then-else term, which a witness can still evaluate but the decision diagram cannot see into.
#pragma once

#include "spirv/analysis/symbolic/terms.h"

namespace shadervet::spirv::analysis {

struct Case {
    Condition when;
    TermId term;
};

// The cases are mutually exclusive, and cover the executions in which the value is used. A boolean's terms are always
// constants. Null stands for uninitialized memory.
using Value = const std::vector<Case>*;

// The scalars of a composite, in order.
using Scalars = std::vector<Value>;

class Values {
  public:
    // Cases are merged beyond this number. A case that is not constant counts four times.
    static constexpr size_t kMaxCases = 32;

    explicit Values(Budget& spent) : budget(spent), conditions(spent), terms(conditions, spent) {}

    Value of(TermId term);
    Value constant(const Scalar& scalar) { return of(terms.constant(scalar)); }
    Value integer(uint64_t number) { return constant(kInteger.with_bits(number)); }
    Value unknown(const Scalar& type) { return of(terms.unknown(type)); }
    Scalars unknown(std::span<const Scalar> types);
    // Returns an unknown value to replace one that skipped loop iterations change. A counter keeps its lower bound.
    Value havoc(Value value, bool is_counter);
    Value boolean(Condition truth);
    Condition truth(Value boolean);

    Value choose(Condition selector, Value if_true, Value if_false);
    // Drops the cases that cannot occur in these executions.
    Value restrict_to(Value value, Condition executions);

    // Calls `make` for each combination of the operands' cases that can occur. There are one to three operands.
    Value combine(std::span<const Value> operands, const std::function<TermId(const Operands&)>& make);
    Value apply(Operation operation, const Scalar& type, std::span<const Value> operands);
    Value apply(Operation operation, const Scalar& type, Value left, Value right) {
        return apply(operation, type, std::array{left, right});
    }
    // Returns the condition under which `holds` is true of the two values' terms.
    Condition relate(Value left, Value right, const std::function<Condition(TermId, TermId)>& holds);
    Condition compare(Relation relation, Value left, Value right);

    Budget& budget;
    Conditions conditions;
    Terms terms;

  private:
    void add(std::vector<Case>& cases, Condition when, TermId term);
    Value keep(std::vector<Case> cases);
    size_t weight(std::span<const Case> cases) const;
    TermId merge(std::span<const Case> cases);

    std::deque<std::vector<Case>> kept_;
    std::vector<Value> by_term_;
};

}  // namespace shadervet::spirv::analysis
