#include "rules/stage/both_routes.h"
#include "support/routed_vuids.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

// With 8 bytes of data, all zero. An entry of constant 0 that was taken for valid would make an empty array.
Messages check_entries(const std::vector<VkSpecializationMapEntry>& entries) {
    static const Code kCode = glsl(kCompute, R"(
        layout(constant_id = 0) const int count = 1;
        layout(constant_id = 1) const bool enabled = true;
        layout(constant_id = 2) const double scale = 1.0;
        shared double values[count];
        void main() { if (enabled) values[0] = scale; })");
    TestDevice device;
    ComputePipeline pipeline(device, kCode);
    const uint64_t data = 0;
    const VkSpecializationInfo info{static_cast<uint32_t>(entries.size()), entries.data(), sizeof(data), &data};
    pipeline.info.stage.pSpecializationInfo = &info;
    return pipeline.check();
}

TEST(SpecializationInfo, AnEntryLiesInsideTheData) {
    EXPECT_THAT(check_entries({{1, 4, 4}}), IsSilent());
    EXPECT_THAT(check_entries({{0, 5, 4}}),
                ReportsOnly(vuid::VkSpecializationInfo_pMapEntries_00774, "pMapEntries[0].size"));
    EXPECT_THAT(check_entries({{9, 4, SIZE_MAX - 1}}), ReportsOnly(vuid::VkSpecializationInfo_pMapEntries_00774));
    EXPECT_THAT(check_entries({{0, 8, 4}}),
                ReportsOnly(vuid::VkSpecializationInfo_offset_00773, "pMapEntries[0].offset"));
    EXPECT_THAT(check_entries({{0, UINT32_MAX, 4}}), ReportsOnly(vuid::VkSpecializationInfo_offset_00773));
}

TEST(SpecializationInfo, AnEntryHasItsConstantsSize) {
    const MessageId rule = vuid::VkSpecializationMapEntry_constantID_00776;
    EXPECT_THAT(check_entries({{1, 0, 4}, {2, 0, 8}}), IsSilent());
    EXPECT_THAT(check_entries({{1, 0, 1}}), ReportsOnly(rule, "size", "VkBool32"));
    EXPECT_THAT(check_entries({{2, 0, 4}}), ReportsOnly(rule, "size", "\"scale\" (double), takes 8"));
    EXPECT_THAT(check_entries({{0, 0, 8}}), ReportsOnly(rule, "size"));
}

TEST(SpecializationInfo, AnIdThatTheShaderDoesNotDeclareIsIgnored) {
    EXPECT_THAT(check_entries({{7, 0, 3}, {UINT32_MAX, 0, 0}}), IsSilent());
}

TEST(SpecializationInfo, IdsAreUnique) {
    EXPECT_THAT(check_entries({{8, 0, 4}, {1, 0, 4}, {7, 0, 4}}), IsSilent());
    EXPECT_THAT(
        check_entries({{0, 0, 4}, {1, 0, 4}, {0, 0, 4}, {0, 4, 4}}),
        ReportsOnly(vuid::VkSpecializationInfo_constantID_04911, "pMapEntries[2].constantID", "pMapEntries[0]"));
}

Code with_n(VkShaderStageFlagBits stage, const std::string& source, uint32_t vulkan = VK_API_VERSION_1_2) {
    return glsl(stage, "layout(constant_id = 0) const int N = 2;" + source, {.vulkan = vulkan});
}

Code with_array(const std::string& declarations, const std::string& body = {}) {
    return assemble(
        compute_text({.decorations = "OpDecorate %n SpecId 0",
                      .declarations = "%n = OpSpecConstant %uint 2 %array = OpTypeArray %uint %n " + declarations,
                      .body = body}));
}

// No direct check knows that quads need an even width.
const std::string kQuads = compute_text(
    {.capabilities = R"(OpCapability ComputeDerivativeGroupQuadsKHR OpExtension "SPV_KHR_compute_shader_derivatives")",
     .modes = "OpExecutionModeId %main LocalSizeId %n %two %two OpExecutionMode %main DerivativeGroupQuadsKHR",
     .decorations = "OpDecorate %n SpecId 0",
     .declarations = "%n = OpSpecConstant %uint 2 %two = OpConstant %uint 2"});

TEST(SpecializedCode, IsValid) {
    struct Case {
        VkShaderStageFlagBits stage;
        Code code;
        int32_t good;
        int32_t bad;
        const char* text;
        bool is_found = true;
    };
    const Code shared = with_n(kCompute, "shared int tile[N - 1]; void main() { tile[0] = 1; }");
    const char* const sized = "layout(local_size_y_id = 1) in; void main() {}";
    const auto size_id_0 = [&](uint32_t vulkan) {
        return glsl(kCompute, replaced(sized, "= 1", "= 0"), {.vulkan = vulkan});
    };
    const VkShaderStageFlagBits vertex = VK_SHADER_STAGE_VERTEX_BIT;
    const std::vector<Case> cases = {
        {kCompute, shared, 2, 1, "the array \"tile\" has length 0"},
        {kCompute, shared, 2, -3, "constant 0 \"N\" is -3"},
        {kCompute, size_id_0(VK_API_VERSION_1_2), 1, 0, "workgroup size is 0 in y"},
        {kCompute, size_id_0(VK_API_VERSION_1_3), 1, 0, "workgroup size is 0 in y"},
        {kCompute, with_array("%both = OpSpecConstantComposite %array %n %n"), 2, 3, "built from 2 elements"},
        {kCompute, with_array("%null = OpConstantNull %array", "%last = OpCompositeExtract %uint %null 3"), 4, 3,
         "element 3 is used"},
        {kCompute, with_array("%null = OpConstantNull %array", "%new = OpCompositeInsert %array %n %null 3"), 4, 3,
         "element 3 is used"},
        {kCompute, with_n(kCompute, "shared int s[4]; void main() { s[N] = 1; }"), 0, -1, "negative",
         kHasReferenceTools},
        {vertex,
         with_n(vertex,
                "layout(location = 0) out vec4 a[N]; layout(location = 4) out vec4 b; void main() { a[0] = b; }"),
         4, 5, "constant 0 \"N\" is 5"},
        {kCompute, with_array("%null = OpConstantNull %array %x = OpSpecConstantOp %uint CompositeExtract %null 1"), 2,
         1, "element 1 is used"},
        {kCompute, assemble(kQuads), 2, 3, "DerivativeGroupQuadsKHR", kHasReferenceTools},
    };
    TestDevice device;
    std::string left_out;
    for (const Case& one : cases) {
        SCOPED_TRACE(one.text);
        BothRoutes{device, one.stage, one.code, {{{0, one.good}}}}.expect_silence();
        if (one.is_found) {
            // The second route finds the first one's verdict in the cache.
            BothRoutes{device, one.stage, one.code, {{{0, one.bad}}}}.expect(routed::kSpecializedCode, one.text);
        } else {
            left_out += format_text("This SDK's validator does not find the fault \"{}\".\n", one.text);
        }
    }
    RecordProperty("skipped", left_out);
}

// Where the array still fits, specializing it gives the warning 04681.
TEST(SpecializedCode, AMemberDoesNotGrowIntoTheNext) {
    TestDevice device;
    BothRoutes both{device, kCompute,
                    with_n(kCompute, "layout(binding = 0) buffer B { int a[N]; int b; }; void main() { b = a[0]; }")};
    both.expect_silence();
    both.options.constants = {{0, 3}};
    both.expect(routed::kSpecializedCode, "overlaps");
}

TEST(SpecializedCode, AClampModeExists) {
    const Code code = assemble(compute_text(
        {.capabilities = R"(OpCapability TensorAddressingNV OpExtension "SPV_NV_tensor_addressing")",
         .decorations = "OpDecorate %n SpecId 0",
         .declarations =
             "%n = OpSpecConstant %uint 0 %two = OpConstant %uint 2 %layout = OpTypeTensorLayoutNV %two %n"}));
    TestDevice device;
    BothRoutes{device, kCompute, code, {{{0, 4}}}}.expect_silence();
    BothRoutes{device, kCompute, code, {{{0, 5}}}}.expect(routed::kSpecializedCode, "clamp mode 5");
}

TEST(SpecializedCode, DefaultsAreFrozenToo) {
    TestDevice device;
    BothRoutes both{device, kCompute, with_array("%three = OpSpecConstantComposite %array %n %n %n")};
    both.expect(routed::kSpecializedCode, "constant 0 is 2, its default");
    both.options.constants = {{0, 3}};
    both.expect_silence();
}

TEST(SpecializedCode, ALengthThatDividesByZeroIsAWarning) {
    TestDevice device;
    const Code division = with_n(kCompute, "shared int s[8 / N + 1]; void main() { s[0] = 1; }");
    BothRoutes{device, kCompute, division, {{{0, 9}}}}.expect_silence();
    EXPECT_THAT(check_stage(device, kCompute, division, {{{0, 0}}}),
                WarnsOnly(routed::kSpecializedCode.pipeline, "", "divides by zero"));
    const Code guarded = with_n(kCompute, "shared int s[N == 0 ? 1 : 8 / N]; void main() { s[0] = 1; }");
    BothRoutes{device, kCompute, guarded, {{{0, 0}}}}.expect_silence();
}

TEST(SpecializedCode, AFaultyLengthHidesNoOtherFault) {
    TestDevice device;
    const Code code = with_n(kCompute, "layout(local_size_x_id = 1) in; shared int s[N]; void main() { s[0] = 1; }");
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, -1}, {1, 1 << 20}}}),
                Reports({error(routed::kSpecializedCode.pipeline), error(vuid::RuntimeSpirv_x_06429),
                         error(vuid::RuntimeSpirv_x_06432)}));
}

TEST(SpecializedCode, WhatCannotBeFoldedIsNoFault) {
    TestDevice device;
    const Code quantize = assemble(compute_text(
        {.decorations = "OpDecorate %x SpecId 0",
         .declarations = "%x = OpSpecConstant %float 1 %half = OpSpecConstantOp %float QuantizeToF16 %x"}));
    for (const uint32_t infinity_or_nan : {0x7F800000U, 0xFF800000U, 0x7FC00000U}) {
        BothRoutes{device, kCompute, quantize, {{{0, infinity_or_nan}}}}.expect_silence();
    }
}

TEST(SpecializedCode, ADescriptorArraysLengthIsSettledForEachPipeline) {
    TestDevice device;
    ComputePipeline pipeline(
        device, with_n(kCompute, "layout(binding = 0) buffer B { int x; } b[N]; void main() { b[0].x = 1; }"));
    pipeline.info.layout = roomy_layout(device, kCompute);
    const Specialization four({{0, 4}, {1, 0}});
    const Specialization none({{0, 0}, {1, 0}});
    std::vector infos(3, pipeline.info);
    infos[0].stage.pSpecializationInfo = &four.info;
    infos[1].stage.pSpecializationInfo = &none.info;
    EXPECT_THAT(check(device, infos),
                ReportsOnly(routed::kSpecializedCode.pipeline, "pCreateInfos[1].stage.pSpecializationInfo"));
}

TEST(SpecializedCode, AFaultShowsItsSourceLine) {
    TestDevice device;
    const Code code = glsl(kCompute, R"(
        layout(constant_id = 0) const int N = 1;
        layout(local_size_x_id = 1) in;
        shared int tile[N];
        void main() { tile[0] = 1; })",
                           {.debug_info = DebugInfo::Lines});
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 0}}}),
                ReportsOnly(routed::kSpecializedCode.pipeline, "", "shared int tile[N];"));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{1, 0}}}),
                ReportsOnly(routed::kSpecializedCode.pipeline, "", "layout(local_size_x_id = 1) in;"));
}

#ifdef VK_KHR_shader_constant_data
TEST(SpecializationInfo, ConstantDataHasTheSizeOfItsSpecializedArray) {
    const Code code = assemble(compute_text({
        .capabilities = "OpCapability ConstantDataKHR\nOpCapability Int8\nOpExtension \"SPV_KHR_constant_data\"",
        .decorations = "OpDecorate %length SpecId 0\nOpDecorate %data SpecId 1",
        .declarations = R"(%byte = OpTypeInt 8 0
                           %length = OpSpecConstant %uint 4
                           %array = OpTypeArray %byte %length
                           %data = OpSpecConstantDataKHR %array 7)",
    }));
    TestDevice device;
    const auto with = [&](uint32_t length, size_t data_size) {
        ComputePipeline pipeline(device, code);
        const std::array<uint32_t, 8> words = {length};
        const std::array<VkSpecializationMapEntry, 2> entries = {{{0, 0, 4}, {1, 4, data_size}}};
        const VkSpecializationInfo info{data_size != 0 ? 2U : 1U, entries.data(), sizeof(words), words.data()};
        pipeline.info.stage.pSpecializationInfo = &info;
        return pipeline.check();
    };
    constexpr MessageId kSize = vuid::VkSpecializationMapEntry_constantID_00776;
    EXPECT_THAT(with(4, 4), IsSilent());
    EXPECT_THAT(with(13, 13), IsSilent());
    EXPECT_THAT(with(13, 16), WarnsOnly(kSize));
    EXPECT_THAT(with(13, 4), ReportsOnly(kSize, "[1].size", "takes 13 bytes"));
    EXPECT_THAT(with(3, 0), IsSilent());
    EXPECT_THAT(with(5, 0), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849, "",
                                        "its 4 bytes of constant data"));
}
#endif

}  // namespace
}  // namespace shadervet::test
