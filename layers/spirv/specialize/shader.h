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
// a stage whose result is cached costs a hash.
class Shader {
  public:
    // `entry_point` is one of the code's own.
    Shader(std::shared_ptr<const ValidCode> code, const EntryPoint& entry_point, SpecializationValues values);

    const Module& module() const { return parts().index->module(); }
    const EntryPoint& entry_point() const { return entry_point_; }
    spv::ExecutionModel model() const { return entry_point_.model; }
    const EntryFacts& facts() const { return parts().facts; }
    std::span<const Variable> variables() const { return facts().variables(); }
    const Constants& constants() const { return parts().constants; }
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
    // The product of the lengths of nested arrays, and 1 for another type. Nothing if one has none. It saturates.
    std::optional<uint64_t> flat_length(Id type) const;
    // The components, columns, members or elements. Zero for what is no composite, or has no known length.
    uint64_t part_count(Id type) const;

    // A `Fact(const Shader&)`, made on first use and shared by all rules that ask.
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
