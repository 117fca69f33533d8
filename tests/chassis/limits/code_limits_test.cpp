#include "chassis/limits/confined.h"
#include "findings/own_ids.h"
#include "settings/settings.h"
#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

Code with_private(const std::string& types, uint32_t last) {
    return assemble(compute_text({.interface = "%v",
                                  .declarations = format_text("%one = OpConstant %uint 1\n%t0 = OpTypeInt 32 1\n{}%p = "
                                                              "OpTypePointer Private %t{}\n%v = OpVariable %p Private",
                                                              types, last),
                                  .body = format_text("%value = OpLoad %t{} %v\nOpStore %v %value", last)}));
}

Code id_bound(uint32_t bound) {
    Code code = empty_compute();
    code[3] = bound;
    return code;
}

// The variable's pointer is one more level, and one more type.
Code nested_arrays(uint32_t depth) {
    return with_private(repeated(depth - 1, "%t{1} = OpTypeArray %t{0} %one"), depth - 1);
}
Code nested_structs(uint32_t depth) {
    return with_private(repeated(depth - 1, "%t{1} = OpTypeStruct %t{0}"), depth - 1);
}

Code doubling_structs(uint32_t size) {
    const auto levels = static_cast<uint32_t>(std::bit_width(size - 1) - 1);
    return with_private(repeated(levels, "%t{1} = OpTypeStruct %t{0} %t{0}"), levels);
}

Code nested_calls(uint32_t depth) {
    return assemble(
        compute_text({.body = "%r = OpFunctionCall %void %f0"}) + "\n" +
        repeated(depth - 1,
                 "%f{0} = OpFunction %void None %main_type\n%l{0} = OpLabel\n%r{0} = OpFunctionCall %void "
                 "%f{1}\nOpReturn\nOpFunctionEnd") +
        format_text("%f{} = OpFunction %void None %main_type\n%last = OpLabel\nOpReturn\nOpFunctionEnd", depth - 1));
}

Code nested_branches(uint32_t depth) {
    return assemble(compute_text(
        {.declarations = "%true = OpConstantTrue %bool",
         .body =
             repeated(depth, "OpSelectionMerge %m{0} None\nOpBranchConditional %true %a{0} %m{0}\n%a{0} = OpLabel") +
             repeated(depth, "OpBranch %m{0}\n%m{0} = OpLabel", true)}));
}

Code blocks(uint32_t count) {
    return assemble(compute_text({.body = repeated(count - 1, "OpBranch %b{0}\n%b{0} = OpLabel")}));
}

// Empty structs take no Location, so the validator visits every element.
Code output_of(uint32_t rows, uint32_t columns) {
    return assemble(format_text(R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Vertex %main "main" %v
        OpDecorate %v Location 0
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %uint = OpTypeInt 32 0
        %rows = OpConstant %uint {}
        %columns = OpConstant %uint {}
        %empty = OpTypeStruct
        %row = OpTypeArray %empty %columns
        %all = OpTypeArray %row %rows
        %pointer = OpTypePointer Output %all
        %v = OpVariable %pointer Output
        %main = OpFunction %void None %function
        %entry = OpLabel
        OpReturn
        OpFunctionEnd)",
                                rows, columns));
}

Code long_output(uint32_t length) { return output_of(1, length); }
Code large_output(uint32_t size) { return output_of((size - 1) / 65536 + 1, 65536); }

struct Row {
    const char* name;
    const char* setting;
    uint32_t limit;
    uint32_t far_beyond;
    Code (*make)(uint32_t amount);
    VkShaderStageFlagBits stage = kCompute;
};

constexpr Limits kDefaults;

class CodeLimit : public testing::TestWithParam<Row> {
  protected:
    static Messages check(uint32_t amount, const DeviceSetup& setup = DeviceSetup::everything()) {
        const Code code = GetParam().make(amount);
        TestDevice device(setup.with_setting("disk_cache", "false"));
        Messages messages;
        run_confined([&] { messages = check_stage(device, GetParam().stage, code); });
        EXPECT_GE(TestDevice::received("vkCreateShaderModule"), 1);
        return messages;
    }
};

TEST_P(CodeLimit, CodeAtTheLimitIsChecked) { EXPECT_THAT(check(GetParam().limit), IsSilent()); }

TEST_P(CodeLimit, CodePastItIsForwardedWithAWarningThatNamesIt) {
    const Row& row = GetParam();
    const std::string text = format_text("own limit {} is {}. The code is not validated", row.setting, row.limit);
    EXPECT_THAT(check(row.limit + 1), WarnsOnly(own_id::kLimit, "pCode", text));
    EXPECT_THAT(check(row.far_beyond), WarnsOnly(own_id::kLimit, "pCode", text));
}

TEST_P(CodeLimit, ItCanBeRaised) {
    const Row& row = GetParam();
    EXPECT_THAT(
        check(row.limit + 1, DeviceSetup::everything().with_setting(row.setting, std::to_string(2 * row.limit))),
        IsSilent());
}

INSTANTIATE_TEST_SUITE_P(
    , CodeLimit,
    testing::Values(Row{"IdBound", "max_id_bound", kDefaults.max_id_bound, UINT32_MAX, id_bound},
                    Row{"Arrays", "max_type_nesting", kDefaults.max_type_nesting, 20'000, nested_arrays},
                    Row{"Structs", "max_type_nesting", kDefaults.max_type_nesting, 20'000, nested_structs},
                    Row{"TypeSize", "max_type_size", kDefaults.max_type_size, 1U << 31, doubling_structs},
                    Row{"Calls", "max_call_depth", kDefaults.max_call_depth, 20'000, nested_calls},
                    Row{"Branches", "max_control_flow_nesting", kDefaults.max_control_flow_nesting, 10'000,
                        nested_branches},
                    Row{"Blocks", "max_function_blocks", kDefaults.max_function_blocks, 100'000, blocks},
                    Row{"ArrayLength", "max_array_length", kDefaults.max_array_length, 2'000'000'000, long_output,
                        VK_SHADER_STAGE_VERTEX_BIT},
                    Row{"Interface", "max_interface_size", kDefaults.max_interface_size, UINT32_MAX, large_output,
                        VK_SHADER_STAGE_VERTEX_BIT}),
    [](const auto& row) { return row.param.name; });

TEST(ArrayLengthLimit, ALengthThatIsNoPositiveIntegerGetsTheValidatorsError) {
    const std::string valid = disassemble(long_output(7));
    for (const char* length : {"%type = OpTypeFloat 32 %uint_7 = OpConstant %type 1.0",
                               "%type = OpTypeInt 32 1 %uint_7 = OpConstant %type -1"}) {
        EXPECT_THAT(TestDevice().check(assemble(replaced(valid, "%uint_7 = OpConstant %uint 7", length))),
                    ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_08736, "pCode", "OpTypeArray Length"));
    }
}

// A little over that size.
Code padded(size_t mebibytes) {
    constexpr size_t kPart = 65'000;
    return assemble(compute_text({.modes = "OpExecutionMode %main LocalSize 1 1 1\n" +
                                           repeated(static_cast<uint32_t>(mebibytes * kMebibyte / kPart + 1),
                                                    "OpSourceExtension \"" + std::string(kPart, 'x') + "\"")}));
}

TEST(SizeLimit, CodePastItIsNotEvenRead) {
    TestDevice device;
    test_driver().records_calls = false;
    VkShaderModuleCreateInfo info = module_info(empty_compute());
    info.codeSize = kDefaults.max_module_size * kMebibyte + 4;
    EXPECT_THAT(device.check(info), WarnsOnly(own_id::kLimit, "codeSize", "own limit max_module_size is 256"));
    test_driver().records_calls = true;
}

TEST(SizeLimit, ItCanBeSet) {
    const auto with_limit = [](const char* limit) {
        return DeviceSetup::everything().with_setting("max_module_size", limit);
    };
    EXPECT_THAT(check_stage(with_limit("1"), kCompute, padded(1)), WarnsOnly(own_id::kLimit, "codeSize"));
    EXPECT_THAT(check_stage(with_limit("2"), kCompute, padded(1)), IsSilent());
}

TEST(SizeLimit, CodeThatThereIsNoMemoryToValidateIsForwardedAsOurFailure) {
    if (kIsSanitized) {
        GTEST_SKIP() << "Address space cannot be capped.";
    }
    const Code code = padded(8);
    TestDevice device(
        DeviceSetup::everything().with_setting("disk_cache", "false").with_setting("spirv_validator", "full"));
    Messages messages;
    run_confined([&] { messages = device.check(code); }, 200);
    EXPECT_THAT(messages, WarnsOnly(own_id::kInternalFailure));
    EXPECT_EQ(TestDevice::received("vkCreateShaderModule"), 1);
    EXPECT_THAT(device.check(code), IsSilent());
}

TEST(SpecializedLimit, AConstantThatMakesAnOutputHugeStillGetsItsError) {
    const Code code = glsl(VK_SHADER_STAGE_VERTEX_BIT, R"(
        layout(constant_id = 0) const int kLength = 1;
        layout(location = 1) out float values[kLength];
        layout(location = 2) out float next;
        void main() {})");
    TestDevice device;
    Messages messages;
    run_confined([&] { messages = check_stage(device, VK_SHADER_STAGE_VERTEX_BIT, code, {{{0, 2'000'000'000}}}); });
    EXPECT_THAT(messages, Reports({warning(own_id::kLimit, "", "not validated with these constants"),
                                   error(vuid::RuntimeSpirv_Location_06272)}));
}

Messages check_glsl(const std::string& source, const DeviceSetup& setup = DeviceSetup::everything()) {
    TestDevice device(setup.with(Extension::NV_glsl_shader).with_setting("disk_cache", "false"));
    Messages messages;
    run_confined([&] { messages = check_stage(device, kCompute, code_of("#version 450\n" + source + "\n    ")); });
    return messages;
}

TEST(GlslLimit, TextPastItIsNotCompiled) {
    const std::string source = "void main() {}" + std::string(4 * kMebibyte, ' ');
    EXPECT_THAT(check_glsl(source),
                WarnsOnly(own_id::kLimit, "", "own limit max_glsl_size is 4. The text is not compiled"));
    EXPECT_THAT(check_glsl(source, DeviceSetup::everything().with_setting("max_glsl_size", "5")), IsSilent());
}

TEST(GlslLimit, MacrosThatMultiplyAreNotExpanded) {
    const auto doubled = [](uint32_t times) {
        return "#define M0 1\n" + repeated(times, "#define M{1} (M{0} + M{0})") +
               format_text("void main() {{ int n = M{}; }}", times);
    };
    const auto nested = [](uint32_t times) {
        return "#define TWICE(x) (x + x)\n#define ALIAS TWICE\nvoid main() { int n = " + repeated(times, "ALIAS(") +
               "1" + repeated(times, ")") + "; }";
    };
    for (const auto& source : {+doubled, +nested}) {
        EXPECT_THAT(check_glsl(source(8)), IsSilent());
        EXPECT_THAT(check_glsl(source(60)), WarnsOnly(own_id::kLimit, "", "macros"));
    }
}

TEST(GlslLimit, StructsThatMultiplyAreNotCompiled) {
    for (const char* members : {"S{0} a, b;", "S{0}[1] a; S{0} b[1 + 0];"}) {
        const auto doubled = [&](uint32_t times) {
            return "struct S0 { int a; };" + repeated(times, format_text("struct S{{1}} {{{{ {} }}}};", members)) +
                   format_text("S{} all; void main() {{}}", times);
        };
        EXPECT_THAT(check_glsl(doubled(8)), IsSilent());
        EXPECT_THAT(check_glsl(doubled(70)), WarnsOnly(own_id::kLimit, "", "max_type_size"));
    }
}

TEST(GlslLimit, ConstantsThatMultiplyAreNotCompiled) {
    const auto doubled = [](uint32_t times) {
        std::string source = "const int c0[] = {1};";
        std::string brackets = "[]";
        for (uint32_t level = 0; level < times; ++level) {
            source += format_text("const int c{1}{2} = {{c{0}, c{0}}};", level, level + 1, brackets += "[]");
        }
        return source + "void main() {}";
    };
    EXPECT_THAT(check_glsl(doubled(8)), IsSilent());
    EXPECT_THAT(check_glsl(doubled(70)), WarnsOnly(own_id::kLimit, "", "arrays"));
    EXPECT_THAT(check_glsl("const int c0 = 0;" + repeated(70, "const int c{1} = c{0} + c{0};") + "void main() {}"),
                IsSilent());
}

TEST(GlslLimit, HugeArraysAreNotCompared) {
    const auto comparing = [](const char* operands) {
        return format_text("int a[200000000]; int b[200000000]; shared bool r; void main() {{ r = {}; }}", operands);
    };
    EXPECT_THAT(check_glsl(comparing("a[1] == b[2] && a.length() != 0")), IsSilent());
    EXPECT_THAT(check_glsl(comparing("a == b")), WarnsOnly(own_id::kLimit, "", "arrays"));
}

TEST(GlslLimit, ANameIsNotTakenForALargeArrayOfTheSameName) {
    const std::string blocks = R"(
        layout(push_constant) uniform Sizes { uint count; uint wanted; } sizes;
        layout(binding = 0) buffer Bins { uint count[1048576]; } histogram;
        layout(binding = 0) buffer Rest { uint total[1048576]; uint rows[1024][1024]; };
        bool is_same(uint total, uint other) { return total == other; })";
    for (const char* body :
         {"if (sizes.count == 0u) histogram.count[0] = 1;", "if (sizes.wanted != sizes.count) histogram.count[0] = 1;",
          "uint count = sizes.count; if (count == sizes.wanted) total[0] = 1;",
          "uint pair[] = {sizes.count, total[1], total[2], total[3], total[4], total[5]};",
          "if (histogram.count[total[0]] == rows[1][2]) total[0] = 1;"}) {
        EXPECT_THAT(check_glsl(blocks + "void main() {" + body + "}"), IsSilent()) << body;
    }
    for (const char* body : {"bool b = histogram.count == total;", "{ uint total; } bool b = total != total;"}) {
        EXPECT_THAT(check_glsl(blocks + "void main() {" + body + "}"), WarnsOnly(own_id::kLimit, "", "arrays")) << body;
    }
}

TEST(GlslLimit, MacrosThatOnlyAddUpAreExpanded) {
    EXPECT_THAT(check_glsl("#define SLOT0 0\n" + repeated(300, "#define SLOT{1} (SLOT{0} + 1)") +
                           "void main() { int n = SLOT300; }"),
                IsSilent());
    EXPECT_THAT(check_glsl("#define TERM(x, rest) (x * x * x + rest)\nvoid main() { int n = " +
                           repeated(30, "TERM({0},") + "1" + repeated(30, ")") + "; }"),
                IsSilent());
}

TEST(GlslLimit, DeepExpressionsNeedNoStackOfTheApplications) {
    EXPECT_THAT(check_glsl("shared int n; void main() { n = n" + repeated(5000, "+ n") + "; }"), IsSilent());
    EXPECT_THAT(
        check_glsl("shared int n; void main() { n = " + repeated(50'000, "(") + "n" + repeated(50'000, ")") + "; }"),
        ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_01379));
}

}  // namespace
}  // namespace shadervet::test
