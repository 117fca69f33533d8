#include "rules/shader/extensions/cooperative.h"

namespace shadervet::test {
namespace {

enum : uint8_t { Width, Height, Rows, Columns, Depth };

const std::string kSizes = R"(
    layout(local_size_x = 64, local_size_x_id = 0, local_size_y_id = 1) in;
    layout(constant_id = 2) const int M = 16;
    layout(constant_id = 3) const int N = 8;
    layout(constant_id = 4) const int K = 32;
)";

struct Product {
    std::string factor = "float16_t";
    std::string sum = "float16_t";
    std::string scope = "Subgroup";
    bool saturates = false;
    uint32_t vulkan = VK_API_VERSION_1_3;
};

Code product(const Product& parts = {}) {
    return cooperative_shader("#extension GL_KHR_cooperative_matrix : require" + kSizes +
                                  format_text(R"(
        void main() {{
            coopmat<{0}, gl_Scope{2}, M, K, gl_MatrixUseA> a;
            coopmat<{0}, gl_Scope{2}, K, N, gl_MatrixUseB> b;
            coopmat<{1}, gl_Scope{2}, M, N, gl_MatrixUseAccumulator> c;
            c = coopMatMulAdd(a, b, c, {3});
        }})",
                                              parts.factor, parts.sum, parts.scope,
                                              parts.saturates ? "gl_MatrixOperandsSaturatingAccumulation" : "0"),
                              kCompute, parts.vulkan);
}

Code product_with_signed_floats() {
    Code code = product();
    for (size_t index = 5; index < code.size(); index += code[index] >> 16) {
        if (static_cast<spv::Op>(code[index] & 0xFFFF) == spv::Op::OpCooperativeMatrixMulAddKHR) {
            // The operand mask is the optional seventh word.
            if (code[index] >> 16 == 6) {
                code[index] += 1 << 16;
                code.insert(code.begin() + static_cast<ptrdiff_t>(index) + 6, 0);
            }
            code[index + 6] = spv::CooperativeMatrixOperands::MatrixASignedComponentsKHR;
        }
    }
    return code;
}

StageOptions shape(uint32_t rows, uint32_t columns, uint32_t depth) {
    return {{{Rows, rows}, {Columns, columns}, {Depth, depth}}};
}

VkPipelineShaderStageRequiredSubgroupSizeCreateInfo required_size(uint32_t size) {
    return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO, nullptr, size};
}

DeviceSetup flexible_setup() { return cooperative_setup().without(Feature::cooperativeMatrixProperties2EXT); }
DeviceSetup fixed_setup() { return flexible_setup().without(Feature::cooperativeMatrixFlexibleDimensions); }

TEST(CooperativeMatrix, TypesAreInTheFixedList) {
    TestDevice device(fixed_setup());
    const Code code = product();
    EXPECT_THAT(check_stage(device, kCompute, code), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, shape(16, 16, 16)),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, "",
                            "cooperative matrix of 16 x 16 float16 with Subgroup scope and use MatrixAccumulatorKHR"));
    EXPECT_THAT(
        check_stage(device, kCompute, code, shape(32, 8, 32)),
        Reports({error(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, "", "lists 16 x 32, 16 x 16 and 4 x 4"),
                 error(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, "", "lists 16 x 8 and 4 x 4")}));
    const Code mixed = product({.sum = "float"});
    EXPECT_THAT(check_stage(device, kCompute, mixed, shape(16, 16, 16)), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, mixed),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, "", "16 x 8 float32"));
}

TEST(CooperativeMatrix, SignednessAndSaturationBelongToTheProduct) {
    TestDevice device(fixed_setup());
    EXPECT_THAT(check_stage(device, kCompute, product({"int8_t", "int"})), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, product({"uint8_t", "int"})),
                ReportsOnly(vuid::RuntimeSpirv_OpCooperativeMatrixMulAddKHR_10060, "", "A 16 x 32 uint8"));
    EXPECT_THAT(check_stage(device, kCompute, product({.factor = "int8_t", .sum = "int", .saturates = true})),
                ReportsOnly(vuid::RuntimeSpirv_OpCooperativeMatrixMulAddKHR_10060, "", "lists M 16 x N 8 x K 32"));
}

#ifdef VK_KHR_shader_bfloat16
TEST(CooperativeMatrix, EncodingIsPartOfTheType) {
    const Code code = cooperative_shader(R"(#extension GL_KHR_cooperative_matrix : require
        #extension GL_EXT_bfloat16 : require
        layout(local_size_x = 64) in;
        void main() { coopmat<bfloat16_t, gl_ScopeSubgroup, 16, 32, gl_MatrixUseA> a, b = a; })");
    EXPECT_THAT(check_stage(fixed_setup(), kCompute, code),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10163, "", "bfloat16"));
    EXPECT_THAT(check_stage(fixed_setup().with_hardware([](Hardware& hardware) {
                    hardware.cooperative_matrices[0].AType = VK_COMPONENT_TYPE_BFLOAT16_KHR;
                }),
                            kCompute, code),
                IsSilent());
}
#endif

void expect_granular_lists(const DeviceSetup& setup, MessageId type_rule, MessageId product_rule) {
    TestDevice device(setup);
    const Code code = product();
    EXPECT_THAT(check_stage(device, kCompute, code), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, shape(32, 16, 64)), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, shape(32, 16, 96)),
                Reports({error(type_rule, "", "32 x 64"), error(type_rule, "", "64 x 16")}));
    EXPECT_THAT(check_stage(device, kCompute, code, shape(96, 48, 128)),
                setup.features.contains(Feature::cooperativeMatrixFlexibleDimensions)
                    ? IsSilent()
                    : Reports(std::vector(3, error(type_rule))));
    EXPECT_THAT(check_stage(device, kCompute, product({.sum = "float"}), shape(32, 16, 64)),
                ReportsOnly(product_rule, "", "M 32 x N 16 x K 64 saturating"));

    EXPECT_THAT(check_stage(device, kCompute, product_with_signed_floats()),
                ReportsOnly(product_rule, "", "marks A, a matrix of 16 x 32 float16, as having signed"));

    const Code wide = product({.scope = "Workgroup"});
    EXPECT_THAT(check_stage(device, kCompute, wide), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, wide, {{{Width, 128}}}),
                Reports(std::vector(3, error(type_rule, "", "lists nothing"))));
}

TEST(CooperativeMatrix, FlexibleDimensionsAreMultiples) {
    expect_granular_lists(flexible_setup(), vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10165,
                          vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10166);
}

#ifdef VK_EXT_cooperative_matrix_maintenance1
TEST(CooperativeMatrix, TheSecondQueryHasMultiplesOnlyWithFlexibleDimensions) {
    expect_granular_lists(cooperative_setup().without(Feature::cooperativeMatrixFlexibleDimensions),
                          vuid::RuntimeSpirv_cooperativeMatrixProperties2_13382,
                          vuid::RuntimeSpirv_cooperativeMatrixProperties2_13383);
    expect_granular_lists(cooperative_setup(), vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10165,
                          vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensions_10166);
}

TEST(CooperativeMatrix, TheSecondQueryIsForTheEffectiveSubgroupSize) {
    TestDevice device(
        cooperative_setup().without(Feature::cooperativeMatrixFlexibleDimensions).with_hardware([](Hardware& hardware) {
            hardware.flexible_matrices[0].workgroupInvocations = 16;
        }));
    auto required = required_size(16);
    StageOptions options = shape(32, 16, 64);
    options.chain = &required;
    EXPECT_THAT(check_stage(device, kCompute, product(), options), IsSilent());
    required.requiredSubgroupSize = 32;
    EXPECT_THAT(check_stage(device, kCompute, product(), options),
                ReportsOnly(vuid::RuntimeSpirv_cooperativeMatrixProperties2_13382, "", "MatrixAccumulatorKHR"));
}

TEST(CooperativeMatrix, AFailedSecondQueryHidesNoFaultFromLaterCalls) {
    TestDevice device(cooperative_setup().without(Feature::cooperativeMatrixFlexibleDimensions));
    test_driver().on_call = [](const ReceivedCall& call) {
        return call.command == "vkGetPhysicalDeviceCooperativeMatrixProperties2EXT" ? VK_ERROR_OUT_OF_HOST_MEMORY
                                                                                    : VK_SUCCESS;
    };
    EXPECT_THAT(check_stage(device, kCompute, product(), shape(96, 48, 128)), IsSilent());
    test_driver().on_call = nullptr;
    EXPECT_THAT(check_stage(device, kCompute, product(), shape(96, 48, 128)),
                Reports(std::vector(3, error(vuid::RuntimeSpirv_cooperativeMatrixProperties2_13382))));
}
#endif

TEST(CooperativeMatrix, NothingIsHeldAgainstAnEmptyList) {
    const DeviceSetup unlisted =
        fixed_setup().with_hardware([](Hardware& hardware) { hardware.cooperative_matrices.clear(); });
    EXPECT_THAT(check_stage(unlisted, kCompute, product(), shape(8, 8, 8)), IsSilent());
}

TEST(CooperativeMatrix, DimensionsAreWithinTheLimit) {
    TestDevice device(flexible_setup());
    EXPECT_THAT(check_stage(device, kCompute, product(), shape(256, 256, 256)), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, product(), shape(288, 16, 64)),
                ReportsOnly(vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensionsMaxDimension_10167, "", "288 rows"));
    EXPECT_THAT(
        check_stage(device, kCompute, product(), shape(32, 272, 64)),
        ReportsOnly(vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensionsMaxDimension_10167, "", "272 columns"));
}

TEST(CooperativeMatrix, WorkgroupScopeNeedsItsFeatureAndASuitableSize) {
    const Code code = product({.scope = "Workgroup"});
    EXPECT_THAT(check_stage(flexible_setup().without(Feature::cooperativeMatrixWorkgroupScope), kCompute, code),
                ReportsOnly(vuid::RuntimeSpirv_cooperativeMatrixWorkgroupScope_10164));
    TestDevice device(cooperative_setup());
    const auto required = required_size(32);
    const auto sized = [&](uint32_t width, uint32_t height) {
        return check_stage(device, kCompute, code,
                           {.constants = {{Width, width}, {Height, height}}, .chain = &required});
    };
    EXPECT_THAT(sized(32, 2), IsSilent());
    EXPECT_THAT(sized(16, 4), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_10169, "", "16 in x"));
    EXPECT_THAT(sized(32, 3), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_10169, "", "96 invocations"));
    EXPECT_THAT(sized(32, 16),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_10169, "", "MaxWorkgroupSize is 256"));
}

TEST(CooperativeMatrix, WidthIsAMultipleOfTheEffectiveSubgroupSize) {
    TestDevice device(fixed_setup());
    const Code code = product();
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Width, 32}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Width, 16}}}),
                WarnsOnly(vuid::VkPipelineShaderStageCreateInfo_module_08987, "", "default subgroupSize, 32"));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Width, 12}}}),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_08987, "", "smallest subgroup size, 8"));
    const auto required = required_size(16);
    EXPECT_THAT(check_stage(device, kCompute, code, {.constants = {{Width, 16}}, .chain = &required}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {.constants = {{Width, 24}}, .chain = &required}),
                ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_module_08987, "", "effective subgroup size, 16"));
    EXPECT_THAT(check_stage(device, kCompute, product({.vulkan = VK_API_VERSION_1_2}), {{{Width, 16}}}),
                Reports({error(vuid::VkPipelineShaderStageCreateInfo_module_08987, "", "effective subgroup size, 32"),
                         error(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10770)}));
}

TEST(CooperativeMatrix, OlderCodeNeedsFullSubgroups) {
    TestDevice device(fixed_setup());
    const Code code = product({.vulkan = VK_API_VERSION_1_2});
    EXPECT_THAT(
        check_stage(device, kCompute, code, {.flags = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT}),
        IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10770, "", "SPIR-V 1.5"));
    EXPECT_THAT(check_shader_object(device, kCompute, code, {.flags = VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT}),
                IsSilent());
    EXPECT_THAT(check_shader_object(device, kCompute, code),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10771));
    EXPECT_THAT(check_shader_object(device, kCompute, product()), IsSilent());
}

TEST(CooperativeMatrix, OnlyTheStagesThatUseOneNeedSupport) {
    const std::string text = R"(
        OpCapability Shader OpCapability Float16 OpCapability VulkanMemoryModel OpCapability CooperativeMatrixKHR
        OpExtension "SPV_KHR_cooperative_matrix"
        OpMemoryModel Logical Vulkan
        OpEntryPoint GLCompute %compute "main"
        OpEntryPoint Fragment %fragment "main"
        OpExecutionMode %compute LocalSize 64 1 1
        OpExecutionMode %fragment OriginUpperLeft
        %void = OpTypeVoid  %function = OpTypeFunction %void  %uint = OpTypeInt 32 0  %half = OpTypeFloat 16
        %0 = OpConstant %uint 0  %3 = OpConstant %uint 3  %16 = OpConstant %uint 16
        %matrix = OpTypeCooperativeMatrixKHR %half %3 %16 %16 %0
        %pointer = OpTypePointer Function %matrix
        %compute = OpFunction %void None %function  %a = OpLabel  %one = OpVariable %pointer Function
        OpReturn OpFunctionEnd
        %fragment = OpFunction %void None %function  %b = OpLabel
        OpReturn OpFunctionEnd)";
    TestDevice device(fixed_setup());
    const Code apart = assemble(text, VK_API_VERSION_1_3);
    const Code shared = assemble(replaced(text, "%b = OpLabel", "%b = OpLabel %two = OpVariable %pointer Function"),
                                 VK_API_VERSION_1_3);
    EXPECT_THAT(check_stage(device, VK_SHADER_STAGE_FRAGMENT_BIT, apart), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, shared), IsSilent());
    EXPECT_THAT(check_stage(device, VK_SHADER_STAGE_FRAGMENT_BIT, shared),
                ReportsOnly(vuid::RuntimeSpirv_cooperativeMatrixSupportedStages_08985, "", "has only compute"));
}

TEST(CooperativeMatrix, NvTypesProductsAndStages) {
    TestDevice device(cooperative_setup());
    const std::string extension = "#extension GL_NV_cooperative_matrix : require\n";
    const Code code = cooperative_shader(extension + kSizes + R"(void main() {
        fcoopmatNV<16, gl_ScopeSubgroup, M, K> a; fcoopmatNV<16, gl_ScopeSubgroup, K, N> b;
        fcoopmatNV<16, gl_ScopeSubgroup, M, N> c; c = coopMatMulAddNV(a, b, c); })");
    EXPECT_THAT(check_stage(device, kCompute, code), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, shape(8, 8, 8)),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixNV_06316, "", "8 x 8 float16"));
    EXPECT_THAT(check_stage(device, kCompute, code, shape(16, 16, 16)),
                ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixMulAddNV_10059, "", "C 16 x 16 float16"));
    const std::string source = extension + "void main() { fcoopmatNV<16, gl_ScopeSubgroup, 16, 16> a, b = a; }";
    EXPECT_THAT(check_stage(device, kCompute, cooperative_shader(source)), IsSilent());
    EXPECT_THAT(
        check_stage(device, VK_SHADER_STAGE_FRAGMENT_BIT, cooperative_shader(source, VK_SHADER_STAGE_FRAGMENT_BIT)),
        ReportsOnly(vuid::RuntimeSpirv_OpTypeCooperativeMatrixNV_06322));
}

#ifdef VK_QCOM_cooperative_matrix_conversion
TEST(CooperativeMatrix, SubArraysHaveListedSizes) {
    TestDevice device(cooperative_setup().with_hardware([](Hardware& hardware) {
        hardware.cooperative_matrices[0].NSize = 64;
        hardware.cooperative_matrices[0].KSize = 8;
    }));
    const auto extract = [&](uint32_t whole, uint32_t part, uint32_t start) {
        return check_stage(
            device, kCompute,
            assemble(replaced(
                compute_text(
                    {.capabilities =
                         R"(OpCapability VulkanMemoryModel OpCapability CooperativeMatrixKHR OpCapability CooperativeMatrixConversionQCOM
                OpExtension "SPV_KHR_cooperative_matrix" OpExtension "SPV_QCOM_cooperative_matrix_conversion")",
                     .declarations = format_text(
                         R"(%int = OpTypeInt 32 1  %n = OpConstant %uint {}  %k = OpConstant %uint {}  %at = OpConstant %int {}
                %whole = OpTypeArray %float %n  %part = OpTypeArray %float %k  %source = OpUndef %whole)",
                         whole, part, start),
                     .body = "%sub = OpExtractSubArrayQCOM %part %source %at"}),
                "GLSL450", "Vulkan")));
    };
    EXPECT_THAT(extract(64, 8, 16), IsSilent());
    EXPECT_THAT(extract(32, 8, 16), ReportsOnly(vuid::RuntimeSpirv_NSize_12352, "", "length 32"));
    EXPECT_THAT(extract(64, 64, 0), ReportsOnly(vuid::RuntimeSpirv_KSize_12353, "", "length 64"));
    EXPECT_THAT(extract(64, 8, 12), ReportsOnly(vuid::RuntimeSpirv_OpExtractSubArrayQCOM_12354, "", "index 12"));
}
#endif

}  // namespace
}  // namespace shadervet::test
