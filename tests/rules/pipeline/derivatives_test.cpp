#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr KindVuids kBaseHandle{
    vuid::VkComputePipelineCreateInfo_flags_07984, vuid::VkGraphicsPipelineCreateInfo_flags_07984,
    vuid::VkRayTracingPipelineCreateInfoKHR_flags_07984, vuid::VkRayTracingPipelineCreateInfoNV_flags_07984};
constexpr KindVuids kBaseAllowsIt{
    vuid::vkCreateComputePipelines_flags_00696, vuid::vkCreateGraphicsPipelines_flags_00721,
    vuid::vkCreateRayTracingPipelinesKHR_flags_03416, vuid::vkCreateRayTracingPipelinesNV_flags_03416};

// Older registries do not allow flags2 to be zero.
constexpr VkPipelineCreateFlags2 kOtherFlag = VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT;

VkPipeline make_base(TestDevice& device, Kind kind,
                     VkPipelineCreateFlags2 flags = VK_PIPELINE_CREATE_2_ALLOW_DERIVATIVES_BIT) {
    AnyPipeline base(device, kind);
    base.set_flags2(flags);
    return base.create();
}

TEST(Derivatives, TheBaseIsIgnoredWithoutTheFlag) {
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.base_handle = std::bit_cast<VkPipeline>(uint64_t{0xBAD});
        pipeline.base_index = 77;
        EXPECT_THAT(pipeline.check(), IsSilent());
    }
}

TEST(Derivatives, AHandleNamesALivePipelineOfTheSameKindAndDevice) {
    constexpr KindVuids kSameDevice{
        vuid::VkComputePipelineCreateInfo_commonparent, vuid::VkGraphicsPipelineCreateInfo_commonparent,
        vuid::VkRayTracingPipelineCreateInfoKHR_commonparent, vuid::VkRayTracingPipelineCreateInfoNV_commonparent};
    constexpr KindVuids kOneBase{
        vuid::VkComputePipelineCreateInfo_flags_07986, vuid::VkGraphicsPipelineCreateInfo_flags_07986,
        vuid::VkRayTracingPipelineCreateInfoKHR_flags_07986, vuid::VkRayTracingPipelineCreateInfoNV_flags_07986};
    TestDevice other;
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline pipeline(device, kind);
        pipeline.flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
        const auto derived_from = [&](VkPipeline base) {
            pipeline.base_handle = base;
            return pipeline.check();
        };
        VkPipeline base = make_base(device, kind);
        EXPECT_THAT(derived_from(base), IsSilent());
        EXPECT_THAT(derived_from(VK_NULL_HANDLE), ReportsOnly(kBaseHandle.of(kind), "basePipelineHandle"));
        EXPECT_THAT(derived_from(make_base(device, kind, kOtherFlag)),
                    ReportsOnly(kBaseAllowsIt.of(kind), "basePipelineHandle"));
        EXPECT_THAT(derived_from(make_base(other, kind)), ReportsOnly(kSameDevice.of(kind), "", "another VkDevice"));
        EXPECT_THAT(derived_from(make_base(device, kind == Kind::Compute ? Kind::Graphics : Kind::Compute)),
                    ReportsOnly(kBaseHandle.of(kind), "", "but must be a"));
        pipeline.base_index = 0;
        EXPECT_THAT(derived_from(base), ReportsOnly(kOneBase.of(kind), "basePipelineIndex"));
        pipeline.base_index = -1;
        device.vk.DestroyPipeline(device.handle, base, nullptr);
        EXPECT_THAT(derived_from(base), ReportsOnly(kBaseHandle.of(kind), "", "destroyed"));
    }
}

TEST(Derivatives, AnIndexNamesAnEarlierElementThatAllowsThem) {
    constexpr KindVuids kBaseIndex{
        vuid::VkComputePipelineCreateInfo_flags_07985, vuid::VkGraphicsPipelineCreateInfo_flags_07985,
        vuid::VkRayTracingPipelineCreateInfoKHR_flags_07985, vuid::VkRayTracingPipelineCreateInfoNV_flags_07985};
    constexpr KindVuids kBaseComesFirst{
        vuid::vkCreateComputePipelines_flags_00695, vuid::vkCreateGraphicsPipelines_flags_00720,
        vuid::vkCreateRayTracingPipelinesKHR_flags_03415, vuid::vkCreateRayTracingPipelinesNV_flags_03415};
    TestDevice device;
    for (const Kind kind : kAllKinds) {
        AnyPipeline base(device, kind);
        AnyPipeline derived(device, kind);
        base.set_flags2(VK_PIPELINE_CREATE_2_ALLOW_DERIVATIVES_BIT);
        derived.set_flags2(VK_PIPELINE_CREATE_2_DERIVATIVE_BIT);
        const auto with_index = [&](int32_t index) {
            derived.base_index = index;
            return check_batch({&base, &derived});
        };
        EXPECT_THAT(with_index(0), IsSilent());
        EXPECT_THAT(with_index(1), ReportsOnly(kBaseComesFirst.of(kind), "pCreateInfos[1].basePipelineIndex"));
        base.set_flags2(kOtherFlag);
        EXPECT_THAT(with_index(0), ReportsOnly(kBaseAllowsIt.of(kind), "pCreateInfos[1].basePipelineIndex"));
        EXPECT_THAT(with_index(2), ReportsOnly(kBaseIndex.of(kind)));
        EXPECT_THAT(with_index(-2), ReportsOnly(kBaseIndex.of(kind)));
    }
}

}  // namespace
}  // namespace shadervet::test
