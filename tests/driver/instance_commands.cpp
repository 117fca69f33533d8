// The instance and its one physical device.
#include <cstring>

#include "driver/commands.h"
#include "registry/chain.h"

namespace shadervet::test {
namespace {

struct DriverInstance {
    Dispatchable self;
    Dispatchable physical_device;
};

const Hardware& hardware() { return test_driver().hardware; }

template <class Item>
bool contains(const std::vector<Item>& items, Item item) {
    return std::ranges::find(items, item) != items.end();
}

VkExtensionProperties extension_named(std::string_view name) {
    VkExtensionProperties properties{.specVersion = 100};
    name.copy(properties.extensionName, sizeof(properties.extensionName) - 1);
    return properties;
}

template <class Visit>
void for_each_output(void* chain, Visit visit) {
    for (auto* link = static_cast<VkBaseOutStructure*>(chain); link != nullptr; link = link->pNext) {
        visit(link->sType, reinterpret_cast<std::byte*>(link));
    }
}

VkResult list_device_extensions(VkPhysicalDevice /*device*/, const char* /*layer*/, uint32_t* count,
                                VkExtensionProperties* output) {
    std::vector<VkExtensionProperties> extensions;
    for (size_t index = 0; index < kExtensionCount; ++index) {
        const auto extension = static_cast<Extension>(index);
        if (!info_of(extension).is_instance_extension && !contains(hardware().unsupported_extensions, extension)) {
            extensions.push_back(extension_named(info_of(extension).name));
            if (contains(hardware().first_revision_extensions, extension)) {
                extensions.back().specVersion = 1;
            }
        }
    }
    std::ranges::transform(hardware().newer_extensions, std::back_inserter(extensions), extension_named);
    return answer(extensions, count, output);
}

void fill_features(const FeatureStruct& layout, void* output) {
    for (const FeatureMember& member : layout.members) {
        const VkBool32 value = contains(hardware().unsupported_features, member.feature) ? VK_FALSE : VK_TRUE;
        std::memcpy(static_cast<std::byte*>(output) + member.offset, &value, sizeof(value));
    }
}

void get_features2(VkPhysicalDevice /*device*/, VkPhysicalDeviceFeatures2* output) {
    fill_features(feature_structs().front(), &output->features);
    for_each_output(output->pNext, [](VkStructureType type, std::byte* link) {
        if (const FeatureStruct* layout = find_feature_struct(type)) {
            fill_features(*layout, link);
        }
    });
}

void get_properties2(VkPhysicalDevice /*device*/, VkPhysicalDeviceProperties2* output) {
    DeviceProperties properties = hardware().properties;
    auto* bytes = reinterpret_cast<std::byte*>(&properties);
    for (const PropertyAlias& alias : property_aliases()) {
        std::memcpy(bytes + alias.own_offset, bytes + alias.aggregate_offset, alias.size);
    }
    output->properties = properties.core;
    for_each_output(output->pNext, [&](VkStructureType type, std::byte* link) {
        constexpr size_t kHeader = sizeof(VkBaseOutStructure);
        const auto layout = std::ranges::find(property_structs(), type, &PropertyStruct::type);
        if (layout != property_structs().end()) {
            std::memcpy(link + kHeader, bytes + layout->offset + kHeader, layout->size - kHeader);
        }
    });
}

FormatFeatures features_of(VkFormat format) {
    const auto found = hardware().formats.find(format);
    if (found != hardware().formats.end()) {
        return found->second;
    }
    return format == VK_FORMAT_UNDEFINED ? FormatFeatures{0, 0} : FormatFeatures{};
}

void get_format_properties(VkPhysicalDevice /*device*/, VkFormat format, VkFormatProperties* output) {
    const auto narrow = [](VkFormatFeatureFlags2 flags) {
        return static_cast<VkFormatFeatureFlags>(flags & INT32_MAX);
    };
    const FormatFeatures features = features_of(format);
    *output = {narrow(features.image), narrow(features.image), narrow(features.buffer)};
}

void get_format_properties2(VkPhysicalDevice device, VkFormat format, VkFormatProperties2* output) {
    get_format_properties(device, format, &output->formatProperties);
    if (auto* wide = vku::FindStructInPNextChain<VkFormatProperties3>(output->pNext)) {
        wide->linearTilingFeatures = wide->optimalTilingFeatures = features_of(format).image;
        wide->bufferFeatures = features_of(format).buffer;
    }
}

VkImageFormatProperties image_format_properties(VkFormat format) {
    const VkPhysicalDeviceLimits& limits = hardware().properties.core.limits;
    const VkSampleCountFlags own = features_of(format).sample_counts;
    return {{16384, 16384, 2048}, 15, 2048, own != 0 ? own : limits.framebufferColorSampleCounts, 1ULL << 32};
}

// As on real hardware, a single sample has a larger grid than the one that all counts share.
void get_multisample_properties(VkPhysicalDevice /*device*/, VkSampleCountFlagBits samples,
                                VkMultisamplePropertiesEXT* output) {
    const auto [width, height] = hardware().properties.sample_locations_ext.maxSampleLocationGridSize;
    const uint32_t scale = samples == VK_SAMPLE_COUNT_1_BIT ? 2 : 1;
    output->maxSampleLocationGridSize = {width * scale, height * scale};
}

VkQueueFamilyProperties queue_family() { return {hardware().queue_flags, 1, 0, {1, 1, 1}}; }

VkPhysicalDeviceMemoryProperties memory_properties() {
    return {1, {{VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0}}, 1, {{1ULL << 32, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}}};
}

template <auto kList, class Item>
VkResult answer_from(VkPhysicalDevice /*device*/, uint32_t* count, Item* output) {
    return answer(hardware().*kList, count, output);
}

#ifdef VK_EXT_cooperative_matrix_maintenance1
// Answers from `flexible_matrices`. In one of subgroup scope, a nonzero `workgroupInvocations` stands for the only
// subgroup size that has it.
VkResult list_matrices_for(VkPhysicalDevice /*device*/, const VkPhysicalDeviceCooperativeMatrixInfo2EXT* info,
                           uint32_t* count, VkCooperativeMatrixProperties2EXT* output) {
    if (const VkResult result = receive("vkGetPhysicalDeviceCooperativeMatrixProperties2EXT", info);
        result != VK_SUCCESS) {
        return result;
    }
    const bool saturates = (info->flags & VK_COOPERATIVE_MATRIX_SATURATING_ACCUMULATION_BIT_EXT) != 0;
    const uint32_t invocations = info->scope == VK_SCOPE_WORKGROUP_KHR ? info->invocations : info->subgroupSize;
    std::vector<VkCooperativeMatrixProperties2EXT> items;
    for (const VkCooperativeMatrixFlexibleDimensionsPropertiesNV& one : hardware().flexible_matrices) {
        if (one.scope == info->scope && (one.saturatingAccumulation != VK_FALSE) == saturates &&
            (one.workgroupInvocations == 0 || one.workgroupInvocations == invocations)) {
            items.push_back({VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_2_EXT, nullptr, one.MGranularity,
                             one.NGranularity, one.KGranularity, one.AType, one.BType, one.CType, one.ResultType});
        }
    }
    return answer(items, count, output);
}
#endif

template <class Item>
VkResult answer_nothing(VkPhysicalDevice /*device*/, uint32_t* count, Item* /*output*/) {
    *count = 0;
    return VK_SUCCESS;
}

}  // namespace

const Commands& instance_commands() {
    static const Commands kCommands = {
        command<PFN_vkEnumerateInstanceVersion>("vkEnumerateInstanceVersion",
                                                [](uint32_t* version) {
                                                    *version = VK_HEADER_VERSION_COMPLETE;
                                                    return VK_SUCCESS;
                                                }),
        command<PFN_vkEnumerateInstanceExtensionProperties>(
            "vkEnumerateInstanceExtensionProperties",
            [](auto, auto* count, auto* output) {
                return answer({extension_named(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME)}, count, output);
            }),
        command<PFN_vkCreateInstance>("vkCreateInstance",
                                      [](auto, auto, VkInstance* instance) {
                                          const VkResult result = receive("vkCreateInstance", nullptr);
                                          if (result == VK_SUCCESS) {
                                              *instance = reinterpret_cast<VkInstance>(new DriverInstance);
                                          }
                                          return result;
                                      }),
        command<PFN_vkDestroyInstance>("vkDestroyInstance",
                                       [](auto instance, auto) { delete reinterpret_cast<DriverInstance*>(instance); }),
        command<PFN_vkEnumeratePhysicalDevices>(
            "vkEnumeratePhysicalDevices",
            [](auto instance, auto* count, auto* output) {
                Dispatchable* device = &reinterpret_cast<DriverInstance*>(instance)->physical_device;
                return answer({reinterpret_cast<VkPhysicalDevice>(device)}, count, output);
            }),
        command<PFN_vkCreateDevice>("vkCreateDevice",
                                    [](auto, auto, auto, VkDevice* device) {
                                        const VkResult result = receive("vkCreateDevice", nullptr);
                                        if (result == VK_SUCCESS) {
                                            *device = reinterpret_cast<VkDevice>(new DriverDevice);
                                        }
                                        return result;
                                    }),
        command<PFN_vkEnumerateDeviceExtensionProperties>("vkEnumerateDeviceExtensionProperties",
                                                          list_device_extensions),
        command<PFN_vkGetPhysicalDeviceFeatures>(
            "vkGetPhysicalDeviceFeatures",
            [](auto, auto* output) { fill_features(feature_structs().front(), output); }),
        command<PFN_vkGetPhysicalDeviceFeatures2>("vkGetPhysicalDeviceFeatures2", get_features2),
        command<PFN_vkGetPhysicalDeviceProperties>("vkGetPhysicalDeviceProperties",
                                                   [](auto, auto* output) { *output = hardware().properties.core; }),
        command<PFN_vkGetPhysicalDeviceProperties2>("vkGetPhysicalDeviceProperties2", get_properties2),
        command<PFN_vkGetPhysicalDeviceFormatProperties>("vkGetPhysicalDeviceFormatProperties", get_format_properties),
        command<PFN_vkGetPhysicalDeviceFormatProperties2>("vkGetPhysicalDeviceFormatProperties2",
                                                          get_format_properties2),
        command<PFN_vkGetPhysicalDeviceImageFormatProperties>(
            "vkGetPhysicalDeviceImageFormatProperties",
            [](auto, auto format, auto, auto, auto, auto, auto* output) {
                *output = image_format_properties(format);
                return VK_SUCCESS;
            }),
        command<PFN_vkGetPhysicalDeviceImageFormatProperties2>("vkGetPhysicalDeviceImageFormatProperties2",
                                                               [](auto, auto* info, auto* output) {
                                                                   output->imageFormatProperties =
                                                                       image_format_properties(info->format);
                                                                   return VK_SUCCESS;
                                                               }),
        command<PFN_vkGetPhysicalDeviceSparseImageFormatProperties>(
            "vkGetPhysicalDeviceSparseImageFormatProperties",
            [](auto, auto, auto, auto, auto, auto, uint32_t* count, auto) { *count = 0; }),
        command<PFN_vkGetPhysicalDeviceQueueFamilyProperties>(
            "vkGetPhysicalDeviceQueueFamilyProperties",
            [](auto, auto* count, auto* output) { answer({queue_family()}, count, output); }),
        command<PFN_vkGetPhysicalDeviceQueueFamilyProperties2>(
            "vkGetPhysicalDeviceQueueFamilyProperties2",
            [](auto, auto* count, auto* output) {
                answer({queue_family()}, count, output != nullptr ? &output->queueFamilyProperties : nullptr);
            }),
        command<PFN_vkGetPhysicalDeviceMemoryProperties>("vkGetPhysicalDeviceMemoryProperties",
                                                         [](auto, auto* output) { *output = memory_properties(); }),
        command<PFN_vkGetPhysicalDeviceMemoryProperties2>(
            "vkGetPhysicalDeviceMemoryProperties2",
            [](auto, auto* output) { output->memoryProperties = memory_properties(); }),
        command<PFN_vkGetPhysicalDeviceCooperativeMatrixPropertiesKHR>(
            "vkGetPhysicalDeviceCooperativeMatrixPropertiesKHR", answer_from<&Hardware::cooperative_matrices>),
        command<PFN_vkGetPhysicalDeviceCooperativeMatrixPropertiesNV>(
            "vkGetPhysicalDeviceCooperativeMatrixPropertiesNV", answer_from<&Hardware::cooperative_matrices_nv>),
        command<PFN_vkGetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV>(
            "vkGetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV",
            answer_from<&Hardware::flexible_matrices>),
        command<PFN_vkGetPhysicalDeviceCooperativeVectorPropertiesNV>(
            "vkGetPhysicalDeviceCooperativeVectorPropertiesNV", answer_from<&Hardware::cooperative_vectors>),
        command<PFN_vkGetPhysicalDeviceMultisamplePropertiesEXT>("vkGetPhysicalDeviceMultisamplePropertiesEXT",
                                                                 get_multisample_properties),
        command<PFN_vkGetPhysicalDeviceFragmentShadingRatesKHR>("vkGetPhysicalDeviceFragmentShadingRatesKHR",
                                                                answer_nothing),
#ifdef VK_EXT_cooperative_matrix_maintenance1
        command<PFN_vkGetPhysicalDeviceCooperativeMatrixProperties2EXT>(
            "vkGetPhysicalDeviceCooperativeMatrixProperties2EXT", list_matrices_for),
#endif
#ifdef VK_EXT_descriptor_heap
        command<PFN_vkGetPhysicalDeviceDescriptorSizeEXT>("vkGetPhysicalDeviceDescriptorSizeEXT",
                                                          [](auto, auto) { return VkDeviceSize{32}; }),
#endif
        command<PFN_vkGetPhysicalDeviceToolProperties>("vkGetPhysicalDeviceToolProperties", answer_nothing),
    };
    return kCommands;
}

}  // namespace shadervet::test
