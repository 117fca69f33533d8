#include "spirv/facts/interface.h"

#include <gtest/gtest.h>

#include "spirv/source/names.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using spirv::Interface;
using spv::BuiltIn;

// Each slot as "name:location.components", then "/index" unless it is zero, and "!" if it is written.
std::string slots_text(const spirv::Shader& shader, const spirv::UserInterface& side) {
    std::string text;
    for (const spirv::Slot& slot : side.slots) {
        text += (text.empty() ? "" : " ") +
                spirv::variable_name(shader.module(), slot.item->variable, slot.item->member) + ":" +
                std::to_string(slot.location) + "." + std::string("xyzw").substr(slot.component, slot.component_count) +
                (slot.index != 0 ? "/" + std::to_string(slot.index) : "") + (slot.is_written ? "!" : "");
    }
    return text;
}

std::string inputs_of(VkShaderStageFlagBits stage, const std::string& source) {
    const auto shader = analyse(glsl(stage, source));
    return slots_text(*shader, shader->fact<Interface>().inputs());
}

std::string outputs_of(VkShaderStageFlagBits stage, const std::string& source) {
    const auto shader = analyse(glsl(stage, source));
    return slots_text(*shader, shader->fact<Interface>().outputs());
}

TEST(Interface, MatricesAndWideAndNarrowTypes) {
    EXPECT_EQ(inputs_of(VK_SHADER_STAGE_VERTEX_BIT, R"(
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        layout(location = 0) in mat2x3 m;
        layout(location = 2) in dvec3 d;
        layout(location = 4, component = 1) in f16vec2 h;
        void main() {})"),
              "m:0.xyz m:1.xyz d:2.xyzw d:3.xy h:4.yz");
}

TEST(Interface, BlocksAndNestedStructsAreWrittenPartByPart) {
    EXPECT_EQ(outputs_of(VK_SHADER_STAGE_VERTEX_BIT, R"(
        struct S { float a; vec2 b[2]; };
        layout(location = 1) out B { S s; layout(location = 7) vec3 c; float d; } o;
        void main() { o.s.b[1].x = 1; o.d = 2; })"),
              "o.s:1.x o.s:2.xy o.s:3.xy! o.c:7.xyz o.d:8.x!");
}

TEST(Interface, FragmentOutputs) {
    EXPECT_EQ(outputs_of(VK_SHADER_STAGE_FRAGMENT_BIT, R"(
        layout(location = 0, index = 1) out vec2 second;
        layout(location = 0) out float one[2];
        layout(location = 2) out float any[2];
        void main() { one[1] = 1; any[int(gl_FragCoord.x)] = 1; })"),
              "one:0.x second:0.xy/1 one:1.x! any:2.x! any:3.x!");
}

TEST(Interface, ArraysOverVerticesAndPrimitivesTakeNoLocations) {
    EXPECT_EQ(outputs_of(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, R"(
        layout(vertices = 3) out;
        layout(location = 0) out float v[][2];
        layout(location = 2) patch out float p[2];
        void main() { v[gl_InvocationID][1] = 1; })"),
              "v:0.x v:1.x! p:2.x p:3.x");
    EXPECT_EQ(outputs_of(VK_SHADER_STAGE_MESH_BIT_EXT, R"(
        #extension GL_EXT_mesh_shader : require
        layout(points, max_vertices = 4, max_primitives = 4) out;
        layout(location = 0) perprimitiveEXT out vec2 p[];
        void main() {})"),
              "p:0.xy");
    EXPECT_EQ(inputs_of(VK_SHADER_STAGE_FRAGMENT_BIT, R"(
        #extension GL_EXT_fragment_shader_barycentric : require
        layout(location = 0) pervertexEXT in vec2 v[];
        void main() {})"),
              "v:0.xy");
}

TEST(Interface, SpecializedArraysStayBounded) {
    const Code code = glsl(VK_SHADER_STAGE_VERTEX_BIT, R"(
        layout(constant_id = 0) const uint n = 1;
        layout(location = 0) out float a[n];
        void main() { a[0] = 1; })");
    const auto small = analyse(code, {{0, 2}});
    EXPECT_EQ(slots_text(*small, small->fact<Interface>().outputs()), "a:0.x! a:1.x");
    const auto huge = analyse(code, {{0, UINT32_MAX}});
    const spirv::UserInterface& outputs = huge->fact<Interface>().outputs();
    EXPECT_FALSE(outputs.is_complete);
    EXPECT_EQ(outputs.slots.size(), spirv::UserInterface::kLocationBound);
    EXPECT_EQ(outputs.items.at(0).location_count, UINT32_MAX);
}

TEST(Interface, BuiltInMembersAreUsedOneByOne) {
    const auto shader = analyse(glsl(VK_SHADER_STAGE_GEOMETRY_BIT, R"(
        layout(points) in;
        layout(points, max_vertices = 1) out;
        void main() { gl_Position = gl_in[0].gl_Position; gl_Layer = 1; })"));
    const auto& interface = shader->fact<Interface>();
    EXPECT_TRUE(interface.reads(BuiltIn::Position));
    EXPECT_FALSE(interface.reads(BuiltIn::PointSize));
    EXPECT_TRUE(interface.writes(BuiltIn::Position));
    EXPECT_TRUE(interface.writes(BuiltIn::Layer));
    EXPECT_FALSE(interface.writes(BuiltIn::PointSize));
    EXPECT_NE(interface.built_in(BuiltIn::PointSize, spv::StorageClass::Output), nullptr);
}

}  // namespace
}  // namespace shadervet::test
