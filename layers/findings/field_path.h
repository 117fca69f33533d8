#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "registry/reflection.h"

namespace shadervet {

// The path from a command's parameters to one field. It is cheap to copy, and is turned into text only for a message.
class FieldPath {
  public:
    FieldPath member(StructId owner, uint8_t index) const { return with({owner, index, false, 0}); }
    // A struct in the pNext chain of the one at this path.
    FieldPath chained(StructId type) const { return with({type, kChained, false, 0}); }
    FieldPath element(uint64_t index) const;

    // Whether `other` is this field or lies inside it.
    bool contains(const FieldPath& other) const;
    bool empty() const { return size_ == 0; }
    // "pCreateInfos[0].stage.pNext<VkShaderModuleCreateInfo>.pCode"
    std::string text() const;

  private:
    static constexpr uint8_t kChained = 0xFF;

    struct Step {
        StructId owner;
        uint8_t member;
        bool is_indexed;
        uint32_t index;
    };

    FieldPath with(Step step) const {
        FieldPath longer = *this;
        if (size_ < steps_.size()) {
            longer.steps_[longer.size_++] = step;
        }
        return longer;
    }

    std::array<Step, 10> steps_{};
    uint8_t size_ = 0;
};

}  // namespace shadervet
