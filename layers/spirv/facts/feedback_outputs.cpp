#include "spirv/facts/feedback_outputs.h"

#include "spirv/core/types.h"

namespace shadervet::spirv {

std::vector<InterfaceItem> feedback_outputs(const Shader& shader) {
    // Many variables could share one large block.
    constexpr size_t kMostOutputs = 1 << 14;
    const Module& module = shader.module();
    const auto& interface = shader.fact<Interface>();
    std::vector<InterfaceItem> outputs;
    for (const InterfaceItem& item : interface.built_ins()) {
        if (item.storage == spv::StorageClass::Output) {
            outputs.push_back(item);
        }
    }
    for (const InterfaceItem& whole : interface.outputs().items) {
        InterfaceItem item = whole;
        const Instruction element = strip_arrays(module, item.type);
        if (item.block != 0 || !module.has(element.result_id(), spv::Decoration::Block) ||
            module.has(item.variable, spv::Decoration::Offset)) {
            outputs.push_back(item);
            continue;
        }
        item.block = element.result_id();
        for (item.member = 0; item.member < element.member_types().size() && outputs.size() < kMostOutputs;
             ++item.member) {
            item.type = element.member_types()[item.member];
            outputs.push_back(item);
        }
    }
    return outputs;
}

}  // namespace shadervet::spirv
