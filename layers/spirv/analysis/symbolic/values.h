// What one scalar holds in all executions at once.
#pragma once

#include "spirv/analysis/symbolic/terms.h"

namespace shadervet::spirv::flow {

struct Case {
    Condition when;
    TermId term;
};

// The cases exclude each other, and cover the executions in which the value is used. A boolean's are constants.
// Null stands for memory that nothing has written.
using Value = const std::vector<Case>*;

// The scalars of a composite, in order.
using Scalars = std::vector<Value>;

class Values {
  public:
    // More constant cases than this, or a quarter as many others, are merged into one term.
    static constexpr size_t kMaxCases = 32;

    explicit Values(Budget& spent) : budget(spent), conditions(spent), terms(conditions, spent) {}

    Value of(TermId term);
    Value constant(const Scalar& scalar) { return of(terms.constant(scalar)); }
    Value integer(uint64_t number) { return constant(kInteger.with_bits(number)); }
    Value unknown(const Scalar& type) { return of(terms.unknown(type)); }
    Scalars unknown(std::span<const Scalar> types);
    // What becomes of a value that goes on changing: unknown, but a counter is no less than it is now.
    Value havoc(Value value, bool is_counter);
    Value boolean(Condition truth);
    Condition truth(Value boolean);

    Value choose(Condition selector, Value if_true, Value if_false);
    // Without the cases that none of these executions has.
    Value restrict_to(Value value, Condition executions);

    // Calls `make` for each combination of the operands' cases that can occur. There are one to three operands.
    Value combine(std::span<const Value> operands, const std::function<TermId(const Operands&)>& make);
    Value apply(Operation operation, const Scalar& type, std::span<const Value> operands);
    Value apply(Operation operation, const Scalar& type, Value left, Value right) {
        return apply(operation, type, std::array{left, right});
    }
    // Where `holds` does for the two values' terms.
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

}  // namespace shadervet::spirv::flow
