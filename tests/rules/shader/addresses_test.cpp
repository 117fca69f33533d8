#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

TEST(Addresses, AConstantDeviceAddressIsAsAlignedAsPromised) {
    const auto code = [](const std::string& address) {
        const std::string text = compute_text(
            {.capabilities = "OpCapability Int64 OpCapability PhysicalStorageBufferAddresses",
             .decorations =
                 "OpDecorate %pair Block OpMemberDecorate %pair 0 Offset 0 OpMemberDecorate %pair 1 Offset 8",
             .declarations = R"(%long = OpTypeInt 64 0
                %pair = OpTypeStruct %uint %uint
                %pointer = OpTypePointer PhysicalStorageBuffer %pair
                %inner = OpTypePointer PhysicalStorageBuffer %uint
                %one = OpConstant %uint 1
                %address = OpConstant %long )" +
                             address,
             .body = "%base = OpConvertUToPtr %pointer %address %second = OpAccessChain %inner %base %one "
                     "OpStore %second %one Aligned 8"});
        return assemble(replaced(text, "Logical", "PhysicalStorageBuffer64"));
    };
    TestDevice device;
    EXPECT_THAT(check_stage(device, kCompute, code("0x1000")), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code("0x1004")),
                ReportsOnly(vuid::RuntimeSpirv_PhysicalStorageBuffer64_06315, "", "0x100c"));
}

TEST(Addresses, NullIsNotAccessed) {
    TestDevice device;
    const auto check_body = [&](const std::string& body, uint32_t high = 0) {
        return check_stage(device, kCompute, glsl(kCompute, R"(#extension GL_EXT_buffer_reference_uvec2 : require
            #extension GL_EXT_buffer_reference : require
            #extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
            layout(constant_id = 0) const uint high = 0;
            layout(buffer_reference, buffer_reference_align = 4) buffer Pair { uint first, second; };
            void main() {)" + body + "}"),
                           {.constants = {{0, high}}});
    };
    constexpr MessageId kRule = vuid::RuntimeSpirv_PhysicalStorageBuffer64_11819;
    EXPECT_THAT(check_body("Pair pair = Pair(256ul); pair.first = 1;"), IsSilent());
    EXPECT_THAT(check_body("Pair pair = Pair(0ul); pair.first = 1;"), ReportsOnly(kRule));
    EXPECT_THAT(check_body("Pair pair = Pair(uvec2(0)); pair.first = 1;"), ReportsOnly(kRule));
    EXPECT_THAT(check_body("Pair pair = Pair(0ul); pair.second = 1;"), WarnsOnly(kRule, "", "byte 4"));
    EXPECT_THAT(check_body("Pair pair = Pair(uvec2(0, high)); pair.first = 1;"), WarnsOnly(kRule));
    EXPECT_THAT(check_body("Pair pair = Pair(uvec2(0, high)); pair.first = 1;", 1), IsSilent());
    EXPECT_THAT(check_body("Pair pair = Pair(uvec2(0, high)); if (high != 0) pair.first = 1;"), IsSilent());
}

#ifdef VK_KHR_shader_untyped_pointers
Code untyped(const std::string& body) {
    return compute(
        {.capabilities = "OpCapability UntypedPointersKHR OpCapability Int16 OpExtension \"SPV_KHR_untyped_pointers\"",
         .interface = "%data",
         .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 0 OpDecorate %block Block "
                        "OpMemberDecorate %block 0 Offset 0 OpDecorate %array ArrayStride 2",
         .declarations = R"(%short = OpTypeInt 16 0
                        %array = OpTypeRuntimeArray %short
                        %block = OpTypeStruct %array
                        %pointer = OpTypeUntypedPointerKHR StorageBuffer
                        %data = OpUntypedVariableKHR %pointer StorageBuffer %block
                        %0 = OpConstant %uint 0
                        %3 = OpConstant %uint 3
                        %4 = OpConstant %uint 4)",
         .body = body});
}

TEST(Addresses, AnUntypedAccessIsAlignedForItsType) {
    const auto reading = [](const std::string& index) {
        return untyped("%at = OpUntypedAccessChainKHR %pointer %block %data %0 " + index +
                       " %value = OpLoad %uint %at");
    };
    TestDevice device;
    EXPECT_THAT(check_stage(device, kCompute, reading("%4")), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, reading("%3")),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeUntypedPointerKHR_11166, "", "at byte 6"));
}

TEST(Addresses, TheValidatorChecksTheSizeOfACopy) {
    TestDevice device;
    EXPECT_THAT(device.check(untyped("OpCopyMemorySized %data %data %4")), IsSilent());
    EXPECT_THAT(device.check(untyped("OpCopyMemorySized %data %data %3")),
                testing::ElementsAre(testing::Field(&Heard::text, testing::HasSubstr("multiple of"))));
}
#endif

#ifdef VK_EXT_shader_64bit_indexing
void expect_needs_wide_indexing(const std::string& body, MessageId rule) {
    ComputeParts parts = {
        .capabilities =
            "OpCapability Int64 OpCapability Shader64BitIndexingEXT OpExtension \"SPV_EXT_shader_64bit_indexing\"",
        .interface = "%data",
        .decorations =
            "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 0 OpDecorate %block Block "
            "OpMemberDecorate %block 0 Offset 0 OpDecorate %array ArrayStride 4",
        .declarations = R"(%long = OpTypeInt 64 0
            %array = OpTypeRuntimeArray %uint
            %block = OpTypeStruct %array
            %pointer = OpTypePointer StorageBuffer %block
            %inner = OpTypePointer StorageBuffer %uint
            %data = OpVariable %pointer StorageBuffer
            %zero = OpConstant %uint 0
            %last = OpConstant %uint 0x3FFFFFFF
            %beyond = OpConstant %uint 0x40000000)",
        .body =
            "%count = OpArrayLength %uint %data 0 %end = OpAccessChain %inner %data %zero %last OpStore %end %zero\n"};
    TestDevice device;
    EXPECT_THAT(check_stage(device, kCompute, compute(parts)), IsSilent());
    parts.body += body;
    const Code code = compute(parts);
    EXPECT_THAT(check_stage(device, kCompute, code), ReportsOnly(rule));
    EXPECT_THAT(check_shader_object(device, kCompute, code), ReportsOnly(rule));
    EXPECT_THAT(check_shader_object(device, kCompute, code, {.flags = VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT}),
                IsSilent());

    ComputePipeline pipeline(device, code);
    pipeline.info.layout = roomy_layout(device, kCompute);
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT;
    chain(pipeline.info, flags);
    EXPECT_THAT(pipeline.check(), IsSilent());

    parts.modes += "\nOpExecutionMode %main Shader64BitIndexingEXT";
    EXPECT_THAT(check_stage(device, kCompute, compute(parts)), IsSilent());
}

TEST(Addresses, WideLengthsAndOffsetsNeed64BitIndexing) {
    expect_needs_wide_indexing("%length = OpArrayLength %long %data 0", vuid::RuntimeSpirv_OpArrayLength_11807);
    expect_needs_wide_indexing("%at = OpAccessChain %inner %data %zero %beyond OpStore %at %zero",
                               vuid::RuntimeSpirv_None_10834);
}
#endif

}  // namespace
}  // namespace shadervet::test
