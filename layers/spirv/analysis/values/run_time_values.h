// Finds the values that are not known when the shader is compiled.
//
// One forward pass marks loads, phis and function parameters, and everything computed from them. Arithmetic on
// constants stays unmarked even if the compiler has not folded it. Results of calls are marked only through their
// arguments.
#pragma once

#include <vector>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

class RunTimeValues {
  public:
    explicit RunTimeValues(const Shader& shader);

    bool contains(Id value) const { return value < varies_.size() && varies_[value]; }

  private:
    std::vector<bool> varies_;
};

}  // namespace shadervet::spirv
