// Helpers that several topics of the fixed-function state use.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// An element whose key an earlier one has.
struct Repeat {
    size_t index;
    size_t first;
};

// The second element of each key that occurs more than once.
std::vector<Repeat> find_repeats(std::span<const uint64_t> keys);

template <class Element, class Key>
std::vector<Repeat> find_repeats(const LocatedArray<Element>& elements, Key key) {
    if (elements.size() < 2) {
        return {};
    }
    std::vector<uint64_t> keys(elements.size());
    std::ranges::transform(elements.values(), keys.begin(), key);
    return find_repeats(keys);
}

// False for NaN.
inline bool is_between(float value, float lowest, float highest) { return value >= lowest && value <= highest; }

// A count of things of which each viewport has one.
bool fits_viewport_limits(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId feature_rule,
                          MessageId limit_rule);

// For a depth outside [0, 1].
void needs_unrestricted_depth(const GraphicsCheck& check, const Located<float>& depth, MessageId rule);

// An array that has to be there unless `replacement` is dynamic. Returns whether it is live and not null.
template <class Owner, class Element>
bool array_is_given(const GraphicsCheck& check, const Located<Owner>& owner, const Element* Owner::* array,
                    uint32_t count, VkDynamicState replacement, MessageId rule) {
    if (count == 0 || !check.is_static(replacement)) {
        return false;
    }
    if ((*owner).*array == nullptr) {
        check.findings.error(rule, owner.at(array), "is NULL, but its count is {} and {} is not set.", count,
                             replacement);
    }
    return (*owner).*array != nullptr;
}

}  // namespace shadervet
