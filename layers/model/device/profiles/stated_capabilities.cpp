#include "model/device/profiles/stated_capabilities.h"

#include <algorithm>

namespace shadervet {
namespace {

std::string_view canonical_struct(std::string_view name) {
    const auto alias = std::ranges::find_if(
        struct_aliases(), [&](const StructAlias& one) { return equals_ignoring_case(one.alias, name); });
    return alias != struct_aliases().end() ? alias->name : name;
}

std::string canonical_extension(std::string_view name) {
    for (size_t index = 0; index < kExtensionCount; ++index) {
        if (const char* known = info_of(static_cast<Extension>(index)).name; equals_ignoring_case(known, name)) {
            return known;
        }
    }
    return std::string(name);
}

template <class Row>
const Row* find_named(std::span<const Row> rows, std::string_view name) {
    const auto found = std::ranges::find_if(rows, [&](const Row& row) { return equals_ignoring_case(row.name, name); });
    return found != rows.end() ? &*found : nullptr;
}

// The "2" forms wrap the struct of Vulkan 1.0.
Node unwrapped(const Node& values, std::string_view& name, std::string_view plain, const char* member) {
    if (!equals_ignoring_case(name, std::string(plain) + "2")) {
        return values;
    }
    name = plain;
    return values.is_empty_object() ? values : values.at(member);
}

void add_features(const Node& given, StatedCapabilities& stated, std::vector<Node>& unknown) {
    std::string_view name = canonical_struct(given.key());
    const Node values = unwrapped(given, name, "VkPhysicalDeviceFeatures", "features");
    const FeatureStruct* layout = find_named(feature_structs(), name);
    if (layout == nullptr) {
        unknown.push_back(values);
        return;
    }
    for (const Node& value : values.members()) {
        const FeatureMember* member = find_named(layout->members, value.key());
        if (member == nullptr) {
            unknown.push_back(value);
            continue;
        }
        const bool is_on = !value->is_null() && read_boolean(value);
        stated.features[member->feature] |= is_on;
        if (const Providers& providers = layout->providers; is_on && providers.extensions.size() == 1) {
            stated.feature_extensions[providers.extensions[0]] =
                providers.version != 0 ? providers.version : UINT32_MAX;
        }
    }
}

std::span<const PropertyField> fields_of(std::string_view owner) {
    const auto is_its = [&](const PropertyField& field) { return equals_ignoring_case(field.owner, owner); };
    const auto first = std::ranges::find_if(property_fields(), is_its);
    return {first, std::find_if_not(first, property_fields().end(), is_its)};
}

void add_fields(const Node& values, std::string_view owner, StatedCapabilities& stated, std::vector<Node>& unknown) {
    const std::span<const PropertyField> fields = fields_of(owner);
    if (fields.empty()) {
        unknown.push_back(values);
        return;
    }
    for (const Node& value : values.members()) {
        const PropertyField* field = find_named(fields, value.key());
        if (field == nullptr) {
            unknown.push_back(value);
        } else if (field->kind != PropertyField::Kind::Ignored) {
            if (std::optional<PropertyBits> bits = read_property(*field, value, unknown)) {
                auto& earlier = stated.properties.try_emplace(field->offset, StatedCapabilities::Property{field, *bits})
                                    .first->second;
                earlier.bits = stronger(*field, earlier.bits, *bits);
            }
        }
    }
}

void add_properties(const Node& given, StatedCapabilities& stated, std::vector<Node>& unknown) {
    constexpr std::string_view kCore = "VkPhysicalDeviceProperties";
    std::string_view name = canonical_struct(given.key());
    const Node values = unwrapped(given, name, kCore, "properties");
    if (!equals_ignoring_case(name, kCore)) {
        add_fields(values, name, stated, unknown);
    } else if (const std::optional<Node> limits = values.find("limits")) {
        add_fields(*limits, "VkPhysicalDeviceLimits", stated, unknown);
    }
}

std::vector<Node> members_of(const Node& block, std::string_view name) {
    const std::optional<Node> part = block.find(name);
    return part ? part->members() : std::vector<Node>();
}

}  // namespace

void StatedCapabilities::add_block(const Node& block, std::vector<Node>& unknown) {
    for (const Node& extension : members_of(block, "extensions")) {
        extensions.insert(canonical_extension(extension.key()));
    }
    for (const Node& values : members_of(block, "features")) {
        add_features(values, *this, unknown);
    }
    for (const Node& values : members_of(block, "properties")) {
        add_properties(values, *this, unknown);
    }
}

void StatedCapabilities::keep_common_with(const StatedCapabilities& other) {
    std::erase_if(extensions, [&](const std::string& name) { return !other.extensions.contains(name); });
    std::erase_if(feature_extensions, [&](const auto& one) { return !other.feature_extensions.contains(one.first); });
    for (auto& [feature, is_on] : features) {
        const auto theirs = other.features.find(feature);
        is_on &= theirs != other.features.end() && theirs->second;
    }
    for (auto ours = properties.begin(); ours != properties.end();) {
        auto& [field, bits] = ours->second;
        const auto theirs = other.properties.find(ours->first);
        if (auto common = theirs != other.properties.end() ? weaker(*field, bits, theirs->second.bits) : std::nullopt) {
            bits = std::move(*common);
            ++ours;
        } else {
            ours = properties.erase(ours);
        }
    }
}

}  // namespace shadervet
