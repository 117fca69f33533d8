// Cost is asserted in steps. The times are only printed.
#include <gtest/gtest.h>

#include <ctime>
#include <iostream>

#include "spirv/analysis/paths/faults.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using spirv::analysis::Analysis;

// Each # stands for the number of the copy, and each @ for the next.
std::string repeated(const std::string& pattern, int count) {
    std::string text;
    for (int index = 0; index < count; ++index) {
        for (const char letter : pattern) {
            text += letter == '#' || letter == '@' ? std::to_string(index + (letter == '@' ? 1 : 0))
                                                   : std::string(1, letter);
        }
    }
    return text;
}

Analysis analysis_of(const std::string& body, const std::string& functions = "", const std::string& label = "") {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, R"(
        layout(binding = 0) uniform U { ivec4 v[1024]; int n; } u;
        layout(location = 0) out vec4 colour;)" + functions + "void main() {" +
                                                                       body + "}"));
    const std::clock_t start = std::clock();
    Analysis analysis = spirv::analysis::analyse_paths(*shader);
    const double milliseconds = 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    if (!label.empty()) {
        std::cout << label << ": " << analysis.steps << " steps, " << milliseconds << " ms of processor time\n";
    }
    return analysis;
}

bool has_one_error(const Analysis& analysis) {
    return analysis.faults.size() == 1 && analysis.faults[0].is_demonstrated;
}

TEST(Cost, GrowsWithTheNumberOfBranches) {
    for (const std::string pattern : {
             "if (u.v[#].x > 0) colour += 1;",
             "if (u.v[#].x == 0) gl_FragDepth = 0;",
             "if (u.v[#].x == 0) discard;",
             "if (u.n == #) { gl_FragDepth = 0; return; }",
             "if (u.v[#].x > 0 && u.v[#].y < u.v[@].y) gl_FragDepth = 0;",
         }) {
        const std::string last = "if (u.v[0].w > 0) gl_FragDepth = 1;";
        const Analysis small = analysis_of(repeated(pattern, 125) + last);
        const Analysis large = analysis_of(repeated(pattern, 500) + last, "", "500 times " + pattern);
        EXPECT_TRUE(has_one_error(small)) << pattern;
        EXPECT_TRUE(has_one_error(large)) << pattern;
        EXPECT_LE(large.steps, 5 * small.steps) << pattern;
    }
}

TEST(Cost, AllowsForValuesThatHundredsOfBranchesChange) {
    for (const std::string pattern : {"if (u.v[#].x > 0) ++sum;", "if (u.v[#].x > 0) sum = sum * 3 + u.v[#].y;",
                                      "if (u.v[# % 4].x > #) sum = #;", "if (u.n == 500 - #) sum = 1;"}) {
        const Analysis analysis = analysis_of(
            "int sum = 0;" + repeated(pattern, 300) + "if (sum > 0) gl_FragDepth = 0;", "", "300 times " + pattern);
        EXPECT_TRUE(has_one_error(analysis)) << pattern;
    }
}

TEST(Cost, IsNothingForAShaderThatWritesNoSuchBuiltIn) {
    EXPECT_EQ(analysis_of(repeated("if (u.v[#].x > 0) colour += 1;", 10)).steps, 0);
}

TEST(Cost, LeavesOutLoopsThatDoNotMatter) {
    const Analysis analysis = analysis_of(R"(
        for (int i = 0; i < 1000; ++i) for (int j = 0; j < u.n; ++j) { if (colour.x > 9) break; colour += u.v[j]; }
        if (u.n > 0) gl_FragDepth = 0;)");
    EXPECT_TRUE(has_one_error(analysis));
    EXPECT_LT(analysis.steps, 500);
}

TEST(Cost, FallsBackToFewerIterations) {
    const Analysis analysis = analysis_of(R"(
        if (u.n > 0) for (int i = 0; i < 1000; ++i) for (int j = 0; j < 1000; ++j) gl_FragDepth = 0;)");
    EXPECT_TRUE(has_one_error(analysis));
}

TEST(Cost, IsBoundedWhereTheWorkWouldBeExponential) {
    const Analysis calls = analysis_of(
        "f40();", "void f0() { gl_FragDepth = 0; }" + repeated("void f@() { f#(); f#(); }", 40), "2^40 calls");
    const Analysis conditions =
        analysis_of(repeated("bool a# = u.v[#].x > 0;", 40) + repeated("if (a# && u.v[#].y > 0) gl_FragDepth = 0;", 40),
                    "", "2^40 combinations");
    for (const Analysis& analysis : {calls, conditions}) {
        EXPECT_TRUE(analysis.gave_up);
        EXPECT_TRUE(analysis.faults.empty());
        EXPECT_LT(analysis.steps, 600'000);
    }
}

TEST(Cost, NeedsNoStackForDeepCalls) {
    EXPECT_TRUE(has_one_error(analysis_of(
        "f1000();", "void f0() { if (u.n > 0) gl_FragDepth = 0; }" + repeated("void f@() { f#(); }", 1000))));
}

TEST(Cost, CountsTheMemoryOfLargeTypes) {
    const std::string write = "if (u.n > 0) gl_FragDepth = 0;";
    const std::string large = "struct S# { mat4 a[8]; }; S# s#;";
    EXPECT_TRUE(has_one_error(analysis_of(write, repeated(large, 100))));
    EXPECT_TRUE(analysis_of(write, repeated(large, 2000)).gave_up);
}

}  // namespace
}  // namespace shadervet::test
