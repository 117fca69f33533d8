#include "rules/module/shader_module.h"

#include "rules/common/allocation.h"
#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/module/code.h"

namespace shadervet {
namespace {

std::shared_ptr<const ShaderCode> check_module_info(const std::optional<Located<VkShaderModuleCreateInfo>>& info,
                                                    const Context& context, Findings& findings) {
    if (!info) {
        return nullptr;
    }
    const NewCode code = NewCode::of(*info, context);
    const size_t mark = findings.size();
    check_code(code, context.device, findings);

    for (Finding& finding : findings.since(mark)) {
        finding.shader = code.code ? std::optional(label_of(code.code)) : std::nullopt;
    }
    return code.code;
}

template <class Call>
void check_identifier_query(const Located<Call>& call, MessageId needs_feature, const Context& context,
                            Findings& findings) {
    check_implicit(call, context, findings);
    if (const auto output = call.at(&Call::pIdentifier); *output != nullptr) {
        check_implicit(Located(**output, output.path()), context, findings);
    }
    if (!context.device.has(Feature::shaderModuleIdentifier)) {
        findings.error(needs_feature, {}, "{}.", not_enabled(Feature::shaderModuleIdentifier, context.device));
    }
}

}  // namespace

std::shared_ptr<const ShaderCode> check_call(const Located<call::CreateShaderModule>& call, const Context& context,
                                             Findings& findings) {
    check_implicit(call, context, findings);
    return check_module_info(call.follow(&call::CreateShaderModule::pCreateInfo), context, findings);
}

std::shared_ptr<const ShaderCode> check_call(const Located<call::GetShaderModuleIdentifierEXT>& call,
                                             const Context& context, Findings& findings) {
    check_identifier_query(call, vuid::vkGetShaderModuleIdentifierEXT_shaderModuleIdentifier_06884, context, findings);
    return context.objects.describe<ShaderCode>(call->shaderModule);
}

std::shared_ptr<const ShaderCode> check_call(const Located<call::GetShaderModuleCreateInfoIdentifierEXT>& call,
                                             const Context& context, Findings& findings) {
    check_identifier_query(call, vuid::vkGetShaderModuleCreateInfoIdentifierEXT_shaderModuleIdentifier_06885, context,
                           findings);
    return check_module_info(call.follow(&call::GetShaderModuleCreateInfoIdentifierEXT::pCreateInfo), context,
                             findings);
}

void check_call(const Located<call::DestroyShaderModule>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    check_allocator_matches(
        object_ref(VK_OBJECT_TYPE_SHADER_MODULE, call->shaderModule), call.at(&call::DestroyShaderModule::pAllocator),
        {vuid::vkDestroyShaderModule_shaderModule_01092, vuid::vkDestroyShaderModule_shaderModule_01093}, context,
        findings);
}

}  // namespace shadervet
