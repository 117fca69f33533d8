#include "settings/sources.h"

#include <vulkan/layer/vk_layer_settings.h>

#include <algorithm>
#include <cstring>
#include <memory>

#include "registry/chain.h"
#include "report/own_ids.h"

namespace shadervet {
namespace {

using Items = std::vector<std::string>;

// The environment and the settings file, as the Vulkan-Utility-Libraries read them.
class TextSources {
  public:
    TextSources() {
        vkuCreateLayerSettingSet(kLayerName, nullptr, nullptr, [](const char*, const char*) {}, &set_);
        vkuSetLayerSettingCompatibilityNamespace(set_, "SHADERVET");
    }
    ~TextSources() { vkuDestroyLayerSettingSet(set_, nullptr); }
    TextSources(const TextSources&) = delete;
    TextSources& operator=(const TextSources&) = delete;

    Items find(const char* key) const {
        uint32_t count = 0;
        if (vkuGetLayerSettingValues(set_, key, VKU_LAYER_SETTING_TYPE_STRING, &count, nullptr) != VK_SUCCESS ||
            count == 0) {
            return {};
        }
        std::vector<const char*> items(count, "");
        vkuGetLayerSettingValues(set_, key, VKU_LAYER_SETTING_TYPE_STRING, &count, static_cast<void*>(items.data()));
        return {items.begin(), items.end()};
    }

  private:
    VkuLayerSettingSet set_ = VK_NULL_HANDLE;
};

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

// The library is not used for these: it refuses a value of another type than the one asked for, and trusts pointers.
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

std::string joined(const Items& items) {
    std::string text;
    for (const std::string& item : items) {
        text += (&item == items.data() ? "" : ",") + item;
    }
    return text;
}

}  // namespace

Settings read_settings(const void* instance_chain, Findings& findings) {
    const TextSources text_sources;
    Settings settings;
    for (const SettingDefinition& definition : setting_definitions()) {
        Items items = text_sources.find(definition.key);
        if (items.empty()) {
            items = find_chained(instance_chain, definition.key);
        }
        if (std::ranges::all_of(items, &std::string::empty)) {
            continue;
        }
        if (const std::string problem = definition.apply(items, settings); !problem.empty()) {
            findings.warning(own_id::kBadSetting, {}, "the setting {} = {} {}. Its default, {}, is used.",
                             definition.key, quote(joined(items)), problem, quote(definition.default_text));
        }
    }
    return settings;
}

}  // namespace shadervet
