// What fails the comparison on each SDK, shown on made-up verdicts.
#include "peer/comparison.h"

#include <gmock/gmock.h>

#include "peer/case_choice.h"

namespace shadervet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* kLedgerPage =
    "The status, for Vulkan 1.4.363. More.\n## A\n| b-00001 | checked | |\n| b-00002 | not yet reviewed | |\n";
constexpr const char* kRow = "khronos | 00001 | width | - | A reason\n";

// One case, in which only the Khronos layer reports errors.
Conclusion conclusion_of(SdkAge age, const Verdict& khronos, const std::string& table = "") {
    Comparison comparison(Explanations(table), Ledger(kLedgerPage), age);
    comparison.add({"x A.width=0", Verdict()}, {"x A.width=0", khronos});
    return comparison.conclude(true, {});
}

TEST(Comparison, VersionsAreComparedAsNumbers) {
    const Ledger ledger(kLedgerPage);
    const uint32_t same = VK_MAKE_API_VERSION(0, 1, 4, 363);
    EXPECT_EQ(ledger.age_of(same, same), SdkAge::Same);
    EXPECT_EQ(ledger.age_of(same, VK_MAKE_API_VERSION(0, 1, 4, 1000)), SdkAge::Newer);
    EXPECT_EQ(ledger.age_of(VK_MAKE_API_VERSION(0, 1, 5, 0), same), SdkAge::Newer);
    EXPECT_EQ(ledger.age_of(same + 1, VK_MAKE_API_VERSION(0, 1, 4, 99)), SdkAge::Older);
    EXPECT_THROW(Ledger("## A\n"), std::runtime_error);
}

TEST(Comparison, ADifferenceOnAReviewedRuleFailsUnlessTheSdkIsOlder) {
    for (const std::string id : {"A-b-00001", "A-b-parameter"}) {
        EXPECT_THAT(conclusion_of(SdkAge::Same, {id}).failures, ElementsAre(HasSubstr(id)));
        EXPECT_THAT(conclusion_of(SdkAge::Newer, {id, "A-b-00003"}).failures, ElementsAre(HasSubstr(id)));
        EXPECT_THAT(conclusion_of(SdkAge::Older, {id}).failures, IsEmpty());
    }
}

TEST(Comparison, ARuleThatAwaitsReviewIsOnlyListed) {
    const Conclusion newer = conclusion_of(SdkAge::Newer, {"A-b-00002", "A-b-00003"});
    EXPECT_THAT(newer.failures, IsEmpty());
    EXPECT_THAT(newer.not_judged, ElementsAre(HasSubstr("A-b-00002"), HasSubstr("A-b-00003")));
    const Conclusion same = conclusion_of(SdkAge::Same, {"A-b-00002", "A-b-00003"});
    EXPECT_THAT(same.failures, ElementsAre(HasSubstr("A-b-00003")));
    EXPECT_THAT(same.not_judged, ElementsAre(HasSubstr("A-b-00002")));
}

TEST(Comparison, AnUnneededRowFailsUnlessTheSdkIsNewer) {
    EXPECT_THAT(conclusion_of(SdkAge::Same, {"A-b-00001"}, kRow).failures, IsEmpty());
    EXPECT_THAT(conclusion_of(SdkAge::Same, {}, kRow).failures, ElementsAre(HasSubstr("No case needs")));
    EXPECT_THAT(conclusion_of(SdkAge::Newer, {}, kRow).failures, IsEmpty());
    EXPECT_THAT(conclusion_of(SdkAge::Newer, {}, kRow).not_judged, ElementsAre(HasSubstr("No case needs")));
}

TEST(Comparison, ARowThatAnotherCoversIsUnneeded) {
    Explanations table(std::string(kRow) + "khronos | 00001 | . | - | A wider reason\n");
    EXPECT_TRUE(table.explains({"khronos", "A-b-00001", "x A.width=0", {}}));
    EXPECT_TRUE(table.explains({"khronos", "A-b-00001", "x A.height=0", {}}));
    EXPECT_THAT(table.unneeded_rows(), ElementsAre(HasSubstr("width")));
}

TEST(Comparison, AFixedCaseMustExistAndOurCrashAlwaysFails) {
    Comparison same(Explanations(""), Ledger(kLedgerPage), SdkAge::Same);
    same.add({"there", Verdict()}, {"there", Verdict()});
    EXPECT_THAT(same.conclude(true, {"there", "gone"}).failures, ElementsAre(HasSubstr("names no case: gone")));
    Comparison older(Explanations(""), Ledger(kLedgerPage), SdkAge::Older);
    older.add({"there", std::nullopt}, {"there", Verdict()});
    EXPECT_THAT(older.conclude(true, {}).failures, ElementsAre(HasSubstr("Our layer crashed")));
}

TEST(Comparison, ARowExplainsOnlyWhatAllItsColumnsMatch) {
    Explanations table("# A comment\nkhronos | 00001|00002 | \\.width=0 | parameter | A reason\n");
    EXPECT_TRUE(table.explains({"khronos", "A-b-00002", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"ours", "A-b-00002", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00003", "core/x A.width=0", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00002", "core/x A.width=1", {"A-b-parameter"}}));
    EXPECT_FALSE(table.explains({"khronos", "A-b-00002", "core/x A.width=0", {}}));
    EXPECT_THROW(Explanations("ours | 00001 | width | - | \n"), std::runtime_error);
}

TEST(CaseChoice, ANewValueDisplacesAtMostOneCase) {
    const MemberInfo member{};
    CaseChoice choice{.values_per_field = 5};
    std::vector<FieldChange> changes;
    std::set<uint64_t> before;
    for (uint64_t value = 0; value < 50; ++value) {
        changes.insert(changes.begin(), {{"A.b", &member}, value, std::to_string(value)});
        std::set<uint64_t> now;
        for (const FieldChange& change : choice.choose("x", changes)) {
            EXPECT_TRUE(change.value == value || before.contains(change.value));
            now.insert(change.value);
        }
        EXPECT_EQ(now.size(), std::min<size_t>(changes.size(), 5));
        before = now;
    }
    choice = {.values_per_field = 0, .fixed_names = {"x A.b=7"}};
    EXPECT_THAT(choice.choose("x", changes), ElementsAre(testing::Field(&FieldChange::value, 7)));
}

}  // namespace
}  // namespace shadervet::test
