#include "registry/device_tables.h"

#include <fmt/core.h>

#include <algorithm>

namespace shadervet {

std::optional<Extension> find_extension(std::string_view name) {
    static const auto kByName = [] {
        std::array<std::pair<std::string_view, Extension>, kExtensionCount> sorted;
        for (size_t index = 0; index < kExtensionCount; ++index) {
            const auto extension = static_cast<Extension>(index);
            sorted[index] = {info_of(extension).name, extension};
        }
        std::sort(sorted.begin(), sorted.end());
        return sorted;
    }();
    const auto* found = std::lower_bound(kByName.begin(), kByName.end(), std::pair{name, Extension{}});
    return found != kByName.end() && found->first == name ? std::optional(found->second) : std::nullopt;
}

const FeatureStruct* find_feature_struct(VkStructureType type) {
    const std::span<const FeatureStruct> chained = feature_structs().subspan(1);
    const auto found = std::ranges::find(chained, type, &FeatureStruct::type);
    return found != chained.end() ? &*found : nullptr;
}

std::string version_text(uint32_t api_version) {
    return fmt::format("Vulkan {}.{}", VK_API_VERSION_MAJOR(api_version), VK_API_VERSION_MINOR(api_version));
}

std::string to_text(const Providers& providers) {
    std::string text = providers.version != 0 ? version_text(providers.version) : "";
    for (const Extension extension : providers.extensions) {
        text += text.empty() ? "" : " or ";
        text += info_of(extension).name;
    }
    return text;
}

}  // namespace shadervet
