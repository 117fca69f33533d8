#include <thread>

#include "cache/record.h"
#include "registry/chain.h"
#include "settings/settings.h"
#include "spirv/validate/validator.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr size_t kHeaderSize = 24;
constexpr VkStructureType kCacheStruct = VK_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT;

const DeviceSetup kSetup =
    DeviceSetup::everything().with(Extension::EXT_validation_cache).with_setting("disk_cache", "false");

Code numbered_shader(int number, const std::string& body = "") {
    return assemble(compute_text({.declarations = "%n = OpConstant %uint " + std::to_string(number), .body = body}));
}

struct Cache {
    explicit Cache(TestDevice& owner, std::string_view data = {}) : device(owner) {
        const VkValidationCacheCreateInfoEXT info{VK_STRUCTURE_TYPE_VALIDATION_CACHE_CREATE_INFO_EXT, nullptr, 0,
                                                  data.size(), data.data()};
        link.validationCache =
            device.own(device.vk.CreateValidationCacheEXT, device.vk.DestroyValidationCacheEXT, info);
    }

    VkShaderModuleCreateInfo info_for(const Code& code) const {
        VkShaderModuleCreateInfo info = module_info(code);
        info.pNext = &link;
        return info;
    }

    Messages check(const Code& code) const { return device.check(info_for(code)); }

    std::string data(size_t room = 1 << 16, VkResult expected = VK_SUCCESS) const {
        std::string bytes(room + 1, '?');
        size_t size = room;
        EXPECT_EQ(device.vk.GetValidationCacheDataEXT(device.handle, link.validationCache, &size, bytes.data()),
                  expected);
        EXPECT_EQ(bytes.find_first_not_of('?', size), std::string::npos);
        return bytes.substr(0, size);
    }

    VkResult merge(const std::vector<VkValidationCacheEXT>& sources) const {
        return device.vk.MergeValidationCachesEXT(device.handle, link.validationCache,
                                                  static_cast<uint32_t>(sources.size()), sources.data());
    }

    TestDevice& device;
    VkShaderModuleValidationCacheCreateInfoEXT link = vku::InitStructHelper();
};

size_t record_count(std::string_view data) {
    size_t count = 0;
    for (RecordReader reader(data); reader.next();) {
        ++count;
    }
    return count;
}

TEST(ValidationCache, IsListedUnderTheLayersNameAndOfferedOnlyWhenEnabled) {
    const TestDevice device;
    uint32_t count = 2;
    std::array<VkExtensionProperties, 2> listed{};
    EXPECT_EQ(vkEnumerateDeviceExtensionProperties(device.physical_device, kLayerName, &count, listed.data()),
              VK_SUCCESS);
    EXPECT_EQ(count, 1);
    EXPECT_STREQ(listed[0].extensionName, VK_EXT_VALIDATION_CACHE_EXTENSION_NAME);
    EXPECT_EQ(device.vk.CreateValidationCacheEXT, nullptr);
}

TEST(ValidationCache, DataHasTheHeaderAndReadsBackTheSame) {
    TestDevice device(kSetup);
    const Cache cache(device);
    EXPECT_EQ(cache.data().size(), kHeaderSize);
    EXPECT_EQ(cache.data().substr(0, 8), std::string("\x18\0\0\0\x01\0\0\0", 8));
    EXPECT_THAT(cache.check(numbered_shader(1)), IsSilent());
    EXPECT_THAT(cache.check(numbered_shader(2)), IsSilent());
    const std::string data = cache.data();
    size_t size = 0;
    device.vk.GetValidationCacheDataEXT(device.handle, cache.link.validationCache, &size, nullptr);
    EXPECT_EQ(size, data.size());
    EXPECT_EQ(record_count(data), 2);
    EXPECT_EQ(Cache(device, std::string_view("." + data).substr(1)).data(), data);
    EXPECT_EQ(Cache(device, replaced(data, "shadervet", "different")).data().size(), kHeaderSize);
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(ValidationCache, AShortBufferGetsWholeRecordsThatLoad) {
    TestDevice device(kSetup);
    const Cache cache(device);
    cache.check(numbered_shader(1));
    cache.check(numbered_shader(2));
    const std::string whole = cache.data();
    EXPECT_EQ(cache.data(whole.size()), whole);
    for (size_t room = 0; room < whole.size(); ++room) {
        const std::string part = cache.data(room, VK_INCOMPLETE);
        const size_t expected = room < kHeaderSize ? 0 : room - (room - kHeaderSize) % Record::kOverhead;
        EXPECT_EQ(part, whole.substr(0, expected));
        EXPECT_EQ(record_count(Cache(device, part).data()), record_count(part));
    }
}

TEST(ValidationCache, AHitGivesTheMessagesOfAMissAndDamageHidesNoError) {
    const Code faulty = numbered_shader(1, "%bad = OpFNegate %uint %n");
    std::string data;
    std::string text;
    {
        TestDevice device(kSetup);
        const Cache cache(device);
        text = cache.check(faulty).at(0).text;
        text.resize(text.find("objects:"));
        data = cache.data();
    }
    for (size_t damaged = 0; damaged < data.size(); damaged += 7) {
        std::string given = data;
        given[damaged] = static_cast<char>(damaged == 0 ? given[0] : ~given[damaged]);
        TestDevice device(kSetup);
        EXPECT_THAT(Cache(device, given).check(faulty),
                    ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "", text));
    }
}

TEST(ValidationCache, ItsVerdictIsUsedOnlyForTheSameOptions) {
    std::string data;
    {
        TestDevice device(kSetup);
        const Cache cache(device);
        cache.check(empty_compute());
        data = cache.data();
    }
    // A verdict that the validator would never give shows that it did not run.
    const std::string planted =
        data.substr(0, kHeaderSize) +
        encode_record(RecordReader(data).next()->key(), spirv::encode(spirv::Rejection{{{.text = "planted"}}}));
    TestDevice same(kSetup);
    EXPECT_THAT(Cache(same, planted).check(empty_compute()),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "", "planted"));
    TestDevice other(kSetup.without(Feature::scalarBlockLayout));
    EXPECT_THAT(Cache(other, planted).check(empty_compute()), IsSilent());
}

TEST(ValidationCache, IsFilledWithKnownResultsButOnlyByCallsThatNameIt) {
    TestDevice device(kSetup);
    ComputePipeline pipeline(device);
    Cache on_module(device);
    pipeline.info.stage.module =
        device.own(device.vk.CreateShaderModule, device.vk.DestroyShaderModule, on_module.info_for(numbered_shader(1)));
    const std::string after_module = on_module.data();
    EXPECT_EQ(record_count(after_module), 1);

    Cache on_stage(device);
    chain(pipeline.info.stage, on_stage.link);
    EXPECT_THAT(pipeline.check(), IsSilent());
    // After the verdict: that the stage is clean by itself, and against its layout.
    EXPECT_THAT(on_stage.data(), testing::StartsWith(after_module));
    EXPECT_EQ(record_count(on_stage.data()), 3);
    device.module(numbered_shader(2));
    EXPECT_EQ(on_module.data(), after_module);
}

TEST(ValidationCache, MergingAddsWhatIsMissing) {
    TestDevice device(kSetup);
    const Cache destination(device);
    const Cache source(device);
    destination.check(numbered_shader(1));
    source.check(numbered_shader(1));
    source.check(numbered_shader(2));
    EXPECT_EQ(destination.merge({source.link.validationCache}), VK_SUCCESS);
    EXPECT_THAT(device.take(), IsSilent());
    EXPECT_EQ(destination.data(), source.data());
    destination.merge({source.link.validationCache, destination.link.validationCache});
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkMergeValidationCachesEXT_dstCache_01536, "pSrcCaches[1]"));
    destination.merge({VK_NULL_HANDLE});
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkMergeValidationCachesEXT_pSrcCaches_parameter));
}

TEST(ValidationCache, ADestroyedOneIsReportedAndNotTouched) {
    TestDevice device(kSetup);
    const Cache cache(device);
    device.vk.DestroyValidationCacheEXT(device.handle, cache.link.validationCache, nullptr);
    EXPECT_THAT(cache.check(empty_compute()),
                ReportsOnly(vuid::VkShaderModuleValidationCacheCreateInfoEXT_validationCache_parameter));
    size_t size = 0;
    EXPECT_EQ(device.vk.GetValidationCacheDataEXT(device.handle, cache.link.validationCache, &size, nullptr),
              VK_ERROR_VALIDATION_FAILED_EXT);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkGetValidationCacheDataEXT_validationCache_parameter));
}

struct CountingAllocator {
    int live = 0;
    bool fails = false;
    const VkAllocationCallbacks callbacks{
        .pUserData = this,
        .pfnAllocation = [](void* self, size_t size, size_t, VkSystemAllocationScope) -> void* {
            auto& counter = *static_cast<CountingAllocator*>(self);
            counter.live += counter.fails ? 0 : 1;
            return counter.fails ? nullptr : std::malloc(size);
        },
        .pfnReallocation = malloc_callbacks().pfnReallocation,
        .pfnFree =
            [](void* self, void* block) {
                --static_cast<CountingAllocator*>(self)->live;
                std::free(block);
            }};
};

TEST(ValidationCache, LivesInTheApplicationsAllocator) {
    TestDevice device(kSetup);
    Cache cache(device);
    CountingAllocator allocator;
    const VkValidationCacheCreateInfoEXT info = vku::InitStructHelper();
    const auto create = [&](const VkAllocationCallbacks* callbacks) {
        return device.vk.CreateValidationCacheEXT(device.handle, &info, callbacks, &cache.link.validationCache);
    };
    const auto destroy = [&](const VkAllocationCallbacks* callbacks) {
        device.vk.DestroyValidationCacheEXT(device.handle, cache.link.validationCache, callbacks);
        return device.take();
    };
    ASSERT_EQ(create(&allocator.callbacks), VK_SUCCESS);
    EXPECT_GT(allocator.live, 0);
    allocator.fails = true;
    EXPECT_THAT(cache.check(empty_compute()), IsSilent());
    EXPECT_THAT(destroy(&allocator.callbacks), IsSilent());
    EXPECT_EQ(allocator.live, 0);
    EXPECT_EQ(create(&allocator.callbacks), VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT_EQ(cache.link.validationCache, VK_NULL_HANDLE);

    allocator.fails = false;
    create(&allocator.callbacks);
    EXPECT_THAT(destroy(nullptr), ReportsOnly(vuid::vkDestroyValidationCacheEXT_validationCache_01537));
    create(nullptr);
    EXPECT_THAT(destroy(&allocator.callbacks), ReportsOnly(vuid::vkDestroyValidationCacheEXT_validationCache_01538));
}

TEST(ValidationCache, NeedsADeviceWithAQueue) {
    TestDevice owner(kSetup);
    const char* extension = VK_EXT_VALIDATION_CACHE_EXTENSION_NAME;
    const VkDeviceCreateInfo device_info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                         .enabledExtensionCount = 1,
                                         .ppEnabledExtensionNames = &extension};
    VkDevice queueless = VK_NULL_HANDLE;
    ASSERT_EQ(vkCreateDevice(owner.physical_device, &device_info, nullptr, &queueless), VK_SUCCESS);
    const VkValidationCacheCreateInfoEXT info = vku::InitStructHelper();
    VkValidationCacheEXT cache = VK_NULL_HANDLE;
    owner.vk.CreateValidationCacheEXT(queueless, &info, nullptr, &cache);
    const MessageId rule = vuid::vkCreateValidationCacheEXT_device_queuecount;
    EXPECT_THAT(owner.take(), is_known(rule) ? ReportsOnly(rule, "device") : IsSilent());
    vkDestroyDevice(queueless, nullptr);
}

TEST(ValidationCache, NeverReachesTheDriverAndTheApplicationsStructsStay) {
    TestDevice device(kSetup);
    Cache cache(device);
    cache.check(empty_compute());
    EXPECT_THAT(test_driver().received.back().chain, testing::IsEmpty());

    VkShaderModuleCreateInfo code = module_info(empty_compute());
    VkPipelineRobustnessCreateInfo robustness = vku::InitStructHelper();
    cache.link.pNext = &robustness;
    code.pNext = &cache.link;
    std::vector<std::vector<VkStructureType>> chains;
    const auto note_chain = [&](const VkPipelineShaderStageCreateInfo& stage) {
        std::vector<VkStructureType>& types = chains.emplace_back();
        for (const VkBaseInStructure& link : Chain(stage.pNext)) {
            types.push_back(link.sType);
        }
    };
    ComputePipeline compute(device);
    GraphicsPipeline graphics(device);
    RayTracingPipeline rays(device);
    compute.info.stage.module = VK_NULL_HANDLE;
    compute.info.stage.pNext = &code;
    graphics.stages[1].pNext = rays.stages[0].pNext = &cache.link;
    test_driver().on_call = [&](const ReceivedCall& call) {
        if (call.command == "vkCreateComputePipelines") {
            note_chain(static_cast<const VkComputePipelineCreateInfo*>(call.info)->stage);
        } else if (call.command == "vkCreateGraphicsPipelines") {
            note_chain(static_cast<const VkGraphicsPipelineCreateInfo*>(call.info)->pStages[1]);
        } else if (call.command == "vkCreateRayTracingPipelinesKHR") {
            note_chain(static_cast<const VkRayTracingPipelineCreateInfoKHR*>(call.info)->pStages[0]);
        }
        return VK_SUCCESS;
    };
    EXPECT_THAT(compute.check(), IsSilent());
    EXPECT_THAT(graphics.check(), IsSilent());
    EXPECT_THAT(rays.check(), IsSilent());
    test_driver().on_call = nullptr;
    EXPECT_EQ(chains, (decltype(chains){{code.sType, robustness.sType}, {robustness.sType}, {robustness.sType}}));
    EXPECT_EQ(static_cast<const VkBaseInStructure*>(code.pNext)->sType, kCacheStruct);
    EXPECT_EQ(graphics.stages[1].pNext, &cache.link);
}

TEST(ValidationCache, IsSafeFromSeveralThreads) {
    constexpr int kThreads = 4;
    constexpr int kEach = 25;
    TestDevice device(kSetup);
    const Cache cache(device);
    {
        std::vector<std::jthread> threads;
        for (int thread = 0; thread < kThreads; ++thread) {
            threads.emplace_back([&, thread] {
                const Cache copy(device);
                for (int index = 0; index < kEach; ++index) {
                    EXPECT_THAT(cache.check(numbered_shader(thread * kEach + index)), IsSilent());
                    copy.merge({cache.link.validationCache});
                    EXPECT_GE(record_count(cache.data()), 1);
                }
            });
        }
    }
    EXPECT_EQ(record_count(cache.data()), kThreads * kEach);
}

TEST(ValidationCache, WorksAboveAndBelowTheKhronosLayer) {
    if (!has_khronos_layer() || !has_lavapipe()) {
        GTEST_SKIP() << "This needs the Khronos layer and lavapipe.";
    }
    const DeviceSetup setup =
        DeviceSetup::bare(VK_API_VERSION_1_3).with(Extension::EXT_validation_cache).on(Driver::Lavapipe);
    for (const auto& layers : {std::vector{kLayerName, kKhronosLayer}, std::vector{kKhronosLayer, kLayerName}}) {
        TestDevice device(setup.with_layers(layers));
        const Cache cache(device);
        const bool is_ours = layers.front() == kLayerName;
        if (is_ours) {
            device.set_name(object_ref(VK_OBJECT_TYPE_VALIDATION_CACHE_EXT, cache.link.validationCache), "named");
        }
        Messages messages = cache.check(empty_compute());
        // The Khronos layer does not always recognise its own caches, which is not for us to judge.
        std::erase_if(messages, [&](const Heard& message) { return !is_ours && !message.text.starts_with("error: "); });
        EXPECT_THAT(messages, IsSilent());
        std::array<char, kHeaderSize> header{};
        size_t size = header.size();
        device.vk.GetValidationCacheDataEXT(device.handle, cache.link.validationCache, &size, header.data());
        EXPECT_EQ(std::string_view(header.data(), size).ends_with("shadervet-cache1"), is_ours);
    }
}

}  // namespace
}  // namespace shadervet::test
