// Subgroup operations: their stages, types and operands.
#include <algorithm>

#include "rules/shader/topics.h"
#include "spirv/analysis/values/divergence.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

std::vector<Instruction> group_operations(const spirv::Shader& shader) {
    std::vector<Instruction> found = shader.all({Op::OpGroupNonUniformRotateKHR, Op::OpGroupNonUniformPartitionNV,
                                                 Op::OpGroupNonUniformQuadAllKHR, Op::OpGroupNonUniformQuadAnyKHR});
    for (auto opcode = static_cast<uint32_t>(Op::OpGroupNonUniformElect);
         opcode <= static_cast<uint32_t>(Op::OpGroupNonUniformQuadSwap); ++opcode) {
        std::ranges::copy(shader.all(static_cast<Op>(opcode)), std::back_inserter(found));
    }
    return found;
}

bool supports_subgroups(const ShaderCheck& check) {
    const VkShaderStageFlags supported = check.device.properties.vulkan11.subgroupSupportedStages;
    return supported == 0 || check.stage.is(supported);
}

void stage_is_supported(ShaderCheck& check, std::span<const Instruction> operations) {
    if (!supports_subgroups(check)) {
        check.error(vuid::RuntimeSpirv_None_06343, operations.front(),
                    "uses {}, but subgroupSupportedStages is {}, without {}.", operations.front().opcode(),
                    stages_text(check.device.properties.vulkan11.subgroupSupportedStages), check.stage.bit);
        return;
    }
    if (check.device.properties.vulkan11.subgroupQuadOperationsInAllStages == VK_TRUE ||
        check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT) ||
        check.is_declared_but_disabled(spv::Capability::GroupNonUniformQuad)) {
        return;
    }
    for (const Instruction quad :
         check.shader.all({Op::OpGroupNonUniformQuadBroadcast, Op::OpGroupNonUniformQuadSwap})) {
        check.error(vuid::RuntimeSpirv_None_06342, quad,
                    "uses {} outside a fragment or compute shader, but subgroupQuadOperationsInAllStages is VK_FALSE.",
                    quad.opcode());
    }
}

spirv::Id value_type(const spirv::Module& module, Instruction operation) {
    switch (operation.opcode()) {
        case Op::OpGroupNonUniformAllEqual:
        case Op::OpGroupNonUniformPartitionNV: return module.definition(operation.value()).type_id();
        default: return operation.type_id();
    }
}

void extended_types(ShaderCheck& check, std::span<const Instruction> operations) {
    if (check.device.has(Feature::shaderSubgroupExtendedTypes)) {
        return;
    }
    for (const Instruction operation : operations) {
        const spirv::Id type = value_type(check.module, operation);
        const Instruction scalar = spirv::scalar_type(check.module, type);
        if ((scalar.is(Op::OpTypeInt) && scalar.width() != 32) || spirv::ieee_width(scalar) == 16) {
            check.error(vuid::RuntimeSpirv_None_06275, operation, "uses {} on {}, but {}.", operation.opcode(),
                        spirv::type_name(check.shader, type), check.not_enabled(Feature::shaderSubgroupExtendedTypes));
            return;
        }
    }
}

void broadcast_source(ShaderCheck& check, Op opcode, MessageId rule, const char* group) {
    for (const Instruction broadcast : check.shader.all(opcode)) {
        const spirv::Id source =
            opcode == Op::OpGroupNonUniformQuadBroadcast ? broadcast.index() : broadcast.invocation_id();
        if (check.module.function_of(check.module.definition(source)) == nullptr) {
            continue;
        }
        if (!check.device.has(Feature::subgroupBroadcastDynamicId)) {
            check.error(rule, broadcast, "uses {} with a source invocation that is not a constant, but {}.", opcode,
                        check.not_enabled(Feature::subgroupBroadcastDynamicId));
        } else if (const auto divergence = spirv::divergence_of(check.shader, source, broadcast);
                   divergence && check.device.properties.vulkan11.subgroupSize != 1) {
            check
                .report(error_if(divergence->is_certain), rule, broadcast,
                        "uses {} with a source invocation that comes from {}, but it has to be the same for the whole "
                        "{}.",
                        opcode, divergence->source, group)
                .hint("a shuffle lets each invocation choose its own source.");
        }
    }
}

void clustered_rotation(ShaderCheck& check) {
    if (check.device.has(Feature::shaderSubgroupRotateClustered)) {
        return;
    }
    for (const Instruction rotation : check.shader.all(Op::OpGroupNonUniformRotateKHR)) {
        if (rotation.has(spv::Operand::ClusterSize) &&
            !check.is_declared_but_disabled(spv::Capability::GroupNonUniformRotateKHR)) {
            check.error(vuid::RuntimeSpirv_shaderSubgroupRotateClustered_09566, rotation,
                        "rotates within clusters of a subgroup, but {}.",
                        check.not_enabled(Feature::shaderSubgroupRotateClustered));
        }
    }
}

void uniform_control_flow(ShaderCheck& check) {
    if (!check.shader.has(spv::ExecutionMode::SubgroupUniformControlFlowKHR)) {
        return;
    }
    const auto report = [&](Instruction place, const std::string& reason) {
        check.error(vuid::RuntimeSpirv_SubgroupUniformControlFlowKHR_06379, place,
                    "has the execution mode SubgroupUniformControlFlowKHR, but {}.", reason);
    };
    if (!check.device.has(Feature::shaderSubgroupUniformControlFlow) &&
        !check.is_declared_but_disabled("SPV_KHR_subgroup_uniform_control_flow")) {
        report({}, check.not_enabled(Feature::shaderSubgroupUniformControlFlow));
    }
    if (!supports_subgroups(check)) {
        report({}, format_text("subgroupSupportedStages does not have {}", check.stage.bit));
    }
    for (const Instruction repack : check.shader.all(
             {Op::OpTraceRayKHR, Op::OpTraceRayMotionNV, Op::OpExecuteCallableKHR, Op::OpReportIntersectionKHR})) {
        report(repack, format_text("{} may move invocations to other subgroups", repack.opcode()));
    }
}

}  // namespace

void check_subgroup_operations(ShaderCheck& check) {
    uniform_control_flow(check);
    // Before Vulkan 1.1, the subgroup capabilities have already been reported as unavailable.
    if (check.device.api_version < VK_API_VERSION_1_1) {
        return;
    }
    const std::vector<Instruction> operations = group_operations(check.shader);
    if (operations.empty()) {
        return;
    }
    stage_is_supported(check, operations);
    extended_types(check, operations);
    broadcast_source(check, Op::OpGroupNonUniformQuadBroadcast, vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06276,
                     "quad");
    broadcast_source(check, Op::OpGroupNonUniformBroadcast, vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06277,
                     "subgroup");
    clustered_rotation(check);
}

}  // namespace shadervet
