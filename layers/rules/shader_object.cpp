#include "rules/shader_object.h"

#include "rules/implicit.h"
#include "rules/layout/against_layout.h"
#include "rules/stage.h"

namespace shadervet {

void check_call(const Located<call::CreateShadersEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    for (const Located<VkShaderCreateInfoEXT> info : call.each(&call::CreateShadersEXT::pCreateInfos)) {
        check_implicit(info, context, findings);
        const Stage stage = describe_stage(info, context);
        check_stage(stage, context.device, findings);
        check_shader_object_layout(info, stage, context, findings);
    }
}

}  // namespace shadervet
