// What the tests have shown, from which scripts/generate/coverage.py writes the ledger.
#pragma once

#include "support/messages.h"

namespace shadervet::test {

void record_fired(const std::vector<Expected>& fired);

// The only message is `reported`, and it is how a fault against `rule` is reported: the validator cites no VUID for
// some rules, and a neighbor's for others. A match marks `rule` as reported under that ID.
// NOLINTNEXTLINE(readability-identifier-naming): matchers are named like GoogleMock's.
testing::Matcher<const Messages&> ReportsInPlaceOf(MessageId rule, Expected reported);

}  // namespace shadervet::test
