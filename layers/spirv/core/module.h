#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/fact_cache.h"
#include "spirv/core/binary.h"

namespace shadervet::spirv {

inline constexpr uint32_t kNoMember = ~0U;

// One decoration of an ID or of a struct member. A decoration group's decorations are copied to each of its targets.
struct Decoration {
    Id target;
    uint32_t member;
    spv::Decoration kind;
    std::span<const uint32_t> operands;

    uint32_t value() const { return operands.empty() ? 0 : operands[0]; }
};

struct Function {
    Id id;
    std::span<const uint32_t> words;  // From OpFunction to OpFunctionEnd.

    Instructions instructions() const { return Instructions(words); }
};

// Indexes over a module that is valid, or at least sound (see Rejection). It points into the module's words.
class Module {
  public:
    Module(std::span<const uint32_t> words, const Preamble& preamble);

    std::span<const uint32_t> words() const { return words_; }
    const Preamble& preamble() const { return preamble_; }
    Id bound() const { return static_cast<Id>(definitions_.size()); }

    // Returns the instruction that defines the ID. If there is none, the result tests false.
    Instruction definition(Id id) const {
        return id < bound() && definitions_[id] != 0 ? at(definitions_[id]) : Instruction();
    }
    // The definition of a value's type.
    Instruction type_of(Id value) const { return definition(definition(value).type_id()); }

    // Everything before the first function.
    Instructions globals() const { return Instructions(globals_); }
    std::span<const Function> functions() const { return functions_; }
    const Function* function(Id id) const;
    // Returns the function that contains the instruction, or null for a global instruction.
    const Function* function_of(Instruction instruction) const;

    // Returns the instructions with this opcode in module order, without scanning the module. Shader::all() also leaves
    // out the functions that an entry point does not call.
    std::vector<Instruction> all(spv::Op opcode) const;

    // Sorted by target and member.
    std::span<const Decoration> decorations() const { return decorations_; }
    // The decorations of the target and of its members.
    std::span<const Decoration> decorations(Id target) const;
    const Decoration* decoration(Id target, spv::Decoration kind, uint32_t member = kNoMember) const;
    bool has(Id target, spv::Decoration kind, uint32_t member = kNoMember) const {
        return decoration(target, kind, member) != nullptr;
    }
    // The decoration's first operand.
    std::optional<uint32_t> value_of(Id target, spv::Decoration kind, uint32_t member = kNoMember) const;

    // Returns the name of an OpExtInst's instruction set, such as "GLSL.std.450".
    std::string_view instruction_set(Instruction extended) const { return definition(extended.set()).name(); }
    bool is_non_semantic(Instruction instruction) const;

    // Returns the analysis result `Fact(const Module&)`, computed on first use and cached. It lives as long as this
    // Module, which may be destroyed before the code is.
    template <class Fact>
    const Fact& fact() const {
        return facts_.get<Fact>(*this);
    }

  private:
    struct OpcodeRange {
        spv::Op opcode;
        uint32_t start;
        uint32_t end;
    };

    Instruction at(uint32_t offset) const { return Instruction(&words_[offset]); }
    void index_instructions();
    void index_decorations();
    void apply_group(Id group, Id target, uint32_t member, std::vector<Decoration>& applied) const;

    std::span<const uint32_t> words_;
    const Preamble& preamble_;
    std::span<const uint32_t> globals_;
    std::vector<Function> functions_;
    std::vector<uint32_t> definitions_;  // Word offsets by ID.
    std::vector<uint32_t> by_opcode_;    // Word offsets.
    std::vector<OpcodeRange> opcode_ranges_;
    std::vector<Decoration> decorations_;
    FactCache facts_;
};

}  // namespace shadervet::spirv
