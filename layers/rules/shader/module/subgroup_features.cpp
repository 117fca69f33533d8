// Types and operands of subgroup operations that need a feature.
#include "rules/shader/module/module_rules.h"
#include "spirv/core/group_opcodes.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

spirv::Id value_type(const spirv::Module& module, Instruction operation) {
    switch (operation.opcode()) {
        case Op::OpGroupNonUniformAllEqual:
        case Op::OpGroupNonUniformPartitionNV: return module.definition(operation.value()).type_id();
        default: return operation.type_id();
    }
}

void extended_types(ModuleCheck& check) {
    using spirv::Inventory;
    if (!check.may_have(Inventory::Number8 | Inventory::Number16 | Inventory::Integer64) ||
        check.device.has(Feature::shaderSubgroupExtendedTypes)) {
        return;
    }
    for (const Instruction operation : check.all(spirv::kGroupOpcodes)) {
        const spirv::Id type = value_type(check.module(), operation);
        const Instruction scalar = spirv::scalar_type(check.module(), type);
        if ((scalar.is(Op::OpTypeInt) && scalar.width() != 32) || spirv::ieee_width(scalar) == 16) {
            check.error(vuid::RuntimeSpirv_None_06275, operation, "uses {} on {}, but {}.", operation.opcode(),
                        spirv::type_name(check.shader, type), check.not_enabled(Feature::shaderSubgroupExtendedTypes));
            return;
        }
    }
}

void dynamic_broadcasts(ModuleCheck& check) {
    if (check.device.has(Feature::subgroupBroadcastDynamicId)) {
        return;
    }
    for (const Instruction broadcast :
         check.all({Op::OpGroupNonUniformQuadBroadcast, Op::OpGroupNonUniformBroadcast})) {
        const bool is_quad = broadcast.is(Op::OpGroupNonUniformQuadBroadcast);
        const Instruction source = check.module().definition(is_quad ? broadcast.index() : broadcast.invocation_id());
        if (check.module().function_of(source) != nullptr) {
            check.error(is_quad ? vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06276
                                : vuid::RuntimeSpirv_subgroupBroadcastDynamicId_06277,
                        broadcast, "uses {} with a source invocation that is not a constant, but {}.",
                        broadcast.opcode(), check.not_enabled(Feature::subgroupBroadcastDynamicId));
        }
    }
}

void clustered_rotation(ModuleCheck& check) {
    if (check.device.has(Feature::shaderSubgroupRotateClustered)) {
        return;
    }
    for (const Instruction rotation : check.all(Op::OpGroupNonUniformRotateKHR)) {
        if (rotation.has(spv::Operand::ClusterSize)) {
            check
                .error(vuid::RuntimeSpirv_shaderSubgroupRotateClustered_09566, rotation,
                       "rotates within clusters of a subgroup, but {}.",
                       check.not_enabled(Feature::shaderSubgroupRotateClustered))
                .caused_by(check.cause_if_disabled(spv::Capability::GroupNonUniformRotateKHR));
        }
    }
}

}  // namespace

void check_subgroup_features(ModuleCheck& check) {
    // Before Vulkan 1.1, the subgroup capabilities have already been reported as unavailable.
    if (check.device.api_version >= VK_API_VERSION_1_1) {
        extended_types(check);
        dynamic_broadcasts(check);
        clustered_rotation(check);
    }
}

}  // namespace shadervet
