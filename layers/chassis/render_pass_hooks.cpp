#include "chassis/hooks.h"

namespace shadervet {

std::span<const Hook> render_pass_hooks() { return {}; }

}  // namespace shadervet
