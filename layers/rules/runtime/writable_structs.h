#pragma once

#include <unordered_set>

#include "spirv/module.h"

namespace shadervet {

// The structs with a member that is not NonWritable: compilers mark a read-only buffer by marking each of its members.
// A fact of the module, since many variables can share one large block.
class WritableStructs {
  public:
    explicit WritableStructs(const spirv::Module& module);

    bool contains(spirv::Instruction type) const { return structs_.contains(type.result_id()); }

  private:
    std::unordered_set<spirv::Id> structs_;
};

}  // namespace shadervet
