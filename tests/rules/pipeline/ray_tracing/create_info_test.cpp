#include <thread>
#include <utility>

#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr std::array kRayTracingKinds = {Kind::RayTracing, Kind::RayTracingNV};

TEST(RayTracing, NeedsItsFeature) {
    TestDevice device(DeviceSetup::everything().without(Feature::rayTracingPipeline));
    AnyPipeline pipeline(device, Kind::RayTracing);
    device.take();  // The module's capability needs the feature too.
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::vkCreateRayTracingPipelinesKHR_rayTracingPipeline_03586));
}

TEST(RayTracing, HasARayGenerationStageAndNoForeignOne) {
    constexpr KindVuids kRayGeneration{{},
                                       {},
                                       vuid::VkRayTracingPipelineCreateInfoKHR_stage_03425,
                                       vuid::VkRayTracingPipelineCreateInfoNV_stage_06232};
    constexpr KindVuids kForeign{{},
                                 {},
                                 vuid::VkRayTracingPipelineCreateInfoKHR_stage_06899,
                                 vuid::VkRayTracingPipelineCreateInfoNV_stage_06898};
    TestDevice device;
    for (const Kind kind : kRayTracingKinds) {
        AnyPipeline pipeline(device, kind);
        EXPECT_THAT(pipeline.check(), IsSilent());
        pipeline.first_stage() =
            stage_info(device, VK_SHADER_STAGE_MISS_BIT_KHR, plain_shader(VK_SHADER_STAGE_MISS_BIT_KHR));
        EXPECT_THAT(pipeline.check(), ReportsOnly(kRayGeneration.of(kind), "pStages"));
        pipeline.first_stage() = stage_info(device, VK_SHADER_STAGE_COMPUTE_BIT, empty_compute());
        EXPECT_THAT(pipeline.check(), ReportsOnly(kForeign.of(kind), "pStages[0].stage"));
    }
}

TEST(RayTracing, HasStagesAndGroups) {
    constexpr KindVuids kStages{{},
                                {},
                                vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_07999,
                                vuid::VkRayTracingPipelineCreateInfoNV_stageCount_arraylength};
    constexpr KindVuids kGroups{{},
                                {},
                                vuid::VkRayTracingPipelineCreateInfoKHR_flags_08700,
                                vuid::VkRayTracingPipelineCreateInfoNV_groupCount_arraylength};
    TestDevice device;
    for (const Kind kind : kRayTracingKinds) {
        AnyPipeline no_stages(device, kind);
        no_stages.ray_tracing->stages.clear();
        EXPECT_THAT(no_stages.check(), ReportsOnly(kStages.of(kind), "stageCount"));
        AnyPipeline no_groups(device, kind);
        no_groups.ray_tracing->groups.clear();
        EXPECT_THAT(no_groups.check(), ReportsOnly(kGroups.of(kind), "groupCount"));
    }
    RayTracingPipeline pipeline(device);
    VkRayTracingPipelineCreateInfoKHR info = pipeline.finish();
    info.pStages = nullptr;
    EXPECT_THAT(check(device, {info}), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pStages_parameter));
}

TEST(RayTracing, RecursionIsWithinTheLimit) {
    constexpr KindVuids kRule{{},
                              {},
                              vuid::VkRayTracingPipelineCreateInfoKHR_maxPipelineRayRecursionDepth_03589,
                              vuid::VkRayTracingPipelineCreateInfoNV_maxRecursionDepth_03457};
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.ray_tracing_pipeline_khr.maxRayRecursionDepth = 2;
        properties.ray_tracing_nv.maxRecursionDepth = 4;
    }));
    for (const Kind kind : kRayTracingKinds) {
        AnyPipeline pipeline(device, kind);
        uint32_t& depth = pipeline.ray_tracing->info.maxPipelineRayRecursionDepth;
        depth = kind == Kind::RayTracing ? 2 : 4;
        EXPECT_THAT(pipeline.check(), IsSilent());
        ++depth;
        EXPECT_THAT(pipeline.check(), ReportsOnly(kRule.of(kind), "RecursionDepth"));
    }
}

TEST(RayTracing, OnlyTheStackSizeIsDynamic) {
    constexpr VkDynamicState kStackSize = VK_DYNAMIC_STATE_RAY_TRACING_PIPELINE_STACK_SIZE_KHR;
    TestDevice device;
    const auto with_states = [&](const std::vector<VkDynamicState>& states) {
        const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                                       static_cast<uint32_t>(states.size()), states.data()};
        RayTracingPipeline pipeline(device);
        pipeline.info.pDynamicState = &dynamic;
        return pipeline.check();
    };
    EXPECT_THAT(with_states({kStackSize}), IsSilent());
    EXPECT_THAT(with_states({kStackSize, VK_DYNAMIC_STATE_VIEWPORT}),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pDynamicStates_03602, "pDynamicStates[1]"));
    EXPECT_THAT(with_states({kStackSize, kStackSize}),
                ReportsOnly(vuid::VkPipelineDynamicStateCreateInfo_pDynamicStates_01442, "pDynamicStates[1]"));
}

TEST(RayTracing, ClustersNeedTheirFeature) {
    const auto with_clusters = [](const DeviceSetup& setup) {
        TestDevice device(setup);
        RayTracingPipeline pipeline(device);
        VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV clusters = vku::InitStructHelper();
        chain(pipeline.info, clusters);
        return pipeline.check();
    };
    EXPECT_THAT(with_clusters(DeviceSetup::everything()), IsSilent());
    EXPECT_THAT(
        with_clusters(DeviceSetup::everything().without(Feature::clusterAccelerationStructure)),
        ReportsOnly(
            vuid::VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV_clusterAccelerationStructure_10576));
}

constexpr VkPipelineCreateFlags kReplay = VK_PIPELINE_CREATE_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR;

Messages replay(TestDevice& device, VkPipelineCreateFlags flags) {
    const std::array<uint8_t, 64> handle{};
    RayTracingPipeline pipeline(device);
    pipeline.groups[0].pShaderGroupCaptureReplayHandle = handle.data();
    pipeline.info.flags = flags;
    return pipeline.check();
}

TEST(CaptureReplay, AHandleNeedsTheFlagUnlessItIsIgnored) {
    TestDevice device;
    EXPECT_THAT(replay(device, kReplay), IsSilent());
    EXPECT_THAT(
        replay(device, 0),
        ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplay_03599,
                    "pShaderGroupCaptureReplayHandle"));
    TestDevice ignoring(DeviceSetup::everything().without(Feature::rayTracingPipelineShaderGroupHandleCaptureReplay));
    EXPECT_THAT(replay(ignoring, 0), IsSilent());
}

TEST(CaptureReplay, ComesBeforeNewHandlesUnlessTheyMayBeMixed) {
    TestDevice mixing;
    EXPECT_THAT(RayTracingPipeline(mixing).check(), IsSilent());
    EXPECT_THAT(replay(mixing, kReplay), IsSilent());

    TestDevice device(
        DeviceSetup::everything().without(Feature::rayTracingPipelineShaderGroupHandleCaptureReplayMixed));
    EXPECT_THAT(replay(device, kReplay), IsSilent());
    EXPECT_THAT(replay(device, kReplay), IsSilent());
    EXPECT_THAT(RayTracingPipeline(device).check(), IsSilent());
    EXPECT_THAT(
        replay(device, kReplay),
        WarnsOnly(
            vuid::VkRayTracingShaderGroupCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplayMixed_03603));
}

TEST(CaptureReplay, DoesNotOverlapACallThatMakesNewHandles) {
    TestDevice device(
        DeviceSetup::everything().without(Feature::rayTracingPipelineShaderGroupHandleCaptureReplayMixed));
    Messages meanwhile;
    bool is_first = true;
    test_driver().on_call = [&](const ReceivedCall& call) {
        if (call.command == "vkCreateRayTracingPipelinesKHR" && std::exchange(is_first, false)) {
            std::thread([&] { meanwhile = RayTracingPipeline(device).check(); }).join();
        }
        return VK_SUCCESS;
    };
    EXPECT_THAT(replay(device, kReplay), IsSilent());
    test_driver().on_call = nullptr;
    EXPECT_THAT(
        meanwhile,
        WarnsOnly(
            vuid::VkRayTracingShaderGroupCreateInfoKHR_rayTracingPipelineShaderGroupHandleCaptureReplayMixed_03604));
    EXPECT_THAT(RayTracingPipeline(device).check(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
