#include "spirv/analysis/symbolic/conditions.h"

#include <gtest/gtest.h>

#include <bitset>
#include <random>

namespace shadervet::spirv::analysis {
namespace {

// Three subjects with the values 0 to 3.
using Table = std::bitset<64>;

uint64_t value_in_row(size_t row, TermId subject) { return row >> 2 * (subject - 1) & 3; }

Table table_of(const Conditions& conditions, Condition condition) {
    Table table;
    for (size_t row = 0; row < table.size(); ++row) {
        Condition rest = condition;
        while (rest > kAlways) {
            const DecisionNode& node = conditions.node(rest);
            rest = value_in_row(row, node.subject) < node.bound ? node.below : node.above;
        }
        table[row] = rest == kAlways;
    }
    return table;
}

TEST(Conditions, AgreeWithTruthTablesAndHaveOneNumberForEachSet) {
    Budget budget(UINT64_MAX);
    Conditions conditions(budget);
    std::vector<Condition> made = {kNever, kAlways};
    for (uint32_t index = 0; index < 9; ++index) {
        made.push_back(conditions.below(1 + index / 3, 1 + index % 3));
    }
    std::unordered_map<Table, Condition> numbers;
    std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure has to repeat.
    const auto any = [&] { return made[random() % made.size()]; };
    while (made.size() < 2000) {
        const std::array parts = {any(), any(), any()};
        const Table selector = table_of(conditions, parts[0]);
        const Table expected =
            (selector & table_of(conditions, parts[1])) | (~selector & table_of(conditions, parts[2]));
        made.push_back(conditions.choose(parts[0], parts[1], parts[2]));
        ASSERT_EQ(table_of(conditions, made.back()), expected);
        ASSERT_EQ(numbers.try_emplace(expected, made.back()).first->second, made.back());
    }
}

TEST(Conditions, QuantifyOverASubject) {
    Budget budget(1000);
    Conditions conditions(budget);
    const Condition first = conditions.below(1, 5);
    const Condition second = conditions.below(2, 5);
    const auto is_first = [](TermId subject) { return subject == 1; };
    EXPECT_EQ(conditions.quantify(conditions.either(first, second), Conditions::For::All, is_first), second);
    EXPECT_EQ(conditions.quantify(conditions.either(first, second), Conditions::For::Some, is_first), kAlways);
    EXPECT_EQ(conditions.quantify(conditions.both(first, second), Conditions::For::All, is_first), kNever);
}

}  // namespace
}  // namespace shadervet::spirv::analysis
