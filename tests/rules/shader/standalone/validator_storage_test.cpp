// Storage classes, resource variables and pointers.
#include "rules/shader/standalone/validator_fixture.h"

namespace shadervet::test {
namespace {

Parts loaded_in(const std::string& model, const std::string& storage, const std::string& decorations = {}) {
    return {.model = model,
            .capabilities = capability("RayTracingKHR", "SPV_KHR_ray_tracing"),
            .decorations = decorations,
            .declarations = "%block = OpTypeStruct %float" + variable(storage, "%block"),
            .body = "%value = OpLoad %block %var"};
}

TEST_F(Validator, ChecksTheStagesOfStorageClasses) {
    expect_faults({
        {vuid::StandaloneSpirv_None_04643, {.declarations = variable("{Private|CrossWorkgroup}", "%float")}},
        {vuid::StandaloneSpirv_None_04644,
         loaded_in("{Vertex|GLCompute|RayGenerationKHR|IntersectionKHR|AnyHitKHR|ClosestHitKHR|MissKHR|CallableKHR}",
                   "Output", kLocated)},
        {vuid::StandaloneSpirv_None_04645,
         loaded_in("{GLCompute|Vertex|Fragment|TessellationControl|MissKHR}", "Workgroup")},
        {vuid::StandaloneSpirv_RayPayloadKHR_04698,
         loaded_in("{MissKHR|AnyHitKHR|IntersectionKHR|CallableKHR|GLCompute}", "RayPayloadKHR")},
        {vuid::StandaloneSpirv_IncomingRayPayloadKHR_04699,
         loaded_in("{MissKHR|RayGenerationKHR|IntersectionKHR|CallableKHR}", "IncomingRayPayloadKHR")},
        {vuid::StandaloneSpirv_HitAttributeKHR_04701,
         loaded_in("{AnyHitKHR|RayGenerationKHR|MissKHR|CallableKHR}", "HitAttributeKHR")},
        {vuid::StandaloneSpirv_CallableDataKHR_04704,
         loaded_in("{MissKHR|AnyHitKHR|IntersectionKHR}", "CallableDataKHR")},
        {vuid::StandaloneSpirv_IncomingCallableDataKHR_04705,
         loaded_in("{CallableKHR|RayGenerationKHR|MissKHR}", "IncomingCallableDataKHR")},
        {vuid::StandaloneSpirv_ShaderRecordBufferKHR_07119,
         loaded_in("{MissKHR|GLCompute|Fragment}", "ShaderRecordBufferKHR", kBlock)},
    });
}

Parts second_of(const std::string& model, const std::string& storage, const std::string& decorations = {}) {
    return {.model = model,
            .decorations = decorations,
            .declarations = "%block = OpTypeStruct %float" + variable(storage, "%block") +
                            "{|%second = OpVariable %var_pointer " + storage + "}"};
}

TEST_F(Validator, ChecksHowManyVariablesThereAre) {
    expect_faults({
        {vuid::StandaloneSpirv_IncomingRayPayloadKHR_04700, second_of("MissKHR", "IncomingRayPayloadKHR")},
        {vuid::StandaloneSpirv_HitAttributeKHR_04702, second_of("AnyHitKHR", "HitAttributeKHR")},
        {vuid::StandaloneSpirv_IncomingCallableDataKHR_04706, second_of("CallableKHR", "IncomingCallableDataKHR")},
        {vuid::StandaloneSpirv_OpVariable_06673, second_of("GLCompute", "PushConstant", kBlock)},
    });
}

TEST_F(Validator, CountsThePushConstantBlocksInUseBeforeSpirv14) {
    Parts parts = second_of("GLCompute", "PushConstant", kBlock);
    parts.interface = " ";
    parts.body = "%one = OpLoad %block %var %two = OpLoad %block {%var|%second}";
    const std::vector<Parts> variants = variants_of(parts);
    EXPECT_THAT(device.check(assemble(variants[0].text(), VK_API_VERSION_1_1)), IsSilent());
    expect_rejected(assemble(variants[1].text(), VK_API_VERSION_1_1), vuid::StandaloneSpirv_OpEntryPoint_06674);
}

TEST_F(Validator, ChecksInitializers) {
    expect_faults({
        {vuid::StandaloneSpirv_OpVariable_04651,
         {.model = "Vertex", .decorations = kLocated, .declarations = variable("{Output|Input}", "%float") + "%zero"}},
        {vuid::StandaloneSpirv_OpVariable_04734,
         {.declarations = "%null = OpConstantNull %uint" + variable("Workgroup", "%uint") + "{%null|%0}"}},
    });
}

Parts resource(const std::string& storage, const std::string& type, const std::string& decorations) {
    return {.decorations = decorations,
            .declarations =
                "%block = OpTypeStruct %float %blocks = OpTypeArray %block %2 %grid = OpTypeArray %blocks %2 "
                "%sampler = OpTypeSampler %samplers = OpTypeArray %sampler %2" +
                variable(storage, type),
            .body = "%copy = OpCopyObject %var_pointer %var"};
}

TEST_F(Validator, ChecksResourceVariables) {
    const std::string unblocked = "OpMemberDecorate %block 0 Offset 0 {OpDecorate %block Block|}";
    const std::string half_bound = "{" + kBound + "||OpDecorate %var Binding 0|OpDecorate %var DescriptorSet 0}";
    expect_faults({
        {vuid::StandaloneSpirv_UniformConstant_04655,
         resource("UniformConstant", "{%samplers|%float|%block|%blocks}", kBound)},
        {vuid::StandaloneSpirv_PushConstant_06675, resource("PushConstant", "%block", unblocked)},
        {vuid::StandaloneSpirv_PushConstant_06675, resource("StorageBuffer", "%blocks", kBound + unblocked)},
        {vuid::StandaloneSpirv_Uniform_06676, resource("Uniform", "{%block|%block|%blocks}", kBound + unblocked)},
        {vuid::StandaloneSpirv_UniformConstant_06677, resource("UniformConstant", "%sampler", half_bound)},
        {vuid::StandaloneSpirv_UniformConstant_06677, resource("Uniform", "%block", kBlock + half_bound)},
        {vuid::StandaloneSpirv_UniformConstant_06677, resource("StorageBuffer", "%block", kBlock + half_bound)},
        {vuid::StandaloneSpirv_Uniform_06807, resource("Uniform", "{%blocks|%float|%grid}", kBound + kBlock)},
        {vuid::StandaloneSpirv_Uniform_06807, resource("StorageBuffer", "{%blocks|%float|%grid}", kBound + kBlock)},
        {vuid::StandaloneSpirv_PushConstant_06808, resource("PushConstant", "{%block|%float|%blocks}", kBlock)},
        {vuid::StandaloneSpirv_DescriptorSet_06491,
         resource("{Uniform|PushConstant|Private}", "%block", kBound + kBlock)},
        {vuid::StandaloneSpirv_InputAttachmentIndex_06678,
         {.model = "Fragment",
          .capabilities = capability("InputAttachment"),
          .decorations = kLocated + "{|OpDecorate %var InputAttachmentIndex 0}",
          .declarations = variable("Input", "%float")}},
        {vuid::StandaloneSpirv_GLSLShared_04669,
         resource("Uniform", "%block",
                  kBound + kBlock + "{|OpDecorate %block GLSLShared|OpDecorate %block GLSLPacked}")},
        {vuid::StandaloneSpirv_None_04667,
         {.declarations = "%sampler = OpTypeSampler %samplers = OpTypeArray %sampler %2 "
                          "%struct = OpTypeStruct {%float|%sampler|%samplers}"}},
        {vuid::StandaloneSpirv_OpTypeRuntimeArray_04680,
         {.decorations = "{" + kBound + "|}" + "{" + kBlock + "OpDecorate %array ArrayStride 4||}",
          .declarations = "%array = OpTypeRuntimeArray %float %block = OpTypeStruct %array" +
                          variable("{StorageBuffer|Private|Workgroup|Private}", "{%block|%block|%array|%array}")}},
        {vuid::StandaloneSpirv_OpTypeRuntimeArray_04680,
         {.decorations = kBound + kBlock + "OpDecorate %array ArrayStride 4 OpMemberDecorate %block 1 Offset 4",
          .declarations = "%array = OpTypeRuntimeArray %float %block = OpTypeStruct {%float %array|%array %float}" +
                          variable("StorageBuffer", "%block")}},
    });
}

TEST_F(Validator, ChecksReadsAndWrites) {
    expect_faults({
        {vuid::StandaloneSpirv_HitAttributeKHR_04703,
         {.model = "{IntersectionKHR|AnyHitKHR|ClosestHitKHR}",
          .declarations = variable("HitAttributeKHR", "%float"),
          .body = "OpStore %var %zero"}},
        {vuid::StandaloneSpirv_Uniform_06925,
         {.decorations = kBound + kBlock,
          .declarations =
              "%block = OpTypeStruct %uint %inner = OpTypePointer Uniform %uint" + variable("Uniform", "%block"),
          .body = "%member = OpAccessChain %inner %var %0 {%value = OpLoad %uint %member|OpStore %member %1}"}},
        {vuid::StandaloneSpirv_OpTypeImage_06924,
         {.decorations = kBound,
          .declarations = "%sampler = OpTypeSampler %local_pointer = OpTypePointer Function %sampler" +
                          variable("UniformConstant", "%sampler"),
          .body =
              "%local = OpVariable %local_pointer Function %value = OpLoad %sampler %var {|OpStore %local %value}"}},
        {vuid::StandaloneSpirv_MeshEXT_07107,
         {.model = "MeshEXT",
          .decorations = kLocated,
          .declarations =
              "%array = OpTypeArray %float %3 %inner = OpTypePointer Output %float" + variable("Output", "%array"),
          .body = "OpSetMeshOutputsEXT %3 %1 %first = OpAccessChain %inner %var %0 {OpStore %first %zero|%value = "
                  "OpLoad %float %first}"}},
    });
}

Parts through_address(const std::string& body) {
    return {.capabilities = kAddresses,
            .declarations =
                "%long = OpTypeInt 64 0 %address = OpConstant %long 256 "
                "%pointer = OpTypePointer PhysicalStorageBuffer %long" +
                variable("Private", "%long"),
            .body = "%data = OpConvertUToPtr %pointer %address " + body};
}

TEST_F(Validator, ChecksDeviceAddresses) {
    expect_faults({
        {vuid::StandaloneSpirv_PhysicalStorageBuffer64_04708,
         through_address(
             "{%value = OpLoad %long %data Aligned 8|%value = OpLoad %long %data|OpStore %data %address Volatile|"
             "OpCopyMemory %var %data|OpCopyMemory %data %var}")},
        {vuid::StandaloneSpirv_PhysicalStorageBuffer64_06314,
         through_address("{%value = OpLoad %long %data Aligned 8|%value = OpLoad %long %data Aligned 4|"
                         "OpStore %data %address Aligned 4}")},
        {vuid::StandaloneSpirv_PhysicalStorageBuffer64_04710,
         through_address("{%back = OpConvertPtrToU %long %data|%back = OpConvertPtrToU %uint %data|"
                         "%other = OpConvertUToPtr %pointer %0}")},
        {vuid::StandaloneSpirv_OpTypeForwardPointer_04711,
         {.capabilities = kAddresses,
          .decorations = kBlock,
          .declarations =
              "OpTypeForwardPointer %pointer {PhysicalStorageBuffer|StorageBuffer} %block = OpTypeStruct %float "
              "%pointer = OpTypePointer {PhysicalStorageBuffer|StorageBuffer} %block"}},
    });
}

Parts stepped_pointer(const std::string& storage, const std::string& capabilities, const std::string& decorations) {
    return {.capabilities = capabilities,
            .decorations = decorations,
            .declarations = "%block = OpTypeStruct %float %inner = OpTypePointer " + storage + " %float" +
                            variable(storage, "%block"),
            .body = "%member = OpAccessChain %inner %var %0 %next = OpPtrAccessChain %inner %member %0"};
}

TEST_F(Validator, ChecksPointerOperands) {
    const std::string laid_out = kBound + kBlock + "OpDecorate %inner ArrayStride 4";
    expect_faults({
        {vuid::StandaloneSpirv_Base_07650,
         stepped_pointer("{StorageBuffer|Uniform}", capability("VariablePointers"), laid_out)},
        {vuid::StandaloneSpirv_Base_07651,
         stepped_pointer("Workgroup", capability("{VariablePointers|VariablePointersStorageBuffer}"), "")},
        {vuid::StandaloneSpirv_Base_07652,
         stepped_pointer("StorageBuffer", kAddresses + "{OpCapability VariablePointersStorageBuffer|}", laid_out)},
        {vuid::StandaloneSpirv_Pointer_08973,
         {.capabilities =
              capability("VulkanMemoryModel") + capability("CooperativeMatrixKHR", "SPV_KHR_cooperative_matrix"),
          .declarations = "%16 = OpConstant %uint 16 %matrix = OpTypeCooperativeMatrixKHR %float %3 %16 %16 %2 "
                          "%null = OpConstantNull %matrix %array = OpTypeArray %float %16 "
                          "%inner = OpTypePointer {Workgroup|Private} %float" +
                          variable("{Workgroup|Private}", "%array"),
          .body =
              "%first = OpAccessChain %inner %var %0 {%value = OpCooperativeMatrixLoadKHR %matrix %first|"
              "%value = OpCooperativeMatrixLoadKHR %matrix %first|OpCooperativeMatrixStoreKHR %first %null} %0 %16"}},
        {vuid::RuntimeSpirv_Size_11165,
         {.capabilities = capability("UntypedPointersKHR", "SPV_KHR_untyped_pointers"),
          .decorations = kBound + kBlock,
          .declarations = "%4 = OpConstant %uint 4 %block = OpTypeStruct %float" + variable("StorageBuffer", "%block"),
          .body = "OpCopyMemorySized %var %var {%4|%2|%3}"}},
    });
}

}  // namespace
}  // namespace shadervet::test
