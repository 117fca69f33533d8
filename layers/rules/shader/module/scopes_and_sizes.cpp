// Scopes that need a feature, and sizes of types that have a limit. Each may be a specialization constant.
#include "rules/shader/module/module_rules.h"
#include "spirv/facts/memory_accesses.h"
#include "spirv/facts/used_globals.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

void clocks(ModuleCheck& check) {
    for (const Instruction read : check.all(Op::OpReadClockKHR)) {
        const std::optional<uint64_t> scope = check.integer(read.scope());
        const bool is_device = scope == static_cast<uint64_t>(spv::Scope::Device);
        const Feature feature = is_device ? Feature::shaderDeviceClock : Feature::shaderSubgroupClock;
        if (scope && !check.device.has(feature)) {
            check
                .error(is_device ? vuid::RuntimeSpirv_shaderDeviceClock_06268
                                 : vuid::RuntimeSpirv_shaderSubgroupClock_06267,
                       read, "reads the {} clock, but {}.", is_device ? "device's" : "subgroup's",
                       check.not_enabled(feature))
                .caused_by(check.cause_if_disabled(spv::Capability::ShaderClockKHR));
        }
    }
}

// Under the Vulkan memory model, Device scope needs a capability. GLSL450 code declares none, so the instructions are
// searched.
void device_scope(ModuleCheck& check) {
    if (!check.device.has(Feature::vulkanMemoryModel) || check.device.has(Feature::vulkanMemoryModelDeviceScope)) {
        return;
    }
    std::vector<Instruction> scoped = check.all(
        {Op::OpMemoryBarrier, Op::OpControlBarrier, Op::OpControlBarrierArriveINTEL, Op::OpControlBarrierWaitINTEL});
    std::ranges::copy(check.all(spirv::kAtomicOpcodes), std::back_inserter(scoped));
    const auto found = std::ranges::find_if(scoped, [&](Instruction one) {
        return check.integer(one.memory()) == static_cast<uint64_t>(spv::Scope::Device);
    });
    if (found != scoped.end()) {
        check
            .error(vuid::RuntimeSpirv_vulkanMemoryModel_06265, *found,
                   "uses the Device memory scope in {} while vulkanMemoryModel is enabled, but {}.", found->opcode(),
                   check.not_enabled(Feature::vulkanMemoryModelDeviceScope))
            .caused_by(check.cause_if_disabled(spv::Capability::VulkanMemoryModelDeviceScope))
            .hint("it is the default scope of atomics and memory barriers in GLSL and HLSL.");
    }
}

void long_vectors([[maybe_unused]] ModuleCheck& check) {
#ifdef VK_EXT_shader_long_vector
    const uint32_t limit = check.device.properties.shader_long_vector_ext.maxVectorComponents;
    if (limit == 0 || !check.device.has(Feature::longVector) || !check.declares(spv::Capability::LongVectorEXT)) {
        return;
    }
    for (const Instruction type : check.all({Op::OpTypeVector, spv::Op::OpTypeVectorIdEXT})) {
        const std::optional<uint64_t> count = check.component_count(type);
        if (count > limit) {
            check.error(vuid::RuntimeSpirv_longVector_12296, type,
                        "declares a vector of {} components, but maxVectorComponents is {}.", *count, limit);
        }
    }
#endif
}

void cooperative_vectors(ModuleCheck& check) {
    const uint32_t limit = check.device.properties.cooperative_vector_nv.maxCooperativeVectorComponents;
    // Long vector types use the same opcode, but this limit does not apply to them.
    if (limit == 0 || !check.device.has(Feature::cooperativeVector) || check.declares(spv::Capability::LongVectorEXT)) {
        return;
    }
    for (const Instruction type : check.all(Op::OpTypeCooperativeVectorNV)) {
        if (const std::optional<uint64_t> count = check.component_count(type); count > limit) {
            check.error(vuid::RuntimeSpirv_maxCooperativeVectorComponents_10094,
                        check.shader.fact<spirv::FirstValues>().of(type),
                        "has a cooperative vector of {} components, but maxCooperativeVectorComponents is {}.", *count,
                        limit);
        }
    }
}

void cooperative_matrices(ModuleCheck& check) {
    // If the feature is not enabled, the capability has already been reported.
    if (!check.device.has(Feature::cooperativeMatrix)) {
        return;
    }
    const uint32_t limit =
        check.device.has(Feature::cooperativeMatrixFlexibleDimensions)
            ? check.device.properties.cooperative_matrix2_nv.cooperativeMatrixFlexibleDimensionsMaxDimension
            : 0;
    for (const Instruction type : check.all(Op::OpTypeCooperativeMatrixKHR)) {
        const auto place = [&] { return check.shader.fact<spirv::FirstValues>().of(type); };
        if (check.integer(type.scope()) == static_cast<uint64_t>(spv::Scope::Workgroup) &&
            !check.device.has(Feature::cooperativeMatrixWorkgroupScope)) {
            check.error(vuid::RuntimeSpirv_cooperativeMatrixWorkgroupScope_10164, place(),
                        "has a cooperative matrix of Workgroup scope, but {}.",
                        check.not_enabled(Feature::cooperativeMatrixWorkgroupScope));
        }
        const std::optional<uint64_t> rows = check.integer(type.rows());
        if (const auto larger = std::max(rows, check.integer(type.columns())); limit != 0 && larger > limit) {
            check.error(vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensionsMaxDimension_10167, place(),
                        "has a cooperative matrix of {} {}, but cooperativeMatrixFlexibleDimensionsMaxDimension is {}.",
                        *larger, larger == rows ? "rows" : "columns", limit);
        }
    }
}

}  // namespace

void check_scopes_and_sizes(ModuleCheck& check) {
    clocks(check);
    device_scope(check);
    long_vectors(check);
    cooperative_vectors(check);
    cooperative_matrices(check);
}

}  // namespace shadervet
