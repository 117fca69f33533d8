// Builds a module's indexes: definitions by ID, instructions by opcode (a counting sort), and decorations by target,
// with decoration groups expanded.
#include "spirv/core/module.h"

#include <algorithm>
#include <tuple>

namespace shadervet::spirv {
namespace {

using spv::Op;

auto target_and_member(const Decoration& decoration) { return std::pair(decoration.target, decoration.member); }

// Sorts by target and member. A decoration such as UserSemantic may repeat without limit, which would slow look-ups and
// multiply with a group's targets. So if any target has very many, only one of each kind is kept for each target.
void sort_decorations(std::vector<Decoration>& decorations) {
    constexpr size_t kMostPerTarget = 64;
    std::ranges::sort(decorations, {}, target_and_member);
    for (size_t index = kMostPerTarget; index < decorations.size(); ++index) {
        if (target_and_member(decorations[index]) == target_and_member(decorations[index - kMostPerTarget])) {
            const auto key = [](const Decoration& one) { return std::tuple(one.target, one.member, one.kind); };
            std::ranges::sort(decorations, {}, key);
            const auto duplicates = std::ranges::unique(decorations, {}, key);
            decorations.erase(duplicates.begin(), duplicates.end());
            return;
        }
    }
}

}  // namespace

Module::Module(std::span<const uint32_t> words, const Preamble& preamble)
    : words_(words), preamble_(preamble), globals_(words.subspan(kHeaderWords)) {
    index_instructions();
    index_decorations();
}

void Module::index_instructions() {
    const Instructions instructions(words_.subspan(kHeaderWords));
    std::vector<uint32_t> next_slot;
    Id last_id = 0;
    for (const Instruction instruction : instructions) {
        const auto opcode = static_cast<size_t>(instruction.opcode());
        next_slot.resize(std::max(next_slot.size(), opcode + 1));
        ++next_slot[opcode];
        last_id = std::max(last_id, instruction.result_id());
    }
    uint32_t total = 0;
    for (size_t opcode = 0; opcode < next_slot.size(); ++opcode) {
        if (const uint32_t count = next_slot[opcode]; count != 0) {
            opcode_ranges_.push_back({static_cast<Op>(opcode), total, total + count});
            next_slot[opcode] = total;
            total += count;
        }
    }
    by_opcode_.resize(total);
    definitions_.resize(size_t{last_id} + 1);
    for (const Instruction instruction : instructions) {
        const auto offset = static_cast<uint32_t>(instruction.data() - words_.data());
        by_opcode_[next_slot[static_cast<size_t>(instruction.opcode())]++] = offset;
        definitions_[instruction.result_id()] = offset;
        if (instruction.is(Op::OpFunction)) {
            functions_.push_back({instruction.result_id(), words_.subspan(offset)});
        } else if (instruction.is(Op::OpFunctionEnd) && !functions_.empty()) {
            functions_.back().words = {functions_.back().words.data(), instruction.data() + instruction.word_count()};
        }
    }
    definitions_[0] = 0;
    if (!functions_.empty()) {
        globals_ = {globals_.data(), functions_.front().words.data()};
    }
}

void Module::index_decorations() {
    for (const Op opcode : {Op::OpDecorate, Op::OpDecorateId, Op::OpDecorateString}) {
        for (const Instruction one : all(opcode)) {
            decorations_.push_back(
                {one.target(), kNoMember, one.decoration(), one.parameters_of(spv::Operand::Decoration)});
        }
    }
    for (const Op opcode : {Op::OpMemberDecorate, Op::OpMemberDecorateIdEXT, Op::OpMemberDecorateString}) {
        for (const Instruction one : all(opcode)) {
            decorations_.push_back(
                {decorated_id(one), one.member(), one.decoration(), one.parameters_of(spv::Operand::Decoration)});
        }
    }
    sort_decorations(decorations_);

    std::vector<Decoration> applied;
    for (const Instruction one : all(Op::OpGroupDecorate)) {
        for (const Id target : one.targets()) {
            apply_group(one.decoration_group(), target, kNoMember, applied);
        }
    }
    for (const Instruction one : all(Op::OpGroupMemberDecorate)) {
        const std::span<const uint32_t> pairs = one.targets();
        for (size_t index = 0; index + 1 < pairs.size(); index += 2) {
            apply_group(one.decoration_group(), pairs[index], pairs[index + 1], applied);
        }
    }
    if (!applied.empty()) {
        std::erase_if(decorations_,
                      [&](const Decoration& one) { return definition(one.target).is(Op::OpDecorationGroup); });
        decorations_.insert(decorations_.end(), applied.begin(), applied.end());
        sort_decorations(decorations_);
    }
    decorations_.shrink_to_fit();
}

void Module::apply_group(Id group, Id target, uint32_t member, std::vector<Decoration>& applied) const {
    for (const Decoration& shared : decorations(group)) {
        applied.push_back({target, member, shared.kind, shared.operands});
    }
}

const Function* Module::function(Id id) const {
    return definition(id).is(Op::OpFunction) ? function_of(definition(id)) : nullptr;
}

const Function* Module::function_of(Instruction instruction) const {
    const auto after = std::ranges::upper_bound(functions_, instruction.data(), {},
                                                [](const Function& function) { return function.words.data(); });
    return instruction && after != functions_.begin() ? &*std::prev(after) : nullptr;
}

std::vector<Instruction> Module::all(Op opcode) const {
    std::vector<Instruction> found;
    const auto range = std::ranges::lower_bound(opcode_ranges_, opcode, {}, &OpcodeRange::opcode);
    if (range != opcode_ranges_.end() && range->opcode == opcode) {
        found.reserve(range->end - range->start);
        for (uint32_t slot = range->start; slot < range->end; ++slot) {
            found.push_back(at(by_opcode_[slot]));
        }
    }
    return found;
}

std::span<const Decoration> Module::decorations(Id target) const {
    const auto found = std::ranges::equal_range(decorations_, target, {}, &Decoration::target);
    return {found.begin(), found.end()};
}

const Decoration* Module::decoration(Id target, spv::Decoration kind, uint32_t member) const {
    const auto candidates = std::ranges::equal_range(decorations_, std::pair(target, member), {}, target_and_member);
    const auto found = std::ranges::find(candidates, kind, &Decoration::kind);
    return found != candidates.end() ? &*found : nullptr;
}

std::optional<uint32_t> Module::value_of(Id target, spv::Decoration kind, uint32_t member) const {
    const Decoration* found = decoration(target, kind, member);
    return found != nullptr ? std::optional(found->value()) : std::nullopt;
}

bool Module::is_non_semantic(Instruction instruction) const {
    return (instruction.is(Op::OpExtInst) || instruction.is(Op::OpExtInstWithForwardRefsKHR)) &&
           instruction_set(instruction).starts_with("NonSemantic.");
}

}  // namespace shadervet::spirv
