#include "rules/shader/module/module_check.h"

#include "spirv/core/types.h"

namespace shadervet {
namespace {

bool is_specializable(spirv::Instruction constant) {
    return (constant.opcode() >= spv::Op::OpSpecConstantTrue && constant.opcode() <= spv::Op::OpSpecConstantOp) ||
           constant.is(spv::Op::OpSpecConstantCompositeReplicateEXT);
}

}  // namespace

ModuleCheck::ModuleCheck(const ShaderCode& code, const spirv::Shader& any_shader, const ModulePlace& place,
                         const Results& results, Findings& found)
    : CodeCheck(any_shader, *code.preamble(), code.environment().device, place.path, found, 1),
      code_(&code),
      results_(results),
      is_shader_object_(place.is_shader_object) {}

ModuleCheck::ModuleCheck(ShaderCheck& stage)
    : CodeCheck(stage.shader, stage.preamble, stage.device, stage.path, stage.findings, 1),
      code_(nullptr),
      results_(stage.results),
      is_shader_object_(stage.stage.route == Route::ShaderObject),
      is_known_clean_(false) {}

// The device that the rules see is the code's own, so these two keys cover all of their input.
Key ModuleCheck::key() const { return code_->key().with(code_->environment().key).with("module"); }

bool ModuleCheck::is_known_clean() {
    if (!is_known_clean_) {
        is_known_clean_ = results_.find(key()).has_value();
    }
    return *is_known_clean_;
}

void ModuleCheck::record_as_clean() const {
    if (index_) {
        results_.store(key(), {}, Writing::Later);
    }
}

const spirv::Module& ModuleCheck::module() {
    if (is_specialized()) {
        return shader.module();
    }
    if (!index_) {
        index_ = static_cast<const spirv::ValidCode*>(code_)->index();
    }
    return index_->module();
}

std::vector<spirv::Instruction> ModuleCheck::all(std::span<const spv::Op> opcodes) {
    std::vector<spirv::Instruction> found;
    for (const spv::Op opcode : opcodes) {
        if (is_specialized()) {
            std::ranges::copy(shader.all(opcode), std::back_inserter(found));
        } else if (code_->inventory().may_have(opcode) && !is_known_clean()) {
            std::ranges::copy(module().all(opcode), std::back_inserter(found));
        }
    }
    std::ranges::sort(found, {}, &spirv::Instruction::data);
    return found;
}

spirv::Instructions ModuleCheck::instructions() {
    return is_known_clean() ? spirv::Instructions()
                            : spirv::Instructions(module().words().subspan(spirv::kHeaderWords));
}

std::span<const spirv::Function> ModuleCheck::functions() {
    return is_known_clean() ? std::span<const spirv::Function>() : module().functions();
}

std::span<const spirv::Decoration> ModuleCheck::decorations() {
    return is_known_clean() ? std::span<const spirv::Decoration>() : module().decorations();
}

std::vector<spirv::Variable> ModuleCheck::variables() {
    std::vector<spirv::Variable> found;
    for (const spirv::Instruction one : all({spv::Op::OpVariable, spv::Op::OpUntypedVariableKHR})) {
        if (one.storage_class() != spv::StorageClass::Function) {
            found.push_back({one.result_id(), spirv::data_type(module(), one.result_id()), one.storage_class()});
        }
    }
    return found;
}

std::optional<spirv::Scalar> ModuleCheck::constant(spirv::Id id, std::span<const uint32_t> indexes) {
    if (is_specializable(module().definition(id)) != is_specialized()) {
        return std::nullopt;
    }
    if (!is_specialized() && !constants_) {
        constants_.emplace(module(), spirv::SpecializationValues());
    }
    return (constants_ ? *constants_ : shader.constants()).element(id, indexes);
}

std::optional<uint64_t> ModuleCheck::integer(spirv::Id id) {
    const std::optional<spirv::Scalar> value = constant(id);
    return value ? std::optional(value->bits) : std::nullopt;
}

std::optional<uint64_t> ModuleCheck::component_count(spirv::Instruction type) {
    if (type.is(spv::Op::OpTypeVectorIdEXT)) {
        return integer(type.component_count());
    }
    if (is_specialized()) {
        return std::nullopt;
    }
    return type.is(spv::Op::OpTypeVector) ? type.component_count() : 1;
}

}  // namespace shadervet
