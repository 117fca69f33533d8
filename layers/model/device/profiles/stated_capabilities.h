#pragma once

#include <map>
#include <set>

#include "model/device/profiles/property_values.h"

namespace shadervet {

// What the capability blocks of a profile state explicitly, before implied features and limits are added.
struct StatedCapabilities {
    struct Property {
        const PropertyField* field;
        PropertyBits bits;
    };

    // Adds one member of "capabilities". It only adds guarantees, and never weakens an earlier value. Structs, members
    // and enumerants that the registry lacks are added to `unknown`.
    void add_block(const Node& block, std::vector<Node>& unknown);
    // Intersects two alternatives: keeps only what both of them guarantee.
    void keep_common_with(const StatedCapabilities& other);

    std::set<std::string> extensions;
    std::map<Feature, bool> features;         // A false one was named, but not as true.
    std::map<uint32_t, Property> properties;  // Keyed by offset, so that aliases share an entry.
    // Extensions implied by a true feature whose struct only they provide, each with the core version that promoted it.
    std::map<Extension, uint32_t> feature_extensions;
};

}  // namespace shadervet
