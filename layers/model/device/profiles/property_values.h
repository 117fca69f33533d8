// Reads, writes and compares device properties, converting between their bits and JSON.
#pragma once

#include <vector>

#include "model/device/profiles/document.h"
#include "registry/profile_tables.h"

namespace shadervet {

// The bit pattern of each element of a property.
using PropertyBits = std::vector<uint64_t>;

PropertyBits load(const PropertyField& field, const DeviceProperties& properties);
void store(const PropertyField& field, const PropertyBits& bits, DeviceProperties& properties);

// Returns the value that both devices guarantee, or nothing if the values differ and have no order.
std::optional<PropertyBits> weaker(const PropertyField& field, const PropertyBits& one, const PropertyBits& other);

// Returns the value that holds when both do: the stronger limit, or the union of flags. For values that have no order,
// it is `later`.
PropertyBits stronger(const PropertyField& field, const PropertyBits& earlier, const PropertyBits& later);

bool read_boolean(const Node& node);
// Enumerants that the registry lacks are added to `unknown`. An enum property with such a value returns nothing,
// and so does a property that is null or has a null part.
std::optional<PropertyBits> read_property(const PropertyField& field, const Node& node, std::vector<Node>& unknown);
nlohmann::json write_property(const PropertyField& field, const PropertyBits& bits);

}  // namespace shadervet
