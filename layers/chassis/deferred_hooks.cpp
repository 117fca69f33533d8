#include "chassis/hooks.h"

namespace shadervet {

std::span<const Hook> deferred_hooks() { return {}; }

}  // namespace shadervet
