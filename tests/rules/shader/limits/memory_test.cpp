#include "support/interface_stages.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

constexpr MessageId kShared = vuid::RuntimeSpirv_Workgroup_06530;

const DeviceSetup kSmall = DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
    properties.core.limits.maxComputeSharedMemorySize = 480;
    VkPhysicalDeviceMeshShaderPropertiesEXT& mesh = properties.mesh_shader_ext;
    mesh.maxTaskPayloadSize = 200;
    mesh.maxTaskSharedMemorySize = mesh.maxMeshSharedMemorySize = 400;
    mesh.maxTaskPayloadAndSharedMemorySize = mesh.maxMeshPayloadAndSharedMemorySize = 500;
    mesh.meshOutputPerVertexGranularity = 8;
    mesh.meshOutputPerPrimitiveGranularity = 4;
    mesh.maxMeshOutputMemorySize = 512;
    mesh.maxMeshPayloadAndOutputMemorySize = 600;
});

TEST(WorkgroupMemory, UsedVariablesAddUp) {
    TestDevice device(kSmall);
    const StageCode two = stage(kCompute, "shared mat2 a[n]; shared bool b[m]; shared vec4 unused[1000];",
                                "a[0] = mat2(1); b[0] = true;");
    EXPECT_THAT(alone(device, two, {{0, 29}, {1, 4}}), IsSilent());
    EXPECT_THAT(alone(device, two, {{0, 29}, {1, 5}}), ReportsOnly(kShared, "", "\"a\" (mat2[29]) takes 464 bytes"));
    EXPECT_THAT(check_shader_object(device, kCompute, two.code, {{{0, 30}}}), ReportsOnly(kShared, "", "484 bytes"));
    // 2^64 bytes.
    const StageCode huge = stage(kCompute, "shared vec4 a[n][m];", "a[0][0] = vec4(0);");
    EXPECT_THAT(alone(device, huge, {{0, 1U << 30}, {1, 1U << 30}}), ReportsOnly(kShared));
}

TEST(WorkgroupMemory, PaddingIsTheDriversChoice) {
    TestDevice device(kSmall);
    const StageCode padded = stage(kCompute, "struct S { float a; vec3 b; }; shared S s[n];", "s[0].a = 1;");
    EXPECT_THAT(alone(device, padded, {{0, 15}}), IsSilent());
    EXPECT_THAT(alone(device, padded, {{0, 16}}), WarnsOnly(kShared, "", "pad to 512"));
    EXPECT_THAT(alone(device, padded, {{0, 31}}), ReportsOnly(kShared, "", "at least 496"));
}

TEST(WorkgroupMemory, BlocksAliasAndEndAtTheirLastByte) {
    TestDevice device(kSmall);
    const auto check_second = [&](const std::string& members) {
        return alone(device, stage(kCompute,
                                   "#extension GL_EXT_shared_memory_block : require\n"
                                   "shared A { uint a[120]; }; shared B { uint b; " +
                                       members + " };",
                                   "a[0] = b;"));
    };
    EXPECT_THAT(check_second("vec3 c[29];"), IsSilent());
    EXPECT_THAT(check_second("vec3 c[30];"), ReportsOnly(kShared, "", "492 bytes"));
    EXPECT_THAT(check_second("layout(offset = 432) mat3 c;"), IsSilent());
    EXPECT_THAT(check_second("layout(offset = 448) mat3 c;"), ReportsOnly(kShared, "", "492 bytes"));
}

TEST(WorkgroupMemory, AnUnusedBlockMayCount) {
    TestDevice device(kSmall);
    const auto unused = [](VkShaderStageFlagBits bit, const std::string& length) {
        return stage(bit, "#extension GL_EXT_shared_memory_block : require\nshared A { uint a[" + length + "]; };");
    };
    EXPECT_THAT(alone(device, unused(kCompute, "120")), IsSilent());
    EXPECT_THAT(alone(device, unused(kCompute, "121")), WarnsOnly(kShared, "", "declares 484 bytes"));
    EXPECT_THAT(alone(device, unused(kMesh, "100")), IsSilent());
    EXPECT_THAT(alone(device, unused(kMesh, "101")), WarnsOnly(vuid::RuntimeSpirv_maxMeshSharedMemorySize_08754));
    EXPECT_THAT(alone(device, unused(kTask, "101")), WarnsOnly(vuid::RuntimeSpirv_maxTaskSharedMemorySize_08759));
}

TEST(WorkgroupMemory, WorkgroupMatricesReserveSome) {
    TestDevice device(kSmall.with_hardware([](Hardware& hardware) {
        VkPhysicalDeviceCooperativeMatrix2PropertiesNV& limits = hardware.properties.cooperative_matrix2_nv;
        limits.cooperativeMatrixWorkgroupScopeReservedSharedMemory = 80;
        limits.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize = 256;
        limits.cooperativeMatrixFlexibleDimensionsMaxDimension = 256;
        hardware.cooperative_matrices.push_back(hardware.cooperative_matrices.back());
        hardware.cooperative_matrices.back().scope = VK_SCOPE_WORKGROUP_KHR;
    }));
    const Code code = glsl(kCompute, R"(
        #extension GL_KHR_cooperative_matrix : require
        #extension GL_KHR_memory_scope_semantics : require
        layout(local_size_x = 64) in;
        layout(constant_id = 0) const uint n = 1;
        shared float words[n];
        void main() {
            coopmat<float, gl_ScopeWorkgroup, 16, 16, gl_MatrixUseAccumulator> matrix;
            words[0] = matrix[0];
        })",
                           {.vulkan = VK_API_VERSION_1_3});
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 100}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 101}}}),
                ReportsOnly(vuid::RuntimeSpirv_maxComputeSharedMemorySize_10168, "", "is 400"));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 121}}}), ReportsOnly(kShared));
}

#ifdef VK_EXT_shader_split_barrier
TEST(WorkgroupMemory, SplitBarriersReserveSome) {
    TestDevice device(kSmall.with_properties([](DeviceProperties& properties) {
        properties.shader_split_barrier_ext.splitBarrierReservedSharedMemory = 80;
    }));
    const Code code =
        assemble(compute_text({.capabilities = "OpCapability SplitBarrierEXT\nOpExtension \"SPV_EXT_split_barrier\"",
                               .interface = "%words",
                               .decorations = "OpDecorate %n SpecId 0",
                               .declarations = R"(
            %n = OpSpecConstant %uint 1
            %none = OpConstant %uint 0
            %workgroup = OpConstant %uint 2
            %array = OpTypeArray %uint %n
            %pointer = OpTypePointer Workgroup %array
            %words = OpVariable %pointer Workgroup)",
                               .body = R"(
            OpControlBarrierArriveEXT %workgroup %workgroup %none
            OpControlBarrierWaitEXT %workgroup %workgroup %none
            %all = OpLoad %array %words)"}));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 100}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 101}}}),
                ReportsOnly(vuid::RuntimeSpirv_OpControlBarrierArriveEXT_13562));
}
#endif

// `payload` and `shared` are counts of words.
Messages check_words(TestDevice& device, const StageCode& tested, uint32_t payload, uint32_t shared) {
    return check_shader_object(device, tested.bit, tested.code, {{{0, payload}, {1, shared}}});
}

const std::string kBoth = "taskPayloadSharedEXT uint payload[n]; shared uint words[m];";

TEST(MeshMemory, OfATaskShader) {
    TestDevice device(kSmall);
    const StageCode task = stage(kTask, kBoth, "payload[0] = words[0];");
    EXPECT_THAT(check_words(device, task, 50, 75), IsSilent());
    EXPECT_THAT(check_words(device, task, 25, 100), IsSilent());
    EXPECT_THAT(check_words(device, task, 51, 75),
                ReportsOnly(vuid::RuntimeSpirv_maxTaskPayloadSize_08758, "", "204 bytes"));
    EXPECT_THAT(check_words(device, task, 25, 101), ReportsOnly(vuid::RuntimeSpirv_maxTaskSharedMemorySize_08759));
    EXPECT_THAT(check_words(device, task, 50, 76),
                ReportsOnly(vuid::RuntimeSpirv_maxTaskPayloadAndSharedMemorySize_08760));
}

TEST(MeshMemory, OfAMeshShader) {
    TestDevice device(kSmall);
    const StageCode mesh = stage(kMesh, kBoth, "words[0] = payload[0];");
    EXPECT_THAT(check_words(device, mesh, 25, 100), IsSilent());
    EXPECT_THAT(check_words(device, mesh, 25, 101), ReportsOnly(vuid::RuntimeSpirv_maxMeshSharedMemorySize_08754));
    EXPECT_THAT(check_words(device, mesh, 26, 100),
                ReportsOnly(vuid::RuntimeSpirv_maxMeshPayloadAndSharedMemorySize_08755));
}

TEST(MeshMemory, OutputsTakeWholeLocationsAndGranules) {
    TestDevice device(kSmall);
    // Two Locations for each of 8 vertices are 256 bytes. Each element of `each` adds 16 for each of 4 primitives.
    const StageCode mesh = stage(kMesh, R"(
        taskPayloadSharedEXT uint payload[n];
        layout(location = 0) out float v[];
        layout(location = 1) perprimitiveEXT out B { float each[m]; } b[];)",
                                 R"(
        SetMeshOutputsEXT(3, 1);
        gl_MeshVerticesEXT[0].gl_Position = vec4(payload[0]);
        gl_PrimitiveTriangleIndicesEXT[0] = uvec3(0);)");
    EXPECT_THAT(check_words(device, mesh, 22, 4), IsSilent());
    EXPECT_THAT(check_words(device, mesh, 1, 5),
                ReportsOnly(vuid::RuntimeSpirv_maxMeshOutputMemorySize_08756, "", "576 bytes"));
    EXPECT_THAT(check_words(device, mesh, 23, 4),
                ReportsOnly(vuid::RuntimeSpirv_maxMeshPayloadAndOutputMemorySize_08757, "", "604 bytes"));
}

TEST(WorkgroupMemory, AnEmptyArrayHidesNoOtherVariable) {
    TestDevice device(kSmall);
    const Expected empty = error(routed::kSpecializedCode.pipeline, "", "length 0");
    for (const auto& [declarations, body] : {
             std::pair("shared uint a[n]; shared uint b[m];", "a[0] = b[0];"),
             std::pair("shared uint a[4][n]; shared uint b[m];", "a[0][0] = b[0];"),
             std::pair("struct S { uint a[n]; uint b[m]; }; shared S s;", "s.a[0] = s.b[0];"),
         }) {
        const StageCode code = stage(kCompute, declarations, body);
        EXPECT_THAT(alone(device, code, {{0, 0}, {1, 120}}), Reports({empty}));
        EXPECT_THAT(alone(device, code, {{0, 0}, {1, 121}}), Reports({empty, error(kShared, "", "484 bytes")}));
    }
}

}  // namespace
}  // namespace shadervet::test
