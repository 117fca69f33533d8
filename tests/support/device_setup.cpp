#include "support/device_setup.h"

#include <algorithm>
#include <cstring>

#include "model/device/device.h"

namespace shadervet::test {
namespace {

bool has_member(const FeatureStruct& layout, Feature feature) {
    return std::ranges::find(layout.members, feature, &FeatureMember::feature) != layout.members.end();
}

std::set<std::string> supported_extensions(VkPhysicalDevice physical_device) {
    uint32_t count = 0;
    vkEnumerateDeviceExtensionProperties(physical_device, nullptr, &count, nullptr);
    std::vector<VkExtensionProperties> extensions(count);
    vkEnumerateDeviceExtensionProperties(physical_device, nullptr, &count, extensions.data());
    std::set<std::string> names = {VK_EXT_VALIDATION_CACHE_EXTENSION_NAME};  // A layer provides it.
    for (const VkExtensionProperties& extension : extensions) {
        names.insert(extension.extensionName);
    }
    return names;
}

void keep_chosen(const FeatureStruct& layout, void* values, const std::set<Feature>& chosen) {
    for (const FeatureMember& member : layout.members) {
        if (!chosen.contains(member.feature)) {
            std::memset(static_cast<std::byte*>(values) + member.offset, 0, sizeof(VkBool32));
        }
    }
}

template <class Change>
DeviceSetup changed(DeviceSetup setup, Change change) {
    change(setup);
    return setup;
}

}  // namespace

DeviceSetup DeviceSetup::everything(uint32_t api_version) {
    DeviceSetup setup = bare(api_version);
    for (size_t index = 0; index < kExtensionCount; ++index) {
        setup.extensions.insert(static_cast<Extension>(index));
    }
    for (size_t index = 0; index < kFeatureCount; ++index) {
        setup.features.insert(static_cast<Feature>(index));
    }
    for (const Extension extension : {Extension::NV_glsl_shader, Extension::EXT_validation_cache,
                                      Extension::EXT_buffer_device_address, Extension::AMD_negative_viewport_height}) {
        setup.extensions.erase(extension);
    }
    return setup;
}

DeviceSetup DeviceSetup::bare(uint32_t api_version) { return {.api_version = api_version}; }

DeviceSetup DeviceSetup::with(Feature feature) const {
    DeviceSetup setup = changed(*this, [&](DeviceSetup& copy) { copy.features.insert(feature); });
    const Extension* extension = nullptr;
    for (const FeatureStruct& layout : feature_structs()) {
        if (has_member(layout, feature)) {
            if (is_provided(layout.providers, api_version, {})) {
                return setup;
            }
            extension = layout.providers.extensions.empty() ? extension : layout.providers.extensions.data();
        }
    }
    return extension != nullptr ? setup.with(*extension) : setup;
}

DeviceSetup DeviceSetup::with(Extension extension) const {
    return changed(*this, [&](DeviceSetup& setup) {
        setup.extensions.insert(extension);
        if (extension != Extension::EXT_validation_cache) {
            std::erase(setup.hardware.unsupported_extensions, extension);
        }
    });
}

DeviceSetup DeviceSetup::without(Feature feature) const {
    return changed(*this, [&](DeviceSetup& setup) { setup.features.erase(feature); });
}

DeviceSetup DeviceSetup::without(Extension extension) const {
    return changed(*this, [&](DeviceSetup& setup) { setup.extensions.erase(extension); });
}

DeviceSetup DeviceSetup::with_limits(const std::function<void(VkPhysicalDeviceLimits&)>& change) const {
    return changed(*this, [&](DeviceSetup& setup) { change(setup.hardware.properties.core.limits); });
}

DeviceSetup DeviceSetup::with_properties(const std::function<void(DeviceProperties&)>& change) const {
    return changed(*this, [&](DeviceSetup& setup) { change(setup.hardware.properties); });
}

DeviceSetup DeviceSetup::with_hardware(const std::function<void(Hardware&)>& change) const {
    return changed(*this, [&](DeviceSetup& setup) { change(setup.hardware); });
}

DeviceSetup DeviceSetup::with_setting(const std::string& key, const std::string& value) const {
    return changed(*this, [&](DeviceSetup& setup) { setup.settings[key] = value; });
}

DeviceSetup DeviceSetup::with_layers(std::vector<const char*> names) const {
    return changed(*this, [&](DeviceSetup& setup) { setup.layers = std::move(names); });
}

DeviceSetup DeviceSetup::on(Driver chosen) const {
    return changed(*this, [&](DeviceSetup& setup) { setup.driver = chosen; });
}

FeatureChain::FeatureChain(const DeviceSetup& setup, VkPhysicalDevice physical_device) {
    choose_structs(setup, physical_device);
    for (const std::string& name : setup.hardware.newer_extensions) {
        extension_names_.push_back(name.c_str());
    }
    for (auto& [layout, values] : structs_) {
        auto* link = reinterpret_cast<VkBaseOutStructure*>(values.data());
        *link = {layout->type, static_cast<VkBaseOutStructure*>(head_.pNext)};
        head_.pNext = link;
    }
    if (setup.api_version >= VK_API_VERSION_1_1) {
        vkGetPhysicalDeviceFeatures2(physical_device, &head_);
    } else {
        // A 1.0 application cannot ask, and the test driver has them all.
        vkGetPhysicalDeviceFeatures(physical_device, &head_.features);
        for (auto& [layout, values] : structs_) {
            std::fill(values.begin() + sizeof(VkBaseOutStructure) / sizeof(uint64_t), values.end(), 0x100000001);
        }
    }
    keep_chosen(feature_structs().front(), &head_.features, setup.features);
    for (auto& [layout, values] : structs_) {
        keep_chosen(*layout, values.data(), setup.features);
    }
}

void FeatureChain::choose_structs(const DeviceSetup& setup, VkPhysicalDevice physical_device) {
    const std::set<std::string> supported = supported_extensions(physical_device);
    ExtensionSet enabled;
    for (const Extension extension : setup.extensions) {
        if (supported.contains(info_of(extension).name)) {
            enabled.add(extension);
            extension_names_.push_back(info_of(extension).name);
        }
    }
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(physical_device, &properties);
    const uint32_t version = effective_version(setup.api_version, properties.apiVersion);

    // A struct may not be chained together with the per-version aggregate that has its features.
    std::set<Feature> in_aggregates;
    for (const FeatureStruct& layout : feature_structs().subspan(1)) {
        if (!is_provided(layout.providers, version, enabled) ||
            (layout.providers.version != 0 && in_aggregates.contains(layout.members.front().feature))) {
            continue;
        }
        structs_[&layout].resize((layout.size + sizeof(uint64_t) - 1) / sizeof(uint64_t));
        if (std::string_view(layout.name).starts_with("VkPhysicalDeviceVulkan1")) {
            for (const FeatureMember& member : layout.members) {
                in_aggregates.insert(member.feature);
            }
        }
    }
}

}  // namespace shadervet::test
