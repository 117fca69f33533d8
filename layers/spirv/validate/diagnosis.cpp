// Lists the faults of invalid code, and decides whether the code is sound enough for the other rules.
//
// The validator ends at its first error. To get the next, that error is taken away, by allowing what the device lacks
// or by cutting the faulty part out of a copy, and the validator runs again. An error that a cut may have caused is not
// listed. The search gives up at an error in the module's structure, and after a fixed number of rounds.
//
// Code is sound if it is a shader without recursion that passes the validator outside Vulkan, perhaps once a few faulty
// computations are replaced by OpUndef. Its IDs, types and control flow are then in order, which is what the index and
// the rules rely on.
#include "spirv/validate/diagnosis.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "spirv/core/binary.h"
#include "spirv/validate/repair.h"
#include "spirv/validate/stand_ins.h"

namespace shadervet::spirv {
namespace {

constexpr std::string_view kNeedlessLayout = "VUID-StandaloneSpirv-None-10684";

std::optional<Relaxation> find_relaxation(const Subject& code, const ValidatorOptions& options,
                                          const ValidatorError& error) {
    ValidatorOptions fully_relaxed = options;
    fully_relaxed.relaxations = ~0U;
    const std::optional<ValidatorError> remaining = run_validator(code, fully_relaxed, ValidatorMode::Fast);
    if (remaining == error) {
        return std::nullopt;
    }
    // Prefer a relaxation that does as much as all of them together. Failing that, name the first that removes this
    // error.
    std::optional<Relaxation> partial;
    for (uint8_t index = 0; index < static_cast<uint8_t>(Relaxation::Count); ++index) {
        const auto relaxation = static_cast<Relaxation>(index);
        if (options.allows(relaxation)) {
            continue;
        }
        ValidatorOptions relaxed = options;
        relaxed.allow(relaxation);
        const std::optional<ValidatorError> outcome = run_validator(code, relaxed, ValidatorMode::Fast);
        if (outcome == remaining) {
            return relaxation;
        }
        if (outcome != error && !partial) {
            partial = relaxation;
        }
    }
    return partial;
}

// Removes the first "[VUID-...] " from the message and returns the VUID.
std::string extract_vuid(std::string& error) {
    const size_t open = error.find("[VUID-");
    const size_t close = error.find(']', open);
    // After a quote or a percent sign, the text could be a name from the module. But a message about what an entry
    // point's stage does not allow names only ids, and then gives each reason on a line of its own.
    const bool is_reason = error.starts_with("OpEntryPoint Entry Point <id>") && open == error.find("\n[VUID-") + 1;
    if (close == std::string::npos || (error.find_first_of("'%") < open && !is_reason)) {
        return {};
    }
    std::string vuid = error.substr(open + 1, close - open - 1);
    error.erase(open, error.find_first_not_of(' ', close + 1) - open);
    return vuid;
}

std::vector<std::string> lines_of(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (const size_t start = line.find_first_not_of(' '); start != std::string_view::npos) {
            lines.emplace_back(line.substr(start));
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

// Hashes the VUID, or else the first line without its numbers, which are IDs, offsets and sizes.
uint32_t kind_of(std::string message) {
    const std::string vuid = extract_vuid(message);
    message.resize(std::min(message.find('\n'), message.size()));
    std::erase_if(message, [](char letter) { return letter >= '0' && letter <= '9'; });
    return xxh32(vuid.empty() ? message : vuid, 0);
}

// Large code gets fewer rounds, since one run can take it seconds.
uint32_t rounds_for(const Subject& code) {
    constexpr size_t kManyWords = size_t{1} << 18;
    constexpr uint64_t kManyBlocks = 2048;
    return code.words.size() > kManyWords || code.metrics.function_blocks > kManyBlocks ? 3 : 16;
}

// Outside Vulkan, the validator reads three constituents of a WorkgroupSize constant without counting them, and
// crashes.
bool can_run_outside_vulkan(std::span<const uint32_t> words) {
    std::unordered_set<Id> sizes;
    for (const Instruction one : Instructions(words.subspan(kHeaderWords))) {
        if (decorated_id(one) != 0 && one.decoration() == spv::Decoration::BuiltIn &&
            one.parameter_of(spv::Operand::Decoration) == static_cast<uint32_t>(spv::BuiltIn::WorkgroupSize)) {
            sizes.insert(decorated_id(one));
        }
        const bool is_short = one.is(spv::Op::OpConstantComposite) && one.in_operands().size() < 3;
        if ((is_short || one.is(spv::Op::OpDecorationGroup)) && sizes.contains(one.result_id())) {
            return false;
        }
    }
    return true;
}

Fault describe_fault(const Subject& code, const ValidatorOptions& options, const ValidatorError& error,
                     ValidatorMode wording) {
    std::string message = run_validator(code, options, wording).value_or(error).text;
    Fault fault{.instruction_number = static_cast<uint32_t>(error.instruction_number), .kind = kind_of(error.text)};
    fault.vuid = extract_vuid(message);
    // The validator's excerpt of the source comes last. Messages have their own.
    fault.details = lines_of(std::string_view(message).substr(0, message.find("\n  --> ")));
    if (!fault.details.empty()) {
        fault.text = fault.details.front();
        fault.details.erase(fault.details.begin());
    }
    return fault;
}

class FaultSearch {
  public:
    FaultSearch(const Subject& code, const ValidatorOptions& options, Rejection& result)
        : original_(code), copy_(code.words), options_(options), result_(result) {}

    void search(const ValidatorError& first) {
        std::optional<ValidatorError> error = first;
        for (uint32_t rounds = rounds_for(original_); error && rounds != 0; --rounds) {
            if (!get_past(*error)) {
                return;
            }
            error = run_validator(subject(), options_, ValidatorMode::Fast);
        }
        result_.is_complete = !error && !has_passed_over_ && !copy_.has_lost_calls();
    }

  private:
    Subject subject() const { return {copy_.words(), original_.metrics}; }

    // Lists the error if it is new, and returns whether it could be taken away.
    bool get_past(const ValidatorError& error) {
        std::string message = error.text;
        const bool is_needless_layout = extract_vuid(message) == kNeedlessLayout;
        const bool is_too_new = copy_.words()[kVersionWord] > newest_spirv_version(options_.target);
        const std::optional<Relaxation> relaxation =
            is_needless_layout || is_too_new ? std::nullopt : find_relaxation(subject(), options_, error);
        if (std::ranges::count(result_.faults, kind_of(error.text), &Fault::kind) == 0) {
            list(error, relaxation);
        }
        if (is_too_new) {
            return std::exchange(options_.target, Target::Vulkan14) != Target::Vulkan14;
        }
        if (relaxation) {
            options_.allow(*relaxation);
            return true;
        }
        if (is_needless_layout && copy_.remove_needless_layouts()) {
            return true;
        }
        // Everything else that needs a missing capability would fail too, in other words.
        return !error.is_about_structure && error.text.find("apabilit") == std::string::npos &&
               copy_.remove(error.instruction_number);
    }

    void list(const ValidatorError& error, std::optional<Relaxation> relaxation) {
        if (copy_.may_have_caused_error_at(error.instruction_number)) {
            has_passed_over_ = true;
            return;
        }
        Fault fault = describe_fault(subject(), options_, error, ValidatorMode::FriendlyNames);
        fault.relaxation = relaxation;
        fault.instruction_number = copy_.original_number(error.instruction_number);
        const std::optional<ValidatorError> universal =
            fault.vuid.empty() && can_run_outside_vulkan(copy_.words())
                ? run_validator(subject(), options_, ValidatorMode::OutsideVulkan)
                : std::nullopt;
        fault.is_vulkan_only = !universal || universal->instruction_number != error.instruction_number;
        result_.faults.push_back(std::move(fault));
    }

    const Subject& original_;
    RepairedCopy copy_;
    ValidatorOptions options_;
    Rejection& result_;
    bool has_passed_over_ = false;
};

// What SPIR-V allows, but the rules are not written for.
bool is_plain_shader(const Subject& code) {
    const Preamble preamble(code.words);
    return !code.metrics.has_recursion && preamble.declares(spv::Capability::Shader) &&
           !preamble.declares(spv::Capability::Kernel) && !preamble.declares(spv::Capability::Addresses) &&
           !preamble.declares(spv::Capability::Linkage);
}

void judge_soundness(const Subject& code, const ValidatorOptions& options, Rejection& result) {
    std::optional<ValidatorError> error = run_validator(code, options, ValidatorMode::OutsideVulkan);
    // The search may have stopped at a rule of Vulkan, short of this error.
    const auto is_other_rule_of_vulkan = [&](const Fault& fault) {
        return fault.is_vulkan_only && fault.instruction_number != error->instruction_number;
    };
    if (error && !result.is_complete && std::ranges::all_of(result.faults, is_other_rule_of_vulkan) &&
        std::ranges::count(result.faults, kind_of(error->text), &Fault::kind) == 0) {
        result.faults.push_back(describe_fault(code, options, *error, ValidatorMode::OutsideVulkan));
    }
    if (!is_plain_shader(code)) {
        return;
    }
    std::vector<uint32_t> stand_ins;
    std::vector<uint32_t> words(code.words.begin(), code.words.end());
    for (uint32_t rounds = rounds_for(code); error && rounds != 0; --rounds) {
        const Instruction faulty = instruction_numbered(words, error->instruction_number);
        if (error->is_about_structure || !is_plain_computation(words, faulty)) {
            return;
        }
        const auto offset = static_cast<uint32_t>(faulty.data() - words.data());
        stand_ins.insert(std::ranges::lower_bound(stand_ins, offset), offset);
        words = with_stand_ins(code.words, stand_ins);
        error = run_validator({words, code.metrics}, options, ValidatorMode::OutsideVulkan);
    }
    if (!error) {
        result.is_sound = true;
        result.stand_ins = std::move(stand_ins);
    }
}

}  // namespace

Rejection diagnose(const Subject& code, const ValidatorOptions& options, const ValidatorError& first) {
    Rejection result;
    FaultSearch(code, options, result).search(first);
    if (can_run_outside_vulkan(code.words)) {
        judge_soundness(code, options, result);
    }
    return result;
}

}  // namespace shadervet::spirv
