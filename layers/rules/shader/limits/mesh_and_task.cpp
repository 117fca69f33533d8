// What task shaders launch and mesh shaders output.
#include <algorithm>

#include "rules/shader/limits/limits.h"
#include "spirv/analysis/control_flow/certain_code.h"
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

// The first of the instructions whose operand at that word is a constant above the limit.
std::optional<std::pair<Instruction, uint64_t>> find_above(const spirv::Shader& shader,
                                                           std::span<const Instruction> instructions, uint32_t word,
                                                           uint64_t limit) {
    for (const Instruction one : instructions) {
        if (const uint64_t value = shader.constants().integer(one.word(word)).value_or(0); value > limit) {
            return std::pair(one, value);
        }
    }
    return std::nullopt;
}

void launched_groups_fit(ShaderCheck& check, const VkPhysicalDeviceMeshShaderPropertiesEXT& limits) {
    constexpr std::array kAxisRules = {vuid::RuntimeSpirv_TaskEXT_07299, vuid::RuntimeSpirv_TaskEXT_07300,
                                       vuid::RuntimeSpirv_TaskEXT_07301};
    const spirv::Shader& shader = check.shader;
    const std::vector<Instruction> launches = shader.all(Op::OpEmitMeshTasksEXT);
    for (uint32_t axis = 0; axis < kAxisRules.size(); ++axis) {
        if (const auto found = find_above(shader, launches, 1 + axis, limits.maxMeshWorkGroupCount[axis])) {
            point_at(check.findings.error(kAxisRules[axis], check.path,
                                          "launches {} mesh workgroups in {}, but maxMeshWorkGroupCount[{}] is {}.",
                                          found->second, std::string_view("xyz").substr(axis, 1), axis,
                                          limits.maxMeshWorkGroupCount[axis]),
                     shader, found->first);
        }
    }
    for (const Instruction launch : launches) {
        const auto count = [&](uint32_t axis) { return shader.constants().integer(launch.word(1 + axis)).value_or(0); };
        const uint64_t total = saturating_multiply(saturating_multiply(count(0), count(1)), count(2));
        if (total > limits.maxMeshWorkGroupTotalCount) {
            point_at(check.findings.error(
                         vuid::RuntimeSpirv_TaskEXT_07302, check.path,
                         "launches {} x {} x {} = {} mesh workgroups, but maxMeshWorkGroupTotalCount is {}.", count(0),
                         count(1), count(2), total, limits.maxMeshWorkGroupTotalCount),
                     shader, launch);
            return;
        }
    }
}

void set_outputs_fit(ShaderCheck& check, std::span<const Instruction> setters) {
    const auto check_one = [&](uint32_t word, ExecutionMode mode, const char* things, MessageId rule) {
        const uint64_t declared = check.shader.mode_value(mode).value_or(UINT64_MAX);
        if (const auto found = find_above(check.shader, setters, word, declared)) {
            point_at(check.findings.error(rule, check.path,
                                          "sets its output to {0} {1}, but declares at most {2} (max_{1} in GLSL).",
                                          found->second, things, declared),
                     check.shader, found->first);
        }
    };
    check_one(1, ExecutionMode::OutputVertices, "vertices", vuid::RuntimeSpirv_MeshEXT_07332);
    check_one(2, ExecutionMode::OutputPrimitivesEXT, "primitives", vuid::RuntimeSpirv_MeshEXT_07333);
}

// The most primitives that any OpSetMeshOutputsEXT asks for. Nothing if one of them has no constant.
std::optional<uint64_t> most_primitives(const spirv::Shader& shader, std::span<const Instruction> setters) {
    uint64_t most = 0;
    for (const Instruction setter : setters) {
        const std::optional<uint64_t> count = shader.constants().integer(setter.word(2));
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
    std::vector<Instruction> beyond = shader.all({Op::OpAccessChain, Op::OpInBoundsAccessChain});
    std::erase_if(beyond, [&](Instruction chain) {
        return !is_per_primitive_output(shader, chain.word(3)) ||
               shader.constants().integer(chain.word(4)) < primitives;
    });
    if (beyond.empty()) {
        return;
    }
    // A branch may keep the access from running.
    const auto certain = std::ranges::find_if(
        beyond, [&](Instruction chain) { return shader.fact<spirv::CertainCode>().contains(chain); });
    const Instruction chain = certain != beyond.end() ? *certain : beyond.front();
    point_at(
        check.findings.add(
            certain != beyond.end() ? Severity::Error : Severity::Warning, vuid::RuntimeSpirv_MeshEXT_12333, check.path,
            format_text("indexes the per-primitive output {} with {}, but sets the primitive count to {}.",
                        variable_text(shader, chain.word(3)), shader.constants().integer(chain.word(4)).value_or(0),
                        primitives)),
        shader, chain);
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
                         not_enabled(Feature::maintenance5, check.device)))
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
        launched_groups_fit(check, check.device.properties.mesh_shader_ext);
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
