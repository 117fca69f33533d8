#include "rules/runtime/resource_kind.h"

#include "spirv/types.h"

namespace shadervet {
namespace {

using spv::Op;

ResourceKind kind_of_handle(const spirv::Module& module, spirv::Instruction type) {
    if (type.is(Op::OpTypeSampledImage)) {
        type = module.definition(type.word(2));
    }
    if (!type.is(Op::OpTypeImage)) {
        return type.is(Op::OpTypeSampler)          ? ResourceKind::SampledImage
               : type.is(spv::Op::OpTypeTensorARM) ? ResourceKind::Tensor
                                                   : ResourceKind::Other;
    }
    const bool is_storage = type.word(7) == 2;
    switch (type.as<spv::Dim>(3)) {
        case spv::Dim::SubpassData: return ResourceKind::InputAttachment;
        case spv::Dim::Buffer: return is_storage ? ResourceKind::StorageTexelBuffer : ResourceKind::UniformTexelBuffer;
        default: return is_storage ? ResourceKind::StorageImage : ResourceKind::SampledImage;
    }
}

}  // namespace

ResourceKind resource_kind(const spirv::Module& module, const spirv::Variable& variable) {
    const spirv::Instruction type = spirv::strip_arrays(module, variable.type);
    switch (variable.storage) {
        case spv::StorageClass::UniformConstant: return kind_of_handle(module, type);
        case spv::StorageClass::StorageBuffer: return ResourceKind::StorageBuffer;
        case spv::StorageClass::Uniform:
            return module.has(type.result_id(), spv::Decoration::BufferBlock) ? ResourceKind::StorageBuffer
                                                                              : ResourceKind::UniformBuffer;
        default: return ResourceKind::Other;
    }
}

}  // namespace shadervet
