// Which values are not known when the shader is compiled.
#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// The values that depend on memory or on control flow, unlike arithmetic on constants that the compiler has not folded.
class RunTimeValues {
  public:
    explicit RunTimeValues(const Shader& shader);

    bool contains(Id value) const { return value < varies_.size() && varies_[value]; }

  private:
    std::vector<bool> varies_;
};

}  // namespace shadervet::spirv
