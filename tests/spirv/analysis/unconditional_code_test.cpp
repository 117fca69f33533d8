#include "spirv/analysis/control_flow/unconditional_code.h"

#include <gtest/gtest.h>

#include "support/analysed.h"

namespace shadervet::test {
namespace {

// Where the one OpBitCount of a fragment shader's entry point stands.
std::string place_of_mark(const std::string& body) {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, R"(
        layout(location = 0) flat in int n;
        void harmless() {}
        void clip() { if (n > 0) discard; }
        void clip_indirectly() { clip(); }
        void main() {)" + replaced(body, "MARK", "bitCount(n)") + "}"));
    const spirv::Instruction mark = shader->all(spv::Op::OpBitCount).at(0);
    const auto& code = shader->fact<spirv::UnconditionalCode>();
    if (std::ranges::count(code.straight_line_prefix(), mark) != 0) {
        return "opening";
    }
    return code.contains(mark) ? "certain" : "uncertain";
}

TEST(UnconditionalCode, TheOpeningEndsAtADecisionOrCall) {
    EXPECT_EQ(place_of_mark("MARK; if (n > 0) discard;"), "opening");
    EXPECT_EQ(place_of_mark("do { MARK; } while (n > 0);"), "opening");
    EXPECT_EQ(place_of_mark("harmless(); MARK; clip();"), "certain");
}

TEST(UnconditionalCode, GoesOnWherePathsMeet) {
    EXPECT_EQ(place_of_mark("if (n > 0) harmless(); MARK;"), "certain");
    EXPECT_EQ(place_of_mark("for (int i = 0; i < n; ++i) { if (i == 3) break; } MARK;"), "certain");
    EXPECT_EQ(place_of_mark("if (n > 0) MARK;"), "uncertain");
    EXPECT_EQ(place_of_mark("for (int i = 0; i < n; ++i) MARK;"), "uncertain");
    EXPECT_EQ(place_of_mark("do { if (n > 0) break; MARK; } while (false);"), "uncertain");
}

TEST(UnconditionalCode, EndsWhereAnInvocationMayLeave) {
    for (const std::string leaving :
         {"if (n > 0) return;", "if (n > 0) discard;", "clip();", "clip_indirectly();", "if (n > 1) clip();"}) {
        EXPECT_EQ(place_of_mark(leaving + "MARK;"), "uncertain") << leaving;
    }
}

}  // namespace
}  // namespace shadervet::test
