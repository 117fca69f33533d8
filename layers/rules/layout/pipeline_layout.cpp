#include "rules/layout/pipeline_layout.h"

#include "rules/implicit.h"

namespace shadervet {

std::shared_ptr<const PipelineLayout> check_call(const Located<call::CreatePipelineLayout>& call,
                                                 const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    return call->pCreateInfo != nullptr ? PipelineLayout::of(*call->pCreateInfo, context.objects) : nullptr;
}

void check_call(const Located<call::DestroyPipelineLayout>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
}

}  // namespace shadervet
