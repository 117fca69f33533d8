#pragma once

#include <cstdint>
#include <exception>

namespace shadervet::spirv::analysis {

// Abandons an analysis. It is caught before analyse_paths() returns.
struct OutOfBudget : std::exception {};

// Counts steps rather than time, so that a shader has the same result on every machine.
class Budget {
  public:
    explicit Budget(uint64_t steps) : limit_(steps) {}

    void spend(uint64_t steps = 1) {
        spent_ += steps;
        if (spent_ > limit_) {
            throw OutOfBudget();
        }
    }
    uint64_t spent() const { return spent_; }

  private:
    uint64_t limit_;
    uint64_t spent_ = 0;
};

}  // namespace shadervet::spirv::analysis
