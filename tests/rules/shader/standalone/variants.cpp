#include "rules/shader/standalone/variants.h"

#include <algorithm>
#include <sstream>

namespace shadervet::test {
namespace {

constexpr const char* kCommonDeclarations =
    "%bool = OpTypeBool %int = OpTypeInt 32 1 %vec2 = OpTypeVector %float 2 %vec3 = OpTypeVector %float 3 "
    "%vec4 = OpTypeVector %float 4 %uvec2 = OpTypeVector %uint 2 %uvec4 = OpTypeVector %uint 4 "
    "%zero = OpConstant %float 0 %at = OpConstantNull %vec2 %texel = OpConstantComposite %uvec2 %0 %0 ";

// Returns whether any mark has a later choice.
bool choose(std::string& text, size_t choice) {
    bool has_more = false;
    for (size_t open = text.find('{'); open != std::string::npos; open = text.find('{')) {
        const size_t length = text.find('}', open) + 1 - open;
        std::istringstream mark(text.substr(open + 1, length - 2) + "|");
        std::vector<std::string> choices;
        for (std::string one; std::getline(mark, one, '|');) {
            choices.push_back(one);
        }
        has_more |= choice + 1 < choices.size();
        text.replace(open, length, choices[std::min(choice, choices.size() - 1)]);
    }
    return has_more;
}

std::string variables_in(const std::string& declarations) {
    std::istringstream words(declarations);
    std::string names;
    std::string name;
    std::string before;
    for (std::string word; words >> word; before = word) {
        if (word == "=") {
            name = before;
        } else if (word == "OpVariable" || word == "OpUntypedVariableKHR") {
            names += " " + name;
        }
    }
    return names;
}

struct ModelNeeds {
    std::string capabilities;
    std::vector<std::string> modes;
};

ModelNeeds needs_of(const std::string& model) {
    if (model == "Geometry") {
        return {capability("Geometry"), {"InputPoints", "Invocations 1", "OutputPoints", "OutputVertices 1"}};
    }
    if (model.starts_with("Tessellation")) {
        return {capability("Tessellation"), {"Triangles", "OutputVertices 3"}};
    }
    if (model == "MeshEXT") {
        return {capability("MeshShadingEXT", "SPV_EXT_mesh_shader"),
                {"LocalSize 1 1 1", "OutputTrianglesEXT", "OutputVertices 3", "OutputPrimitivesEXT 1"}};
    }
    return {model.ends_with("KHR") ? capability("RayTracingKHR", "SPV_KHR_ray_tracing") : "", {}};
}

// All capabilities have to come before the first extension.
std::string in_section_order(const std::string& text) {
    std::istringstream words(text);
    std::map<std::string, std::string> sections;
    for (std::string opcode, operand; words >> opcode >> operand;) {
        sections[opcode].append(opcode).append(" ").append(operand).append("\n");
    }
    return sections["OpCapability"] + sections["OpExtension"];
}

Parts completed(Parts parts) {
    const ModelNeeds needs = needs_of(parts.model);
    parts.capabilities = in_section_order(parts.capabilities + needs.capabilities);
    if (parts.modes.empty()) {
        for (const std::string& mode : needs.modes) {
            parts.modes += " OpExecutionMode %main " + mode;
        }
    }
    if (parts.interface.empty()) {
        parts.interface = variables_in(parts.declarations);
    }
    parts.declarations = kCommonDeclarations + parts.declarations;
    return parts;
}

}  // namespace

std::vector<Parts> variants_of(const Parts& marked) {
    std::vector<Parts> variants;
    for (bool has_more = true; has_more;) {
        Parts parts = marked;
        has_more = false;
        for (std::string* text : {&parts.model, &parts.capabilities, &parts.interface, &parts.modes, &parts.decorations,
                                  &parts.declarations, &parts.body}) {
            has_more |= choose(*text, variants.size());
        }
        variants.push_back(completed(parts));
    }
    return variants;
}

std::string variable(const std::string& storage, const std::string& type, const std::string& name) {
    return " " + name + "_pointer = OpTypePointer " + storage + " " + type + " " + name + " = OpVariable " + name +
           "_pointer " + storage + " ";
}

std::string capability(const std::string& name, const std::string& extension) {
    return " OpCapability " + name + (extension.empty() ? " " : " OpExtension \"" + extension + "\" ");
}

}  // namespace shadervet::test
