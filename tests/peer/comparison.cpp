#include "peer/comparison.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace shadervet::test {

void Comparison::add(const Outcome& ours, const Outcome& khronos) {
    ++cases_;
    case_names_.insert(ours.case_name);
    if (!ours.verdict) {
        our_crashes_.push_back("Our layer crashed or hung on " + ours.case_name);
    } else if (!khronos.verdict) {
        ++khronos_crashes_;
    } else if (*ours.verdict == *khronos.verdict) {
        ++agreements_;
        shared_rejections_ += ours.verdict->empty() ? 0 : 1;
        shared_ids_.insert(ours.verdict->begin(), ours.verdict->end());
    } else {
        const bool are_ours_explained = explain("ours", ours.case_name, *ours.verdict, *khronos.verdict);
        const bool are_theirs_explained = explain("khronos", ours.case_name, *khronos.verdict, *ours.verdict);
        explained_ += are_ours_explained && are_theirs_explained ? 1 : 0;
    }
}

bool Comparison::explain(const char* side, const std::string& case_name, const Verdict& own, const Verdict& other) {
    bool is_explained = true;
    for (const std::string& id : own) {
        if (other.contains(id) || table_.explains({side, id, case_name, other})) {
            continue;
        }
        is_explained = false;
        const std::string text =
            fmt::format("Only {}: {} on {}; the other: {}", side, id, case_name, fmt::join(other, " "));
        if (ledger_.awaits_review(id, age_)) {
            unreviewed_.emplace(id, "Not yet reviewed. " + text);
        } else {
            unexplained_.push_back(text);
        }
    }
    return is_explained;
}

Conclusion Comparison::conclude(bool has_run_default_cases, const std::set<std::string>& fixed_names) const {
    Conclusion result{.failures = our_crashes_};
    if (age_ == SdkAge::Older) {
        return result;
    }
    std::ranges::copy(unexplained_, std::back_inserter(result.failures));
    for (const auto& [id, text] : unreviewed_) {
        result.not_judged.push_back(text);
    }
    auto& stale = age_ == SdkAge::Same && has_run_default_cases ? result.failures : result.not_judged;
    for (const std::string& row : table_.unneeded_rows()) {
        stale.push_back("No case needs this row of khronos_differences.txt: " + row);
    }
    for (const std::string& name : fixed_names) {
        if (!case_names_.contains(name)) {
            stale.push_back("This line of khronos_cases.txt names no case: " + name);
        }
    }
    if (khronos_crashes_ != 0) {
        result.not_judged.push_back(
            fmt::format("{} of {} cases crash the Khronos layer, and are not compared.", khronos_crashes_, cases_));
    }
    return result;
}

std::string Comparison::summary() const {
    return fmt::format(
        "{} cases: {} agree ({} of them invalid, with {} VUIDs), {} differ as explained, {} differ unexplained, {} "
        "crash the Khronos layer",
        cases_, agreements_, shared_rejections_, shared_ids_.size(), explained_,
        cases_ - agreements_ - explained_ - khronos_crashes_ - our_crashes_.size(), khronos_crashes_);
}

}  // namespace shadervet::test
