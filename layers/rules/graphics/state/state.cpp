#include "rules/graphics/rules.h"

namespace shadervet {

void check_fixed_function_state(const GraphicsCreation& /*creation*/, const Context& /*context*/,
                                Findings& /*findings*/) {}

}  // namespace shadervet
