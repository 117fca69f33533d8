// Which line is quoted for an instruction when the embedded source has #line directives.
#include "spirv/source/source_lines.h"

#include <gmock/gmock.h>

#include "support/analysed.h"

namespace shadervet::test {
namespace {

// "file:line: text" for the code's only OpKill.
std::string place_of_kill(const Code& code) {
    const auto shader = analyse(code);
    const auto place = spirv::source_of(shader->module(), shader->module().all(spv::Op::OpKill).at(0));
    return place ? format_text("{}:{}: {}", place->file, place->line, place->text) : "";
}

std::string place_in_glsl(const std::string& text, DebugInfo debug_info, uint32_t vulkan = VK_API_VERSION_1_2) {
    return place_of_kill(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, "#version 460\n" + text, {vulkan, debug_info, "a.frag"}));
}

// A module whose OpKill is at that line of "b.hlsl", and which embeds the text as that of "a.hlsl".
Code with_source(const std::string& text, uint32_t line) {
    return assemble(format_text(R"(OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main"
        OpExecutionMode %main OriginUpperLeft
        %a = OpString "a.hlsl"
        %b = OpString "b.hlsl"
        OpSource HLSL 600 %a "{}"
        %void = OpTypeVoid
        %type = OpTypeFunction %void
        %main = OpFunction %void None %type
        %start = OpLabel
        OpLine %b {} 1
        OpKill
        OpFunctionEnd)",
                                text, line));
}

TEST(SourceLines, SourceStringNumbersGiveTheLineOfTheFileItself) {
    const std::string text =
        "#line 1 1\nvoid shade() {\n    if (gl_FrontFacing) discard;\n}\n# line 1 2\nvoid main() {\n    shade();\n}\n";
    const std::string expected = "a.frag:4:     if (gl_FrontFacing) discard;";
    EXPECT_EQ(place_in_glsl(text, DebugInfo::Lines), expected);
    EXPECT_EQ(place_in_glsl(text, DebugInfo::Lines, VK_API_VERSION_1_0), expected);
    if (kHasReferenceTools) {
        EXPECT_EQ(place_in_glsl(text, DebugInfo::NonSemantic), expected);
    }
}

TEST(SourceLines, APlainDirectiveRenumbers) {
    EXPECT_EQ(place_in_glsl("#line 100\nvoid main() {\n    discard;\n}\n", DebugInfo::Lines),
              "a.frag:101:     discard;");
}

TEST(SourceLines, ALineThatCannotBeToldFromAnotherIsNotQuoted) {
    EXPECT_EQ(place_of_kill(with_source(R"(#line 1 \"b.hlsl\"
one
#line 1 \"b.hlsl\"
other)",
                                        1)),
              "b.hlsl:1: ");
}

TEST(SourceLines, AFileIsFoundInsideThePreprocessedTextOfAnother) {
    const std::string text = R"(#line 1 \"./include/b.hlsl\"
first of b
discard;
#line 1 \"a.hlsl\"
first of a
second of a)";
    EXPECT_EQ(place_of_kill(with_source(text, 2)), "b.hlsl:2: discard;");
    EXPECT_EQ(place_of_kill(with_source(text, 3)), "b.hlsl:3: ");
}

}  // namespace
}  // namespace shadervet::test
