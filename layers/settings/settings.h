#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "settings/limits.h"
#include "settings/validator_choice.h"

namespace shadervet {

inline constexpr const char* kLayerName = "VK_LAYER_SHADERVET_shader_validation";

struct DebugActions {
    bool log_unless_callback = false;
    bool log = false;
    bool debug_output = false;
    bool break_into_debugger = false;
    bool fail = false;

    bool operator==(const DebugActions&) const = default;
};

struct ReportFlags {
    bool error = false;
    bool warning = false;
    bool information = false;

    bool operator==(const ReportFlags&) const = default;
};

struct MessageFilter {
    std::vector<std::string> ids;
    std::vector<std::string> endings;  // "-00707"
    std::vector<uint32_t> numbers;

    bool operator==(const MessageFilter&) const = default;
};

// Each member has the name of its key. docs/settings.md says what they mean.
struct ReportSettings {
    DebugActions debug_action{.log_unless_callback = true};
    std::string log_filename = "stdout";
    ReportFlags report_flags{.error = true, .warning = true};
    MessageFilter message_id_filter;
    bool enable_message_limit = true;
    uint32_t duplicate_message_limit = 10;
    bool message_format_json = false;
    std::string json_log_filename;
    std::string shader_dump_folder;

    bool operator==(const ReportSettings&) const = default;
};

struct CacheSettings {
    bool disk_cache = true;
    std::string cache_folder;         // Empty for the default, in the user's cache folder.
    uint32_t cache_size_limit = 128;  // In MiB.

    bool operator==(const CacheSettings&) const = default;
};

struct ThreadSettings {
    uint32_t worker_threads = 8;

    bool operator==(const ThreadSettings&) const = default;
};

struct ValidatorSettings {
    ValidatorChoice spirv_validator = ValidatorChoice::Quick;

    bool operator==(const ValidatorSettings&) const = default;
};

struct Settings {
    ReportSettings report;
    CacheSettings cache;
    ThreadSettings threads;
    ValidatorSettings validator;
    Limits limits;

    bool operator==(const Settings&) const = default;
};

// The items of a setting's value, as the user gave them.
using SettingValue = std::span<const std::string>;

struct SettingDefinition {
    const char* key;
    const char* default_text;
    // Stores the value, or returns what is wrong with it, as in "is not a number". A bad value changes nothing.
    std::string (*apply)(SettingValue value, Settings& settings);
    bool is_path = false;  // A path is not split into items at commas, colons or semicolons.
};

std::span<const SettingDefinition> setting_definitions();

// Returns what is wrong with the value, or an empty string, like SettingDefinition::apply.
std::string parse_message_filter(SettingValue value, MessageFilter& filter);

// The environment variable for the key.
std::string variable_of(std::string_view key, std::string_view prefix = "VK_SHADERVET_");

}  // namespace shadervet
