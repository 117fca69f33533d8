#pragma once

#include <optional>
#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// How many Locations the types of a shader's inputs and outputs consume. Counts saturate.
class LocationCounts {
  public:
    explicit LocationCounts(const Shader& shader);

    // Returns nothing if the type contains an array or vector of unknown length.
    std::optional<uint64_t> of(Id type) const;
    // Returns how many Locations the elements or members before `index` consume.
    std::optional<uint64_t> before(Id composite, uint64_t index) const;

  private:
    std::optional<uint64_t> count(const Shader& shader, Instruction type);

    const Module& module_;
    std::unordered_map<Id, uint64_t> counts_;
    std::unordered_map<Id, std::vector<uint64_t>> member_starts_;
};

// Returns the number of 32-bit Components that a scalar or vector consumes.
uint64_t component_count(const Shader& shader, Id type);

}  // namespace shadervet::spirv
