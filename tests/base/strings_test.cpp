#include <gtest/gtest.h>

#include "findings/format.h"
#include "findings/own_ids.h"
#include "report/message.h"

namespace shadervet::test {
namespace {

TEST(Text, ControlCharactersAndBrokenUtf8AreEscaped) {
    EXPECT_EQ(printable("größe 影 🙂"), "größe 影 🙂");
    EXPECT_EQ(printable("a\n\x1b[0m\x7f"), "a\\x0a\\x1b[0m\\x7f");
    EXPECT_EQ(printable("\xC2\x9B"), "\\xc2\\x9b");                      // A C1 control.
    EXPECT_EQ(printable("\xE0\x80\xAF"), "\\xe0\\x80\\xaf");             // Overlong.
    EXPECT_EQ(printable("\xED\xA0\x80 \xE5"), "\\xed\\xa0\\x80 \\xe5");  // A surrogate, and a cut-off sequence.
}

TEST(Text, EnumsAndFlagsHaveNames) {
    EXPECT_EQ(format_text("{} {}", VK_FORMAT_R8_UNORM, spv::Op::OpLoad), "VK_FORMAT_R8_UNORM OpLoad");
    EXPECT_EQ(flags_text(EnumId::VkShaderStageFlagBits, 0x40000011),
              "VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT | 0x40000000");
    EXPECT_EQ(flags_text(EnumId::VkShaderStageFlagBits, 0), "0");
}

TEST(Text, NotesShowTheirSourceLines) {
    Finding finding{.id = own_id::kActive, .text = "is odd."};
    finding.note({"returns here", SourceLine{"a.frag", 31, "return;"}})
        .note({"writes", SourceLine{"a.frag", 38}})
        .hint("do");
    EXPECT_EQ(render_text({.command = "vkX", .finding = finding}),
              "error: vkX(): is odd.\n"
              "  a.frag:31 | return;\n"
              "              returns here\n"
              "  a.frag:38: writes\n"
              "  hint: do\n"
              "  SHADERVET-status-active");
}

}  // namespace
}  // namespace shadervet::test
