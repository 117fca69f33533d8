#include "settings/settings_file.h"

#include <algorithm>

#include "base/text_file.h"
#include "findings/own_ids.h"
#include "platform/system.h"
#include "settings/input_file.h"
#include "settings/settings.h"

namespace shadervet {
namespace {

constexpr const char* kFileName = "vk_layer_settings.txt";
constexpr std::string_view kPrefix = "shadervet_shader_validation";
constexpr uint32_t kLargestFile = 4;  // In MiB.

// Returns the file at VK_LAYER_SETTINGS_PATH, or an empty path if there is none.
platform::Path find_named_file(Findings& findings) {
    const std::string value = platform::environment_variable("VK_LAYER_SETTINGS_PATH");
    platform::Path file = with_home_expanded(value).value_or(value);
    std::error_code failure;
    if (std::filesystem::is_directory(file, failure)) {
        file /= kFileName;
    }
    if (file.empty() || std::filesystem::exists(file, failure)) {
        return file;
    }
    findings.warning(own_id::kSettingsFile, {}, "VK_LAYER_SETTINGS_PATH is ignored, since {} {}.", quote(file.string()),
                     failure ? "cannot be reached: " + failure.message() : "does not exist");
    return {};
}

platform::Path find_file(Findings& findings) {
    std::error_code ignored;
    platform::Path named = find_named_file(findings);
    const platform::Path data = platform::user_data_folder();
    if (platform::Path of_vkconfig = data / "vulkan/settings.d" / kFileName;
        !data.empty() && std::filesystem::exists(of_vkconfig, ignored)) {
        if (!named.empty() && !std::filesystem::equivalent(named, of_vkconfig, ignored)) {
            findings.add(Severity::Information, own_id::kSettingsFile, {},
                         format_text("VK_LAYER_SETTINGS_PATH is ignored, since vkconfig's file {} comes first.",
                                     quote(of_vkconfig.string())));
        }
        return of_vkconfig;
    }
    return named.empty() && std::filesystem::exists(kFileName, ignored) ? kFileName : named;
}

// A # starts a comment, except inside quotes or in the middle of a path.
std::string_view value_in(std::string_view text, bool is_path) {
    text = trimmed(text);
    if (const size_t close = text.find('"', 1); text.starts_with('"') && close != std::string_view::npos) {
        if (const std::string_view rest = trimmed(text.substr(close + 1)); rest.empty() || rest.starts_with('#')) {
            return text.substr(1, close - 1);
        }
    }
    size_t comment = text.find('#');
    while (is_path && comment != 0 && comment != std::string_view::npos && text[comment - 1] != ' ' &&
           text[comment - 1] != '\t') {
        comment = text.find('#', comment + 1);
    }
    return trimmed(text.substr(0, comment));
}

void add_line(std::string_view line, size_t number, SettingsFile& file, Findings& findings) {
    const size_t equals = line.find('=');
    const std::string name = normalized(line.substr(0, std::min(equals, line.find('#'))));
    if (name.find(kPrefix) == std::string::npos) {
        return;
    }
    const auto complain = [&](Severity severity, MessageId id, const std::string& cause) {
        findings.add(severity, id, {}, InputError(file.path, number, cause).what());
    };
    const size_t dot = name.find('.');
    if (dot == std::string::npos || trimmed(name.substr(0, dot)) != kPrefix || equals > line.find('#') ||
        equals == std::string_view::npos) {
        complain(Severity::Warning, own_id::kSettingsFile,
                 format_text("{} is not of the form {}.KEY = VALUE, and is ignored.", quote(trimmed(line)), kPrefix));
        return;
    }
    const std::string key = normalized(name.substr(dot + 1));
    const auto definition = std::ranges::find(setting_definitions(), key, &SettingDefinition::key);
    if (definition == setting_definitions().end()) {
        complain(Severity::Information, own_id::kUnknownSetting,
                 format_text("this release has no setting {}, and ignores it.", quote(key)));
    } else if (const std::string_view value = value_in(line.substr(equals + 1), definition->is_path); !is_utf8(value)) {
        complain(Severity::Warning, own_id::kSettingsFile,
                 format_text("the value of {} is not UTF-8, and is ignored. Save the file as UTF-8.", key));
    } else {
        file.entries[key] = {std::string(value), number};
    }
}

void report_unreadable(const InputError& error, Findings& findings) {
    findings.warning(own_id::kSettingsFile, {}, "{} Its settings are ignored.", error.what());
}

}  // namespace

SettingsFile SettingsFile::find_and_read(Findings& findings) {
    const platform::Path path = find_file(findings);
    try {
        return path.empty() ? SettingsFile() : parse(read_input(path, kLargestFile, nullptr), path, findings);
    } catch (const InputError& error) {
        report_unreadable(error, findings);
        return {};
    }
}

SettingsFile SettingsFile::parse(std::string_view bytes, platform::Path path, Findings& findings) {
    SettingsFile file{std::move(path)};
    try {
        const std::string text = decode_text(bytes, file.path);
        std::string_view rest = text;
        for (size_t number = 1; !rest.empty(); ++number) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            add_line(line, number, file, findings);
            rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        }
    } catch (const InputError& error) {
        report_unreadable(error, findings);
    }
    return file;
}

}  // namespace shadervet
