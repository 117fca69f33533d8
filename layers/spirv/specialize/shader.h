#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <optional>

#include "base/key.h"
#include "base/saturating.h"
#include "spirv/core/code_index.h"
#include "spirv/specialize/constants.h"

namespace shadervet::spirv {

using WorkgroupSize = std::array<std::optional<uint64_t>, 3>;

// One entry point of a valid module, under one specialization. The code is indexed only when a rule asks about it, so
// a stage whose result is cached costs only a hash.
class Shader {
  public:
    // `entry_point` must be an element of the `entry_points` in the code's preamble.
    Shader(std::shared_ptr<const ValidCode> code, const EntryPoint& entry_point, SpecializationValues values);

    const Module& module() const { return parts().index->module(); }
    const EntryPoint& entry_point() const { return entry_point_; }
    spv::ExecutionModel model() const { return entry_point_.model; }
    const EntryFacts& facts() const { return parts().facts; }
    std::span<const Variable> variables() const { return facts().variables(); }
    const Constants& constants() const { return parts().constants; }
    const SpecializationValues& specialization() const { return values_; }
    // Returns a hash of the code, the entry point and the specialization.
    Key key() const;

    // The global instructions with that opcode, and those in functions that the entry point reaches.
    std::vector<Instruction> all(spv::Op opcode) const;
    std::vector<Instruction> all(std::initializer_list<spv::Op> opcodes) const;

    // Returns the instruction that declares the mode. It tests false if the entry point does not have the mode.
    Instruction mode(spv::ExecutionMode mode) const;
    bool has(spv::ExecutionMode wanted) const { return static_cast<bool>(mode(wanted)); }
    // Returns an operand of the mode: the literal itself, or the constant's value for OpExecutionModeId.
    std::optional<uint64_t> mode_value(spv::ExecutionMode wanted, uint32_t operand = 0) const;

    // Returns the size from the WorkgroupSize built-in, or else from LocalSizeId or LocalSize.
    WorkgroupSize workgroup_size() const;
    // Returns the saturating product of the three sizes.
    std::optional<uint64_t> workgroup_invocations() const;
    // Returns nothing for a runtime array, a type that is not an array, or an unknown length.
    std::optional<uint64_t> array_length(Id type) const;
    // Returns nothing for a type that is not a vector, or an unknown length.
    std::optional<uint64_t> vector_length(Id type) const;
    // Returns the saturating product of the lengths of nested arrays: 1 if the type is not an array, and nothing if a
    // length is unknown.
    std::optional<uint64_t> flat_length(Id type) const;
    // Returns the number of components, columns, members or elements. Zero for other types and for an unknown length.
    uint64_t constituent_count(Id type) const;

    // Returns the analysis result `Fact(const Shader&)`, computed on first use and shared by all rules.
    template <class Fact>
    const Fact& fact() const {
        return derived_.get<Fact>(*this);
    }

  private:
    struct Parts {
        std::shared_ptr<const CodeIndex> index;
        const EntryFacts& facts;
        Constants constants;
    };

    const Parts& parts() const {
        const Parts* ready = parts_.if_ready();
        return ready != nullptr ? *ready : make_parts();
    }
    const Parts& make_parts() const;

    std::shared_ptr<const ValidCode> code_;
    const EntryPoint& entry_point_;
    SpecializationValues values_;
    Lazy<Parts> parts_;
    FactCache derived_;
};

}  // namespace shadervet::spirv
