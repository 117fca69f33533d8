// The stages and payloads of VK_AMDX_shader_enqueue.
#include <algorithm>

#include "rules/shader/extensions/topics.h"
#include "spirv/facts/types/block_range.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

bool can_be_node(spv::ExecutionModel model) {
    return model == spv::ExecutionModel::GLCompute || model == spv::ExecutionModel::MeshEXT;
}

uint64_t payload_size(const ShaderCheck& check, const spirv::Variable& payload) {
    const spirv::Instruction type = check.module.definition(payload.type);
    const spirv::Id record = type.is(spv::Op::OpTypeNodePayloadArrayAMDX) ? type.payload_type() : payload.type;
    // A payload need not have Offset decorations, so its packed size also serves as a lower bound.
    return std::max(spirv::block_range(check.shader, record).end,
                    spirv::TypeSizes(check.shader, std::span(&record, 1)).of(record).packed);
}

void payload_is_allowed(ShaderCheck& check, const spirv::Variable& payload) {
    if (!can_be_node(check.shader.model()) && check.can_report(vuid::RuntimeSpirv_NodePayloadAMDX_09192)) {
        check.error(vuid::RuntimeSpirv_NodePayloadAMDX_09192, check.module.definition(payload.id),
                    "declares the node payload {} in a {} shader, but only compute and mesh shaders can have one.",
                    variable_text(check.shader, payload.id), check.stage.name());
    }
    const uint32_t limit = check.device.properties.shader_enqueue_amdx.maxExecutionGraphShaderPayloadSize;
    if (const uint64_t size = payload_size(check, payload);
        limit != 0 && size > limit && check.can_report(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193)) {
        check.error(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193, check.module.definition(payload.id),
                    "declares the node payload {} of at least {} bytes, but maxExecutionGraphShaderPayloadSize is {}.",
                    variable_text(check.shader, payload.id), size, limit);
    }
}

// Whether this entry point uses the capability. The module may declare it for another entry point.
bool uses_capability(const ShaderCheck& check) {
    return std::ranges::none_of(check.module.preamble().entry_points, can_be_node, &spirv::EntryPoint::model) ||
           !check.shader
                .all({spv::Op::OpAllocateNodePayloadsAMDX, spv::Op::OpEnqueueNodePayloadsAMDX,
                      spv::Op::OpIsNodePayloadValidAMDX})
                .empty();
}

}  // namespace

void check_shader_enqueue(ShaderCheck& check) {
    if (!check.declares(spv::Capability::ShaderEnqueueAMDX)) {
        return;
    }
    if (!can_be_node(check.shader.model()) && uses_capability(check)) {
        check.error(vuid::RuntimeSpirv_ShaderEnqueueAMDX_09191, {},
                    "uses the ShaderEnqueueAMDX capability in a {} shader, but only compute and mesh shaders can.",
                    check.stage.name());
    }
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (variable.storage == spv::StorageClass::NodePayloadAMDX) {
            payload_is_allowed(check, variable);
        }
    }
}

}  // namespace shadervet
