#pragma once

#include <map>
#include <set>

#include "model/device/profiles/property_values.h"

namespace shadervet {

// What the blocks of a profile state, before anything is inferred.
struct StatedCapabilities {
    struct Property {
        const PropertyField* field;
        PropertyBits bits;
    };

    // One member of "capabilities". Each value that it states replaces an earlier one. Adds to `unknown` what the
    // registry does not have, but for extensions.
    void add_block(const Node& block, std::vector<Node>& unknown);
    // Keeps only what a device with either can be relied on for.
    void keep_common_with(const StatedCapabilities& other);

    std::set<std::string> extensions;
    std::map<Feature, bool> features;
    std::map<uint32_t, Property> properties;  // By offset, so that aliases are one.
    // The extensions that alone bring a struct in which a feature is true, with the version that makes them needless.
    std::map<Extension, uint32_t> feature_extensions;
};

}  // namespace shadervet
