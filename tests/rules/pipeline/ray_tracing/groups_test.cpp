#include <utility>

#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

using Group = VkRayTracingShaderGroupCreateInfoKHR;

// Each stage has a group of its own, with the same index.
enum Index : uint32_t { RayGeneration, Miss, Callable, ClosestHit, AnyHit, Intersection, Count };

void add_all_stages(RayTracingPipeline& pipeline) {
    for (const VkShaderStageFlagBits bit :
         {VK_SHADER_STAGE_MISS_BIT_KHR, VK_SHADER_STAGE_CALLABLE_BIT_KHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
          VK_SHADER_STAGE_ANY_HIT_BIT_KHR, VK_SHADER_STAGE_INTERSECTION_BIT_KHR}) {
        pipeline.add_stage(bit, plain_shader(bit));
    }
}

struct Case {
    Index group;
    uint32_t Group::* member;
    uint32_t value;
    const char* name;
    MessageId khr;
    MessageId nv;
};

TEST(ShaderGroups, NameShadersThatSuitTheirType) {
    const std::vector<Case> cases = {
        {Miss, &Group::generalShader, Callable, "generalShader"},
        {Miss, &Group::generalShader, ClosestHit, "generalShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02413},
        {Miss, &Group::generalShader, Count, "generalShader", vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474,
         vuid::VkRayTracingShaderGroupCreateInfoNV_type_02413},
        {Miss, &Group::generalShader, VK_SHADER_UNUSED_KHR, "generalShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02413},
        {Miss, &Group::closestHitShader, 0, "closestHitShader", vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03475,
         vuid::VkRayTracingShaderGroupCreateInfoNV_type_02414},
        {Miss, &Group::anyHitShader, AnyHit, "anyHitShader", vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03475,
         vuid::VkRayTracingShaderGroupCreateInfoNV_type_02414},
        {Miss, &Group::intersectionShader, Intersection, "intersectionShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03475, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02414},
        {Intersection, &Group::closestHitShader, ClosestHit, "closestHitShader"},
        {Intersection, &Group::intersectionShader, VK_SHADER_UNUSED_KHR, "intersectionShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03476, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02415},
        {Intersection, &Group::intersectionShader, AnyHit, "intersectionShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03476, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02415},
        {ClosestHit, &Group::intersectionShader, Intersection, "intersectionShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03477, vuid::VkRayTracingShaderGroupCreateInfoNV_type_02416},
        {ClosestHit, &Group::closestHitShader, VK_SHADER_UNUSED_KHR, "closestHitShader"},
        {ClosestHit, &Group::closestHitShader, AnyHit, "closestHitShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_closestHitShader_03478,
         vuid::VkRayTracingShaderGroupCreateInfoNV_closestHitShader_02417},
        {ClosestHit, &Group::anyHitShader, AnyHit, "anyHitShader"},
        {ClosestHit, &Group::anyHitShader, Count, "anyHitShader",
         vuid::VkRayTracingShaderGroupCreateInfoKHR_anyHitShader_03479,
         vuid::VkRayTracingShaderGroupCreateInfoNV_anyHitShader_02418},
    };
    TestDevice device;
    for (const Kind kind : {Kind::RayTracing, Kind::RayTracingNV}) {
        AnyPipeline pipeline(device, kind);
        add_all_stages(*pipeline.ray_tracing);
        for (const Case& tested : cases) {
            uint32_t& index = pipeline.ray_tracing->groups[tested.group].*tested.member;
            const uint32_t valid = std::exchange(index, tested.value);
            const MessageId rule = kind == Kind::RayTracing ? tested.khr : tested.nv;
            EXPECT_THAT(pipeline.check(), rule ? ReportsOnly(rule, tested.name) : IsSilent());
            index = valid;
        }
    }
}

TEST(ShaderGroups, HaveTheHitShadersThatTheFlagsPromise) {
    TestDevice device;
    RayTracingPipeline pipeline(device);
    add_all_stages(pipeline);
    for (const Index hit : {ClosestHit, AnyHit, Intersection}) {
        pipeline.groups[hit].closestHitShader = ClosestHit;
        pipeline.groups[hit].anyHitShader = AnyHit;
    }
    pipeline.info.flags = VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR |
                          VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR;
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.groups[ClosestHit].anyHitShader = pipeline.groups[Intersection].closestHitShader = VK_SHADER_UNUSED_KHR;
    EXPECT_THAT(pipeline.check(),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_03470, "pGroups[3].anyHitShader"),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_03471, "pGroups[5].closestHitShader")}));
}

Code ray_shader(VkShaderStageFlagBits stage, const std::string& source) {
    return glsl(stage, "#extension GL_EXT_ray_tracing : require\n" + source);
}

Code hit_reading(const std::string& type, const std::string& value = "hit.x") {
    return ray_shader(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
                      "struct Pair { float x, y; }; hitAttributeEXT " + type +
                          " hit; layout(location = 0) rayPayloadInEXT float color; void main() { color = float(" +
                          value + "); }");
}

TEST(HitAttributes, OfTrianglesAreTwoFloats) {
    constexpr KindVuids kRule{{},
                              {},
                              vuid::VkRayTracingPipelineCreateInfoKHR_pStages_03426,
                              vuid::VkRayTracingPipelineCreateInfoNV_pStages_03426};
    TestDevice device;
    for (const Kind kind : {Kind::RayTracing, Kind::RayTracingNV}) {
        const auto with_hit = [&](const Code& code) {
            AnyPipeline pipeline(device, kind);
            pipeline.ray_tracing->add_stage(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, code);
            pipeline.ray_tracing->groups.push_back(pipeline.ray_tracing->groups.back());
            return pipeline.check();
        };
        EXPECT_THAT(with_hit(hit_reading("vec2")), IsSilent());
        EXPECT_THAT(with_hit(hit_reading("Pair")), IsSilent());
        EXPECT_THAT(with_hit(hit_reading("vec3", "1")), IsSilent());
        EXPECT_THAT(with_hit(hit_reading("vec3")),
                    WarnsOnly(kRule.of(kind), "pGroups[1].closestHitShader", "12 bytes"));
        EXPECT_THAT(with_hit(hit_reading("uvec2")), WarnsOnly(kRule.of(kind), "", "0 of them"));
    }
}

TEST(HitAttributes, OfProceduralHitsAreThoseOfTheIntersectionShader) {
    TestDevice device;
    const auto with_intersection = [&](const std::string& source) {
        RayTracingPipeline pipeline(device);
        pipeline.add_stage(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, hit_reading("vec3"));
        pipeline.add_stage(VK_SHADER_STAGE_INTERSECTION_BIT_KHR,
                           ray_shader(VK_SHADER_STAGE_INTERSECTION_BIT_KHR, source));
        pipeline.groups.erase(pipeline.groups.begin() + 1);
        pipeline.groups.back().closestHitShader = 1;
        return pipeline.check();
    };
    EXPECT_THAT(with_intersection("hitAttributeEXT vec3 hit; void main() { hit = vec3(1); }"), IsSilent());
    EXPECT_THAT(with_intersection("hitAttributeEXT vec2 hit; void main() { hit = vec2(1); }"),
                WarnsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pStages_03426, "closestHitShader", "writes 8 bytes"));
    EXPECT_THAT(with_intersection("void main() {}"),
                WarnsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pStages_03426, "", "writes none"));
}

}  // namespace
}  // namespace shadervet::test
