#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

// Reads a value from a block. It declares the arithmetic capabilities, but none for storage.
Code reading(const std::string& storage, const std::string& type) {
    ComputeParts parts = {.capabilities = "OpCapability Int8 OpCapability Int16",
                          .interface = "%data",
                          .decorations = "OpDecorate %block Block OpMemberDecorate %block 0 Offset 0\n",
                          .declarations =
                              "%byte = OpTypeInt 8 0 %short = OpTypeInt 16 0 %byte2 = OpTypeVector %byte 2 "
                              "%byte4 = OpTypeVector %byte 4 %short2 = OpTypeVector %short 2 %block = OpTypeStruct " +
                              type + " %pointer = OpTypePointer " + storage + " %block %inner = OpTypePointer " +
                              storage + " " + type + " %data = OpVariable %pointer " + storage +
                              " %zero = OpConstant %uint 0",
                          .body = "%member = OpAccessChain %inner %data %zero %value = OpLoad " + type + " %member"};
    if (storage == "Workgroup") {
        parts.capabilities +=
            " OpCapability WorkgroupMemoryExplicitLayoutKHR OpExtension \"SPV_KHR_workgroup_memory_explicit_layout\"";
    } else if (storage != "PushConstant") {
        parts.decorations += "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding ";
        parts.decorations += storage == "Uniform" ? "1" : "0";
    }
    return compute(parts);
}

struct Case {
    std::string storage;
    Feature bytes;
    Feature halves;
    MessageId bytes_rule;
    MessageId halves_rule;
};

void expect_features(const Case& tested) {
    const DeviceSetup no_bytes = lacking({tested.bytes, Feature::shaderUntypedPointers});
    expect_only_on(no_bytes, kCompute, reading(tested.storage, "%byte4"), tested.bytes_rule);
    expect_only_on(no_bytes.without(tested.halves), kCompute, reading(tested.storage, "%short2"), tested.halves_rule);
    EXPECT_THAT(check_stage(no_bytes, kCompute, reading(tested.storage, "%short")), IsSilent());
    EXPECT_THAT(check_stage(lacking({tested.halves, Feature::shaderUntypedPointers}), kCompute,
                            reading(tested.storage, "%short")),
                IsSilent());
}

TEST(NarrowStorage, EachStorageClassHasItsFeatures) {
    expect_features({"StorageBuffer", Feature::storageBuffer8BitAccess, Feature::storageBuffer16BitAccess,
                     vuid::RuntimeSpirv_storageBuffer8BitAccess_06328,
                     vuid::RuntimeSpirv_storageBuffer16BitAccess_11161});
    expect_features({"Uniform", Feature::uniformAndStorageBuffer8BitAccess, Feature::uniformAndStorageBuffer16BitAccess,
                     vuid::RuntimeSpirv_uniformAndStorageBuffer8BitAccess_06329,
                     vuid::RuntimeSpirv_uniformAndStorageBuffer16BitAccess_06332});
    expect_features({"PushConstant", Feature::storagePushConstant8, Feature::storagePushConstant16,
                     vuid::RuntimeSpirv_storagePushConstant8_06330, vuid::RuntimeSpirv_storagePushConstant16_06333});
    expect_features({"Workgroup", Feature::workgroupMemoryExplicitLayout8BitAccess,
                     Feature::workgroupMemoryExplicitLayout16BitAccess,
                     vuid::RuntimeSpirv_workgroupMemoryExplicitLayout8BitAccess_10756,
                     vuid::RuntimeSpirv_workgroupMemoryExplicitLayout16BitAccess_10757});
}

#ifdef VK_KHR_shader_untyped_pointers
TEST(NarrowStorage, WithUntypedPointersTheSizeOfTheAccessCounts) {
    constexpr MessageId kBytes = vuid::RuntimeSpirv_storageBuffer8BitAccess_06328;
    TestDevice halves(lacking({Feature::storageBuffer8BitAccess}));
    EXPECT_THAT(check_stage(halves, kCompute, reading("StorageBuffer", "%byte2")), IsSilent());
    EXPECT_THAT(check_stage(halves, kCompute, reading("StorageBuffer", "%byte")), ReportsOnly(kBytes));
    TestDevice words(lacking({Feature::storageBuffer8BitAccess, Feature::storageBuffer16BitAccess}));
    EXPECT_THAT(check_stage(words, kCompute, reading("StorageBuffer", "%byte4")), IsSilent());
    EXPECT_THAT(check_stage(words, kCompute, reading("StorageBuffer", "%short2")), IsSilent());
    EXPECT_THAT(check_stage(words, kCompute, reading("StorageBuffer", "%byte2")), ReportsOnly(kBytes));
}
#endif

TEST(NarrowStorage, BytesBehindADeviceAddressAreInABuffer) {
    const Code code = glsl(kCompute, R"(
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        #extension GL_EXT_buffer_reference : require
        layout(buffer_reference) buffer Bytes { uint8_t first; };
        layout(push_constant) uniform Constants { Bytes bytes; };
        shared uint8_t plain;
        void main() { plain = bytes.first + uint8_t(1); })");
    const DeviceSetup setup = lacking({Feature::storagePushConstant8, Feature::workgroupMemoryExplicitLayout8BitAccess,
                                       Feature::shaderUntypedPointers});
    EXPECT_THAT(check_stage(setup, kCompute, code), IsSilent());
    TestDevice no_bytes(setup.without(Feature::storageBuffer8BitAccess));
    EXPECT_THAT(check_stage(no_bytes, kCompute, code), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08740));
    EXPECT_THAT(check_stage(no_bytes, kCompute,
                            assemble(replaced(disassemble(code), "OpCapability StorageBuffer8BitAccess", ""))),
                ReportsOnly(vuid::RuntimeSpirv_storageBuffer8BitAccess_06328, "", "PhysicalStorageBuffer"));
}

}  // namespace
}  // namespace shadervet::test
