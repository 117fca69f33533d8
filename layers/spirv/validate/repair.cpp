// A cut starts at some instructions and spreads forward to their users: one that computes a value becomes an OpUndef,
// which ends the spread, and any other is removed. The cut is given up if it reaches a function's signature or its
// control flow. The code is invalid, so nothing here trusts an operand.
#include "spirv/validate/repair.h"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "spirv/core/binary.h"
#include "spirv/core/operands.h"
#include "spirv/validate/stand_ins.h"

namespace shadervet::spirv {
namespace {

using spv::Op;
using IdSet = std::unordered_set<Id>;

bool is_indispensable(Instruction instruction) {
    constexpr auto kOpcodes = std::to_array({
        Op::OpCapability,
        Op::OpExtension,
        Op::OpExtInstImport,
        Op::OpMemoryModel,
        Op::OpEntryPoint,
        Op::OpFunction,
        Op::OpFunctionParameter,
        Op::OpFunctionEnd,
        Op::OpLabel,
        Op::OpPhi,
        Op::OpSelectionMerge,
        Op::OpLoopMerge,
        Op::OpBranch,
        Op::OpBranchConditional,
        Op::OpSwitch,
        Op::OpReturn,
        Op::OpReturnValue,
        Op::OpKill,
        Op::OpUnreachable,
        Op::OpTerminateInvocation,
        Op::OpTerminateRayKHR,
        Op::OpIgnoreIntersectionKHR,
        Op::OpEmitMeshTasksEXT,
        Op::OpAbortKHR,
        Op::OpGraphARM,
        Op::OpGraphEndARM,
        Op::OpGraphEntryPointARM,
        Op::OpGraphSetOutputARM,
    });
    return std::ranges::count(kOpcodes, instruction.opcode()) != 0;
}

bool uses_any(Instruction instruction, const IdSet& ids) {
    bool does = ids.contains(instruction.type_id());
    for_each_used_id(instruction, [&](Id id, uint32_t /*word*/) { does |= ids.contains(id); });
    return does;
}

bool is_layout_decoration(Instruction instruction) {
    using spv::Decoration;
    constexpr auto kLayouts =
        std::to_array({Decoration::Block, Decoration::BufferBlock, Decoration::Offset, Decoration::ArrayStride,
                       Decoration::MatrixStride, Decoration::RowMajor, Decoration::ColMajor});
    return decorated_id(instruction) != 0 && std::ranges::count(kLayouts, instruction.decoration()) != 0;
}

std::span<const Id> parts_of(Instruction type) {
    if (type.is(Op::OpTypeArray) || type.is(Op::OpTypeRuntimeArray)) {
        return type.in_operands().first(std::min<size_t>(type.in_operands().size(), 1));
    }
    return type.is(Op::OpTypeStruct) ? type.member_types() : std::span<const Id>();
}

// Which types are held by storage that must not have an explicit layout, and which by other storage.
struct LayoutUses {
    explicit LayoutUses(std::span<const uint32_t> words) {
        std::vector<Instruction> types;
        for (const Instruction one : Instructions(words.subspan(kHeaderWords))) {
            if (is_layout_decoration(one)) {
                laid_out.insert(decorated_id(one));
                blocks.insert(one.decoration() == spv::Decoration::Block ? one.target() : 0);
            } else if (one.is(Op::OpTypePointer)) {
                add_pointer(one, words[kVersionWord]);
            } else if (!parts_of(one).empty()) {
                types.push_back(one);
            }
        }
        for (size_t index = types.size(); index-- > 0;) {
            const Instruction type = types[index];
            for (IdSet* held : {&forbidden, &needed}) {
                if (held->contains(type.result_id())) {
                    held->insert(parts_of(type).begin(), parts_of(type).end());
                }
            }
        }
        std::erase_if(laid_out, [&](Id type) { return !needed.contains(type); });
        for (const Instruction type : types) {
            if (std::ranges::any_of(parts_of(type), [&](Id part) { return laid_out.contains(part); })) {
                laid_out.insert(type.result_id());
            }
        }
    }

    void add_pointer(Instruction pointer, uint32_t version) {
        using spv::StorageClass;
        constexpr uint32_t kLastWithLocalLayouts = 0x00010400;
        const StorageClass storage = pointer.storage_class();
        const bool is_local = storage == StorageClass::Function || storage == StorageClass::Private;
        if ((is_local && version > kLastWithLocalLayouts) || storage == StorageClass::UniformConstant ||
            (storage == StorageClass::Workgroup && !blocks.contains(pointer.type()))) {
            forbidden.insert(pointer.type());
            forbidding_pointers[pointer.result_id()] = pointer.type();
        } else if (!is_local) {
            needed.insert(pointer.type());
        }
    }

    IdSet forbidden;
    IdSet needed;
    IdSet blocks;
    IdSet laid_out;  // The types that have or contain a layout that other storage needs.
    std::unordered_map<Id, Id> forbidding_pointers;  // To their pointees.
};

}  // namespace

struct RepairedCopy::Cut {
    std::unordered_set<const uint32_t*> instructions;
    IdSet removed;
    IdSet undefined;
};

RepairedCopy::RepairedCopy(std::span<const uint32_t> words) : words_(words.begin(), words.end()), origins_{0} {
    for ([[maybe_unused]] const Instruction one : instructions()) {
        origins_.push_back(static_cast<uint32_t>(origins_.size()));
    }
}

Instructions RepairedCopy::instructions() const { return Instructions(words().subspan(kHeaderWords)); }

bool RepairedCopy::spread(Cut& cut) const {
    IdSet value_types;
    bool is_in_function = false;
    for (const Instruction one : instructions()) {
        is_in_function |= one.is(Op::OpFunction);
        if (one.is(Op::OpEntryPoint) || (!cut.instructions.contains(one.data()) && !uses_any(one, cut.removed))) {
            const bool may_be_value_type = !is_in_function && one.type_id() == 0 && !one.is(Op::OpTypeVoid) &&
                                           !one.is(Op::OpTypePointer) && !one.is(Op::OpTypeUntypedPointerKHR);
            value_types.insert(may_be_value_type ? one.result_id() : 0);
            continue;
        }
        if (is_indispensable(one)) {
            return false;
        }
        cut.instructions.insert(one.data());
        const bool has_value = is_in_function && one.type_id() != 0 && value_types.contains(one.type_id()) &&
                               !one.is(Op::OpUndef) && !one.is(Op::OpVariable);
        if (one.result_id() != 0) {
            (has_value ? cut.undefined : cut.removed).insert(one.result_id());
        }
    }
    // Names, decorations and execution modes come before what they use.
    for (const Instruction one : instructions()) {
        if (one.result_id() == 0 && !is_indispensable(one) &&
            (uses_any(one, cut.removed) || cut.undefined.contains(decorated_id(one)))) {
            cut.instructions.insert(one.data());
        }
    }
    return true;
}

void RepairedCopy::apply(const Cut& cut) {
    std::vector<uint32_t> words(words_.begin(), words_.begin() + kHeaderWords);
    std::vector<uint32_t> origins = {0};
    size_t number = 0;
    for (const Instruction one : instructions()) {
        ++number;
        const size_t start = words.size();
        if (cut.instructions.contains(one.data())) {
            has_lost_calls_ |= one.is(Op::OpFunctionCall);
            if (!cut.undefined.contains(one.result_id())) {
                continue;
            }
            words.insert(words.end(), {kUndefHead, one.type_id(), one.result_id()});
        } else {
            const std::span<const Id> listed =
                one.is(Op::OpEntryPoint) ? one.words_after_string(spv::Operand::Name) : std::span<const Id>();
            words.insert(words.end(), one.data(), one.data() + one.word_count() - listed.size());
            std::ranges::copy_if(listed, std::back_inserter(words), [&](Id id) { return !cut.removed.contains(id); });
            words[start] = static_cast<uint32_t>(words.size() - start) << 16 | static_cast<uint32_t>(one.opcode());
        }
        origins.push_back(origins_[number]);
    }
    suspects_.insert(cut.removed.begin(), cut.removed.end());
    has_cuts_ = true;
    words_ = std::move(words);
    origins_ = std::move(origins);
}

void RepairedCopy::suspect_all_made_from(Id id) {
    IdSet made = {id};
    for (const Instruction one : instructions()) {
        if (one.result_id() != 0 && uses_any(one, made)) {
            made.insert(one.result_id());
        }
    }
    suspects_.merge(made);
}

bool RepairedCopy::remove(size_t number) {
    const Instruction faulty = instruction_numbered(words_, number);
    // A fragment shader needs an origin.
    if (faulty.is(Op::OpExecutionMode) && faulty.mode() == spv::ExecutionMode::OriginLowerLeft) {
        words_[faulty.data() - words_.data() + faulty.index_of(spv::Operand::Mode)] =
            static_cast<uint32_t>(spv::ExecutionMode::OriginUpperLeft);
        has_lost_globals_ = true;
        return true;
    }
    Cut cut{{faulty.data()}};
    if (!faulty || is_indispensable(faulty) || !spread(cut)) {
        return false;
    }
    if (const Id target = decorated_id(faulty); target != 0) {
        suspect_all_made_from(target);
    }
    for (const Instruction one : instructions()) {
        if (one.is(Op::OpFunction)) {
            break;
        }
        has_lost_globals_ |= one == faulty;
    }
    // The faulty instruction's type may be what is wrong with it, and then its users fail next.
    suspects_.insert(cut.undefined.begin(), cut.undefined.end());
    apply(cut);
    return true;
}

// A type that a buffer shares keeps its layout, so that the layout is still validated. The variable goes instead.
bool RepairedCopy::remove_needless_layouts() {
    const LayoutUses uses(words_);
    Cut cut;
    for (const Instruction one : instructions()) {
        const Id type = is_layout_decoration(one) ? decorated_id(one) : 0;
        const auto pointer = uses.forbidding_pointers.find(one.is(Op::OpVariable) ? one.type_id() : 0);
        if ((type != 0 && uses.forbidden.contains(type) && !uses.needed.contains(type)) ||
            (pointer != uses.forbidding_pointers.end() && uses.laid_out.contains(pointer->second))) {
            cut.instructions.insert(one.data());
        }
    }
    if (cut.instructions.empty() || !spread(cut)) {
        return false;
    }
    apply(cut);
    return true;
}

bool RepairedCopy::may_have_caused_error_at(size_t number) const {
    const Instruction place = instruction_numbered(words_, number);
    if (!place || place.is(Op::OpUndef)) {
        return has_cuts_;
    }
    const bool is_about_entry_point = place.is(Op::OpEntryPoint) || place.is(Op::OpExecutionMode) ||
                                      place.is(Op::OpExecutionModeId) || place.is(Op::OpFunction);
    if (is_about_entry_point || decorated_id(place) != 0) {
        return (has_lost_globals_ && is_about_entry_point) || uses_any(place, suspects_);
    }
    // A literal may pass for an ID here, but no ID is missed.
    return std::ranges::any_of(place.words_from(1), [&](uint32_t word) { return suspects_.contains(word); });
}

}  // namespace shadervet::spirv
