// Parses the values of --constant by the types of the specialization constants. A 0x prefix gives the raw bits.
#include "offline/constant_text.h"

#include <bit>
#include <charconv>
#include <cmath>

#include "base/text_file.h"
#include "rules/common/wording.h"

namespace shadervet {
namespace {

template <class Number, class... Options>
std::optional<Number> parse_whole(std::string_view text, Options... options) {
    Number number{};
    const char* end = std::to_address(text.end());
    const std::from_chars_result result = std::from_chars(std::to_address(text.begin()), end, number, options...);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

// Converts to the nearest 16-bit float. Returns nothing if the value is too large.
std::optional<uint64_t> half_bits(double value) {
    const uint64_t sign = std::signbit(value) ? 0x8000 : 0;
    if (!std::isfinite(value)) {
        return sign | (std::isnan(value) ? 0x7E00 : 0x7C00);
    }
    const int exponent = std::max(std::ilogb(value), -14);
    const auto steps = static_cast<uint64_t>(std::nearbyint(std::ldexp(std::abs(value), 10 - exponent)));
    const uint64_t magnitude = (static_cast<uint64_t>(exponent + 14) << 10) + steps;
    return magnitude < 0x7C00 ? std::optional(sign | magnitude) : std::nullopt;
}

std::optional<uint64_t> float_bits(std::string_view text, uint32_t width) {
    if (width == 32) {
        const std::optional<float> value = parse_whole<float>(text);
        return value ? std::optional<uint64_t>(std::bit_cast<uint32_t>(*value)) : std::nullopt;
    }
    const std::optional<double> value = parse_whole<double>(text);
    if (!value) {
        return std::nullopt;
    }
    return width == 64 ? std::bit_cast<uint64_t>(*value) : half_bits(*value);
}

std::optional<uint64_t> parse_bits(std::string_view text, spirv::Instruction type, uint32_t size) {
    const uint64_t mask = UINT64_MAX >> (64 - 8 * size);
    if (text.starts_with("0x")) {
        const std::optional<uint64_t> bits = parse_whole<uint64_t>(text.substr(2), 16);
        return bits <= mask ? bits : std::nullopt;
    }
    const std::optional<spirv::Scalar> zero = spirv::Scalar::zero_of(type);
    if (!zero) {
        return std::nullopt;
    }
    if (zero->kind == spirv::Scalar::Kind::Bool) {
        const bool is_true = text == "true" || text == "1";
        return is_true || text == "false" || text == "0" ? std::optional<uint64_t>(is_true) : std::nullopt;
    }
    if (zero->kind == spirv::Scalar::Kind::Float) {
        return float_bits(text, zero->width);
    }
    if (!zero->is_signed) {
        const std::optional<uint64_t> value = parse_whole<uint64_t>(text);
        return value <= mask ? value : std::nullopt;
    }
    const std::optional<int64_t> value = parse_whole<int64_t>(text);
    return value && zero->with_bits(*value).as_signed() == *value ? std::optional(*value & mask) : std::nullopt;
}

}  // namespace

spirv::SpecializationValues parse_constants(const ConstantTexts& texts, const spirv::Shader& shader,
                                            const std::string& file) {
    std::map<uint32_t, spirv::SpecializationValue> values;
    for (const spirv::Instruction constant :
         shader.all({spv::Op::OpSpecConstant, spv::Op::OpSpecConstantTrue, spv::Op::OpSpecConstantFalse})) {
        const spirv::Module& module = shader.module();
        const std::optional<uint32_t> id = module.value_of(constant.result_id(), spv::Decoration::SpecId);
        const auto text = id ? texts.find(*id) : texts.end();
        if (text == texts.end()) {
            continue;
        }
        const uint32_t size = spirv::specialization_size(module, constant);
        const std::optional<uint64_t> bits =
            size != 0 && size <= sizeof(uint64_t)
                ? parse_bits(normalized(text->second), module.definition(constant.type_id()), size)
                : std::nullopt;
        if (!bits) {
            throw InputError(file, 0,
                             format_text("--constant {}={} is not a valid value for {}.", *id, text->second,
                                         variable_text(shader, constant.result_id(), constant.type_id())));
        }
        values.try_emplace(*id, spirv::SpecializationValue{*id, size, *bits});
    }
    spirv::SpecializationValues sorted;
    for (const auto& [id, value] : values) {
        sorted.push_back(value);
    }
    return sorted;
}

}  // namespace shadervet
