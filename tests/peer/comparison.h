// Tallies the two layers' verdicts, and decides which differences fail the test.
#pragma once

#include <map>
#include <optional>

#include "peer/explanations.h"
#include "peer/ledger.h"

namespace shadervet::test {

struct Outcome {
    std::string case_name;
    std::optional<Verdict> verdict;  // None after a crash.
};

struct Conclusion {
    std::vector<std::string> failures;
    std::vector<std::string> not_judged;
};

class Comparison {
  public:
    Comparison(Explanations table, Ledger ledger, SdkAge age)
        : table_(std::move(table)), ledger_(std::move(ledger)), age_(age) {}

    void add(const Outcome& ours, const Outcome& khronos);

    // A run that lacks some of the default cases cannot tell that a row is needless.
    Conclusion conclude(bool has_run_default_cases, const std::set<std::string>& fixed_names) const;
    std::string summary() const;
    const Explanations& table() const { return table_; }
    size_t shared_rejections() const { return shared_rejections_; }

  private:
    bool explain(const char* side, const std::string& case_name, const Verdict& own, const Verdict& other);

    Explanations table_;
    Ledger ledger_;
    SdkAge age_;
    size_t cases_ = 0;
    size_t agreements_ = 0;
    size_t shared_rejections_ = 0;
    size_t explained_ = 0;
    size_t khronos_crashes_ = 0;
    Verdict shared_ids_;
    std::set<std::string> case_names_;
    std::vector<std::string> our_crashes_;
    std::vector<std::string> unexplained_;
    std::map<std::string, std::string> unreviewed_;  // The first difference under each ID.
};

}  // namespace shadervet::test
