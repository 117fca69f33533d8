#include "rules/shader_object.h"

#include "rules/implicit.h"
#include "rules/stage.h"

namespace shadervet {

void check_call(const Located<call::CreateShadersEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    for (const Located<VkShaderCreateInfoEXT> info : call.each(&call::CreateShadersEXT::pCreateInfos)) {
        check_implicit(info, context, findings);
        check_stage(describe_stage(info, context), context.device, findings);
    }
}

}  // namespace shadervet
