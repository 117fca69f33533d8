#include "support/pipelines.h"

namespace shadervet::test {
namespace {

Code with_declarations(const std::string& declarations, uint32_t vulkan = VK_API_VERSION_1_0) {
    return assemble(compute_text({.capabilities = declarations}), vulkan);
}

TEST(Code, SizeIsAPositiveMultipleOfFour) {
    TestDevice device;
    VkShaderModuleCreateInfo info = module_info(empty_compute());
    EXPECT_THAT(device.check(info), IsSilent());
    info.codeSize -= 1;
    EXPECT_THAT(device.check(info),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_codeSize_08735, "pCreateInfo->codeSize"));
    info.codeSize = 0;
    EXPECT_THAT(device.check(info), ReportsOnly(vuid::VkShaderModuleCreateInfo_codeSize_01085, "codeSize"));
    EXPECT_THAT(device.check(Code()), ReportsOnly(vuid::VkShaderModuleCreateInfo_codeSize_01085));
}

TEST(Code, EveryTruncationGetsOneMessageAndNoneInAPipeline) {
    TestDevice device;
    const Code& whole = empty_compute();
    for (size_t words = 1; words < whole.size(); ++words) {
        const ComputePipeline pipeline(device, Code(whole.begin(), whole.begin() + static_cast<ptrdiff_t>(words)));
        EXPECT_THAT(device.take(), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "pCode", "bytes, not words"))
            << words << " words";
        EXPECT_THAT(pipeline.check(), IsSilent());
    }
}

TEST(Code, AModuleWithoutAFunctionIsNotSaidToEndInOne) {
    const MessageId invalid = vuid::VkShaderModuleCreateInfo_pCode_08736;
    EXPECT_THAT(TestDevice().check(assemble("OpCapability Shader OpMemoryModel Logical GLSL450")),
                ReportsOnly(invalid, "pCode", "has no function in its 40 bytes"));
    const Code& whole = empty_compute();
    EXPECT_THAT(TestDevice().check(Code(whole.begin(), whole.end() - 1)),
                ReportsOnly(invalid, "pCode", "before its last OpFunctionEnd"));
}

TEST(Code, DataAfterTheLastFunctionIsNotTakenForAnInstruction) {
    Code code = empty_compute();
    code.insert(code.end(), 3, 0xCDCDCDCD);
    EXPECT_THAT(TestDevice().check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "pCode",
                                                      "has 12 bytes after its last function"));
}

TEST(Code, TrailingZerosAreInvalid) {
    Code code = empty_compute();
    code.push_back(0);
    EXPECT_THAT(TestDevice().check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "pCode", "padding"));
}

TEST(Code, StartsWithTheMagicNumber) {
    TestDevice device;
    Code swapped = empty_compute();
    for (uint32_t& word : swapped) {
        word = __builtin_bswap32(word);
    }
    const MessageId not_spirv = vuid::VkShaderModuleCreateInfo_pCode_07912;
    EXPECT_THAT(ComputePipeline(device, swapped).check(), ReportsOnly(not_spirv, "pCode", "swapped"));
    EXPECT_THAT(ComputePipeline(device, code_of("#version 450\nvoid main() {}\n")).check(),
                ReportsOnly(not_spirv, "pCode", "looks like text"));
    EXPECT_THAT(ComputePipeline(device, {0x43425844, 1, 2, 3, 4, 5}).check(),
                ReportsOnly(not_spirv, "pCode", "0x43425844"));
}

TEST(Code, IsValidSpirv) {
    TestDevice device;
    const auto adding = [](const std::string& operation) {
        return assemble(compute_text(
            {.declarations = "%one = OpConstant %uint 1", .body = "%sum = " + operation + " %uint %one %one"}));
    };
    EXPECT_THAT(device.check(adding("OpIAdd")), IsSilent());
    EXPECT_THAT(ComputePipeline(device, adding("OpFAdd")).check(),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "pCode", "OpFAdd %uint %uint_1"));
}

TEST(Code, ControlFlowIsStructured) {
    TestDevice device;
    const auto nested = [](const std::string& inner_exit, const std::string& else_target) {
        return assemble(compute_text({.declarations = "%c = OpSpecConstantTrue %bool", .body = R"(
            OpSelectionMerge %end None OpBranchConditional %c %outer %else
            %outer = OpLabel OpSelectionMerge %joined None OpBranchConditional %c %inner %joined
            %inner = OpLabel OpBranch )" + inner_exit + R"(
            %joined = OpLabel OpBranch %end
            %else = OpLabel OpBranch )" + else_target + " %end = OpLabel"}));
    };
    const MessageId invalid = vuid::VkShaderModuleCreateInfo_pCode_08736;
    EXPECT_THAT(device.check(nested("%joined", "%end")), IsSilent());
    EXPECT_THAT(device.check(nested("%end", "%end")), ReportsOnly(invalid, "pCode", "structured exit"));
    EXPECT_THAT(device.check(nested("%joined", "%joined")), ReportsOnly(invalid, "pCode", "structurally dominate"));
}

TEST(Code, AFaultIsReportedEachTime) {
    TestDevice device;
    const Code code = assemble(compute_text({.body = "%x = OpUndef %main"}));
    const Messages first = device.check(code);
    EXPECT_THAT(first, ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736));
    EXPECT_THAT(device.check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "", first.at(0).text));
}

TEST(Code, TheValidatorsOwnVuidIsUsed) {
    TestDevice device;
    const std::string fragment = disassemble(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, "void main() { gl_FragDepth = 0; }"));
    EXPECT_THAT(device.check(assemble(fragment)), IsSilent());
    EXPECT_THAT(device.check(assemble(replaced(fragment, "OriginUpperLeft", "OriginLowerLeft"))),
                ReportsOnly(vuid::StandaloneSpirv_OriginLowerLeft_04653));
    EXPECT_THAT(device.check(assemble(replaced(fragment, "OpExecutionMode %main DepthReplacing", ""))),
                ReportsOnly(vuid::FragDepth_FragDepth_04216));
}

TEST(Code, ALocalVariableWithALayoutBlamesTheCompiler) {
    const auto local = [](const std::string& decorations) {
        return assemble(
            compute_text({.decorations = "OpName %Light \"Light\"\n" + decorations,
                          .declarations = "%Light = OpTypeStruct %float\n%pointer = OpTypePointer Function %Light",
                          .body = "%local = OpVariable %pointer Function"}));
    };
    if (!is_known(vuid::StandaloneSpirv_None_10684)) {
        GTEST_SKIP() << "This SDK's validator predates the rule.";
    }
    TestDevice device;
    EXPECT_THAT(device.check(local("")), IsSilent());
    const Messages messages = device.check(local("OpMemberDecorate %Light 0 Offset 0"));
    EXPECT_THAT(messages, ReportsOnly(vuid::StandaloneSpirv_None_10684, "pCode", "compiler is the likely cause"));
    EXPECT_THAT(messages.at(0).text, testing::HasSubstr("Light"));
}

TEST(Code, VersionFollowsTheDevice) {
    const MessageId too_new = vuid::VkShaderModuleCreateInfo_pCode_08737;
    Code code = with_declarations("", VK_API_VERSION_1_1);
    EXPECT_THAT(TestDevice(DeviceSetup::bare(VK_API_VERSION_1_1)).check(code), IsSilent());
    EXPECT_THAT(TestDevice(DeviceSetup::bare(VK_API_VERSION_1_0)).check(code),
                ReportsOnly(too_new, "pCode", "is SPIR-V 1.3, but Vulkan 1.0 takes at most 1.0"));
    const auto old_driver = [](DeviceProperties& properties) { properties.core.apiVersion = VK_API_VERSION_1_1 + 99; };
    code[1] = 0x00010400;
    EXPECT_THAT(TestDevice(DeviceSetup::bare().with_properties(old_driver)).check(code), ReportsOnly(too_new));
    EXPECT_THAT(TestDevice(DeviceSetup::bare(VK_API_VERSION_1_1).with(Extension::KHR_spirv_1_4)).check(code),
                IsSilent());
}

Code with_block(const std::string& storage, const std::string& members, const std::string& layout) {
    return glsl(VK_SHADER_STAGE_COMPUTE_BIT,
                "#extension GL_EXT_scalar_block_layout : enable\nlayout(binding = 0, " + layout + ") " + storage +
                    " Block { " + members + " } block;\nvoid main() { float x = block.last[1]; }",
                {.vulkan = VK_API_VERSION_1_0});
}

TEST(Code, BlockLayoutsFollowTheDevice) {
    const MessageId invalid = vuid::VkShaderModuleCreateInfo_pCode_08737;
    const DeviceSetup old = DeviceSetup::bare(VK_API_VERSION_1_0);
    const Code relaxed = with_block("buffer", "float first; vec3 last;", "scalar");
    EXPECT_THAT(TestDevice(old).check(relaxed), ReportsOnly(invalid, "pCode", "VK_KHR_relaxed_block_layout"));
    EXPECT_THAT(TestDevice(old.with(Extension::KHR_relaxed_block_layout)).check(relaxed), IsSilent());

    const Code standard = with_block("uniform", "float last[2];", "std430");
    EXPECT_THAT(TestDevice(DeviceSetup::bare()).check(standard),
                ReportsOnly(invalid, "pCode", "VkPhysicalDeviceVulkan12Features::uniformBufferStandardLayout"));
    EXPECT_THAT(TestDevice(DeviceSetup::bare().with(Feature::uniformBufferStandardLayout)).check(standard), IsSilent());

    const Code scalar = with_block("buffer", "vec3 first; vec3 last;", "scalar");
    EXPECT_THAT(TestDevice(old.with(Extension::EXT_scalar_block_layout)).check(scalar),
                ReportsOnly(invalid, "pCode", "VkPhysicalDeviceScalarBlockLayoutFeatures::scalarBlockLayout"));
    EXPECT_THAT(TestDevice(old.with(Feature::scalarBlockLayout)).check(scalar), IsSilent());
}

TEST(Code, LocalSizeIdFollowsTheDevice) {
    const Code code = assemble(compute_text(
        {.modes = "OpExecutionModeId %main LocalSizeId %one %one %one", .declarations = "%one = OpConstant %uint 1"}));
    const DeviceSetup setup = DeviceSetup::bare(VK_API_VERSION_1_2);
    EXPECT_THAT(TestDevice(setup.with(Feature::maintenance4)).check(code), IsSilent());
    EXPECT_THAT(TestDevice(setup).check(code),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08737, "pCode", "maintenance4"));
}

TEST(Capabilities, ShaderIsDeclaredOutrightOrThroughAnother) {
    TestDevice device;
    const auto declaring = [](const char* name) { return assemble(replaced(compute_text(), "Shader", name)); };
    EXPECT_THAT(device.check(declaring("Geometry")), IsSilent());
    EXPECT_THAT(device.check(declaring("Matrix")), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08738));
}

TEST(Capabilities, AreSupportedByVulkan) {
    TestDevice device;
    const MessageId unsupported = vuid::VkShaderModuleCreateInfo_pCode_08739;
    EXPECT_THAT(device.check(with_declarations("OpCapability ImageQuery")), IsSilent());
    EXPECT_THAT(device.check(with_declarations("OpCapability Kernel")), ReportsOnly(unsupported, "pCode", "Kernel"));
    EXPECT_THAT(device.check(with_declarations("OpCapability !60000")), ReportsOnly(unsupported, "pCode", "60000"));
}

TEST(Capabilities, NeedTheirFeatureByAnyStruct) {
    const Code code = with_declarations("OpCapability Int8\nOpCapability Float64\nOpCapability Int8");
    const MessageId disabled = vuid::VkShaderModuleCreateInfo_pCode_08740;
    for (const uint32_t version :
         {VK_API_VERSION_1_0, VK_API_VERSION_1_1, VK_API_VERSION_1_2, VK_API_VERSION_1_3, VK_API_VERSION_1_4}) {
        const DeviceSetup setup = DeviceSetup::bare(version);
        EXPECT_THAT(TestDevice(setup.with(Feature::shaderInt8).with(Feature::shaderFloat64)).check(code), IsSilent());
        const char* place =
            version >= VK_API_VERSION_1_2 ? "Vulkan12Features::shaderInt8" : "VK_KHR_shader_float16_int8";
        EXPECT_THAT(TestDevice(setup).check(code),
                    Reports({error(disabled, "pCode", place),
                             error(disabled, "pCode", "VkPhysicalDeviceFeatures::shaderFloat64")}));
    }
}

TEST(Capabilities, NeedTheirProperty) {
    const Code code = with_declarations("OpCapability GroupNonUniformQuad", VK_API_VERSION_1_1);
    const DeviceSetup setup = DeviceSetup::bare(VK_API_VERSION_1_1);
    EXPECT_THAT(TestDevice(setup).check(code), IsSilent());
    const auto no_quads = [](DeviceProperties& properties) {
        properties.vulkan11.subgroupSupportedOperations &= ~VK_SUBGROUP_FEATURE_QUAD_BIT;
    };
    EXPECT_THAT(TestDevice(setup.with_properties(no_quads)).check(code),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740, "pCode", "VK_SUBGROUP_FEATURE_QUAD_BIT"));
}

TEST(Capabilities, PropertiesAreKnownOnAVulkan10Instance) {
    const Code code = with_declarations("OpCapability DenormPreserve\nOpExtension \"SPV_KHR_float_controls\"");
    const DeviceSetup setup = DeviceSetup::bare(VK_API_VERSION_1_0).with(Extension::KHR_shader_float_controls);
    EXPECT_THAT(TestDevice(setup).check(code), IsSilent());
    EXPECT_THAT(TestDevice(setup.with_properties([](DeviceProperties& all) { all.vulkan12 = {}; })).check(code),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740));
}

TEST(SpirvExtensions, AreSupportedAndEnabled) {
    const Code code = with_declarations("OpExtension \"SPV_KHR_non_semantic_info\"");
    const DeviceSetup old = DeviceSetup::bare(VK_API_VERSION_1_2);
    EXPECT_THAT(TestDevice(DeviceSetup::bare(VK_API_VERSION_1_3)).check(code), IsSilent());
    EXPECT_THAT(TestDevice(old.with(Extension::KHR_shader_non_semantic_info)).check(code), IsSilent());
    EXPECT_THAT(TestDevice(old).check(code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08742, "pCode",
                                                         "Vulkan 1.3 or VK_KHR_shader_non_semantic_info"));
    EXPECT_THAT(TestDevice().check(with_declarations("OpExtension \"SPV_GOOGLE_other\"")),
                ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08741, "pCode", "SPV_GOOGLE_other"));
}

TEST(SpirvExtensions, AnUnknownOneIsOnlySuspectOnANewerDevice) {
    TestDevice device(
        DeviceSetup::bare().with_hardware([](Hardware& gpu) { gpu.newer_extensions = {"VK_EXT_newer"}; }));
    EXPECT_THAT(device.check(with_declarations("OpExtension \"SPV_EXT_newer\"")),
                WarnsOnly(vuid::VkShaderModuleCreateInfo_pCode_08741));
}

}  // namespace
}  // namespace shadervet::test
