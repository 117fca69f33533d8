#include "spirv/specialize/declared_constants.h"

#include <algorithm>

#include "spirv/specialize/constants.h"

namespace shadervet::spirv {

DeclaredConstants::DeclaredConstants(const Module& module) {
    for (const spv::Op opcode : {spv::Op::OpSpecConstant, spv::Op::OpSpecConstantTrue, spv::Op::OpSpecConstantFalse}) {
        for (const Instruction constant : module.all(opcode)) {
            if (const auto id = module.value_of(constant.result_id(), spv::Decoration::SpecId)) {
                sorted_.push_back({*id, specialization_size(module, constant), constant});
            }
        }
    }
    std::ranges::sort(sorted_, {}, [](const Constant& one) { return std::pair(one.constant_id, one.size); });
}

const DeclaredConstants::Constant* DeclaredConstants::with_other_size(uint32_t constant_id, size_t size) const {
    const auto found = std::ranges::equal_range(sorted_, constant_id, {}, &Constant::constant_id);
    if (found.empty()) {
        return nullptr;
    }
    const Constant& candidate = found.front().size != size ? found.front() : found.back();
    return candidate.size != size ? &candidate : nullptr;
}

}  // namespace shadervet::spirv
