// The layer's own message IDs, for what the specification has no VUID for. docs/messages.md lists them.
#pragma once

#include "registry/message_id.h"

namespace shadervet::own_id {

inline constexpr MessageId kBadSetting{"SHADERVET-settings-bad-value"};
inline constexpr MessageId kLogFile{"SHADERVET-settings-log-file"};
inline constexpr MessageId kUnknownSetting{"SHADERVET-settings-unknown-key"};
inline constexpr MessageId kSettingsFile{"SHADERVET-settings-file"};
inline constexpr MessageId kLimit{"SHADERVET-limit-exceeded"};
inline constexpr MessageId kCodeUnchecked{"SHADERVET-code-unchecked"};
inline constexpr MessageId kCodePartlyValidated{"SHADERVET-code-partly-validated"};
inline constexpr MessageId kUnknownStruct{"SHADERVET-chain-unknown-struct"};
inline constexpr MessageId kEndlessChain{"SHADERVET-chain-endless"};
inline constexpr MessageId kUnknownValue{"SHADERVET-parameter-unknown-value"};
inline constexpr MessageId kComponentTotal{"SHADERVET-interface-component-total"};
inline constexpr MessageId kOutputTypeMismatch{"SHADERVET-output-type-mismatch"};
inline constexpr MessageId kOutputUnwritten{"SHADERVET-output-unwritten"};
inline constexpr MessageId kRayDataSize{"SHADERVET-ray-tracing-data-size"};
inline constexpr MessageId kHeapWithoutFlag{"SHADERVET-heap-without-flag"};
inline constexpr MessageId kDriverRefusal{"SHADERVET-driver-refused"};
inline constexpr MessageId kUnknownLimits{"SHADERVET-device-limits-unknown"};
inline constexpr MessageId kInternalFailure{"SHADERVET-internal-failure"};
inline constexpr MessageId kActive{"SHADERVET-status-active"};

}  // namespace shadervet::own_id
