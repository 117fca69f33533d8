// Decorations that inputs and outputs must have, or must not combine.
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

bool is_nested_array(const spirv::Module& module, spirv::Id type) {
    const Instruction outer = module.definition(type);
    return spirv::is_array(outer) && spirv::is_array(module.definition(outer.element_type()));
}

// The VUIDs exempt the outer per-vertex array in only some of the stages that have one. It is ignored in the others
// too, since their variables have to match those of the exempt stages.
void components_of_nested_arrays(ShaderCheck& check, const spirv::UserInterface& side, MessageId rule) {
    for (const spirv::UserItem& item : side.items) {
        if (check.module.has(item.variable, Decoration::Component) && is_nested_array(check.module, item.type) &&
            check.can_report(rule)) {
            check.error(rule, check.module.definition(item.variable),
                        "has a Component decoration on the {} {}, which is an array of arrays.",
                        direction_name(item.storage), item_text(check.shader, item));
        }
    }
}

void shared_locations(ShaderCheck& check, const spirv::UserInterface& inputs) {
    constexpr std::array kKinds = {spv::Decoration::PerVertexKHR, spv::Decoration::Flat, spv::Decoration::NoPerspective,
                                   spv::Decoration::Sample, spv::Decoration::Centroid};
    for (size_t index = 1; index < inputs.slots.size(); ++index) {
        const spirv::Slot& before = inputs.slots[index - 1];
        const spirv::Slot& slot = inputs.slots[index];
        if (before.location != slot.location) {
            continue;
        }
        for (const Decoration kind : kKinds) {
            const bool has_it = slot.item->decoration(check.module, kind) != nullptr;
            if (has_it != (before.item->decoration(check.module, kind) != nullptr)) {
                check.error(vuid::StandaloneSpirv_Input_10604, check.module.definition(slot.item->variable),
                            "decorates the input {} with {}, but not {}, which shares Location {} with it.",
                            item_text(check.shader, *(has_it ? slot : before).item), kind,
                            item_text(check.shader, *(has_it ? before : slot).item), slot.location);
                return;
            }
        }
    }
}

// Offsets on the members of a struct without Block are ignored, since the same struct may also be used in a buffer.
void input_offsets(ShaderCheck& check, const spirv::UserInterface& inputs) {
    const auto found = std::ranges::find_if(inputs.items, [&](const InterfaceItem& item) {
        const bool has_offset = check.module.has(item.variable, Decoration::Offset) ||
                                (check.module.has(item.block, Decoration::Block) &&
                                 check.module.has(item.block, Decoration::Offset, item.member));
        return has_offset && item.decoration(check.module, spv::Decoration::PerTaskNV) == nullptr;
    });
    if (found != inputs.items.end()) {
        check.error(vuid::StandaloneSpirv_Offset_12509, check.module.definition(found->variable),
                    "has an Offset decoration on the input {}, but only inputs decorated PerTaskNV can have one.",
                    item_text(check.shader, *found));
    }
}

void viewport_built_ins(ShaderCheck& check, const spirv::Interface& interface) {
    const auto uses = [&](spv::BuiltIn which) {
        const spirv::BuiltInItem* item = interface.built_in(which, spv::StorageClass::Output);
        return item != nullptr && item->is_used;
    };
    const bool uses_index = uses(spv::BuiltIn::ViewportIndex);
    const bool uses_mask = uses(spv::BuiltIn::ViewportMaskNV);
    if (uses_index && uses_mask) {
        const spirv::Id mask = interface.built_in(spv::BuiltIn::ViewportMaskNV, spv::StorageClass::Output)->variable;
        check.error(vuid::StandaloneSpirv_ViewportMaskNV_04674, check.module.definition(mask),
                    "uses both ViewportIndex and ViewportMaskNV, but only one can choose the viewports.");
    }
    const bool is_allowed_stage = check.stage.is(
        VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT | VK_SHADER_STAGE_GEOMETRY_BIT);
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (!check.module.has(variable.id, spv::Decoration::ViewportRelativeNV)) {
            continue;
        }
        if (!is_allowed_stage ||
            check.module.value_of(variable.id, Decoration::BuiltIn) != static_cast<uint32_t>(spv::BuiltIn::Layer)) {
            check.error(vuid::StandaloneSpirv_ViewportRelativeNV_04672, check.module.definition(variable.id),
                        "decorates {} with ViewportRelativeNV, which is only for Layer in a vertex, tessellation "
                        "evaluation or geometry shader.",
                        check.text_of(variable));
            return;
        }
        if (!uses_index && !uses_mask) {
            check.error(vuid::StandaloneSpirv_ViewportRelativeNV_04673, check.module.definition(variable.id),
                        "decorates Layer with ViewportRelativeNV, but uses neither ViewportIndex nor ViewportMaskNV.");
        }
    }
}

// A ray tracing call can move the invocation to another subgroup, and reporting a hit shortens the ray.
bool can_change(const ShaderCheck& check, spv::BuiltIn built_in) {
    switch (built_in) {
        case spv::BuiltIn::SMIDNV:
        case spv::BuiltIn::WarpIDNV:
        case spv::BuiltIn::SubgroupSize:
        case spv::BuiltIn::SubgroupLocalInvocationId:
        case spv::BuiltIn::SubgroupEqMask:
        case spv::BuiltIn::SubgroupGeMask:
        case spv::BuiltIn::SubgroupGtMask:
        case spv::BuiltIn::SubgroupLeMask:
        case spv::BuiltIn::SubgroupLtMask: return !check.stage.is(VK_SHADER_STAGE_ANY_HIT_BIT_KHR);
        case spv::BuiltIn::RayTmaxKHR: return check.stage.is(VK_SHADER_STAGE_INTERSECTION_BIT_KHR);
        default: return false;
    }
}

void loads_are_volatile(ShaderCheck& check, const spirv::BuiltInItem& item) {
    for (const Instruction load : check.shader.all(Op::OpLoad)) {
        const auto chain = spirv::as_access_chain(check.module, check.module.definition(load.pointer()));
        if ((chain ? chain->base : load.pointer()) == item.variable &&
            (load.memory_access() & spv::MemoryAccess::Volatile) == 0) {
            check.error(vuid::StandaloneSpirv_VulkanMemoryModel_04679, load,
                        "loads {} without the Volatile memory operand, though it can change while the shader runs.",
                        item.built_in);
            return;
        }
    }
}

void volatile_built_ins(ShaderCheck& check, const spirv::Interface& interface) {
    for (const spirv::BuiltInItem& item : interface.built_ins()) {
        if (!item.is_used || item.block != 0 || !can_change(check, item.built_in)) {
            continue;
        }
        if (check.declares(spv::Capability::VulkanMemoryModel)) {
            loads_are_volatile(check, item);
        } else if (!check.module.has(item.variable, Decoration::Volatile)) {
            check.error(vuid::StandaloneSpirv_VulkanMemoryModel_04678, check.module.definition(item.variable),
                        "does not decorate {} as Volatile, though it can change while the shader runs.", item.built_in);
        }
    }
}

}  // namespace

void check_interface_decorations(ShaderCheck& check) {
    if (check.stage.is(VK_SHADER_STAGE_COMPUTE_BIT)) {
        return;
    }
    const auto& interface = check.shader.fact<spirv::Interface>();
    if (check.stage.is(kRayTracingStages)) {
        volatile_built_ins(check, interface);
        return;
    }
    if (!check.stage.is(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_GEOMETRY_BIT)) {
        components_of_nested_arrays(check, interface.inputs(), vuid::StandaloneSpirv_Execution_10584);
    }
    if (check.shader.model() != spv::ExecutionModel::MeshNV) {
        components_of_nested_arrays(check, interface.outputs(), vuid::StandaloneSpirv_Execution_10585);
    }
    if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        shared_locations(check, interface.inputs());
    }
    input_offsets(check, interface.inputs());
    if (check.declares(spv::Capability::ShaderViewportMaskNV)) {
        viewport_built_ins(check, interface);
    }
}

}  // namespace shadervet
