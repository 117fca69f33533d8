// Searches for a witness: concrete shader inputs that satisfy a path condition.
//
// This is randomized local search, not a solver. It walks the decision diagram from the root under the current inputs.
// Where the walk would end in kNever, it changes the inputs of that node's subject, preferring numbers near the
// constants involved. It gives up after a fixed number of rounds, so failure proves nothing. The same seed gives the
// same result.
#pragma once

#include "spirv/analysis/symbolic/values.h"

namespace shadervet::spirv::analysis {

class Witness {
  public:
    // The value of an input that has not been set: zero if its range allows, or a small random number.
    enum class Start : uint8_t { Zero, Random };

    Witness(const Values& values, Budget& budget, uint64_t seed, Start start = Start::Zero);

    void set(uint64_t address, const Scalar& value) { inputs_[slot(address, value)] = value; }

    // Changes inputs until the condition holds. Returns false if it finds none, although some may exist.
    bool satisfy(Condition condition);

    // These return nothing if the result is opaque, is undefined for these inputs, or depends on rounding.
    std::optional<Approximation> evaluate(TermId term);
    std::optional<Approximation> evaluate(Value value);
    std::optional<bool> holds(Condition condition);

  private:
    struct Read {
        uint64_t slot;
        const Term* input;
    };

    static uint64_t slot(uint64_t address, const Scalar& type) { return mix(address, type.width * 2 + is_float(type)); }
    uint64_t random(uint64_t count) { return mix(seed_, ++draws_) % count; }

    const std::vector<TermId>& subterms_of(TermId term);
    std::optional<Approximation> evaluate_subterm(const Term& term);
    std::optional<Approximation> read(const Term& input, uint64_t address);
    std::optional<Condition> decide_top_subject(Condition condition);
    std::vector<double> boundaries(Condition condition);
    double pick_number(const Scalar& type, std::span<const double> boundaries);
    void randomize(const Read& read, std::span<const double> boundaries);
    Condition repair(Condition condition);

    const Values& values_;
    Budget& budget_;
    uint64_t seed_;
    Start start_;
    uint64_t draws_ = 0;
    std::unordered_map<uint64_t, Scalar> inputs_;
    std::unordered_map<TermId, std::vector<TermId>> subterms_;
    // The subterms' results and the inputs that were read in the latest call of evaluate().
    std::unordered_map<TermId, Approximation> results_;
    std::vector<Read> reads_;
};

}  // namespace shadervet::spirv::analysis
