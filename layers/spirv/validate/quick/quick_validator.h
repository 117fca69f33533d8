// A validator with two answers: valid, or ask SPIRV-Tools. It never accepts what SPIRV-Tools rejects.
//
// It knows what compilers emit and hands on everything else. docs/contributing/quick_validator.md describes it.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "spirv/validate/validator.h"

namespace shadervet::spirv::quick {

// The topic in which the code is invalid, or uses something that the quick validator does not know.
enum class Reason : uint8_t {
    OldGrammar,
    Header,
    Opcode,
    Order,
    Operands,
    Requirement,  // An instruction or enumerant lacks its capability, version or extension.
    Id,
    Dominance,
    RestrictedType,
    Capability,
    Extension,
    Name,
    Decoration,
    Type,
    BlockLayout,
    Constant,
    Variable,
    BuiltIn,
    EntryPoint,
    Interface,
    Location,
    Stage,
    CallGraph,
    Function,
    ControlFlow,
    Phi,
    Arithmetic,
    Composite,
    Memory,
    Synchronization,
    Subgroup,
    Image,
    StageInstruction,
    CooperativeMatrix,
    ExtendedInstruction,
    DebugInfo,
    Limit,
    Effort,  // Going on would take more than linear time or memory.
    Count,
};

std::string_view name_of(Reason reason);

struct Doubt {
    Reason reason;
    uint32_t word_index;  // Of the instruction that was being checked.
};

// Returns nothing if the code is valid and within `options.limits`. The words may be anything.
std::optional<Doubt> find_doubt(std::span<const uint32_t> words, const ValidatorOptions& options);

// Whether find_doubt() may stand in for the SPIRV-Tools with this spvSoftwareVersionString(). Releases older than the
// one that it was compared with reject code that it accepts.
bool stands_in_for(std::string_view tools_version);

}  // namespace shadervet::spirv::quick
