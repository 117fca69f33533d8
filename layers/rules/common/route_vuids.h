// VUIDs for rules that are written once but have a different VUID on each route (kind of pipeline, or shader object).
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// A rule with one VUID for pipeline stages or modules, and another for shader objects.
struct StageVuid {
    MessageId pipeline;
    MessageId shader_object;

    MessageId on(Route route) const { return route == Route::ShaderObject ? shader_object : pipeline; }
    MessageId on(const NewCode& code) const { return code.is_shader_object ? shader_object : pipeline; }
};

// A rule with a VUID for each route. The VUID is empty on a route where the rule does not apply.
struct RouteVuid {
    std::array<MessageId, 5> by_route;  // In the order of Route.

    MessageId on(Route route) const { return by_route[static_cast<size_t>(route)]; }
};

}  // namespace shadervet
