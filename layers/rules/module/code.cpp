#include "rules/module/code.h"

#include <algorithm>

#include "model/code/glsl_source.h"
#include "model/code/validator_options.h"
#include "rules/common/limits.h"
#include "rules/common/route_vuids.h"
#include "rules/module/code_places.h"
#include "rules/module/declarations.h"
#include "rules/module/unchecked_code.h"
#include "rules/shader/module/module_rules.h"

namespace shadervet {
namespace {

using Malformed = spirv::Malformation::Kind;

constexpr StageVuid kCodeSizeZero{vuid::VkShaderModuleCreateInfo_codeSize_01085,
                                  vuid::VkShaderCreateInfoEXT_codeSize_arraylength};
constexpr StageVuid kCodeSize{vuid::VkShaderModuleCreateInfo_codeSize_08735,
                              vuid::VkShaderCreateInfoEXT_codeSize_08735};
constexpr StageVuid kNotSpirv{vuid::VkShaderModuleCreateInfo_pCode_07912, vuid::VkShaderCreateInfoEXT_pCode_08736};
constexpr StageVuid kInvalidSpirv{vuid::VkShaderModuleCreateInfo_pCode_08736, vuid::VkShaderCreateInfoEXT_pCode_08736};
constexpr StageVuid kInvalidForVulkan{vuid::VkShaderModuleCreateInfo_pCode_08737,
                                      vuid::VkShaderCreateInfoEXT_pCode_08737};

constexpr const char* kSizeHint =
    "codeSize counts bytes, not words, and the file has to be read whole, in binary mode.";
constexpr const char* kCodeUnchecked = "The code is not validated, and no rule that reads it runs.";

void report_not_spirv(const NewCode& code, const spirv::Malformation& fault, Findings& findings) {
    Finding& finding = findings.error(kNotSpirv.on(code), code.code_path,
                                      "starts with {:#010x}, not with the SPIR-V magic number {:#010x}.", fault.word,
                                      spirv::kMagicNumber);
    if (fault.kind == Malformed::ByteSwapped) {
        finding.hint("the bytes of each word are swapped. Vulkan takes SPIR-V in the host's byte order.");
    } else if (fault.kind == Malformed::Text) {
        finding.hint("this looks like text. Compile it to SPIR-V first, with glslang, DXC or slangc.");
    }
}

void report_malformation(const NewCode& code, const spirv::Malformation& fault, Findings& findings) {
    const MessageId invalid = kInvalidSpirv.on(code);
    switch (fault.kind) {
        case Malformed::NotSpirv:
        case Malformed::Text:
        case Malformed::ByteSwapped: report_not_spirv(code, fault, findings); break;
        case Malformed::PartialWord:
            findings.error(kCodeSize.on(code), code.size_path, "is {}, not a multiple of 4.", code.size)
                .hint(kSizeHint);
            break;
        case Malformed::PartialHeader:
            findings.error(invalid, code.code_path, "has only {} bytes, fewer than a SPIR-V header.", code.size)
                .hint(kSizeHint);
            break;
        case Malformed::EmptyInstruction:
            findings
                .error(invalid, code.code_path, "has an instruction of length 0 at byte {} of {}.",
                       fault.word_index * sizeof(uint32_t), code.size)
                .hint("the code may be damaged, or codeSize may include padding.");
            break;
        case Malformed::PartialInstruction:
            findings
                .error(invalid, code.code_path, "ends after {} bytes, inside the {} that starts at byte {}.", code.size,
                       spirv::Instruction(&fault.word).opcode(), fault.word_index * sizeof(uint32_t))
                .hint(kSizeHint);
            break;
        case Malformed::TrailingData:
            findings
                .error(invalid, code.code_path, "has {} bytes after its last function that are not SPIR-V.",
                       code.size - fault.word_index * sizeof(uint32_t))
                .hint("codeSize may include padding, or the file may have been written over a longer one.");
            break;
        case Malformed::NoFunction:
            findings
                .error(invalid, code.code_path, "has no function in its {} bytes, but a shader needs an entry point.",
                       code.size)
                .hint("the source may have no entry point, or the code may be cut short.")
                .hint(kSizeHint);
            break;
        case Malformed::NoFunctionEnd:
            findings.error(invalid, code.code_path, "ends after {} bytes, before its last OpFunctionEnd.", code.size)
                .hint(kSizeHint);
            break;
    }
}

// Returns false if the SPIR-V version is too new for the device. An unknown version is left to the SPIR-V validator.
bool check_version(const NewCode& code, const DeviceDescription& device, Findings& findings) {
    const uint32_t version = code.code->preamble()->version;
    const uint32_t newest = spirv::newest_spirv_version(code.code->environment().options.target);
    if (version <= newest || version > spirv::newest_spirv_version(spirv::Target::Vulkan14)) {
        return true;
    }
    const auto minor = [](uint32_t header_word) { return header_word >> 8 & 0xFF; };
    findings
        .error(kInvalidForVulkan.on(code), code.code_path, "is SPIR-V 1.{}, but {} takes at most 1.{}.", minor(version),
               version_text(device.api_version), minor(newest))
        .hint("compile for an older target, or raise VkApplicationInfo::apiVersion if the device allows.");
    return false;
}

void report_fault(const NewCode& code, const spirv::Fault& fault, const DeviceDescription& device, Findings& findings) {
    const RuleText* named = find_rule_text(fault.vuid);
    const StageVuid general = fault.is_vulkan_only ? kInvalidForVulkan : kInvalidSpirv;
    Finding& finding = findings.error(named != nullptr ? MessageId{named->vuid} : general.on(code), code.code_path,
                                      "is not valid {}: {}", fault.is_vulkan_only ? "for Vulkan" : "SPIR-V",
                                      in_source_terms(fault.text));
    point_at_fault(finding, code.code->words(), fault);
    explain_fault(fault, device, finding);
    finding.caused_by(fault.relaxation ? cause_of_lacking(*fault.relaxation) : fault.vuid);
}

void check_spirv(const NewCode& code, const DeviceDescription& device, Findings& findings) {
    const size_t mark = findings.size();
    const bool has_supported_capabilities = check_capabilities(code, device, findings);
    check_extensions(code, device, findings);
    const bool is_too_new = !check_version(code, device, findings);
    const spirv::Verdict& rejection = code.code->verdict(code.results);
    if (!rejection) {
        return;
    }
    if (rejection->exceeded) {
        report_exceeded_limit(*rejection->exceeded, kCodeUnchecked, code.code_path, findings);
        return;
    }
    // Skip the validator's messages that would only repeat what has been reported about the version or capabilities.
    for (const spirv::Fault& fault : std::span(rejection->faults).subspan(is_too_new ? 1 : 0)) {
        if (has_supported_capabilities || fault.text.find("apabilit") == std::string::npos) {
            report_fault(code, fault, device, findings);
        }
    }
    report_what_is_left(*rejection, mark, findings);
}

}  // namespace

void check_code(const NewCode& code, const DeviceDescription& device, Findings& findings) {
    const size_t mark = findings.size();
    if (code.size == 0) {
        findings.error(kCodeSizeZero.on(code), code.size_path, "is 0.")
            .hint("check that the shader's file was found and read.");
        report_code_unchecked(mark, findings);
    }
    if (code.is_too_large()) {
        report_exceeded_limit({"max_module_size", code.size_limit,
                               format_text("is {:.1f} MiB", static_cast<double>(code.size) / kMebibyte)},
                              kCodeUnchecked, code.size_path, findings);
    }
    if (!code.code || (!code.is_shader_object && is_glsl(*code.code, device))) {
        return;
    }
    if (const std::optional<spirv::Malformation>& fault = code.code->malformation()) {
        report_malformation(code, *fault, findings);
        report_code_unchecked(mark, findings);
    } else {
        check_spirv(code, device, findings);
        check_module_rules(*code.code, {code.code_path, code.is_shader_object}, code.results, findings);
    }
}

std::string in_source_terms(std::string_view text) {
    std::string result;
    for (size_t open = text.find("[%"); open != std::string_view::npos; open = text.find("[%")) {
        const size_t start = text.substr(0, open).find_last_not_of("0123456789");
        const size_t close = text.find("]'", open);
        if (start == std::string_view::npos || text[start] != '\'' || close == std::string_view::npos) {
            break;
        }
        const std::string_view id = text.substr(start + 1, open - start - 1);
        const std::string_view name = text.substr(open + 2, close - open - 2);
        const bool is_named = name != id && name.find_first_not_of("_0123456789") != std::string_view::npos;
        result += format_text("{}{}", text.substr(0, start), is_named ? quote(name) : format_text("%{}", id));
        text.remove_prefix(close + 2);
    }
    return result + std::string(text.substr(0, text.find_last_not_of(' ') + 1));
}

void explain_fault(const spirv::Fault& fault, const DeviceDescription& device, Finding& finding) {
    for (const std::string& detail : fault.details) {
        // The validator's advice names a flag of its own command. The hint below replaces it.
        if (!fault.relaxation || detail.find("command line flag") == std::string::npos) {
            finding.note(in_source_terms(detail));
        }
    }
    if (fault.relaxation) {
        finding.hint(format_text("this is legal with {}.", what_allows(*fault.relaxation, device)));
    }
    if (fault.vuid == vuid::StandaloneSpirv_None_10684.name) {
        finding.hint(
            "the shader compiler is the likely cause: older ones give a local copy of a block the block's own type. "
            "Update it.");
    }
}

}  // namespace shadervet
