// Writes a DeviceDescription as a Vulkan Profiles file.
#include <algorithm>

#include "findings/format.h"
#include "model/device/profiles/profile.h"
#include "model/device/profiles/property_values.h"

namespace shadervet {
namespace {

using nlohmann::json;

std::string dotted(uint32_t version) {
    return format_text("{}.{}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                       VK_API_VERSION_PATCH(version));
}

std::vector<std::string> names_in(const ExtensionSet& extensions) {
    std::vector<std::string> names;
    for (size_t index = 0; index < kExtensionCount; ++index) {
        if (const auto extension = static_cast<Extension>(index); extensions.contains(extension)) {
            names.emplace_back(info_of(extension).name);
        }
    }
    return names;
}

json features_of(const DeviceDescription& device) {
    json structs = json::object();
    std::bitset<kFeatureCount> left = device.features;
    for (const FeatureStruct& layout : feature_structs()) {
        for (const FeatureMember& member : layout.members) {
            if (const auto index = static_cast<size_t>(member.feature); left[index]) {
                structs[layout.name][member.name] = true;
                left.reset(index);
            }
        }
    }
    return structs;
}

json properties_of(const DeviceDescription& device) {
    json structs = json::object();
    for (const PropertyField& field : property_fields()) {
        const PropertyBits bits = load(field, device.properties);
        const std::string_view owner = field.owner;
        if (field.is_alias || owner == "VkPhysicalDeviceProperties" || std::ranges::count(bits, 0) == field.count) {
            continue;
        }
        json& values =
            owner == "VkPhysicalDeviceLimits" ? structs["VkPhysicalDeviceProperties"]["limits"] : structs[field.owner];
        values[field.name] = write_property(field, bits);
    }
    return structs;
}

}  // namespace

std::string write_profile(const DeviceDescription& device) {
    json file;
    json& block = file["capabilities"]["enabled"];
    for (const std::string& name : names_in(device.extensions)) {
        block["extensions"][name] = 1;
    }
    block["features"] = features_of(device);
    block["properties"] = properties_of(device);

    json& profile = file["profiles"]["VP_SHADERVET_enabled_device"];
    profile["version"] = 1;
    profile["api-version"] = dotted(device.api_version);
    profile["label"] = "What an application enabled on one device";
    profile["capabilities"].push_back("enabled");
    profile[kExactMark]["api-version"] = dotted(std::max(device.api_version, device.properties.core.apiVersion));
    profile[kExactMark]["supported-extensions"] = names_in(device.supported_extensions);
    return file.dump(2) + "\n";
}

}  // namespace shadervet
