// The values that a field is changed to.
#include <algorithm>
#include <bit>
#include <regex>

#include "peer/fields.h"

namespace shadervet::test {
namespace {

using Values = std::vector<std::pair<uint64_t, std::string>>;

// The reflection tables do not tell these two types from integers.
bool is_boolean(const Field& field) {
    static const std::regex kNames(R"(.*(Enable|Enables|\.negativeOneToOne|\.srcPremultiplied|\.dstPremultiplied))");
    return std::regex_match(field.name, kNames);
}

bool is_float(const Field& field) {
    static const std::regex kNames(
        R"(VkViewport.*|.*(Factor|Clamp|Bounds|lineWidth|minSampleShading|OverestimationSize))");
    return std::regex_match(field.name, kNames) && !field.name.ends_with("lineStippleFactor");
}

Values enumerants(EnumId type) {
    Values values = {{0x7000, "undefined"}};
    for (const EnumValue& value : info_of(type).values) {
        values.emplace_back(value.value, value.name);
    }
    if (info_of(type).is_bitmask) {
        values.emplace_back(0, "0");
    }
    return values;
}

Values toggled_bits(EnumId type, uint64_t current) {
    Values values = {{0, "0"}};
    uint64_t known = 0;
    for (const EnumValue& bit : type == EnumId::None ? std::span<const EnumValue>() : info_of(type).values) {
        if (std::has_single_bit(bit.value)) {
            known |= bit.value;
            values.emplace_back(current ^ bit.value, ((current & bit.value) != 0 ? "-" : "+") + std::string(bit.name));
        }
    }
    if (std::countr_one(known) < 31) {
        values.emplace_back(current | ((known + 1) & ~known), "+undefined");
    }
    return values;
}

Values numbers(const std::vector<uint64_t>& list) {
    Values values;
    for (const uint64_t number : list) {
        values.emplace_back(number, std::to_string(number));
    }
    return values;
}

Values floats() {
    Values values;
    for (const int halves : {0, 1, 2, 4, -2, 2 * 16385, 2 * 32768, -2 * 32769}) {
        const float number = static_cast<float>(halves) / 2;
        values.emplace_back(std::bit_cast<uint32_t>(number), halves == 1 ? "0.5" : std::to_string(halves / 2));
    }
    return values;
}

Values candidates(const Field& field, uint64_t current) {
    const MemberInfo& member = *field.member;
    if (field.name.ends_with(".sType") || member.kind == MemberKind::Handle) {
        return numbers({0});
    }
    if (member.kind == MemberKind::Enum) {
        return enumerants(member.enumeration);
    }
    if (member.kind == MemberKind::Flags) {
        return toggled_bits(member.enumeration, current);
    }
    if (field.is_length) {
        return current > 1 ? numbers({0, current - 1}) : numbers({0});
    }
    if (is_boolean(field)) {
        return numbers({0, 1});
    }
    // Besides small numbers, the limits of typical_hardware() and the numbers after them.
    return is_float(field) ? floats() : numbers({0,  1,   2,   3,   4,    8,    9,    16,    17,        31,        32,
                                                 33, 128, 256, 257, 2047, 2048, 2049, 65536, INT32_MAX, UINT32_MAX});
}

}  // namespace

std::vector<FieldChange> changes_of(const Field& field) {
    const uint64_t current = read_integer(field.address, field.member->size);
    std::vector<FieldChange> changes;
    for (const auto& [value, text] : candidates(field, current)) {
        if (value != current) {
            changes.push_back({field, value, text});
        }
    }
    return changes;
}

}  // namespace shadervet::test
