// Changes one field at a time in valid pipelines, and compares our errors with those of the Khronos layer.
#include <fmt/ranges.h>

#include <sstream>

#include "paths.h"
#include "peer/child_process.h"
#include "peer/explanations.h"
#include "peer/fields.h"
#include "peer/subjects.h"
#include "settings/settings.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kVersionOfTheTable = VK_MAKE_API_VERSION(0, 1, 4, 363);

bool has_versions_of_the_table() {
    select_driver(Driver::Test);
    uint32_t count = 0;
    vkEnumerateInstanceLayerProperties(&count, nullptr);
    std::vector<VkLayerProperties> layers(count);
    vkEnumerateInstanceLayerProperties(&count, layers.data());
    return VK_HEADER_VERSION_COMPLETE == kVersionOfTheTable &&
           std::ranges::any_of(layers, [](const VkLayerProperties& layer) {
               return std::string_view(layer.layerName) == kKhronosLayer && layer.specVersion == kVersionOfTheTable;
           });
}

std::string error_ids(const Messages& messages) {
    std::string ids;
    for (const Heard& message : messages) {
        if (message.severity == Severity::Error) {
            ids += message.id.substr(message.id.starts_with("VUID-") ? 5 : 0) + " ";
        }
    }
    return ids;
}

struct Outcome {
    std::string case_name;
    std::optional<Verdict> verdict;  // None after a crash.
};

// The same seed gives the same cases on each layer's device.
std::vector<Outcome> run_cases(const Specimen& specimen, const std::string& prefix) {
    const size_t values_per_field = number_from_environment("SHADERVET_DIFFERENTIAL_VALUES", 2);
    std::vector<size_t> seed(prefix.begin(), prefix.end());
    seed.push_back(number_from_environment("SHADERVET_DIFFERENTIAL_SEED", 1));
    std::seed_seq sequence(seed.begin(), seed.end());
    std::mt19937 random(sequence);
    std::vector<FieldChange> changes;
    for (const Field& field : fields_of(specimen.type, specimen.info)) {
        std::ranges::move(choose_changes(field, values_per_field, random), std::back_inserter(changes));
    }
    const auto answers = run_in_children(changes.size(), [&](size_t index) {
        changes[index].swap();
        const Messages messages = specimen.check();
        changes[index].swap();
        return error_ids(messages);
    });
    std::vector<Outcome> outcomes(changes.size());
    for (size_t index = 0; index < changes.size(); ++index) {
        outcomes[index].case_name = prefix + " " + changes[index].field.name + "=" + changes[index].value_text;
        if (const auto& answer = answers[index]) {
            std::istringstream ids(*answer);
            outcomes[index].verdict.emplace(std::istream_iterator<std::string>(ids),
                                            std::istream_iterator<std::string>());
        }
    }
    return outcomes;
}

std::vector<Outcome> run_layer(const char* layer, Tier tier, bool must_be_silent) {
    TestDevice device(setup_of(tier).with_layers({layer}));
    std::vector<Outcome> outcomes;
    for (const Subject& subject : subjects()) {
        if (subject.least_tier > tier) {
            continue;
        }
        const std::string prefix = std::string(name_of(tier)) + "/" + subject.name;
        subject.build(device, [&](const Specimen& specimen) {
            Messages messages = specimen.check();
            if (must_be_silent) {
                EXPECT_THAT(messages, IsSilent()) << layer << " on " << prefix;
            }
            std::ranges::move(run_cases(specimen, prefix), std::back_inserter(outcomes));
        });
    }
    return outcomes;
}

class Comparison {
  public:
    void add(const Outcome& ours, const Outcome& khronos) {
        ASSERT_EQ(ours.case_name, khronos.case_name);
        ++cases;
        if (!ours.verdict) {
            ADD_FAILURE() << "Our layer crashed or hung on " << ours.case_name;
        } else if (!khronos.verdict) {
            ++crashes_;
        } else if (*ours.verdict == *khronos.verdict) {
            ++agreements_;
            rejections += ours.verdict->empty() ? 0 : 1;
            shared_ids_.insert(ours.verdict->begin(), ours.verdict->end());
        } else {
            const size_t before = unexplained.size();
            explain("ours", ours.case_name, *ours.verdict, *khronos.verdict);
            explain("khronos", ours.case_name, *khronos.verdict, *ours.verdict);
            explained_ += unexplained.size() == before ? 1 : 0;
        }
    }

    void print() const {
        for (const Difference& difference : unexplained) {
            fmt::print("Only {}: {} on {}; the other: {}\n", difference.side, difference.id, difference.case_name,
                       fmt::join(difference.other_side, " "));
        }
        fmt::print(
            "{} cases: {} agree ({} of them invalid, with {} VUIDs), {} differ as explained, {} differ "
            "unexplained, {} crash the Khronos layer\n",
            cases, agreements_, rejections, shared_ids_.size(), explained_, cases - agreements_ - explained_ - crashes_,
            crashes_);
    }

    size_t cases = 0;
    size_t rejections = 0;
    std::vector<Difference> unexplained;

  private:
    void explain(const char* side, const std::string& case_name, const Verdict& own, const Verdict& other) {
        for (const std::string& id : own) {
            const Difference difference{side, id, case_name, other};
            if (!other.contains(id) && !table_.explains(difference)) {
                unexplained.push_back(difference);
            }
        }
    }

    Explanations table_{read_file(std::filesystem::path(paths::kSource) / "tests/data/khronos_differences.txt")};
    size_t agreements_ = 0;
    size_t explained_ = 0;
    size_t crashes_ = 0;
    Verdict shared_ids_;
};

TEST(Differential, EveryDifferenceFromTheKhronosLayerIsExplained) {
    if (!has_khronos_layer()) {
        GTEST_SKIP() << "This needs the Khronos layer.";
    }
    const bool is_strict = has_versions_of_the_table();
    Comparison comparison;
    for (const Tier tier : {Tier::Core, Tier::Sparse, Tier::Everything}) {
        const std::vector<Outcome> ours = run_layer(kLayerName, tier, true);
        const std::vector<Outcome> khronos = run_layer(kKhronosLayer, tier, is_strict);
        ASSERT_EQ(ours.size(), khronos.size());
        for (size_t index = 0; index < ours.size(); ++index) {
            comparison.add(ours[index], khronos[index]);
        }
    }
    comparison.print();
    EXPECT_GT(comparison.rejections, 0U) << "The changes do not reach the layers.";
    if (is_strict) {
        EXPECT_EQ(comparison.unexplained.size(), 0U);
    }
}

TEST(Differential, ARowExplainsOnlyWhatAllItsColumnsMatch) {
    const Explanations table("# A comment\nkhronos | 00001|00002 | \\.width=0 | parameter | A reason\n");
    EXPECT_TRUE(table.explains({"khronos", "A-b-00002", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"ours", "A-b-00002", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00003", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00002", "core/x A.width=1", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00002", "core/x A.width=0", {}}));
    EXPECT_THROW(Explanations("ours | 00001 | width | - | \n"), std::runtime_error);
}

TEST(Differential, ACrashCostsOnlyItsOwnCase) {
    const auto answers = run_in_children(3, [](size_t index) {
        if (index == 1) {
            std::abort();
        }
        return std::to_string(index);
    });
    EXPECT_THAT(answers, testing::ElementsAre("0", std::nullopt, "2"));
}

}  // namespace
}  // namespace shadervet::test
