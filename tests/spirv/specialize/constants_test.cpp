// The cases that cannot be compared with spirv-opt: widths other than 32, floats, undefined results and nested
// composites.
#include <gmock/gmock.h>

#include "findings/format.h"
#include "spirv/specialize/freeze.h"
#include "spirv/specialize/specialization_check.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using Bits = std::optional<uint64_t>;

std::shared_ptr<const spirv::Shader> with_result(const std::string& declarations,
                                                 const std::map<uint32_t, uint32_t>& constants = {}) {
    return analyse(
        assemble(compute_text(
            {.capabilities =
                 "OpCapability Int8 OpCapability Int16 OpCapability Int64 OpCapability Float16 OpCapability Float64",
             .decorations = "OpName %result \"result\" OpDecorate %input SpecId 0",
             .declarations =
                 R"(%char = OpTypeInt 8 1 %ushort = OpTypeInt 16 0 %int = OpTypeInt 32 1 %long = OpTypeInt 64 1
            %ulong = OpTypeInt 64 0 %half = OpTypeFloat 16 %double = OpTypeFloat 64
            %input = OpSpecConstant %uint 2
        )" + declarations})),
        constants);
}

Bits bits_of(const std::optional<spirv::Scalar>& value) { return value ? Bits(value->bits) : std::nullopt; }

struct Operation {
    const char* result_type;
    const char* name;
    const char* operand_type;
    const char* left;
    const char* right;  // Null for a unary one.
    Bits expected;
};

TEST(Constants, OperationsFoldUnlessTheResultIsOpen) {
    const std::vector<Operation> operations = {
        {"char", "IAdd", "char", "127", "1", 0x80},
        {"char", "SDiv", "char", "-7", "2", 0xFD},
        {"char", "SRem", "char", "-7", "2", 0xFF},
        {"char", "SMod", "char", "-7", "2", 1},
        {"char", "SMod", "char", "4", "-2", 0},
        {"char", "SMod", "char", "7", "-2", 0xFF},
        {"char", "ShiftRightArithmetic", "char", "-128", "7", 0xFF},
        {"char", "ShiftRightLogical", "char", "-128", "7", 1},
        {"bool", "SLessThan", "char", "-1", "0", 1},
        {"bool", "ULessThan", "char", "-1", "0", 0},
        {"ushort", "IMul", "ushort", "256", "257", 256},
        {"ulong", "IMul", "ulong", "4294967296", "3", 0x300000000},
        {"long", "SConvert", "char", "-2", nullptr, ~uint64_t{1}},
        {"ulong", "UConvert", "char", "-2", nullptr, 0xFE},
        {"ushort", "UConvert", "ulong", "65537", nullptr, 1},
        {"half", "FConvert", "float", "-1.5", nullptr, 0xBE00},
        {"float", "FConvert", "half", "65504", nullptr, 0x477FE000},
        {"double", "FConvert", "float", "0.5", nullptr, 0x3FE0000000000000},
        {"float", "QuantizeToF16", "float", "0.25", nullptr, 0x3E800000},
        // Undefined.
        {"uint", "UDiv", "uint", "1", "0", {}},
        {"uint", "UMod", "uint", "1", "0", {}},
        {"int", "SMod", "int", "1", "0", {}},
        {"char", "SDiv", "char", "-128", "-1", {}},
        {"long", "SRem", "long", "-9223372036854775808", "-1", {}},
        {"ushort", "ShiftLeftLogical", "ushort", "1", "16", {}},
        {"ulong", "ShiftRightLogical", "ulong", "1", "64", {}},
        // The device rounds or flushes.
        {"half", "FConvert", "float", "0.1", nullptr, {}},
        {"half", "FConvert", "float", "65536", nullptr, {}},
        {"float", "FConvert", "half", "0x1p-24", nullptr, {}},
        {"float", "QuantizeToF16", "float", "0x1p+128", nullptr, {}},
        {"float", "QuantizeToF16", "float", "0x1.8p+128", nullptr, {}},
    };
    for (const Operation& one : operations) {
        const std::string text = format_text(
            "%a = OpSpecConstant %{0} {1} %b = OpConstant %{0} {2} %result = OpSpecConstantOp %{3} {4} %a {5}",
            one.operand_type, one.left, one.right != nullptr ? one.right : "0", one.result_type, one.name,
            one.right != nullptr ? "%b" : "");
        const auto shader = with_result(text);
        const spirv::Id result = id_named(*shader, "result");
        EXPECT_EQ(bits_of(shader->constants().scalar(result)), one.expected) << text;
        // analyse() validates, so this also shows that the frozen literals are well-formed.
        const auto frozen = analyse(spirv::freeze(*shader));
        EXPECT_EQ(frozen->module().definition(result).is(spv::Op::OpSpecConstantOp), !one.expected) << text;
        EXPECT_EQ(bits_of(frozen->constants().scalar(result)), one.expected) << text;
    }
}

TEST(Constants, IllTypedOperationsHaveNoValue) {
    const spirv::Scalar byte{spirv::Scalar::Kind::Integer, 8, false, 1};
    const spirv::Scalar real{spirv::Scalar::Kind::Float, 32, true, 0x3F800000};
    EXPECT_EQ(bits_of(spirv::fold(spv::Op::OpIAdd, byte, byte, byte)), 2U);
    EXPECT_EQ(bits_of(spirv::fold(spv::Op::OpIAdd, byte, byte, real)), std::nullopt);
    EXPECT_EQ(bits_of(spirv::fold(spv::Op::OpFConvert, real, byte, byte)), std::nullopt);
}

TEST(Constants, NestedCompositesAreFollowed) {
    const std::string composites = R"(
        %pair = OpTypeVector %uint 2 %pairs = OpTypeArray %pair %input %record = OpTypeStruct %float %pairs
        %nothing = OpConstantNull %record %nine = OpConstant %uint 9
        %changed = OpSpecConstantOp %record CompositeInsert %nine %nothing 1 2 0
        %result = OpSpecConstantOp %uint CompositeExtract %changed )";
    const auto extract = [&](const char* indexes, uint32_t length) {
        const auto shader = with_result(composites + indexes, {{0, length}});
        return bits_of(shader->constants().scalar(id_named(*shader, "result")));
    };
    EXPECT_EQ(extract("1 2 0", 3), 9U);
    EXPECT_EQ(extract("1 2 1", 3), 0U);
    EXPECT_EQ(extract("1 3 0", 3), std::nullopt);
    EXPECT_EQ(extract("1 0 0", 2), std::nullopt);           // The insertion was out of bounds.
    EXPECT_EQ(extract("1 2 0", UINT32_MAX), std::nullopt);  // Too large to compute.
}

struct Path {
    VkShaderStageFlagBits stage;
    const char* source;
    uint32_t value;
    bool needs_validator;
};

TEST(SpecializationCheck, OrdinaryUsesNeedNoValidator) {
    const char* const outputs =
        "layout(location = 0) out vec4 a[N]; layout(location = 4) out vec4 b; void main() { a[0] = b; }";
    const char* const block =
        "layout(binding = 0) uniform U { vec4 a[N]; vec4 b; }; void main() { gl_Position = a[0] + b; }";
    const std::vector<Path> paths = {
        {VK_SHADER_STAGE_COMPUTE_BIT,
         "layout(local_size_x_id = 1) in; shared int s[N * gl_WorkGroupSize.x];"
         "void main() { for (int i = 0; i < N; ++i) atomicAdd(s[i], N); s[N - 1] = max(s[0], N); }",
         7, false},
        {VK_SHADER_STAGE_FRAGMENT_BIT,
         "layout(binding = 0) uniform sampler2D t[N]; layout(location = 0) out vec4 c;"
         "void main() { c = texelFetch(t[1], ivec2(N), N); }",
         7, false},
        {VK_SHADER_STAGE_VERTEX_BIT, outputs, 4, false},
        {VK_SHADER_STAGE_VERTEX_BIT, outputs, 5, true},
        {VK_SHADER_STAGE_VERTEX_BIT, block, 2, false},
        {VK_SHADER_STAGE_VERTEX_BIT, block, 3, true},
        {VK_SHADER_STAGE_TASK_BIT_EXT,
         "\n#extension GL_EXT_mesh_shader : require\nvoid main() { EmitMeshTasksEXT(N, 1, 1); }", 1, true},
    };
    for (const Path& path : paths) {
        const Code code = glsl(path.stage, std::string("layout(constant_id = 0) const int N = 2;") + path.source);
        const auto shader = analyse(code, {{0, path.value}});
        const spirv::SpecializationCheck specialized(*shader);
        EXPECT_FALSE(specialized.fault) << path.source;
        EXPECT_EQ(specialized.needs_validator(), path.needs_validator) << path.source << path.value;
    }
}

// Rules ask for it once for each access. The decoration is spoilt here, so any search after the first would miss it.
TEST(WorkgroupSize, DoesNotSearchTheDecorationsAgain) {
    const Code code =
        assemble(compute_text({.decorations = "OpDecorate %size BuiltIn WorkgroupSize",
                               .declarations = R"(%triple = OpTypeVector %uint 3 %side = OpConstant %uint 4
                                                 %size = OpConstantComposite %triple %side %side %side)"}));
    const auto spoil_decoration = [](const spirv::Shader& shader) {
        const_cast<uint32_t&>(shader.module().decorations().front().operands.front()) = 0;
    };
    const auto asked_before = analyse(code);
    ASSERT_EQ(asked_before->workgroup_invocations(), 64U);
    spoil_decoration(*asked_before);
    EXPECT_EQ(asked_before->workgroup_invocations(), 64U);

    const auto never_asked = analyse(code);
    spoil_decoration(*never_asked);
    EXPECT_EQ(never_asked->workgroup_invocations(), 1U);
}

}  // namespace
}  // namespace shadervet::test
