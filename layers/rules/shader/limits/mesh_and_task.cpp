// Limits on the workgroups that task shaders emit, and on the vertices and primitives that mesh shaders output.
#include <algorithm>

#include "rules/shader/limits/limits.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::ExecutionMode;
using spv::ExecutionModel;
using spv::Op;

void declared_outputs_fit(ShaderCheck& check) {
    struct Row {
        ExecutionModel model;
        ExecutionMode mode;
        const char* limit_name;
        uint32_t limit;
        MessageId rule;
    };
    const VkPhysicalDeviceMeshShaderPropertiesNV& nv = check.device.properties.mesh_shader_nv;
    const VkPhysicalDeviceMeshShaderPropertiesEXT& ext = check.device.properties.mesh_shader_ext;
    const std::array<Row, 4> rows = {{
        {ExecutionModel::MeshNV, ExecutionMode::OutputVertices, "NV::maxMeshOutputVertices", nv.maxMeshOutputVertices,
         vuid::RuntimeSpirv_MeshNV_07113},
        {ExecutionModel::MeshNV, ExecutionMode::OutputPrimitivesEXT, "NV::maxMeshOutputPrimitives",
         nv.maxMeshOutputPrimitives, vuid::RuntimeSpirv_MeshNV_07114},
        {ExecutionModel::MeshEXT, ExecutionMode::OutputVertices, "EXT::maxMeshOutputVertices",
         ext.maxMeshOutputVertices, vuid::RuntimeSpirv_MeshEXT_07115},
        {ExecutionModel::MeshEXT, ExecutionMode::OutputPrimitivesEXT, "EXT::maxMeshOutputPrimitives",
         ext.maxMeshOutputPrimitives, vuid::RuntimeSpirv_MeshEXT_07116},
    }};
    for (const Row& row : rows) {
        const uint64_t declared = check.shader.mode_value(row.mode).value_or(0);
        if (row.model == check.shader.model() && row.limit != 0 && declared > row.limit) {
            check.findings.error(row.rule, check.path,
                                 "declares {} output {}, but VkPhysicalDeviceMeshShaderProperties{} is {}.", declared,
                                 row.mode == ExecutionMode::OutputVertices ? "vertices" : "primitives", row.limit_name,
                                 row.limit);
        }
    }
}

// Returns the first instruction whose `operand` is a constant above the limit, and that constant.
std::optional<std::pair<Instruction, uint64_t>> find_above(const spirv::Shader& shader,
                                                           std::span<const Instruction> instructions,
                                                           spv::Operand operand, uint64_t limit) {
    for (const Instruction one : instructions) {
        if (const uint64_t value = shader.constants().integer(one.get(operand)).value_or(0); value > limit) {
            return std::pair(one, value);
        }
    }
    return std::nullopt;
}

void emitted_group_counts_fit(ShaderCheck& check, const VkPhysicalDeviceMeshShaderPropertiesEXT& limits) {
    constexpr std::array kAxisRules = {vuid::RuntimeSpirv_TaskEXT_07299, vuid::RuntimeSpirv_TaskEXT_07300,
                                       vuid::RuntimeSpirv_TaskEXT_07301};
    constexpr std::array kGroupCounts = {spv::Operand::GroupCountX, spv::Operand::GroupCountY,
                                         spv::Operand::GroupCountZ};
    const spirv::Shader& shader = check.shader;
    const std::vector<Instruction> emits = shader.all(Op::OpEmitMeshTasksEXT);
    for (uint32_t axis = 0; axis < kAxisRules.size(); ++axis) {
        if (const auto found = find_above(shader, emits, kGroupCounts[axis], limits.maxMeshWorkGroupCount[axis]);
            found && limits.maxMeshWorkGroupCount[axis] != 0) {
            check.error(kAxisRules[axis], found->first,
                        "launches {} mesh workgroups in {}, but maxMeshWorkGroupCount[{}] is {}.", found->second,
                        "xyz"[axis], axis, limits.maxMeshWorkGroupCount[axis]);
        }
    }
    for (const Instruction emit : emits) {
        const auto count = [&](uint32_t axis) {
            return shader.constants().integer(emit.get(kGroupCounts[axis])).value_or(0);
        };
        const uint64_t total = saturating_multiply(saturating_multiply(count(0), count(1)), count(2));
        if (limits.maxMeshWorkGroupTotalCount != 0 && total > limits.maxMeshWorkGroupTotalCount) {
            check.error(vuid::RuntimeSpirv_TaskEXT_07302, emit,
                        "launches {} x {} x {} = {} mesh workgroups, but maxMeshWorkGroupTotalCount is {}.", count(0),
                        count(1), count(2), total, limits.maxMeshWorkGroupTotalCount);
            return;
        }
    }
}

void set_outputs_fit(ShaderCheck& check, std::span<const Instruction> setters) {
    const auto check_count = [&](spv::Operand count, ExecutionMode mode, const char* things, MessageId rule) {
        const uint64_t declared = check.shader.mode_value(mode).value_or(UINT64_MAX);
        if (const auto found = find_above(check.shader, setters, count, declared)) {
            check.error(rule, found->first, "sets its output to {0} {1}, but declares at most {2} (max_{1} in GLSL).",
                        found->second, things, declared);
        }
    };
    check_count(spv::Operand::VertexCount, ExecutionMode::OutputVertices, "vertices", vuid::RuntimeSpirv_MeshEXT_07332);
    check_count(spv::Operand::PrimitiveCount, ExecutionMode::OutputPrimitivesEXT, "primitives",
                vuid::RuntimeSpirv_MeshEXT_07333);
}

// Returns the largest primitive count that any OpSetMeshOutputsEXT sets, or nothing if a count is not a constant.
std::optional<uint64_t> most_primitives(const spirv::Shader& shader, std::span<const Instruction> setters) {
    uint64_t most = 0;
    for (const Instruction setter : setters) {
        const std::optional<uint64_t> count = shader.constants().integer(setter.primitive_count());
        if (!count) {
            return std::nullopt;
        }
        most = std::max(most, *count);
    }
    return most;
}

bool is_per_primitive_output(const spirv::Shader& shader, spirv::Id id) {
    const spirv::Variable* variable = shader.facts().variable(id);
    if (variable == nullptr || variable->storage != spv::StorageClass::Output) {
        return false;
    }
    const spirv::Module& module = shader.module();
    return module.has(id, spv::Decoration::PerPrimitiveEXT) ||
           module.has(spirv::element_type(module, variable->type), spv::Decoration::PerPrimitiveEXT, 0);
}

void primitive_indexes_fit(ShaderCheck& check, uint64_t primitives) {
    const spirv::Shader& shader = check.shader;
    const auto first_index = [&](Instruction chain) {
        return chain.indexes().empty() ? std::nullopt : shader.constants().integer(chain.indexes().front());
    };
    std::vector<Instruction> out_of_range = shader.all({Op::OpAccessChain, Op::OpInBoundsAccessChain});
    std::erase_if(out_of_range, [&](Instruction chain) {
        return !is_per_primitive_output(shader, chain.base()) || first_index(chain) < primitives;
    });
    if (out_of_range.empty()) {
        return;
    }
    // A conditional access may never be executed, so it gives only a warning.
    const auto certain = std::ranges::find_if(
        out_of_range, [&](Instruction chain) { return shader.fact<spirv::UnconditionalCode>().contains(chain); });
    const Instruction chain = certain != out_of_range.end() ? *certain : out_of_range.front();
    check.report(error_if(certain != out_of_range.end()), vuid::RuntimeSpirv_MeshEXT_12333, chain,
                 "indexes the per-primitive output {} with {}, but sets the primitive count to {}.",
                 variable_text(shader, chain.base()), first_index(chain).value_or(0), primitives);
}

void points_have_a_size(ShaderCheck& check, std::optional<uint64_t> primitives) {
    const auto& interface = check.shader.fact<spirv::Interface>();
    if (!check.shader.has(ExecutionMode::OutputPoints) || check.device.has(Feature::maintenance5) || primitives == 0U ||
        interface.writes(spv::BuiltIn::PointSize)) {
        return;
    }
    check.findings
        .add(primitives ? Severity::Error : Severity::Warning, vuid::RuntimeSpirv_MeshEXT_09218, check.path,
             format_text("{} points and never writes PointSize, but {}.", primitives ? "outputs" : "can output",
                         check.not_enabled(Feature::maintenance5)))
        .hint("write gl_PointSize for each vertex, or enable the feature to get points of size 1.");
}

void derivatives_are_supported(ShaderCheck& check) {
    if (!check.device.supported_extensions.contains(Extension::KHR_compute_shader_derivatives) ||
        check.device.properties.compute_shader_derivatives_khr.meshAndTaskShaderDerivatives != VK_FALSE) {
        return;
    }
    for (const ExecutionMode mode : {ExecutionMode::DerivativeGroupLinearKHR, ExecutionMode::DerivativeGroupQuadsKHR}) {
        if (check.shader.has(mode)) {
            check.findings.error(vuid::RuntimeSpirv_meshAndTaskShaderDerivatives_10153, check.path,
                                 "has the execution mode {}, but meshAndTaskShaderDerivatives is VK_FALSE.", mode);
        }
    }
}

}  // namespace

void check_mesh_and_task(ShaderCheck& check) {
    const spirv::Shader& shader = check.shader;
    declared_outputs_fit(check);
    derivatives_are_supported(check);
    if (shader.model() == ExecutionModel::TaskEXT && check.device.has(Extension::EXT_mesh_shader)) {
        emitted_group_counts_fit(check, check.device.properties.mesh_shader_ext);
    } else if (shader.model() == ExecutionModel::MeshEXT) {
        const std::vector<Instruction> setters = shader.all(Op::OpSetMeshOutputsEXT);
        const std::optional<uint64_t> primitives = most_primitives(shader, setters);
        set_outputs_fit(check, setters);
        points_have_a_size(check, primitives);
        if (primitives && !setters.empty()) {
            primitive_indexes_fit(check, *primitives);
        }
    } else if (shader.fact<spirv::Interface>().writes(spv::BuiltIn::PrimitiveCountNV)) {
        points_have_a_size(check, std::nullopt);
    }
}

}  // namespace shadervet
