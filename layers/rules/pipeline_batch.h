#pragma once

#include "model/pipeline.h"
#include "rules/implicit.h"

namespace shadervet {

// Judges each create info of a call by itself. `check_one(info, creation, context, findings)` returns its Pipeline.
template <class Call, class CheckOne>
Pipelines check_batch(const Located<Call>& call, Route route, CheckOne check_one, const Context& context,
                      Findings& findings) {
    check_implicit(call, context, findings);
    Pipelines pipelines;
    for (const auto info : call.each(&Call::pCreateInfos)) {
        const PipelineCreation creation = PipelineCreation::of(info, route);
        pipelines.push_back(std::make_shared<const Pipeline>(check_one(info, creation, context, findings)));
    }
    return pipelines;
}

}  // namespace shadervet
