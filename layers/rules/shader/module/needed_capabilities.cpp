// Capabilities that a module needs but does not list.
//
// Declaring a capability also declares those that it implies. Vulkan does not mean all of these to be enabled: Layer in
// a vertex shader implies MultiViewport and Geometry, and primitive culling implies both ray queries and ray tracing
// pipelines. So an implied capability counts only where an instruction or a type needs it.
#include "model/device/spirv_support.h"
#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

using spv::Capability;

struct Implication {
    Capability declared;
    Capability implied;
};

// The implied capabilities that are not enabled, unless the one that implies them is reported itself.
std::vector<Implication> disabled_implications(const ModuleCheck& check) {
    std::vector<Implication> found;
    for (const Capability declared : check.preamble.capabilities) {
        for (const Capability implied : spv::implied_by(declared)) {
            if (!is_enabled(implied, check.device) && is_enabled(declared, check.device) &&
                !check.is_declared_but_disabled(implied) && !enablers_of(implied).empty()) {
                found.push_back({declared, implied});
            }
        }
    }
    return found;
}

// The capabilities for storage allow narrow types too, without arithmetic on them.
bool has_storage_for(const ModuleCheck& check, Instruction type) {
    using enum Capability;
    const auto declares = [&](Capability one) { return check.declares(one); };
    return type.width() == 8
               ? std::ranges::any_of(std::array{StorageBuffer8BitAccess, StoragePushConstant8,
                                                WorkgroupMemoryExplicitLayout8BitAccessKHR},
                                     declares)
               : type.width() == 16 &&
                     std::ranges::any_of(std::array{StorageBuffer16BitAccess, StoragePushConstant16,
                                                    StorageInputOutput16, WorkgroupMemoryExplicitLayout16BitAccessKHR},
                                         declares);
}

bool needs_capability(const ModuleCheck& check, Instruction instruction, Capability capability) {
    if (spirv::capability_of_scalar(instruction) == capability) {
        return !has_storage_for(check, instruction);
    }
    const std::span<const Capability> choices = spv::capabilities_for(instruction.opcode());
    return std::ranges::find(choices, capability) != choices.end() &&
           std::ranges::none_of(choices,
                                [&](Capability one) { return check.declares(one) && is_enabled(one, check.device); });
}

Instruction first_need(ModuleCheck& check, Capability capability) {
    for (const Instruction instruction : check.instructions()) {
        if (needs_capability(check, instruction, capability)) {
            return instruction;
        }
    }
    return {};
}

void implied_capabilities(ModuleCheck& check) {
    constexpr StageVuid kRule{vuid::VkShaderModuleCreateInfo_pCode_08740, vuid::VkShaderCreateInfoEXT_pCode_08740};
    for (const auto& [declared, implied] : disabled_implications(check)) {
        const Instruction need = first_need(check, implied);
        // The appendix of VK_EXT_descriptor_heap excuses only shaders without its capability from untyped pointers.
        if (need || declared == spv::Capability::DescriptorHeapEXT) {
            check.error(check.on_route(kRule), need, "declares the capability {}, and with it {}, which needs {}.",
                        declared, implied, ways_to_enable(enablers_of(implied), check.device));
        }
    }
}

// The SPIR-V validator asks for the capability only where a storage image is read or written. Compilers leave it out,
// and their users cannot mend that, so it is an error only if the device lacks the feature too.
void cube_arrays(ModuleCheck& check) {
    constexpr StageVuid kRule{vuid::VkShaderModuleCreateInfo_pCode_08736, vuid::VkShaderCreateInfoEXT_pCode_08736};
    if (!check.may_have(spirv::Inventory::CubeArrayImage) || check.declares(Capability::ImageCubeArray)) {
        return;
    }
    for (const Instruction image : check.all(Op::OpTypeImage)) {
        const Capability needed = image.sampled() == 2 ? Capability::ImageCubeArray : Capability::SampledCubeArray;
        if (image.dim() == spv::Dim::Cube && image.arrayed() != 0 && !check.declares(needed)) {
            const bool has_feature = check.device.has(Feature::imageCubeArray);
            check
                .report(error_if(!has_feature), check.on_route(kRule), image,
                        "has the image type {}, but does not declare the capability {}{}.",
                        spirv::type_name(check.shader, image.result_id()), needed,
                        has_feature ? "" : ", and " + check.not_enabled(Feature::imageCubeArray))
                .hint(has_feature ? "DXC and Slang leave it out. Its feature is enabled, so this is likely harmless."
                                  : "enable the feature. DXC and Slang leave the capability out.");
        }
    }
}

}  // namespace

void check_needed_capabilities(ModuleCheck& check) {
    implied_capabilities(check);
    cube_arrays(check);
}

}  // namespace shadervet
