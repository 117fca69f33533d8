// Faults as bytes, for a cache. Numbers are little-endian.
//
//   version (1)  fault count (1)
//   for each fault:     kind (1)  is demonstrated (1)  waypoint count (1)
//   for each waypoint:  role (1)  offset (4)  has value (1)  value (4)
#pragma once

#include <string>

#include "spirv/analysis/paths/faults.h"

namespace shadervet::spirv::analysis {

std::string encode_faults(std::span<const Fault> faults);
// Returns nothing unless the bytes are a complete record and each offset points at a suitable instruction of the
// module.
std::optional<std::vector<Fault>> decode_faults(std::string_view bytes, const Module& module);

}  // namespace shadervet::spirv::analysis
