// A decoration stands for its target, and an entry point or execution mode for its function. A declaration gets the
// first of these that exists: its own line, the first mention of its name in the embedded source, the same for a
// variable that is made from it, and the line of its first use.
#include "spirv/source/nearest_source.h"

#include <charconv>
#include <unordered_set>

#include "spirv/core/operands.h"
#include "spirv/source/names.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

// Each try searches the module.
constexpr int kMostTries = 16;

bool is_variable(Instruction one) { return one.is(Op::OpVariable) || one.is(Op::OpUntypedVariableKHR); }

// DXC puts "type." or "in.var." before a name, and Slang puts "_std140" and the like after it.
std::string_view name_in_source(std::string_view name) {
    name.remove_prefix(name.rfind('.') + 1);
    for (const std::string_view suffix : {"(", "_std140", "_std430", "_natural"}) {
        name = name.substr(0, name.find(suffix));
    }
    return name;
}

std::optional<NearestSource> with_remark(std::optional<SourceLocation> place, const char* remark) {
    return place ? std::optional(NearestSource{std::move(*place), remark}) : std::nullopt;
}

std::optional<NearestSource> declaration_of(const Module& module, Instruction declared) {
    // The line before a local variable is only that of its function.
    if (module.function_of(declared) == nullptr) {
        if (std::optional<NearestSource> own = with_remark(source_of(module, declared), "declared here")) {
            return own;
        }
        const std::string_view name = name_in_source(name_of(module, declared.result_id()));
        return with_remark(first_mention(module, name), "first named here");
    }
    return std::nullopt;
}

// Tries the instructions that follow each of the first few lines of the function.
std::optional<NearestSource> start_of(const Module& module, const Function& function) {
    int tries = kMostTries;
    bool follows_line = false;
    for (const Instruction one : function.instructions()) {
        if (follows_line && tries-- > 0) {
            if (std::optional<NearestSource> found = with_remark(source_of(module, one), "the function starts here")) {
                return found;
            }
        }
        follows_line = one.is(Op::OpLine) || module.is_non_semantic(one);
    }
    return std::nullopt;
}

std::optional<NearestSource> through_users(const Module& module, Instruction declared) {
    std::unordered_set<Id> made = {declared.result_id()};
    int tries = kMostTries;
    const std::span<const uint32_t> rest = module.words().subspan(declared.data() - module.words().data());
    for (const Instruction one : Instructions(rest.subspan(declared.word_count()))) {
        bool is_user = made.contains(one.type_id());
        for_each_used_id(one, [&](Id id, uint32_t /*word*/) { is_user |= made.contains(id); });
        const bool is_global = module.function_of(one) == nullptr;
        if (!is_user || (is_global && module.is_non_semantic(one))) {
            continue;
        }
        if (one.result_id() != 0) {
            made.insert(one.result_id());
        }
        if (is_global != is_variable(one)) {
            continue;
        }
        if (auto found =
                is_global ? declaration_of(module, one) : with_remark(source_of(module, one), "first used here");
            found || --tries == 0) {
            return found;
        }
    }
    return std::nullopt;
}

// A complaint about layout reads "... member 2 at offset 20 ...".
uint32_t member_in(std::string_view complaint) {
    constexpr std::string_view kWord = "member ";
    uint32_t member = kNoMember;
    if (const size_t start = complaint.find(kWord); start != std::string_view::npos) {
        std::from_chars(complaint.data() + start + kWord.size(), complaint.data() + complaint.size(), member);
    }
    return member;
}

}  // namespace

std::optional<NearestSource> nearest_source(const Module& module, Instruction instruction, std::string_view complaint) {
    const bool is_about_entry_point = instruction.is(Op::OpEntryPoint) || instruction.is(Op::OpExecutionMode) ||
                                      instruction.is(Op::OpExecutionModeId);
    const Id target = is_about_entry_point ? instruction.entry_point() : decorated_id(instruction);
    const Instruction subject = target != 0 ? module.definition(target) : instruction;
    const Function* function = module.function_of(subject);
    if (function != nullptr && !is_variable(subject)) {
        std::optional<NearestSource> own = with_remark(source_of(module, subject), "");
        return own ? own : start_of(module, *function);
    }
    if (subject.result_id() == 0) {
        return std::nullopt;
    }
    const uint32_t member = instruction.has(spv::Operand::Member) ? instruction.member() : member_in(complaint);
    if (subject.is(Op::OpTypeStruct) && member != kNoMember) {
        if (auto found = with_remark(first_mention(module, name_of(module, subject.result_id(), member)),
                                     "the member is first named here")) {
            return found;
        }
    }
    std::optional<NearestSource> found = declaration_of(module, subject);
    found = found ? found : through_users(module, subject);
    return found || function == nullptr ? found : start_of(module, *function);
}

}  // namespace shadervet::spirv
