// The stages and payloads of VK_AMDX_shader_enqueue.
#include <algorithm>
#include <unordered_map>

#include "rules/instructions/inspection.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;

bool can_be_node(spv::ExecutionModel model) {
    return model == spv::ExecutionModel::GLCompute || model == spv::ExecutionModel::MeshEXT;
}

// The least number of bytes that each type takes: its scalars, and the gaps that Offset decorations leave.
class LeastSizes {
  public:
    explicit LeastSizes(const spirv::Shader& shader) {
        // A type comes after its parts.
        for (const Instruction type : shader.module().globals()) {
            if (const uint64_t size = measure(shader, type); size != 0) {
                sizes_.emplace(type.result_id(), size);
            }
        }
    }

    uint64_t of(Id type) const {
        const auto found = sizes_.find(type);
        return found != sizes_.end() ? found->second : 0;
    }

  private:
    uint64_t measure(const spirv::Shader& shader, Instruction type) const {
        switch (type.opcode()) {
            case spv::Op::OpTypeInt:
            case spv::Op::OpTypeFloat: return type.word(2) / 8;
            case spv::Op::OpTypeVector:
            case spv::Op::OpTypeMatrix: return spirv::saturating_multiply(of(type.word(2)), type.word(3));
            case spv::Op::OpTypeArray:
                return spirv::saturating_multiply(of(type.word(2)), shader.array_length(type.result_id()).value_or(0));
            case spv::Op::OpTypeNodePayloadArrayAMDX: return of(type.word(2));
            case spv::Op::OpTypeStruct: return measure_struct(shader.module(), type);
            default: return 0;
        }
    }

    uint64_t measure_struct(const spirv::Module& module, Instruction type) const {
        uint64_t sum = 0;
        uint64_t end = 0;
        for (uint32_t member = 0; member + 2 < type.word_count(); ++member) {
            const uint64_t size = of(type.word(2 + member));
            const uint32_t offset = module.value_of(type.result_id(), spv::Decoration::Offset, member).value_or(0);
            sum = spirv::saturating_add(sum, size);
            end = std::max(end, spirv::saturating_add(offset, size));
        }
        return std::max(sum, end);
    }

    std::unordered_map<Id, uint64_t> sizes_;
};

void payload_is_allowed(Inspection& code, const spirv::Variable& payload) {
    if (!can_be_node(code.shader.model())) {
        code.error(vuid::RuntimeSpirv_NodePayloadAMDX_09192, {},
                   "declares the node payload {} in a {} shader, but only compute and mesh shaders can have one.",
                   variable_text(code.shader, payload.id), code.stage.label.stage);
    }
    const uint32_t limit = code.device.properties.shader_enqueue_amdx.maxExecutionGraphShaderPayloadSize;
    if (const uint64_t size = code.shader.fact<LeastSizes>().of(payload.type); limit != 0 && size > limit) {
        code.error(vuid::RuntimeSpirv_maxExecutionGraphShaderPayloadSize_09193, {},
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
