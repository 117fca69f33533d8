// Which instructions use which resource.
#pragma once

#include <functional>
#include <unordered_map>

#include "spirv/specialize/shader.h"

namespace shadervet::spirv {

// For Shader::fact(). It walks all the code, so ask for it only to write a message, or for a rare kind of resource.
class ResourceUses {
  public:
    explicit ResourceUses(const Shader& shader);

    // The first instruction that names the global variable.
    Instruction first(Id variable) const { return find(first_, variable); }
    // An access chain into the variable whose first index is not a constant. It tests false if there is none.
    Instruction dynamic_index(Id variable) const { return find(dynamic_indexes_, variable); }

  private:
    using ByVariable = std::unordered_map<Id, Instruction>;

    static Instruction find(const ByVariable& uses, Id variable);

    ByVariable first_;
    ByVariable dynamic_indexes_;
};

// For each pointer, image or sampler in `values`, returns the bitwise OR of `label` over all its possible origins. An
// origin is a variable, or any other instruction where tracing stops, such as a function parameter.
std::vector<uint32_t> label_origins(const Module& module, std::span<const Id> values,
                                    const std::function<uint32_t(Instruction origin)>& label);

}  // namespace shadervet::spirv
