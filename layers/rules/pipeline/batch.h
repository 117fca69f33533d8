// The loop over the create infos of one vkCreate*Pipelines call.
#pragma once

#include <utility>

#include "model/pipeline/pipeline.h"
#include "rules/common/check_each.h"
#include "rules/common/implicit.h"
#include "rules/layout/heaps/topics.h"
#include "rules/pipeline/description.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {

// Checks each create info of a call, on worker threads if the call is large. `check_one(info, creation, context,
// findings)` runs the rules for one kind of pipeline and returns its description.
template <class Call, class CheckOne>
Pipelines check_batch(const Located<Call>& call, Route route, CheckOne check_one, const Context& context,
                      Findings& findings) {
    check_implicit(call, context, findings);
    check_queue_families(route, call.at(&Call::device), context.device, findings);
    Pipelines pipelines;
    const Batch batch{call->pipelineCache, call->createInfoCount, pipelines};
    const auto infos = call.each(&Call::pCreateInfos);
    std::vector<Pipeline> described(infos.size());
    // This step comes first because its implicit rules mark invalid fields, which the shared rules then skip.
    const auto check_own_rules = [&](size_t index, Findings& own) {
        described[index] = check_one(infos[index], PipelineCreation::of(infos[index], route), context, own);
    };
    size_t mark = findings.size();
    // This step runs in order, because the shared rules read the call's earlier pipelines.
    const auto check_within_batch = [&](size_t index) {
        const PipelineCreation creation = PipelineCreation::of(infos[index], route);
        const PipelineParts parts = parts_of(infos[index], creation, context);
        check_shared_rules(creation, parts, batch, context, findings);
        Pipeline& pipeline = described[index];
        pipeline.has_module_identifier = !creation.has_binaries() && parts.has_module_identifier();
        share_embedded_samplers(pipeline.embedded_samplers, route, creation.path, context, findings);
        inherit_from_libraries(parts, context.objects, pipeline);
        attribute_to_pipeline(pipeline, findings.since(std::exchange(mark, findings.size())));
        keep_shaders_of_library(context.objects, pipeline);
        pipelines.push_back(std::make_shared<const Pipeline>(std::move(pipeline)));
    };
    check_each(infos.size(), is_worth_parallelizing(infos.values(), context), context, findings, check_own_rules,
               check_within_batch);
    return pipelines;
}

}  // namespace shadervet
