#include "settings/settings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "base/text_file.h"
#include "findings/format.h"
#include "settings/input_file.h"

namespace shadervet {
namespace {

using Problem = std::string;

std::optional<int64_t> to_number(std::string_view item) {
    const std::string text = normalized(item);
    const bool is_hex = text.starts_with("0x");
    const char* end = text.data() + text.size();
    int64_t number = 0;
    const std::from_chars_result result =
        std::from_chars(text.data() + (is_hex ? 2 : 0), end, number, is_hex ? 16 : 10);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

Problem parse(SettingValue value, bool& target) {
    const std::string word = value.size() == 1 ? normalized(value[0]) : "";
    const bool is_true = word == "true" || word == "1" || word == "on" || word == "yes";
    if (!is_true && word != "false" && word != "0" && word != "off" && word != "no") {
        return "is neither true nor false";
    }
    target = is_true;
    return {};
}

Problem parse(SettingValue value, uint32_t& target) {
    const std::optional<int64_t> number = value.size() == 1 ? to_number(value[0]) : std::nullopt;
    if (!number || *number < 0 || *number > UINT32_MAX) {
        return "is not a whole number from 0 to 4294967295";
    }
    target = static_cast<uint32_t>(*number);
    return {};
}

Problem parse(SettingValue value, ValidatorChoice& target) {
    constexpr auto kNames = std::to_array<std::string_view>({"quick", "full", "both"});
    const auto* found = std::ranges::find(kNames, value.size() == 1 ? normalized(value[0]) : "");
    if (found == kNames.end()) {
        return "is not quick, full or both";
    }
    target = static_cast<ValidatorChoice>(found - kNames.begin());
    return {};
}

Problem parse(SettingValue value, std::string& path) {
    if (value.size() != 1 || trimmed(value[0]).empty()) {
        return "is not one path";
    }
    const std::string word = normalized(value[0]);
    const std::optional<std::string> expanded = with_home_expanded(trimmed(value[0]));
    if (!expanded) {
        return "starts with ~, but no home folder is set";
    }
    path = word == "stdout" || word == "stderr" ? word : *expanded;
    return {};
}

template <class Flags>
struct FlagName {
    std::string_view name;
    bool Flags::* flag;  // Null for a name that users know and that has no effect in this layer.
};

template <class Flags>
Problem parse_flags(SettingValue value, std::string_view prefix, std::initializer_list<FlagName<Flags>> names,
                    Flags& target) {
    Flags flags;
    for (const std::string& item : value) {
        std::string word = normalized(item);
        word.erase(0, word.starts_with(prefix) ? prefix.size() : 0);
        const auto known = std::ranges::find(names, word, &FlagName<Flags>::name);
        if (known == names.end() && !word.empty()) {
            return fmt::format("holds the unknown name {}", quote(trimmed(item)));
        }
        if (known != names.end() && known->flag != nullptr) {
            flags.*known->flag = true;
        }
    }
    target = flags;
    return {};
}

Problem parse(SettingValue value, DebugActions& target) {
    return parse_flags<DebugActions>(value, "vk_dbg_layer_action_",
                                     {{"default", &DebugActions::log_unless_callback},
                                      {"log_msg", &DebugActions::log},
                                      {"debug_output", &DebugActions::debug_output},
                                      {"break", &DebugActions::break_into_debugger},
                                      {"fail", &DebugActions::fail},
                                      {"callback", nullptr},
                                      {"ignore", nullptr}},
                                     target);
}

Problem parse(SettingValue value, ReportFlags& target) {
    return parse_flags<ReportFlags>(value, "",
                                    {{"error", &ReportFlags::error},
                                     {"warn", &ReportFlags::warning},
                                     {"info", &ReportFlags::information},
                                     {"perf", nullptr},
                                     {"debug", nullptr},
                                     {"verbose", nullptr}},
                                    target);
}

Problem parse(SettingValue value, MessageFilter& target) {
    constexpr size_t kVuidDigits = 5;
    MessageFilter filter;
    for (const std::string& raw : value) {
        const std::string item(trimmed(raw));
        const std::optional<int64_t> number = to_number(item);
        if (number && item.size() <= kVuidDigits && item.find_first_not_of("0123456789") == std::string::npos) {
            // vkconfig saves 00295 as the number 295, which may also be an ID number.
            filter.endings.push_back(fmt::format("-{:05}", *number));
            if (item.size() < kVuidDigits) {
                filter.numbers.push_back(static_cast<uint32_t>(*number));
            }
        } else if (number && *number >= INT32_MIN && *number <= UINT32_MAX) {
            filter.numbers.push_back(static_cast<uint32_t>(*number));
        } else if (!number && item.find('-') != std::string::npos && item.find(' ') == std::string::npos) {
            filter.ids.push_back(item);
        } else if (!item.empty()) {
            return fmt::format("holds {}, which is not a message ID, an ID number or a five-digit VUID number",
                               quote(item));
        }
    }
    target = std::move(filter);
    return {};
}

template <auto kGroup, auto kMember>
Problem assign(SettingValue value, Settings& settings) {
    return parse(value, settings.*kGroup.*kMember);
}

constexpr auto kReport = &Settings::report;
constexpr auto kCache = &Settings::cache;
constexpr auto kLimits = &Settings::limits;

constexpr auto kDefinitions = std::to_array<SettingDefinition>({
    {"debug_action", "VK_DBG_LAYER_ACTION_DEFAULT", assign<kReport, &ReportSettings::debug_action>},
    {"log_filename", "stdout", assign<kReport, &ReportSettings::log_filename>, true},
    {"report_flags", "error,warn", assign<kReport, &ReportSettings::report_flags>},
    {"message_id_filter", "", assign<kReport, &ReportSettings::message_id_filter>},
    {"enable_message_limit", "true", assign<kReport, &ReportSettings::enable_message_limit>},
    {"duplicate_message_limit", "10", assign<kReport, &ReportSettings::duplicate_message_limit>},
    {"message_format_json", "false", assign<kReport, &ReportSettings::message_format_json>},
    {"json_log_filename", "", assign<kReport, &ReportSettings::json_log_filename>, true},
    {"shader_dump_folder", "", assign<kReport, &ReportSettings::shader_dump_folder>, true},
    {"disk_cache", "true", assign<kCache, &CacheSettings::disk_cache>},
    {"cache_folder", "", assign<kCache, &CacheSettings::cache_folder>, true},
    {"cache_size_limit", "128", assign<kCache, &CacheSettings::cache_size_limit>},
    {"worker_threads", "8", assign<&Settings::threads, &ThreadSettings::worker_threads>},
    {"spirv_validator", "quick", assign<&Settings::validator, &ValidatorSettings::spirv_validator>},
    {"max_module_size", "256", assign<kLimits, &Limits::max_module_size>},
    {"max_id_bound", "4194303", assign<kLimits, &Limits::max_id_bound>},
    {"max_type_nesting", "255", assign<kLimits, &Limits::max_type_nesting>},
    {"max_type_size", "32768", assign<kLimits, &Limits::max_type_size>},
    {"max_call_depth", "1024", assign<kLimits, &Limits::max_call_depth>},
    {"max_control_flow_nesting", "1023", assign<kLimits, &Limits::max_control_flow_nesting>},
    {"max_function_blocks", "32768", assign<kLimits, &Limits::max_function_blocks>},
    {"max_interface_size", "1048576", assign<kLimits, &Limits::max_interface_size>},
    {"max_array_length", "65536", assign<kLimits, &Limits::max_array_length>},
    {"max_chain_length", "1024", assign<kLimits, &Limits::max_chain_length>},
    {"max_glsl_size", "4", assign<kLimits, &Limits::max_glsl_size>},
    {"max_profile_size", "16", assign<kLimits, &Limits::max_profile_size>},
});

}  // namespace

std::span<const SettingDefinition> setting_definitions() { return kDefinitions; }

std::string parse_message_filter(SettingValue value, MessageFilter& filter) { return parse(value, filter); }

std::string variable_of(std::string_view key, std::string_view prefix) {
    std::string name(prefix);
    for (const char letter : key) {
        name += letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return name;
}

}  // namespace shadervet
