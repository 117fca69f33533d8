#include <gtest/gtest.h>

#include "spirv/source/names.h"
#include "spirv/source/source_lines.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using spirv::Access;

const spirv::Variable& variable(const spirv::Shader& shader, const char* name) {
    const spirv::Variable* found = shader.facts().variable(id_named(shader, name));
    if (found == nullptr) {
        throw std::runtime_error(std::string(name) + " is not among the variables.");
    }
    return *found;
}

TEST(EntryFacts, AccessesAreTracedThroughCallsAndHandles) {
    const Code code = glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        layout(binding = 0) buffer A { uint first; uint second; uint rest[]; } written[2];
        layout(binding = 1, r32ui) uniform uimage2D counter;
        layout(binding = 2) uniform sampler2D sampled;
        layout(binding = 3) uniform sampler2D measured;
        layout(binding = 4) buffer B { uint rest[]; } counted;
        float fetch(sampler2D source) { return textureLod(source, vec2(0), 0).x; }
        void main() {
            written[1].second = uint(fetch(sampled)) + textureSize(measured, 0).x + counted.rest.length();
            imageAtomicAdd(counter, ivec2(0), 1);
        })");
    for (const Code& variant : {code, optimize(code)}) {
        const auto shader = analyse(variant);
        EXPECT_EQ(variable(*shader, "written").access, (Access{.writes = true, .written_members = 0b10}));
        EXPECT_EQ(variable(*shader, "sampled").access, Access{.reads = true});
        EXPECT_EQ(variable(*shader, "measured").access, Access{});
        EXPECT_TRUE(variable(*shader, "measured").is_statically_used);
        EXPECT_EQ(variable(*shader, "counted").access, Access{.queries_array_length = true});
        const Access counter = variable(*shader, "counter").access;
        EXPECT_TRUE(counter.reads && counter.writes);
    }
}

TEST(EntryFacts, AWriteThroughADeviceAddressDoesNotWriteItsHolder) {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        #extension GL_EXT_buffer_reference : require
        layout(buffer_reference) buffer Target { uint value; };
        layout(binding = 0) buffer Holder { Target target; } holder;
        void main() { holder.target.value = 1; })"));
    EXPECT_EQ(variable(*shader, "holder").access, Access{.reads = true});
}

TEST(EntryFacts, VariablePointersReachEachCandidateAndGroupsDecorateEachTarget) {
    const auto shader = analyse(assemble(compute_text(
        {.capabilities = "OpCapability VariablePointers",
         .interface = "%a %b %idle",
         .decorations = R"(OpName %a "a" OpName %b "b" OpName %idle "idle"
                          OpDecorate %group RelaxedPrecision %group = OpDecorationGroup OpGroupDecorate %group %a %b)",
         .declarations =
             R"(%pointer = OpTypePointer Workgroup %uint %yes = OpSpecConstantTrue %bool %one = OpConstant %uint 1
                           %a = OpVariable %pointer Workgroup %b = OpVariable %pointer Workgroup
                           %idle = OpVariable %pointer Workgroup)",
         .body = "%either = OpSelect %pointer %yes %a %b OpStore %either %one"})));
    for (const char* name : {"a", "b"}) {
        EXPECT_TRUE(variable(*shader, name).access.writes);
        EXPECT_TRUE(shader->module().has(id_named(*shader, name), spv::Decoration::RelaxedPrecision));
    }
    EXPECT_FALSE(variable(*shader, "idle").is_statically_used);
}

TEST(Module, RepeatedDecorationsDoNotMultiplyWithAGroupsTargets) {
    ComputeParts parts;
    std::string targets;
    for (int index = 0; index < 200; ++index) {
        const std::string name = " %value" + std::to_string(index);
        parts.decorations += R"( OpDecorate %group UserSemantic "a")";
        targets += name;
        parts.body += name + " = OpUndef %float";
    }
    parts.decorations += " OpDecorate %group RelaxedPrecision %group = OpDecorationGroup OpGroupDecorate %group";
    parts.decorations += targets;
    EXPECT_EQ(analyse(assemble(compute_text(parts)))->module().decorations().size(), 2 * 200U);
}

TEST(DebugInfo, OneStringIsNotCopiedForEveryFile) {
    ComputeParts parts{.capabilities = R"(%debug = OpExtInstImport "NonSemantic.Shader.DebugInfo.100")"};
    parts.decorations = "%text = OpString \"" + std::string(100'000, 'a') + "\"";
    for (int index = 0; index < 100; ++index) {
        const std::string file = " %file" + std::to_string(index);
        parts.decorations += file + R"( = OpString "a.comp")";
        parts.declarations += file + "_source = OpExtInst %void %debug DebugSource" + file + " %text";
    }
    parts.body = "OpLine %file0 1 0 OpNop OpLine %file99 1 0 OpNop";
    const Code code = assemble(compute_text(parts));
    const spirv::Preamble preamble(code);
    const auto module = spirv::index_for_source_lines(code, preamble);
    ASSERT_TRUE(module.has_value());
    const std::vector<spirv::Instruction> marks = module->all(spv::Op::OpNop);
    EXPECT_TRUE(spirv::source_of(*module, marks.at(0)).value().text.starts_with("aaaa"));
    EXPECT_EQ(spirv::source_of(*module, marks.at(1)).value().text, "");
}

TEST(DebugInfo, GivesLinesAndTypesInBothForms) {
    for (const DebugInfo form : {DebugInfo::Lines, DebugInfo::NonSemantic}) {
        const auto shader =
            analyse(glsl(VK_SHADER_STAGE_COMPUTE_BIT, "shared mat3x2 tiles[4];\nvoid main() {\n  barrier();\n}",
                         {.debug_info = form, .file = "a.comp"}));
        const auto place = spirv::source_of(shader->module(), shader->all(spv::Op::OpControlBarrier).at(0));
        ASSERT_TRUE(place.has_value());
        EXPECT_EQ(std::tuple(place->file, place->line, place->text), std::tuple("a.comp", 4, "  barrier();"));
        EXPECT_EQ(spirv::type_name(*shader, variable(*shader, "tiles").type), "mat3x2[4]");
        EXPECT_FALSE(variable(*shader, "tiles").is_statically_used);
    }
}

#ifdef VK_KHR_shader_bfloat16
TEST(DebugInfo, AVectorIsNamedByItsEncoding) {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(#extension GL_EXT_bfloat16 : require
        shared bf16vec2 pair;
        void main() { pair.x = pair.y; })"));
    EXPECT_EQ(spirv::type_name(*shader, variable(*shader, "pair").type), "bf16vec2");
}
#endif

TEST(EntryFacts, ImageProcessingReadsBothOfItsImages) {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, R"(#extension GL_QCOM_image_processing : require
        layout(binding = 0) uniform sampler2D plain;
        layout(binding = 1) uniform sampler2DArray weights;
        layout(binding = 2) uniform sampler2D measured;
        layout(location = 0) out vec4 color;
        void main() { color = textureWeightedQCOM(plain, vec2(textureSize(measured, 0)), weights); })"));
    EXPECT_TRUE(variable(*shader, "plain").access.reads);
    EXPECT_TRUE(variable(*shader, "weights").access.reads);
    EXPECT_FALSE(variable(*shader, "measured").access.reads);
}

}  // namespace
}  // namespace shadervet::test
