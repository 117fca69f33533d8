// Checks the independent parts of a call, in parallel where that pays.
#pragma once

#include <optional>
#include <vector>

#include "findings/findings.h"
#include "model/pipeline/workload.h"

namespace shadervet {

// Runs `check(index, findings)` for each part, and uses the worker threads if `is_shared`. The findings always come in
// the order of the parts. `then(index)` runs on the calling thread after each part's findings are added.
template <class Check, class Then>
void check_each(size_t count, bool is_shared, const Context& context, Findings& findings, Check check, Then then) {
    std::vector<std::optional<Findings>> branches(is_shared ? count : 0);
    if (is_shared) {
        context.workers.for_each(count, [&](size_t index) { check(index, branches[index].emplace(&findings)); });
    }
    for (size_t index = 0; index < count; ++index) {
        if (is_shared) {
            findings.take_from(*branches[index]);
        } else {
            check(index, findings);
        }
        then(index);
    }
}

}  // namespace shadervet
