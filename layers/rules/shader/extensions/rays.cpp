// The constant operands of the instructions that trace rays, and the pipeline flags that they need.
#include <bit>
#include <cmath>

#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/topics.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Operand;

// The VUIDs of one family of instructions. A VUID is empty if the family does not have that rule.
struct RayRules {
    MessageId finite;
    MessageId non_negative;
    MessageId ordered;
    MessageId no_nan;
    std::array<MessageId, 3> exclusive_flags;     // In the order of kExclusiveFlags.
    std::array<MessageId, 2> skips_all_geometry;  // In the order of kSkips.
    MessageId time;
    MessageId motion_flag;
};

constexpr RayRules kNoRules{};
constexpr RayRules kQuery{
    .finite = vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06348,
    .non_negative = vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06349,
    .ordered = vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06350,
    .no_nan = vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06351,
    .exclusive_flags = {vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06889,
                        vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06890,
                        vuid::RuntimeSpirv_OpRayQueryInitializeKHR_06891},
};
constexpr RayRules kTrace{
    .finite = vuid::RuntimeSpirv_OpTraceRayKHR_06355,
    .non_negative = vuid::RuntimeSpirv_OpTraceRayKHR_06356,
    .ordered = vuid::RuntimeSpirv_OpTraceRayKHR_06357,
    .no_nan = vuid::RuntimeSpirv_OpTraceRayKHR_06358,
    .exclusive_flags = {vuid::RuntimeSpirv_OpTraceRayKHR_06552, vuid::RuntimeSpirv_OpTraceRayKHR_06892,
                        vuid::RuntimeSpirv_OpTraceRayKHR_06893},
    .skips_all_geometry = {vuid::RuntimeSpirv_OpTraceRayKHR_06553, vuid::RuntimeSpirv_OpTraceRayKHR_06554},
};
constexpr RayRules kMotion{
    .finite = vuid::RuntimeSpirv_OpTraceRayMotionNV_06361,
    .non_negative = vuid::RuntimeSpirv_OpTraceRayMotionNV_06362,
    .ordered = vuid::RuntimeSpirv_OpTraceRayMotionNV_06363,
    .no_nan = vuid::RuntimeSpirv_OpTraceRayMotionNV_06364,
    .time = vuid::RuntimeSpirv_OpTraceRayMotionNV_06366,
    .motion_flag = vuid::RuntimeSpirv_OpTraceRayMotionNV_06367,
};
constexpr RayRules kHitObjectNv{
    .finite = vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07705,
    .non_negative = vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07706,
    .ordered = vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07707,
    .no_nan = vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07708,
    .exclusive_flags = {vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07712, vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07713,
                        vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07714},
    .skips_all_geometry = {vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07715,
                           vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07716},
    .time = vuid::RuntimeSpirv_OpHitObjectTraceRayNV_07710,
    .motion_flag = vuid::RuntimeSpirv_OpHitObjectTraceRayMotionNV_07711,
};
constexpr RayRules kHitObject{
    .finite = vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11878,
    .non_negative = vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11879,
    .ordered = vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11880,
    .no_nan = vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11881,
    .exclusive_flags = {vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11883,
                        vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11884,
                        vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11885},
    .skips_all_geometry = {vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11886,
                           vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11887},
    .time = vuid::RuntimeSpirv_OpHitObjectTraceRayEXT_11882,
    .motion_flag = vuid::RuntimeSpirv_OpHitObjectTraceRayMotionEXT_11877,
};

// The names of the operands that describe a ray, which differ between extensions.
struct RayOperands {
    Operand origin;
    Operand tmin;
    Operand direction;
    Operand tmax;
};

constexpr RayOperands kRayOperands{Operand::RayOrigin, Operand::RayTmin, Operand::RayDirection, Operand::RayTmax};
constexpr RayOperands kHitObjectNvOperands{Operand::Origin, Operand::Tmin, Operand::Direction, Operand::Tmax};

struct RayInstruction {
    spv::Op opcode;
    const RayRules* rules;
    const RayOperands* operands = nullptr;  // Null if only the ray flags are checked.
    std::optional<Operand> time;
};

constexpr auto kRayInstructions = std::to_array<RayInstruction>({
    {spv::Op::OpRayQueryInitializeKHR, &kQuery, &kRayOperands},
    {spv::Op::OpTraceRayKHR, &kTrace, &kRayOperands},
    {spv::Op::OpTraceRayMotionNV, &kMotion, &kRayOperands, Operand::Time},
    {spv::Op::OpHitObjectTraceRayNV, &kHitObjectNv, &kHitObjectNvOperands},
    {spv::Op::OpHitObjectTraceRayMotionNV, &kHitObjectNv, &kHitObjectNvOperands, Operand::Time},
    {spv::Op::OpHitObjectTraceRayEXT, &kHitObject, &kRayOperands},
    {spv::Op::OpHitObjectTraceReorderExecuteEXT, &kHitObject, &kRayOperands},
    {spv::Op::OpHitObjectTraceRayMotionEXT, &kHitObject, &kRayOperands, Operand::CurrentTime},
    {spv::Op::OpHitObjectTraceMotionReorderExecuteEXT, &kHitObject, &kRayOperands, Operand::CurrentTime},
    {spv::Op::OpHitObjectRecordMissEXT, &kNoRules},
    {spv::Op::OpHitObjectRecordMissMotionEXT, &kNoRules},
    {spv::Op::OpTraceNV, &kNoRules},
    {spv::Op::OpTraceMotionNV, &kNoRules},
});

constexpr std::array<uint32_t, 3> kExclusiveFlags = {
    spv::RayFlags::SkipTrianglesKHR | spv::RayFlags::SkipAABBsKHR,
    spv::RayFlags::SkipTrianglesKHR | spv::RayFlags::CullBackFacingTrianglesKHR |
        spv::RayFlags::CullFrontFacingTrianglesKHR,
    spv::RayFlags::OpaqueKHR | spv::RayFlags::NoOpaqueKHR | spv::RayFlags::CullOpaqueKHR |
        spv::RayFlags::CullNoOpaqueKHR,
};

// A ray flag that skips one kind of geometry, and the pipeline flag that skips the other.
struct Skip {
    uint32_t ray_flag;
    VkPipelineCreateFlagBits pipeline_flag;
};

constexpr auto kSkips = std::to_array<Skip>({
    {spv::RayFlags::SkipTrianglesKHR, VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR},
    {spv::RayFlags::SkipAABBsKHR, VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR},
});

constexpr auto kFlagNames = std::to_array<std::pair<uint32_t, const char*>>({
    {spv::RayFlags::OpaqueKHR, "OpaqueKHR"},
    {spv::RayFlags::NoOpaqueKHR, "NoOpaqueKHR"},
    {spv::RayFlags::CullBackFacingTrianglesKHR, "CullBackFacingTrianglesKHR"},
    {spv::RayFlags::CullFrontFacingTrianglesKHR, "CullFrontFacingTrianglesKHR"},
    {spv::RayFlags::CullOpaqueKHR, "CullOpaqueKHR"},
    {spv::RayFlags::CullNoOpaqueKHR, "CullNoOpaqueKHR"},
    {spv::RayFlags::SkipTrianglesKHR, "SkipTrianglesKHR"},
    {spv::RayFlags::SkipAABBsKHR, "SkipAABBsKHR"},
});

std::string flag_names(uint64_t flags) {
    std::vector<std::string> names;
    for (const auto& [flag, name] : kFlagNames) {
        if ((flags & flag) != 0) {
            names.emplace_back(name);
        }
    }
    return listing(names, "and");
}

// The operands are 32-bit floats, which print with fewer digits as float than as double.
std::optional<float> as_float(const std::optional<spirv::Scalar>& value) {
    return value && value->kind == spirv::Scalar::Kind::Float ? std::optional(static_cast<float>(value->as_double()))
                                                              : std::nullopt;
}

std::optional<float> constant_float(const ShaderCheck& check, spirv::Id id) {
    return as_float(check.shader.constants().scalar(id));
}

void flags_agree(ShaderCheck& check, Instruction ray, const RayRules& rules, uint64_t flags) {
    for (size_t index = 0; index < kExclusiveFlags.size(); ++index) {
        const uint64_t present = flags & kExclusiveFlags[index];
        if (rules.exclusive_flags[index] && std::popcount(present) > 1) {
            check.value_error(rules.exclusive_flags[index], ray,
                              "gives {} the ray flags {}, which exclude one another.", ray.opcode(),
                              flag_names(present));
        }
    }
    for (size_t index = 0; index < kSkips.size(); ++index) {
        const Skip& skip = kSkips[index];
        if (rules.skips_all_geometry[index] && (flags & skip.ray_flag) != 0 &&
            (check.stage.pipeline_flags & skip.pipeline_flag) != 0) {
            check.value_error(rules.skips_all_geometry[index], ray,
                              "gives {} the ray flag {}, but the pipeline has {}, so all geometry would be skipped.",
                              ray.opcode(), flag_names(skip.ray_flag), skip.pipeline_flag);
        }
    }
    if ((flags & spv::RayFlags::ForceOpacityMicromap2StateEXT) != 0 &&
        !check.declares(spv::Capability::RayTracingOpacityMicromapEXT)) {
        check.value_error(vuid::RuntimeSpirv_RayTracingOpacityMicromapKHR_11542, ray,
                          "gives {} the ray flag ForceOpacityMicromap2StateKHR, but does not declare the "
                          "RayTracingOpacityMicromapKHR capability.",
                          ray.opcode());
    }
}

void vector_is_finite(ShaderCheck& check, Instruction ray, const RayRules& rules, Operand operand, const char* name) {
    for (uint32_t axis = 0; axis < 3; ++axis) {
        const std::optional<float> value = as_float(constant_component(check, ray.get(operand), axis));
        if (value && !std::isfinite(*value)) {
            check.value_error(std::isnan(*value) ? rules.no_nan : rules.finite, ray,
                              "gives {} a ray {} whose {} is {}, but it must be finite.", ray.opcode(), name,
                              "xyz"[axis], *value);
            return;
        }
    }
}

// Returns the distance, or nothing if it is not constant or is invalid.
std::optional<float> checked_distance(ShaderCheck& check, Instruction ray, const RayRules& rules, Operand operand,
                                      const char* name) {
    const std::optional<float> value = constant_float(check, ray.get(operand));
    if (!value || *value >= 0) {
        return value;
    }
    check.value_error(std::isnan(*value) ? rules.no_nan : rules.non_negative, ray,
                      "gives {} a {} of {}, but it must be zero or more.", ray.opcode(), name, *value);
    return std::nullopt;
}

void ray_geometry_is_valid(ShaderCheck& check, Instruction ray, const RayRules& rules, const RayOperands& operands) {
    vector_is_finite(check, ray, rules, operands.origin, "origin");
    vector_is_finite(check, ray, rules, operands.direction, "direction");
    const std::optional<float> tmin = checked_distance(check, ray, rules, operands.tmin, "Tmin");
    const std::optional<float> tmax = checked_distance(check, ray, rules, operands.tmax, "Tmax");
    if (tmin && tmax && *tmin > *tmax) {
        check.value_error(rules.ordered, ray, "gives {} a Tmin of {}, above its Tmax of {}.", ray.opcode(), *tmin,
                          *tmax);
    }
}

void motion_is_allowed(ShaderCheck& check, Instruction ray, const RayRules& rules, Operand time_operand) {
    const std::optional<float> time = constant_float(check, ray.get(time_operand));
    if (time && (std::isnan(*time) || *time < 0 || *time > 1)) {
        check.value_error(rules.time, ray, "gives {} a time of {}, but it must be from 0 to 1.", ray.opcode(), *time);
    }
    if ((check.stage.pipeline_flags & VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV) == 0) {
        check.value_error(rules.motion_flag, ray, "uses {}, but the pipeline's flags lack {}.", ray.opcode(),
                          VK_PIPELINE_CREATE_RAY_TRACING_ALLOW_MOTION_BIT_NV);
    }
}

void intersections_are_in_range(ShaderCheck& check) {
    constexpr uint64_t kHighestHitKind = 127;
    for (const Instruction report : check.shader.all(spv::Op::OpReportIntersectionKHR)) {
        if (const std::optional<uint64_t> kind = constant_integer(check, report.hit_kind()); kind > kHighestHitKind) {
            check.value_error(vuid::RuntimeSpirv_OpReportIntersectionKHR_06998, report,
                              "reports an intersection of hit kind {}, but the highest is {}.", *kind, kHighestHitKind);
        }
    }
    for (const Instruction generate : check.shader.all(spv::Op::OpRayQueryGenerateIntersectionKHR)) {
        if (const std::optional<float> hit = constant_float(check, generate.hit_t());
            hit && (std::isnan(*hit) || *hit < 0)) {
            check.value_error(vuid::RuntimeSpirv_OpRayQueryGenerateIntersectionKHR_06353, generate,
                              "generates an intersection at {}, which cannot lie between a ray's Tmin and Tmax.", *hit);
        }
    }
}

void record_index_is_in_range([[maybe_unused]] ShaderCheck& check) {
#ifdef VK_EXT_ray_tracing_invocation_reorder
    const uint32_t limit = check.device.properties.ray_tracing_invocation_reorder_ext.maxShaderBindingTableRecordIndex;
    for (const Instruction set : check.shader.all(spv::Op::OpHitObjectSetShaderBindingTableRecordIndexEXT)) {
        if (const std::optional<uint64_t> index = constant_integer(check, set.sbt_record_index());
            limit != 0 && index > limit) {
            check.value_error(vuid::RuntimeSpirv_maxShaderBindingTableRecordIndex_11888, set,
                              "sets a hit object's record index to {}, but maxShaderBindingTableRecordIndex is {}.",
                              *index, limit);
        }
    }
#endif
}

void micromaps_are_allowed(ShaderCheck& check) {
    if ((check.stage.pipeline_flags & VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM) != 0 &&
        check.shader.mode_value(spv::ExecutionMode::OpacityMicromapIdKHR) == 1U) {
        check.error(vuid::RuntimeSpirv_micromap_11630, {},
                    "has the OpacityMicromapIdKHR execution mode set to true, but the pipeline has "
                    "VK_PIPELINE_CREATE_2_DISALLOW_OPACITY_MICROMAP_BIT_ARM.");
    }
}

}  // namespace

void check_rays(ShaderCheck& check) {
    for (const RayInstruction& kind : kRayInstructions) {
        for (const Instruction ray : check.shader.all(kind.opcode)) {
            flags_agree(check, ray, *kind.rules, constant_integer(check, ray.ray_flags()).value_or(0));
            if (kind.operands != nullptr) {
                ray_geometry_is_valid(check, ray, *kind.rules, *kind.operands);
            }
            if (kind.time) {
                motion_is_allowed(check, ray, *kind.rules, *kind.time);
            }
        }
    }
    intersections_are_in_range(check);
    record_index_is_in_range(check);
    micromaps_are_allowed(check);
}

}  // namespace shadervet
