// What is still checked in invalid code, what is said about the rest, and how its messages read.
#include "findings/own_ids.h"
#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr MessageId kNotValid = vuid::VkShaderModuleCreateInfo_pCode_08736;
constexpr MessageId kNotForVulkan = vuid::VkShaderModuleCreateInfo_pCode_08737;
constexpr MessageId kNeedlessLayout = vuid::StandaloneSpirv_None_10684;
constexpr MessageId kNotInLayout = vuid::VkComputePipelineCreateInfo_layout_07988;

DeviceSetup muting(MessageId id, const DeviceSetup& setup = DeviceSetup::everything()) {
    return setup.with_setting("message_id_filter", id.name);
}

// A uniform block whose member is a struct %Pair, as wgpu's compiler writes them. Binding 1 is in roomy_layout().
Code with_buffer(const ComputeParts& more, uint32_t binding = 1, uint32_t second_offset = 4) {
    return assemble(compute_text(
        {.interface = "%buffer " + more.interface,
         .modes = more.modes,
         .decorations =
             format_text("OpDecorate %buffer DescriptorSet 0 OpDecorate %buffer Binding {} OpDecorate %Block "
                         "Block OpMemberDecorate %Block 0 Offset 0 OpMemberDecorate %Pair 0 Offset 0 "
                         "OpMemberDecorate %Pair 1 Offset {} {}",
                         binding, second_offset, more.decorations),
         .declarations = "%zero = OpConstant %uint 0 %four = OpConstant %uint 4 %Pair = OpTypeStruct %uint %uint " +
                         more.declarations +
                         " %Block = OpTypeStruct %Pair %to_block = OpTypePointer Uniform %Block "
                         "%to_uint = OpTypePointer Uniform %uint %buffer = OpVariable %to_block Uniform",
         .body = more.body + " %field = OpAccessChain %to_uint %buffer %zero %zero %read = OpLoad %uint %field"}));
}

const ComputeParts kLaidOutVariables = {
    .interface = "%tile %shared_pair",
    .decorations = "OpDecorate %Tile ArrayStride 4",
    .declarations = R"(%Tile = OpTypeArray %uint %four %to_tile = OpTypePointer Workgroup %Tile
        %tile = OpVariable %to_tile Workgroup %to_shared = OpTypePointer Workgroup %Pair
        %shared_pair = OpVariable %to_shared Workgroup %to_local = OpTypePointer Function %Pair)",
    .body = "%local = OpVariable %to_local Function %pair = OpLoad %Pair %shared_pair OpStore %local %pair"};

class NeedlessLayouts : public testing::Test {
    void SetUp() override {
        if (!kHasReferenceTools) {
            GTEST_SKIP() << "This SDK's validator lacks the rule, or checks it in another order.";
        }
    }
};

TEST_F(NeedlessLayouts, AreOneErrorThatHidesNothingWhenMuted) {
    const Code code = with_buffer(kLaidOutVariables);
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, code), ReportsOnly(kNeedlessLayout));
    EXPECT_THAT(check_stage(muting(kNeedlessLayout), kCompute, code), IsSilent());
}

TEST_F(NeedlessLayouts, LeaveTheRulesOnForEveryRoute) {
    TestDevice device(muting(kNeedlessLayout));
    const Code code = with_buffer(kLaidOutVariables, 30);
    EXPECT_THAT(check_stage(device, kCompute, code), ReportsOnly(kNotInLayout));
    EXPECT_THAT(check_shader_object(device, kCompute, code), testing::SizeIs(1));

    ComputePipeline chained(device);
    const VkShaderModuleCreateInfo info = module_info(code);
    chained.info.stage.module = VK_NULL_HANDLE;
    chained.info.stage.pNext = &info;
    EXPECT_THAT(chained.check(), ReportsOnly(kNotInLayout));

    ComputeParts wide = kLaidOutVariables;
    wide.modes = "OpExecutionMode %main LocalSize 1000000 1 1";
    EXPECT_THAT(check_stage(device, kCompute, with_buffer(wide)),
                Reports({error(vuid::RuntimeSpirv_x_06429), error(vuid::RuntimeSpirv_x_06432)}));
}

TEST_F(NeedlessLayouts, DoNotHideAFaultInTheLayoutOfASharedType) {
    EXPECT_THAT(TestDevice().check(with_buffer(kLaidOutVariables, 1, 2)),
                Reports({error(kNeedlessLayout), error(kNotForVulkan, "pCode", "offset 2")}));
}

TEST_F(NeedlessLayouts, AreNotBlamedOnTheSpecialization) {
    const Code code = with_buffer(
        {.interface = "%shared_pair %other",
         .decorations = R"(OpDecorate %n SpecId 0 OpDecorate %Row ArrayStride 4 OpDecorate %Other Block
             OpMemberDecorate %Other 0 Offset 0 OpMemberDecorate %Other 1 Offset 8
             OpDecorate %other DescriptorSet 0 OpDecorate %other Binding 0)",
         .declarations = R"(%to_shared = OpTypePointer Workgroup %Pair %shared_pair = OpVariable %to_shared Workgroup
             %n = OpSpecConstant %uint 2 %Row = OpTypeArray %uint %n %Other = OpTypeStruct %Row %uint
             %to_other = OpTypePointer StorageBuffer %Other %other = OpVariable %to_other StorageBuffer)"});
    TestDevice device(muting(kNeedlessLayout));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 2}}}), WarnsOnly(vuid::StandaloneSpirv_Function_04681));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 3}}}),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849, "", "overlaps"));
}

TEST(InvalidCode, AFaultyComputationLeavesTheRulesOn) {
    const ComputeParts parts{.body = "%sum = OpFAdd %uint %four %four %twice = OpIAdd %uint %sum %sum"};
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, with_buffer(parts, 30)),
                Reports({error(kNotValid), error(kNotInLayout)}));
    EXPECT_THAT(check_stage(muting(kNotValid), kCompute, with_buffer(parts)), IsSilent());
}

TEST(InvalidCode, TheNextFaultIsReportedButNotWhatFollowsFromTheFirst) {
    TestDevice device;
    EXPECT_THAT(
        device.check(with_buffer({.body = "%a = OpFAdd %uint %four %four %b = OpFAdd %uint %zero %four"}, 1, 2)),
        Reports({error(kNotValid, "pCode", "FAdd"), error(kNotForVulkan, "pCode", "offset 2")}));
    EXPECT_THAT(device.check(with_buffer({.body = "%a = OpIAdd %float %four %four %b = OpIMul %uint %a %four"})),
                ReportsOnly(kNotValid, "pCode", "IAdd"));
}

TEST(InvalidCode, AnIdThatIsNeverDefinedIsOneError) {
    EXPECT_THAT(TestDevice().check(with_buffer({.body = "%b = OpIMul %uint %a %a %c = OpPhi %uint %a %start"})),
                ReportsOnly(kNotValid, "pCode", "not been defined"));
}

TEST(InvalidCode, AMissingBindingIsOneError) {
    const std::string text = replaced(disassemble(with_buffer({})), "Binding 1", "Restrict");
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, assemble(text)),
                ReportsOnly(vuid::StandaloneSpirv_UniformConstant_06677));
}

TEST(InvalidCode, TooNewAVersionLeavesTheRulesOn) {
    EXPECT_THAT(check_stage(DeviceSetup::bare(VK_API_VERSION_1_1), kCompute, with_buffer({}, 30)),
                Reports({error(kNotForVulkan, "pCode", "is SPIR-V 1.5"), error(kNotInLayout)}));
}

TEST(InvalidCode, WhatIsNotSoundIsSaidToBeUncheckedOnceEvenIfMuted) {
    const Code& whole = empty_compute();
    for (const Code& code :
         {with_buffer({.body = "OpBranch %four %next = OpLabel"}, 30), Code(whole.begin(), whole.end() - 1)}) {
        EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, code),
                    ReportsOnly(kNotValid, "pCode", "no rule that reads the code runs"));
        EXPECT_THAT(check_stage(muting(kNotValid), kCompute, code),
                    WarnsOnly(own_id::kCodeUnchecked, "pCode", "08736"));
    }
}

TEST(InvalidCode, RecursionIsNotSound) {
    const Code code = assemble(compute_text({.body = "%call = OpFunctionCall %void %again"}) + R"(
        %again = OpFunction %void None %main_type %first = OpLabel %inner = OpFunctionCall %void %again
        OpReturn OpFunctionEnd)");
    EXPECT_THAT(check_stage(muting(vuid::StandaloneSpirv_None_04634), kCompute, code),
                WarnsOnly(own_id::kCodeUnchecked));
}

TEST(InvalidCode, AMutedEntryPointErrorLeavesAWarning) {
    EXPECT_THAT(check_stage(muting(vuid::VkPipelineShaderStageCreateInfo_pName_00707), kCompute, empty_compute(),
                            {.entry_point = "other"}),
                WarnsOnly(own_id::kCodeUnchecked, "pName"));
}

TEST(InvalidCode, AValidatorThatCannotGoOnIsSaidToHaveStopped) {
    const Messages messages = TestDevice().check(with_buffer({.modes = ""}));
    ASSERT_THAT(messages, testing::SizeIs(1));
    EXPECT_THAT(check_stage(muting({messages[0].id.c_str()}), kCompute, with_buffer({.modes = ""}, 30)),
                Reports({warning(own_id::kCodePartlyValidated), error(kNotInLayout)}));
}

TEST(InvalidCode, AStoredVerdictGivesTheSameMessages) {
    const Code code = with_buffer({.body = "%sum = OpFAdd %uint %four %four"}, 30, 2);
    const auto texts = [&] {
        std::vector<std::string> all;
        for (const Heard& message : check_stage(DeviceSetup::everything(), kCompute, code)) {
            all.push_back(message.text.substr(0, message.text.find("objects:")));
        }
        return all;
    };
    const std::vector<std::string> fresh = texts();
    EXPECT_THAT(fresh, testing::SizeIs(3));
    EXPECT_EQ(texts(), fresh);
}

TEST(OneCause, ACapabilityAndItsExtensionAreOneMessageUnlessThatIsMuted) {
    const MessageId capability = vuid::VkShaderModuleCreateInfo_pCode_08740;
    const Code code = assemble(compute_text(
        {.capabilities = R"(OpCapability ShaderClockKHR OpCapability Float64 OpExtension "SPV_KHR_shader_clock")"}));
    const Messages messages = TestDevice(DeviceSetup::bare()).check(code);
    EXPECT_THAT(messages, Reports({error(capability, "pCode", "08742"), error(capability, "pCode", "Float64")}));
    EXPECT_THAT(TestDevice(muting(capability, DeviceSetup::bare())).check(code),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08742));
    EXPECT_THAT(
        TestDevice(muting(vuid::VkShaderModuleCreateInfo_pCode_08742, DeviceSetup::bare())).check(code).at(0).text,
        Not(HasSubstr("08742")));
}

TEST(OneCause, AnOpenClKernelIsOneMessage) {
    const Code code = assemble(R"(OpCapability Addresses OpCapability Kernel OpCapability Linkage
        OpMemoryModel Physical64 OpenCL OpEntryPoint Kernel %main "main" %void = OpTypeVoid %type = OpTypeFunction %void
        %main = OpFunction %void None %type %start = OpLabel OpReturn OpFunctionEnd)");
    EXPECT_THAT(TestDevice().check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08738, "pCode", "08739"));
}

TEST(FaultPlace, ADeclarationGetsItsLineWithEitherKindOfDebugInformation) {
    const std::string source = R"(#version 460
        layout(binding = 1) uniform Lights {
            vec4 colour;
            vec4 position;
        } lights;
        layout(location = 3) flat in int index;
        layout(location = 0) out vec4 result;
        void main() {
            result = lights.position * index;
        })";
    struct Mistake {
        const char* right;
        const char* wrong;
        const char* place;
    };
    for (const DebugInfo debug_info : {DebugInfo::Lines, DebugInfo::NonSemantic}) {
        const std::string text = disassemble(glsl(kFragment, source, {.debug_info = debug_info}));
        for (const Mistake& mistake :
             {Mistake{"Offset 16", "Offset 18", "test.glsl:4"}, Mistake{"OpDecorate %index Flat", "", "test.glsl:6"},
              Mistake{"OpDecorate %index Location 3", "", "test.glsl:6"},
              Mistake{"%result Location 0", "%result SpecId 0", "test.glsl:7"},
              Mistake{"OpConvertSToF", "OpConvertFToS", "test.glsl:9"}}) {
            const Messages messages = TestDevice().check(assemble(replaced(text, mistake.right, mistake.wrong)));
            ASSERT_THAT(messages, testing::SizeIs(1)) << mistake.right;
            EXPECT_THAT(messages[0].text, HasSubstr(mistake.place));
        }
    }
}

}  // namespace
}  // namespace shadervet::test
