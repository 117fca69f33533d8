#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

VkPipelineCache make_cache(TestDevice& device) {
    return device.own(device.vk.CreatePipelineCache, device.vk.DestroyPipelineCache,
                      vku::InitStruct<VkPipelineCacheCreateInfo>());
}

TEST(PipelineCommands, NeedAQueueFamilyOfTheirKind) {
    constexpr KindVuids kRule{vuid::vkCreateComputePipelines_device_09661, vuid::vkCreateGraphicsPipelines_device_09662,
                              vuid::vkCreateRayTracingPipelinesKHR_device_09677,
                              vuid::vkCreateRayTracingPipelinesNV_device_09677};
    for (const VkQueueFlags only : {VK_QUEUE_GRAPHICS_BIT, VK_QUEUE_COMPUTE_BIT}) {
        TestDevice device(
            DeviceSetup::everything().with_hardware([&](Hardware& hardware) { hardware.queue_flags = only; }));
        for (const Kind kind : kAllKinds) {
            const bool has_queue = (kind == Kind::Graphics) == (only == VK_QUEUE_GRAPHICS_BIT);
            EXPECT_THAT(AnyPipeline(device, kind).check(),
                        has_queue ? IsSilent() : ReportsOnly(kRule.of(kind), "device"));
        }
    }
}

TEST(PipelineCommands, TheCacheIsLiveAndOfThisDevice) {
    constexpr KindVuids kLive{vuid::vkCreateComputePipelines_pipelineCache_parameter,
                              vuid::vkCreateGraphicsPipelines_pipelineCache_parameter,
                              vuid::vkCreateRayTracingPipelinesKHR_pipelineCache_parameter,
                              vuid::vkCreateRayTracingPipelinesNV_pipelineCache_parameter};
    constexpr KindVuids kParent{vuid::vkCreateComputePipelines_pipelineCache_parent,
                                vuid::vkCreateGraphicsPipelines_pipelineCache_parent,
                                vuid::vkCreateRayTracingPipelinesKHR_pipelineCache_parent,
                                vuid::vkCreateRayTracingPipelinesNV_pipelineCache_parent};
    TestDevice other;
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        VkPipelineCache cache = make_cache(device);
        EXPECT_THAT(pipeline.check(cache), IsSilent());
        EXPECT_THAT(pipeline.check(make_cache(other)), ReportsOnly(kParent.of(kind), "pipelineCache"));
        device.vk.DestroyPipelineCache(device.handle, cache, nullptr);
        EXPECT_THAT(pipeline.check(cache), ReportsOnly(kLive.of(kind), "pipelineCache"));
    }
}

TEST(PipelineCommands, OnlyTheSecondPipelineHasInlineCodeThatNeedsAFeature) {
    TestDevice enabled;
    TestDevice disabled(DeviceSetup::everything().without(Feature::shaderFloat64));
    const auto check_pair = [](TestDevice& device, Kind kind) {
        AnyPipeline first(device, kind);
        AnyPipeline second(device, kind);
        const Code& plain = plain_shader(first.first_stage().stage);
        const Code with_doubles =
            assemble(replaced(disassemble(plain), "OpCapability", "OpCapability Float64\nOpCapability"));
        VkShaderModuleCreateInfo first_code = module_info(plain);
        VkShaderModuleCreateInfo second_code = module_info(with_doubles);
        first.first_stage().module = second.first_stage().module = VK_NULL_HANDLE;
        chain(first.first_stage(), first_code);
        chain(second.first_stage(), second_code);
        return check_batch({&first, &second});
    };
    for (const Kind kind : kAllKinds) {
        EXPECT_THAT(check_pair(enabled, kind), IsSilent());
        const std::string stage = kind == Kind::Compute ? "pCreateInfos[1].stage" : "pCreateInfos[1].pStages[0]";
        EXPECT_THAT(check_pair(disabled, kind),
                    ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740,
                                stage + ".pNext<VkShaderModuleCreateInfo>.pCode", "shaderFloat64"));
    }
}

TEST(PipelineBinaries, AreNotUsedWithACacheOrWithFailOnCompile) {
    constexpr KindVuids kCache{vuid::vkCreateComputePipelines_pNext_09616, vuid::vkCreateGraphicsPipelines_pNext_09616,
                               vuid::vkCreateRayTracingPipelinesKHR_pNext_09616,
                               vuid::vkCreateRayTracingPipelinesNV_pNext_09616};
    constexpr KindVuids kCompile{
        vuid::vkCreateComputePipelines_binaryCount_09622, vuid::vkCreateGraphicsPipelines_binaryCount_09622,
        vuid::vkCreateRayTracingPipelinesKHR_binaryCount_09622, vuid::vkCreateRayTracingPipelinesNV_binaryCount_09622};
    TestDevice device;
    VkPipelineCache cache = make_cache(device);
    const auto binary = std::bit_cast<VkPipelineBinaryKHR>(uint64_t{1});
    for (const Kind kind : kAllKinds) {
        // The NV command has these rules, although its create info cannot be extended with binaries.
        const auto reports = [&](std::vector<Expected> expected) {
            if (kind == Kind::RayTracingNV) {
                expected.push_back(error(vuid::VkRayTracingPipelineCreateInfoNV_pNext_pNext));
            }
            return Reports(expected);
        };
        AnyPipeline pipeline(device, kind);
        VkPipelineBinaryInfoKHR binaries{VK_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR, nullptr, 1, &binary};
        chain(pipeline, binaries);
        EXPECT_THAT(pipeline.check(), reports({}));
        EXPECT_THAT(pipeline.check(cache), reports({error(kCache.of(kind), "binaryCount")}));
        pipeline.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
        EXPECT_THAT(pipeline.check(), reports({error(kCompile.of(kind), "flags")}));
        binaries.binaryCount = 0;
        EXPECT_THAT(pipeline.check(cache), reports({}));
    }
}

TEST(PipelineBinaries, AreNotCapturedWithACache) {
    constexpr KindVuids kRule{vuid::vkCreateComputePipelines_pNext_09617, vuid::vkCreateGraphicsPipelines_pNext_09617,
                              vuid::vkCreateRayTracingPipelinesKHR_pNext_09617,
                              vuid::vkCreateRayTracingPipelinesNV_pNext_09617};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.set_flags2(VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR);
        std::vector<Expected> expected;
        if (kind == Kind::RayTracingNV) {
            expected.push_back(error(vuid::vkCreateRayTracingPipelinesNV_pNext_10150));
        }
        EXPECT_THAT(pipeline.check(), Reports(expected));
        expected.push_back(error(kRule.of(kind), "flags"));
        EXPECT_THAT(pipeline.check(make_cache(device)), Reports(expected));
    }
}

TEST(CreationFeedback, IsForNoStageOrForEach) {
    constexpr KindVuids kRule{vuid::VkComputePipelineCreateInfo_pipelineStageCreationFeedbackCount_06566,
                              vuid::VkGraphicsPipelineCreateInfo_pipelineStageCreationFeedbackCount_06594,
                              vuid::VkRayTracingPipelineCreateInfoKHR_pipelineStageCreationFeedbackCount_06652,
                              vuid::VkRayTracingPipelineCreateInfoNV_pipelineStageCreationFeedbackCount_06651};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        std::array<VkPipelineCreationFeedback, 4> results{};
        VkPipelineCreationFeedbackCreateInfo feedback{VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO, nullptr,
                                                      &results.back(), 0, results.data()};
        chain(pipeline, feedback);
        EXPECT_THAT(pipeline.check(), IsSilent());
        feedback.pipelineStageCreationFeedbackCount = pipeline.stage_count();
        EXPECT_THAT(pipeline.check(), IsSilent());
        ++feedback.pipelineStageCreationFeedbackCount;
        EXPECT_THAT(pipeline.check(), ReportsOnly(kRule.of(kind), "pipelineStageCreationFeedbackCount"));
    }
}

TEST(PipelineLayoutMember, HasIndependentSetsOnlyForGraphics) {
    constexpr KindVuids kRule{vuid::VkComputePipelineCreateInfo_layout_12396,
                              {},
                              vuid::VkRayTracingPipelineCreateInfoKHR_layout_12402,
                              vuid::VkRayTracingPipelineCreateInfoNV_layout_12402};
    TestDevice device;
    VkPipelineLayoutCreateInfo info = vku::InitStructHelper();
    info.flags = VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.layout = device.own(device.vk.CreatePipelineLayout, device.vk.DestroyPipelineLayout, info);
        EXPECT_THAT(pipeline.check(), kRule.of(kind) ? ReportsOnly(kRule.of(kind), "layout") : IsSilent());
    }
}

#ifdef VK_EXT_descriptor_heap
TEST(PipelineLayoutMember, IsNullIfAndOnlyIfHeapsAreUsed) {
    constexpr KindVuids kUnwanted{
        vuid::VkComputePipelineCreateInfo_flags_11311, vuid::VkGraphicsPipelineCreateInfo_flags_11311,
        vuid::VkRayTracingPipelineCreateInfoKHR_flags_11311, vuid::VkRayTracingPipelineCreateInfoNV_flags_11311};
    constexpr KindVuids kMissing{vuid::VkComputePipelineCreateInfo_None_11367,
                                 {},
                                 vuid::VkRayTracingPipelineCreateInfoKHR_None_11369,
                                 vuid::VkRayTracingPipelineCreateInfoNV_None_11368};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.set_flags2(VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT);
        EXPECT_THAT(pipeline.check(), IsSilent());
        pipeline.layout = pipeline_layout(device);
        EXPECT_THAT(pipeline.check(), ReportsOnly(kUnwanted.of(kind), "layout"));
        if (kMissing.of(kind)) {
            pipeline.set_flags2(0);
            pipeline.layout = VK_NULL_HANDLE;
            EXPECT_THAT(pipeline.check(), ReportsOnly(kMissing.of(kind), "layout"));
        }
    }
}
#endif

}  // namespace
}  // namespace shadervet::test
