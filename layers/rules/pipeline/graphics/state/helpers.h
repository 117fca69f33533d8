// Helpers that several topics of the fixed-function state use.
#pragma once

#include "rules/pipeline/graphics/graphics_check.h"

namespace shadervet {

// A duplicate in an array: the element at `index` has the same key as the earlier one at `first`.
struct Repeat {
    size_t index;
    size_t first;
};

// Returns the second occurrence of each key that occurs more than once.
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

// Checks a per-viewport count against multiViewport and maxViewports. Returns whether it is valid.
bool fits_viewport_limits(const GraphicsCheck& check, const Located<uint32_t>& count, MessageId feature_rule,
                          MessageId limit_rule);

// Call this for a depth outside [0, 1]. Reports it unless VK_EXT_depth_range_unrestricted is enabled.
void needs_unrestricted_depth(const GraphicsCheck& check, const Located<float>& depth, MessageId rule);

// Reports a null array unless its count is 0 or `replacement` is dynamic. Returns whether the array may be read.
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
