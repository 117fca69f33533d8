#include "rules/graphics/rules.h"

namespace shadervet {

void check_attachments(const GraphicsCreation& /*creation*/, const Context& /*context*/, Findings& /*findings*/) {}

}  // namespace shadervet
