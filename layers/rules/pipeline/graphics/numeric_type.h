// The numeric type of a format or of a shader's scalar, in the words of a message. Empty if there is none.
#pragma once

#include <vulkan/utility/vk_format_utils.h>

#include <string_view>

#include "spirv/core/scalar.h"

namespace shadervet {

inline std::string_view numeric_type(VkFormat format) {
    if (vkuFormatIsSampledInt(format)) {
        return vkuFormatIsSINT(format) ? "signed integer" : "unsigned integer";
    }
    return vkuFormatIsSampledFloat(format) ? "floating-point" : "";
}

inline std::string_view numeric_type(const spirv::Scalar& scalar) {
    if (scalar.kind == spirv::Scalar::Kind::Integer) {
        return scalar.is_signed ? "signed integer" : "unsigned integer";
    }
    return scalar.kind == spirv::Scalar::Kind::Float ? "floating-point" : "";
}

}  // namespace shadervet
