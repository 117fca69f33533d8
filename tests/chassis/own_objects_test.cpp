// A validation cache is the layer's own object, so no command may hand it to the driver.
#include "registry/chain.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr VkObjectType kCacheType = VK_OBJECT_TYPE_VALIDATION_CACHE_EXT;

DeviceSetup with_caches() { return DeviceSetup::everything().with(Extension::EXT_validation_cache); }

VkValidationCacheEXT new_cache(const TestDevice& device) {
    const VkValidationCacheCreateInfoEXT info = vku::InitStructHelper();
    VkValidationCacheEXT cache = VK_NULL_HANDLE;
    EXPECT_EQ(device.vk.CreateValidationCacheEXT(device.handle, &info, nullptr, &cache), VK_SUCCESS);
    return cache;
}

VkValidationCacheEXT own_cache(TestDevice& device) {
    return device.adopt(new_cache(device), device.vk.DestroyValidationCacheEXT);
}

VkPrivateDataSlot new_slot(const TestDevice& device) {
    const VkPrivateDataSlotCreateInfo info = vku::InitStructHelper();
    VkPrivateDataSlot slot = VK_NULL_HANDLE;
    EXPECT_EQ(device.vk.CreatePrivateDataSlot(device.handle, &info, nullptr, &slot), VK_SUCCESS);
    return slot;
}

uint64_t private_data(const TestDevice& device, PFN_vkGetPrivateData get, ObjectRef object, VkPrivateDataSlot slot) {
    uint64_t value = 0xBAD;
    get(device.handle, object.type, object.handle, slot, &value);
    return value;
}

void expect_private_data_kept_apart(TestDevice& device, PFN_vkSetPrivateData set, PFN_vkGetPrivateData get) {
    const ObjectRef cache = object_ref(kCacheType, own_cache(device));
    const ObjectRef other_cache = object_ref(kCacheType, own_cache(device));
    VkPrivateDataSlot slot = device.adopt(new_slot(device), device.vk.DestroyPrivateDataSlot);
    VkPrivateDataSlot other_slot = device.adopt(new_slot(device), device.vk.DestroyPrivateDataSlot);
    EXPECT_EQ(private_data(device, get, cache, slot), 0);
    for (const uint64_t value : {uint64_t{7}, UINT64_MAX}) {
        EXPECT_EQ(set(device.handle, cache.type, cache.handle, slot, value), VK_SUCCESS);
        EXPECT_EQ(private_data(device, get, cache, slot), value);
    }
    EXPECT_EQ(private_data(device, get, cache, other_slot), 0);
    EXPECT_EQ(private_data(device, get, other_cache, slot), 0);
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(PrivateData, OfACacheStaysInTheLayer) {
    TestDevice device(with_caches());
    expect_private_data_kept_apart(device, device.vk.SetPrivateData, device.vk.GetPrivateData);
    expect_private_data_kept_apart(device, device.vk.SetPrivateDataEXT, device.vk.GetPrivateDataEXT);
    EXPECT_EQ(TestDevice::received("vkSetPrivateData") + TestDevice::received("vkGetPrivateData"), 0);
}

TEST(PrivateData, EndsWithItsSlot) {
    TestDevice device(with_caches());
    const ObjectRef cache = object_ref(kCacheType, own_cache(device));
    test_driver().gives_equal_handles = true;
    for (const PFN_vkDestroyPrivateDataSlot destroy :
         {device.vk.DestroyPrivateDataSlot, device.vk.DestroyPrivateDataSlotEXT, device.vk.DestroyPrivateDataSlot}) {
        VkPrivateDataSlot slot = new_slot(device);
        EXPECT_EQ(private_data(device, device.vk.GetPrivateData, cache, slot), 0);
        device.vk.SetPrivateData(device.handle, cache.type, cache.handle, slot, 7);
        destroy(device.handle, slot, nullptr);
    }
    EXPECT_EQ(TestDevice::received("vkDestroyPrivateDataSlot"), 3);
}

// A new cache tends to get the address of the one before.
TEST(PrivateData, EndsWithItsCache) {
    TestDevice device(with_caches());
    VkPrivateDataSlot slot = device.adopt(new_slot(device), device.vk.DestroyPrivateDataSlot);
    for (int round = 0; round < 20; ++round) {
        VkValidationCacheEXT handle = new_cache(device);
        const ObjectRef cache = object_ref(kCacheType, handle);
        EXPECT_EQ(private_data(device, device.vk.GetPrivateData, cache, slot), 0);
        device.vk.SetPrivateData(device.handle, cache.type, cache.handle, slot, 7);
        device.vk.DestroyValidationCacheEXT(device.handle, handle, nullptr);
    }
}

TEST(PrivateData, RunsNoCodeOfTheLayerOnADeviceWithoutCaches) {
    const TestDevice device;
    EXPECT_EQ(vkGetDeviceProcAddr(device.handle, "vkGetPrivateData"), test_driver_function("vkGetPrivateData"));
}

TEST(PrivateData, NamesAndTagsWorkOnARealDriver) {
    if (!has_lavapipe()) {
        GTEST_SKIP() << "This needs lavapipe.";
    }
    TestDevice device(DeviceSetup::bare(VK_API_VERSION_1_3)
                          .on(Driver::Lavapipe)
                          .with(Feature::privateData)
                          .with(Extension::EXT_validation_cache));
    expect_private_data_kept_apart(device, device.vk.SetPrivateData, device.vk.GetPrivateData);

    const ObjectRef module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, device.module(empty_compute()));
    VkPrivateDataSlot slot = device.adopt(new_slot(device), device.vk.DestroyPrivateDataSlot);
    EXPECT_EQ(device.vk.SetPrivateData(device.handle, module.type, module.handle, slot, 9), VK_SUCCESS);
    EXPECT_EQ(private_data(device, device.vk.GetPrivateData, module, slot), 9);

    const ObjectRef cache = object_ref(kCacheType, own_cache(device));
    device.set_name(cache, "warm");
    const VkDebugUtilsObjectTagInfoEXT tag{
        VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_TAG_INFO_EXT, nullptr, cache.type, cache.handle, 1, 3, "tag"};
    EXPECT_EQ(device.vk.SetDebugUtilsObjectTagEXT(device.handle, &tag), VK_SUCCESS);
    EXPECT_THAT(device.take(), IsSilent());
}

void mark(const TestDevice& device, VkDebugReportObjectTypeEXT type, uint64_t object, const char* name) {
    const VkDebugMarkerObjectNameInfoEXT info{VK_STRUCTURE_TYPE_DEBUG_MARKER_OBJECT_NAME_INFO_EXT, nullptr, type,
                                              object, name};
    EXPECT_EQ(device.vk.DebugMarkerSetObjectNameEXT(device.handle, &info), VK_SUCCESS);
    const VkDebugMarkerObjectTagInfoEXT tag{
        VK_STRUCTURE_TYPE_DEBUG_MARKER_OBJECT_TAG_INFO_EXT, nullptr, type, object, 1, 3, "tag"};
    EXPECT_EQ(device.vk.DebugMarkerSetObjectTagEXT(device.handle, &tag), VK_SUCCESS);
}

TEST(DebugMarker, NamesAModuleInMessagesAndForTheDriver) {
    TestDevice device;
    ComputePipeline pipeline(device);
    mark(device, VK_DEBUG_REPORT_OBJECT_TYPE_SHADER_MODULE_EXT,
         object_ref(VK_OBJECT_TYPE_SHADER_MODULE, pipeline.info.stage.module).handle, "blur");
    EXPECT_EQ(TestDevice::received("vkDebugMarkerSetObjectNameEXT"), 1);
    EXPECT_EQ(TestDevice::received("vkDebugMarkerSetObjectTagEXT"), 1);
    pipeline.info.stage.pName = "absent";
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pName_00707, "", "\"blur\""));
}

TEST(DebugMarker, NamesACacheInMessagesOnly) {
    TestDevice device(with_caches());
    VkValidationCacheEXT cache = own_cache(device);
    mark(device, VK_DEBUG_REPORT_OBJECT_TYPE_VALIDATION_CACHE_EXT_EXT, object_ref(kCacheType, cache).handle, "warm");
    EXPECT_THAT(test_driver().received, testing::IsEmpty());
    device.vk.MergeValidationCachesEXT(device.handle, cache, 1, &cache);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkMergeValidationCachesEXT_dstCache_01536, "", "\"warm\""));
}

using LinkTypes = std::vector<VkStructureType>;

LinkTypes types_in(const void* first) {
    LinkTypes types;
    for (const VkBaseInStructure& link : Chain(first)) {
        types.push_back(link.sType);
    }
    return types;
}

// A stage whose chain is the code, the cache, and one more struct.
class CacheStruct : public testing::Test {
  protected:
    CacheStruct() {
        cache.validationCache = own_cache(device);
        stage.pNext = &code;
        code.pNext = &cache;
        cache.pNext = &robustness;
    }

    // `call` has to reach the driver once, and `stage_of(info)` finds the stage in what the driver got.
    template <class Info, class StageOf>
    void expect_removed(const std::function<void()>& call, StageOf stage_of) {
        std::vector<LinkTypes> seen;
        test_driver().on_call = [&](const ReceivedCall& received) {
            seen.push_back(types_in(stage_of(*static_cast<const Info*>(received.info)).pNext));
            return VK_SUCCESS;
        };
        call();
        test_driver().on_call = nullptr;
        EXPECT_THAT(seen, testing::ElementsAre(LinkTypes{code.sType, robustness.sType}));
        EXPECT_EQ(types_in(stage.pNext), (LinkTypes{code.sType, cache.sType, robustness.sType}));
        EXPECT_THAT(device.take(), IsSilent());
    }

    template <class Info, class StageOf>
    void expect_removed_from_keys_and_binaries(Info& info, StageOf stage_of) {
        const VkPipelineCreateInfoKHR wrapper = vku::InitStructHelper(&info);
        const auto unwrap = [&](const VkPipelineCreateInfoKHR& got) {
            return stage_of(*static_cast<const Info*>(got.pNext));
        };
        VkPipelineBinaryKeyKHR key = vku::InitStructHelper();
        expect_removed<VkPipelineCreateInfoKHR>([&] { device.vk.GetPipelineKeyKHR(device.handle, &wrapper, &key); },
                                                unwrap);
        VkPipelineBinaryCreateInfoKHR binary = vku::InitStructHelper();
        binary.pPipelineCreateInfo = &wrapper;
        VkPipelineBinaryHandlesInfoKHR handles = vku::InitStructHelper();
        expect_removed<VkPipelineBinaryCreateInfoKHR>(
            [&] { device.vk.CreatePipelineBinariesKHR(device.handle, &binary, nullptr, &handles); },
            [&](const auto& got) { return unwrap(*got.pPipelineCreateInfo); });
    }

    template <class Info>
    Info with_stage() {
        Info info = vku::InitStructHelper();
        info.stageCount = 1;
        info.pStages = &stage;
        return info;
    }

    static constexpr auto kFirstStage = [](const auto& info) { return info.pStages[0]; };

    TestDevice device{with_caches()};
    VkPipelineShaderStageCreateInfo stage = vku::InitStructHelper();
    VkShaderModuleCreateInfo code = module_info(empty_compute());
    VkShaderModuleValidationCacheCreateInfoEXT cache = vku::InitStructHelper();
    VkPipelineRobustnessCreateInfo robustness = vku::InitStructHelper();
};

TEST_F(CacheStruct, LeavesTheQueriesOfAComputePipeline) {
    VkComputePipelineCreateInfo info = vku::InitStructHelper();
    info.stage = stage;
    const auto stage_of = [](const VkComputePipelineCreateInfo& got) { return got.stage; };
    expect_removed_from_keys_and_binaries(info, stage_of);
    VkMemoryRequirements2 requirements = vku::InitStructHelper();
    expect_removed<VkComputePipelineCreateInfo>(
        [&] { device.vk.GetPipelineIndirectMemoryRequirementsNV(device.handle, &info, &requirements); }, stage_of);
}

TEST_F(CacheStruct, LeavesTheKeysAndBinariesOfOtherPipelines) {
    auto graphics = with_stage<VkGraphicsPipelineCreateInfo>();
    expect_removed_from_keys_and_binaries(graphics, kFirstStage);
    auto ray_tracing = with_stage<VkRayTracingPipelineCreateInfoKHR>();
    expect_removed_from_keys_and_binaries(ray_tracing, kFirstStage);
    auto graph = with_stage<VkExecutionGraphPipelineCreateInfoAMDX>();
    expect_removed_from_keys_and_binaries(graph, kFirstStage);
}

TEST_F(CacheStruct, LeavesShaderGroups) {
    const auto group = with_stage<VkGraphicsShaderGroupCreateInfoNV>();
    VkGraphicsPipelineShaderGroupsCreateInfoNV groups = vku::InitStructHelper();
    groups.groupCount = 1;
    groups.pGroups = &group;
    VkPipelineRenderingCreateInfo rendering = vku::InitStructHelper(&groups);
    VkGraphicsPipelineCreateInfo info = vku::InitStructHelper(&rendering);
    expect_removed_from_keys_and_binaries(info, [](const VkGraphicsPipelineCreateInfo& got) {
        return find_in_chain<VkGraphicsPipelineShaderGroupsCreateInfoNV>(got.pNext)->pGroups[0].pStages[0];
    });
}

TEST_F(CacheStruct, IsNotLookedForInIgnoredStagesOrForTheGlobalKey) {
    VkGraphicsPipelineLibraryCreateInfoEXT library = vku::InitStructHelper();
    library.flags = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT;
    VkGraphicsPipelineCreateInfo info = vku::InitStructHelper(&library);
    info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    info.stageCount = 2;
    info.pStages = std::bit_cast<const VkPipelineShaderStageCreateInfo*>(uintptr_t{8});
    const VkPipelineCreateInfoKHR wrapper = vku::InitStructHelper(&info);
    VkPipelineBinaryKeyKHR key = vku::InitStructHelper();
    for (const VkPipelineCreateInfoKHR* given : {&wrapper, static_cast<const VkPipelineCreateInfoKHR*>(nullptr)}) {
        EXPECT_EQ(device.vk.GetPipelineKeyKHR(device.handle, given, &key), VK_SUCCESS);
        EXPECT_EQ(test_driver().received.back().info, given);
    }
}

TEST_F(CacheStruct, LeavesExecutionGraphs) {
    const auto info = with_stage<VkExecutionGraphPipelineCreateInfoAMDX>();
    VkPipeline graph = VK_NULL_HANDLE;
    expect_removed<VkExecutionGraphPipelineCreateInfoAMDX>(
        [&] { device.vk.CreateExecutionGraphPipelinesAMDX(device.handle, VK_NULL_HANDLE, 1, &info, nullptr, &graph); },
        kFirstStage);
}

TEST_F(CacheStruct, LeavesDataGraphsBehindAStructOutOfScope) {
#ifdef VK_ARM_data_graph
    TestDevice graphs(with_caches().with(Extension::ARM_data_graph));
    VkDataGraphPipelineShaderModuleCreateInfoARM shader = vku::InitStructHelper(&code);
    const VkDataGraphPipelineCreateInfoARM info = vku::InitStructHelper(&shader);
    VkPipeline graph = VK_NULL_HANDLE;
    graphs.vk.CreateDataGraphPipelinesARM(graphs.handle, VK_NULL_HANDLE, VK_NULL_HANDLE, 1, &info, nullptr, &graph);
    EXPECT_EQ(test_driver().received.back().chain, (LinkTypes{shader.sType, code.sType, robustness.sType}));
#else
    GTEST_SKIP() << "This SDK has no VK_ARM_data_graph.";
#endif
}

}  // namespace
}  // namespace shadervet::test
