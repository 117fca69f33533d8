// The context of the rules about a module as a whole. They see the code and the device, and nothing of a stage.
#pragma once

#include <algorithm>

#include "rules/common/route_vuids.h"
#include "rules/common/shader_check.h"

namespace shadervet {

// Where findings about a module are reported. That does not affect validity, so it is not in the key.
struct ModulePlace {
    FieldPath path;
    bool is_shader_object = false;
};

// The code is indexed only when a rule asks for a list that the inventory does not rule out. The cache is asked first:
// if it has a clean record of this code on this device, every list is empty. So a rule tests the device, the preamble
// and the inventory before it asks for a list, and reports only what it finds, never that something is absent.
class ModuleCheck : public CodeCheck {
  public:
    // `any_shader` is an entry point of the code. It serves only to word messages.
    ModuleCheck(const ShaderCode& code, const spirv::Shader& any_shader, const ModulePlace& place,
                const Results& results, Findings& found);
    // For running the rules about constants again on one stage, for the values that specialization gives.
    explicit ModuleCheck(ShaderCheck& stage);

    MessageId on_route(const StageVuid& rule) const { return is_shader_object_ ? rule.shader_object : rule.pipeline; }
    // Takes a mask of spirv::Inventory::Item.
    bool may_have(uint32_t items) const { return code_ == nullptr || code_->inventory().may_have(items); }
    bool is_specialized() const { return code_ == nullptr; }

    // The instructions with these opcodes, in module order.
    std::vector<spirv::Instruction> all(std::span<const spv::Op> opcodes);
    std::vector<spirv::Instruction> all(std::initializer_list<spv::Op> opcodes) {
        return all(std::span(opcodes.begin(), opcodes.size()));
    }
    std::vector<spirv::Instruction> all(spv::Op opcode) { return all({opcode}); }
    spirv::Instructions instructions();
    std::span<const spirv::Function> functions();
    std::span<const spirv::Decoration> decorations();
    // The matching global variables, whether or not an entry point uses them.
    template <class Predicate>
    std::vector<spirv::Variable> variables_where(Predicate matches) {
        std::vector<spirv::Variable> found = variables();
        std::erase_if(found, [&](const spirv::Variable& variable) { return !matches(variable); });
        return found;
    }

    // For looking up what a list refers to. It indexes the code.
    const spirv::Module& module();

    // The value of a constant, or of a scalar inside it. A module's check knows only the constants that cannot be
    // specialized, and a stage's check only the others, so exactly one of them reports a fault.
    std::optional<spirv::Scalar> constant(spirv::Id id, std::span<const uint32_t> indexes = {});
    std::optional<uint64_t> integer(spirv::Id id);
    // The length of a vector type, or 1 for a scalar type. It is known to the same check as a constant would be.
    std::optional<uint64_t> component_count(spirv::Instruction type);

    // Stores a clean record if the code had to be indexed. Call it only if the rules found nothing.
    void record_as_clean() const;

  private:
    Key key() const;
    bool is_known_clean();
    std::vector<spirv::Variable> variables();

    const ShaderCode* code_;  // Null in a stage's check.
    const Results& results_;
    const bool is_shader_object_;
    std::optional<bool> is_known_clean_;
    std::shared_ptr<const spirv::CodeIndex> index_;
    std::optional<spirv::Constants> constants_;
};

}  // namespace shadervet
