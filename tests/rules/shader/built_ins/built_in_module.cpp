#include "rules/shader/built_ins/built_in_module.h"

#include <sstream>

#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

struct ModelNeeds {
    VkShaderStageFlagBits stage;
    std::string capability;
    std::vector<std::string> modes;
};

const std::map<std::string, ModelNeeds>& model_needs() {
    static const std::vector<std::string> kMeshModes = {"LocalSize 1 1 1", "OutputVertices 3", "OutputPrimitivesEXT 3"};
    static const std::map<std::string, ModelNeeds> kNeeds = {
        {"Vertex", {kVertex, "", {}}},
        {"TessellationControl", {kControl, "Tessellation", {"OutputVertices 3"}}},
        {"TessellationEvaluation", {kEvaluation, "Tessellation", {"Triangles", "SpacingEqual", "VertexOrderCw"}}},
        {"Geometry",
         {kGeometry, "Geometry", {"Triangles", "OutputTriangleStrip", "OutputVertices 3", "Invocations 1"}}},
        {"Fragment", {kFragment, "", {"OriginUpperLeft", "DepthReplacing"}}},
        {"GLCompute", {kCompute, "", {"LocalSize 1 1 1"}}},
        {"TaskNV", {kTask, "MeshShadingNV", {"LocalSize 1 1 1"}}},
        {"TaskEXT", {kTask, "MeshShadingEXT", {"LocalSize 1 1 1"}}},
        {"MeshNV", {kMesh, "MeshShadingNV", kMeshModes}},
        {"MeshEXT", {kMesh, "MeshShadingEXT", kMeshModes}},
        {"RayGenerationKHR", {VK_SHADER_STAGE_RAYGEN_BIT_KHR, "RayTracingKHR", {}}},
        {"IntersectionKHR", {VK_SHADER_STAGE_INTERSECTION_BIT_KHR, "RayTracingKHR", {}}},
        {"AnyHitKHR", {VK_SHADER_STAGE_ANY_HIT_BIT_KHR, "RayTracingKHR", {}}},
        {"ClosestHitKHR", {VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, "RayTracingKHR", {}}},
        {"MissKHR", {VK_SHADER_STAGE_MISS_BIT_KHR, "RayTracingKHR", {}}},
        {"CallableKHR", {VK_SHADER_STAGE_CALLABLE_BIT_KHR, "RayTracingKHR", {}}},
    };
    return kNeeds;
}

std::string capabilities_of(const BuiltInModule& module) {
    static const std::map<std::string, std::string> kExtensions = {
        {"CoreBuiltinsARM", "SPV_ARM_core_builtins"},
        {"DeviceGroup", "SPV_KHR_device_group"},
        {"DrawParameters", "SPV_KHR_shader_draw_parameters"},
        {"FragmentBarycentricKHR", "SPV_KHR_fragment_shader_barycentric"},
        {"FragmentDensityEXT", "SPV_EXT_fragment_invocation_density"},
        {"FragmentFullyCoveredEXT", "SPV_EXT_fragment_fully_covered"},
        {"FragmentShadingRateKHR", "SPV_KHR_fragment_shading_rate"},
        {"MeshShadingEXT", "SPV_EXT_mesh_shader"},
        {"MeshShadingNV", "SPV_NV_mesh_shader"},
        {"MultiView", "SPV_KHR_multiview"},
        {"PerViewAttributesNV", "SPV_NVX_multiview_per_view_attributes"},
        {"RayCullMaskKHR", "SPV_KHR_ray_cull_mask"},
        {"RayTracingClusterAccelerationStructureNV", "SPV_NV_cluster_acceleration_structure"},
        {"RayTracingKHR", "SPV_KHR_ray_tracing"},
        {"RayTracingLinearSweptSpheresGeometryNV", "SPV_NV_linear_swept_spheres"},
        {"RayTracingMotionBlurNV", "SPV_NV_ray_tracing_motion_blur"},
        {"RayTracingNV", "SPV_NV_ray_tracing"},
        {"RayTracingPositionFetchKHR", "SPV_KHR_ray_tracing_position_fetch"},
        {"RayTracingSpheresGeometryNV", "SPV_NV_linear_swept_spheres"},
        {"ShaderEnqueueAMDX", "SPV_AMDX_shader_enqueue"},
        {"ShaderSMBuiltinsNV", "SPV_NV_shader_sm_builtins"},
        {"ShaderViewportMaskNV", "SPV_NV_viewport_array2"},
        {"StencilExportEXT", "SPV_EXT_shader_stencil_export"},
        {"TileShadingQCOM", "SPV_QCOM_tile_shading"},
    };
    std::set<std::string> capabilities = {"Shader", "Int64", module.capability,
                                          model_needs().at(module.model).capability};
    capabilities.erase("");
    std::string text;
    std::string extensions;
    for (const std::string& capability : capabilities) {
        text += format_text("OpCapability {}\n", capability);
        if (const auto extension = kExtensions.find(capability); extension != kExtensions.end()) {
            extensions += format_text("OpExtension \"{}\"\n", extension->second);
        }
    }
    if (module.built_in.ends_with("AMD")) {
        extensions += "OpExtension \"SPV_AMD_shader_explicit_vertex_parameter\"\n";
    }
    return text + extensions;
}

std::string modes_of(const BuiltInModule& module) {
    std::string text = module.model.starts_with("Mesh") ? "OpExecutionMode %main " + module.topology + "\n" : "";
    for (const std::string& mode : model_needs().at(module.model).modes) {
        text += format_text("OpExecutionMode %main {}\n", mode);
    }
    return text;
}

std::string decorations_of(const BuiltInModule& module) {
    const std::string decorate = module.is_member ? "OpMemberDecorate %block 0 " : "OpDecorate %variable ";
    std::string text = decorate + "BuiltIn " + module.built_in + "\n";
    text += module.decoration.empty() ? "" : decorate + module.decoration + "\n";
    text += module.is_member ? "OpDecorate %block Block\n" : "";
    if (module.model == "Fragment" && module.storage == "Input" &&
        (module.type.starts_with("i") || module.type.starts_with("long"))) {
        text += "OpDecorate %variable Flat\n";
    }
    return text;
}

std::string variable_of(const BuiltInModule& module) {
    std::istringstream parts(module.type);
    std::string type;
    std::getline(parts, type, '_');
    std::string text;
    for (std::string length; std::getline(parts, length, '_'); type += "s") {
        text += format_text("%{0}s = OpTypeArray %{0} %c{1}\n", type, length);
    }
    if (module.is_member) {
        text += format_text("%block = OpTypeStruct %{}\n", std::exchange(type, "block"));
    }
    if (module.outer_length != 0) {
        text += format_text("%outer = OpTypeArray %{} %c{}\n", std::exchange(type, "outer"), module.outer_length);
    }
    return text + format_text("%pointer = OpTypePointer {0} %{1}\n%variable = OpVariable %pointer {0}\n",
                              module.storage, type);
}

}  // namespace

std::string BuiltInModule::text() const {
    return capabilities_of(*this) + "OpMemoryModel Logical GLSL450\nOpEntryPoint " + model +
           " %main \"main\" %variable\n" + modes_of(*this) + decorations_of(*this) + R"(
        %void = OpTypeVoid  %function = OpTypeFunction %void  %bool = OpTypeBool
        %int = OpTypeInt 32 0  %long = OpTypeInt 64 0  %float = OpTypeFloat 32
        %ivec2 = OpTypeVector %int 2  %ivec3 = OpTypeVector %int 3  %ivec4 = OpTypeVector %int 4
        %vec2 = OpTypeVector %float 2  %vec3 = OpTypeVector %float 3  %vec4 = OpTypeVector %float 4
        %mat4x3 = OpTypeMatrix %vec3 4
        %c1 = OpConstant %int 1  %c2 = OpConstant %int 2  %c3 = OpConstant %int 3  %c4 = OpConstant %int 4
        %c6 = OpConstant %int 6  %c9 = OpConstant %int 9  %c32 = OpConstant %int 32  %c33 = OpConstant %int 33
        )" +
           variable_of(*this) + "%main = OpFunction %void None %function\n%start = OpLabel\n" +
           (is_used ? "%use = OpAccessChain %pointer %variable\n" : "") +
           (model == "TaskEXT" ? "OpEmitMeshTasksEXT %c1 %c1 %c1" : "OpReturn") + "\nOpFunctionEnd\n";
}

Messages BuiltInModule::check(TestDevice& device) const {
    const VkShaderStageFlagBits stage = model_needs().at(model).stage;
    const Code code = assemble(text());
    if (capability == "ShaderEnqueueAMDX") {
        ComputePipeline node(device, code);
        node.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
        return node.check();
    }
    if (model != "TaskNV") {
        return check_stage(device, stage, code);
    }
    // The usual mesh shader is of the other extension.
    GraphicsPipeline pipeline(device);
    pipeline.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    pipeline.set_stage(kMesh, assemble(BuiltInModule{.model = "MeshNV", .built_in = "MeshViewCountNV"}.text()));
    pipeline.set_stage(stage, code);
    return pipeline.check();
}

const std::vector<std::string>& all_models() {
    static const std::vector<std::string> kModels = [] {
        std::vector<std::string> names;
        for (const auto& [name, needs] : model_needs()) {
            names.push_back(name);
        }
        return names;
    }();
    return kModels;
}

MessageId rule_of(const std::string& built_in, int number) {
    const RuleText* found = find_rule_text(format_text("VUID-{0}-{0}-{1:05}", built_in, number));
    return {found != nullptr ? found->vuid : nullptr};
}

}  // namespace shadervet::test
