#include "spirv/facts/types/writable_structs.h"

namespace shadervet::spirv {

WritableStructs::WritableStructs(const Module& module) {
    for (const Instruction type : module.all(spv::Op::OpTypeStruct)) {
        for (uint32_t member = 0; member < type.member_types().size(); ++member) {
            if (!module.has(type.result_id(), spv::Decoration::NonWritable, member)) {
                structs_.insert(type.result_id());
                break;
            }
        }
    }
}

}  // namespace shadervet::spirv
