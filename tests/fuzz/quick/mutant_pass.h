// Sends mutants through the quick validator, and through SPIRV-Tools if it accepts them.
#pragma once

#include <functional>

#include "fuzz/quick/comparison.h"

namespace shadervet::test {

struct Rejection {
    std::span<const uint32_t> mutant;
    const spirv::ValidatorOptions& options;
    const std::string& complaint;
};

struct MutantCounts {
    uint64_t mutants = 0;
    uint64_t accepted = 0;
    uint64_t disagreements = 0;
};

class MutantPass {
  public:
    using Listener = std::function<void(const Rejection&)>;

    // Keeps the samples that the quick validator accepts, except very large ones.
    explicit MutantPass(std::vector<Sample> samples);

    size_t sample_count() const { return samples_.size(); }
    // The allowed opcodes that no sample has.
    std::vector<std::string> missing_opcodes() const;

    // Mutates one sample, and goes on from each mutant that is valid. A number always gives the same mutants.
    void run_family(uint32_t number, MutantCounts& counts) const;

    Listener on_disagreement;
    // If this is set, SPIRV-Tools also sees the mutants that were handed on.
    Listener on_rejection;

  private:
    std::vector<Sample> samples_;
    // For each opcode, enumerant and extended instruction of each compiler, the samples that have it, smallest first.
    std::vector<std::vector<size_t>> samples_by_feature_;
};

}  // namespace shadervet::test
