#include "rules/runtime/writable_structs.h"

namespace shadervet {

WritableStructs::WritableStructs(const spirv::Module& module) {
    for (const spirv::Instruction type : module.all(spv::Op::OpTypeStruct)) {
        for (uint32_t member = 0; member < type.words_from(2).size(); ++member) {
            if (!module.has(type.result_id(), spv::Decoration::NonWritable, member)) {
                structs_.insert(type.result_id());
                break;
            }
        }
    }
}

}  // namespace shadervet
