// Putting values into the text of a message.
#pragma once

#include <fmt/core.h>

#include <string>

#include "base/strings.h"
#include "generated/spirv_grammar.h"
#include "registry/reflection.h"

namespace shadervet {

template <class Enum>
concept VulkanEnum = std::is_enum_v<Enum> && kEnumId<Enum> != EnumId::None;

template <class Enum>
concept SpirvEnum = std::is_enum_v<Enum> && requires(Enum value) { spv::name_of(value); };

// The enumerant's name, or its number if it has none.
template <VulkanEnum Enum>
std::string to_text(Enum value) {
    return enum_text(kEnumId<Enum>, static_cast<uint32_t>(value));
}

template <SpirvEnum Enum>
std::string to_text(Enum value) {
    const char* name = spv::name_of(value);
    return name ? name : std::to_string(static_cast<uint32_t>(value));
}

template <class T>
decltype(auto) as_argument(const T& value) {
    if constexpr (VulkanEnum<T> || SpirvEnum<T>) {
        return to_text(value);
    } else {
        return (value);
    }
}

template <class... Args>
using Format = fmt::format_string<decltype(as_argument(std::declval<const Args&>()))...>;

// Like fmt::format, but Vulkan and SPIR-V enums appear by name.
template <class... Args>
std::string format_text(Format<Args...> format, const Args&... args) {
    return fmt::format(format, as_argument(args)...);
}

}  // namespace shadervet
