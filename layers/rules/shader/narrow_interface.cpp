// Inputs and outputs that hold 8-bit or 16-bit values.
#include "rules/common/interface_wording.h"
#include "rules/shader/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

// The first input or output that holds a number of that width.
const spirv::Variable* find_with_width(const spirv::Shader& shader, uint32_t width) {
    const auto has_width = [&](spirv::Instruction type) {
        return (type.is(spv::Op::OpTypeInt) || type.is(spv::Op::OpTypeFloat)) && type.width() == width;
    };
    for (const spirv::Variable& variable : shader.variables()) {
        if ((variable.storage == spv::StorageClass::Input || variable.storage == spv::StorageClass::Output) &&
            spirv::find_in_type(shader.module(), variable.type, has_width)) {
            return &variable;
        }
    }
    return nullptr;
}

}  // namespace

void check_narrow_interface(ShaderCheck& check) {
    if (const spirv::Variable* variable = find_with_width(check.shader, 8)) {
        check
            .error(vuid::RuntimeSpirv_None_10980, check.module.definition(variable->id),
                   "has the {} {}, but no input or output may hold 8-bit values.", direction_name(variable->storage),
                   check.text_of(*variable))
            .hint("pass the values in a 32-bit integer.");
    }
    if (const spirv::Variable* variable =
            check.device.has(Feature::storageInputOutput16) ? nullptr : find_with_width(check.shader, 16)) {
        check.error(vuid::RuntimeSpirv_storageInputOutput16_11162, check.module.definition(variable->id),
                    "has 16-bit values in its {} {}, but {}.", direction_name(variable->storage),
                    check.text_of(*variable), check.not_enabled(Feature::storageInputOutput16));
    }
}

}  // namespace shadervet
