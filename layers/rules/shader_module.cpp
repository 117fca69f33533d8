#include "rules/shader_module.h"

#include "rules/allocation.h"
#include "rules/code.h"
#include "rules/implicit.h"

namespace shadervet {

std::shared_ptr<const ShaderCode> check_call(const Located<call::CreateShaderModule>& call, const Context& context,
                                             Findings& findings) {
    check_implicit(call, context, findings);
    const auto info = call.follow(&call::CreateShaderModule::pCreateInfo);
    if (!info) {
        return nullptr;
    }
    const NewCode code = NewCode::of(*info, context);
    const size_t mark = findings.size();
    check_code(code, context.device, findings);

    // The module has no handle or name yet, so its source file is all that tells the user which one it is.
    const spirv::Preamble* preamble = code.code ? code.code->preamble() : nullptr;
    if (preamble != nullptr && !preamble->source_file.empty()) {
        for (Finding& finding : findings.since(mark)) {
            finding.shader = ShaderLabel{.source_file = std::string(preamble->source_file)};
        }
    }
    return code.code;
}

void check_call(const Located<call::DestroyShaderModule>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    check_allocator_matches(
        object_ref(VK_OBJECT_TYPE_SHADER_MODULE, call->shaderModule), call.at(&call::DestroyShaderModule::pAllocator),
        {vuid::vkDestroyShaderModule_shaderModule_01092, vuid::vkDestroyShaderModule_shaderModule_01093}, context,
        findings);
}

}  // namespace shadervet
