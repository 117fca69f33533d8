// The context of every rule for a graphics pipeline.
#pragma once

#include "model/pipeline/graphics/creation.h"
#include "rules/common/wording.h"

namespace shadervet {

struct NamedLimit {
    uint32_t value;
    const char* name;
};

struct GraphicsCheck {
    const GraphicsCreation& creation;
    const Context& context;
    Findings& findings;

    // Short names for the parts that most rules use.
    const GraphicsState& own = creation.own;
    const DeviceDescription& device = context.device;

    bool is_static(VkDynamicState state) const { return !own.dynamic.has(state); }

    // Like GraphicsState::chained(), but skips structs of disabled extensions. The implicit rules report such a struct,
    // and further errors about its members would be noise.
    template <class Link, class... Owner>
    std::optional<Located<Link>> chained(const std::optional<Located<Owner>>&... owner) const {
        return if_enabled(own.chained<Link>(owner...));
    }
    template <class Link>
    std::optional<Located<Link>> if_enabled(const std::optional<Located<Link>>& link) const {
        return link && device.has(info_of(kStructId<Link>).providers) ? link : std::nullopt;
    }

    // Call this when the field's value requires the feature. Reports the field if the feature is not enabled.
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
};

}  // namespace shadervet
