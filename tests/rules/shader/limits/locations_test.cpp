#include "findings/own_ids.h"
#include "support/interface_stages.h"

namespace shadervet::test {
namespace {

constexpr MessageId kLocation = vuid::RuntimeSpirv_Location_06272;
using DeviceLimits = VkPhysicalDeviceLimits;

DeviceSetup with_limit(uint32_t DeviceLimits::* limit, uint32_t value) {
    return DeviceSetup::everything().with_limits([&](DeviceLimits& limits) { limits.*limit = value; });
}

TEST(Locations, EachStageHasItsLimits) {
    struct Case {
        VkShaderStageFlagBits bit;
        const char* declaration;
        uint32_t locations;
        const char* limit;
    };
    const std::vector<Case> cases = {
        {kVertex, "in vec4 v", 3, "maxVertexInputAttributes"},
        {kVertex, "out vec4 v", 4, "maxVertexOutputComponents"},
        {kControl, "in vec4 v[]", 5, "maxTessellationControlPerVertexInputComponents"},
        {kControl, "out vec4 v[]", 6, "maxTessellationControlPerVertexOutputComponents"},
        {kEvaluation, "in vec4 v[]", 7, "maxTessellationEvaluationInputComponents"},
        {kEvaluation, "out vec4 v", 8, "maxTessellationEvaluationOutputComponents"},
        {kGeometry, "in vec4 v[]", 9, "maxGeometryInputComponents"},
        {kGeometry, "out vec4 v", 10, "maxGeometryOutputComponents"},
        {kFragment, "in vec4 v", 11, "maxFragmentInputComponents"},
        {kFragment, "out vec4 v", 2, "maxFragmentOutputAttachments"},
        {kMesh, "out vec4 v[]", 12, "maxMeshOutputComponents"},
    };
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        DeviceLimits& limits = properties.core.limits;
        limits.maxVertexInputAttributes = 3;
        limits.maxVertexOutputComponents = 16;
        limits.maxTessellationControlPerVertexInputComponents = 20;
        limits.maxTessellationControlPerVertexOutputComponents = 24;
        limits.maxTessellationEvaluationInputComponents = 28;
        limits.maxTessellationEvaluationOutputComponents = 32;
        limits.maxGeometryInputComponents = 36;
        limits.maxGeometryOutputComponents = 40;
        limits.maxFragmentInputComponents = 44;
        limits.maxFragmentOutputAttachments = 2;
        properties.mesh_shader_ext.maxMeshOutputComponents = 48;
    }));
    for (const Case& tested : cases) {
        const auto check_at = [&](uint32_t location) {
            const std::string source =
                "layout(location = " + std::to_string(location) + ") " + tested.declaration + ";";
            return check_shader_object(device, tested.bit, stage(tested.bit, source).code);
        };
        EXPECT_THAT(check_at(tested.locations - 1), IsSilent()) << tested.limit;
        EXPECT_THAT(check_at(tested.locations), ReportsOnly(kLocation, "", tested.limit));
    }
}

TEST(Locations, SpecializedArraysAndBuiltInsCount) {
    TestDevice device;
    const StageCode wide = stage(kVertex, "layout(location = 2) out dvec3 v[n];");
    EXPECT_THAT(alone(device, wide, {{0, 15}}), IsSilent());
    EXPECT_THAT(alone(device, wide, {{0, 16}}), ReportsOnly(kLocation, "", "Locations 2 to 33"));
    const StageCode full = stage(kVertex, "layout(location = 0) out vec4 v[n];", "v[0] = gl_Position = vec4(0);");
    EXPECT_THAT(alone(device, full, {{0, 31}}), IsSilent());
    EXPECT_THAT(alone(device, full, {{0, 32}}), WarnsOnly(kLocation, "", "4 of built-ins"));
}

TEST(Locations, UnusedVariablesMayCount) {
    TestDevice device;
    const StageCode full = stage(kVertex, "layout(location = 0) out vec4 v[n];", "gl_Position = vec4(0);");
    EXPECT_THAT(alone(device, full, {{0, 31}}), IsSilent());
    EXPECT_THAT(alone(device, full, {{0, 32}}), WarnsOnly(kLocation, "", "unused"));
    const auto unlisted = [](const std::string& location) {
        return assembled(kVertex, {"", "OpDecorate %out Location " + location,
                                   "%pointer = OpTypePointer Output %vec4 %out = OpVariable %pointer Output"});
    };
    EXPECT_THAT(alone(device, unlisted("31")), IsSilent());
    EXPECT_THAT(alone(device, unlisted("32")), WarnsOnly(kLocation, "", "unused output"));
}

TEST(Locations, TotalsOfPatchesAndPrimitives) {
    TestDevice device;
    const StageCode patches = stage(kControl, "layout(location = 0) patch out vec4 v[n];", "v[0] = vec4(0);");
    EXPECT_THAT(alone(device, patches, {{0, 30}}), IsSilent());
    EXPECT_THAT(alone(device, patches, {{0, 31}}), WarnsOnly(own_id::kComponentTotal, "", "124 per-patch"));
    const StageCode strips =
        stage(kGeometry, "layout(line_strip, max_vertices = 128) out; layout(location = 0) out float v[n];",
              "v[0] = 0; gl_Position = vec4(0); EmitVertex();");
    EXPECT_THAT(alone(device, strips, {{0, 4}}), IsSilent());
    EXPECT_THAT(alone(device, strips, {{0, 5}}), WarnsOnly(own_id::kComponentTotal, "", "9 for each of 128"));
}

TEST(Locations, FragmentShaderWritesFewEnoughResources) {
    TestDevice device(with_limit(&DeviceLimits::maxFragmentCombinedOutputResources, 3));
    const auto check_with = [&](const std::string& more) {
        return alone(device, stage(kFragment, R"(
            layout(binding = 0) buffer B { float value; };
            layout(binding = 3, r32f) uniform image2D image;
            layout(location = 0) out vec4 colors[2];)",
                                   "value = 1; colors[0] = vec4(1); imageStore(image, ivec2(0), vec4(0));" + more));
    };
    EXPECT_THAT(check_with(""), IsSilent());
    EXPECT_THAT(check_with("colors[1] = vec4(1);"),
                ReportsOnly(vuid::RuntimeSpirv_Location_06428, "", "writes 4 resources"));
}

StageCode distances(uint32_t clip, uint32_t cull) {
    std::string declarations;
    std::string body = "gl_Position = vec4(0);";
    for (const auto& [name, size] :
         {std::pair<std::string, uint32_t>("gl_ClipDistance", clip), {"gl_CullDistance", cull}}) {
        if (size != 0) {
            declarations += "out float " + name + "[" + std::to_string(size) + "];";
            body += "for (int i = 0; i < " + name + ".length(); ++i) { " + name + "[i] = 1; }";
        }
    }
    return stage(kVertex, declarations, body);
}

TEST(Distances, ArraysFitTheLimits) {
    TestDevice device;
    for (const auto& [clip, cull] : {std::pair(8, 0), {0, 8}, {4, 4}}) {
        EXPECT_THAT(alone(device, distances(clip, cull)), IsSilent());
    }
    EXPECT_THAT(alone(device, distances(9, 0)),
                ReportsOnly(vuid::RuntimeSpirv_maxClipDistances_00708, "", "9 elements"));
    EXPECT_THAT(alone(device, distances(0, 9)), ReportsOnly(vuid::RuntimeSpirv_maxCullDistances_00709));
    EXPECT_THAT(alone(device, distances(8, 1)),
                ReportsOnly(vuid::RuntimeSpirv_maxCombinedClipAndCullDistances_00710, "", "9 in all"));
}

TEST(Distances, PlainVariablesLeaveOutTheArrayOverVertices) {
    TestDevice device(with_limit(&DeviceLimits::maxClipDistances, 2));
    const auto check_size = [&](const std::string& size) {
        return check_shader_object(
            device, kControl,
            assembled(kControl, {"%clip", "OpDecorate %clip BuiltIn ClipDistance",
                                 "%each = OpTypeArray %float " + size +
                                     "\n%all = OpTypeArray %each %c4\n%pointer = OpTypePointer Input %all\n"
                                     "%clip = OpVariable %pointer Input",
                                 "", "OpCapability ClipDistance"})
                .code);
    };
    EXPECT_THAT(check_size("%c2"), IsSilent());
    EXPECT_THAT(check_size("%c3"), ReportsOnly(vuid::RuntimeSpirv_maxClipDistances_00708, "", "3 elements"));
}

TEST(Distances, AreOnlyDeclaredWhereTheLimitIsZero) {
    TestDevice device(DeviceSetup::everything().with_limits([](DeviceLimits& limits) {
        limits.maxClipDistances = limits.maxCullDistances = limits.maxCombinedClipAndCullDistances = 0;
    }));
    EXPECT_THAT(alone(device, distances(0, 0)), IsSilent());
    EXPECT_THAT(alone(device, distances(1, 0)), ReportsOnly(vuid::RuntimeSpirv_maxClipDistances_08448));
    EXPECT_THAT(alone(device, distances(0, 1)), ReportsOnly(vuid::RuntimeSpirv_maxCullDistances_08449));
}

struct DistanceShape {
    std::string built_in;
    bool is_in_block;
    bool is_used;

    StageCode declared_in(VkShaderStageFlagBits bit, const std::string& storage) const {
        const std::string type = is_in_block ? "%block" : "%array";
        return assembled(
            bit, {"%distances",
                  (is_in_block ? "OpDecorate %block Block\nOpMemberDecorate %block 0 BuiltIn "
                               : "OpDecorate %distances BuiltIn ") +
                      built_in,
                  "%array = OpTypeArray %float %c1\n%block = OpTypeStruct %array\n%pointer = OpTypePointer " + storage +
                      " " + type + "\n%distances = OpVariable %pointer " + storage,
                  is_used ? "%value = OpLoad " + type + " %distances" : "", "OpCapability " + built_in});
    }
};

void expect_directions(const std::string& built_in, MessageId vertex_rule, MessageId fragment_rule) {
    TestDevice device;
    for (const DistanceShape& shape : {DistanceShape{built_in, false, false},
                                       {built_in, false, true},
                                       {built_in, true, false},
                                       {built_in, true, true}}) {
        SCOPED_TRACE(testing::Message() << "in a block: " << shape.is_in_block << ", used: " << shape.is_used);
        EXPECT_THAT(alone(device, shape.declared_in(kVertex, "Output")), IsSilent());
        EXPECT_THAT(alone(device, shape.declared_in(kVertex, "Input")), ReportsOnly(vertex_rule));
        EXPECT_THAT(alone(device, shape.declared_in(kFragment, "Input")), IsSilent());
        EXPECT_THAT(alone(device, shape.declared_in(kFragment, "Output")), ReportsOnly(fragment_rule));
    }
}

TEST(Distances, HaveTheirDirectionEvenIfUnused) {
    expect_directions("ClipDistance", vuid::ClipDistance_ClipDistance_04188, vuid::ClipDistance_ClipDistance_04189);
    expect_directions("CullDistance", vuid::CullDistance_CullDistance_04197, vuid::CullDistance_CullDistance_04198);
}

StageCode output_of_width(const std::string& width, const std::string& capability) {
    return assembled(kVertex, {"%out", "OpDecorate %out Location 0",
                               "%narrow = OpTypeInt " + width +
                                   " 0\n%pair = OpTypeVector %narrow 2\n%pointer = OpTypePointer Output %pair\n"
                                   "%out = OpVariable %pointer Output",
                               "", capability, VK_API_VERSION_1_2});
}

TEST(NarrowTypes, InInputsAndOutputs) {
    TestDevice device;
    TestDevice without(DeviceSetup::everything().without(Feature::storageInputOutput16));
    const StageCode sixteen = output_of_width("16", "OpCapability Int16");
    EXPECT_THAT(alone(device, sixteen), IsSilent());
    EXPECT_THAT(alone(without, sixteen), ReportsOnly(vuid::RuntimeSpirv_storageInputOutput16_11162, "", "u16vec2"));
    EXPECT_THAT(alone(without, output_of_width("64", "OpCapability Int64")), IsSilent());
    EXPECT_THAT(alone(device, output_of_width("8", "OpCapability Int8")), ReportsOnly(vuid::RuntimeSpirv_None_10980));
}

}  // namespace
}  // namespace shadervet::test
