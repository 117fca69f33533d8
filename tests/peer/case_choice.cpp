#include "peer/case_choice.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <map>
#include <sstream>

#include "paths.h"
#include "support/environment.h"

namespace shadervet::test {

std::string case_name_of(const std::string& prefix, const FieldChange& change) {
    return prefix + " " + change.field.name + "=" + change.value_text;
}

CaseChoice CaseChoice::configured() {
    CaseChoice choice{.seed = number_from_environment("SHADERVET_DIFFERENTIAL_SEED", kDefaultSeed),
                      .values_per_field = number_from_environment("SHADERVET_DIFFERENTIAL_VALUES", kDefaultValues)};
    std::istringstream lines(read_file(std::filesystem::path(paths::kSource) / "tests/data/khronos_cases.txt"));
    for (std::string line; std::getline(lines, line);) {
        if (!line.empty() && !line.starts_with('#')) {
            choice.fixed_names.insert(line);
        }
    }
    if (const char* pattern = std::getenv("SHADERVET_DIFFERENTIAL_CASES")) {
        choice.wanted_names.emplace(pattern);
    }
    return choice;
}

std::vector<FieldChange> CaseChoice::choose(const std::string& prefix, const std::vector<FieldChange>& changes) const {
    std::multimap<uint64_t, const FieldChange*> shuffled;
    for (const FieldChange& change : changes) {
        const std::string name = case_name_of(prefix, change);
        shuffled.emplace(XXH64(name.data(), name.size(), seed), &change);
    }
    std::vector<FieldChange> chosen;
    for (const auto& [hash, change] : shuffled) {
        // Most rules hang on these, each on one value.
        const bool has_many_rules =
            change->field.member->kind == MemberKind::Flags || change->field.name.ends_with(".pDynamicStates");
        const std::string name = case_name_of(prefix, *change);
        if (chosen.size() < values_per_field * (has_many_rules ? 4 : 1) || fixed_names.contains(name) ||
            (wanted_names && std::regex_search(name, *wanted_names))) {
            chosen.push_back(*change);
        }
    }
    return chosen;
}

}  // namespace shadervet::test
