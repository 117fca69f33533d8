// The tables from the Vulkan registry that are needed to read and write Vulkan Profiles files.
#pragma once

#include "registry/device_tables.h"

namespace shadervet {

struct NamedValue {
    const char* name;
    uint64_t value;
};

struct PropertyField {
    // Ignored is for names, UUIDs and lists, which no rule reads.
    enum class Kind : uint8_t { Ignored, Bool, Unsigned, Signed, Float, Extent, Enum, Flags };
    // Which values let more shaders run. For booleans and flags, higher means more bits.
    enum class Better : uint8_t { Higher, Lower, Wider, Neither };

    const char* owner;
    const char* name;
    Kind kind;
    Better better;
    uint32_t offset;  // In DeviceProperties. For a property that became core, it lies in `vulkan11` to `vulkan14`.
    uint8_t size;     // Of one element.
    uint8_t count;
    bool is_alias;                      // An earlier field has the same offset.
    std::span<const NamedValue> names;  // Of an enum or flags. Aliases come last.
};

struct StructAlias {
    const char* alias;
    const char* name;
};

// A requirement of the specification: a device in this range of versions that supports all of `extensions` and
// `features` must support the implied ones too.
struct Implication {
    uint32_t from_version;
    uint32_t below_version;
    std::span<const Extension> extensions;
    std::span<const Feature> features;
    std::span<const Extension> implied_extensions;
    std::span<const Feature> implied_features;
};

// The fields of one struct are adjacent.
std::span<const PropertyField> property_fields();
std::span<const StructAlias> struct_aliases();
std::span<const Implication> implications();

}  // namespace shadervet
