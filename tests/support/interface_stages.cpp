#include "support/interface_stages.h"

namespace shadervet::test {

StageCode stage(VkShaderStageFlagBits bit, const std::string& declarations, const std::string& body) {
    const auto lacks = [&](const char* word) { return (declarations + body).find(word) == std::string::npos; };
    std::string source = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n";
    if (bit == kTask || bit == kMesh || !lacks("perprimitiveEXT")) {
        source += "#extension GL_EXT_mesh_shader : require\n";
    }
    source += declarations.starts_with("#")
                  ? ""
                  : "layout(constant_id = 0) const uint n = 1; layout(constant_id = 1) const uint m = 1;\n";
    source += declarations + "\n";
    std::string ending;
    if (bit == kControl) {
        source += "layout(vertices = 3) out;";
    } else if (bit == kEvaluation) {
        source += "layout(triangles) in;";
    } else if (bit == kGeometry) {
        source += "layout(triangles) in;";
        source += lacks("max_vertices") ? "layout(triangle_strip, max_vertices = 3) out;" : "";
    } else if (bit == kMesh && lacks("max_vertices")) {
        source += "layout(triangles, max_vertices = 3, max_primitives = 2) out;";
    } else if (bit == kTask && lacks("EmitMeshTasks")) {
        ending = "EmitMeshTasksEXT(1, 1, 1);";
    } else if (bit == kFragment && lacks(" out ")) {
        source += "layout(location = 0) out vec4 color;";
        ending = "color = vec4(1);";
    }
    return {bit, glsl(bit, source + "void main() {" + body + ending + "}")};
}

StageCode assembled(VkShaderStageFlagBits bit, const Assembly& parts) {
    const std::map<VkShaderStageFlagBits, std::array<std::string, 3>> heads = {
        {kVertex, {"Shader", "Vertex", ""}},
        {kControl, {"Tessellation", "TessellationControl", "OpExecutionMode %main OutputVertices 3"}},
        {kEvaluation,
         {"Tessellation", "TessellationEvaluation",
          "OpExecutionMode %main Triangles\nOpExecutionMode %main SpacingEqual\nOpExecutionMode %main VertexOrderCw"}},
        {kFragment, {"Shader", "Fragment", "OpExecutionMode %main OriginUpperLeft"}},
    };
    const auto& [capability, model, modes] = heads.at(bit);
    return {bit, assemble("OpCapability " + capability + "\n" + parts.capabilities +
                              "\nOpMemoryModel Logical GLSL450\nOpEntryPoint " + model + " %main \"main\" " +
                              parts.interface + "\n" + modes + "\n" + parts.decorations + R"(
        %void = OpTypeVoid
        %main_type = OpTypeFunction %void
        %float = OpTypeFloat 32
        %uint = OpTypeInt 32 0
        %vec4 = OpTypeVector %float 4
        %c1 = OpConstant %uint 1
        %c2 = OpConstant %uint 2
        %c3 = OpConstant %uint 3
        %c4 = OpConstant %uint 4
        )" + parts.declarations +
                              "\n%main = OpFunction %void None %main_type\n%start = OpLabel\n" + parts.body +
                              "\nOpReturn\nOpFunctionEnd\n",
                          parts.vulkan)};
}

Messages link(TestDevice& device, const std::vector<StageCode>& stages) {
    GraphicsPipeline pipeline(device);
    for (const StageCode& one : stages) {
        pipeline.set_stage(one.bit, one.code);
    }
    return pipeline.check();
}

Messages alone(TestDevice& device, const StageCode& tested, const std::map<uint32_t, uint32_t>& constants) {
    return check_stage(device, tested.bit, tested.code, {constants});
}

}  // namespace shadervet::test
