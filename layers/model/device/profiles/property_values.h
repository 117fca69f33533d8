// The elements of a property, as bits, as numbers and as JSON.
#pragma once

#include <vector>

#include "model/device/profiles/document.h"
#include "registry/profile_tables.h"

namespace shadervet {

// One for each element, as they lie in memory.
using PropertyBits = std::vector<uint64_t>;

PropertyBits load(const PropertyField& field, const DeviceProperties& properties);
void store(const PropertyField& field, const PropertyBits& bits, DeviceProperties& properties);

// What a device with either value can be relied on for. Nothing where the two have nothing in common.
std::optional<PropertyBits> weaker(const PropertyField& field, const PropertyBits& one, const PropertyBits& other);

bool read_boolean(const Node& node);
// Adds to `unknown` the nodes of the enumerants that the registry does not have, and gives nothing for such an enum.
std::optional<PropertyBits> read_property(const PropertyField& field, const Node& node, std::vector<Node>& unknown);
nlohmann::json write_property(const PropertyField& field, const PropertyBits& bits);

}  // namespace shadervet
