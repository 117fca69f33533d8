#include <gmock/gmock.h>

#include <set>

#include "generated/spirv_grammar.h"
#include "spirv/validate/quick/case_file.h"
#include "spirv/validate/quick/samples.h"

namespace shadervet::test {
namespace {

namespace quick = spirv::quick;
using quick::Reason;
using QuickReasons = QuickValidatorTest;

std::string answer(const Code& code, const spirv::ValidatorOptions& options) {
    const std::optional<quick::Doubt> doubt = quick::find_doubt(code, options);
    return std::string(doubt ? quick::name_of(doubt->reason) : "valid");
}

void expect_answers(const Code& code, const spirv::ValidatorOptions& options, const std::string& reason,
                    const std::string& complaint) {
    EXPECT_EQ(answer(code, options), reason);
    const std::optional<std::string> said = oracle_complaint(code, options);
    if (complaint == "valid") {
        EXPECT_EQ(said, std::nullopt);
    } else {
        EXPECT_THAT(said.value_or(""), testing::HasSubstr(complaint));
    }
}

TEST_F(QuickReasons, EachCaseIsHandedOnBesideATwinThatIsAccepted) {
    std::set<std::string> reasons;
    for (const QuickCase& one : read_quick_cases()) {
        SCOPED_TRACE(one.place);
        ASSERT_NO_THROW(expect_answers(one.accepted_module(), one.options(), "valid", "valid"));
        expect_answers(one.doubted_module(), one.options(), one.reason, one.complaint);
        reasons.insert(one.reason);
    }
    for (uint8_t number = 0; number < static_cast<uint8_t>(Reason::Count); ++number) {
        const auto reason = static_cast<Reason>(number);
        const bool has_own_test = reason == Reason::OldGrammar || reason == Reason::Header ||
                                  reason == Reason::Operands || reason == Reason::Limit || reason == Reason::Effort;
        EXPECT_TRUE(has_own_test || reasons.contains(std::string(quick::name_of(reason)))) << quick::name_of(reason);
    }
}

TEST_F(QuickReasons, DamagedWords) {
    struct Row {
        size_t index;
        uint32_t word;
        const char* reason;
        const char* complaint;
    };
    constexpr size_t kFirstInstruction = 5;
    const Code& valid = empty_compute();
    expect_answers(valid, {}, "valid", "valid");
    for (const Row& row : {
             Row{0, 0x03022307, "header", "cannot be split"},
             Row{1, 0x00010300, "header", "version 1.3"},
             Row{3, 2, "ID", "ID"},
             Row{3, 1'000'000, "effort", "valid"},
             Row{3, 5'000'000, "limit", "max_id_bound"},
             Row{kFirstInstruction, valid[kFirstInstruction] & UINT16_MAX, "operands", "cannot be split"},
             Row{valid.size() - 1, valid.back() + (1 << 16), "operands", "cannot be split"},
         }) {
        Code code = valid;
        code[row.index] = row.word;
        expect_answers(code, {}, row.reason, row.complaint);
    }
    for (size_t size = 0; size < valid.size(); ++size) {
        EXPECT_TRUE(quick::find_doubt(Code(valid.begin(), valid.begin() + static_cast<ptrdiff_t>(size)), {})) << size;
    }
}

TEST_F(QuickReasons, EachLimitOfTheLayer) {
    const std::vector<Sample> samples = build_samples();
    for (uint32_t Limits::* limit :
         {&Limits::max_id_bound, &Limits::max_type_nesting, &Limits::max_type_size, &Limits::max_call_depth,
          &Limits::max_control_flow_nesting, &Limits::max_function_blocks, &Limits::max_interface_size,
          &Limits::max_array_length}) {
        const std::filesystem::path name = limit == &Limits::max_interface_size || limit == &Limits::max_array_length
                                               ? "outputs.tesc"
                                               : "control_flow.comp";
        const Code& code = std::ranges::find(samples, name, &Sample::path)->words;
        spirv::ValidatorOptions options = laxest_options();
        for (options.limits.*limit = 0; answer(code, options) == "limit";) {
            ++(options.limits.*limit);
        }
        expect_answers(code, options, "valid", "valid");
        --(options.limits.*limit);
        expect_answers(code, options, "limit", "exceeds");
    }
}

TEST_F(QuickReasons, UniversalLimitsOfSpirv) {
    struct Row {
        ComputeParts (*parts)(uint32_t count);
        uint32_t limit;
        const char* reason;
        const char* complaint;
    };
    static constexpr auto kNested = [](uint32_t count) {
        return "%one = OpConstant %uint 1\n%t0 = OpTypeStruct %uint\n" +
               repeated(count, "%t{1} = OpTypeArray %t{0} %one") +
               fmt::format(
                   "%whole = OpTypePointer Function %t{0}\n%part = OpTypePointer Function %t0\n%value = OpUndef %t{0}",
                   count);
    };
    spirv::ValidatorOptions options = laxest_options();
    options.limits.max_type_nesting = 1000;
    for (const Row& row : {
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = "%s = OpTypeStruct " + repeated(count, "%uint")};
                 },
                 16383, "type", "members"},
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = "%f = OpTypeFunction %uint " + repeated(count, "%uint")};
                 },
                 255, "type", "arguments"},
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = "%p = OpTypePointer Private %uint\n" +
                                                         repeated(count, "%v{0} = OpVariable %p Private")};
                 },
                 65535, "variable", "Global Variables"},
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = "%x = OpUndef %uint",
                                         .body = "OpSelectionMerge %end None\nOpSwitch %x %end " +
                                                 repeated(count, "{0} %end") + "%end = OpLabel"};
                 },
                 16383, "control flow", "pairs"},
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = kNested(count),
                                         .body = "%x = OpCompositeExtract %t0 %value " + repeated(count, "0")};
                 },
                 255, "composite", "indexes"},
             Row{[](uint32_t count) {
                     return ComputeParts{.declarations = kNested(count),
                                         .body = "%v = OpVariable %whole Function\n%x = OpAccessChain %part %v " +
                                                 repeated(count, "%one")};
                 },
                 255, "memory", "indexes"},
         }) {
        expect_answers(assemble(compute_text(row.parts(row.limit))), options, "valid", "valid");
        expect_answers(assemble(compute_text(row.parts(row.limit + 1))), options, row.reason, row.complaint);
    }
}

TEST(QuickValidator, StandsInOnlyForTheComparedToolsAndLaterOnes) {
    const bool has_new_grammar = answer(empty_compute(), {}) != "old grammar";
    EXPECT_EQ(has_new_grammar, static_cast<uint32_t>(spv::Op::OpBitcastExtractEXT) <= UINT16_MAX);
    for (const char* version : {"v2026.4", "v2026.4-dev", "v2026.10", "v2027.1"}) {
        EXPECT_EQ(quick::stands_in_for(version), has_new_grammar) << version;
    }
    for (const char* version : {"v2026.3", "v2025.1", "2026.4", "v.", ""}) {
        EXPECT_FALSE(quick::stands_in_for(version)) << version;
    }
}

}  // namespace
}  // namespace shadervet::test
