// The rules of vkDestroyPipeline.
#include "rules/common/allocation.h"
#include "rules/common/implicit.h"
#include "rules/pipeline/commands.h"

namespace shadervet {

void check_call(const Located<call::DestroyPipeline>& call, const Context& context, Findings& findings) {
    const ObjectRef pipeline = object_ref(VK_OBJECT_TYPE_PIPELINE, call->pipeline);
    // An extension that the layer does not know may have a command that makes pipelines.
    if (context.device.is_newer_than_registry() && context.objects.find(pipeline).presence == Presence::Unknown) {
        return;
    }
    check_implicit(call, context, findings);
    check_allocator_matches(pipeline, call.at(&call::DestroyPipeline::pAllocator),
                            {vuid::vkDestroyPipeline_pipeline_00766, vuid::vkDestroyPipeline_pipeline_00767}, context,
                            findings);
}

}  // namespace shadervet
