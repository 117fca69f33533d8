#pragma once

#include <unordered_set>

#include "spirv/core/module.h"

namespace shadervet::spirv {

// The structs with a member that is not NonWritable: compilers mark a read-only buffer by marking each of its members.
// It is cached with Module::fact(), since many variables can share one large block.
class WritableStructs {
  public:
    explicit WritableStructs(const Module& module);

    bool contains(Instruction type) const { return structs_.contains(type.result_id()); }

  private:
    std::unordered_set<Id> structs_;
};

}  // namespace shadervet::spirv
