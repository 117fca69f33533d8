// Checks that the code is still valid after specialization. docs/specialization.md has the method.
//
// SpecializationCheck finds the common faults directly. Where it cannot decide, the constants are frozen to their
// values and the SPIR-V validator runs on the result.
#include <algorithm>
#include <unordered_set>

#include "model/code/verdicts.h"
#include "rules/common/causes.h"
#include "rules/common/limits.h"
#include "rules/common/route_vuids.h"
#include "rules/module/code.h"
#include "rules/module/code_places.h"
#include "rules/module/unchecked_code.h"
#include "rules/stage/topics.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"
#include "spirv/specialize/freeze.h"
#include "spirv/specialize/specialization_check.h"

namespace shadervet {
namespace {

using Kind = spirv::SpecializedFault::Kind;

constexpr StageVuid kSpecializedCode{vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849,
                                     vuid::VkShaderCreateInfoEXT_pCode_08460};

constexpr size_t kMostConstantsListed = 8;

// The cache key is the frozen code, so pipelines that differ only in entry point or unused map entries share the
// result.
spirv::Verdict verdict_on(std::span<const uint32_t> words, const ShaderCheck& check) {
    return cached_verdict(words, Key::of_each(words), check.input.environment, check.results);
}

std::string value_text(const spirv::Shader& shader, spirv::Id constant) {
    const std::optional<spirv::Scalar> value = shader.constants().scalar(constant);
    if (!value) {
        return "unknown";
    }
    switch (value->kind) {
        case spirv::Scalar::Kind::Bool: return value->bits != 0 ? "true" : "false";
        case spirv::Scalar::Kind::Float: return format_text("{}", value->as_double());
        default: return value->is_signed ? std::to_string(value->as_signed()) : std::to_string(value->bits);
    }
}

// Returns the specialization constants that `start` depends on, as (SpecId, result ID) sorted by SpecId. For a value
// computed in a function, only its type is followed.
std::vector<std::pair<uint32_t, spirv::Id>> contributing_constants(const spirv::Module& module,
                                                                   spirv::Instruction start) {
    std::vector<std::pair<uint32_t, spirv::Id>> found;
    std::unordered_set<spirv::Id> seen;
    for (std::vector<spirv::Instruction> pending = {start}; !pending.empty();) {
        const spirv::Instruction current = pending.back();
        pending.pop_back();
        if (const auto constant_id = module.value_of(current.result_id(), spv::Decoration::SpecId)) {
            found.emplace_back(*constant_id, current.result_id());
        }
        const auto follow = [&](spirv::Id id, uint32_t /*word*/ = 0) {
            const spirv::Instruction next = module.definition(id);
            if (next && seen.insert(id).second) {
                pending.push_back(module.function_of(next) == nullptr ? next : module.type_of(id));
            }
        };
        follow(current.type_id());
        spirv::for_each_used_id(current, follow);
    }
    std::ranges::sort(found);
    return found;
}

void note_constants(const spirv::Shader& shader, spirv::Instruction start, Finding& finding) {
    const auto constants = contributing_constants(shader.module(), start);
    for (const auto& [constant_id, id] : std::span(constants).first(std::min(constants.size(), kMostConstantsListed))) {
        const bool is_given = std::ranges::binary_search(shader.specialization(), constant_id, {},
                                                         &spirv::SpecializationValue::constant_id);
        const std::string_view name = spirv::name_of(shader.module(), id);
        finding.note(format_text("constant {}{} is {}{}", constant_id, name.empty() ? "" : " " + quote(name),
                                 value_text(shader, id), is_given ? "" : ", its default"));
    }
    if (constants.size() > kMostConstantsListed) {
        finding.note(format_text("and {} more constants take part", constants.size() - kMostConstantsListed));
    }
}

// Returns a named variable of the array type, or zero. Messages use its name, since array types have none.
spirv::Id named_variable_of_type(const spirv::Module& module, spirv::Id array) {
    for (const spirv::Instruction name : module.all(spv::Op::OpName)) {
        const spirv::Id id = name.target();
        if (module.definition(id).is(spv::Op::OpVariable) && spirv::data_type(module, id) == array &&
            !name.name().empty()) {
            return id;
        }
    }
    return 0;
}

std::string array_text(const spirv::Shader& shader, spirv::Id array) {
    const spirv::Id variable = named_variable_of_type(shader.module(), array);
    return variable != 0 ? "the array " + variable_text(shader, variable)
                         : "an array of " + spirv::type_name(shader, spirv::element_type(shader.module(), array));
}

void point_at_array(Finding& finding, const spirv::Shader& shader, spirv::Id array) {
    if (const spirv::Id variable = named_variable_of_type(shader.module(), array); variable != 0) {
        finding.note(variable_note(shader, variable));
    }
}

std::string fault_text(const spirv::Shader& shader, const spirv::SpecializedFault& fault) {
    if (fault.kind == Kind::ZeroWorkgroupSize) {
        return format_text("the workgroup size is 0 in {}", "xyz"[fault.literal]);
    }
    if (fault.kind == Kind::ClampMode) {
        return format_text("a tensor layout has the clamp mode {}, which does not exist",
                           value_text(shader, fault.constant));
    }
    const std::string length =
        format_text("{} has length {}", array_text(shader, fault.array), value_text(shader, fault.constant));
    switch (fault.kind) {
        case Kind::ConstituentCount: return format_text("{}, but is built from {} elements", length, fault.literal);
        case Kind::DataLength:
            return format_text("{}, but no map entry replaces its {} bytes of constant data", length,
                               uint64_t{fault.literal} * 4);
        case Kind::LiteralIndex: return format_text("{}, but element {} is used", length, fault.literal);
        default: return length + ", but needs at least 1";
    }
}

Finding& report(ShaderCheck& check, MessageId rule, const std::string& reason) {
    if (check.stage.has_specialization_info) {
        return check.findings.error(rule, check.paths.specialization, "makes the code invalid: {}", reason);
    }
    return check.findings.error(rule, check.path, "has code that is invalid with its constants at their defaults: {}",
                                reason);
}

void report_frozen_fault(ShaderCheck& check, MessageId rule, std::span<const uint32_t> frozen,
                         const spirv::Fault& fault) {
    Finding& finding = report(check, rule, in_source_terms(fault.text));
    if (fault.text.find("layout rules") != std::string::npos) {
        finding.caused_by(kSpecializedLayout);
    }
    point_at_fault(finding, frozen, fault);
    explain_fault(fault, check.device, finding);
    if (!fault.vuid.empty()) {
        finding.note("this breaks " + fault.vuid);
    }
    note_constants(check.shader, check.shader.fact<spirv::SpecializationCheck>().undecided, finding);
}

// Returns whether the other rules can run.
bool check_frozen_code(ShaderCheck& check, MessageId rule) {
    const std::vector<uint32_t> frozen = spirv::freeze(check.shader);
    const spirv::Verdict rejection = verdict_on(frozen, check);
    if (!rejection) {
        return true;
    }
    if (rejection->exceeded) {
        report_exceeded_limit(*rejection->exceeded, "The code is not validated with these constants.", check.path,
                              check.findings);
        return true;
    }
    // The faults that the code has with any constants are reported with the module.
    const spirv::Rejection unspecialized = verdict_on(check.module.words(), check).value_or(spirv::Rejection());
    const size_t mark = check.findings.size();
    for (const spirv::Fault& fault : rejection->faults) {
        if (std::ranges::count(unspecialized.faults, fault.kind, &spirv::Fault::kind) == 0) {
            report_frozen_fault(check, rule, frozen, fault);
        }
    }
    report_what_is_left(*rejection, mark, check.findings);
    return rejection->is_sound || check.findings.size() == mark;
}

}  // namespace

bool check_specialized_code(ShaderCheck& check) {
    const spirv::Shader& shader = check.shader;
    const MessageId rule = kSpecializedCode.on(check.stage.route);
    const auto& specialized = shader.fact<spirv::SpecializationCheck>();
    if (const std::optional<spirv::SpecializedFault>& fault = specialized.fault) {
        Finding& finding = report(check, rule, fault_text(shader, *fault) + ".");
        if (shader.module().function_of(fault->place) != nullptr) {
            point_at(finding, shader, fault->place);
        } else if (fault->kind == Kind::ZeroWorkgroupSize) {
            point_at_workgroup_size(finding, shader);
        } else {
            point_at_array(finding, shader, fault->array);
        }
        note_constants(shader, shader.module().definition(fault->constant), finding);
        // Such a fault only leaves a length or size unknown, so the other rules can run without follow-on errors.
        return true;
    }
    const size_t mark = check.findings.size();
    if (specialized.needs_validator() && !check_frozen_code(check, rule)) {
        return false;
    }
    if (const spirv::Instruction array = specialized.undefined_array; array && check.findings.size() == mark) {
        Finding& finding = check.findings.warning(
            rule, check.path, "divides by zero in the length of {}, so the driver may take any length, 0 too.",
            array_text(shader, array.result_id()));
        point_at_array(finding, shader, array.result_id());
        note_constants(shader, check.module.definition(array.length()), finding);
    }
    return true;
}

}  // namespace shadervet
