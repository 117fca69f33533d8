#include "support/evidence.h"

#include <cstdlib>
#include <fstream>

namespace shadervet::test {
namespace {

void add_to_fired_list(const std::string& line) {
    if (const char* path = std::getenv("SHADERVET_FIRED_VUIDS")) {
        std::ofstream(path, std::ios::app) << line + "\n";
    }
}

}  // namespace

void record_fired(const std::vector<Expected>& fired) {
    for (const Expected& expected : fired) {
        add_to_fired_list(std::string(expected.id.name));
    }
}

testing::Matcher<const Messages&> ReportsInPlaceOf(MessageId rule, Expected reported) {
    const std::string line = std::string(reported.id.name) + " " + std::string(rule.name);
    const auto exact = Reports({std::move(reported)});
    const auto record = [exact, line](const Messages& heard) {
        if (exact.Matches(heard)) {
            add_to_fired_list(line);
        }
        return true;
    };
    return testing::AllOf(exact, testing::Truly(record));
}

}  // namespace shadervet::test
