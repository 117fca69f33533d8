// What the rules of fixed-function state share.
#pragma once

#include "model/pipeline/graphics/creation.h"
#include "rules/common/wording.h"

namespace shadervet {

struct NamedLimit {
    uint32_t value;
    const char* name;
};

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

struct StateCheck {
    const GraphicsCreation& creation;
    const GraphicsState& own;
    const Context& context;
    const DeviceDescription& device;
    Findings& findings;

    bool is_static(VkDynamicState state) const { return !own.dynamic.has(state); }

    // As GraphicsState::chained, less the structs of disabled extensions: all their faults follow from that one.
    template <class Link, class... Owner>
    std::optional<Located<Link>> chained(const std::optional<Located<Owner>>&... owner) const {
        return if_enabled(own.chained<Link>(owner...));
    }
    template <class Link>
    std::optional<Located<Link>> if_enabled(const std::optional<Located<Link>>& link) const {
        return link && device.has(info_of(kStructId<Link>).providers) ? link : std::nullopt;
    }

    // The field's value takes the feature.
    template <class Value>
    void needs(Feature feature, const Located<Value>& field, MessageId rule) const {
        if (!device.has(feature)) {
            findings.error(rule, field, "is {}, but {}.", *field, not_enabled(feature, device));
        }
    }
    void needs_if_true(Feature feature, const Located<VkBool32>& field, MessageId rule) const;

    // Each returns whether the field is within the limit. A limit of zero counts as unknown.
    bool at_most(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const;
    bool below(const Located<uint32_t>& field, NamedLimit limit, MessageId rule) const;
    // A count of things of which each viewport has one.
    bool fits_viewport_limits(const Located<uint32_t>& count, MessageId feature_rule, MessageId limit_rule) const;

    // For a depth outside [0, 1].
    void needs_unrestricted_depth(const Located<float>& depth, MessageId rule) const;

    // An array that has to be there unless `replacement` is dynamic. Returns whether it is live and not null.
    template <class Owner, class Element>
    bool array_is_given(const Located<Owner>& owner, const Element* Owner::* array, uint32_t count,
                        VkDynamicState replacement, MessageId rule) const {
        if (count == 0 || !is_static(replacement)) {
            return false;
        }
        if ((*owner).*array == nullptr) {
            findings.error(rule, owner.at(array), "is NULL, but its count is {} and {} is not set.", count,
                           replacement);
        }
        return (*owner).*array != nullptr;
    }
};

void check_dynamic_state(const StateCheck& check);
void check_vertex_input(const StateCheck& check);
void check_vertex_shader_inputs(const StateCheck& check);
void check_primitive_assembly(const StateCheck& check);
void check_viewports(const StateCheck& check);
void check_nv_viewport_state(const StateCheck& check);
void check_rasterization(const StateCheck& check);
void check_conservative_rasterization(const StateCheck& check);
void check_multisampling(const StateCheck& check);
void check_depth_and_stencil(const StateCheck& check);
void check_shading_rate(const StateCheck& check);

}  // namespace shadervet
