#include "chassis/hooks.h"

namespace shadervet {

std::span<const Hook> layout_hooks() { return {}; }

}  // namespace shadervet
