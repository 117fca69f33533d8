// Inputs and outputs that hold 8-bit or 16-bit values.
#include "rules/common/interface_wording.h"
#include "rules/shader/topics.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

// The first input or output that holds a number of that width.
const spirv::Variable* find_with_width(const spirv::Shader& shader, uint32_t width) {
    const auto has_width = [&](spirv::Instruction type) {
        return (type.is(spv::Op::OpTypeInt) || type.is(spv::Op::OpTypeFloat)) && type.word(2) == width;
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
    const spirv::Shader& shader = check.shader;
    if (const spirv::Variable* variable = find_with_width(shader, 8)) {
        check.findings
            .error(vuid::RuntimeSpirv_None_10980, check.path,
                   "has the {} {}, but no input or output may hold 8-bit values.", direction_name(variable->storage),
                   variable_text(shader, variable->id, variable->type))
            .hint("pass the values in a 32-bit integer.")
            .note(variable_note(shader, variable->id));
    }
    if (const spirv::Variable* variable =
            check.device.has(Feature::storageInputOutput16) ? nullptr : find_with_width(shader, 16)) {
        check.findings
            .error(vuid::RuntimeSpirv_storageInputOutput16_11162, check.path, "has 16-bit values in its {} {}, but {}.",
                   direction_name(variable->storage), variable_text(shader, variable->id, variable->type),
                   not_enabled(Feature::storageInputOutput16, check.device))
            .note(variable_note(shader, variable->id));
    }
}

}  // namespace shadervet
