#include "chassis/queries/format_query.h"

#include <gmock/gmock.h>

namespace shadervet {
namespace {

constexpr VkFormatFeatureFlags2 kWide = VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT;
constexpr VkFormatFeatureFlags2 kWideOfModifier = VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;

template <class List, class Flags>
void list_modifiers(void* chain, const std::vector<Flags>& features) {
    if (auto* list = vku::FindStructInPNextChain<List>(chain)) {
        const auto size = static_cast<uint32_t>(features.size());
        const bool wants_items = list->pDrmFormatModifierProperties != nullptr;
        list->drmFormatModifierCount = wants_items ? std::min(list->drmFormatModifierCount, size) : size;
        for (uint32_t index = 0; wants_items && index < list->drmFormatModifierCount; ++index) {
            list->pDrmFormatModifierProperties[index] = {index, 1, features[index]};
        }
    }
}

// Fills every struct that it is given, so one that should not have been chained shows in the result.
VKAPI_ATTR void VKAPI_CALL driver_query(VkPhysicalDevice /*device*/, VkFormat /*format*/, VkFormatProperties2* output) {
    output->formatProperties = {1, 2, 4};
    if (auto* wide = vku::FindStructInPNextChain<VkFormatProperties3>(output->pNext)) {
        wide->linearTilingFeatures = 1;
        wide->optimalTilingFeatures = 2 | kWide;
        wide->bufferFeatures = 4 | kWide;
    }
    list_modifiers<VkDrmFormatModifierPropertiesListEXT, VkFormatFeatureFlags>(output->pNext, {8, 16});
    list_modifiers<VkDrmFormatModifierPropertiesList2EXT, VkFormatFeatureFlags2>(output->pNext,
                                                                                 {8, 16 | kWideOfModifier});
}

FormatSupport ask(bool has_flags2, bool has_modifiers) {
    return FormatQuery{driver_query, VK_NULL_HANDLE, has_flags2, has_modifiers}(VK_FORMAT_R8_UNORM);
}

TEST(FormatQuery, ChainsOnlyWhatTheDriverHas) {
    using testing::FieldsAre;
    EXPECT_THAT(ask(false, false), FieldsAre(1, 2, 0, 4));
    EXPECT_THAT(ask(true, false), FieldsAre(1, 2 | kWide, 0, 4 | kWide));
    EXPECT_THAT(ask(false, true), FieldsAre(1, 2, 24, 4));
    EXPECT_THAT(ask(true, true), FieldsAre(1, 2 | kWide, 24 | kWideOfModifier, 4 | kWide));
    EXPECT_EQ(ask(false, true).potential(), 27);
}

TEST(FormatTable, AsksOnceForEachFormat) {
    int questions = 0;
    const FormatTable table([&](VkFormat format) {
        ++questions;
        return FormatSupport{.buffer = format};
    });
    for (const VkFormat format : {VK_FORMAT_R8_UNORM, VK_FORMAT_R8_SNORM, VK_FORMAT_R8_UNORM}) {
        EXPECT_EQ(table.of(format).buffer, format);
    }
    EXPECT_EQ(questions, 2);
}

}  // namespace
}  // namespace shadervet
