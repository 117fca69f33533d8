// Changes one field at a time in valid pipelines, and compares our errors with those of the Khronos layer.
#include <fmt/ranges.h>

#include <sstream>

#include "paths.h"
#include "peer/case_choice.h"
#include "peer/child_process.h"
#include "peer/comparison.h"
#include "peer/subjects.h"
#include "settings/settings.h"

namespace shadervet::test {
namespace {

uint32_t khronos_layer_version() {
    select_driver(Driver::Test);
    uint32_t count = 0;
    vkEnumerateInstanceLayerProperties(&count, nullptr);
    std::vector<VkLayerProperties> layers(count);
    vkEnumerateInstanceLayerProperties(&count, layers.data());
    for (const VkLayerProperties& layer : layers) {
        if (std::string_view(layer.layerName) == kKhronosLayer) {
            return layer.specVersion;
        }
    }
    throw std::runtime_error("The loader does not list the Khronos layer, though its manifest is there.");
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

Verdict verdict_of(const std::string& ids) {
    std::istringstream words(ids);
    return {std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()};
}

std::vector<Outcome> run_cases(const Specimen& specimen, const std::string& prefix, const CaseChoice& choice) {
    std::vector<FieldChange> changes;
    for (const Field& field : fields_of(specimen.type, specimen.info)) {
        std::ranges::move(choice.choose(prefix, changes_of(field)), std::back_inserter(changes));
    }
    const auto answers = run_in_children(changes.size(), [&](size_t index) {
        changes[index].swap();
        const Messages messages = specimen.check();
        changes[index].swap();
        return error_ids(messages);
    });
    std::vector<Outcome> outcomes(changes.size());
    for (size_t index = 0; index < changes.size(); ++index) {
        outcomes[index].case_name = case_name_of(prefix, changes[index]);
        if (const auto& answer = answers[index]) {
            outcomes[index].verdict = verdict_of(*answer);
        }
    }
    return outcomes;
}

std::vector<Outcome> run_layer(const char* layer, Tier tier, const CaseChoice& choice, bool must_be_silent) {
    TestDevice device(setup_of(tier).with_layers({layer}));
    std::vector<Outcome> outcomes;
    for (const Subject& subject : subjects()) {
        if (subject.least_tier > tier) {
            continue;
        }
        const std::string prefix = std::string(name_of(tier)) + "/" + subject.name;
        subject.build(device, [&](const Specimen& specimen) {
            const Messages messages = specimen.check();
            if (must_be_silent) {
                EXPECT_THAT(messages, IsSilent()) << layer << " on " << prefix;
            }
            outcomes.push_back({prefix + " unchanged", verdict_of(error_ids(messages))});
            std::ranges::move(run_cases(specimen, prefix, choice), std::back_inserter(outcomes));
        });
    }
    return outcomes;
}

void report(const Comparison& comparison, const CaseChoice& choice) {
    if (choice.wanted_names) {
        for (const auto& [row, case_name] : comparison.table().needed_rows()) {
            fmt::print("{}\n    is needed by {}\n", row, case_name);
        }
    }
    const Conclusion conclusion = comparison.conclude(choice.includes_default_cases(), choice.fixed_names);
    const std::string not_judged = fmt::format("{}", fmt::join(conclusion.not_judged, "\n"));
    fmt::print("{}\n{}\n", not_judged, comparison.summary());
    testing::Test::RecordProperty("skipped", not_judged);
    EXPECT_TRUE(conclusion.failures.empty()) << fmt::format("{}\n", fmt::join(conclusion.failures, "\n"))
                                             << "The head of tests/data/khronos_differences.txt says what to do.";
}

TEST(Differential, EveryDifferenceFromTheKhronosLayerIsExplained) {
    if (!has_khronos_layer()) {
        GTEST_SKIP() << "This needs the Khronos layer.";
    }
    const std::filesystem::path source = paths::kSource;
    const Ledger ledger(read_file(source / "docs/coverage.md"));
    const SdkAge age = ledger.age_of(VK_HEADER_VERSION_COMPLETE, khronos_layer_version());
    const CaseChoice choice = CaseChoice::configured();
    Comparison comparison(Explanations(read_file(source / "tests/data/khronos_differences.txt")), ledger, age);
    for (const Tier tier : {Tier::Core, Tier::Sparse, Tier::Everything}) {
        const std::vector<Outcome> ours = run_layer(kLayerName, tier, choice, true);
        const std::vector<Outcome> khronos = run_layer(kKhronosLayer, tier, choice, age == SdkAge::Same);
        ASSERT_EQ(ours.size(), khronos.size());
        for (size_t index = 0; index < ours.size(); ++index) {
            ASSERT_EQ(ours[index].case_name, khronos[index].case_name);
            comparison.add(ours[index], khronos[index]);
        }
    }
    report(comparison, choice);
    EXPECT_GT(comparison.shared_rejections(), 0U) << "The changes do not reach the layers.";
    if (age == SdkAge::Older) {
        GTEST_SKIP() << "The headers or the Khronos layer are older than docs/coverage.md, so differences are not "
                        "judged. Our layer was only checked for crashes.";
    }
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
