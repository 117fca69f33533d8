#pragma once

#include "model/objects.h"

namespace shadervet::test {

// For a Context with no device behind it.
class NoObjects : public Objects {
  public:
    ObjectRecord find(ObjectRef /*object*/) const override { return {}; }
    uint64_t count(VkObjectType /*type*/) const override { return 0; }
};

}  // namespace shadervet::test
