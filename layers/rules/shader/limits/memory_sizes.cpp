// Checks the sizes of workgroup memory, task payloads and mesh outputs against the device's limits.
//
// Drivers may pad variables, so a size has two values. It is an error if the unpadded size exceeds a limit, and a
// warning if only the std430 size does, or only the size with variables that are declared but not used.
#include <algorithm>
#include <set>

#include "rules/shader/limits/limits.h"
#include "spirv/core/built_ins.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

using spirv::MemoryUse;
using MeshLimits = VkPhysicalDeviceMeshShaderPropertiesEXT;

constexpr size_t kMostVariablesNamed = 4;

struct MemoryLimit {
    MessageId rule;
    const char* contents;
    const char* name;
    uint32_t bytes;
};

MemoryUse sum(MemoryUse left, const MemoryUse& right) {
    left.least = saturating_add(left.least, right.least);
    left.padded = saturating_add(left.padded, right.padded);
    left.shares.insert(left.shares.end(), right.shares.begin(), right.shares.end());
    left.with_unused = saturating_add(left.with_unused, right.with_unused);
    left.unused_shares.insert(left.unused_shares.end(), right.unused_shares.begin(), right.unused_shares.end());
    return left;
}

void name_largest_variables(Finding& finding, const spirv::Shader& shader,
                            std::vector<std::pair<uint64_t, spirv::Id>> shares) {
    std::ranges::stable_sort(shares, std::greater(), [](const auto& share) { return share.first; });
    shares.resize(std::min(shares.size(), kMostVariablesNamed));
    for (const auto& [bytes, variable] : shares) {
        Note note = variable_note(shader, variable);
        note.text = format_text("{} takes {} bytes",
                                variable_text(shader, variable, spirv::data_type(shader.module(), variable)), bytes);
        finding.note(std::move(note));
    }
}

// How far memory use exceeds a limit, from the least to the most serious.
enum class Overflow : uint8_t { None, WithUnused, WithPadding, Certain };

Overflow overflow_of(const MemoryUse& use, uint32_t limit) {
    if (use.least > limit) {
        return Overflow::Certain;
    }
    if (use.padded > limit) {
        return Overflow::WithPadding;
    }
    return use.with_unused > limit ? Overflow::WithUnused : Overflow::None;
}

// Reports memory use above a limit, unless an equally serious overflow of a part, `of_parts`, already explains it.
// Returns the more serious of the two.
Overflow check_memory_limit(ShaderCheck& check, const MemoryUse& use, const MemoryLimit& limit,
                            Overflow of_parts = Overflow::None) {
    const Overflow overflow = overflow_of(use, limit.bytes);
    if (overflow <= of_parts) {
        return of_parts;
    }
    if (overflow == Overflow::WithUnused) {
        Finding& finding = check.findings.warning(
            limit.rule, check.path,
            "declares {} bytes of {}, but {} is {}. A driver may count the unused variables too.", use.with_unused,
            limit.contents, limit.name, limit.bytes);
        name_largest_variables(finding, check.shader, use.unused_shares);
        return overflow;
    }
    Finding& finding = overflow == Overflow::Certain
                           ? check.findings.error(limit.rule, check.path, "uses {}{} bytes of {}, but {} is {}.",
                                                  use.padded != use.least ? "at least " : "", use.least, limit.contents,
                                                  limit.name, limit.bytes)
                           : check.findings.warning(
                                 limit.rule, check.path,
                                 "uses {} bytes of {}, which a driver may pad to {} by the std430 rules, but {} is {}.",
                                 use.least, limit.contents, use.padded, limit.name, limit.bytes);
    name_largest_variables(finding, check.shader, use.shares);
    return overflow;
}

bool has_workgroup_matrix(const spirv::Shader& shader) {
    return std::ranges::any_of(shader.all(spv::Op::OpTypeCooperativeMatrixKHR), [&](spirv::Instruction type) {
        return shader.constants().integer(type.scope()) == static_cast<uint64_t>(spv::Scope::Workgroup);
    });
}

void compute_memory_fits(ShaderCheck& check) {
    const MemoryUse use = spirv::memory_use(check.shader, spv::StorageClass::Workgroup);
    const uint32_t limit = check.device.limits().maxComputeSharedMemorySize;
    const Overflow overflow = check_memory_limit(
        check, use, {vuid::RuntimeSpirv_Workgroup_06530, "workgroup memory", "maxComputeSharedMemorySize", limit});
    const auto check_reserve = [&](MessageId rule, const char* name, uint32_t reserved) {
        check_memory_limit(check, use, {rule, "workgroup memory", name, limit - std::min(limit, reserved)}, overflow);
    };
    if (has_workgroup_matrix(check.shader)) {
        check_reserve(
            vuid::RuntimeSpirv_maxComputeSharedMemorySize_10168,
            "maxComputeSharedMemorySize less cooperativeMatrixWorkgroupScopeReservedSharedMemory",
            check.device.properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeReservedSharedMemory);
    }
#ifdef VK_EXT_shader_split_barrier
    if (!check.module.all(spv::Op::OpControlBarrierArriveEXT).empty() ||
        !check.module.all(spv::Op::OpControlBarrierWaitEXT).empty()) {
        check_reserve(vuid::RuntimeSpirv_OpControlBarrierArriveEXT_13562,
                      "maxComputeSharedMemorySize less splitBarrierReservedSharedMemory",
                      check.device.properties.shader_split_barrier_ext.splitBarrierReservedSharedMemory);
    }
#endif
}

void task_memory_fits(ShaderCheck& check, const MeshLimits& limits) {
    const MemoryUse shared = spirv::memory_use(check.shader, spv::StorageClass::Workgroup);
    const MemoryUse payload = spirv::memory_use(check.shader, spv::StorageClass::TaskPayloadWorkgroupEXT);
    const Overflow of_payload = check_memory_limit(
        check, payload,
        {vuid::RuntimeSpirv_maxTaskPayloadSize_08758, "task payload", "maxTaskPayloadSize", limits.maxTaskPayloadSize});
    const Overflow of_shared = check_memory_limit(check, shared,
                                                  {vuid::RuntimeSpirv_maxTaskSharedMemorySize_08759, "workgroup memory",
                                                   "maxTaskSharedMemorySize", limits.maxTaskSharedMemorySize});
    check_memory_limit(check, sum(payload, shared),
                       {vuid::RuntimeSpirv_maxTaskPayloadAndSharedMemorySize_08760, "task payload and workgroup memory",
                        "maxTaskPayloadAndSharedMemorySize", limits.maxTaskPayloadAndSharedMemorySize},
                       std::max(of_payload, of_shared));
}

// Returns the number of output Locations per vertex or per primitive. Built-ins have no Location, and are assumed to be
// tightly packed.
uint64_t output_locations(const spirv::Shader& shader, bool is_per_primitive) {
    const auto& interface = shader.fact<spirv::Interface>();
    std::set<uint32_t> locations;
    for (const spirv::Slot& slot : interface.outputs().slots) {
        if (slot.item->is_per_primitive == is_per_primitive) {
            locations.insert(slot.location);
        }
    }
    uint64_t components = 0;
    for (const spirv::BuiltInItem& item : interface.built_ins()) {
        if (item.is_written && item.is_per_primitive == is_per_primitive &&
            !spirv::is_primitive_indices(item.built_in)) {
            components = saturating_add(components, component_total(shader, item));
        }
    }
    return locations.size() + round_up(components, 4) / 4;
}

// Computes the output size for one view, by the formula in the specification's section "Mesh Shader Output".
MemoryUse mesh_output_use(const spirv::Shader& shader, const MeshLimits& limits) {
    constexpr uint64_t kLocationBytes = 16;
    const uint64_t vertices = shader.mode_value(spv::ExecutionMode::OutputVertices).value_or(0);
    const uint64_t primitives = shader.mode_value(spv::ExecutionMode::OutputPrimitivesEXT).value_or(0);
    // An excessive vertex or primitive count is reported by its own rule.
    if (vertices > limits.maxMeshOutputVertices || primitives > limits.maxMeshOutputPrimitives) {
        return {};
    }
    const uint64_t locations = saturating_add(
        saturating_multiply(output_locations(shader, false), round_up(vertices, limits.meshOutputPerVertexGranularity)),
        saturating_multiply(output_locations(shader, true),
                            round_up(primitives, limits.meshOutputPerPrimitiveGranularity)));
    const uint64_t bytes = saturating_multiply(locations, kLocationBytes);
    return {bytes, bytes, bytes};
}

void explain_output_use(Finding& finding, const spirv::Shader& shader, const MeshLimits& limits) {
    finding
        .note(format_text(
            "each Location takes 16 bytes: {} for each of {} vertices, and {} for each of {} primitives",
            output_locations(shader, false), shader.mode_value(spv::ExecutionMode::OutputVertices).value_or(0),
            output_locations(shader, true), shader.mode_value(spv::ExecutionMode::OutputPrimitivesEXT).value_or(0)))
        .note(format_text("the device rounds vertices up to a multiple of {}, and primitives to one of {}",
                          limits.meshOutputPerVertexGranularity, limits.meshOutputPerPrimitiveGranularity));
}

void mesh_memory_fits(ShaderCheck& check, const MeshLimits& limits) {
    const MemoryUse shared = spirv::memory_use(check.shader, spv::StorageClass::Workgroup);
    const MemoryUse payload = spirv::memory_use(check.shader, spv::StorageClass::TaskPayloadWorkgroupEXT);
    const MemoryUse output = mesh_output_use(check.shader, limits);
    const Overflow of_shared = check_memory_limit(check, shared,
                                                  {vuid::RuntimeSpirv_maxMeshSharedMemorySize_08754, "workgroup memory",
                                                   "maxMeshSharedMemorySize", limits.maxMeshSharedMemorySize});
    check_memory_limit(check, sum(payload, shared),
                       {vuid::RuntimeSpirv_maxMeshPayloadAndSharedMemorySize_08755, "task payload and workgroup memory",
                        "maxMeshPayloadAndSharedMemorySize", limits.maxMeshPayloadAndSharedMemorySize},
                       of_shared);
    const size_t mark = check.findings.size();
    const Overflow of_output = check_memory_limit(check, output,
                                                  {vuid::RuntimeSpirv_maxMeshOutputMemorySize_08756, "output memory",
                                                   "maxMeshOutputMemorySize", limits.maxMeshOutputMemorySize});
    check_memory_limit(check, sum(payload, output),
                       {vuid::RuntimeSpirv_maxMeshPayloadAndOutputMemorySize_08757, "task payload and output memory",
                        "maxMeshPayloadAndOutputMemorySize", limits.maxMeshPayloadAndOutputMemorySize},
                       of_output);
    for (Finding& finding : check.findings.since(mark)) {
        explain_output_use(finding, check.shader, limits);
    }
}

}  // namespace

void check_memory_sizes(ShaderCheck& check) {
    const spv::ExecutionModel model = check.shader.model();
    const bool has_mesh_limits = check.device.has(Extension::EXT_mesh_shader);
    if (model == spv::ExecutionModel::GLCompute) {
        compute_memory_fits(check);
    } else if (model == spv::ExecutionModel::TaskEXT && has_mesh_limits) {
        task_memory_fits(check, check.device.properties.mesh_shader_ext);
    } else if (model == spv::ExecutionModel::MeshEXT && has_mesh_limits) {
        mesh_memory_fits(check, check.device.properties.mesh_shader_ext);
    }
}

}  // namespace shadervet
