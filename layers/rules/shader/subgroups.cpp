// Subgroup operations: their stages, and operands that have to be uniform.
#include <algorithm>

#include "rules/shader/topics.h"
#include "spirv/analysis/values/divergence.h"
#include "spirv/core/group_opcodes.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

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

void broadcast_source(ShaderCheck& check, Op opcode, MessageId rule, const char* group) {
    for (const Instruction broadcast : check.shader.all(opcode)) {
        const spirv::Id source =
            opcode == Op::OpGroupNonUniformQuadBroadcast ? broadcast.index() : broadcast.invocation_id();
        if (check.module.function_of(check.module.definition(source)) == nullptr ||
            !check.device.has(Feature::subgroupBroadcastDynamicId)) {
            continue;
        }
        if (const auto divergence = spirv::divergence_of(check.shader, source, broadcast);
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

void uniform_control_flow(ShaderCheck& check) {
    if (!check.shader.has(spv::ExecutionMode::SubgroupUniformControlFlowKHR)) {
        return;
    }
    const auto report = [&](Instruction place, const std::string& reason) {
        check.error(vuid::RuntimeSpirv_SubgroupUniformControlFlowKHR_06379, place,
                    "has the execution mode SubgroupUniformControlFlowKHR, but {}.", reason);
    };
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
    std::vector<Instruction> operations;
    for (const Op opcode : spirv::kGroupOpcodes) {
        std::ranges::copy(check.shader.all(opcode), std::back_inserter(operations));
    }
    if (operations.empty()) {
        return;
    }
    stage_is_supported(check, operations);
    broadcast_source(check, Op::OpGroupNonUniformQuadBroadcast, vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06276,
                     "quad");
    broadcast_source(check, Op::OpGroupNonUniformBroadcast, vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06277,
                     "subgroup");
}

}  // namespace shadervet
