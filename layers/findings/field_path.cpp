#include "findings/field_path.h"

#include <fmt/core.h>

#include <span>

namespace shadervet {

FieldPath FieldPath::element(uint64_t index) const {
    FieldPath indexed = *this;
    if (size_ != 0) {
        indexed.steps_[size_ - 1].is_indexed = true;
        indexed.steps_[size_ - 1].index = static_cast<uint32_t>(index);
    }
    return indexed;
}

bool FieldPath::contains(const FieldPath& other) const {
    if (other.size_ < size_) {
        return false;
    }
    for (size_t depth = 0; depth < size_; ++depth) {
        const Step& ours = steps_[depth];
        const Step& theirs = other.steps_[depth];
        if (ours.owner != theirs.owner || ours.member != theirs.member ||
            (ours.is_indexed && (!theirs.is_indexed || ours.index != theirs.index))) {
            return false;
        }
    }
    return true;
}

std::string FieldPath::text() const {
    std::string text;
    const char* separator = "";
    for (const Step& step : std::span(steps_).first(size_)) {
        const StructInfo& owner = info_of(step.owner);
        text += separator;
        separator = ".";
        if (step.member == kChained) {
            text += fmt::format("pNext<{}>", owner.name);
        } else if (step.member < owner.members.size()) {
            text += owner.members[step.member].name;
            separator = owner.members[step.member].shape != MemberShape::Value && !step.is_indexed ? "->" : ".";
        }
        if (step.is_indexed) {
            text += fmt::format("[{}]", step.index);
        }
    }
    return text;
}

}  // namespace shadervet
