// A valid module and its faulty twins in one text, in which "{valid|faulty|also faulty}" marks where they differ.
#pragma once

#include "rules/shader/standalone/modules.h"

namespace shadervet::test {

// The valid module, and then each faulty one. A mark with fewer choices than another repeats its last.
// Each gets what its model cannot do without, the interface of its variables, and these: %bool, %int, %vec2, %vec3,
// %vec4, %uvec2, %uvec4, the float %zero, and the null vectors %at (of floats) and %texel (of integers).
std::vector<Parts> variants_of(const Parts& marked);

// The declaration of a variable, and of its pointer type, whose name ends in "_pointer".
std::string variable(const std::string& storage, const std::string& type, const std::string& name = "%var");
std::string capability(const std::string& name, const std::string& extension = {});

inline const std::string kBound = " OpDecorate %var DescriptorSet 0 OpDecorate %var Binding 0 ";
inline const std::string kLocated = " OpDecorate %var Location 0 ";
inline const std::string kBlock = " OpDecorate %block Block OpMemberDecorate %block 0 Offset 0 ";
inline const std::string kAddresses = " OpCapability PhysicalStorageBufferAddresses OpCapability Int64 ";

}  // namespace shadervet::test
