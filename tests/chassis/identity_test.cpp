#include <dlfcn.h>
#include <vulkan/vk_layer.h>

#include <nlohmann/json.hpp>

#include "paths.h"
#include "settings/settings.h"
#include "support/test_device.h"

namespace shadervet::test {
namespace {

// Asks the library itself, since the desktop loader answers from the manifest.
class LayerLibrary : public testing::Test {
  protected:
    void SetUp() override {
        const std::filesystem::path manifest = paths::kLayerManifest;
        const std::string file = nlohmann::json::parse(read_file(manifest))["layer"]["library_path"];
        library_ = dlopen((manifest.parent_path() / file).c_str(), RTLD_NOW);
        ASSERT_NE(library_, nullptr);
        const auto negotiate = reinterpret_cast<PFN_vkNegotiateLoaderLayerInterfaceVersion>(
            dlsym(library_, "vkNegotiateLoaderLayerInterfaceVersion"));
        ASSERT_EQ(negotiate(&interface_), VK_SUCCESS);
    }

    void TearDown() override { dlclose(library_); }

    template <class Function>
    Function find(const char* name) const {
        return reinterpret_cast<Function>(interface_.pfnGetInstanceProcAddr(VK_NULL_HANDLE, name));
    }

    const nlohmann::json stated = nlohmann::json::parse(read_file(paths::kLayerManifest))["layer"];

  private:
    void* library_ = nullptr;
    VkNegotiateLayerInterface interface_{.sType = LAYER_NEGOTIATE_INTERFACE_STRUCT, .loaderLayerInterfaceVersion = 2};
};

TEST_F(LayerLibrary, ListsOnlyItselfAsTheManifestDoes) {
    const auto list = find<PFN_vkEnumerateInstanceLayerProperties>("vkEnumerateInstanceLayerProperties");
    uint32_t count = 0;
    VkLayerProperties layer{};
    EXPECT_EQ(list(&count, &layer), VK_INCOMPLETE);
    EXPECT_EQ(list(&count, nullptr), VK_SUCCESS);
    ASSERT_EQ(count, 1);
    EXPECT_EQ(list(&count, &layer), VK_SUCCESS);
    EXPECT_EQ(stated["name"].get<std::string>(), layer.layerName);
    EXPECT_EQ(stated["description"].get<std::string>(), layer.description);
    EXPECT_EQ(stated["implementation_version"].get<std::string>(), std::to_string(layer.implementationVersion));
    EXPECT_EQ(stated["api_version"].get<std::string>(),
              format_text("1.{}.{}", VK_API_VERSION_MINOR(layer.specVersion), VK_API_VERSION_PATCH(layer.specVersion)));
}

TEST_F(LayerLibrary, ListsTheManifestsInstanceExtensionsUnderItsOwnNameOnly) {
    const auto list = find<PFN_vkEnumerateInstanceExtensionProperties>("vkEnumerateInstanceExtensionProperties");
    uint32_t count = 0;
    EXPECT_EQ(list(nullptr, &count, nullptr), VK_ERROR_LAYER_NOT_PRESENT);
    EXPECT_EQ(list(kKhronosLayer, &count, nullptr), VK_ERROR_LAYER_NOT_PRESENT);
    EXPECT_EQ(list(kLayerName, &count, nullptr), VK_SUCCESS);
    std::vector<VkExtensionProperties> extensions(count);
    EXPECT_EQ(list(kLayerName, &count, extensions.data()), VK_SUCCESS);
    nlohmann::json listed;
    for (const VkExtensionProperties& one : extensions) {
        listed.push_back({{"name", std::string(one.extensionName)}, {"spec_version", std::to_string(one.specVersion)}});
    }
    EXPECT_EQ(listed.dump(), stated["instance_extensions"].dump());
    count = 1;
    EXPECT_EQ(list(kLayerName, &count, extensions.data()), VK_INCOMPLETE);
    EXPECT_EQ(count, 1);
}

using ToolList = std::vector<VkPhysicalDeviceToolProperties>;

ToolList tools_of(const TestDevice& device, const char* command, uint32_t room, VkResult expected) {
    ToolList tools(room + 1, vku::InitStruct<VkPhysicalDeviceToolProperties>());
    const auto list =
        reinterpret_cast<PFN_vkGetPhysicalDeviceToolProperties>(vkGetInstanceProcAddr(device.instance, command));
    EXPECT_EQ(list(device.physical_device, &room, tools.data()), expected);
    EXPECT_STREQ(tools.back().name, "");
    tools.resize(room);
    return tools;
}

TEST(Tools, TheLayerIsAValidationTool) {
    const TestDevice device;
    uint32_t count = 9;
    EXPECT_EQ(vkGetPhysicalDeviceToolProperties(device.physical_device, &count, nullptr), VK_SUCCESS);
    EXPECT_EQ(count, 1);
    for (const char* command : {"vkGetPhysicalDeviceToolProperties", "vkGetPhysicalDeviceToolPropertiesEXT"}) {
        EXPECT_THAT(tools_of(device, command, 0, VK_INCOMPLETE), testing::IsEmpty());
        const ToolList tools = tools_of(device, command, 3, VK_SUCCESS);
        ASSERT_EQ(tools.size(), 1);
        EXPECT_EQ(tools[0].sType, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES);
        EXPECT_STREQ(tools[0].name, "Shadervet");
        EXPECT_STREQ(tools[0].layer, kLayerName);
        EXPECT_THAT(tools[0].version, testing::MatchesRegex("[0-9]+[.][0-9]+[.][0-9]+"));
        EXPECT_EQ(tools[0].purposes, VK_TOOL_PURPOSE_VALIDATION_BIT | VK_TOOL_PURPOSE_DEBUG_REPORTING_BIT_EXT |
                                         VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT);
    }
}

TEST(Tools, ThoseBelowAreListedToo) {
    if (!has_khronos_layer()) {
        GTEST_SKIP() << "This needs the Khronos layer.";
    }
    const TestDevice device(DeviceSetup::bare().with_layers({kLayerName, kKhronosLayer}));
    const ToolList tools = tools_of(device, "vkGetPhysicalDeviceToolProperties", 2, VK_SUCCESS);
    ASSERT_EQ(tools.size(), 2);
    EXPECT_STREQ(tools[0].layer, kLayerName);
    EXPECT_STREQ(tools[1].layer, kKhronosLayer);
    EXPECT_EQ(tools_of(device, "vkGetPhysicalDeviceToolProperties", 1, VK_INCOMPLETE).size(), 1);
}

}  // namespace
}  // namespace shadervet::test
