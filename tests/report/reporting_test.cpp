#include <nlohmann/json.hpp>

#include "findings/own_ids.h"
#include "report/message.h"
#include "settings/settings.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

using testing::HasSubstr;
using testing::Not;

VkResult create_faulty(TestDevice& device) {
    const VkShaderModuleCreateInfo info = module_info(kNotSpirv);
    auto* module = std::bit_cast<VkShaderModule>(uint64_t{0xBAD});
    const VkResult result = device.vk.CreateShaderModule(device.handle, &info, nullptr, &module);
    EXPECT_EQ(module == VK_NULL_HANDLE, result != VK_SUCCESS);
    return result;
}

// What one faulty call writes to the log.
std::string log_of(const DeviceSetup& setup) {
    const std::filesystem::path file = scratch_folder() / "log with spaces.txt";
    std::filesystem::remove(file);
    TestDevice device(setup.with_setting("log_filename", file));
    create_faulty(device);
    return read_file(file);
}

DeviceSetup without_messenger() {
    DeviceSetup setup = DeviceSetup::bare();
    setup.has_messenger = false;
    return setup;
}

TEST(Reporting, AMessageHasCommandPathValuesObjectsAndSpecification) {
    TestDevice device;
    ComputePipeline pipeline(device);
    const ObjectRef module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, pipeline.info.stage.module);
    const ObjectRef parent = object_ref(VK_OBJECT_TYPE_DEVICE, device.handle);
    device.set_name(module, "blur\x1b[2J");
    device.set_name(parent, "gpu");
    pipeline.info.stage.pName = "mian";

    const Heard message = pipeline.check().at(0);
    const RuleText& rule = *find_rule_text(message.id);
    EXPECT_EQ(
        message.text,
        format_text(
            "error: vkCreateComputePipelines(): pCreateInfos[0].stage.pName (compute shader \"blur\\x1b[2J\") "
            "is \"mian\", but the code has no compute entry point of that name.\n"
            "  its entry points: \"main\" (GLCompute)\n"
            "  for the same reason, it is not checked any further: no rule that reads the code runs. "
            "(SHADERVET-code-unchecked)\n"
            "  objects: VK_OBJECT_TYPE_SHADER_MODULE {:#x} \"blur\\x1b[2J\", VK_OBJECT_TYPE_DEVICE {:#x} \"gpu\"\n"
            "  VUID-VkPipelineShaderStageCreateInfo-pName-00707: {}\n"
            "  https://docs.vulkan.org/spec/latest/chapters/pipelines.html#{}",
            module.handle, parent.handle, rule.text, rule.vuid));
    EXPECT_EQ(message.objects, (decltype(message.objects){{module, "blur\x1b[2J"}, {parent, "gpu"}}));

    device.set_name(module, nullptr);
    EXPECT_THAT(pipeline.check().at(0).text, HasSubstr("(compute shader)"));
    VkDebugUtilsObjectNameInfoEXT name = vku::InitStructHelper();
    name.pObjectName = "stage";
    chain(pipeline.info.stage, name);
    EXPECT_THAT(pipeline.check().at(0).text, HasSubstr("(compute shader \"stage\")"));
}

TEST(Reporting, AFaultyCallIsForwardedUnlessAskedOtherwise) {
    TestDevice device;
    EXPECT_EQ(create_faulty(device), VK_SUCCESS);
    device.callback_answer = VK_TRUE;
    EXPECT_EQ(create_faulty(device), VK_ERROR_VALIDATION_FAILED_EXT);
    EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), 1);

    const DeviceSetup failing = DeviceSetup::bare().with_setting("debug_action", "VK_DBG_LAYER_ACTION_FAIL");
    TestDevice strict(failing);
    EXPECT_EQ(create_faulty(strict), VK_ERROR_VALIDATION_FAILED_EXT);
    TestDevice muted(failing.with_setting("message_id_filter", "07912"));
    EXPECT_EQ(create_faulty(muted), VK_SUCCESS);
}

TEST(Reporting, ARefusedBatchHasOnlyNullHandles) {
    TestDevice device;
    std::vector infos(2, ComputePipeline(device).info);
    infos[1].stage.pName = "other";
    std::vector pipelines(2, std::bit_cast<VkPipeline>(uint64_t{0xBAD}));
    device.callback_answer = VK_TRUE;
    EXPECT_EQ(
        device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 2, infos.data(), nullptr, pipelines.data()),
        VK_ERROR_VALIDATION_FAILED_EXT);
    EXPECT_EQ(pipelines, std::vector<VkPipeline>(2, VK_NULL_HANDLE));
    EXPECT_EQ(TestDevice::received("vkCreateComputePipelines"), 0);
}

TEST(Reporting, DebugReportCallbacksHearItUntilDestroyed) {
    const TestDevice environment;
    const std::array extensions = {VK_EXT_DEBUG_REPORT_EXTENSION_NAME};
    VkInstanceCreateInfo info = vku::InitStructHelper();
    info.enabledLayerCount = info.enabledExtensionCount = 1;
    info.ppEnabledLayerNames = &kLayerName;
    info.ppEnabledExtensionNames = extensions.data();
    VkInstance instance = VK_NULL_HANDLE;
    ASSERT_EQ(vkCreateInstance(&info, nullptr, &instance), VK_SUCCESS);
    VkuInstanceDispatchTable vk{};
    vkuInitInstanceDispatchTable(instance, &vk, vkGetInstanceProcAddr);
    uint32_t count = 1;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    vkEnumeratePhysicalDevices(instance, &count, &physical_device);
    const VkDeviceCreateInfo device_info = vku::InitStructHelper();
    VkDevice device = VK_NULL_HANDLE;
    ASSERT_EQ(vkCreateDevice(physical_device, &device_info, nullptr, &device), VK_SUCCESS);

    std::vector<size_t> locations;
    VkDebugReportCallbackCreateInfoEXT callback_info = vku::InitStructHelper();
    callback_info.flags = VK_DEBUG_REPORT_ERROR_BIT_EXT;
    callback_info.pUserData = &locations;
    callback_info.pfnCallback = [](auto, auto type, auto, size_t location, auto, auto, const char* text, void* heard) {
        EXPECT_EQ(type, VK_DEBUG_REPORT_OBJECT_TYPE_DEVICE_EXT);
        EXPECT_THAT(text, HasSubstr(kNotSpirvId.name));
        static_cast<std::vector<size_t>*>(heard)->push_back(location);
        return VK_TRUE;
    };
    VkDebugReportCallbackEXT callback = VK_NULL_HANDLE;
    vk.CreateDebugReportCallbackEXT(instance, &callback_info, nullptr, &callback);
    const VkShaderModuleCreateInfo faulty = module_info(kNotSpirv);
    VkShaderModule module = VK_NULL_HANDLE;
    EXPECT_EQ(vkCreateShaderModule(device, &faulty, nullptr, &module), VK_ERROR_VALIDATION_FAILED_EXT);
    vk.DestroyDebugReportCallbackEXT(instance, callback, nullptr);
    testing::internal::CaptureStdout();
    EXPECT_EQ(vkCreateShaderModule(device, &faulty, nullptr, &module), VK_SUCCESS);
    EXPECT_THAT(testing::internal::GetCapturedStdout(), HasSubstr(kNotSpirvId.name));
    EXPECT_EQ(locations, std::vector<size_t>{id_number(kNotSpirvId.name)});
    vkDestroyDevice(device, nullptr);
    vkDestroyInstance(instance, nullptr);
}

TEST(Reporting, TheLogSpeaksWhereNoCallbackDoes) {
    EXPECT_THAT(log_of(without_messenger()), HasSubstr(kNotSpirvId.name));
    EXPECT_EQ(log_of(DeviceSetup::bare()), "");
    EXPECT_THAT(log_of(DeviceSetup::bare().with_setting("debug_action", "log_msg")), HasSubstr(kNotSpirvId.name));
    EXPECT_EQ(log_of(without_messenger().with_setting("debug_action", "VK_DBG_LAYER_ACTION_IGNORE")), "");
    EXPECT_EQ(log_of(without_messenger().with_setting("debug_action", "VK_DBG_LAYER_ACTION_BREAK")), "");
}

TEST(Reporting, ReportFlagsFilterTheLogButNoCallback) {
    EXPECT_EQ(log_of(without_messenger().with_setting("report_flags", "warn")), "");
    EXPECT_THAT(TestDevice(DeviceSetup::bare().with_setting("report_flags", "warn")).check(kNotSpirv),
                ReportsOnly(kNotSpirvId));
}

TEST(Reporting, AnIdIsMutedByNameNumberOrFiveDigits) {
    const uint32_t number = id_number(kNotSpirvId.name);
    for (const std::string& filter : {std::string(kNotSpirvId.name), std::string("07912"), format_text("{:#x}", number),
                                      std::to_string(number), std::to_string(static_cast<int32_t>(number))}) {
        TestDevice device(DeviceSetup::bare().with_setting("message_id_filter", filter));
        EXPECT_THAT(device.check(kNotSpirv), WarnsOnly(own_id::kCodeUnchecked)) << filter;
        EXPECT_THAT(device.check(Code()), ReportsOnly(vuid::VkShaderModuleCreateInfo_codeSize_01085));
    }
}

TEST(Reporting, DuplicatesStopAtTheLimit) {
    TestDevice device(
        DeviceSetup::bare().with_setting("enable_message_limit", "true").with_setting("duplicate_message_limit", "2"));
    device.callback_answer = VK_TRUE;
    EXPECT_THAT(device.check(kNotSpirv).at(0).text, Not(HasSubstr("not reported again")));
    EXPECT_THAT(device.check(kNotSpirv), ReportsOnly(kNotSpirvId, "", "not reported again"));
    EXPECT_EQ(create_faulty(device), VK_SUCCESS);
    EXPECT_THAT(device.take(), IsSilent());
}

TEST(Reporting, JsonIsOneLineWithTheUsersTextIntact) {
    TestDevice device(DeviceSetup::bare().with_setting("message_format_json", "true"));
    ComputePipeline pipeline(device);
    const std::string name = "\"a\"\n\\größe\x1b";
    device.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, pipeline.info.stage.module), name.c_str());
    pipeline.info.stage.pName = "mian";
    const Heard message = pipeline.check().at(0);
    EXPECT_THAT(message.text, Not(HasSubstr("\n")));

    const auto json = nlohmann::ordered_json::parse(message.text);
    std::string fields;
    for (const auto& item : json.items()) {
        fields += item.key() + " ";
    }
    EXPECT_EQ(fields,
              "severity id id_number command file path shader other_shader pipeline_shaders text notes hints objects "
              "specification "
              "limit_reached saved_code reproduce ");
    EXPECT_EQ(json["id"], message.id);
    EXPECT_EQ(json["path"], "pCreateInfos[0].stage.pName");
    EXPECT_EQ(json["shader"]["name"], name);
    EXPECT_EQ(json["objects"][0]["type"], "VK_OBJECT_TYPE_SHADER_MODULE");
}

TEST(Reporting, ABadSettingIsNamedDuringInstanceCreation) {
    EXPECT_THAT(TestDevice(DeviceSetup::bare().with_setting("duplicate_message_limit", "many")).instance_messages,
                WarnsOnly(own_id::kBadSetting, "", "duplicate_message_limit = \"many\""));
    EXPECT_THAT(
        TestDevice(DeviceSetup::bare().with_setting("log_filename", scratch_folder() / "no/log")).instance_messages,
        WarnsOnly(own_id::kLogFile, "", "No such file"));
}

}  // namespace
}  // namespace shadervet::test
