// The decorations and types of inputs and outputs.
#include "rules/shader/standalone/validator_fixture.h"

namespace shadervet::test {
namespace {

// %block has a float and a vector, and %floats, %bools and %blocks are arrays of two.
Parts varying(const std::string& model, const std::string& storage, const std::string& type,
              const std::string& decorations) {
    return {.model = model,
            .capabilities = capability("Float64") + capability("SampleRateShading") +
                            capability("FragmentBarycentricKHR", "SPV_KHR_fragment_shader_barycentric"),
            .decorations = decorations,
            .declarations =
                "%double = OpTypeFloat 64 %dvec2 = OpTypeVector %double 2 %dvec3 = OpTypeVector %double 3 "
                "%mat2 = OpTypeMatrix %vec2 2 %block = OpTypeStruct %float %vec4 "
                "%floats = OpTypeArray %float %2 %blocks = OpTypeArray %block %2 %bools = OpTypeArray %bool %2" +
                variable(storage, type),
            .body = "%copy = OpCopyObject %var_pointer %var"};
}

Parts vertex_output(const std::string& type, const std::string& decorations) {
    return varying("Vertex", "Output", type, decorations);
}

TEST_F(Validator, ChecksLocations) {
    const std::string block = " OpDecorate %block Block ";
    const std::string first = " OpMemberDecorate %block 0 Location 0 ";
    const std::string second = " OpMemberDecorate %block 1 Location 1 ";
    expect_faults({
        {vuid::StandaloneSpirv_Location_04915,
         vertex_output("%float", "OpDecorate %var BuiltIn PointSize {|" + kLocated + "|OpDecorate %var Component 0}")},
        {vuid::StandaloneSpirv_Location_04915,
         vertex_output("%block",
                       block +
                           "OpMemberDecorate %block 0 BuiltIn PointSize OpMemberDecorate %block 1 BuiltIn Position {|" +
                           kLocated + "}")},
        {vuid::StandaloneSpirv_Location_04916, vertex_output("{%float|%float|%floats}", "{" + kLocated + "|}")},
        {vuid::StandaloneSpirv_Location_04917, vertex_output("%block", "{" + kLocated + "|}")},
        {vuid::StandaloneSpirv_Location_04918, vertex_output("%block", block + kLocated + "{|" + second + "}")},
        {vuid::StandaloneSpirv_Location_04919, vertex_output("%block", block + first + "{" + second + "|}")},
        {vuid::StandaloneSpirv_Location_06672,
         varying("Vertex", "{Output|Private|Private}", "%float",
                 "{" + kLocated + "|" + kLocated + "|OpDecorate %var Component 0}")},
    });
}

TEST_F(Validator, ChecksComponents) {
    const auto at = [](const std::string& type, const std::string& component) {
        return vertex_output(type, kLocated + "OpDecorate %var Component " + component);
    };
    expect_faults({
        {vuid::StandaloneSpirv_Component_04920, at("%float", "{3|4}")},
        {vuid::StandaloneSpirv_Component_04921, at("{%vec2|%vec2|%vec4}", "{2|3|1}")},
        {vuid::StandaloneSpirv_Component_04922, at("%dvec2", "{0|2}")},
        {vuid::StandaloneSpirv_Component_04923, at("{%double|%double|%double|%dvec2}", "{2|1|3|1}")},
        {vuid::StandaloneSpirv_Component_07703, at("{%dvec2|%dvec3}", "0")},
        {vuid::StandaloneSpirv_Component_10583, at("{%floats|%mat2|%block|%blocks}", "0")},
    });
}

Parts overlapping(const std::string& model, const std::string& storage, const std::string& type) {
    return {.model = model,
            .decorations = kLocated + "OpDecorate %second Location 0 OpDecorate %second Component {2|1|0}",
            .declarations = "%array = OpTypeArray %vec2 %1" + variable(storage, type) +
                            "%second = OpVariable %var_pointer " + storage};
}

TEST_F(Validator, ChecksOverlaps) {
    const auto twice = [](const std::string& storage, const std::string& type, const std::string& first,
                          const std::string& second) {
        return Parts{.model = "Vertex",
                     .decorations = "OpDecorate %var BuiltIn " + first + " OpDecorate %second {" + second +
                                    "|BuiltIn " + first + "}",
                     .declarations = variable(storage, type) + "%second = OpVariable %var_pointer " + storage};
    };
    expect_faults({
        {vuid::StandaloneSpirv_Output_10586, overlapping("Vertex", "Output", "%vec2"),
         vuid::StandaloneSpirv_OpEntryPoint_08722},
        {vuid::StandaloneSpirv_Output_10586, overlapping("Geometry", "Output", "%vec2"),
         vuid::StandaloneSpirv_OpEntryPoint_08722},
        {vuid::StandaloneSpirv_Output_10587, overlapping("Fragment", "Output", "%vec2"),
         vuid::StandaloneSpirv_OpEntryPoint_08722},
        {vuid::StandaloneSpirv_Input_10588, overlapping("Fragment", "Input", "%vec2"),
         vuid::StandaloneSpirv_OpEntryPoint_08721},
        {vuid::StandaloneSpirv_Input_10588, overlapping("Geometry", "Input", "%array"),
         vuid::StandaloneSpirv_OpEntryPoint_08721},
        {vuid::StandaloneSpirv_OpEntryPoint_09658, twice("Input", "%int", "VertexIndex", "BuiltIn InstanceIndex")},
        {vuid::StandaloneSpirv_OpEntryPoint_09659, twice("Output", "%vec4", "Position", "Location 0")},
    });
}

TEST_F(Validator, ChecksInterpolation) {
    const std::string interpolated =
        "{|OpDecorate %var Flat|OpDecorate %var NoPerspective|OpDecorate %var Sample|OpDecorate %var Centroid}";
    const std::string per_vertex = kLocated + "OpDecorate %var PerVertexKHR";
    expect_faults({
        {vuid::StandaloneSpirv_Flat_04670, varying("Fragment", "Private", "%float", interpolated)},
        {vuid::StandaloneSpirv_Flat_06201, varying("Fragment", "Output", "%float", kLocated + interpolated)},
        {vuid::StandaloneSpirv_Flat_06202, varying("Vertex", "Input", "%float", kLocated + interpolated)},
        {vuid::StandaloneSpirv_Flat_04744,
         varying("Fragment", "Input", "{%int|%int|%uvec2|%double}", kLocated + "{OpDecorate %var Flat|}")},
        {vuid::StandaloneSpirv_PerVertexKHR_06777,
         varying("{Fragment|Fragment|Vertex}", "{Input|Output|Input}", "%floats", per_vertex)},
        {vuid::StandaloneSpirv_Input_06778, varying("Fragment", "Input", "{%floats|%float}", per_vertex)},
        {vuid::StandaloneSpirv_Invariant_04677,
         varying("Vertex", "Private", "%block", "{|OpDecorate %var Invariant|OpMemberDecorate %block 1 Invariant}")},
    });
}

TEST_F(Validator, ChecksTheTypesOfInputsAndOutputs) {
    expect_faults({
        {vuid::StandaloneSpirv_Input_07290, vertex_output("{%float|%bool|%bools}", kLocated)},
        {vuid::StandaloneSpirv_Input_07290, varying("Vertex", "Input", "{%float|%bool}", kLocated)},
        {vuid::StandaloneSpirv_Input_09557,
         {.model = "Vertex",
          .capabilities = kAddresses,
          .decorations = kLocated,
          .declarations =
              "%address = OpTypePointer PhysicalStorageBuffer %float %block = OpTypeStruct {%float|%address}" +
              variable("{Output|Output|Input}", "%block")}},
        {vuid::StandaloneSpirv_OpTypeFloat_10370,
         {.model = "Vertex",
          .capabilities = capability("BFloat16TypeKHR", "SPV_KHR_bfloat16") + capability("StorageInputOutput16"),
          .decorations = kLocated,
          .declarations = "%half = OpTypeFloat 16 {|BFloat16KHR}" + variable("{Output|Output|Input}", "%half")}},
        {vuid::StandaloneSpirv_BuiltIn_04668,
         varying("Vertex", "Input", "%int", "OpDecorate %var BuiltIn {VertexIndex|VertexId}"), kNotForVulkan},
    });
}

}  // namespace
}  // namespace shadervet::test
