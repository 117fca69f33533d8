#include <deque>

#include "findings/own_ids.h"
#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr MessageId kRefused = own_id::kDriverRefusal;

// The driver gives these results for the next creations, and then succeeds again.
void answer_with(std::deque<VkResult> results) {
    test_driver().on_call = [left = std::move(results)](const ReceivedCall& call) mutable {
        if (!call.command.starts_with("vkCreate") || left.empty()) {
            return VK_SUCCESS;
        }
        const VkResult result = left.front();
        left.pop_front();
        return result;
    };
}

void name_module(const TestDevice& device, const VkPipelineShaderStageCreateInfo& stage, const char* name) {
    device.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, stage.module), name);
}

class Refusal : public testing::Test {
  protected:
    ~Refusal() override { std::filesystem::remove_all(folder); }

    // The messages have to name each file.
    void expect_saved(const Messages& messages, const std::vector<Code>& codes) const {
        std::vector<std::string> saved;
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            saved.push_back(read_file(entry.path()));
            EXPECT_THAT(messages, testing::Contains(testing::Field(&Heard::text, testing::HasSubstr(entry.path()))));
        }
        std::vector<std::string> expected;
        expected.reserve(codes.size());
        for (const Code& code : codes) {
            expected.emplace_back(bytes_of(code));
        }
        EXPECT_TRUE(std::ranges::is_permutation(saved, expected));
    }

    const std::filesystem::path folder = scratch_folder() / "refused";
    TestDevice device{DeviceSetup::everything().with_setting("shader_dump_folder", folder)};
};

TEST_F(Refusal, OfAModuleIsAWarningThatSavesIt) {
    answer_with({VK_ERROR_INVALID_SHADER_NV});
    const Messages messages = device.check(empty_compute());
    EXPECT_THAT(messages, WarnsOnly(kRefused, "pCreateInfo",
                                    "(compute shader, entry point \"main\") was not created: the driver returned "
                                    "VK_ERROR_INVALID_SHADER_NV."));
    expect_saved(messages, {empty_compute()});
}

TEST_F(Refusal, IsNotALackOfMemoryOrARequestToCompile) {
    const ComputePipeline pipeline(device);
    for (const VkResult result : {VK_ERROR_OUT_OF_HOST_MEMORY, VK_ERROR_OUT_OF_DEVICE_MEMORY,
                                  VK_PIPELINE_COMPILE_REQUIRED, VK_INCOMPATIBLE_SHADER_BINARY_EXT}) {
        answer_with({result, result, result});
        EXPECT_THAT(device.check(empty_compute()), IsSilent());
        EXPECT_THAT(pipeline.check(), IsSilent());
        EXPECT_THAT(check(device, {shader_object_info(VK_SHADER_STAGE_COMPUTE_BIT, empty_compute())}), IsSilent());
    }
    EXPECT_FALSE(std::filesystem::exists(folder));
}

TEST_F(Refusal, NamesOnlyTheFailedElementOfEachKindOfBatch) {
    for (const Kind kind : kAllKinds) {
        AnyPipeline made(device, kind);
        AnyPipeline refused(device, kind);
        name_module(device, refused.first_stage(), "culprit");
        answer_with({VK_SUCCESS, VK_ERROR_UNKNOWN});
        const Messages messages = check_batch({&made, &refused, &made});
        ASSERT_THAT(messages, WarnsOnly(kRefused, "pCreateInfos[1]", "VK_ERROR_UNKNOWN"));
        EXPECT_THAT(messages[0].text, testing::HasSubstr("\"culprit\""));
    }
}

TEST_F(Refusal, DoesNotBlameWhatWasNotTriedOrWasAllowedToFail) {
    const VkComputePipelineCreateInfo plain = ComputePipeline(device).info;
    VkComputePipelineCreateInfo flagged = plain;
    flagged.flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT;
    answer_with({VK_ERROR_UNKNOWN});
    EXPECT_THAT(check(device, {flagged, plain}), WarnsOnly(kRefused, "pCreateInfos[0]"));

    flagged.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    answer_with({VK_PIPELINE_COMPILE_REQUIRED, VK_ERROR_UNKNOWN});
    EXPECT_THAT(check(device, {flagged, plain}), WarnsOnly(kRefused, "pCreateInfos[1]"));
    answer_with({VK_ERROR_UNKNOWN});
    EXPECT_THAT(check(device, {flagged, plain}), WarnsOnly(kRefused, "pCreateInfos[0]"));

    answer_with({VK_ERROR_UNKNOWN, VK_ERROR_UNKNOWN});
    EXPECT_THAT(check(device, {plain, plain}), Reports({warning(kRefused, "pCreateInfos[0]", "which of 2"),
                                                        warning(kRefused, "pCreateInfos[1]", "which of 2")}));
}

TEST_F(Refusal, NamesAndSavesEveryStage) {
    GraphicsPipeline pipeline(device);
    name_module(device, pipeline.stages[0], "waves");
    name_module(device, pipeline.stages[1], "water");
    answer_with({VK_ERROR_INITIALIZATION_FAILED});
    const Messages messages = pipeline.check();
    ASSERT_THAT(messages, WarnsOnly(kRefused, "pCreateInfos[0]", "the vertex shader (\"waves\""));
    EXPECT_THAT(messages[0].text, testing::HasSubstr("the fragment shader (\"water\""));
    expect_saved(messages, {plain_shader(VK_SHADER_STAGE_VERTEX_BIT), plain_shader(VK_SHADER_STAGE_FRAGMENT_BIT)});
}

TEST_F(Refusal, OfALinkNamesTheShadersOfItsLibraries) {
    GraphicsPipeline part(device);
    name_module(device, part.stages[0], "waves");
    part.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    VkPipeline library = part.create();
    device.set_name(object_ref(VK_OBJECT_TYPE_PIPELINE, library), "geometry");
    VkPipelineLibraryCreateInfoKHR libraries = vku::InitStructHelper();
    libraries.libraryCount = 1;
    libraries.pLibraries = &library;
    VkGraphicsPipelineCreateInfo info = vku::InitStructHelper(&libraries);
    info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    info.layout = part.info.layout;
    answer_with({VK_ERROR_UNKNOWN});
    const Messages messages = check(device, {info});
    ASSERT_THAT(messages, WarnsOnly(kRefused, "pCreateInfos[0]", "vertex shader \"waves\""));
    EXPECT_THAT(messages[0].text, testing::HasSubstr("\"geometry\""));
    expect_saved(messages, {plain_shader(VK_SHADER_STAGE_VERTEX_BIT)});
}

TEST_F(Refusal, OfRayTracingNamesItsLibrary) {
    const VkRayTracingPipelineInterfaceCreateInfoKHR sizes = vku::InitStructHelper();
    AnyPipeline part(device, Kind::RayTracing);
    part.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    part.ray_tracing->info.pLibraryInterface = &sizes;
    VkPipeline library = part.create();
    device.set_name(object_ref(VK_OBJECT_TYPE_PIPELINE, library), "materials");
    VkPipelineLibraryCreateInfoKHR libraries = vku::InitStructHelper();
    libraries.libraryCount = 1;
    libraries.pLibraries = &library;
    RayTracingPipeline whole(device);
    whole.info.pLibraryInterface = &sizes;
    whole.info.pLibraryInfo = &libraries;
    answer_with({VK_ERROR_UNKNOWN});
    EXPECT_THAT(whole.check(), WarnsOnly(kRefused, "pCreateInfos[0]", "\"materials\""));
}

TEST_F(Refusal, OfAShaderObject) {
    const Code& fragment = plain_shader(VK_SHADER_STAGE_FRAGMENT_BIT);
    answer_with({VK_SUCCESS, VK_ERROR_INITIALIZATION_FAILED});
    const Messages messages = check(device, {shader_object_info(VK_SHADER_STAGE_COMPUTE_BIT, empty_compute()),
                                             shader_object_info(VK_SHADER_STAGE_FRAGMENT_BIT, fragment)});
    EXPECT_THAT(messages, WarnsOnly(kRefused, "pCreateInfos[1]", "fragment shader"));
    expect_saved(messages, {fragment});
}

TEST_F(Refusal, OfAKindThatIsNotValidated) {
    const VkPipelineShaderStageCreateInfo stage = stage_info(device, VK_SHADER_STAGE_COMPUTE_BIT, empty_compute());
    name_module(device, stage, "node");
    VkExecutionGraphPipelineCreateInfoAMDX info = vku::InitStructHelper();
    info.stageCount = 1;
    info.pStages = &stage;
    VkPipeline graph = VK_NULL_HANDLE;
    answer_with({VK_ERROR_UNKNOWN});
    EXPECT_EQ(device.vk.CreateExecutionGraphPipelinesAMDX(device.handle, VK_NULL_HANDLE, 1, &info, nullptr, &graph),
              VK_ERROR_UNKNOWN);
    EXPECT_THAT(device.take(), WarnsOnly(kRefused, "pCreateInfos[0]", "\"node\""));
}

TEST_F(Refusal, OfADeferredCallComesOnceWhenItCompletes) {
    VkDeferredOperationKHR operation = VK_NULL_HANDLE;
    device.vk.CreateDeferredOperationKHR(device.handle, nullptr, &operation);
    device.adopt(operation, device.vk.DestroyDeferredOperationKHR);
    RayTracingPipeline pipeline(device);
    name_module(device, pipeline.stages[0], "camera");
    VkPipeline made = VK_NULL_HANDLE;
    answer_with({VK_ERROR_UNKNOWN});
    EXPECT_EQ(device.vk.CreateRayTracingPipelinesKHR(device.handle, operation, VK_NULL_HANDLE, 1, &pipeline.finish(),
                                                     nullptr, &made),
              VK_OPERATION_DEFERRED_KHR);
    EXPECT_THAT(device.take(), IsSilent());
    EXPECT_EQ(device.vk.DeferredOperationJoinKHR(device.handle, operation), VK_SUCCESS);
    EXPECT_EQ(device.vk.GetDeferredOperationResultKHR(device.handle, operation), VK_ERROR_UNKNOWN);
    const Messages messages = device.take();
    ASSERT_THAT(messages, WarnsOnly(kRefused, "pCreateInfos[0]", "\"camera\""));
    EXPECT_THAT(messages[0].text, testing::HasSubstr("vkCreateRayTracingPipelinesKHR"));
    expect_saved(messages, {plain_shader(VK_SHADER_STAGE_RAYGEN_BIT_KHR)});
}

TEST_F(Refusal, SavesNothingIfMutedAndSaysHowToSave) {
    TestDevice muted(device.setup.with_setting("message_id_filter", kRefused.name));
    TestDevice folderless;
    answer_with({VK_ERROR_UNKNOWN, VK_ERROR_UNKNOWN});
    EXPECT_THAT(muted.check(empty_compute()), IsSilent());
    EXPECT_THAT(folderless.check(empty_compute()), WarnsOnly(kRefused, "", "set shader_dump_folder"));
    EXPECT_FALSE(std::filesystem::exists(folder));
}

}  // namespace
}  // namespace shadervet::test
