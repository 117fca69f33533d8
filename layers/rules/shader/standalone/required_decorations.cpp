// Decorations that an input, output or tile image needs, or cannot have, because of its type or of another decoration.
#include <algorithm>

#include "rules/common/interface_wording.h"
#include "rules/shader/standalone/standalone.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spirv::InterfaceItem;
using spv::Decoration;
using spv::Op;

// The SPIR-V validator sees only integer scalars and vectors, and a single double. The VUID names neither arrays nor
// members, so for those this is a warning.
void input_is_flat(ShaderCheck& check, const InterfaceItem& input) {
    constexpr std::array kNotInterpolated = {Decoration::Flat, Decoration::PerVertexKHR, Decoration::PerPrimitiveEXT,
                                             Decoration::ExplicitInterpAMD};
    const Instruction scalar = spirv::scalar_type(check.module, input.type);
    const bool needs_flat = scalar.is(Op::OpTypeInt) || (scalar.is(Op::OpTypeFloat) && scalar.width() == 64);
    if (!needs_flat || std::ranges::any_of(kNotInterpolated, [&](Decoration kind) {
            return input.decoration(check.module, kind) != nullptr;
        })) {
        return;
    }
    const Severity severity = error_if(input.block == 0 && !spirv::is_array(check.module.definition(input.type)));
    if (check.can_report(vuid::StandaloneSpirv_Flat_04744, severity)) {
        check.report(severity, vuid::StandaloneSpirv_Flat_04744, check.module.definition(input.variable),
                     "does not decorate the input {} as Flat, but integers and doubles cannot be interpolated.",
                     item_text(check.shader, input));
    }
}

// Offsets on the members of a struct without Block are ignored, since the same struct may also be used in a buffer.
void offset_has_a_buffer(ShaderCheck& check, const InterfaceItem& item) {
    const auto lacks = [&](Decoration kind) { return item.decoration(check.module, kind) == nullptr; };
    const bool has_offset = check.module.has(item.variable, Decoration::Offset) ||
                            (check.module.has(item.block, Decoration::Block) &&
                             check.module.has(item.block, Decoration::Offset, item.member));
    if (item.storage != spv::StorageClass::Output || !has_offset || !lacks(Decoration::PerTaskNV)) {
        return;
    }
    for (const Decoration kind : {Decoration::XfbBuffer, Decoration::XfbStride}) {
        if (lacks(kind) && !check.module.has(item.block, kind) &&
            check.can_report(vuid::StandaloneSpirv_Offset_04716)) {
            check.error(vuid::StandaloneSpirv_Offset_04716, check.module.definition(item.variable),
                        "has an Offset decoration on the output {}, but no {}.", item_text(check.shader, item), kind);
        }
    }
}

// The SPIR-V validator sees these decorations only on a whole variable.
void built_in_has_no_location(ShaderCheck& check, const spirv::BuiltInItem& item) {
    for (const Decoration kind : {Decoration::Location, Decoration::Component}) {
        if (item.decoration(check.module, kind) != nullptr) {
            check.error(vuid::StandaloneSpirv_Location_04915, check.module.definition(item.variable),
                        "has a {} decoration on the built-in {}, but that is for user-defined variables.", kind,
                        item.built_in);
        }
    }
}

// The SPIR-V validator compares only the first Location of an array.
void tile_images_do_not_overlap(ShaderCheck& check) {
    std::vector<std::pair<uint32_t, spirv::Variable>> images;
    for (const spirv::Variable& variable : check.shader.variables()) {
        const std::optional<uint32_t> location = check.module.value_of(variable.id, Decoration::Location);
        if (variable.storage == spv::StorageClass::TileImageEXT && location) {
            images.emplace_back(*location, variable);
        }
    }
    std::ranges::sort(images, {}, &std::pair<uint32_t, spirv::Variable>::first);
    for (size_t index = 1; index < images.size(); ++index) {
        const auto& [start, array] = images[index - 1];
        const auto& [location, image] = images[index];
        if (check.module.definition(array.type).is(Op::OpTypeArray) &&
            check.shader.array_length(array.type) > location - start) {
            check.error(vuid::StandaloneSpirv_TileImageEXT_08723, check.module.definition(image.id),
                        "has the tile image {} at Location {}, inside the array {}, which starts at Location {}.",
                        variable_text(check.shader, image.id), location, variable_text(check.shader, array.id), start);
            return;
        }
    }
}

}  // namespace

void check_required_decorations(ShaderCheck& check) {
    if (!check.stage.is(VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages)) {
        return;
    }
    const auto& interface = check.shader.fact<spirv::Interface>();
    for (const spirv::BuiltInItem& item : interface.built_ins()) {
        built_in_has_no_location(check, item);
        offset_has_a_buffer(check, item);
    }
    for (const InterfaceItem& output : interface.outputs().items) {
        offset_has_a_buffer(check, output);
    }
    if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        for (const InterfaceItem& input : interface.inputs().items) {
            input_is_flat(check, input);
        }
        tile_images_do_not_overlap(check);
    }
}

}  // namespace shadervet
