// Entry points, execution modes, scopes and operands.
#include "rules/shader/standalone/validator_fixture.h"

namespace shadervet::test {
namespace {

TEST_F(Validator, ChecksEntryPoints) {
    const std::string other = R"(OpEntryPoint Vertex %other "other" OpExecutionMode %main LocalSize 1 1 1)";
    const std::string mesh = " OpExecutionMode %main LocalSize 1 1 1 OpExecutionMode %main OutputTrianglesEXT ";
    expect_faults({
        {vuid::StandaloneSpirv_None_04633,
         {.modes = other,
          .declarations = "%unused = OpTypeFunction %uint %with_argument = OpTypeFunction %void %uint "
                          "%other = OpFunction {%void None %main_type|%uint None %unused|%void None %with_argument "
                          "%argument = OpFunctionParameter %uint} %label = OpLabel OpUnreachable OpFunctionEnd"}},
        {vuid::StandaloneSpirv_None_04634,
         {.declarations = "%called = OpFunction %void None %main_type %label = OpLabel "
                          "{|%again = OpFunctionCall %void %called} OpReturn OpFunctionEnd",
          .body = "%call = OpFunctionCall %void %called"}},
        {vuid::StandaloneSpirv_PixelCenterInteger_04654,
         {.model = "Fragment",
          .modes = "OpExecutionMode %main OriginUpperLeft {|OpExecutionMode %main PixelCenterInteger}"}},
        {vuid::StandaloneSpirv_MeshEXT_07330,
         {.model = "MeshEXT",
          .modes = mesh + "OpExecutionMode %main OutputVertices {1|0} OpExecutionMode %main OutputPrimitivesEXT 1"}},
        {vuid::StandaloneSpirv_MeshEXT_07331,
         {.model = "MeshEXT",
          .modes = mesh + "OpExecutionMode %main OutputVertices 1 OpExecutionMode %main OutputPrimitivesEXT {1|0}"}},
        {vuid::StandaloneSpirv_MeshEXT_07102,
         {.model = "MeshEXT",
          .capabilities = capability("MeshShadingNV", "SPV_NV_mesh_shader"),
          .modes = "OpEntryPoint {GLCompute|TaskNV} %other \"other\" OpExecutionMode %other LocalSize 1 1 1" + mesh +
                   "OpExecutionMode %main OutputVertices 1 OpExecutionMode %main OutputPrimitivesEXT 1",
          .declarations = "%other = OpFunction %void None %main_type %label = OpLabel OpReturn OpFunctionEnd"}},
        {vuid::StandaloneSpirv_MaximallyReconvergesKHR_09565,
         {.model = "RayGenerationKHR",
          .capabilities = "OpExtension \"SPV_KHR_maximal_reconvergence\"",
          .modes = "{|OpExecutionMode %main MaximallyReconvergesKHR}",
          .declarations = variable("CallableDataKHR", "%float"),
          .body = "OpExecuteCallableKHR %0 %var"}},
    });
}

TEST_F(Validator, ChecksTheAddressingModel) {
    const std::string text = Parts().text();
    EXPECT_THAT(device.check(assemble(text)), IsSilent());
    expect_rejected(assemble(replaced(text, "Logical", "Physical64")), vuid::StandaloneSpirv_None_04635, kNotValid);
}

TEST_F(Validator, ChecksTheIndexesOfAGraph) {
    const std::string text = R"(OpCapability Shader OpCapability VulkanMemoryModel OpCapability GraphARM
        OpCapability TensorsARM OpExtension "SPV_ARM_graph" OpExtension "SPV_ARM_tensors"
        OpMemoryModel Logical Vulkan
        OpDecorate %in DescriptorSet 0 OpDecorate %in Binding 0 OpDecorate %out DescriptorSet 0 OpDecorate %out Binding 1
        %uint = OpTypeInt 32 0 %0 = OpConstant %uint 0 %1 = OpConstant %uint 1 %unknown = OpUndef %uint
        %extents = OpTypeArray %uint %1 %shape = OpConstantComposite %extents %1
        %tensor = OpTypeTensorARM %uint %1 %shape %pointer = OpTypePointer UniformConstant %tensor
        %in = OpVariable %pointer UniformConstant %out = OpVariable %pointer UniformConstant
        %graph_type = OpTypeGraphARM 1 %tensor %tensor
        OpGraphEntryPointARM %graph "main" %in %out
        %graph = OpGraphARM %graph_type
        %input = OpGraphInputARM %tensor %0
        OpGraphSetOutputARM %input %0
        OpGraphEndARM)";
    TestDevice graphs(DeviceSetup::everything().with_hardware(
        [](Hardware& hardware) { std::erase(hardware.unsupported_extensions, Extension::ARM_data_graph); }));
    EXPECT_THAT(graphs.check(assemble(text)), IsSilent());
    EXPECT_THAT(graphs.check(assemble(replaced(text, "%tensor %0", "%tensor %unknown"))),
                ReportsOnly(vuid::StandaloneSpirv_OpGraphInputARM_09931));
    EXPECT_THAT(graphs.check(assemble(replaced(text, "%input %0", "%input %unknown"))),
                ReportsOnly(vuid::StandaloneSpirv_OpGraphSetOutputARM_09932));
}

TEST_F(Validator, ChecksDerivativeGroups) {
    const auto parts = [](const std::string& shape, const std::string& size) {
        return Parts{
            .capabilities = capability("ComputeDerivativeGroup" + shape, "SPV_NV_compute_shader_derivatives"),
            .modes = "OpExecutionMode %main LocalSize " + size + " OpExecutionMode %main DerivativeGroup" + shape};
    };
    expect_faults({
        {vuid::StandaloneSpirv_DerivativeGroupQuadsNV_04684, parts("QuadsNV", "{2 2|4 1|1 4} 1"),
         vuid::StandaloneSpirv_DerivativeGroupQuadsKHR_10151},
        {vuid::StandaloneSpirv_DerivativeGroupLinearNV_04778, parts("LinearNV", "{2 2|3 1} 1"),
         vuid::StandaloneSpirv_DerivativeGroupLinearKHR_10152},
    });
}

// The scopes are CrossDevice (0), Device (1), Workgroup (2), Subgroup (3), Invocation (4), QueueFamily (5) and
// ShaderCallKHR (6).
Parts with_scopes(const std::string& model, const std::string& body, const std::string& capabilities = {}) {
    return {.model = model,
            .capabilities = capabilities,
            .declarations =
                "%4 = OpConstant %uint 4 %5 = OpConstant %uint 5 %6 = OpConstant %uint 6 "
                "%ordered = OpConstant %uint 0x48 %true = OpConstantTrue %bool %ballot = OpConstantNull %uvec4",
            .body = body};
}

TEST_F(Validator, ChecksExecutionScopes) {
    const std::string ballots = capability("GroupNonUniformBallot");
    expect_faults({
        {vuid::StandaloneSpirv_None_04636, with_scopes("GLCompute", "OpControlBarrier {%2|%0|%1|%4} %2 %0")},
        {vuid::StandaloneSpirv_None_04637, with_scopes("{GLCompute|CallableKHR}", "OpControlBarrier %2 %1 %0")},
        {vuid::StandaloneSpirv_OpControlBarrier_04682,
         with_scopes("{GLCompute|Vertex|Fragment|Geometry|TessellationEvaluation|RayGenerationKHR|IntersectionKHR|"
                     "AnyHitKHR|ClosestHitKHR|MissKHR}",
                     "OpControlBarrier %2 %1 %0")},
        {vuid::StandaloneSpirv_None_04642,
         with_scopes("GLCompute", "%one = OpGroupNonUniformElect %bool {%3|%2}", ballots)},
        {vuid::StandaloneSpirv_OpGroupNonUniformBallotBitCount_04685,
         with_scopes("GLCompute", "%count = OpGroupNonUniformBallotBitCount %uint %3 {Reduce|ClusteredReduce} %ballot",
                     ballots + capability("GroupNonUniformClustered"))},
        {vuid::StandaloneSpirv_OpReadClockKHR_04652,
         with_scopes("GLCompute", "%time = OpReadClockKHR %uvec2 {%3|%2|%4}",
                     capability("ShaderClockKHR", "SPV_KHR_shader_clock"))},
    });
}

TEST_F(Validator, ChecksMemoryScopes) {
    expect_faults({
        {vuid::StandaloneSpirv_None_04638, with_scopes("GLCompute", "OpMemoryBarrier {%1|%0} %ordered")},
        {vuid::StandaloneSpirv_None_04640, with_scopes("{MissKHR|GLCompute|Fragment}", "OpMemoryBarrier %6 %ordered",
                                                       capability("RayTracingKHR", "SPV_KHR_ray_tracing"))},
        {vuid::StandaloneSpirv_None_04641, with_scopes("GLCompute", "OpControlBarrier %2 %4 {%0|%ordered}")},
        {vuid::StandaloneSpirv_ExecutionModel_07320,
         with_scopes("TessellationControl", "OpMemoryBarrier %2 %ordered", "{OpCapability VulkanMemoryModel|}")},
        {vuid::StandaloneSpirv_None_07321,
         with_scopes("{GLCompute|Vertex|Fragment|Geometry|MissKHR}", "OpMemoryBarrier %2 %ordered")},
        {vuid::RuntimeSpirv_vulkanMemoryModel_06266,
         with_scopes("GLCompute", "OpMemoryBarrier %5 %ordered", "{OpCapability VulkanMemoryModel|}"), kNotValid},
    });
}

TEST_F(Validator, ChecksTheSubgroupScopeOnVulkan10) {
    TestDevice oldest(DeviceSetup::bare(VK_API_VERSION_1_0));
    const std::vector<Parts> variants = variants_of(with_scopes("GLCompute", "OpMemoryBarrier {%2|%3} %ordered"));
    EXPECT_THAT(oldest.check(assemble(variants[0].text(), VK_API_VERSION_1_0)), IsSilent());
    EXPECT_THAT(oldest.check(assemble(variants[1].text(), VK_API_VERSION_1_0)),
                ReportsOnly(vuid::StandaloneSpirv_SubgroupVoteKHR_07951));
}

TEST_F(Validator, ChecksConversionsAndAtomics) {
    expect_faults({
        {vuid::StandaloneSpirv_FPRoundingMode_04675,
         {.capabilities = capability("StorageBuffer16BitAccess"),
          .decorations = kBound + kBlock + "OpDecorate %narrow FPRoundingMode {RTE|RTP|RTN}",
          .declarations =
              "%half = OpTypeFloat 16 %block = OpTypeStruct %half %inner = OpTypePointer StorageBuffer %half" +
              variable("StorageBuffer", "%block"),
          .body = "%member = OpAccessChain %inner %var %0 %narrow = OpFConvert %half %zero OpStore %member %narrow"}},
        {vuid::StandaloneSpirv_OpFConvert_12467,
         {.capabilities = capability("Float4EXT", "SPV_EXT_ocp_microscaling_types") + capability("Float6EXT") +
                          capability("BitcastExtractEXT"),
          .declarations = "%float4 = OpTypeFloat 4 Float4E2M1EXT %float6 = OpTypeFloat 6 Float6E2M3EXT",
          .body = "%tiny = OpBitcastExtractEXT %float4 %1 %0 %wide = OpFConvert {%float|%float6} %tiny"},
         vuid::StandaloneSpirv_OpFConvert_12466},
        {vuid::StandaloneSpirv_None_04686,
         {.declarations = "%local_pointer = OpTypePointer Function %uint" + variable("Workgroup", "%uint"),
          .body = "%local = OpVariable %local_pointer Function %old = OpAtomicIAdd %uint {%var|%local} %1 %0 %1"}},
        {vuid::RuntimeSpirv_shaderFloat16VectorAtomics_09581,
         {.capabilities = capability("Float16") +
                          capability("AtomicFloat16AddEXT", "SPV_EXT_shader_atomic_float16_add") +
                          "OpExtension \"SPV_EXT_shader_atomic_float_add\" {" +
                          capability("AtomicFloat16VectorNV", "SPV_NV_shader_atomic_fp16_vector") + "|}",
          .declarations = "%half = OpTypeFloat 16 %pair = OpTypeVector %half 2 %null = OpConstantNull %pair" +
                          variable("Workgroup", "%pair"),
          .body = "%old = {OpAtomicFAddEXT|OpAtomicFAddEXT|OpAtomicExchange} %pair %var %1 %0 %null"},
         kNotValid},
    });
}

Parts tile_shader(const std::string& model, const std::string& modes,
                  const std::string& declared = "OpCapability TileShadingQCOM") {
    return {.model = model, .capabilities = "OpExtension \"SPV_QCOM_tile_shading\" " + declared, .modes = modes};
}

TEST_F(Validator, ChecksTileShadingModes) {
    const std::string size = " OpExecutionMode %main LocalSize 1 1 1 ";
    const std::string rate = " OpExecutionMode %main TileShadingRateQCOM 1 1 1 ";
    const std::string origin = " OpExecutionMode %main OriginUpperLeft ";
    const std::string read = " OpExecutionMode %main NonCoherentTileAttachmentReadQCOM ";
    const std::string declared = "{OpCapability TileShadingQCOM|}";
    expect_faults({
        {vuid::StandaloneSpirv_TileShadingQCOM_10686, tile_shader("{Fragment|Vertex|Geometry}", "")},
        {vuid::StandaloneSpirv_Execution_10687, tile_shader("GLCompute", rate + "{|" + read + "}")},
        {vuid::StandaloneSpirv_Execution_10688, tile_shader("Fragment", origin + "{|" + rate + "}")},
        {vuid::StandaloneSpirv_NonCoherentTileAttachmentReadQCOM_10690,
         tile_shader("Fragment", origin + read, declared), kNotValid},
        {vuid::StandaloneSpirv_TileShadingRateQCOM_10691, tile_shader("GLCompute", rate, declared), kNotValid},
        {vuid::StandaloneSpirv_TileShadingRateQCOM_10692, tile_shader("GLCompute", rate + "{|" + size + "}")},
    });
}

}  // namespace
}  // namespace shadervet::test
