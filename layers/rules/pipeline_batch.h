#pragma once

#include "model/pipeline.h"
#include "rules/implicit.h"
#include "rules/pipelines/shared_rules.h"

namespace shadervet {

// Judges each create info of a call by itself. `check_one(info, creation, context, findings)` returns its Pipeline.
template <class Call, class CheckOne>
Pipelines check_batch(const Located<Call>& call, Route route, CheckOne check_one, const Context& context,
                      Findings& findings) {
    check_implicit(call, context, findings);
    check_queue_families(route, call.at(&Call::device), context.device, findings);
    Pipelines pipelines;
    const Batch batch{call->pipelineCache, call->createInfoCount, pipelines};
    for (const auto info : call.each(&Call::pCreateInfos)) {
        const PipelineCreation creation = PipelineCreation::of(info, route);
        // It runs the implicit checks, which mark the fields that the shared rules have to leave alone.
        Pipeline pipeline = check_one(info, creation, context, findings);
        const PipelineParts parts = parts_of(info, creation, context);
        check_shared_rules(creation, parts, batch, context, findings);
        pipeline.has_module_identifier = !creation.has_binaries() && parts.has_module_identifier();
        pipelines.push_back(std::make_shared<const Pipeline>(std::move(pipeline)));
    }
    return pipelines;
}

}  // namespace shadervet
