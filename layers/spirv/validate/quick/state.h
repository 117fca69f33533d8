// All that the quick validator has learnt about a module, in flat arrays indexed by ID.
//
// Every look-up takes any ID, and answers with something absent that fails the test that follows. A check returns false
// to hand the module on.
#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "spirv/core/flow_graph.h"
#include "spirv/validate/quick/quick_validator.h"
#include "spirv/validate/quick/type.h"

namespace shadervet::spirv::quick {

inline constexpr uint32_t kSpirv13 = 0x00010300;
inline constexpr uint32_t kSpirv14 = 0x00010400;
inline constexpr uint32_t kSpirv15 = 0x00010500;
inline constexpr uint32_t kSpirv16 = 0x00010600;

// An ID is Other until its definition has been checked. All kinds from Value on are values.
enum class IdKind : uint8_t { Other, Type, Value, GlobalVariable, Undef, Constant, SpecConstant };

struct IdFacts {
    const Type* type;  // The type itself, or that of the value.
    uint32_t block;    // Its block in the whole module, counted from 1. Zero for a global.
    uint16_t restrictions;
    IdKind kind;
    bool is_named : 1;
    bool is_negative : 1;   // A signed integer constant.
    bool is_read_only : 1;  // A pointer into a uniform block.
};

// The decorations of an ID or a struct member that later checks ask about.
struct Decorations {
    // A bit for each decoration that is allowed. Those past the first 48 share the remaining bits.
    static constexpr uint64_t bit_of(spv::Decoration kind) {
        constexpr uint32_t kCore = 48;
        switch (kind) {
            case spv::Decoration::PerPrimitiveEXT: return uint64_t{1} << kCore;
            case spv::Decoration::PerVertexKHR: return uint64_t{2} << kCore;
            case spv::Decoration::NonUniform: return uint64_t{4} << kCore;
            case spv::Decoration::RestrictPointer: return uint64_t{8} << kCore;
            case spv::Decoration::AliasedPointer: return uint64_t{16} << kCore;
            case spv::Decoration::NoSignedWrap: return uint64_t{32} << kCore;
            case spv::Decoration::NoUnsignedWrap: return uint64_t{64} << kCore;
            default: return static_cast<uint32_t>(kind) < kCore ? uint64_t{1} << static_cast<uint32_t>(kind) : 0;
        }
    }

    // Whether it has any of them.
    template <class... Kinds>
    bool has(Kinds... kinds) const {
        return (present & (bit_of(kinds) | ...)) != 0;
    }

    uint64_t present = 0;
    spv::BuiltIn built_in{};
    uint32_t location = 0;
    uint32_t component = 0;
    uint32_t index = 0;
    uint32_t offset = 0;
    uint32_t stride = 0;        // Of an array, or of a member's matrices.
    uint32_t first_member = 0;  // Where those of a struct's members start, if any has one.
};

// Filled in for a function that an OpEntryPoint names.
struct EntryFunction {
    uint32_t stage = 0;
    uint64_t modes = 0;  // A bit for each row of the table of execution modes.
    uint32_t mode_groups = 0;
    uint32_t output_vertices = 0;
    uint32_t output_primitives = 0;
    // These count over all entry points that name the function.
    uint32_t built_in_block_storage = 0;
    uint32_t task_payloads = 0;
    uint32_t workgroup_variables = 0;
    uint32_t workgroup_blocks = 0;
    uint32_t aliased_workgroup_blocks = 0;
};

struct FunctionFacts {
    Instruction declaration;
    uint32_t first_block = 0;
    uint32_t block_count = 0;
    uint32_t stages = Stages::kAll;  // Those that may run its own instructions.
    // Its parts of State::callees and State::used_globals.
    uint32_t first_callee = 0;
    uint32_t callee_count = 0;
    uint32_t first_used_global = 0;
    uint32_t used_global_count = 0;
    const FunctionFacts* last_caller = nullptr;
    EntryFunction entry;
};

struct GlobalVariable {
    uint32_t storage = 0;
    const FunctionFacts* last_user = nullptr;
    const uint32_t* last_listed_by = nullptr;
};

// The text of a DebugSource, as a part of State::line_lengths.
struct SourceLines {
    uint32_t first = 0;
    uint32_t count = 0;
};

class State {
  public:
    // The header has been checked.
    State(std::span<const uint32_t> module_words, const ValidatorOptions& validator_options);
    State(const State&) = delete;
    State& operator=(const State&) = delete;

    // Notes the reason, unless there is one already, and returns false.
    bool refuse(Reason why);
    // Work that is not bounded by the words that it reads is paid from an allowance that is linear in the module.
    bool spend(uint64_t steps);

    bool has(spv::Capability capability) const {
        return static_cast<uint32_t>(capability) < capabilities.size() &&
               capabilities[static_cast<uint32_t>(capability)];
    }
    bool has(std::string_view extension) const;

    // Also for an ID that is defined further on, whose instruction has not been checked yet.
    Instruction definition(Id id) const {
        return id < definitions.size() && definitions[id] != 0 ? Instruction(&words[definitions[id]]) : Instruction();
    }
    const IdFacts& facts(Id id) const { return ids[id < ids.size() ? id : 0]; }
    const Type& type(Id id) const { return facts(id).kind == IdKind::Type ? *facts(id).type : kNoType; }
    const Type& type_of(Id value) const { return facts(value).kind >= IdKind::Value ? *facts(value).type : kNoType; }
    const Type& result_type() const { return *current_result_type; }
    // Specialization constants included.
    bool is_constant(Id id) const { return facts(id).kind >= IdKind::Constant; }
    // A 32-bit integer that is an OpConstant or a specialization constant.
    bool is_int32_constant(Id id) const;
    // The value of a 32-bit integer OpConstant.
    std::optional<uint32_t> constant(Id id) const;

    const Decorations& decorations_of(Id id) const { return decorations[id < ids.size() ? decoration_indexes[id] : 0]; }
    // The member must exist.
    const Decorations& decorations_of(const Type& structure, uint32_t member) const {
        const uint32_t first = decorations_of(structure.id).first_member;
        return decorations[first != 0 ? first + member : 0];
    }
    const Type& member_type(const Type& structure, uint32_t member) const {
        const std::span<const Id> members = structure.declaration.member_types();
        return member < members.size() ? type(members[member]) : kNoType;
    }

    // Null for an ID that is not a function.
    FunctionFacts* find_function(Id id);
    // Notes a call from the current function, and returns the callee's function type.
    const Type& call(Id callee);
    void limit_stages(uint32_t stages) { function->stages &= stages; }

    const std::span<const uint32_t> words;
    const ValidatorOptions& options;
    const uint32_t version;
    std::optional<Reason> reason;

    // The first pass fills these.
    std::vector<uint32_t> definitions;  // Word offsets by ID, as in spirv::Module.
    std::vector<uint32_t> numbers;      // By ID: the index of a block, function, global variable or source text.
    std::vector<BasicBlock> blocks;
    std::vector<FunctionFacts> functions;
    std::bitset<8192> capabilities;
    std::vector<std::string_view> extensions;

    // Where the second pass is.
    Instruction current;
    Instruction previous;
    const Type* current_result_type = &kNoType;
    FunctionFacts outside_functions;
    FunctionFacts* function = &outside_functions;
    uint32_t block = 0;  // As in IdFacts.
    std::span<const Id> awaited_parameters;
    std::vector<std::pair<Instruction, BlockNumber>> phis;
    FlowGraph graph;
    Dominators dominators;

    // Declarations.
    bool has_vulkan_memory_model = false;
    bool has_physical_addresses = false;
    uint32_t storage_only_contents = 0;
    Id debug_info_set = 0;
    uint32_t debug_info_version = 0;
    Id workgroup_size = 0;
    std::vector<IdFacts> ids;
    std::vector<Type> types;  // Reserved by the first pass, so pointers to them stay valid.
    std::vector<uint32_t> decoration_indexes;
    std::vector<Decorations> decorations;
    std::vector<GlobalVariable> globals;
    std::vector<Instruction> entry_points;
    uint32_t entry_functions_without_size = 0;
    uint32_t last_size_definition = 0;  // The word offset of the last constant that a LocalSizeId names.
    std::vector<SourceLines> sources;
    std::vector<uint32_t> line_lengths;

    // What the functions do.
    std::vector<uint32_t> callees;
    std::vector<uint32_t> used_globals;
    uint32_t local_variable_count = 0;
    uint32_t most_mesh_vertices = 0;
    uint32_t most_mesh_primitives = 0;

  private:
    uint64_t allowance_;
};

}  // namespace shadervet::spirv::quick
