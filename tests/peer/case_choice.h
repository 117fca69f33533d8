// Which of all possible changes become cases.
#pragma once

#include <optional>
#include <regex>
#include <set>

#include "peer/fields.h"

namespace shadervet::test {

// Such as "sparse/mesh VkViewport[0].width=0", where "sparse/mesh" is the prefix.
std::string case_name_of(const std::string& prefix, const FieldChange& change);

// A seeded sample of each field's values, and the cases that are asked for by name. A case's place in the sample
// depends only on its name and the seed, so the new fields and enumerants of a newer SDK do not draw the others anew.
struct CaseChoice {
    static constexpr uint64_t kDefaultSeed = 1;
    static constexpr size_t kDefaultValues = 2;

    uint64_t seed = kDefaultSeed;
    size_t values_per_field = kDefaultValues;
    std::set<std::string> fixed_names;
    std::optional<std::regex> wanted_names;

    // From tests/data/khronos_cases.txt and the variables SHADERVET_DIFFERENTIAL_SEED, _VALUES and _CASES.
    static CaseChoice configured();

    bool includes_default_cases() const { return seed == kDefaultSeed && values_per_field >= kDefaultValues; }
    // The changes are all of one field.
    std::vector<FieldChange> choose(const std::string& prefix, const std::vector<FieldChange>& changes) const;
};

}  // namespace shadervet::test
