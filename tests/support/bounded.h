#pragma once

#include <functional>

#include "support/messages.h"

namespace shadervet::test {

// For a rule that searches the module for each finding, and so stops after a number of them. `check_with` makes that
// many faults.
inline void expect_bounded(const Expected& finding, const std::function<Messages(uint32_t)>& check_with) {
    constexpr uint32_t kMostFindings = 256;
    constexpr const char* kCutShort = "the rest is not checked";
    std::vector<Expected> expected(kMostFindings, finding);
    const Messages all = check_with(kMostFindings);
    ASSERT_THAT(all, Reports(expected));
    EXPECT_THAT(all.back().text, testing::Not(testing::HasSubstr(kCutShort)));
    expected.front().text_part = kCutShort;
    EXPECT_THAT(check_with(kMostFindings + 50), Reports(expected));
}

}  // namespace shadervet::test
