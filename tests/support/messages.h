// What the layer said, and matchers for the exact list.
#pragma once

#include <gmock/gmock.h>

#include <ostream>
#include <string>
#include <vector>

#include "findings/findings.h"

namespace shadervet::test {

struct Heard {
    Severity severity = Severity::Error;
    std::string id;
    int32_t id_number = 0;
    std::string text;
    std::vector<std::pair<ObjectRef, std::string>> objects;

    // The field path that the text begins with.
    std::string path() const;
};

using Messages = std::vector<Heard>;

std::ostream& operator<<(std::ostream& stream, const Heard& message);

struct Expected {
    MessageId id;
    std::string path_ending;  // Empty matches any path.
    std::string text_part;
    Severity severity = Severity::Error;
};

Expected error(MessageId id, std::string path_ending = {}, std::string text_part = {});
Expected warning(MessageId id, std::string path_ending = {}, std::string text_part = {});

// NOLINTBEGIN(readability-identifier-naming): matchers are named like GoogleMock's.
// These messages, in any order, and no other. A match is what marks a VUID as checked in docs/coverage.md.
testing::Matcher<const Messages&> Reports(std::vector<Expected> expected);
testing::Matcher<const Messages&> ReportsOnly(MessageId id, std::string path_ending = {}, std::string text_part = {});
testing::Matcher<const Messages&> WarnsOnly(MessageId id, std::string path_ending = {}, std::string text_part = {});
testing::Matcher<const Messages&> IsSilent();
// NOLINTEND(readability-identifier-naming)

// Whether this SDK's registry has the rule.
inline bool is_known(MessageId rule) { return find_rule_text(rule.name) != nullptr; }

// With SHADERVET_TEST_PEER set, tests run on the Khronos layer instead of ours and compare only IDs, to show where
// the two disagree.
bool is_peer_run();

}  // namespace shadervet::test
