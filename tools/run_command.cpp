#include <fstream>

#include "base/text_file.h"
#include "commands.h"
#include "console.h"
#include "findings/format.h"
#include "platform/process.h"
#include "platform/system.h"
#include "report/message.h"
#include "report/tally.h"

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

std::map<std::string, std::string> variables_for(const fs::path& tally, const std::string& json_log) {
    const auto with_first = [](const std::string& name, const std::string& first) {
        const std::string rest = platform::environment_variable(name);
        return std::pair(name, rest.empty() ? first : first + platform::kListSeparator + rest);
    };
    // The loader ignores VK_ADD_LAYER_PATH while VK_LAYER_PATH is set.
    const char* search_path =
        platform::environment_variable("VK_LAYER_PATH").empty() ? "VK_ADD_LAYER_PATH" : "VK_LAYER_PATH";
    std::map<std::string, std::string> variables = {with_first(search_path, find_manifest_folder().string()),
                                                    with_first("VK_INSTANCE_LAYERS", kLayerName),
                                                    {kTallyVariable, tally.string()}};
    // The run has one JSON log, even if the program changes its working folder.
    if (!json_log.empty()) {
        const bool is_stream = json_log == "stdout" || json_log == "stderr";
        variables[variable_of("json_log_filename")] = is_stream ? json_log : fs::absolute(json_log).string();
    }
    return variables;
}

class Summary {
  public:
    void add(const TallyEntry& entry) {
        was_loaded_ = true;
        if (entry.severity == Severity::Information) {
            return;
        }
        if (entry.fate == Fate::Muted) {
            ++muted_[entry.id];
            return;
        }
        ++(entry.severity == Severity::Error ? errors_ : warnings_);
        Rule& rule = rules_[{entry.severity, entry.id}];
        if (rule.count++ == 0) {
            rule.first = entry.sentence;
        }
        rule.past_limit += entry.fate == Fate::PastDuplicateLimit ? 1 : 0;
    }

    void print() const {
        if (!muted_.empty()) {
            remark("note", muted_text(muted_));
        }
        std::string text = format_text("{}, {}.", counted(errors_, "error"), counted(warnings_, "warning"));
        for (const auto& [key, rule] : rules_) {
            text += format_text("\n  {} x {} {}", rule.count, severity_name(key.first), printable(key.second));
            if (rule.past_limit != 0) {
                text += format_text(" ({} past duplicate_message_limit)", rule.past_limit);
            }
            text += "\n    first: " + printable(rule.first);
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
        size_t past_limit = 0;
        std::string first;
    };

    std::map<std::pair<Severity, std::string>, Rule> rules_;
    MutedCounts muted_;
    size_t errors_ = 0;
    size_t warnings_ = 0;
    bool was_loaded_ = false;
};

}  // namespace

int run_with_layer(const std::vector<std::string>& command, const Settings& settings) {
    const platform::TemporaryFile tally;
    const auto variables = variables_for(tally.path(), settings.report.json_log_filename);
    int exit_code = 0;
    try {
        exit_code = platform::run_program(command, variables);
    } catch (const std::system_error& failure) {
        throw InputError(command.front(), 0, format_text("cannot be run: {}.", failure.code().message()));
    }
    Summary summary;
    std::ifstream lines(tally.path());
    for (std::string line; std::getline(lines, line);) {
        if (const std::optional<TallyEntry> entry = TallyEntry::parse(line)) {
            summary.add(*entry);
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
