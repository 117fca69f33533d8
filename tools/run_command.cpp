#include <fstream>
#include <nlohmann/json.hpp>

#include "base/text_file.h"
#include "commands.h"
#include "console.h"
#include "findings/format.h"
#include "findings/own_ids.h"
#include "platform/process.h"
#include "platform/system.h"
#include "report/log.h"

namespace shadervet {
namespace {

namespace fs = std::filesystem;

fs::path find_manifest_folder() {
    const fs::path home = platform::own_program().parent_path();
    for (const char* relative : {SHADERVET_INSTALLED_MANIFEST_DIR, SHADERVET_BUILT_MANIFEST_DIR}) {
        if (fs::path folder = (home / relative).lexically_normal(); fs::exists(folder / "VkLayer_shadervet.json")) {
            return folder;
        }
    }
    throw InputError((home / SHADERVET_INSTALLED_MANIFEST_DIR).lexically_normal(), 0,
                     "does not hold VkLayer_shadervet.json. Install Shadervet again.");
}

std::map<std::string, std::string> variables_for(const fs::path& log) {
    const auto with_first = [](const std::string& name, const std::string& first) {
        const std::string rest = platform::environment_variable(name);
        return std::pair(name, rest.empty() ? first : first + platform::kListSeparator + rest);
    };
    // The loader ignores VK_ADD_LAYER_PATH while VK_LAYER_PATH is set.
    const char* search_path =
        platform::environment_variable("VK_LAYER_PATH").empty() ? "VK_ADD_LAYER_PATH" : "VK_LAYER_PATH";
    return {with_first(search_path, find_manifest_folder().string()),
            with_first("VK_INSTANCE_LAYERS", kLayerName),
            {variable_of("json_log_filename"), log.string()}};
}

class Summary {
  public:
    // A line that a crash has cut short is passed over.
    void add(const std::string& line) {
        const auto message = nlohmann::json::parse(line, nullptr, false);
        if (!message.is_object()) {
            return;
        }
        const std::string severity = message.value("severity", "");
        const std::string id = message.value("id", "");
        was_loaded_ |= id == own_id::kActive.name;
        if (severity == "error" || severity == "warning") {
            ++(severity == "error" ? errors_ : warnings_);
            Rule& rule = rules_[{severity, id}];
            const std::string path = message.value("path", "");
            if (rule.count++ == 0) {
                rule.first = format_text("{}(): {}{}{}", message.value("command", ""), path, path.empty() ? "" : " ",
                                         message.value("text", ""));
            }
            rule.is_capped |= message.value("limit_reached", false);
        }
    }

    void print() const {
        std::string text = format_text("{}, {}.", counted(errors_, "error"), counted(warnings_, "warning"));
        for (const auto& [key, rule] : rules_) {
            text += format_text("\n  {}{} x {} {}\n    first: {}", rule.count, rule.is_capped ? " or more" : "",
                                key.first, printable(key.second), printable(rule.first));
        }
        remark("", text);
        if (!was_loaded_) {
            remark("warning",
                   "the layer was never loaded, so nothing was checked. The program made no Vulkan instance, "
                   "or its loader did not take the layer; VK_LOADER_DEBUG=layer shows why.");
        }
    }

    bool has_errors() const { return errors_ != 0; }

  private:
    struct Rule {
        size_t count = 0;
        bool is_capped = false;
        std::string first;
    };

    std::map<std::pair<std::string, std::string>, Rule> rules_;
    size_t errors_ = 0;
    size_t warnings_ = 0;
    bool was_loaded_ = false;
};

}  // namespace

int run_with_layer(const std::vector<std::string>& command, const Settings& settings) {
    const platform::TemporaryFile log;
    const auto variables = variables_for(log.path());
    int exit_code = 0;
    try {
        exit_code = platform::run_program(command, variables);
    } catch (const std::system_error& failure) {
        throw InputError(command.front(), 0, format_text("cannot be run: {}.", failure.code().message()));
    }
    // The temporary log replaced the user's json_log_filename for this run, so copy its lines there.
    std::optional<Log> own_log;
    if (!settings.report.json_log_filename.empty()) {
        own_log.emplace(settings.report.json_log_filename);
    }
    Summary summary;
    std::ifstream lines(log.path());
    for (std::string line; std::getline(lines, line);) {
        summary.add(line);
        if (own_log) {
            own_log->write(line);
        }
    }
    summary.print();
    if (exit_code != 0) {
        remark("", format_text("the program ended with exit code {}.", exit_code));
        return exit_code;
    }
    return summary.has_errors() ? kExitErrors : kExitClean;
}

}  // namespace shadervet
