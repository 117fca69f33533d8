// Built-ins that need a capability once they are used. Compilers declare them in blocks whether they are used or not,
// so the SPIR-V validator does not ask for it.
#include "rules/common/route_vuids.h"
#include "rules/shader/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

void built_in_needs(ShaderCheck& check, spv::BuiltIn built_in, spv::Capability capability, Feature feature) {
    constexpr StageVuid kRule{vuid::VkShaderModuleCreateInfo_pCode_08736, vuid::VkShaderCreateInfoEXT_pCode_08736};
    // With the feature, the missing declaration does no harm, and some compilers leave it out.
    if (check.declares(capability) || check.device.has(feature)) {
        return;
    }
    for (const spirv::BuiltInItem& item : check.shader.fact<spirv::Interface>().built_ins()) {
        if (item.built_in == built_in && item.is_used) {
            check.error_without_limit(kRule.on(check.stage.route), check.module.definition(item.variable),
                                      "uses {} without declaring the capability {}, and {}.", built_in, capability,
                                      check.not_enabled(feature));
            return;
        }
    }
}

}  // namespace

void check_built_in_capabilities(ShaderCheck& check) {
    built_in_needs(check, spv::BuiltIn::ClipDistance, spv::Capability::ClipDistance, Feature::shaderClipDistance);
    built_in_needs(check, spv::BuiltIn::CullDistance, spv::Capability::CullDistance, Feature::shaderCullDistance);
    if (check.stage.is(kTessellationStages | VK_SHADER_STAGE_GEOMETRY_BIT)) {
        built_in_needs(check, spv::BuiltIn::PointSize,
                       check.stage.is(kTessellationStages) ? spv::Capability::TessellationPointSize
                                                           : spv::Capability::GeometryPointSize,
                       Feature::shaderTessellationAndGeometryPointSize);
    }
}

}  // namespace shadervet
