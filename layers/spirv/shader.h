#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <optional>

#include "cache/key.h"
#include "spirv/constants.h"
#include "spirv/entry_facts.h"

namespace shadervet::spirv {

using WorkgroupSize = std::array<std::optional<uint64_t>, 3>;

// One entry point of a valid module, under one specialization.
class Shader {
  public:
    // `owner` keeps the module, the entry point and its facts alive.
    Shader(std::shared_ptr<const void> owner, Key code_key, const Module& module, const EntryPoint& entry_point,
           const EntryFacts& facts, SpecializationValues values);

    const Module& module() const { return module_; }
    const EntryPoint& entry_point() const { return entry_point_; }
    spv::ExecutionModel model() const { return entry_point_.model; }
    const EntryFacts& facts() const { return facts_; }
    std::span<const Variable> variables() const { return facts_.variables(); }
    const Constants& constants() const { return constants_; }
    const SpecializationValues& specialization() const { return values_; }
    // Covers the code, the entry point and the specialization.
    Key key() const;

    // The global instructions with that opcode, and those in functions that the entry point reaches.
    std::vector<Instruction> all(spv::Op opcode) const;
    std::vector<Instruction> all(std::initializer_list<spv::Op> opcodes) const;

    // An absent instruction if the entry point does not have the mode.
    Instruction mode(spv::ExecutionMode mode) const;
    bool has(spv::ExecutionMode wanted) const { return static_cast<bool>(mode(wanted)); }
    // A literal operand, or the value of an ID operand.
    std::optional<uint64_t> mode_value(spv::ExecutionMode wanted, uint32_t operand = 0) const;

    // From the WorkgroupSize built-in, LocalSizeId or LocalSize.
    WorkgroupSize workgroup_size() const;
    // The product of the three sizes. It saturates.
    std::optional<uint64_t> workgroup_invocations() const;
    // Nothing for a runtime array, another type, or a length that has no value.
    std::optional<uint64_t> array_length(Id type) const;

    // A `Fact(const Shader&)`, made on first use and shared by all rules that ask.
    template <class Fact>
    const Fact& fact() const {
        return derived_.get<Fact>(*this);
    }

  private:
    std::shared_ptr<const void> owner_;
    Key code_key_;
    const Module& module_;
    const EntryPoint& entry_point_;
    const EntryFacts& facts_;
    SpecializationValues values_;
    Constants constants_;
    FactCache derived_;
};

// Sizes and counts from a shader can be anything. These stop at UINT64_MAX instead of wrapping.
inline uint64_t saturating_add(uint64_t left, uint64_t right) {
    return left > UINT64_MAX - right ? UINT64_MAX : left + right;
}
inline uint64_t saturating_multiply(uint64_t left, uint64_t right) {
    return right != 0 && left > UINT64_MAX / right ? UINT64_MAX : left * right;
}

}  // namespace shadervet::spirv
