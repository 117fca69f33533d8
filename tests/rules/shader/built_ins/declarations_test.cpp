// Each built-in's execution models, storage classes and type, whether the validator or a rule of ours reports a fault.
// The models and storage classes that are right come from the text of the VUIDs.
#include <sstream>

#include "rules/shader/built_ins/built_in_module.h"
#include "support/evidence.h"

namespace shadervet::test {
namespace {

enum class Repeat : uint8_t { Once, PerVertex, PerPrimitive };

struct BuiltInRow {
    std::string name;
    std::string capability;
    std::string type;
    int model_rule;  // Zero if every model has the built-in.
    std::vector<int> storage_rules;
    int type_rule;
    Repeat repeat = Repeat::Once;
};

const std::vector<BuiltInRow> kBuiltInRows = {
    {"BaryCoordKHR", "FragmentBarycentricKHR", "vec3", 4154, {4155}, 4156},
    {"BaryCoordNoPerspAMD", "", "vec2", 4157, {4158}, 4159},
    {"BaryCoordNoPerspCentroidAMD", "", "vec3", 4163, {4164}, 4165},
    {"BaryCoordNoPerspKHR", "FragmentBarycentricKHR", "vec3", 4160, {4161}, 4162},
    {"BaryCoordNoPerspSampleAMD", "", "vec2", 4166, {4167}, 4168},
    {"BaryCoordPullModelAMD", "", "vec3", 4169, {4170}, 4171},
    {"BaryCoordSmoothAMD", "", "vec2", 4172, {4173}, 4174},
    {"BaryCoordSmoothCentroidAMD", "", "vec2", 4175, {4176}, 4177},
    {"BaryCoordSmoothSampleAMD", "", "vec2", 4178, {4179}, 4180},
    {"BaseInstance", "DrawParameters", "int", 4181, {4182}, 4183},
    {"BaseVertex", "DrawParameters", "int", 4184, {4185}, 4186},
    {"ClipDistance", "ClipDistance", "float_3", 4187, {4188, 4189, 4190}, 4191, Repeat::PerVertex},
    {"ClipDistancePerViewNV", "MeshShadingNV", "float_3_3", 4192, {4193}, 4195, Repeat::PerVertex},
    {"ClusterIDNV", "RayTracingClusterAccelerationStructureNV", "int", 10531, {10532}, 10533},
    {"CoreCountARM", "CoreBuiltinsARM", "int", 0, {7595}, 7596},
    {"CoreIDARM", "CoreBuiltinsARM", "int", 0, {7599}, 7600},
    {"CoreMaxIDARM", "CoreBuiltinsARM", "int", 0, {7597}, 7598},
    {"CullDistance", "CullDistance", "float_3", 4196, {4197, 4198, 4199}, 4200, Repeat::PerVertex},
    {"CullDistancePerViewNV", "MeshShadingNV", "float_3_3", 4201, {4202}, 4204, Repeat::PerVertex},
    {"CullMaskKHR", "RayCullMaskKHR", "int", 6735, {6736}, 6737},
    {"CullPrimitiveEXT", "MeshShadingEXT", "bool", 7034, {7035}, 7036, Repeat::PerPrimitive},
    {"CurrentRayTimeNV", "RayTracingMotionBlurNV", "float", 4942, {4943}, 4944},
    {"DeviceIndex", "DeviceGroup", "int", 0, {4205}, 4206},
    {"DrawIndex", "DrawParameters", "int", 4207, {4208}, 4209},
    {"FragCoord", "", "vec4", 4210, {4211}, 4212},
    {"FragDepth", "", "float", 4213, {4214}, 4215},
    {"FragInvocationCountEXT", "FragmentDensityEXT", "int", 4217, {4218}, 4219},
    {"FragSizeEXT", "FragmentDensityEXT", "ivec2", 4220, {4221}, 4222},
    {"FragStencilRefEXT", "StencilExportEXT", "int", 4223, {4224}, 4225},
    {"FrontFacing", "", "bool", 4229, {4230}, 4231},
    {"FullyCoveredEXT", "FragmentFullyCoveredEXT", "bool", 4232, {4233}, 4234},
    {"GlobalInvocationId", "", "ivec3", 4236, {4237}, 4238},
    {"HelperInvocation", "", "bool", 4239, {4240}, 4241},
    {"HitIsLSSNV", "RayTracingLinearSweptSpheresGeometryNV", "bool", 10516, {10517}, 10518},
    {"HitIsSphereNV", "RayTracingSpheresGeometryNV", "bool", 10513, {10514}, 10515},
    {"HitKindKHR", "RayTracingKHR", "int", 4242, {4243}, 4244},
    {"HitLSSPositionsNV", "RayTracingLinearSweptSpheresGeometryNV", "vec3_2", 10525, {10526}, 10527},
    {"HitLSSRadiiNV", "RayTracingLinearSweptSpheresGeometryNV", "float_2", 10528, {10529}, 10530},
    {"HitSpherePositionNV", "RayTracingSpheresGeometryNV", "vec3", 10519, {10520}, 10521},
    {"HitSphereRadiusNV", "RayTracingSpheresGeometryNV", "float", 10522, {10523}, 10524},
    {"HitTNV", "RayTracingNV", "float", 4245, {4246}, 4247},
    {"HitTriangleVertexPositionsKHR", "RayTracingPositionFetchKHR", "vec3_3", 8747, {8748}, 8749},
    {"IncomingRayFlagsKHR", "RayTracingKHR", "int", 4248, {4249}, 4250},
    {"InstanceCustomIndexKHR", "RayTracingKHR", "int", 4251, {4252}, 4253},
    {"InstanceId", "", "int", 4254, {4255}, 4256},
    {"InstanceIndex", "", "int", 4263, {4264}, 4265},
    {"InvocationId", "Geometry", "int", 4257, {4258}, 4259},
    {"LaunchIdKHR", "RayTracingKHR", "ivec3", 4266, {4267}, 4268},
    {"LaunchSizeKHR", "RayTracingKHR", "ivec3", 4269, {4270}, 4271},
    {"Layer", "ShaderLayer", "int", 4272, {4274, 4275}, 4276, Repeat::PerPrimitive},
    {"LayerPerViewNV", "MeshShadingNV", "int_3", 4277, {4278}, 4280, Repeat::PerPrimitive},
    {"LocalInvocationId", "", "ivec3", 4281, {4282}, 4283},
    {"LocalInvocationIndex", "", "int", 4284, {4285}, 4286},
    {"MeshViewCountNV", "MeshShadingNV", "int", 4287, {4288}, 4289},
    {"MeshViewIndicesNV", "MeshShadingNV", "int_3", 4290, {4291}, 4292},
    {"NumSubgroups", "GroupNonUniform", "int", 4293, {4294}, 4295},
    {"NumWorkgroups", "", "ivec3", 4296, {4297}, 4298},
    {"ObjectRayDirectionKHR", "RayTracingKHR", "vec3", 4299, {4300}, 4301},
    {"ObjectRayOriginKHR", "RayTracingKHR", "vec3", 4302, {4303}, 4304},
    {"ObjectToWorldKHR", "RayTracingKHR", "mat4x3", 4305, {4306}, 4307},
    {"PatchVertices", "Tessellation", "int", 4308, {4309}, 4310},
    {"PointCoord", "", "vec2", 4311, {4312}, 4313},
    {"PointSize", "", "float", 4314, {4315, 4316}, 4317, Repeat::PerVertex},
    {"Position", "", "vec4", 4318, {4319, 4320}, 4321, Repeat::PerVertex},
    {"PositionPerViewNV", "PerViewAttributesNV", "vec4_3", 4322, {4323, 4324}, 4325, Repeat::PerVertex},
    {"PrimitiveCountNV", "MeshShadingNV", "int", 4327, {4328}, 4329},
    {"PrimitiveId", "Geometry", "int", 4330, {4334, 4335, 4336}, 4337, Repeat::PerPrimitive},
    {"PrimitiveIndicesNV", "MeshShadingNV", "int_3", 4338, {4339}, 4340},
    {"PrimitiveLineIndicesEXT", "MeshShadingEXT", "ivec2_3", 7047, {7049}, 7050},
    {"PrimitivePointIndicesEXT", "MeshShadingEXT", "int_3", 7041, {7043}, 7044},
    {"PrimitiveShadingRateKHR", "FragmentShadingRateKHR", "int", 4484, {4485}, 4486, Repeat::PerPrimitive},
    {"PrimitiveTriangleIndicesEXT", "MeshShadingEXT", "ivec3_3", 7053, {7055}, 7056},
    {"RayGeometryIndexKHR", "RayTracingKHR", "int", 4345, {4346}, 4347},
    {"RayTmaxKHR", "RayTracingKHR", "float", 4348, {4349}, 4350},
    {"RayTminKHR", "RayTracingKHR", "float", 4351, {4352}, 4353},
    {"SampleId", "SampleRateShading", "int", 4354, {4355}, 4356},
    {"SampleMask", "", "int_1", 4357, {4358}, 4359},
    {"SamplePosition", "SampleRateShading", "vec2", 4360, {4361}, 4362},
    {"ShaderIndexAMDX", "ShaderEnqueueAMDX", "int", 0, {9175}, 9176},
    {"ShadingRateKHR", "FragmentShadingRateKHR", "int", 4490, {4491}, 4492},
    {"SMCountNV", "ShaderSMBuiltinsNV", "int", 0, {4363}, 4364},
    {"SMIDNV", "ShaderSMBuiltinsNV", "int", 0, {4365}, 4366},
    {"SubgroupEqMask", "GroupNonUniformBallot", "ivec4", 0, {4370}, 4371},
    {"SubgroupGeMask", "GroupNonUniformBallot", "ivec4", 0, {4372}, 4373},
    {"SubgroupGtMask", "GroupNonUniformBallot", "ivec4", 0, {4374}, 4375},
    {"SubgroupId", "GroupNonUniform", "int", 4367, {4368}, 4369},
    {"SubgroupLeMask", "GroupNonUniformBallot", "ivec4", 0, {4376}, 4377},
    {"SubgroupLocalInvocationId", "GroupNonUniform", "int", 0, {4380}, 4381},
    {"SubgroupLtMask", "GroupNonUniformBallot", "ivec4", 0, {4378}, 4379},
    {"SubgroupSize", "GroupNonUniform", "int", 0, {4382}, 4383},
    {"TaskCountNV", "MeshShadingNV", "int", 4384, {4385}, 4386},
    {"TessCoord", "Tessellation", "vec3", 4387, {4388}, 4389},
    {"TessLevelInner", "Tessellation", "float_2", 4394, {4395, 4396}, 4397},
    {"TessLevelOuter", "Tessellation", "float_4", 4390, {4391, 4392}, 4393},
    {"TileApronSizeQCOM", "TileShadingQCOM", "ivec2", 10632, {10633}, 10634},
    {"TileDimensionQCOM", "TileShadingQCOM", "ivec3", 10629, {10630}, 10631},
    {"TileOffsetQCOM", "TileShadingQCOM", "ivec2", 10626, {10627}, 10628},
    {"VertexIndex", "", "int", 4398, {4399}, 4400},
    {"ViewIndex", "MultiView", "int", 4401, {4402}, 4403},
    {"ViewportIndex", "ShaderViewportIndex", "int", 4404, {4406, 4407}, 4408, Repeat::PerPrimitive},
    {"ViewportMaskNV", "ShaderViewportMaskNV", "int_3", 4409, {4410}, 4411, Repeat::PerPrimitive},
    {"ViewportMaskPerViewNV", "PerViewAttributesNV", "int_3", 4412, {4413}, 4414, Repeat::PerPrimitive},
    {"WarpIDARM", "CoreBuiltinsARM", "int", 0, {7603}, 7604},
    {"WarpIDNV", "ShaderSMBuiltinsNV", "int", 0, {4420}, 4421},
    {"WarpMaxIDARM", "CoreBuiltinsARM", "int", 0, {7601}, 7602},
    {"WarpsPerSMNV", "ShaderSMBuiltinsNV", "int", 0, {4418}, 4419},
    {"WorkgroupId", "", "ivec3", 4422, {4423}, 4424},
    {"WorldRayDirectionKHR", "RayTracingKHR", "vec3", 4428, {4429}, 4430},
    {"WorldRayOriginKHR", "RayTracingKHR", "vec3", 4431, {4432}, 4433},
    {"WorldToObjectKHR", "RayTracingKHR", "mat4x3", 4434, {4435}, 4436},
};

bool mentions(const BuiltInRow& row, int number, const std::string& word) {
    std::istringstream text(find_rule_text(rule_of(row.name, number).name)->text);
    const std::string alias = word.ends_with("KHR") ? replaced(word, "KHR", "NV") : word;
    for (std::string one; text >> one;) {
        std::erase(one, ',');
        if (one == word || one == alias) {
            return true;
        }
    }
    return false;
}

std::vector<std::string> models_with(const BuiltInRow& row) {
    std::vector<std::string> models = all_models();
    std::erase_if(models, [&](const std::string& model) {
        return row.model_rule != 0 ? !mentions(row, row.model_rule, model) : model != "GLCompute";
    });
    return models;
}

int storage_rule_in(const BuiltInRow& row, const std::string& model) {
    const auto found = std::ranges::find_if(row.storage_rules, [&](int rule) { return mentions(row, rule, model); });
    return found != row.storage_rules.end() ? *found : row.storage_rules.front();
}

BuiltInModule declared_as(const BuiltInRow& row, const std::string& model, const std::string& storage) {
    BuiltInModule module{model, row.name, row.capability, row.type, storage};
    const bool is_mesh_output = model.starts_with("Mesh") && storage == "Output";
    const bool has_vertices = model == "TessellationControl" ||
                              (storage == "Input" && (model == "TessellationEvaluation" || model == "Geometry"));
    if (row.repeat == Repeat::PerVertex && (is_mesh_output || has_vertices)) {
        module.outer_length = 3;
    } else if (row.repeat == Repeat::PerPrimitive && is_mesh_output && model == "MeshEXT") {
        module.outer_length = 3;
        module.decoration = "PerPrimitiveEXT";
    }
    if (row.capability == "MeshShadingNV" && row.name.ends_with("PerViewNV")) {
        module.decoration = "PerViewNV";
    } else if (row.name.starts_with("TessLevel")) {
        module.decoration = "Patch";
    } else if (row.name == "RayTmaxKHR") {
        module.decoration = "Volatile";
    } else if (row.name == "PrimitiveLineIndicesEXT") {
        module.topology = "OutputLinesEXT";
    } else if (row.name == "PrimitiveTriangleIndicesEXT") {
        module.topology = "OutputTrianglesEXT";
    }
    return module;
}

BuiltInModule valid_in(const BuiltInRow& row, const std::string& model) {
    return declared_as(row, model, mentions(row, storage_rule_in(row, model), "Input") ? "Input" : "Output");
}

// Another rule forbids using any output there.
bool has_no_outputs(const std::string& model) { return model == "GLCompute" || model.ends_with("KHR"); }

testing::Matcher<const Messages&> reports_rule(const BuiltInRow& row, int number) {
    const bool is_uncited =
        row.capability == "ShaderSMBuiltinsNV" || row.capability == "CoreBuiltinsARM" || number == 4335;
    const MessageId rule = rule_of(row.name, number);
    return is_uncited ? ReportsInPlaceOf(rule, uncited_fault()) : ReportsOnly(rule);
}

// Its own type with each kind of fault.
std::vector<std::string> wrong_types(const BuiltInRow& row) {
    const size_t arrays = std::min(row.type.find('_'), row.type.size());
    const std::string element = row.type.substr(0, arrays);
    const std::map<std::string, std::vector<std::string>> others = {
        {"bool", {"int"}},
        {"int", {"float", "long"}},
        {"float", {"int", "vec2"}},
        {"vec2", {"ivec2", "vec4"}},
        {"vec3", {"ivec3", "vec4"}},
        {"vec4", {"ivec4", "vec3"}},
        {"ivec2", {"vec2", "ivec4"}},
        {"ivec3", {"vec3", "ivec4"}},
        {"ivec4", {"vec4", "ivec3"}},
        {"mat4x3", {"vec3"}},
    };
    std::vector<std::string> types = {row.type + "_3_3_3"};
    for (const std::string& other : others.at(element)) {
        // That one may have any width.
        if (other != "long" || row.name != "FragStencilRefEXT") {
            types.push_back(other + row.type.substr(arrays));
        }
    }
    if (element != row.type) {
        types.push_back(element);
    }
    return types;
}

TEST_F(BuiltIns, AreSilentInEachOfTheirModels) {
    for (const BuiltInRow& row : kBuiltInRows) {
        for (const std::string& model : models_with(row)) {
            EXPECT_THAT(valid_in(row, model).check(device), IsSilent()) << row.name << " in " << model;
        }
    }
}

// Returns whether another rule forbids the variable in that model, whatever its built-in.
bool is_refused_anyway(const BuiltInModule& module) {
    return (module.storage == "Output" && has_no_outputs(module.model)) ||
           (module.decoration == "Patch" && module.model != "TessellationEvaluation");
}

TEST_F(BuiltIns, AreReportedInAnyOtherModel) {
    for (const BuiltInRow& row : kBuiltInRows) {
        // The capability of the tile built-ins is itself limited to their models.
        if (row.model_rule == 0 || row.name.starts_with("Tile")) {
            continue;
        }
        const std::vector<std::string> allowed = models_with(row);
        for (const std::string& model : all_models()) {
            BuiltInModule module = declared_as(row, model, valid_in(row, allowed.front()).storage);
            if (std::ranges::count(allowed, model) != 0 || is_refused_anyway(module)) {
                continue;
            }
            module.is_used = false;
            EXPECT_THAT(module.check(device), WarnsOnly(rule_of(row.name, row.model_rule)))
                << row.name << " in " << model;
        }
    }
}

TEST_F(BuiltIns, AreAnErrorWhereAnotherModelUsesThem) {
    for (const BuiltInRow& row : kBuiltInRows) {
        if (row.model_rule == 0) {
            continue;
        }
        const std::vector<std::string> allowed = models_with(row);
        const std::array<std::string, 4> candidates = {"TaskEXT", "TaskNV", "Vertex", "Fragment"};
        const auto model = std::ranges::find_if(
            candidates, [&](const std::string& one) { return std::ranges::count(allowed, one) == 0; });
        const BuiltInModule module = declared_as(row, *model, valid_in(row, allowed.front()).storage);
        const MessageId rule = rule_of(row.name, row.model_rule);
        if (row.name.starts_with("Tile")) {
            EXPECT_THAT(module.check(device),
                        ReportsInPlaceOf(rule, error(vuid::StandaloneSpirv_TileShadingQCOM_10686)));
        } else {
            EXPECT_THAT(module.check(device), ReportsOnly(rule)) << row.name << " in " << *model;
        }
    }
}

TEST_F(BuiltIns, NeedTheirStorageClass) {
    for (const BuiltInRow& row : kBuiltInRows) {
        for (const std::string& model : models_with(row)) {
            const int rule = storage_rule_in(row, model);
            const bool can_be_input = mentions(row, rule, "Input");
            const char* wrong = can_be_input ? "Output" : "Input";
            BuiltInModule module =
                declared_as(row, model, can_be_input && mentions(row, rule, "Output") ? "Private" : wrong);
            module.is_used = false;
            EXPECT_THAT(module.check(device), reports_rule(row, rule)) << row.name << " in " << model;
        }
    }
}

TEST_F(BuiltIns, NeedTheirType) {
    for (const BuiltInRow& row : kBuiltInRows) {
        const std::vector<std::string> models = models_with(row);
        BuiltInModule module = valid_in(row, models.back());
        for (const std::string& type : wrong_types(row)) {
            module.type = type;
            for (const bool is_used : {false, true}) {
                module.is_used = is_used;
                EXPECT_THAT(module.check(device), reports_rule(row, row.type_rule)) << row.name << " as " << type;
            }
        }
    }
}

}  // namespace
}  // namespace shadervet::test
