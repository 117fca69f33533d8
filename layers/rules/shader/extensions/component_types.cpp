#include "rules/shader/extensions/component_types.h"

#include <algorithm>
#include <array>

namespace shadervet {
namespace {

enum class Kind : uint8_t { Float, Signed, Unsigned, Packed };

struct Component {
    VkComponentTypeKHR type;
    const char* name;
    Kind kind;
    uint32_t width;
    std::optional<spv::FPEncoding> encoding;
};

constexpr auto kComponents = std::to_array<Component>({
    {VK_COMPONENT_TYPE_FLOAT16_KHR, "float16", Kind::Float, 16},
    {VK_COMPONENT_TYPE_FLOAT32_KHR, "float32", Kind::Float, 32},
    {VK_COMPONENT_TYPE_FLOAT64_KHR, "float64", Kind::Float, 64},
    {VK_COMPONENT_TYPE_SINT8_KHR, "sint8", Kind::Signed, 8},
    {VK_COMPONENT_TYPE_SINT16_KHR, "sint16", Kind::Signed, 16},
    {VK_COMPONENT_TYPE_SINT32_KHR, "sint32", Kind::Signed, 32},
    {VK_COMPONENT_TYPE_SINT64_KHR, "sint64", Kind::Signed, 64},
    {VK_COMPONENT_TYPE_UINT8_KHR, "uint8", Kind::Unsigned, 8},
    {VK_COMPONENT_TYPE_UINT16_KHR, "uint16", Kind::Unsigned, 16},
    {VK_COMPONENT_TYPE_UINT32_KHR, "uint32", Kind::Unsigned, 32},
    {VK_COMPONENT_TYPE_UINT64_KHR, "uint64", Kind::Unsigned, 64},
    {VK_COMPONENT_TYPE_SINT8_PACKED_NV, "packed sint8", Kind::Packed, 8},
    {VK_COMPONENT_TYPE_UINT8_PACKED_NV, "packed uint8", Kind::Packed, 8},
    {VK_COMPONENT_TYPE_FLOAT_E4M3_NV, "float8 E4M3", Kind::Float, 8, spv::FPEncoding::Float8E4M3EXT},
    {VK_COMPONENT_TYPE_FLOAT_E5M2_NV, "float8 E5M2", Kind::Float, 8, spv::FPEncoding::Float8E5M2EXT},
#ifdef VK_KHR_shader_bfloat16
    {VK_COMPONENT_TYPE_BFLOAT16_KHR, "bfloat16", Kind::Float, 16, spv::FPEncoding::BFloat16KHR},
#endif
#ifdef VK_EXT_shader_ocp_microscaling_types
    {VK_COMPONENT_TYPE_FLOAT6_E2M3_EXT, "float6 E2M3", Kind::Float, 6, spv::FPEncoding::Float6E2M3EXT},
    {VK_COMPONENT_TYPE_FLOAT6_E3M2_EXT, "float6 E3M2", Kind::Float, 6, spv::FPEncoding::Float6E3M2EXT},
    {VK_COMPONENT_TYPE_FLOAT4_E2M1_EXT, "float4 E2M1", Kind::Float, 4, spv::FPEncoding::Float4E2M1EXT},
    {VK_COMPONENT_TYPE_FLOAT8_UNSIGNED_E8M0_EXT, "float8 E8M0", Kind::Float, 8, spv::FPEncoding::Float8UnsignedE8M0EXT},
    {VK_COMPONENT_TYPE_MXINT8_EXT, "mxint8", Kind::Float, 8, spv::FPEncoding::MXInt8EXT},
#endif
});

const Component* find_component(uint64_t type) {
    const auto found =
        std::ranges::find(kComponents, type, [](const Component& one) { return static_cast<uint64_t>(one.type); });
    return found != kComponents.end() ? &*found : nullptr;
}

bool is_integer(const Component* component) {
    return component != nullptr && (component->kind == Kind::Signed || component->kind == Kind::Unsigned);
}

}  // namespace

std::optional<VkComponentTypeKHR> component_type(spirv::Instruction scalar, bool is_signed) {
    const bool is_float = scalar.is(spv::Op::OpTypeFloat);
    if (!is_float && !scalar.is(spv::Op::OpTypeInt)) {
        return std::nullopt;
    }
    const Kind kind = is_float ? Kind::Float : is_signed ? Kind::Signed : Kind::Unsigned;
    const auto encoding = scalar.has(spv::Operand::FloatingPointEncoding)
                              ? std::optional(scalar.floating_point_encoding())
                              : std::nullopt;
    for (const Component& one : kComponents) {
        if (one.kind == kind && one.width == scalar.width() && one.encoding == encoding) {
            return one.type;
        }
    }
    return std::nullopt;
}

bool equal_but_for_sign(VkComponentTypeKHR left, VkComponentTypeKHR right) {
    if (left == right) {
        return true;
    }
    const Component* first = find_component(left);
    const Component* second = find_component(right);
    return is_integer(first) && is_integer(second) && first->width == second->width;
}

std::string component_name(uint64_t type) {
    const Component* component = find_component(type);
    return component != nullptr ? component->name : "component type " + std::to_string(type);
}

}  // namespace shadervet
