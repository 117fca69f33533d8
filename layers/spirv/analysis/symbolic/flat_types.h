// Types as flat lists of scalars.
#pragma once

#include <unordered_map>

#include "spirv/analysis/symbolic/budget.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv::flow {

class FlatTypes {
  public:
    // The contents of a larger object are not followed.
    static constexpr size_t kMaxScalars = 128;

    FlatTypes(const Shader& shader, Budget& budget);

    // Empty for a type that is not followed. An image, a sampler or a pointer counts as its address.
    std::span<const Scalar> scalars(Id type) const;
    // How many scalars come before that part of a composite.
    size_t offset_of(Id type, uint32_t part) const;

    struct ScalarPath {
        Scalar type;
        std::vector<uint32_t> indexes;
    };
    // The way to each of scalars().
    std::vector<ScalarPath> scalar_paths(Id type, Budget& budget) const;

  private:
    std::vector<Scalar> flatten(Instruction type) const;

    const Shader& shader_;
    std::unordered_map<Id, std::vector<Scalar>> scalars_;
};

}  // namespace shadervet::spirv::flow
