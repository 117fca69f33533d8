// The stages and payloads of VK_AMDX_shader_enqueue.
#include <algorithm>

#include "rules/shader/extensions/inspection.h"
#include "spirv/facts/types/block_range.h"
#include "spirv/facts/types/type_sizes.h"

namespace shadervet {
namespace {

bool can_be_node(spv::ExecutionModel model) {
    return model == spv::ExecutionModel::GLCompute || model == spv::ExecutionModel::MeshEXT;
}

uint64_t payload_size(const Inspection& code, const spirv::Variable& payload) {
    const spirv::Instruction type = code.module.definition(payload.type);
    const spirv::Id record = type.is(spv::Op::OpTypeNodePayloadArrayAMDX) ? type.word(2) : payload.type;
    // A payload need not have offsets.
    return std::max(spirv::block_range(code.shader, record).end,
                    spirv::TypeSizes(code.shader, std::span(&record, 1)).of(record).packed);
}

void payload_is_allowed(Inspection& code, const spirv::Variable& payload) {
    if (!can_be_node(code.shader.model()) && code.is_new(vuid::RuntimeSpirv_NodePayloadAMDX_09192)) {
        code.error(vuid::RuntimeSpirv_NodePayloadAMDX_09192, code.module.definition(payload.id),
                   "declares the node payload {} in a {} shader, but only compute and mesh shaders can have one.",
                   variable_text(code.shader, payload.id), code.stage.label.stage);
    }
    const uint32_t limit = code.device.properties.shader_enqueue_amdx.maxExecutionGraphShaderPayloadSize;
    if (const uint64_t size = payload_size(code, payload);
        limit != 0 && size > limit && code.is_new(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193)) {
        code.error(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193, code.module.definition(payload.id),
                   "declares the node payload {} of at least {} bytes, but maxExecutionGraphShaderPayloadSize is {}.",
                   variable_text(code.shader, payload.id), size, limit);
    }
}

// A module's capability may be there for another of its entry points.
bool uses_capability(const Inspection& code) {
    return std::ranges::none_of(code.module.preamble().entry_points, can_be_node, &spirv::EntryPoint::model) ||
           !code.shader
                .all({spv::Op::OpAllocateNodePayloadsAMDX, spv::Op::OpEnqueueNodePayloadsAMDX,
                      spv::Op::OpIsNodePayloadValidAMDX})
                .empty();
}

}  // namespace

void check_shader_enqueue(Inspection& code) {
    if (!code.declares(spv::Capability::ShaderEnqueueAMDX)) {
        return;
    }
    if (!can_be_node(code.shader.model()) && uses_capability(code)) {
        code.error(vuid::RuntimeSpirv_ShaderEnqueueAMDX_09191, {},
                   "uses the ShaderEnqueueAMDX capability in a {} shader, but only compute and mesh shaders can.",
                   code.stage.label.stage);
    }
    for (const spirv::Variable& variable : code.shader.variables()) {
        if (variable.storage == spv::StorageClass::NodePayloadAMDX) {
            payload_is_allowed(code, variable);
        }
    }
}

}  // namespace shadervet
