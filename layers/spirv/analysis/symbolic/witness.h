// Concrete values for a shader's inputs, and the search for some that make a condition hold.
#pragma once

#include "spirv/analysis/symbolic/values.h"

namespace shadervet::spirv::flow {

class Witness {
  public:
    // What an input holds until it is set: zero if it can, or some small number.
    enum class Start : uint8_t { Zero, Random };

    Witness(const Values& values, Budget& budget, uint64_t seed, Start start = Start::Zero);

    void set(uint64_t address, const Scalar& value) { inputs_[slot(address, value)] = value; }

    // Changes inputs until the condition holds. It may fail although there are such values.
    bool satisfy(Condition condition);

    // These give nothing for what is opaque, undefined for these inputs, or depends on rounding.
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
    // Of the latest evaluation.
    std::unordered_map<TermId, Approximation> results_;
    std::vector<Read> reads_;
};

}  // namespace shadervet::spirv::flow
