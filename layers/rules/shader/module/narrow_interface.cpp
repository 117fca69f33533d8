// Inputs and outputs that hold 8-bit or 16-bit values.
#include "rules/common/interface_wording.h"
#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

// The first input or output that holds a number of that width.
std::optional<spirv::Variable> find_with_width(ModuleCheck& check, uint32_t width) {
    if (!check.may_have(width == 8 ? spirv::Inventory::Number8 : spirv::Inventory::Number16)) {
        return std::nullopt;
    }
    const auto has_width = [&](spirv::Instruction type) {
        return (type.is(spv::Op::OpTypeInt) || type.is(spv::Op::OpTypeFloat)) && type.width() == width;
    };
    std::unordered_set<spirv::Id> searched;
    const auto found = check.variables_where([&](const spirv::Variable& variable) {
        return (variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) &&
               spirv::find_in_type(check.module(), variable.type, has_width, searched);
    });
    return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace

void check_narrow_interface(ModuleCheck& check) {
    if (const auto variable = find_with_width(check, 8)) {
        check
            .error(vuid::RuntimeSpirv_None_10980, check.module().definition(variable->id),
                   "has the {} {}, but no input or output may hold 8-bit values.", direction_name(variable->storage),
                   check.text_of(*variable))
            .caused_by("VUID-StandaloneSpirv-OpTypeFloat-10823")  // The validator's error for 8-bit floats.
            .hint("pass the values in a 32-bit integer.");
    }
    if (const auto variable =
            check.device.has(Feature::storageInputOutput16) ? std::nullopt : find_with_width(check, 16)) {
        check.error(vuid::RuntimeSpirv_storageInputOutput16_11162, check.module().definition(variable->id),
                    "has 16-bit values in its {} {}, but {}.", direction_name(variable->storage),
                    check.text_of(*variable), check.not_enabled(Feature::storageInputOutput16));
    }
}

}  // namespace shadervet
