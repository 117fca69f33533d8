#include "support/graphics.h"
#include "support/layout_routes.h"

namespace shadervet::test {
namespace {

constexpr VkFlags kAfterBind = VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
constexpr VkShaderStageFlags kFragment = VK_SHADER_STAGE_FRAGMENT_BIT;

struct LimitCase {
    std::vector<VkDescriptorType> types;
    MessageId ordinary;
    MessageId overall;
    void (*lower)(DeviceProperties&);  // To 2 for ordinary sets, and to 3 for all.
};

// That many bindings of one descriptor each.
VkDescriptorSetLayout set_of(TestDevice& device, VkDescriptorType type, uint32_t count, VkShaderStageFlags stages,
                             VkFlags flags = 0) {
    SetBindings bindings;
    for (uint32_t number = 0; number < count; ++number) {
        bindings.push_back({number, type, type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK ? 16U : 1U, stages});
    }
    return flagged_set(device, bindings, flags);
}

void expect_limits(const DeviceSetup& setup, const LimitCase& tested, bool is_per_stage) {
    SCOPED_TRACE(tested.ordinary.name);
    TestDevice device(setup.with_properties(tested.lower));
    for (const VkDescriptorType type : tested.types) {
        VkDescriptorSetLayout two = set_of(device, tested.types[0], 2, kFragment);
        EXPECT_THAT(check_layout(device, {two, set_of(device, type, 1, kFragment)}),
                    ReportsOnly(tested.ordinary, "pSetLayouts", " 3 "));
        EXPECT_THAT(check_layout(device, {two, set_of(device, type, 1, kFragment, kAfterBind)}), IsSilent());
        EXPECT_THAT(check_layout(device, {two, set_of(device, type, 2, kFragment, kAfterBind)}),
                    ReportsOnly(tested.overall, "pSetLayouts", " 4 "));
        if (type != VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT) {
            EXPECT_THAT(check_layout(device, {two, set_of(device, type, 1, VK_SHADER_STAGE_VERTEX_BIT)}),
                        is_per_stage ? IsSilent() : ReportsOnly(tested.ordinary));
        }
    }
}

TEST(DescriptorLimits, HoldForEachStage) {
    const std::vector<LimitCase> cases = {
        {{VK_DESCRIPTOR_TYPE_SAMPLER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03016,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03022,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorSamplers = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindSamplers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03017,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03023,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorUniformBuffers = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindUniformBuffers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03018,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03024,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorStorageBuffers = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindStorageBuffers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
          VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_06939,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03025,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorSampledImages = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindSampledImages = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03020,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03026,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorStorageImages = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindStorageImages = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03021,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03027,
         [](DeviceProperties& all) {
             all.core.limits.maxPerStageDescriptorInputAttachments = 2;
             all.vulkan12.maxPerStageDescriptorUpdateAfterBindInputAttachments = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_02214,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_02215,
         [](DeviceProperties& all) {
             all.vulkan13.maxPerStageDescriptorInlineUniformBlocks = 2;
             all.vulkan13.maxPerStageDescriptorUpdateAfterBindInlineUniformBlocks = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03571,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03572,
         [](DeviceProperties& all) {
             all.acceleration_structure_khr.maxPerStageDescriptorAccelerationStructures = 2;
             all.acceleration_structure_khr.maxPerStageDescriptorUpdateAfterBindAccelerationStructures = 3;
         }},
#ifdef VK_ARM_tensors
        {{VK_DESCRIPTOR_TYPE_TENSOR_ARM},
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09698,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_09879,
         [](DeviceProperties& all) {
             all.tensor_arm.maxPerStageDescriptorSetStorageTensors = 2;
             all.tensor_arm.maxPerStageDescriptorUpdateAfterBindStorageTensors = 3;
         }},
#endif
    };
    for (const LimitCase& tested : cases) {
        expect_limits(DeviceSetup::everything(), tested, true);
    }
}

TEST(DescriptorLimits, HoldForAllStagesTogether) {
    const std::vector<LimitCase> cases = {
        {{VK_DESCRIPTOR_TYPE_SAMPLER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03028,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03036,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetSamplers = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindSamplers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03029,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03037,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetUniformBuffers = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindUniformBuffers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03031,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03039,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetStorageBuffers = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindStorageBuffers = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
          VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03033,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03041,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetSampledImages = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindSampledImages = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03034,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03042,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetStorageImages = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindStorageImages = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03035,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03043,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetInputAttachments = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindInputAttachments = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_02216,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_02217,
         [](DeviceProperties& all) {
             all.vulkan13.maxDescriptorSetInlineUniformBlocks = 2;
             all.vulkan13.maxDescriptorSetUpdateAfterBindInlineUniformBlocks = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03573,
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03574,
         [](DeviceProperties& all) {
             all.acceleration_structure_khr.maxDescriptorSetAccelerationStructures = 2;
             all.acceleration_structure_khr.maxDescriptorSetUpdateAfterBindAccelerationStructures = 3;
         }},
#ifdef VK_ARM_tensors
        {{VK_DESCRIPTOR_TYPE_TENSOR_ARM},
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09699,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09878,
         [](DeviceProperties& all) {
             all.tensor_arm.maxDescriptorSetStorageTensors = 2;
             all.tensor_arm.maxDescriptorSetUpdateAfterBindStorageTensors = 3;
         }},
#endif
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_maintenance7_10003,
         vuid::VkPipelineLayoutCreateInfo_maintenance7_10007,
         [](DeviceProperties& all) {
             all.maintenance7_khr.maxDescriptorSetTotalUniformBuffersDynamic = 2;
             all.maintenance7_khr.maxDescriptorSetUpdateAfterBindTotalUniformBuffersDynamic = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_maintenance7_10004,
         vuid::VkPipelineLayoutCreateInfo_maintenance7_10008,
         [](DeviceProperties& all) {
             all.maintenance7_khr.maxDescriptorSetTotalStorageBuffersDynamic = 2;
             all.maintenance7_khr.maxDescriptorSetUpdateAfterBindTotalStorageBuffersDynamic = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_None_10005,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_10006,
         [](DeviceProperties& all) {
             all.maintenance7_khr.maxDescriptorSetTotalBuffersDynamic = 2;
             all.maintenance7_khr.maxDescriptorSetUpdateAfterBindTotalBuffersDynamic = 3;
         }},
    };
    for (const LimitCase& tested : cases) {
        expect_limits(DeviceSetup::everything(), tested, false);
    }
}

TEST(DescriptorLimits, Maintenance7ReplacesThoseOfDynamicBuffers) {
    const std::vector<LimitCase> cases = {
        {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03030,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03038,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetUniformBuffersDynamic = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindUniformBuffersDynamic = 3;
         }},
        {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC},
         vuid::VkPipelineLayoutCreateInfo_descriptorType_03032,
         vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03040,
         [](DeviceProperties& all) {
             all.core.limits.maxDescriptorSetStorageBuffersDynamic = 2;
             all.vulkan12.maxDescriptorSetUpdateAfterBindStorageBuffersDynamic = 3;
         }},
    };
    for (const LimitCase& tested : cases) {
        expect_limits(DeviceSetup::everything().without(Feature::maintenance7), tested, false);
        TestDevice device(
            DeviceSetup::everything().with_properties(tested.lower).with_properties([](DeviceProperties& all) {
                all.maintenance7_khr.maxDescriptorSetTotalUniformBuffersDynamic = 4;
                all.maintenance7_khr.maxDescriptorSetTotalStorageBuffersDynamic = 4;
                all.maintenance7_khr.maxDescriptorSetTotalBuffersDynamic = 4;
            }));
        EXPECT_THAT(check_layout(device, {set_of(device, tested.types[0], 4, kFragment)}), IsSilent());
    }
}

TEST(DescriptorLimits, TheGreaterLimitCountsForAllSets) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& all) { all.vulkan12.maxPerStageDescriptorUpdateAfterBindSamplers = 1; }));
    const auto with = [&](uint32_t count, VkFlags flags) {
        return check_layout(device, {flagged_set(device, {{0, VK_DESCRIPTOR_TYPE_SAMPLER, count, kFragment}}, flags)});
    };
    EXPECT_THAT(with(1024, kAfterBind), IsSilent());
    EXPECT_THAT(with(1025, kAfterBind),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_descriptorType_03022, "", "is 1024"));
    EXPECT_THAT(with(1025, 0),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_descriptorType_03016, "", "the fragment stage"));
}

TEST(DescriptorLimits, SumsDoNotWrap) {
    TestDevice device;
    VkDescriptorSetLayout half = set_layout(device, {{0, VK_DESCRIPTOR_TYPE_SAMPLER, 1U << 31, kFragment}});
    EXPECT_THAT(check_layout(device, {half, half}),
                Reports({error(vuid::VkPipelineLayoutCreateInfo_descriptorType_03016, "", "4294967296"),
                         error(vuid::VkPipelineLayoutCreateInfo_descriptorType_03028)}));
}

TEST(DescriptorLimits, MutableDescriptorCountsOnceForEachLimit) {
    TestDevice device;
    const std::vector types = {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
                               VK_DESCRIPTOR_TYPE_STORAGE_BUFFER};
    EXPECT_THAT(check_layout(device, {mutable_set(device, types, 1024)}), IsSilent());
    EXPECT_THAT(check_layout(device, {mutable_set(device, types, 1025)}),
                Reports({error(vuid::VkPipelineLayoutCreateInfo_descriptorType_06939),
                         error(vuid::VkPipelineLayoutCreateInfo_descriptorType_03018)}));
}

TEST(DescriptorLimits, InlineUniformBytesAreLimited) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& all) { all.vulkan13.maxInlineUniformTotalSize = 32; }));
    EXPECT_THAT(check_layout(device, {set_of(device, VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, 2, kFragment)}),
                IsSilent());
    EXPECT_THAT(check_layout(device, {set_of(device, VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, 3, kFragment)}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_descriptorType_06531, "", "48 bytes"));
}

TEST(DescriptorLimits, AccelerationStructureArraysOnlyWarn) {
    TestDevice device;
    constexpr VkDescriptorType kType = VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV;
    constexpr MessageId kRule = vuid::VkPipelineLayoutCreateInfo_descriptorType_02381;
    EXPECT_THAT(check_layout(device, {set_of(device, kType, 16, kFragment)}), IsSilent());
    EXPECT_THAT(check_layout(device, {set_of(device, kType, 17, kFragment)}), ReportsOnly(kRule));
    EXPECT_THAT(check_layout(device, {set_layout(device, {{0, kType, 17, kFragment}})}), WarnsOnly(kRule));
}

TEST(DescriptorLimits, SubsampledSamplersAreLimited) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& all) { all.fragment_density_map2_ext.maxDescriptorSetSubsampledSamplers = 2; }));
    VkSamplerCreateInfo info = vku::InitStructHelper();
    VkSampler plain = device.own(device.vk.CreateSampler, device.vk.DestroySampler, info);
    info.flags = VK_SAMPLER_CREATE_SUBSAMPLED_BIT_EXT;
    info.addressModeU = info.addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    VkSampler subsampled = device.own(device.vk.CreateSampler, device.vk.DestroySampler, info);
    const auto with = [&](std::array<VkSampler, 3> samplers) {
        return check_layout(
            device,
            {set_layout(device, {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 3, kFragment, samplers.data()}})});
    };
    EXPECT_THAT(with({subsampled, plain, subsampled}), IsSilent());
    EXPECT_THAT(with({subsampled, subsampled, subsampled}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_pImmutableSamplers_03566));
}

TEST(DescriptorLimits, TheMessageListsTheLargestBindings) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& all) { all.core.limits.maxPerStageDescriptorStorageImages = 8; }));
    constexpr VkDescriptorType kType = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    constexpr MessageId kRule = vuid::VkPipelineLayoutCreateInfo_descriptorType_03020;
    VkDescriptorSetLayout first =
        set_layout(device, {{0, kType, 1, kFragment}, {1, kType, 4, VK_SHADER_STAGE_VERTEX_BIT}});
    EXPECT_THAT(check_layout(device, {first, set_layout(device, {{3, kType, 8, kFragment}})}),
                ReportsOnly(kRule, "", "the count comes from set 1 binding 3 (8) and set 0 binding 0\n"));
    SetBindings many;
    for (uint32_t binding = 0; binding < 20; ++binding) {
        many.push_back({binding, kType, 1, kFragment});
    }
    EXPECT_THAT(check_layout(device, {set_layout(device, many)}),
                ReportsOnly(kRule, "", "set 0 binding 7 and 12 more"));
}

TEST(DescriptorLimits, ColorAttachmentsCountForTheFragmentStage) {
    TestDevice device(DeviceSetup::everything().with_properties(
        [](DeviceProperties& all) { all.core.limits.maxPerStageResources = 4; }));
    const auto with = [&](uint32_t count, VkShaderStageFlags stages) -> Change {
        VkPipelineLayout layout = pipeline_layout(device, {{{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, count, stages}}});
        return [layout](GraphicsPipeline& pipeline) { pipeline.info.layout = layout; };
    };
    constexpr MessageId kRule = vuid::VkGraphicsPipelineCreateInfo_layout_01688;
    EXPECT_THAT(check_changed(device, with(3, kFragment)), IsSilent());
    EXPECT_THAT(check_changed(device, with(4, VK_SHADER_STAGE_VERTEX_BIT)), IsSilent());
    EXPECT_THAT(check_changed(device, with(4, kFragment)), ReportsOnly(kRule, "layout", "make 5 with the color"));
    EXPECT_THAT(check_changed(device, with(5, kFragment)), ReportsOnly(kRule, "layout", "set 0 binding 0 (5)"));

    Link link(device, four_libraries(device, with(4, kFragment)));
    link.info.layout = pipeline_layout(device, {{{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 4, kFragment}}});
    EXPECT_THAT(device.take(), IsSilent());
    EXPECT_THAT(link.check(), ReportsOnly(kRule, "layout"));
}

}  // namespace
}  // namespace shadervet::test
