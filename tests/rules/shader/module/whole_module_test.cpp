// When and how often the rules about a whole module report, and that they see all that it declares.
#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

constexpr MessageId kInitializer = vuid::RuntimeSpirv_shaderZeroInitializeWorkgroupMemory_06372;

// No entry point uses or lists the variable.
std::string unused_initializer() {
    return compute_text({.declarations = "%pointer = OpTypePointer Workgroup %uint %null = OpConstantNull %uint "
                                         "%unused = OpVariable %pointer Workgroup %null"});
}

TEST(WholeModule, IsReportedAtCreationAndNotAgain) {
    const std::string second = "OpEntryPoint GLCompute %main \"other\"\nOpEntryPoint";
    const Code code = assemble(replaced(unused_initializer(), "OpEntryPoint", second));
    EXPECT_THAT(TestDevice().check(code), IsSilent());
    TestDevice device(lacking({Feature::shaderZeroInitializeWorkgroupMemory}));
    ComputePipeline pipeline(device, code);
    EXPECT_THAT(device.take(), ReportsOnly(kInitializer, "pCreateInfo->pCode"));
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.info.stage.pName = "other";
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(WholeModule, IsCheckedOnEveryRoute) {
    TestDevice device(lacking({Feature::shaderZeroInitializeWorkgroupMemory}));
    const Code code = assemble(unused_initializer());
    EXPECT_THAT(check_shader_object(device, kCompute, code), ReportsOnly(kInitializer, "pCode"));
    ComputePipeline pipeline(device);
    const VkShaderModuleCreateInfo info = module_info(code);
    pipeline.info.stage.module = VK_NULL_HANDLE;
    pipeline.info.stage.pNext = &info;
    EXPECT_THAT(pipeline.check(), ReportsOnly(kInitializer, "pCode"));
}

TEST(WholeModule, GlslTextIsCheckedOnceCompiled) {
    const Code text = code_of(
        "#version 460\n#extension GL_EXT_null_initializer : require\n"
        "shared uint total = {}; void main() { ++total; }\n   ");
    const DeviceSetup setup = DeviceSetup::everything().with(Extension::NV_glsl_shader);
    EXPECT_THAT(check_stage(setup, kCompute, text), IsSilent());
    EXPECT_THAT(check_stage(setup.without(Feature::shaderZeroInitializeWorkgroupMemory), kCompute, text),
                ReportsOnly(kInitializer, "stage"));
}

Code with_unused_block(const std::string& storage, const std::string& member) {
    const bool is_descriptor = storage != "PushConstant";
    return compute({.capabilities = "OpCapability Int8 OpCapability Int16",
                    .decorations = std::string("OpDecorate %block Block OpMemberDecorate %block 0 Offset 0 "
                                               "OpDecorate %unsized ArrayStride 16 ") +
                                   (is_descriptor ? "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 0" : ""),
                    .declarations = "%byte = OpTypeInt 8 0 %short = OpTypeInt 16 0 %unsized = OpTypeRuntimeArray %uint "
                                    "%block = OpTypeStruct " +
                                    member + " %pointer = OpTypePointer " + storage +
                                    " %block %data = OpVariable %pointer " + storage});
}

TEST(WholeModule, UnusedBlocksCount) {
    TestDevice device(
        lacking({Feature::storageBuffer8BitAccess, Feature::storageBuffer16BitAccess,
                 Feature::uniformAndStorageBuffer8BitAccess, Feature::uniformAndStorageBuffer16BitAccess,
                 Feature::storagePushConstant8, Feature::storagePushConstant16, Feature::shaderUntypedPointers}));
    const auto expect_rules = [&](const std::string& storage, MessageId bytes, MessageId halves) {
        EXPECT_THAT(device.check(with_unused_block(storage, "%uint")), IsSilent());
        EXPECT_THAT(device.check(with_unused_block(storage, "%byte")), ReportsOnly(bytes));
        EXPECT_THAT(device.check(with_unused_block(storage, "%short")), ReportsOnly(halves));
    };
    expect_rules("StorageBuffer", vuid::RuntimeSpirv_storageBuffer8BitAccess_06328,
                 vuid::RuntimeSpirv_storageBuffer16BitAccess_11161);
    expect_rules("Uniform", vuid::RuntimeSpirv_uniformAndStorageBuffer8BitAccess_06329,
                 vuid::RuntimeSpirv_uniformAndStorageBuffer16BitAccess_06332);
    expect_rules("PushConstant", vuid::RuntimeSpirv_storagePushConstant8_06330,
                 vuid::RuntimeSpirv_storagePushConstant16_06333);
}

TEST(WholeModule, UnusedOutputsCount) {
    const Code code = fragment({.capabilities = "OpCapability Float16",
                                .decorations = "OpDecorate %unused Location 0",
                                .declarations = "%half = OpTypeFloat 16 %pointer = OpTypePointer Output %half "
                                                "%unused = OpVariable %pointer Output"});
    EXPECT_THAT(TestDevice().check(code), IsSilent());
    EXPECT_THAT(TestDevice(lacking({Feature::storageInputOutput16})).check(code),
                ReportsOnly(vuid::RuntimeSpirv_storageInputOutput16_11162));
}

TEST(WholeModule, ASpecializedValueWaitsForItsStage) {
    constexpr MessageId kOffset = vuid::RuntimeSpirv_OpImageSample_06436;
    TestDevice device(DeviceSetup::everything().with_limits([](auto& limits) { limits.maxTexelOffset = 6; }));
    const auto code = [](const std::string& layout) {
        return glsl(kCompute, layout +
                                  "const int x = 7; layout(binding = 2) uniform sampler2D image; void main() "
                                  "{ vec4 texel = textureLodOffset(image, vec2(0), 0, ivec2(x, 0)); }");
    };
    EXPECT_THAT(check_stage(device, kCompute, code("")), ReportsOnly(kOffset, "pCode"));
    const Code specialized = code("layout(constant_id = 0) ");
    EXPECT_THAT(check_stage(device, kCompute, specialized, {{{0, 6}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, specialized), ReportsOnly(kOffset, "stage"));
}

}  // namespace
}  // namespace shadervet::test
