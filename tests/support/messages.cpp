#include "support/messages.h"

#include <algorithm>
#include <cstdlib>

#include "support/evidence.h"

namespace shadervet::test {
namespace {

bool matches(const Heard& message, const Expected& expected) {
    return message.id == expected.id.name &&
           (is_peer_run() || (message.severity == expected.severity && message.path().ends_with(expected.path_ending) &&
                              message.text.find(expected.text_part) != std::string::npos));
}

class ExactList : public testing::MatcherInterface<const Messages&> {
  public:
    explicit ExactList(std::vector<Expected> expected) : expected_(std::move(expected)) {}

    bool MatchAndExplain(const Messages& heard, testing::MatchResultListener* /*listener*/) const override {
        Messages rest = heard;
        for (const Expected& expected : expected_) {
            const auto found = std::ranges::find_if(rest, [&](const Heard& one) { return matches(one, expected); });
            if (found == rest.end()) {
                return false;
            }
            rest.erase(found);
        }
        if (rest.empty()) {
            record_fired(expected_);
        }
        return rest.empty();
    }

    void DescribeTo(std::ostream* stream) const override {
        *stream << (expected_.empty() ? "is silent" : "reports exactly:");
        for (const Expected& expected : expected_) {
            *stream << "\n  " << (expected.severity == Severity::Error ? "error " : "warning ") << expected.id.name
                    << " at ..." << expected.path_ending << " saying \"" << expected.text_part << '"';
        }
    }

  private:
    std::vector<Expected> expected_;
};

}  // namespace

std::string Heard::path() const {
    constexpr std::string_view kAfterCommand = "(): ";
    const size_t start = text.find(kAfterCommand) + kAfterCommand.size();
    return text.substr(start, text.find(' ', start) - start);
}

std::ostream& operator<<(std::ostream& stream, const Heard& message) {
    return stream << "\n[" << message.id << "] " << message.text.substr(0, message.text.find("\n  objects:")) << '\n';
}

Expected error(MessageId id, std::string path_ending, std::string text_part) {
    return {id, std::move(path_ending), std::move(text_part), Severity::Error};
}

Expected warning(MessageId id, std::string path_ending, std::string text_part) {
    return {id, std::move(path_ending), std::move(text_part), Severity::Warning};
}

testing::Matcher<const Messages&> Reports(std::vector<Expected> expected) {
    return testing::MakeMatcher(new ExactList(std::move(expected)));
}

testing::Matcher<const Messages&> ReportsOnly(MessageId id, std::string path_ending, std::string text_part) {
    return Reports({error(id, std::move(path_ending), std::move(text_part))});
}

testing::Matcher<const Messages&> WarnsOnly(MessageId id, std::string path_ending, std::string text_part) {
    return Reports({warning(id, std::move(path_ending), std::move(text_part))});
}

testing::Matcher<const Messages&> IsSilent() { return Reports({}); }

bool is_peer_run() { return std::getenv("SHADERVET_TEST_PEER") != nullptr; }

}  // namespace shadervet::test
