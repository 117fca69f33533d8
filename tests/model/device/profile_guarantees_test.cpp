// How the blocks of a profile and the specification's minimums add up, and the habits of exported profiles.
#include <gmock/gmock.h>

#include "findings/format.h"
#include "model/device/profiles/profile.h"

namespace shadervet::test {
namespace {

using testing::ElementsAre;

// A profile that names each of the blocks in turn.
DeviceDescription device_of(const std::vector<std::string>& blocks, const char* version = "1.1.0") {
    std::string definitions;
    std::string names;
    for (size_t index = 0; index < blocks.size(); ++index) {
        definitions += format_text(R"({}"{}": {{{}}})", index != 0 ? "," : "", index, blocks[index]);
        names += format_text(R"({}"{}")", index != 0 ? "," : "", index);
    }
    const Profile profile = parse_profile(
        format_text(R"({{"capabilities": {{{}}}, "profiles": {{"p": {{"api-version": "{}", "capabilities": [{}]}}}}}})",
                    definitions, version, names),
        "p.json");
    EXPECT_THAT(profile.remarks, testing::IsEmpty());
    return profile.device;
}

std::string limits_block(const std::string& members) {
    return R"("properties": {"VkPhysicalDeviceProperties": {"limits": {)" + members + "}}}";
}

std::string properties_block(const std::string& version, const std::string& members) {
    return R"("properties": {"VkPhysicalDeviceVulkan)" + version + R"(Properties": {)" + members + "}}";
}

VkShaderStageFlags stages_of(const std::string& value) {
    return device_of({properties_block("13", R"("requiredSubgroupSizeStages": )" + value)})
        .properties.vulkan13.requiredSubgroupSizeStages;
}

TEST(ProfileGuarantees, TheStrongerLimitWinsInEitherOrder) {
    const std::string one = limits_block(R"("maxComputeWorkGroupSize": [1024, 256, 64], "minTexelOffset": -32,
        "minTexelBufferOffsetAlignment": 64, "pointSizeRange": [1, 64])");
    const std::string other = limits_block(R"("maxComputeWorkGroupSize": [512, 512, 64], "minTexelOffset": -16,
        "minTexelBufferOffsetAlignment": 16, "pointSizeRange": [0.5, 32])");
    for (const DeviceDescription& device : {device_of({one, other}), device_of({other, one})}) {
        EXPECT_THAT(device.limits().maxComputeWorkGroupSize, ElementsAre(1024, 512, 64));
        EXPECT_EQ(device.limits().minTexelOffset, -32);
        EXPECT_EQ(device.limits().minTexelBufferOffsetAlignment, 16);
        EXPECT_THAT(device.limits().pointSizeRange, ElementsAre(0.5F, 64));
    }
}

TEST(ProfileGuarantees, FlagsAreJoinedAndAnOrderedEnumKeepsItsBest) {
    const auto stage = [](const std::string& name) {
        return properties_block("11", R"("subgroupSupportedStages": ["VK_SHADER_STAGE_)" + name + R"(_BIT"])");
    };
    EXPECT_EQ(device_of({stage("VERTEX"), stage("FRAGMENT")}).properties.vulkan11.subgroupSupportedStages,
              VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT);

    const auto independence = [](const std::string& name) {
        return properties_block("12",
                                R"("roundingModeIndependence": "VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_)" + name + '"');
    };
    EXPECT_EQ(
        device_of({independence("32_BIT_ONLY"), independence("NONE")}).properties.vulkan12.roundingModeIndependence,
        VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_32_BIT_ONLY);
    EXPECT_EQ(
        device_of({independence("ALL"), independence("32_BIT_ONLY")}).properties.vulkan12.roundingModeIndependence,
        VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL);
}

TEST(ProfileGuarantees, NothingStatedWeakensWhatTheVersionRequires) {
    const std::vector<std::string> blocks = {
        limits_block(R"("maxFragmentCombinedOutputResources": 8)"),
        R"("features": {"VkPhysicalDeviceVulkan12Features": {"scalarBlockLayout": false}})"};
    const DeviceDescription older = device_of(blocks, "1.3.0");
    EXPECT_EQ(older.limits().maxFragmentCombinedOutputResources, 8);
    EXPECT_FALSE(older.has(Feature::scalarBlockLayout));
    const DeviceDescription newer = device_of(blocks, "1.4.0");
    EXPECT_EQ(newer.limits().maxFragmentCombinedOutputResources, 16);
    EXPECT_TRUE(newer.has(Feature::scalarBlockLayout));
}

TEST(ProfileGuarantees, SubgroupOperationsAreThoseOfTheSpecification) {
    const std::string wide = properties_block("11", R"("subgroupSize": 32)");
    const std::string quads =
        R"("features": {"VkPhysicalDeviceShaderQuadControlFeaturesKHR": {"shaderQuadControl": true}})";
    EXPECT_EQ(device_of({wide}, "1.3.0").properties.vulkan11.subgroupSupportedOperations,
              VK_SUBGROUP_FEATURE_BASIC_BIT);
    EXPECT_EQ(device_of({quads}, "1.3.0").properties.vulkan11.subgroupSupportedOperations,
              VK_SUBGROUP_FEATURE_BASIC_BIT | VK_SUBGROUP_FEATURE_QUAD_BIT);
    for (const DeviceDescription& device : {device_of({}, "1.4.0"), device_of({wide}, "1.4.0")}) {
        EXPECT_EQ(device.properties.vulkan11.subgroupSupportedStages, VK_SHADER_STAGE_COMPUTE_BIT);
        EXPECT_EQ(device.properties.vulkan11.subgroupSupportedOperations,
                  VK_SUBGROUP_FEATURE_BASIC_BIT | VK_SUBGROUP_FEATURE_CLUSTERED_BIT | VK_SUBGROUP_FEATURE_ROTATE_BIT |
                      VK_SUBGROUP_FEATURE_ROTATE_CLUSTERED_BIT);
    }
}

TEST(ExportedProfile, ANameForSeveralStagesCountsOnlyIfNoneOfThemIsListed) {
    EXPECT_EQ(stages_of(R"(["VK_SHADER_STAGE_FRAGMENT_BIT", "VK_SHADER_STAGE_ALL_GRAPHICS", "VK_SHADER_STAGE_ALL"])"),
              VK_SHADER_STAGE_FRAGMENT_BIT);
    EXPECT_EQ(stages_of(R"(["VK_SHADER_STAGE_ALL", "VK_SHADER_STAGE_COMPUTE_BIT"])"), VK_SHADER_STAGE_COMPUTE_BIT);
    EXPECT_EQ(stages_of(R"(["VK_SHADER_STAGE_COMPUTE_BIT", "VK_SHADER_STAGE_ALL_GRAPHICS"])"),
              VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_ALL_GRAPHICS);
    EXPECT_EQ(stages_of(R"(["VK_SHADER_STAGE_ALL"])"), VK_SHADER_STAGE_ALL);
}

TEST(ExportedProfile, NumbersMayBeQuotedAndHexadecimal) {
    for (const char* value : {"48", R"("48")", R"("0x30")", R"(["16", 32, null])"}) {
        EXPECT_EQ(stages_of(value), VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT) << value;
    }
    const DeviceDescription device = device_of(
        {limits_block(R"("minUniformBufferOffsetAlignment": "0x40", "maxComputeWorkGroupSize": ["256", "0x100", 64])"),
         properties_block("12", R"("denormBehaviorIndependence": "1")")});
    EXPECT_EQ(device.limits().minUniformBufferOffsetAlignment, 64);
    EXPECT_THAT(device.limits().maxComputeWorkGroupSize, ElementsAre(256, 256, 64));
    EXPECT_EQ(device.properties.vulkan12.denormBehaviorIndependence, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL);
}

TEST(ExportedProfile, NullAndEmptyValuesStateNothing) {
    const std::string nothing = write_profile(device_of({}));
    for (const std::string& block :
         {limits_block(R"("maxComputeSharedMemorySize": null, "maxComputeWorkGroupSize": [512, null, 64])"),
          properties_block("12", R"("driverID": null, "shaderDenormPreserveFloat16": null)"),
          std::string(R"("features": {"VkPhysicalDeviceFeatures": {"shaderInt64": null}})"),
          std::string(R"("features": {"VkPhysicalDeviceFeatures2": null, "VkPhysicalDeviceVulkan11Features": []})"),
          std::string(R"("extensions": [], "features": null, "properties": {"VkPhysicalDeviceProperties": null})")}) {
        EXPECT_EQ(write_profile(device_of({block})), nothing) << block;
    }
}

}  // namespace
}  // namespace shadervet::test
