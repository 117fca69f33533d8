#include "settings/sources.h"

#include <algorithm>
#include <cstring>

#include "base/text_file.h"
#include "findings/own_ids.h"
#include "platform/system.h"
#include "registry/chain.h"

namespace shadervet {
namespace {

using Items = std::vector<std::string>;

template <class T>
T item_of(const VkLayerSettingEXT& setting, uint32_t index) {
    return static_cast<const T*>(setting.pValues)[index];
}

std::string item_text(const VkLayerSettingEXT& setting, uint32_t index) {
    switch (setting.type) {
        case VK_LAYER_SETTING_TYPE_BOOL32_EXT: return item_of<VkBool32>(setting, index) != 0 ? "true" : "false";
        case VK_LAYER_SETTING_TYPE_INT32_EXT: return std::to_string(item_of<int32_t>(setting, index));
        case VK_LAYER_SETTING_TYPE_INT64_EXT: return std::to_string(item_of<int64_t>(setting, index));
        case VK_LAYER_SETTING_TYPE_UINT32_EXT: return std::to_string(item_of<uint32_t>(setting, index));
        case VK_LAYER_SETTING_TYPE_UINT64_EXT: return std::to_string(item_of<uint64_t>(setting, index));
        case VK_LAYER_SETTING_TYPE_FLOAT32_EXT: return fmt::format("{}", item_of<float>(setting, index));
        case VK_LAYER_SETTING_TYPE_FLOAT64_EXT: return fmt::format("{}", item_of<double>(setting, index));
        case VK_LAYER_SETTING_TYPE_STRING_EXT: {
            const char* text = item_of<const char*>(setting, index);
            return text != nullptr ? text : "";
        }
        default: return "(a value of unknown type)";
    }
}

// Returns the setting's items from a VkLayerSettingsCreateInfoEXT, as text whatever their type.
Items find_chained(const void* instance_chain, std::string_view key) {
    for (const VkBaseInStructure& link : Chain(instance_chain)) {
        if (link.sType != VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT) {
            continue;
        }
        const auto& info = reinterpret_cast<const VkLayerSettingsCreateInfoEXT&>(link);
        for (const VkLayerSettingEXT& setting : std::span(info.pSettings, info.pSettings ? info.settingCount : 0)) {
            if (setting.pLayerName && setting.pSettingName && setting.pValues && setting.pSettingName == key &&
                std::strcmp(setting.pLayerName, kLayerName) == 0) {
                Items items;
                for (uint32_t index = 0; index < setting.valueCount; ++index) {
                    items.push_back(item_text(setting, index));
                }
                return items;
            }
        }
    }
    return {};
}

// A setting's value and where it came from.
struct GivenValue {
    Items items;
    std::string origin;
    bool counts_if_empty = false;
};

// vkconfig writes an empty list when none of a setting's flags is ticked. Any other empty value means "not set".
bool is_list_of_flags(std::string_view key) { return key == "debug_action" || key == "report_flags"; }

// Tries Shadervet's short prefix first, and then the prefixes that are conventional for all layers.
GivenValue find_value(const SettingDefinition& definition, const SettingsFile& file, const void* instance_chain) {
    for (const char* prefix : {"VK_SHADERVET_", "VK_SHADERVET_SHADER_VALIDATION_", "VK_SHADER_VALIDATION_", "VK_"}) {
        const std::string name = variable_of(definition.key, prefix);
        if (std::string value = platform::environment_variable(name); !trimmed(value).empty()) {
            return {{std::move(value)}, name};
        }
    }
    if (const auto entry = file.entries.find(definition.key);
        entry != file.entries.end() && (!entry->second.value.empty() || is_list_of_flags(definition.key))) {
        return {{entry->second.value}, format_text("{}:{}", printable(file.path.string()), entry->second.line), true};
    }
    return {find_chained(instance_chain, definition.key), "VkLayerSettingsCreateInfoEXT"};
}

Items split(const Items& texts) {
    Items items;
    for (std::string_view text : texts) {
        for (size_t end = 0; end != std::string_view::npos; text.remove_prefix(std::min(end + 1, text.size()))) {
            end = text.find_first_of(",:;");
            items.emplace_back(text.substr(0, end));
        }
    }
    return items;
}

std::string joined(const Items& items) {
    std::string text;
    for (const std::string& item : items) {
        text += (&item == items.data() ? "" : ",") + item;
    }
    return text;
}

}  // namespace

Settings read_settings(const SettingsFile& file, const void* instance_chain, Findings& findings) {
    Settings settings;
    for (const SettingDefinition& definition : setting_definitions()) {
        const auto [items, origin, counts_if_empty] = find_value(definition, file, instance_chain);
        if (!counts_if_empty && std::ranges::all_of(items, &std::string::empty)) {
            continue;
        }
        if (const std::string problem = definition.apply(definition.is_path ? items : split(items), settings);
            !problem.empty()) {
            findings.warning(own_id::kBadSetting, {}, "{}: the setting {} = {} {}. Its default, {}, is used.", origin,
                             definition.key, quote(joined(items)), problem, quote(definition.default_text));
        }
    }
    return settings;
}

}  // namespace shadervet
