#include "spirv/source/names.h"

#include <fmt/core.h>

#include <algorithm>

#include "spirv/core/types.h"
#include "spirv/source/source_lines.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

std::pair<Id, uint32_t> named_target(Instruction name) {
    return name.is(Op::OpMemberName) ? std::pair(name.type(), name.member()) : std::pair(name.target(), kNoMember);
}

struct SortedNames {
    explicit SortedNames(const Module& module) : names(module.all(Op::OpName)) {
        const std::vector<Instruction> members = module.all(Op::OpMemberName);
        names.insert(names.end(), members.begin(), members.end());
        std::ranges::sort(names, {}, [](Instruction name) { return std::pair(named_target(name), name.data()); });
    }

    std::vector<Instruction> names;
};

std::string scalar_name(Instruction type) {
    const uint32_t width = type.width();
    if (type.is(Op::OpTypeBool)) {
        return "bool";
    }
    if (type.is(Op::OpTypeInt)) {
        return fmt::format("{}int{}", type.signedness() != 0 ? "" : "u", width == 32 ? "" : fmt::format("{}_t", width));
    }
    if (width == 32 || width == 64) {
        return width == 32 ? "float" : "double";
    }
    const char* encoding =
        type.has(spv::Operand::FloatingPointEncoding) ? spv::name_of(type.floating_point_encoding()) : nullptr;
    return encoding != nullptr ? encoding : fmt::format("float{}_t", width);
}

std::string encoding_prefix(Instruction scalar) {
    const spv::FPEncoding encoding = scalar.floating_point_encoding();
    if (encoding == spv::FPEncoding::BFloat16KHR) {
        return "bf16";
    }
    if (encoding == spv::FPEncoding::Float8E4M3EXT || encoding == spv::FPEncoding::Float8E5M2EXT) {
        return encoding == spv::FPEncoding::Float8E4M3EXT ? "fe4m3" : "fe5m2";
    }
    return scalar_name(scalar) + " ";
}

// Returns the prefix of a GLSL vector, matrix or image type, such as the "u" of "uvec3".
std::string component_prefix(Instruction scalar) {
    const uint32_t width = scalar.width();
    const std::string suffix = width == 32 ? "" : std::to_string(width);
    if (scalar.is(Op::OpTypeInt)) {
        return (scalar.signedness() != 0 ? "i" : "u") + suffix;
    }
    if (scalar.has(spv::Operand::FloatingPointEncoding)) {
        return encoding_prefix(scalar);
    }
    if (scalar.is(Op::OpTypeBool) || width == 64) {
        return width == 64 ? "d" : "b";
    }
    return width == 32 ? "" : "f" + suffix;
}

const char* dimension_name(spv::Dim dimension) {
    switch (dimension) {
        case spv::Dim::Dim1D: return "1D";
        case spv::Dim::Dim3D: return "3D";
        case spv::Dim::Cube: return "Cube";
        case spv::Dim::Rect: return "2DRect";
        case spv::Dim::Buffer: return "Buffer";
        default: return "2D";
    }
}

std::string image_name(const Module& module, Instruction image, bool has_sampler) {
    const std::string prefix = component_prefix(module.definition(image.sampled_type()));
    const spv::Dim dimension = image.dim();
    const char* multisampled = image.ms() != 0 ? "MS" : "";
    if (dimension == spv::Dim::SubpassData) {
        return fmt::format("{}subpassInput{}", prefix, multisampled);
    }
    if (dimension == spv::Dim::TileImageDataEXT) {
        return prefix + "attachmentEXT";
    }
    const char* unsampled = image.sampled() == 2 ? "image" : "texture";
    return fmt::format("{}{}{}{}{}{}", prefix, has_sampler ? "sampler" : unsampled, dimension_name(dimension),
                       multisampled, image.arrayed() != 0 ? "Array" : "",
                       has_sampler && image.depth() == 1 ? "Shadow" : "");
}

std::string element_name(const Shader& shader, Instruction type) {
    const Module& module = shader.module();
    const auto number = [&](Id constant) {
        const std::optional<uint64_t> value = shader.constants().integer(constant);
        return value ? std::to_string(*value) : "?";
    };
    const auto component = [&](Id scalar) { return scalar_name(module.definition(scalar)); };
    switch (type.opcode()) {
        case Op::OpTypeBool:
        case Op::OpTypeInt:
        case Op::OpTypeFloat: return scalar_name(type);
        case Op::OpTypeVector:
            return fmt::format("{}vec{}", component_prefix(module.definition(type.component_type())),
                               type.component_count());
        case Op::OpTypeMatrix: {
            const uint32_t columns = type.column_count();
            const uint64_t rows = shader.constituent_count(type.column_type());
            return fmt::format("{}mat{}{}", component_prefix(scalar_type(module, type.column_type())), columns,
                               rows == columns ? "" : fmt::format("x{}", rows));
        }
        case Op::OpTypeStruct: {
            const std::string_view name = name_of(module, type.result_id());
            return name.empty() ? fmt::format("struct %{}", type.result_id()) : std::string(name);
        }
        case Op::OpTypeImage: return image_name(module, type, false);
        case Op::OpTypeSampledImage: return image_name(module, module.definition(type.image_type()), true);
        case Op::OpTypeSampler: return "sampler";
        case Op::OpTypeAccelerationStructureKHR: return "accelerationStructureEXT";
        case Op::OpTypeRayQueryKHR: return "rayQueryEXT";
        case Op::OpTypeCooperativeVectorNV:
            return fmt::format("vector<{}, {}>", component(type.component_type()), number(type.component_count()));
        case Op::OpTypeCooperativeMatrixKHR:
        case Op::OpTypeCooperativeMatrixNV:
            return fmt::format("coopmat<{}, {}, {}>", component(type.component_type()), number(type.rows()),
                               number(type.columns()));
        case Op::OpTypeTensorARM:
            return fmt::format("tensorARM<{}, {}>", component(type.element_type()), number(type.rank()));
        case Op::OpTypePointer:
        case Op::OpTypeUntypedPointerKHR: {
            const std::string_view name = name_of(module, type.type());
            return name.empty() ? "pointer" : fmt::format("pointer to {}", name);
        }
        default: {
            // The validator may know types that the grammar lacks.
            const char* name = spv::name_of(type.opcode());
            return name != nullptr ? std::string(name) : fmt::format("%{}", type.result_id());
        }
    }
}

}  // namespace

std::string_view name_of(const Module& module, Id id, uint32_t member) {
    const std::vector<Instruction>& names = module.fact<SortedNames>().names;
    const std::pair<Id, uint32_t> place(id, member);
    const auto found = std::ranges::lower_bound(names, place, {}, named_target);
    if (found == names.end() || named_target(*found) != place) {
        return {};
    }
    return found->name();
}

std::string variable_name(const Module& module, Id variable, uint32_t member) {
    const Id block = strip_arrays(module, data_type(module, variable)).result_id();
    std::string name(name_of(module, variable));
    if (name.empty()) {
        name = debug_name_of(module, variable);
    }
    if (name.empty() && module.definition(block).is(Op::OpTypeStruct)) {
        name = name_of(module, block);
    }
    if (name.empty()) {
        name = fmt::format("%{}", variable);
    }
    if (member == kNoMember) {
        return name;
    }
    const std::string_view member_name = name_of(module, block, member);
    return fmt::format("{}.{}", name, member_name.empty() ? std::to_string(member) : std::string(member_name));
}

std::string type_name(const Shader& shader, Id type) {
    const Module& module = shader.module();
    std::string dimensions;
    for (; is_array(module.definition(type)); type = element_type(module, type)) {
        const std::optional<uint64_t> length = shader.array_length(type);
        dimensions += length ? fmt::format("[{}]", *length) : "[]";
    }
    return element_name(shader, module.definition(type)) + dimensions;
}

}  // namespace shadervet::spirv
