#include <bit>

#include "support/single_stage.h"

namespace shadervet::test {
namespace {

using Constants = std::map<uint32_t, uint32_t>;

// The constant IDs of ray_shader().
enum : uint8_t { Flags, Origin, Least, Direction, Most, Time, Runs };

constexpr float kInfinity = std::numeric_limits<float>::infinity();
constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
constexpr VkPipelineCreateFlags kMotion = VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV;

uint32_t bits(float value) { return std::bit_cast<uint32_t>(value); }

std::string ray_source(const std::string& extensions, const std::string& body) {
    return "#extension GL_EXT_ray_tracing : require\n#extension GL_EXT_ray_query : require\n"
           "#extension GL_EXT_ray_flags_primitive_culling : require\n" +
           extensions + R"(
        #define RAY vec3(0, origin, 0), least, vec3(1, 0, direction), most
        #define TRACE scene, flags, 255, 0, 0, 0, RAY
        layout(primitive_culling);
        layout(constant_id = 0) const uint flags = 0;
        layout(constant_id = 1) const float origin = 0;
        layout(constant_id = 2) const float least = 1;
        layout(constant_id = 3) const float direction = 0;
        layout(constant_id = 4) const float most = 2;
        layout(constant_id = 5) const float time = 0;
        layout(constant_id = 6) const int runs = 1;
        layout(binding = 8) uniform accelerationStructureEXT scene;
        layout(binding = 0) buffer Data { float unknown; };
        layout(location = 0) rayPayloadEXT vec4 payload;
        void trace() { traceRayEXT(TRACE, 0); }
        void main() {)" +
           body + "}";
}

Code ray_shader(const std::string& body, const std::string& extensions = {}) {
    return glsl(VK_SHADER_STAGE_RAYGEN_BIT_KHR, ray_source(extensions, body));
}

Messages check_ray(TestDevice& device, const Code& code, const Constants& values = {},
                   VkPipelineCreateFlags flags = kMotion) {
    const Specialization constants(values);
    RayTracingPipeline pipeline(device);
    pipeline.add_stage(VK_SHADER_STAGE_RAYGEN_BIT_KHR, code).pSpecializationInfo =
        values.empty() ? nullptr : &constants.info;
    pipeline.info.layout = roomy_layout(device, VK_SHADER_STAGE_RAYGEN_BIT_KHR);
    pipeline.info.flags = flags;
    return pipeline.check();
}

// Silent where a family of instructions does not have the rule.
testing::Matcher<const Messages&> reports_if(MessageId rule, const std::string& text) {
    return rule ? ReportsOnly(rule, "", text) : IsSilent();
}

struct Family {
    const char* extensions;
    std::vector<const char*> still;
    std::vector<const char*> moving;
    std::array<MessageId, 4> geometry;  // Finite, non-negative, ordered, no NaN.
    std::array<MessageId, 5> flags;
    std::array<MessageId, 2> motion;
};

void expect_geometry(TestDevice& device, const Code& code, const std::array<MessageId, 4>& rules) {
    const auto with = [&](uint32_t id, float value) { return check_ray(device, code, {{id, bits(value)}}); };
    EXPECT_THAT(check_ray(device, code, {{Origin, bits(-1e38F)}, {Least, bits(-0.0F)}, {Most, bits(kInfinity)}}),
                IsSilent());
    EXPECT_THAT(with(Origin, kInfinity), ReportsOnly(rules[0], "", "origin whose y is inf"));
    EXPECT_THAT(with(Direction, -kInfinity), ReportsOnly(rules[0], "", "direction whose z is -inf"));
    EXPECT_THAT(with(Least, -0.1F), ReportsOnly(rules[1], "", "Tmin of -0.1,"));
    EXPECT_THAT(with(Most, -1), ReportsOnly(rules[1], "", "Tmax of -1"));
    EXPECT_THAT(with(Least, 2), IsSilent());
    EXPECT_THAT(with(Least, 2.5), ReportsOnly(rules[2], "", "Tmin of 2.5, above its Tmax of 2"));
    for (const uint32_t id : {Origin, Least, Direction, Most}) {
        EXPECT_THAT(with(id, kNan), ReportsOnly(rules[3], "", "nan"));
    }
}

void expect_flags(TestDevice& device, const Code& code, const std::array<MessageId, 5>& rules) {
    constexpr VkPipelineCreateFlags kNoBoxes = VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR;
    constexpr VkPipelineCreateFlags kNoTriangles = VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR;
    const auto with = [&](uint32_t flags, VkPipelineCreateFlags pipeline = 0) {
        return check_ray(device, code, {{Flags, flags}}, kMotion | pipeline);
    };
    EXPECT_THAT(with(0x21D, kNoBoxes), IsSilent());
    EXPECT_THAT(with(0x180, kNoTriangles), IsSilent());
    EXPECT_THAT(with(0x300), reports_if(rules[0], "SkipTrianglesKHR and SkipAABBsKHR"));
    EXPECT_THAT(with(0x120), reports_if(rules[1], "CullFrontFacingTrianglesKHR and SkipTrianglesKHR"));
    EXPECT_THAT(with(0x41), reports_if(rules[2], "OpaqueKHR and CullOpaqueKHR"));
    EXPECT_THAT(with(0x100, kNoBoxes), reports_if(rules[3], "SKIP_AABBS"));
    EXPECT_THAT(with(0x200, kNoTriangles), reports_if(rules[4], "SKIP_TRIANGLES"));
}

void expect_family(const Family& family) {
    TestDevice device;
    for (const char* body : family.still) {
        SCOPED_TRACE(body);
        const Code code = ray_shader(body, family.extensions);
        expect_geometry(device, code, family.geometry);
        expect_flags(device, code, family.flags);
        EXPECT_THAT(check_ray(device, code, {}, 0), IsSilent());
    }
    for (const char* body : family.moving) {
        SCOPED_TRACE(body);
        const Code code =
            ray_shader(body, std::string("#extension GL_NV_ray_tracing_motion_blur : require\n") + family.extensions);
        expect_geometry(device, code, family.geometry);
        expect_flags(device, code, family.flags);
        EXPECT_THAT(check_ray(device, code, {{Time, bits(1)}}), IsSilent());
        for (const float time : {-0.5F, 1.5F, kNan}) {
            EXPECT_THAT(check_ray(device, code, {{Time, bits(time)}}), ReportsOnly(family.motion[0], "", "time of"));
        }
        EXPECT_THAT(check_ray(device, code, {}, 0), ReportsOnly(family.motion[1], "", "ALLOW_MOTION"));
    }
}

TEST(Rays, Query) {
    expect_family({"",
                   {"rayQueryEXT query; rayQueryInitializeEXT(query, scene, flags, 255, RAY);"},
                   {},
                   {vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06348, vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06349,
                    vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06350, vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06351},
                   {vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06889, vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06890,
                    vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06891}});
}

TEST(Rays, Trace) {
    expect_family({"",
                   {"trace();"},
                   {},
                   {vuid::RuntimeSpirv_OpTraceRayKHR_06355, vuid::RuntimeSpirv_OpTraceRayKHR_06356,
                    vuid::RuntimeSpirv_OpTraceRayKHR_06357, vuid::RuntimeSpirv_OpTraceRayKHR_06358},
                   {vuid::RuntimeSpirv_OpTraceRayKHR_06552, vuid::RuntimeSpirv_OpTraceRayKHR_06892,
                    vuid::RuntimeSpirv_OpTraceRayKHR_06893, vuid::RuntimeSpirv_OpTraceRayKHR_06553,
                    vuid::RuntimeSpirv_OpTraceRayKHR_06554}});
}

TEST(Rays, Motion) {
    expect_family({"",
                   {},
                   {"traceRayMotionNV(TRACE, time, 0);"},
                   {vuid::RuntimeSpirv_OpTraceRayMotionNV_06361, vuid::RuntimeSpirv_OpTraceRayMotionNV_06362,
                    vuid::RuntimeSpirv_OpTraceRayMotionNV_06363, vuid::RuntimeSpirv_OpTraceRayMotionNV_06364},
                   {},
                   {vuid::RuntimeSpirv_OpTraceRayMotionNV_06366, vuid::RuntimeSpirv_OpTraceRayMotionNV_06367}});
}

TEST(Rays, HitObjectNv) {
    expect_family(
        {"#extension GL_NV_shader_invocation_reorder : require",
         {"hitObjectNV hit; hitObjectTraceRayNV(hit, TRACE, 0);"},
         {"hitObjectNV hit; hitObjectTraceRayMotionNV(hit, TRACE, time, 0);"},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07705, vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07706,
          vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07707, vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07708},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07712, vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07713,
          vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07714, vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07715,
          vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07716},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07710, vuid::RuntimeSpirv_OpHitObjectTraceRayMotionNV_07711}});
}

#ifdef VK_EXT_ray_tracing_invocation_reorder
constexpr const char* kReorder = "#extension GL_EXT_shader_invocation_reorder : require";

TEST(Rays, HitObject) {
    expect_family(
        {kReorder,
         {"hitObjectEXT hit; hitObjectTraceRayEXT(hit, TRACE, 0);",
          "hitObjectEXT hit; hitObjectTraceReorderExecuteEXT(hit, TRACE, 0);"},
         {"hitObjectEXT hit; hitObjectTraceRayMotionEXT(hit, TRACE, time, 0);",
          "hitObjectEXT hit; hitObjectTraceMotionReorderExecuteEXT(hit, TRACE, time, 1, 1, 0);"},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11878, vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11879,
          vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11880, vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11881},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11883, vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11884,
          vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11885, vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11886,
          vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11887},
         {vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11882, vuid::RuntimeSpirv_OpHitObjectTraceRayMotionEXT_11877}});
}

TEST(Rays, RecordIndexIsWithinTheLimit) {
    TestDevice device(DeviceSetup::everything().with_properties([](DeviceProperties& properties) {
        properties.ray_tracing_invocation_reorder_ext.maxShaderBindingTableRecordIndex = 100;
    }));
    const Code code = ray_shader(
        "hitObjectEXT hit; hitObjectRecordEmptyEXT(hit); hitObjectSetShaderBindingTableRecordIndexEXT(hit, flags);",
        kReorder);
    EXPECT_THAT(check_ray(device, code, {{Flags, 100}}), IsSilent());
    EXPECT_THAT(check_ray(device, code, {{Flags, 101}}),
                ReportsOnly(vuid::RuntimeSpirv_maxShaderBindingTableRecordIndex_11888, "", "to 101"));
}
#endif

TEST(Rays, OnlyCodeThatCanRunIsJudged) {
    TestDevice device;
    for (const char* body : {"if (runs == 1) trace();", "if (runs != 1) return; trace();",
                             "switch (runs) { case 1: trace(); break; default: break; }",
                             "switch (runs) { case -1: break; default: trace(); }",
                             "switch (int(unknown)) { case 5: if (runs == 1) trace(); }",
                             "while (unknown > 0) { if (runs == 1) trace(); }"}) {
        const Code code = ray_shader(body);
        EXPECT_THAT(check_ray(device, code, {{Least, bits(-1)}, {Runs, ~0U}}), IsSilent()) << body;
        EXPECT_THAT(check_ray(device, code, {{Least, bits(-1)}}), ReportsOnly(vuid::RuntimeSpirv_OpTraceRayKHR_06356))
            << body;
    }
    EXPECT_THAT(
        check_ray(
            device,
            ray_shader("traceRayEXT(scene, uint(unknown), 255, 0, 0, 0, vec3(unknown), 5, vec3(1), unknown, 0);")),
        IsSilent());
}

TEST(Rays, AConstantVectorIsJudgedLikeAConstructedOne) {
    TestDevice device;
    const std::string body = "traceRayEXT(scene, 0, 255, 0, 0, 0, vec3(0, 0, 1e38), 0, vec3(1), 1, 0);";
    EXPECT_THAT(check_ray(device, ray_shader(body)), IsSilent());
    EXPECT_THAT(check_ray(device, ray_shader(replaced(body, "1e38", "1.0 / 0.0"))),
                ReportsOnly(vuid::RuntimeSpirv_OpTraceRayKHR_06355, "", "z is inf"));
}

TEST(Rays, ARepeatedFaultIsReportedOnce) {
    TestDevice device;
    EXPECT_THAT(check_ray(device, ray_shader("traceRayEXT(TRACE, 0); traceRayEXT(TRACE, 0);"), {{Least, bits(-1)}}),
                ReportsOnly(vuid::RuntimeSpirv_OpTraceRayKHR_06356));
    std::string body;
    for (int least = 1; least <= 20; ++least) {
        body += format_text("traceRayEXT(scene, 0, 255, 0, 0, 0, vec3(0), -{}, vec3(1), 1, 0);", least);
    }
    EXPECT_THAT(check_ray(device, ray_shader(body)),
                Reports(std::vector(8, error(vuid::RuntimeSpirv_OpTraceRayKHR_06356))));
}

TEST(Rays, ForcingMicromapsNeedsTheCapability) {
    TestDevice device;
    // The validator knows this rule for OpTraceRayKHR and ray queries, and speaks first.
    const MessageId own = vuid::RuntimeSpirv_RayTracingOpacityMicromapKHR_11542;
    const MessageId first = kHasReferenceTools ? vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849 : own;
    for (const auto& [body, rule] :
         {std::pair("traceRayMotionNV(TRACE, time, 0);", own), std::pair("trace();", first)}) {
        const std::string text = disassemble(ray_shader(body, "#extension GL_NV_ray_tracing_motion_blur : require"));
        const std::string capable = replaced(
            text, "OpExtension",
            "OpCapability RayTracingOpacityMicromapEXT\nOpExtension \"SPV_EXT_opacity_micromap\"\nOpExtension");
        EXPECT_THAT(check_ray(device, assemble(capable), {{Flags, 0x400}}), IsSilent());
        EXPECT_THAT(check_ray(device, assemble(text), {{Flags, 0x400}}),
                    ReportsOnly(rule, "", "ForceOpacityMicromap2StateKHR"));
    }
}

TEST(Rays, GeneratedIntersectionIsOnTheRay) {
    TestDevice device;
    const Code code = ray_shader(R"(rayQueryEXT query; rayQueryInitializeEXT(query, scene, 0, 255, RAY);
        while (rayQueryProceedEXT(query)) rayQueryGenerateIntersectionEXT(query, time);)");
    EXPECT_THAT(check_ray(device, code, {{Time, bits(1.5)}}), IsSilent());
    EXPECT_THAT(check_ray(device, code, {{Time, bits(-1.5)}}),
                ReportsOnly(vuid::RuntimeSpirv_OpRayQueryGenerateIntersectionKHR_06353, "", "at -1.5"));
}

TEST(Rays, HitKindIsAtMost127) {
    TestDevice device;
    constexpr VkShaderStageFlagBits kStage = VK_SHADER_STAGE_INTERSECTION_BIT_KHR;
    const Code code = glsl(kStage, R"(#extension GL_EXT_ray_tracing : require
        layout(constant_id = 0) const uint kind = 0;
        void main() { reportIntersectionEXT(1, kind); })");
    EXPECT_THAT(check_stage(device, kStage, code, {{{0, 127}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kStage, code, {{{0, 128}}}),
                ReportsOnly(vuid::RuntimeSpirv_OpReportIntersectionKHR_06998, "", "kind 128"));
}

#ifdef VK_KHR_opacity_micromap
TEST(Rays, MicromapModeNeedsAPipelineThatAllowsThem) {
    TestDevice device;
    ComputePipeline pipeline(
        device, assemble(compute_text(
                    {.capabilities = R"(OpCapability RayQueryKHR OpCapability RayTracingOpacityMicromapExecutionModeKHR
            OpExtension "SPV_KHR_ray_query" OpExtension "SPV_KHR_opacity_micromap")",
                     .modes = "OpExecutionMode %main LocalSize 1 1 1 OpExecutionModeId %main OpacityMicromapIdKHR %on",
                     .decorations = "OpDecorate %on SpecId 0",
                     .declarations = "%on = OpSpecConstantTrue %bool"})));
    EXPECT_THAT(pipeline.check(), IsSilent());
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM;
    chain(pipeline.info, flags);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::RuntimeSpirv_micromap_11630));
    const Specialization off(Constants{{0, VK_FALSE}});
    pipeline.info.stage.pSpecializationInfo = &off.info;
    EXPECT_THAT(pipeline.check(), IsSilent());
}
#endif

}  // namespace
}  // namespace shadervet::test
