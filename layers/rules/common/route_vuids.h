// For rules that are written once and have a VUID for each route.
#pragma once

#include "model/pipeline/stage.h"

namespace shadervet {

// A rule of every pipeline stage or module, and its twin for shader objects.
struct StageVuid {
    MessageId pipeline;
    MessageId shader_object;

    MessageId on(Route route) const { return route == Route::ShaderObject ? shader_object : pipeline; }
    MessageId on(const NewCode& code) const { return code.is_shader_object ? shader_object : pipeline; }
};

// A rule that has a VUID for each kind of pipeline. Absent on a route that does not have the rule.
struct RouteVuid {
    std::array<MessageId, 5> by_route;  // In the order of Route.

    MessageId on(Route route) const { return by_route[static_cast<size_t>(route)]; }
};

}  // namespace shadervet
