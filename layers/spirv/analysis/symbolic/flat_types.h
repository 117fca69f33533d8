// Flattens composite types into lists of scalars, since symbolic execution tracks each scalar separately.
#pragma once

#include <unordered_map>

#include "spirv/analysis/symbolic/budget.h"
#include "spirv/specialize/shader.h"

namespace shadervet::spirv::analysis {

class FlatTypes {
  public:
    // The contents of larger objects are treated as unknown.
    static constexpr size_t kMaxScalars = 128;

    FlatTypes(const Shader& shader, Budget& budget);

    // Empty for a type that is too large or is not modelled. An image, a sampler or a pointer is one scalar: its
    // address.
    std::span<const Scalar> scalars(Id type) const;
    // Returns how many scalars come before that element or member of a composite.
    size_t offset_of(Id type, uint32_t part) const;

    struct ScalarPath {
        Scalar type;
        std::vector<uint32_t> indexes;
    };
    // Returns the indexes that select each of scalars(), as OpCompositeExtract would take them.
    std::vector<ScalarPath> scalar_paths(Id type, Budget& budget) const;

  private:
    std::vector<Scalar> flatten(Instruction type) const;

    const Shader& shader_;
    std::unordered_map<Id, std::vector<Scalar>> scalars_;
};

}  // namespace shadervet::spirv::analysis
