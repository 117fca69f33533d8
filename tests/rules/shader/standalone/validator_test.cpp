// Memory semantics, descriptor heaps, untyped pointers and the types of extensions.
#include "rules/shader/standalone/validator_fixture.h"

namespace shadervet::test {
namespace {

class ValidatorChanges : public Validator {
  protected:
    void expect_fault(const Parts& parts, const Change& change, MessageId rule) {
        EXPECT_THAT(device.check(assemble(parts.text())), IsSilent()) << rule.name;
        expect_rejected(change.applied_to(parts), rule);
    }

    void expect_semantics(const std::string& body, const std::string& valid, const std::string& faulty,
                          MessageId rule) {
        expect_fault(
            {.capabilities = "OpCapability VulkanMemoryModel OpCapability SplitBarrierEXT "
                             "OpExtension \"SPV_EXT_split_barrier\"",
             .interface = "%shared",
             .declarations = "%pointer = OpTypePointer Workgroup %uint %shared = OpVariable %pointer Workgroup "
                             "%both = OpConstant %uint 0x48 %tested = OpConstant %uint " +
                             valid,
             .body = body},
            {"%tested = OpConstant %uint " + valid, "%tested = OpConstant %uint " + faulty}, rule);
    }
};

TEST_F(ValidatorChanges, ChecksMemorySemantics) {
    const std::string fence = "OpMemoryBarrier %2 %tested";
    const std::string barrier = "OpControlBarrier %2 %2 %tested";
    expect_semantics(fence, "0x42", "0x46", vuid::StandaloneSpirv_MemorySemantics_10865);
    expect_semantics(barrier, "0x48", "0x50", vuid::StandaloneSpirv_MemorySemantics_10866);
    expect_semantics("OpAtomicStore %shared %2 %tested %0", "0x44", "0x42",
                     vuid::StandaloneSpirv_MemorySemantics_10867);
    expect_semantics("%old = OpAtomicLoad %uint %shared %2 %tested", "0x42", "0x44",
                     vuid::StandaloneSpirv_MemorySemantics_10868);
    expect_semantics(fence, "0x48", "0", vuid::StandaloneSpirv_MemorySemantics_10869);
    expect_semantics(fence, "0x48", "0x8", vuid::StandaloneSpirv_MemorySemantics_10870);
    expect_semantics(barrier, "0x48", "0x40", vuid::StandaloneSpirv_MemorySemantics_10871);
    expect_semantics(fence, "0x2044", "0x2042", vuid::StandaloneSpirv_MemorySemantics_10872);
    expect_semantics(fence, "0x4042", "0x4044", vuid::StandaloneSpirv_MemorySemantics_10873);
    expect_semantics(fence, "0x48", "0x8048", vuid::StandaloneSpirv_MemorySemantics_13551);
}

TEST_F(ValidatorChanges, ChecksTheSemanticsOfAFailedExchange) {
    const std::string exchange = "%old = OpAtomicCompareExchange %uint %shared %2 %both %tested %0 %1";
    expect_semantics(exchange, "0x42", "0x44", vuid::StandaloneSpirv_UnequalMemorySemantics_10875);
    expect_semantics(replaced(exchange, "%both", "%0"), "0", "0x42",
                     vuid::StandaloneSpirv_UnequalMemorySemantics_10876);
    expect_semantics(exchange, "0x42", "0x142", vuid::StandaloneSpirv_UnequalMemorySemantics_10877);
    expect_semantics(exchange, "0x42", "0x4042", vuid::StandaloneSpirv_UnequalMemorySemantics_10878);
    expect_semantics(exchange, "0x42", "0x8042", vuid::StandaloneSpirv_UnequalMemorySemantics_10879);
}

TEST_F(ValidatorChanges, ChecksSplitBarriers) {
    expect_semantics("OpControlBarrierArriveEXT %tested %2 %0", "3", "1",
                     vuid::StandaloneSpirv_OpControlBarrierArriveEXT_13553);
    expect_semantics("OpControlBarrierArriveEXT %2 %2 %tested", "0x44", "0x42",
                     vuid::StandaloneSpirv_MemorySemantics_13556);
    expect_semantics("OpControlBarrierWaitEXT %2 %2 %tested", "0x42", "0x44",
                     vuid::StandaloneSpirv_MemorySemantics_13557);
}

Parts with_heap(const std::string& heap, const std::string& declarations, const std::string& body = {}) {
    return {.capabilities = R"(OpCapability UntypedPointersKHR OpCapability DescriptorHeapEXT OpCapability RayQueryKHR
                OpExtension "SPV_KHR_untyped_pointers" OpExtension "SPV_EXT_descriptor_heap" OpExtension "SPV_KHR_ray_query")",
            .interface = "%heap",
            .decorations = "OpDecorate %heap BuiltIn " + heap,
            .declarations =
                "%pointer = OpTypeUntypedPointerKHR UniformConstant "
                "%heap = OpUntypedVariableKHR %pointer UniformConstant " +
                declarations,
            .body = body};
}

TEST_F(ValidatorChanges, ChecksDescriptorHeaps) {
    const std::string load = "%handle = OpLoad %type %heap";
    const std::string image = "%type = OpTypeImage %float 2D 0 0 0 1 Unknown ";
    expect_fault(with_heap("SamplerHeapEXT", "%type = OpTypeSampler", load), {"SamplerHeap", "ResourceHeap"},
                 vuid::StandaloneSpirv_Result_11336);
    expect_fault(with_heap("ResourceHeapEXT", image, load), {"ResourceHeap", "SamplerHeap"},
                 vuid::StandaloneSpirv_Result_11337);
    expect_fault(with_heap("ResourceHeapEXT", "%type = OpTypeAccelerationStructureKHR", load),
                 {"ResourceHeap", "SamplerHeap"}, vuid::StandaloneSpirv_Result_11339);
    expect_fault(with_heap("ResourceHeapEXT", ""),
                 {"BuiltIn ResourceHeapEXT", "DescriptorSet 0 OpDecorate %heap Binding 0"},
                 vuid::StandaloneSpirv_OpUntypedVariableKHR_11347);
    expect_fault(
        with_heap("ResourceHeapEXT", image + "%combined = OpTypeSampledImage %type %struct = OpTypeStruct %type"),
        {"OpTypeStruct %type", "OpTypeStruct %combined"}, vuid::StandaloneSpirv_DescriptorHeapEXT_11482);
    expect_fault(with_heap("ResourceHeapEXT",
                           "%image = OpTypeImage %uint 2D 0 0 0 2 R32ui %inner = OpTypeUntypedPointerKHR Image "
                           "%pair = OpTypeVector %uint 2 %at = OpConstantNull %pair",
                           "%texel = OpUntypedImageTexelPointerEXT %inner %image %heap %at %0 "
                           "%old = OpAtomicIAdd %uint %texel %1 %0 %1"),
                 {"R32ui", "Rgba8ui"}, vuid::StandaloneSpirv_OpUntypedImageTexelPointerEXT_11416);
}

TEST_F(ValidatorChanges, ChecksUntypedPointersAndArrayLengths) {
    Parts parts = {.capabilities = "OpCapability UntypedPointersKHR OpExtension \"SPV_KHR_untyped_pointers\"",
                   .interface = "%data",
                   .decorations =
                       "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 0 OpDecorate %block Block "
                       "OpMemberDecorate %block 0 Offset 0 OpDecorate %array ArrayStride 16",
                   .declarations = "%array = OpTypeRuntimeArray %uint %block = OpTypeStruct %array "};
    Parts untyped = parts;
    untyped.declarations +=
        "%pointer = OpTypeUntypedPointerKHR StorageBuffer %data = OpUntypedVariableKHR %pointer StorageBuffer %block";
    expect_fault(untyped, {"StorageBuffer %block", "StorageBuffer"}, vuid::StandaloneSpirv_OpUntypedVariableKHR_11167);
    expect_fault(untyped, {"%array = ", "%other = OpTypeUntypedPointerKHR Private %array = "},
                 vuid::StandaloneSpirv_OpTypeUntypedPointerKHR_11417);

    const std::string variable =
        "%pointer = OpTypePointer StorageBuffer %block %data = OpVariable %pointer StorageBuffer";
    parts.declarations += variable;
    parts.body = "%length = OpArrayLength %uint %data 0";
    expect_fault(parts, {variable, "%pointer = OpTypePointer Uniform %block %data = OpVariable %pointer Uniform"},
                 vuid::StandaloneSpirv_OpArrayLength_11805);
}

Parts two_variables(const std::string& model, const std::string& storage) {
    return {.model = model,
            .interface = "%first %second",
            .decorations = "OpDecorate %first Location 0 OpDecorate %second Location 1",
            .declarations = "%pointer = OpTypePointer " + storage + " %float %first = OpVariable %pointer " + storage +
                            " %second = OpVariable %pointer " + storage};
}

TEST_F(ValidatorChanges, ChecksInterfaces) {
    Parts tiny = two_variables("Vertex", "Output");
    tiny.capabilities = "OpCapability Float8EXT OpExtension \"SPV_EXT_float8\"";
    tiny.declarations = "%tiny = OpTypeFloat 8 Float8E4M3EXT " + tiny.declarations;
    expect_fault(tiny, {"Output %float", "Output %tiny"}, vuid::StandaloneSpirv_OpTypeFloat_10823);

    expect_fault({.model = "TessellationControl",
                  .capabilities = "OpCapability Tessellation",
                  .interface = "%levels",
                  .modes = "OpExecutionMode %main OutputVertices 3",
                  .decorations = "OpDecorate %levels BuiltIn TessLevelInner OpDecorate %levels Patch",
                  .declarations = "%array = OpTypeArray %float %2 %pointer = OpTypePointer Output %array "
                                  "%levels = OpVariable %pointer Output"},
                 {"OpDecorate %levels Patch", ""}, vuid::StandaloneSpirv_TessLevelInner_10880);
}

TEST_F(ValidatorChanges, ChecksTypes) {
    expect_fault({.capabilities = "OpCapability LongVectorEXT OpExtension \"SPV_EXT_long_vector\"",
                  .interface = "%data",
                  .decorations = "OpDecorate %data DescriptorSet 0 OpDecorate %data Binding 0 OpDecorate %block Block "
                                 "OpMemberDecorate %block 0 Offset 0",
                  .declarations = "%count = OpConstant %uint 4 %vector = OpTypeVectorIdEXT %float %count "
                                  "%block = OpTypeStruct %vector %pointer = OpTypePointer StorageBuffer %block "
                                  "%data = OpVariable %pointer StorageBuffer"},
                 {"%count = OpConstant", "%count = OpSpecConstant"}, vuid::StandaloneSpirv_Function_12294);
    expect_fault({.declarations = "%vector = OpTypeVector %float 4"}, {"%float 4", "%float 5"},
                 vuid::StandaloneSpirv_None_12295);
    expect_fault(
        {.capabilities = "OpCapability VulkanMemoryModel OpCapability CooperativeMatrixKHR "
                         "OpExtension \"SPV_KHR_cooperative_matrix\"",
         .declarations = "%16 = OpConstant %uint 16 %matrix = OpTypeCooperativeMatrixKHR %float %3 %16 %16 %2"},
        {"%float %3", "%float %1"}, vuid::StandaloneSpirv_Scope_12243);
}

TEST_F(ValidatorChanges, ChecksMicroscalingTypes) {
    const Parts parts = {.capabilities =
                             "OpCapability Float4EXT OpCapability Float6EXT OpCapability BitcastExtractEXT "
                             "OpExtension \"SPV_EXT_ocp_microscaling_types\"",
                         .declarations =
                             "%float4 = OpTypeFloat 4 Float4E2M1EXT %float6 = OpTypeFloat 6 Float6E2M3EXT "
                             "%one = OpConstant %float 1",
                         .body =
                             "%tiny = OpBitcastExtractEXT %float4 %1 %0 %wide = OpFConvert %float %tiny "
                             "%whole = OpConvertFToU %uint %one"};
    expect_fault(parts, {"%uint %one", "%uint %tiny"}, vuid::StandaloneSpirv_OpConvertFToU_12465);
    expect_fault(parts, {"%float %tiny", "%float4 %one"}, vuid::StandaloneSpirv_OpFConvert_12466);
    expect_fault(parts, {"EXT %float4", "EXT %float"}, vuid::StandaloneSpirv_Result_12468);
    expect_fault(parts, {"%float4 %1", "%float4 %one"}, vuid::StandaloneSpirv_Base_12469);
}

TEST_F(ValidatorChanges, KnowsWhatMaintenance9Allows) {
    const Code code = assemble(Parts{.capabilities = "OpCapability Int16",
                                     .declarations = "%short = OpTypeInt 16 0 %one = OpConstant %short 1",
                                     .body = "%count = OpBitCount %uint %one"}
                                   .text());
    EXPECT_THAT(check_stage(device, VK_SHADER_STAGE_COMPUTE_BIT, code), IsSilent());
    EXPECT_THAT(
        check_stage(DeviceSetup::everything().without(Feature::maintenance9), VK_SHADER_STAGE_COMPUTE_BIT, code),
        ReportsOnly(vuid::RuntimeSpirv_None_10824));
}

}  // namespace
}  // namespace shadervet::test
