#include "rules/module/declarations.h"

#include "model/code/missing_enablers.h"
#include "model/device/spirv_support.h"
#include "rules/common/route_vuids.h"
#include "rules/common/wording.h"
#include "rules/module/code_places.h"

namespace shadervet {
namespace {

constexpr StageVuid kShaderCapability{vuid::VkShaderModuleCreateInfo_pCode_08738,
                                      vuid::VkShaderCreateInfoEXT_pCode_08738};
constexpr StageVuid kUnsupportedCapability{vuid::VkShaderModuleCreateInfo_pCode_08739,
                                           vuid::VkShaderCreateInfoEXT_pCode_08739};
constexpr StageVuid kDisabledCapability{vuid::VkShaderModuleCreateInfo_pCode_08740,
                                        vuid::VkShaderCreateInfoEXT_pCode_08740};
constexpr StageVuid kUnsupportedExtension{vuid::VkShaderModuleCreateInfo_pCode_08741,
                                          vuid::VkShaderCreateInfoEXT_pCode_08741};
constexpr StageVuid kDisabledExtension{vuid::VkShaderModuleCreateInfo_pCode_08742,
                                       vuid::VkShaderCreateInfoEXT_pCode_08742};

// A capability or SPIR-V extension that the code declares.
struct Declaration {
    std::string text;
    StageVuid unsupported;
    StageVuid disabled;
};

template <class Describe>
void check_declaration(std::span<const Enabler> enablers, Describe describe, const NewCode& code,
                       const DeviceDescription& device, Findings& findings) {
    if (is_any_met(enablers, device)) {
        return;
    }
    const Declaration declaration = describe();
    if (!enablers.empty()) {
        findings.error(declaration.disabled.on(code), code.code_path, "declares {}, which needs {}.", declaration.text,
                       ways_to_enable(enablers, device));
    } else if (device.is_newer_than_registry()) {
        findings.warning(declaration.unsupported.on(code), code.code_path,
                         "declares {}, which Vulkan {} does not support. A newer extension may.", declaration.text,
                         registry_version());
    } else {
        findings.error(declaration.unsupported.on(code), code.code_path, "declares {}, which Vulkan does not support.",
                       declaration.text);
    }
}

}  // namespace

bool check_capabilities(const NewCode& code, const DeviceDescription& device, Findings& findings) {
    const spirv::Preamble& preamble = *code.code->preamble();
    bool are_supported = preamble.declares(spv::Capability::Shader);
    if (!are_supported) {
        findings.error(kShaderCapability.on(code), code.code_path, "does not declare the Shader capability.")
            .caused_by(cause_of_disabled(spv::Capability::Kernel, preamble));
    }
    for (const spv::Capability capability : preamble.capabilities) {
        const auto describe = [&] {
            return Declaration{format_text("the capability {}", capability), kUnsupportedCapability,
                               kDisabledCapability};
        };
        const size_t mark = findings.size();
        check_declaration(enablers_of(capability), describe, code, device, findings);
        // Only known capabilities get a note: each search scans the code, and a module may declare any number of
        // unknown ones.
        for (Finding& finding : findings.since(spv::name_of(capability) != nullptr ? mark : findings.size())) {
            point_at_need(finding.caused_by(cause_of_disabled(capability, preamble)), *code.code, capability);
        }
        are_supported &= !enablers_of(capability).empty();
    }
    return are_supported;
}

void check_extensions(const NewCode& code, const DeviceDescription& device, Findings& findings) {
    for (const std::string_view name : code.code->preamble()->extensions) {
        const auto describe = [&] {
            return Declaration{"the SPIR-V extension " + quote(name), kUnsupportedExtension, kDisabledExtension};
        };
        const size_t mark = findings.size();
        check_declaration(enablers_of_extension(name), describe, code, device, findings);
        for (Finding& finding : findings.since(mark)) {
            finding.caused_by(cause_of_disabled(name, *code.code->preamble(), device));
        }
    }
}

}  // namespace shadervet
