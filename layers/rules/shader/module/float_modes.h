#pragma once

#include "rules/common/code_check.h"

namespace shadervet {

// Whether the device supports a denormal, rounding or signed-zero mode for the width that the instruction gives.
bool is_supported_float_mode(spirv::Instruction mode, const CodeCheck& check);

}  // namespace shadervet
