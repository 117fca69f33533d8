#include "model/device/profiles/property_values.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "findings/format.h"

namespace shadervet {
namespace {

using Kind = PropertyField::Kind;
using Better = PropertyField::Better;
using nlohmann::json;

float as_float(uint64_t bits) { return std::bit_cast<float>(static_cast<uint32_t>(bits)); }

int64_t as_signed(const PropertyField& field, uint64_t bits) {
    return field.size == sizeof(int32_t) ? static_cast<int32_t>(bits) : static_cast<int64_t>(bits);
}

bool is_below(const PropertyField& field, uint64_t one, uint64_t other) {
    switch (field.kind) {
        case Kind::Float: return as_float(one) < as_float(other);
        case Kind::Signed: return as_signed(field, one) < as_signed(field, other);
        default: return one < other;
    }
}

// The registry gives no order for VkShaderFloatControlsIndependence, but its values have one.
bool is_independence(const PropertyField& field) {
    return field.kind == Kind::Enum && std::string_view(field.name).ends_with("Independence");
}

bool is_ordered(const PropertyField& field) {
    return is_independence(field) || (field.better != Better::Neither && field.kind != Kind::Enum);
}

// Whether `one` lets more shaders run than `other`, as the element at `index` of an ordered property.
bool allows_more(const PropertyField& field, size_t index, uint64_t one, uint64_t other) {
    if (is_independence(field)) {
        return one == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL || other == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
    }
    const bool is_lower_better = field.better == Better::Lower || (field.better == Better::Wider && index == 0);
    return is_lower_better ? is_below(field, one, other) : is_below(field, other, one);
}

// Some exporters put numbers and booleans in quotes, and write sizes in hexadecimal.
json unquoted(const Node& node) {
    constexpr size_t kLongest = 64;
    if (node->is_string() && node.text().size() < kLongest) {
        const std::string text = normalized(node.text());
        if (text.starts_with("0x")) {
            uint64_t value = 0;
            const auto [end, problem] = std::from_chars(text.data() + 2, text.data() + text.size(), value, 16);
            return problem == std::errc() && end == text.data() + text.size() ? json(value) : json();
        }
        return json::parse(text, nullptr, false);
    }
    return node->is_primitive() ? *node : json();
}

uint64_t read_number(const PropertyField& field, const Node& node) {
    const json value = unquoted(node);
    if (!value.is_number()) {
        throw node.error("must be a number.");
    }
    const auto real = value.get<double>();
    const int width = 8 * field.size;
    if (field.kind == Kind::Float && std::abs(real) <= std::numeric_limits<float>::max()) {
        return std::bit_cast<uint32_t>(static_cast<float>(real));
    }
    const bool is_signed = field.kind == Kind::Signed;
    const double end = std::ldexp(1, width - int{is_signed});
    if (real != std::floor(real) || real < (is_signed ? -end : 0) || real > end || (real == end && width < 64)) {
        throw node.error(format_text("is {}, which is not {} integer of {} bits.", value.dump(),
                                     is_signed ? "a signed" : "an unsigned", width));
    }
    if (!value.is_number_float()) {
        return value.get<uint64_t>();
    }
    // A tool that holds numbers as doubles rounds the highest 64-bit value up.
    if (real == end) {
        return UINT64_MAX >> int{is_signed};
    }
    return is_signed ? static_cast<uint64_t>(static_cast<int64_t>(real)) : static_cast<uint64_t>(real);
}

std::optional<uint64_t> read_name(const PropertyField& field, const Node& node, std::vector<Node>& unknown) {
    if (unquoted(node).is_number()) {
        return read_number(field, node);
    }
    const auto found = std::ranges::find_if(
        field.names, [&](const NamedValue& one) { return equals_ignoring_case(one.name, node.text()); });
    if (found == field.names.end()) {
        unknown.push_back(node);
        return std::nullopt;
    }
    return found->value;
}

// vulkan.gpuinfo.org lists a name for several bits, such as VK_SHADER_STAGE_ALL, whenever any of them is set. So such a
// name counts only if none of its bits is listed by itself.
uint64_t read_flags(const PropertyField& field, const Node& node, std::vector<Node>& unknown) {
    uint64_t single_bits = 0;
    std::vector<uint64_t> groups;
    for (const Node& element : node->is_array() ? node.elements() : std::vector{node}) {
        const uint64_t value = element->is_null() ? 0 : read_name(field, element, unknown).value_or(0);
        if (std::has_single_bit(value) || unquoted(element).is_number()) {
            single_bits |= value;
        } else {
            groups.push_back(value);
        }
    }
    uint64_t flags = single_bits;
    for (const uint64_t group : groups) {
        flags |= (group & single_bits) == 0 ? group : 0;
    }
    return flags;
}

json write_element(const PropertyField& field, uint64_t bits) {
    const auto name_of = [&](uint64_t value) {
        const auto found = std::ranges::find(field.names, value, &NamedValue::value);
        return found != field.names.end() ? json(found->name) : json(value);
    };
    switch (field.kind) {
        case Kind::Bool: return bits != 0;
        case Kind::Signed: return as_signed(field, bits);
        case Kind::Float: return std::isfinite(as_float(bits)) ? as_float(bits) : 0;
        case Kind::Enum: return name_of(bits);
        case Kind::Flags: {
            json names = json::array();
            for (; bits != 0; bits &= bits - 1) {
                names.push_back(name_of(uint64_t{1} << std::countr_zero(bits)));
            }
            return names;
        }
        default: return bits;
    }
}

}  // namespace

PropertyBits load(const PropertyField& field, const DeviceProperties& properties) {
    PropertyBits bits(field.count);
    for (size_t index = 0; index < bits.size(); ++index) {
        std::memcpy(&bits[index], reinterpret_cast<const std::byte*>(&properties) + field.offset + index * field.size,
                    field.size);
    }
    return bits;
}

void store(const PropertyField& field, const PropertyBits& bits, DeviceProperties& properties) {
    for (size_t index = 0; index < bits.size(); ++index) {
        std::memcpy(reinterpret_cast<std::byte*>(&properties) + field.offset + index * field.size, &bits[index],
                    field.size);
    }
}

std::optional<PropertyBits> weaker(const PropertyField& field, const PropertyBits& one, const PropertyBits& other) {
    if (!is_ordered(field)) {
        return one == other ? std::optional(one) : std::nullopt;
    }
    PropertyBits bits = one;
    for (size_t index = 0; index < bits.size(); ++index) {
        if (field.kind == Kind::Flags) {
            bits[index] &= other[index];
        } else if (allows_more(field, index, one[index], other[index])) {
            bits[index] = other[index];
        }
    }
    return bits;
}

PropertyBits stronger(const PropertyField& field, const PropertyBits& earlier, const PropertyBits& later) {
    PropertyBits bits = later;
    for (size_t index = 0; is_ordered(field) && index < bits.size(); ++index) {
        if (field.kind == Kind::Flags) {
            bits[index] |= earlier[index];
        } else if (allows_more(field, index, earlier[index], later[index])) {
            bits[index] = earlier[index];
        }
    }
    return bits;
}

bool read_boolean(const Node& node) {
    const json value = unquoted(node);
    if (!value.is_boolean() && value != 0 && value != 1) {
        throw node.error("must be true or false.");
    }
    return value == true || value == 1;
}

std::optional<PropertyBits> read_property(const PropertyField& field, const Node& node, std::vector<Node>& unknown) {
    const bool has_null_part = node->is_structured() &&
                               std::any_of(node->begin(), node->end(), [](const json& part) { return part.is_null(); });
    if (node->is_null() || (has_null_part && field.kind != Kind::Flags)) {
        return std::nullopt;
    }
    if (field.kind == Kind::Bool) {
        return PropertyBits{read_boolean(node)};
    }
    if (field.kind == Kind::Extent) {
        return PropertyBits{read_number(field, node.at("width")), read_number(field, node.at("height"))};
    }
    if (field.kind == Kind::Enum) {
        const std::optional<uint64_t> value = read_name(field, node, unknown);
        return value ? std::optional(PropertyBits{*value}) : std::nullopt;
    }
    if (field.kind == Kind::Flags) {
        return PropertyBits{read_flags(field, node, unknown)};
    }
    PropertyBits bits;
    for (const Node& element : field.count > 1 ? node.elements() : std::vector{node}) {
        bits.push_back(read_number(field, element));
    }
    if (bits.size() != field.count) {
        throw node.error(format_text("must have {} elements, not {}.", field.count, bits.size()));
    }
    return bits;
}

json write_property(const PropertyField& field, const PropertyBits& bits) {
    if (field.kind == Kind::Extent) {
        return {{"width", bits[0]}, {"height", bits[1]}};
    }
    json elements = json::array();
    for (const uint64_t element : bits) {
        elements.push_back(write_element(field, element));
    }
    return field.count > 1 ? elements : elements[0];
}

}  // namespace shadervet
