// Which shaders a group may name. The KHR and NV structs have the same members and the same rules.
#include <set>

#include "rules/pipeline/flags.h"
#include "rules/pipeline/ray_tracing/topics.h"

namespace shadervet {
namespace {

struct GroupVuids {
    MessageId general;
    MessageId general_only;
    MessageId intersection;
    MessageId no_intersection;
    MessageId closest_hit;
    MessageId any_hit;
    MessageId linking;
    MessageId no_null_closest_hit;
    MessageId no_null_any_hit;
};

constexpr GroupVuids kKhrVuids{vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474,
                               vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03475,
                               vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03476,
                               vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03477,
                               vuid::VkRayTracingShaderGroupCreateInfoKHR_closestHitShader_03478,
                               vuid::VkRayTracingShaderGroupCreateInfoKHR_anyHitShader_03479,
                               vuid::VkRayTracingPipelineCreateInfoKHR_pStages_03426,
                               vuid::VkRayTracingPipelineCreateInfoKHR_flags_03471,
                               vuid::VkRayTracingPipelineCreateInfoKHR_flags_03470};
constexpr GroupVuids kNvVuids{vuid::VkRayTracingShaderGroupCreateInfoNV_type_02413,
                              vuid::VkRayTracingShaderGroupCreateInfoNV_type_02414,
                              vuid::VkRayTracingShaderGroupCreateInfoNV_type_02415,
                              vuid::VkRayTracingShaderGroupCreateInfoNV_type_02416,
                              vuid::VkRayTracingShaderGroupCreateInfoNV_closestHitShader_02417,
                              vuid::VkRayTracingShaderGroupCreateInfoNV_anyHitShader_02418,
                              vuid::VkRayTracingPipelineCreateInfoNV_pStages_03426};

struct Role {
    VkShaderStageFlags stages;
    const char* name;
};

constexpr Role kGeneral{
    VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_MISS_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR,
    "a ray generation, miss or callable"};
constexpr Role kIntersection{VK_SHADER_STAGE_INTERSECTION_BIT_KHR, "an intersection"};
constexpr Role kClosestHit{VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, "a closest hit"};
constexpr Role kAnyHit{VK_SHADER_STAGE_ANY_HIT_BIT_KHR, "an any-hit"};

// A triangle's hit attributes: two floats, declared directly as in GLSL or inside a struct as in HLSL.
constexpr spirv::ScalarLayout kBarycentrics{.size = 8, .alignment = 4, .floats = 2};

using Index = Located<uint32_t>;

struct Group {
    VkRayTracingShaderGroupTypeKHR type;
    Index general;
    Index closest_hit;
    Index any_hit;
    Index intersection;
};

std::string shape_text(const spirv::ScalarLayout& shape) {
    return shape.size == 0
               ? "none"
               : format_text("{} bytes, {} of them in 32-bit floats", shape.size, saturating_multiply(shape.floats, 4));
}

class GroupRules {
  public:
    GroupRules(const GroupVuids& vuids, const RayTracingShaders& shaders, const PipelineCreation& creation,
               Findings& findings)
        : vuids_(vuids), shaders_(shaders), creation_(creation), findings_(findings) {}

    template <class Info>
    void check_each(const LocatedArray<Info>& groups) {
        for (const Located<Info> info : groups) {
            check({info->type, info.at(&Info::generalShader), info.at(&Info::closestHitShader),
                   info.at(&Info::anyHitShader), info.at(&Info::intersectionShader)});
        }
    }

  private:
    void check(const Group& group) {
        switch (group.type) {
            case VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR:
                resolve(group.general, kGeneral, vuids_.general);
                for (const Index* index : {&group.closest_hit, &group.any_hit, &group.intersection}) {
                    is_unused(*index, group, vuids_.general_only);
                }
                break;
            case VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR: {
                // Spheres use groups of this type too, and have other attributes.
                const bool has_barycentrics =
                    is_unused(group.intersection, group, vuids_.no_intersection) &&
                    !creation_.has(VK_PIPELINE_CREATE_2_RAY_TRACING_ALLOW_SPHERES_AND_LINEAR_SWEPT_SPHERES_BIT_NV);
                check_hit_shaders(group, has_barycentrics ? std::optional(kBarycentrics) : std::nullopt);
                break;
            }
            case VK_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR:
                check_hit_shaders(group,
                                  resolve(group.intersection, kIntersection, vuids_.intersection).hit_attributes);
                break;
            default: break;
        }
    }

    void check_hit_shaders(const Group& group, const std::optional<spirv::ScalarLayout>& given) {
        const auto check_one = [&](const Index& index, const Role& role, MessageId rule, VkPipelineCreateFlags2 no_null,
                                   MessageId no_null_rule) {
            if (*index != VK_SHADER_UNUSED_KHR) {
                attributes_match(index, resolve(index, role, rule).hit_attributes, group, given);
            } else if (no_null_rule && creation_.has(no_null)) {
                findings_.error(no_null_rule, index, "is VK_SHADER_UNUSED_KHR, but the pipeline has {}.",
                                flag_names(creation_, no_null));
            }
        };
        check_one(group.closest_hit, kClosestHit, vuids_.closest_hit,
                  VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR, vuids_.no_null_closest_hit);
        check_one(group.any_hit, kAnyHit, vuids_.any_hit,
                  VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR, vuids_.no_null_any_hit);
    }

    // This is a warning because a shader that several groups share may read its attributes only for some kinds of hit.
    void attributes_match(const Index& reader, const std::optional<spirv::ScalarLayout>& read, const Group& group,
                          const std::optional<spirv::ScalarLayout>& given) {
        if (!read || !given || read->size == 0 || read == given ||
            !mismatches_.emplace(*reader, *group.intersection).second) {
            return;
        }
        const std::string source =
            *group.intersection == VK_SHADER_UNUSED_KHR
                ? "a triangle gives two 32-bit floats"
                : format_text("intersection shader {} writes {}", *group.intersection, shape_text(*given));
        findings_.warning(vuids_.linking, reader, "is {}, a shader that reads hit attributes of {}, but {}.", *reader,
                          shape_text(*read), source);
    }

    // Checks that the index names a shader of the role, and returns that shader. Returns an empty one if the index is
    // invalid or the shader is unknown.
    RayTracingShader resolve(const Index& index, const Role& role, MessageId rule) {
        if (*index == VK_SHADER_UNUSED_KHR) {
            findings_.error(rule, index, "is VK_SHADER_UNUSED_KHR, but a group of this type needs {} shader.",
                            role.name);
        } else if (*index >= shaders_.list.size()) {
            if (shaders_.is_complete) {
                findings_.error(rule, index, "is {}, but the pipeline's number of shaders is {}.", *index,
                                shaders_.list.size());
            }
        } else if (const RayTracingShader& shader = shaders_.list[*index];
                   shader.bit == 0 || (shader.bit & role.stages) != 0) {
            return shader;
        } else {
            findings_.error(rule, index, "is {}, whose stage is {}, but must name {} shader.", *index, shader.bit,
                            role.name);
        }
        return {};
    }

    bool is_unused(const Index& index, const Group& group, MessageId rule) {
        if (*index != VK_SHADER_UNUSED_KHR) {
            Finding& finding = findings_.error(
                rule, index, "is {}, but must be VK_SHADER_UNUSED_KHR in a group of type {}.", *index, group.type);
            if (*index == 0) {
                finding.hint("VK_SHADER_UNUSED_KHR is ~0U, so a member that is left at zero names the first shader.");
            }
        }
        return *index == VK_SHADER_UNUSED_KHR;
    }

    const GroupVuids& vuids_;
    const RayTracingShaders& shaders_;
    const PipelineCreation& creation_;
    Findings& findings_;
    std::set<std::pair<uint32_t, uint32_t>> mismatches_;  // Many groups may pair the same two shaders.
};

}  // namespace

void check_shader_groups(const LocatedArray<VkRayTracingShaderGroupCreateInfoKHR>& groups,
                         const RayTracingShaders& shaders, const PipelineCreation& creation, Findings& findings) {
    GroupRules(kKhrVuids, shaders, creation, findings).check_each(groups);
}

void check_shader_groups(const LocatedArray<VkRayTracingShaderGroupCreateInfoNV>& groups,
                         const RayTracingShaders& shaders, const PipelineCreation& creation, Findings& findings) {
    GroupRules(kNvVuids, shaders, creation, findings).check_each(groups);
}

}  // namespace shadervet
