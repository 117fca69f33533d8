#include "rules/pipeline/flags.h"

#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

struct FlagCase {
    VkPipelineCreateFlags2 bits;
    KindVuids rule;
};

struct FeatureCase {
    VkPipelineCreateFlags2 bits;
    Feature feature;
    KindVuids rule;
};

Messages with_flags2(TestDevice& device, Kind kind, VkPipelineCreateFlags2 bits) {
    AnyPipeline pipeline(device, kind);
    pipeline.set_flags2(bits);
    return pipeline.check();
}

TEST(PipelineFlags, AreDefinedUnlessFlags2ReplacesThem) {
    constexpr KindVuids kRule{
        vuid::VkComputePipelineCreateInfo_None_09497, vuid::VkGraphicsPipelineCreateInfo_None_09497,
        vuid::VkRayTracingPipelineCreateInfoKHR_None_09497, vuid::VkRayTracingPipelineCreateInfoNV_None_09497};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.flags = VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT;
        EXPECT_THAT(pipeline.check(), IsSilent());
        pipeline.flags = 0x80000000;
        EXPECT_THAT(pipeline.check(), ReportsOnly(kRule.of(kind), "pCreateInfos[0].flags"));
        pipeline.flags = ~0U;
        pipeline.set_flags2(VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT);
        EXPECT_THAT(pipeline.check(), IsSilent());
    }
}

TEST(PipelineFlags, AMissingExtensionIsNotAlsoAMissingFeature) {
    TestDevice device(DeviceSetup::bare(VK_API_VERSION_1_2));
    AnyPipeline pipeline(device, Kind::Compute);
    pipeline.flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkComputePipelineCreateInfo_None_09497, "flags",
                                              "VK_EXT_pipeline_creation_cache_control"));
}

TEST(PipelineFlags, Flags2OfExtensionsNeedNoMaintenance5InVulkan14) {
    TestDevice device(DeviceSetup::bare().with(Feature::maintenance5).with(Feature::descriptorBuffer));
    EXPECT_THAT(with_flags2(device, Kind::Compute, VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT), IsSilent());
}

TEST(PipelineFlags, RayTracingFlagsAreForKhrRayTracingOnly) {
    const std::vector<FlagCase> cases = {
        {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03365,
          vuid::VkGraphicsPipelineCreateInfo_flags_03372,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03458}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03366,
          vuid::VkGraphicsPipelineCreateInfo_flags_03373,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03459}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03367,
          vuid::VkGraphicsPipelineCreateInfo_flags_03374,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03460}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03368,
          vuid::VkGraphicsPipelineCreateInfo_flags_03375,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03461}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03369,
          vuid::VkGraphicsPipelineCreateInfo_flags_03376,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03463}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03370,
          vuid::VkGraphicsPipelineCreateInfo_flags_03377,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03462}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
         {vuid::VkComputePipelineCreateInfo_flags_03576,
          vuid::VkGraphicsPipelineCreateInfo_flags_03577,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_03588}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_ALLOW_MOTION_BIT_NV,
         {vuid::VkComputePipelineCreateInfo_flags_04945,
          vuid::VkGraphicsPipelineCreateInfo_flags_04947,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_04948}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
         {vuid::VkComputePipelineCreateInfo_flags_07367,
          vuid::VkGraphicsPipelineCreateInfo_flags_07401,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_07402}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV,
         {vuid::VkComputePipelineCreateInfo_flags_07996,
          vuid::VkGraphicsPipelineCreateInfo_flags_07997,
          {},
          vuid::VkRayTracingPipelineCreateInfoNV_flags_07998}},
    };
    TestDevice device;
    for (const auto& [bits, rule] : cases) {
        for (const Kind kind : kAllKinds) {
            AnyPipeline pipeline(device, kind);
            pipeline.flags = static_cast<VkPipelineCreateFlags>(bits);
            EXPECT_THAT(pipeline.check(),
                        rule.of(kind) ? ReportsOnly(rule.of(kind), "[0].flags", "VK_PIPELINE_CREATE_RAY") : IsSilent());
        }
        EXPECT_THAT(with_flags2(device, Kind::Compute, bits),
                    ReportsOnly(rule.compute, "<VkPipelineCreateFlags2CreateInfo>.flags", "VK_PIPELINE_CREATE_2_RAY"));
    }
}

TEST(PipelineFlags, SomeKindsForbidOthers) {
    const std::vector<FlagCase> cases = {
        {VK_PIPELINE_CREATE_2_DISPATCH_BASE_BIT,
         {{},
          vuid::VkGraphicsPipelineCreateInfo_flags_00764,
          vuid::vkCreateRayTracingPipelinesKHR_flags_03816,
          vuid::vkCreateRayTracingPipelinesNV_flags_03816}},
        {VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT,
         {{},
          {},
          vuid::VkRayTracingPipelineCreateInfoKHR_flags_12341,
          vuid::VkRayTracingPipelineCreateInfoNV_flags_12341}},
        {VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT,
         {{},
          {},
          vuid::VkRayTracingPipelineCreateInfoKHR_flags_12341,
          vuid::VkRayTracingPipelineCreateInfoNV_flags_12341}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV,
         {vuid::VkComputePipelineCreateInfo_flags_09008,
          {},
          vuid::VkRayTracingPipelineCreateInfoKHR_flags_02904,
          vuid::VkRayTracingPipelineCreateInfoNV_flags_02904}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT,
         {{}, {}, {}, vuid::VkRayTracingPipelineCreateInfoNV_flags_11008}},
        {VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR, {{}, {}, {}, vuid::vkCreateRayTracingPipelinesNV_pNext_10150}},
        {VK_PIPELINE_CREATE_2_DEFER_COMPILE_BIT_NV, {}},
        {VK_PIPELINE_CREATE_2_DEFER_COMPILE_BIT_NV | VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT,
         {{}, {}, {}, vuid::VkRayTracingPipelineCreateInfoNV_flags_02957}},
#ifdef VK_KHR_opacity_micromap
        {kNoMixedSpecialIndexFlag,
         {{},
          {},
          vuid::VkRayTracingPipelineCreateInfoKHR_flags_11599,
          vuid::VkRayTracingPipelineCreateInfoNV_flags_11596}},
#endif
    };
    TestDevice device;
    for (const auto& [bits, rule] : cases) {
        for (const Kind kind : kAllKinds) {
            EXPECT_THAT(with_flags2(device, kind, bits),
                        rule.of(kind) ? ReportsOnly(rule.of(kind), "flags") : IsSilent());
        }
    }
    EXPECT_THAT(with_flags2(device, Kind::RayTracingNV, VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoNV_flags_03456));
}

TEST(PipelineFlags, SomeExcludeEachOther) {
    constexpr KindVuids kBoth{
        vuid::VkComputePipelineCreateInfo_flags_07369, vuid::VkGraphicsPipelineCreateInfo_flags_07369,
        vuid::VkRayTracingPipelineCreateInfoKHR_flags_07369, vuid::VkRayTracingPipelineCreateInfoNV_flags_07369};
    constexpr KindVuids kEither{{},
                                {},
                                vuid::VkRayTracingPipelineCreateInfoKHR_flags_12341,
                                vuid::VkRayTracingPipelineCreateInfoNV_flags_12341};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        std::vector expected = {error(kBoth.of(kind))};
        if (kEither.of(kind)) {
            expected.push_back(error(kEither.of(kind)));
        }
        EXPECT_THAT(
            with_flags2(device, kind,
                        VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT | VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT),
            Reports(expected));
    }
    EXPECT_THAT(with_flags2(device, Kind::RayTracing,
                            VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR |
                                VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_flags_06546));
    EXPECT_THAT(with_flags2(device, Kind::RayTracing, VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM),
                IsSilent());
    EXPECT_THAT(with_flags2(device, Kind::RayTracing,
                            VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM |
                                VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_flags_10392));
}

TEST(PipelineFlags, SomeNeedAFeature) {
    constexpr KindVuids kCacheControl{vuid::VkComputePipelineCreateInfo_pipelineCreationCacheControl_02878,
                                      vuid::VkGraphicsPipelineCreateInfo_pipelineCreationCacheControl_02878,
                                      vuid::VkRayTracingPipelineCreateInfoKHR_pipelineCreationCacheControl_02878,
                                      vuid::VkRayTracingPipelineCreateInfoNV_pipelineCreationCacheControl_02878};
    const std::vector<FeatureCase> cases = {
        {VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT, Feature::pipelineCreationCacheControl,
         kCacheControl},
        {VK_PIPELINE_CREATE_2_EARLY_RETURN_ON_FAILURE_BIT, Feature::pipelineCreationCacheControl, kCacheControl},
        {VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT,
         Feature::pipelineProtectedAccess,
         {vuid::VkComputePipelineCreateInfo_pipelineProtectedAccess_07368,
          vuid::VkGraphicsPipelineCreateInfo_pipelineProtectedAccess_07368}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV,
         Feature::deviceGeneratedCommandsNV,
         {{}, vuid::VkGraphicsPipelineCreateInfo_flags_02877}},
        {VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT,
         Feature::deviceGeneratedCommands,
         {vuid::VkComputePipelineCreateInfo_flags_11007, vuid::VkGraphicsPipelineCreateInfo_flags_11000}},
        {VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR,
         Feature::shaderEnqueue,
         {vuid::VkComputePipelineCreateInfo_shaderEnqueue_09177}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
         Feature::micromap,
         {{}, {}, vuid::VkRayTracingPipelineCreateInfoKHR_flags_11597}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
         Feature::rayTraversalPrimitiveCulling,
         {{}, {}, vuid::VkRayTracingPipelineCreateInfoKHR_rayTraversalPrimitiveCulling_03596}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
         Feature::rayTraversalPrimitiveCulling,
         {{}, {}, vuid::VkRayTracingPipelineCreateInfoKHR_rayTraversalPrimitiveCulling_03597}},
        {VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
         Feature::rayTracingPipelineShaderGroupHandleCaptureReplay,
         {{}, {}, vuid::VkRayTracingPipelineCreateInfoKHR_flags_03598}},
#ifdef VK_EXT_shader_64bit_indexing
        {k64BitIndexingFlag,
         Feature::shader64BitIndexing,
         {vuid::VkComputePipelineCreateInfo_flags_11798, vuid::VkGraphicsPipelineCreateInfo_flags_11798,
          vuid::VkRayTracingPipelineCreateInfoKHR_flags_11798, vuid::VkRayTracingPipelineCreateInfoNV_flags_11798}},
#endif
#ifdef VK_KHR_opacity_micromap
        {kNoMixedSpecialIndexFlag,
         Feature::micromap,
         {vuid::VkComputePipelineCreateInfo_flags_11593, vuid::VkGraphicsPipelineCreateInfo_flags_11595}},
#endif
    };
    TestDevice enabled;
    for (const auto& [bits, feature, rule] : cases) {
        TestDevice disabled(DeviceSetup::everything().without(feature));
        for (const Kind kind : kAllKinds) {
            if (rule.of(kind)) {
                EXPECT_THAT(with_flags2(enabled, kind, bits), IsSilent());
                EXPECT_THAT(with_flags2(disabled, kind, bits), ReportsOnly(rule.of(kind), "flags", "is not enabled"));
            }
        }
    }
}

TEST(PipelineFlags, ProtectedRayTracingBreaksTwoRulesWithoutTheFeature) {
    TestDevice device(DeviceSetup::everything().without(Feature::pipelineProtectedAccess));
    EXPECT_THAT(with_flags2(device, Kind::RayTracing, VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_12341),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_pipelineProtectedAccess_07368)}));
    EXPECT_THAT(with_flags2(device, Kind::RayTracingNV, VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoNV_flags_12341),
                         error(vuid::VkRayTracingPipelineCreateInfoNV_pipelineProtectedAccess_07368)}));
}

#ifdef VK_KHR_opacity_micromap
TEST(PipelineFlags, TheMicromapOptionOfRayTracingNeedsMicromaps) {
    constexpr VkPipelineCreateFlags2 kBoth =
        kNoMixedSpecialIndexFlag | VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_KHR;
    TestDevice enabled;
    EXPECT_THAT(with_flags2(enabled, Kind::RayTracing, kBoth), IsSilent());
    TestDevice disabled(DeviceSetup::everything().without(Feature::micromap));
    EXPECT_THAT(with_flags2(disabled, Kind::RayTracing, kBoth),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_11597),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_11599)}));
}
#endif

}  // namespace
}  // namespace shadervet::test
