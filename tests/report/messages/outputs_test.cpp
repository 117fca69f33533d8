#include <fcntl.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "findings/own_ids.h"
#include "paths.h"
#include "support/single_stage.h"

namespace shadervet::test {
namespace {

using testing::HasSubstr;
using testing::Not;

// What the layer writes to a terminal that is its log.
std::string terminal_output() {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    unlockpt(terminal);
    TestDevice device(
        DeviceSetup::bare().with_setting("log_filename", ptsname(terminal)).with_setting("debug_action", "log_msg"));
    EXPECT_THAT(device.check(kNotSpirv).at(0).text, Not(HasSubstr("\x1b")));
    std::string text(4096, '\0');
    text.resize(std::max<ssize_t>(read(terminal, text.data(), text.size()), 0));
    close(terminal);
    return text;
}

TEST(Colour, IsOnlyForATerminalAndNotWithNoColor) {
    const ScopedVariable kind("TERM", "xterm");
    const ScopedVariable unset("NO_COLOR", "");
    EXPECT_THAT(terminal_output(), testing::StartsWith("\x1b[1;31merror:"));

    const std::filesystem::path file = scratch_folder() / "plain.log";
    TestDevice(DeviceSetup::bare().with_setting("log_filename", file).with_setting("debug_action", "log_msg"))
        .check(kNotSpirv);
    EXPECT_THAT(read_file(file), testing::StartsWith("error:"));

    const ScopedVariable set("NO_COLOR", "1");
    EXPECT_THAT(terminal_output(), testing::StartsWith("error:"));
}

TEST(JsonLog, TakesEveryMessageWhateverTheOtherSettings) {
    const std::filesystem::path file = scratch_folder() / "all.jsonl";
    TestDevice(DeviceSetup::bare().with_setting("json_log_filename", file)).check(kNotSpirv);
    std::istringstream lines(read_file(file));
    std::vector<std::string> ids;
    const std::string manual = read_file(std::string(paths::kSource) + "/docs/messages.md");
    for (std::string line; std::getline(lines, line);) {
        const auto message = nlohmann::json::parse(line);
        ids.push_back(message["id"]);
        for (const auto& [field, value] : message.items()) {
            EXPECT_THAT(manual, HasSubstr("`" + field + "`"));
        }
    }
    EXPECT_THAT(ids, testing::ElementsAre(own_id::kActive.name, vuid::VkShaderModuleCreateInfo_pCode_07912.name));
}

}  // namespace
}  // namespace shadervet::test
