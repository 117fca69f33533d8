#include "model/device/device.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "registry/chain.h"

namespace shadervet {
namespace {

// Extensions that had no feature struct. The specification counts enabling one as enabling the later core feature.
constexpr auto kFeaturesOfExtensions = std::to_array<std::pair<Extension, Feature>>({
    {Extension::KHR_shader_draw_parameters, Feature::shaderDrawParameters},
    {Extension::KHR_draw_indirect_count, Feature::drawIndirectCount},
    {Extension::KHR_sampler_mirror_clamp_to_edge, Feature::samplerMirrorClampToEdge},
    {Extension::EXT_descriptor_indexing, Feature::descriptorIndexing},
    {Extension::EXT_sampler_filter_minmax, Feature::samplerFilterMinmax},
    {Extension::EXT_shader_viewport_index_layer, Feature::shaderOutputViewportIndex},
    {Extension::EXT_shader_viewport_index_layer, Feature::shaderOutputLayer},
    {Extension::KHR_push_descriptor, Feature::pushDescriptor},
});

void add_members(const FeatureStruct& layout, const void* values, std::bitset<kFeatureCount>& features) {
    for (const FeatureMember& member : layout.members) {
        VkBool32 value = VK_FALSE;
        std::memcpy(&value, static_cast<const std::byte*>(values) + member.offset, sizeof(value));
        if (value != VK_FALSE) {
            features.set(static_cast<size_t>(member.feature));
        }
    }
}

uint32_t without_patch(uint32_t version) {
    return VK_MAKE_API_VERSION(0, VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version), 0);
}

}  // namespace

void ExtensionSet::add(std::string_view name) {
    if (const std::optional<Extension> extension = find_extension(name)) {
        add(*extension);
    } else {
        has_unknown_ = true;
    }
}

bool is_provided(const Providers& providers, uint32_t api_version, const ExtensionSet& extensions) {
    return (providers.version != 0 && api_version >= providers.version) ||
           std::ranges::any_of(providers.extensions, [&](Extension one) { return extensions.contains(one); });
}

bool DeviceDescription::has_extension_or_its_version(Extension extension) const {
    return has(Providers{info_of(extension).core_version, std::span(&extension, 1)});
}

bool DeviceDescription::is_newer_than_registry() const {
    return extensions.has_unknown() || api_version > without_patch(VK_HEADER_VERSION_COMPLETE);
}

void DeviceDescription::enable_features_of_extensions() {
    for (const auto& [extension, feature] : kFeaturesOfExtensions) {
        if (has(extension)) {
            enable(feature);
        }
    }
}

void DeviceDescription::enable_all_in(const VkDeviceCreateInfo& info) {
    has_queues = info.queueCreateInfoCount != 0;
    for (uint32_t index = 0; info.ppEnabledExtensionNames && index < info.enabledExtensionCount; ++index) {
        if (const char* name = info.ppEnabledExtensionNames[index]) {
            extensions.add(name);
        }
    }
    enable_features_of_extensions();
    if (info.pEnabledFeatures != nullptr) {
        add_members(feature_structs().front(), info.pEnabledFeatures, features);
    }
    features |= features_in(info.pNext);
}

std::bitset<kFeatureCount> features_in(const void* chain) {
    std::bitset<kFeatureCount> features;
    for (const VkBaseInStructure& link : Chain(chain)) {
        if (link.sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2) {
            add_members(feature_structs().front(), &reinterpret_cast<const VkPhysicalDeviceFeatures2&>(link).features,
                        features);
        } else if (const FeatureStruct* layout = find_feature_struct(link.sType)) {
            add_members(*layout, &link, features);
        }
    }
    return features;
}

std::string DeviceDescription::where_to_enable(Feature feature) const {
    std::string unavailable = name_of(feature);
    for (const FeatureStruct& layout : feature_structs()) {
        const auto member = std::ranges::find(layout.members, feature, &FeatureMember::feature);
        if (member == layout.members.end()) {
            continue;
        }
        std::string place = fmt::format("{}::{}", layout.name, member->name);
        if (has(layout.providers)) {
            return place;
        }
        unavailable = fmt::format("{} (with {})", place, to_text(layout.providers));
    }
    return unavailable;
}

uint32_t effective_version(uint32_t application_version, uint32_t driver_version) {
    return std::max(VK_API_VERSION_1_0, std::min(without_patch(application_version), without_patch(driver_version)));
}

}  // namespace shadervet
