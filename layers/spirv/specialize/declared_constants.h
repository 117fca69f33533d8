// A module's scalar specialization constants, by constant ID.
#pragma once

#include <vector>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// For Module::fact(). Several constants may share one constant ID.
class DeclaredConstants {
  public:
    struct Constant {
        uint32_t constant_id;
        uint32_t size;
        Instruction definition;
    };

    explicit DeclaredConstants(const Module& module);

    // Returns a constant with this ID whose size differs from `size`, or null.
    const Constant* with_other_size(uint32_t constant_id, size_t size) const;

  private:
    std::vector<Constant> sorted_;  // By ID, then by size.
};

}  // namespace shadervet::spirv
