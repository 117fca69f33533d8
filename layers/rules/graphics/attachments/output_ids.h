// Fragment outputs that are legal, but leave undefined values in an attachment. They have no VUID.
#pragma once

#include "registry/message_id.h"

namespace shadervet::own_id {

inline constexpr MessageId kOutputTypeMismatch{"SHADERVET-output-type-mismatch"};
inline constexpr MessageId kOutputUnwritten{"SHADERVET-output-unwritten"};

}  // namespace shadervet::own_id
