// Mistakes that rules in different files report, as the `cause` of their findings.
#pragma once

namespace shadervet {

// A specialization constant changes the length of an array in a block, whose offsets stay as they are.
inline constexpr const char* kSpecializedLayout = "specialized layout";

}  // namespace shadervet
