#include "model/device/profiles/profile.h"

#include <gmock/gmock.h>

#include "base/text_file.h"
#include "driver/test_driver.h"
#include "model/device/profiles/property_values.h"
#include "paths.h"
#include "support/environment.h"
#include "support/shaders.h"

namespace shadervet::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

const std::filesystem::path kFolder = std::filesystem::path(paths::kSource) / "tests/data/profiles";

DeviceDescription device_in(const char* file, std::string_view name = {}) {
    const Profile profile = read_profile(kFolder / file, name, {});
    EXPECT_THAT(profile.remarks, testing::IsEmpty());
    return profile.device;
}

Profile changed_base(std::string_view old_part, std::string_view new_part) {
    return parse_profile(replaced(read_file(kFolder / "VP_TEST_base.json"), old_part, new_part), "p.json");
}

TEST(Profile, ValuesOfEveryTypeAreReadUnderAnyAlias) {
    const DeviceDescription device = device_in("VP_TEST_base.json");
    EXPECT_EQ(device.api_version, VK_API_VERSION_1_1);
    EXPECT_TRUE(device.has(Feature::shaderInt8));
    EXPECT_FALSE(device.has(Feature::shaderFloat16));
    EXPECT_THAT(device.limits().maxComputeWorkGroupSize, testing::ElementsAre(512, 256, 64));
    EXPECT_EQ(device.limits().minTexelOffset, -16);
    EXPECT_EQ(device.limits().maxInterpolationOffset, 0.5F);
    EXPECT_EQ(device.properties.vulkan11.subgroupSupportedStages,
              VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_FRAGMENT_BIT);
    EXPECT_EQ(device.properties.vulkan11.maxMemoryAllocationSize, UINT64_MAX);
    EXPECT_EQ(device.properties.vulkan12.denormBehaviorIndependence, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL);
    EXPECT_EQ(device.properties.image_processing_qcom.maxBlockMatchRegion.height, 32);
}

TEST(Profile, WhatItLeavesOutIsWhatTheSpecificationRequires) {
    const DeviceDescription device = device_in("VP_TEST_base.json");
    EXPECT_TRUE(device.has(Feature::multiview));
    EXPECT_FALSE(device.has(Feature::timelineSemaphore));
    EXPECT_TRUE(device.has(Feature::meshShader));
    EXPECT_TRUE(device.has(Extension::KHR_spirv_1_4));
    EXPECT_TRUE(device.has(Extension::KHR_shader_float_controls));
    EXPECT_EQ(device.limits().maxComputeSharedMemorySize, 16384);
    EXPECT_EQ(device.properties.mesh_shader_ext.maxMeshOutputVertices, 256);
    EXPECT_EQ(device.properties.vulkan12.roundingModeIndependence, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE);

    EXPECT_EQ(device_in("family.json", "VP_TEST_parent").limits().maxComputeWorkGroupInvocations, 128);
    const DeviceDescription newest = device_in("family.json");
    EXPECT_EQ(newest.limits().maxComputeWorkGroupInvocations, 256);
    EXPECT_TRUE(newest.has(Feature::scalarBlockLayout));
    EXPECT_FALSE(newest.has(Feature::shaderFloat64));
}

TEST(Profile, APrerequisiteBesideItIsNeverWeakened) {
    const DeviceDescription device = device_in("VP_TEST_handheld.json");
    EXPECT_EQ(device.api_version, VK_API_VERSION_1_2);
    EXPECT_TRUE(device.has(Feature::shaderInt64));
    EXPECT_TRUE(device.has(Feature::shaderFloat64));
    EXPECT_EQ(device.limits().maxComputeWorkGroupInvocations, 512);
    EXPECT_EQ(device.limits().maxComputeWorkGroupSize[0], 512);
}

TEST(Profile, OnlyWhatAllAlternativesShareIsGuaranteed) {
    const DeviceDescription device = device_in("VP_TEST_handheld.json");
    EXPECT_TRUE(device.has(Extension::KHR_shader_clock));
    EXPECT_FALSE(device.has(Extension::EXT_shader_stencil_export));
    EXPECT_TRUE(device.has(Feature::shaderInt16));
    EXPECT_FALSE(device.has(Feature::geometryShader));
    EXPECT_FALSE(device.has(Feature::tessellationShader));
    EXPECT_EQ(device.limits().maxComputeSharedMemorySize, 32768);
    EXPECT_EQ(device.limits().minTexelOffset, -24);
    EXPECT_EQ(device.limits().maxVertexOutputComponents, 64);
    EXPECT_EQ(device.properties.vulkan11.subgroupSupportedOperations, VK_SUBGROUP_FEATURE_BASIC_BIT);
    EXPECT_THAT(device_in("family.json").limits().viewportBoundsRange, testing::ElementsAre(-8500, 9000));
}

TEST(Profile, SpacesCaseAndQuotesMakeNoDifference) {
    const std::string clean = write_profile(device_in("VP_TEST_base.json"));
    for (const auto& [old_part, new_part] : std::vector<std::pair<const char*, const char*>>{
             {"{", "\xEF\xBB\xBF// A comment.\r\n{"},
             {"\"shaderInt8\": true", "\" ShaderInt8\": \"TRUE\""},
             {"VK_EXT_mesh_shader", "VK_EXT_MESH_SHADER "},
             {"VK_SHADER_STAGE_FRAGMENT_BIT", " vk_shader_stage_fragment_bit"},
             {"[\"base\"]", "[\"Base \"]"},
             {": 512,", ": 512.0,"},
             {"18446744073709551615", "1.8446744073709552e19"}}) {
        const Profile profile = changed_base(old_part, new_part);
        EXPECT_EQ(write_profile(profile.device), clean) << new_part;
        EXPECT_THAT(profile.remarks, testing::IsEmpty());
    }
}

TEST(Profile, WhatCannotBeUsedIsNamedWithItsLine) {
    for (const auto& [old_part, new_part, message] : std::vector<std::array<const char*, 3>>{
             {"\"shaderInt64\": true", "\"shaderInt64\": True", "p.json:11: is not valid JSON"},
             {"\"shaderInt64\": true", "\"shaderInt64\": 2", "p.json:11: \"shaderInt64\" must be true or false."},
             {"ü", "\xFC", "p.json:19: is neither UTF-8 nor UTF-16"},
             {": 512,", ": -1,",
              "p.json:21: \"maxComputeWorkGroupInvocations\" is -1, which is not an unsigned integer"},
             {": 512,", ": 4294967296,", "p.json:21: "},
             {"[512, 256, 64]", "[512]", "p.json:22: \"maxComputeWorkGroupSize\" must have 3 elements, not 1."},
             {"1.1.106", "one", "p.json:46: \"api-version\" is \"one\""},
             {"[\"base\"]", "[\"bass\"]", "p.json:47: \"capabilities\" names the block \"bass\""},
             {"\"version\": 1", "\"profiles\": [\"VP_other\"]",
              "p.json:45: \"profiles\" names \"VP_other\", which is neither"},
             {"\"version\": 1", "\"profiles\": [\"VP_TEST_base\"]", "is its own prerequisite"},
             {"\"profiles\"", "\"devices\"", "the file has no \"profiles\"."}}) {
        const auto read = [old_text = old_part, new_text = new_part] { changed_base(old_text, new_text); };
        EXPECT_THAT(read, ThrowsMessage<InputError>(HasSubstr(message)));
    }
    EXPECT_THAT(changed_base("shaderInt64", "shaderInt65").remarks,
                testing::ElementsAre(HasSubstr("p.json:11: \"shaderInt65\" is unknown")));
}

TEST(Profile, SizeAndDepthAreBounded) {
    EXPECT_THAT([] { read_profile(kFolder / "family.json", {}, {.max_profile_size = 0}); },
                ThrowsMessage<InputError>(HasSubstr("own limit max_profile_size")));
    EXPECT_THAT([] { changed_base("true", std::string(500'000, '[') + std::string(500'000, ']')); },
                ThrowsMessage<InputError>(HasSubstr("must be true or false")));
}

TEST(Profile, AWrittenOneIsReadBackWithNothingAdded) {
    DeviceDescription device{.api_version = VK_API_VERSION_1_3, .properties = typical_hardware().properties};
    device.extensions.add(Extension::EXT_mesh_shader);
    device.enable(Feature::shaderInt8);
    const DeviceDescription again = parse_profile(write_profile(device), "p.json").device;
    EXPECT_EQ(again.api_version, device.api_version);
    EXPECT_EQ(again.features, device.features);
    EXPECT_EQ(again.extensions.bits(), device.extensions.bits());
    for (const PropertyField& field : property_fields()) {
        if (std::string_view(field.owner) != "VkPhysicalDeviceProperties") {
            EXPECT_EQ(load(field, again.properties), load(field, device.properties)) << field.name;
        }
    }
}

// Laid out as published profiles are: a file for each generation, with sections and notes that the layer has no use
// for.
TEST(Profile, GenerationsBuildOnOneAnotherAcrossFiles) {
    const DeviceDescription device = device_in("VP_TEST_phone_3.json");
    EXPECT_EQ(device.api_version, VK_API_VERSION_1_3);
    EXPECT_TRUE(device.has(Feature::scalarBlockLayout));
    EXPECT_TRUE(device.has(Feature::shaderFloat16));
    EXPECT_TRUE(device.has(Feature::fragmentStoresAndAtomics));
    EXPECT_FALSE(device.has(Extension::EXT_shader_stencil_export));
    EXPECT_EQ(device.limits().maxVertexOutputComponents, 96);
    EXPECT_EQ(device.limits().maxFragmentInputComponents, 76);
}

}  // namespace
}  // namespace shadervet::test
