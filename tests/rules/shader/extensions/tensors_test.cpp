#include "support/single_stage.h"
#include "support/stage_bits.h"

#ifdef VK_ARM_tensors
namespace shadervet::test {
namespace {

DeviceSetup tensor_setup() {
    return DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        VkPhysicalDeviceTensorPropertiesARM& tensor = properties.tensor_arm;
        tensor.maxTensorShaderAccessArrayLength = 8;
        tensor.maxTensorShaderAccessSize = 16;
        tensor.maxDescriptorSetStorageTensors = tensor.maxPerStageDescriptorSetStorageTensors = 16;
        tensor.maxDescriptorSetUpdateAfterBindStorageTensors =
            tensor.maxPerStageDescriptorUpdateAfterBindStorageTensors = 16;
        tensor.shaderTensorSupportedStages = kCompute;
    });
}

Messages check_tensor(TestDevice& device, const std::string& element, const std::string& body,
                      VkShaderStageFlagBits stage = kCompute) {
    const Code code = glsl(stage, R"(#extension GL_ARM_tensors : require
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        layout(binding = 0) uniform tensorARM<)" +
                                      element + ", 1> tensor; void main() { " + element + body + " }");
    return check_stage(device, stage, code,
                       {.layout = pipeline_layout(device, {{{0, VK_DESCRIPTOR_TYPE_TENSOR_ARM, 1, stage}}})});
}

TEST(Tensors, AccessIsWithinTheLimits) {
    TestDevice device(tensor_setup());
    for (const std::string verb : {"Read", "Write"}) {
        const std::string call = "; tensor" + verb + "ARM(tensor, uint[](0), data);";
        EXPECT_THAT(check_tensor(device, "int16_t", " data[8]" + call), IsSilent());
        EXPECT_THAT(check_tensor(device, "int8_t", " data[9]" + call),
                    ReportsOnly(vuid::RuntimeSpirv_maxTensorShaderAccessArrayLength_09903, "", "9 tensor elements"));
        EXPECT_THAT(check_tensor(device, "int", " data[5]" + call),
                    ReportsOnly(vuid::RuntimeSpirv_maxTensorShaderAccessSize_09904, "", "20 bytes"));
    }
}

TEST(Tensors, StageIsSupported) {
    TestDevice device(tensor_setup());
    const std::string body = " data; tensorReadARM(tensor, uint[](0), data);";
    EXPECT_THAT(check_tensor(device, "int", body), IsSilent());
    EXPECT_THAT(check_tensor(device, "int", body, VK_SHADER_STAGE_FRAGMENT_BIT),
                ReportsOnly(vuid::RuntimeSpirv_shaderTensorSupportedStages_09901, "", "uses tensorARM<int, 1>"));
    EXPECT_THAT(check_tensor(device, "int", body, VK_SHADER_STAGE_FRAGMENT_BIT),
                ReportsOnly(vuid::RuntimeSpirv_shaderTensorSupportedStages_09901, "", "OpLoad"));
}

ComputeParts with_tensor(const std::string& operands) {
    return {.capabilities = R"(OpCapability TensorsARM OpExtension "SPV_ARM_tensors")",
            .declarations = R"(%one = OpConstant %uint 1  %sizes = OpTypeArray %uint %one
                %shape = OpConstantComposite %sizes %one  %tensor = OpTypeTensorARM %float )" +
                            operands};
}

TEST(Tensors, TypeHasARankAndNoShape) {
    TestDevice device(tensor_setup());
    const auto typed = [&](const char* operands) {
        return check_stage(device, kCompute, assemble(compute_text(with_tensor(operands))));
    };
    EXPECT_THAT(typed("%one"), IsSilent());
    EXPECT_THAT(typed(""), ReportsOnly(vuid::RuntimeSpirv_OpTypeTensorARM_09907));
    EXPECT_THAT(typed("%one %shape"), ReportsOnly(vuid::RuntimeSpirv_OpTypeTensorARM_09902));
}

#ifdef VK_ARM_data_graph
TEST(Tensors, AGraphIsNoShaderStage) {
    TestDevice device(tensor_setup().with_hardware(
        [](Hardware& hardware) { std::erase(hardware.unsupported_extensions, Extension::ARM_data_graph); }));
    ComputeParts parts = with_tensor("%one %shape");
    parts.capabilities = "OpCapability VulkanMemoryModel OpCapability GraphARM " + parts.capabilities +
                         R"( OpExtension "SPV_ARM_graph")";
    parts.decorations = R"(OpDecorate %input DescriptorSet 0 OpDecorate %input Binding 0
        OpDecorate %output DescriptorSet 0 OpDecorate %output Binding 1)";
    parts.declarations += R"( %zero = OpConstant %uint 0  %pointer = OpTypePointer UniformConstant %tensor
        %input = OpVariable %pointer UniformConstant  %output = OpVariable %pointer UniformConstant
        %graph_type = OpTypeGraphARM 1 %tensor %tensor)";
    const Code code = assemble(replaced(compute_text(parts), "GLSL450", "Vulkan") + R"(
        OpGraphEntryPointARM %graph "graph" %input %output
        %graph = OpGraphARM %graph_type  %value = OpGraphInputARM %tensor %zero
        OpGraphSetOutputARM %value %zero  OpGraphEndARM)");
    EXPECT_THAT(device.check(code), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code), ReportsOnly(vuid::RuntimeSpirv_GraphARM_09922));
}
#endif

}  // namespace
}  // namespace shadervet::test
#endif
