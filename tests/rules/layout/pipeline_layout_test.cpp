#include <bit>

#include "support/layout_routes.h"

namespace shadervet::test {
namespace {

TEST(PipelineLayout, SetCountIsLimited) {
    TestDevice device;
    VkDescriptorSetLayout set = set_layout(device, {});
    EXPECT_THAT(check_layout(device, std::vector(8, set)), IsSilent());
    EXPECT_THAT(check_layout(device, std::vector(9, set)),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_setLayoutCount_00286, "setLayoutCount"));
}

TEST(PipelineLayout, SetFlagsGoTogether) {
    TestDevice device;
    VkDescriptorSetLayout plain = set_layout(device, {});
    VkDescriptorSetLayout push = flagged_set(device, {}, VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT);
    VkDescriptorSetLayout buffer = flagged_set(device, {}, VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT);
    VkDescriptorSetLayout host = flagged_set(device, {}, VK_DESCRIPTOR_SET_LAYOUT_CREATE_HOST_ONLY_POOL_BIT_EXT);
    EXPECT_THAT(check_layout(device, {plain, push, plain}), IsSilent());
    EXPECT_THAT(check_layout(device, {plain, push, push}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_00293, "pSetLayouts[2]", "pSetLayouts[1]"));
    EXPECT_THAT(check_layout(device, {buffer, VK_NULL_HANDLE, buffer}), IsSilent());
    EXPECT_THAT(check_layout(device, {plain, buffer}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_08008, "pSetLayouts[0]"));
    EXPECT_THAT(check_layout(device, {plain, host}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_04606, "pSetLayouts[1]"));
}

TEST(PipelineLayout, NullSetNeedsLibraries) {
    TestDevice device(DeviceSetup::everything().without(Feature::graphicsPipelineLibrary));
    EXPECT_THAT(check_layout(device, {set_layout(device, {})}), IsSilent());
    EXPECT_THAT(check_layout(device, {VK_NULL_HANDLE}),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_graphicsPipelineLibrary_06753, "pSetLayouts[0]"));
}

#ifdef VK_KHR_maintenance11
TEST(PipelineLayout, NoTaskShaderNeedsIndependentSets) {
    TestDevice device;
    constexpr VkFlags kNoTask = VK_PIPELINE_LAYOUT_CREATE_NO_TASK_SHADER_BIT_KHR;
    EXPECT_THAT(check_layout(device, {}, {}, kNoTask | VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT), IsSilent());
    EXPECT_THAT(check_layout(device, {}, {}, kNoTask),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_flags_13352, "flags"));
}
#endif

TEST(PipelineLayout, IsDestroyedWithTheCallbacksOfItsCreation) {
    TestDevice device;
    const VkAllocationCallbacks callbacks = malloc_callbacks();
    const auto make_and_destroy = [&](const VkAllocationCallbacks* making, const VkAllocationCallbacks* destroying) {
        const VkPipelineLayoutCreateInfo info = vku::InitStructHelper();
        VkPipelineLayout layout = VK_NULL_HANDLE;
        device.vk.CreatePipelineLayout(device.handle, &info, making, &layout);
        device.vk.DestroyPipelineLayout(device.handle, layout, destroying);
        return device.take();
    };
    EXPECT_THAT(make_and_destroy(&callbacks, &callbacks), IsSilent());
    EXPECT_THAT(make_and_destroy(&callbacks, nullptr), ReportsOnly(vuid::vkDestroyPipelineLayout_pipelineLayout_00299));
    EXPECT_THAT(make_and_destroy(nullptr, &callbacks), ReportsOnly(vuid::vkDestroyPipelineLayout_pipelineLayout_00300));
}

TEST(BadInput, DestroyedHandlesAreReportedOnce) {
    TestDevice device;
    const VkDescriptorSetLayoutCreateInfo set_info = vku::InitStructHelper();
    VkDescriptorSetLayout set = VK_NULL_HANDLE;
    device.vk.CreateDescriptorSetLayout(device.handle, &set_info, nullptr, &set);
    device.vk.DestroyDescriptorSetLayout(device.handle, set, nullptr);
    ComputePipeline pipeline(device, shader_on(Route::Compute, "layout(binding = 0) uniform B { float x; };", "x"));
    const VkPipelineLayoutCreateInfo info{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set};
    device.vk.CreatePipelineLayout(device.handle, &info, nullptr, &pipeline.info.layout);
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_parameter, "pSetLayouts[0]"));
    device.vk.DestroyPipelineLayout(device.handle, pipeline.info.layout, nullptr);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkComputePipelineCreateInfo_layout_parameter));
    device.vk.DestroyPipelineLayout(device.handle, pipeline.info.layout, nullptr);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkDestroyPipelineLayout_pipelineLayout_parameter));
}

TEST(BadInput, ALargeSetThatIsListedOverAndOverTakesLittleTime) {
    TestDevice device;
    SetBindings bindings;
    for (uint32_t number = 0; number < 20000; ++number) {
        bindings.push_back({number, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_ALL});
    }
    EXPECT_THAT(check_layout(device, std::vector(50000, set_layout(device, bindings))),
                ReportsOnly(vuid::VkPipelineLayoutCreateInfo_setLayoutCount_00286, "setLayoutCount"));
}

TEST(BadInput, NullArraysOfALayoutAreNotRead) {
    TestDevice device;
    const VkPipelineLayoutCreateInfo info{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 2, nullptr, ~0U};
    device.own(device.vk.CreatePipelineLayout, device.vk.DestroyPipelineLayout, info);
    EXPECT_THAT(device.take(), Reports({error(vuid::VkPipelineLayoutCreateInfo_pSetLayouts_parameter),
                                        error(vuid::VkPipelineLayoutCreateInfo_pPushConstantRanges_parameter)}));
}

TEST(BadInput, FaultySetLayoutsAreSurvived) {
    TestDevice device;
    const auto* garbage = std::bit_cast<const VkSampler*>(uintptr_t{8});
    const auto unknown = std::bit_cast<VkSampler>(uint64_t{8});
    const VkMutableDescriptorTypeListEXT list{3, nullptr};
    const VkMutableDescriptorTypeCreateInfoEXT lists{VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT, nullptr,
                                                     1, &list};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo flags{
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, &lists, 9, nullptr};
    const SetBindings bindings = {{0, VK_DESCRIPTOR_TYPE_MUTABLE_EXT, 1, VK_SHADER_STAGE_ALL},
                                  {1, VK_DESCRIPTOR_TYPE_MUTABLE_EXT, 1, VK_SHADER_STAGE_ALL},
                                  {2, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_ALL, garbage},
                                  {3, VK_DESCRIPTOR_TYPE_SAMPLER, 0, VK_SHADER_STAGE_ALL, garbage},
                                  {3, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_ALL, &unknown}};
    const VkDescriptorSetLayoutCreateInfo no_bindings{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0,
                                                      5};
    const std::vector sets = {
        flagged_set(device, bindings, 0, &flags),
        device.own(device.vk.CreateDescriptorSetLayout, device.vk.DestroyDescriptorSetLayout, no_bindings)};
    const Code code = shader_on(
        Route::Compute,
        "layout(binding = 0) uniform A { float x; }; layout(set = 1, binding = 0) uniform B { float y; };", "x + y");
    EXPECT_THAT(check_on(Route::Compute, device, code, {sets}), IsSilent());
}

}  // namespace
}  // namespace shadervet::test
