// Memory that must not be read or written, and tile attachments that must not be queried. The SPIR-V validator looks
// only at OpLoad and OpStore, and at a query of a freshly loaded image. Pointers and images are not followed into
// calls.
#include "rules/shader/standalone/standalone.h"
#include "spirv/core/types.h"
#include "spirv/facts/memory_accesses.h"
#include "spirv/facts/resource_uses.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

bool is_uniform_block(const spirv::Module& module, Instruction origin) {
    return (origin.is(Op::OpVariable) || origin.is(Op::OpUntypedVariableKHR)) &&
           module.has(spirv::strip_arrays(module, spirv::data_type(module, origin.result_id())).result_id(),
                      spv::Decoration::Block);
}

bool is_opaque(Instruction type) {
    return type.is(Op::OpTypeImage) || type.is(Op::OpTypeSampler) || type.is(Op::OpTypeSampledImage) ||
           type.is(Op::OpTypeAccelerationStructureKHR) || type.is(Op::OpTypeTensorARM);
}

std::vector<Instruction> writes_of(const ShaderCheck& check) {
    std::vector<Instruction> writes = check.shader.all({Op::OpCopyMemory, Op::OpCopyMemorySized});
    for (const Op atomic : spirv::kAtomicOpcodes) {
        if (atomic != Op::OpAtomicLoad) {
            std::ranges::copy(check.shader.all(atomic), std::back_inserter(writes));
        }
    }
    // The validator misses a store through an untyped pointer, and that of a tensor.
    if (check.declares(spv::Capability::UntypedPointersKHR) || check.declares(spv::Capability::TensorsARM)) {
        std::ranges::copy(check.shader.all(Op::OpStore), std::back_inserter(writes));
    }
    return writes;
}

void writes_are_allowed(ShaderCheck& check) {
    std::vector<Instruction> uniform_writes;
    std::vector<Id> uniform_pointers;
    for (const Instruction write : writes_of(check)) {
        const Id pointer = write.has(spv::Operand::Target) ? write.target() : write.pointer();
        const std::optional<spv::StorageClass> storage = spirv::storage_class(check.module, pointer);
        if (storage == spv::StorageClass::Uniform) {
            uniform_writes.push_back(write);
            uniform_pointers.push_back(pointer);
        } else if (storage == spv::StorageClass::HitAttributeKHR &&
                   !check.stage.is(VK_SHADER_STAGE_INTERSECTION_BIT_KHR)) {
            check.error(vuid::StandaloneSpirv_HitAttributeKHR_04703, write,
                        "writes a hit attribute with {}, but only an intersection shader can.", write.opcode());
        } else if (is_opaque(spirv::strip_arrays(check.module, spirv::data_type(check.module, pointer)))) {
            check.error(vuid::StandaloneSpirv_OpTypeImage_06924, write,
                        "writes an image, sampler or other descriptor with {}, but these can only be loaded.",
                        write.opcode());
        }
    }
    const std::vector<uint32_t> labels = spirv::label_origins(
        check.module, uniform_pointers, [&](Instruction origin) { return is_uniform_block(check.module, origin); });
    for (size_t index = 0; index < labels.size(); ++index) {
        if (labels[index] != 0) {
            check.error(vuid::StandaloneSpirv_Uniform_06925, uniform_writes[index],
                        "writes a uniform buffer with {}, but only a storage buffer can be written.",
                        uniform_writes[index].opcode());
        }
    }
}

void mesh_outputs_are_not_copied(ShaderCheck& check) {
    for (const Instruction copy : check.shader.all({Op::OpCopyMemory, Op::OpCopyMemorySized})) {
        if (spirv::storage_class(check.module, copy.source_id()) == spv::StorageClass::Output) {
            check.error(vuid::StandaloneSpirv_MeshEXT_07107, copy,
                        "reads an output with {}, but a mesh shader can only write its outputs.", copy.opcode());
        }
    }
}

void tile_attachments_are_not_queried(ShaderCheck& check) {
    const std::vector<Instruction> queries =
        check.shader.all({Op::OpImageQuerySize, Op::OpImageQuerySizeLod, Op::OpImageQueryLod, Op::OpImageQueryLevels,
                          Op::OpImageQuerySamples});
    std::vector<Id> images;
    for (const Instruction query : queries) {
        const Instruction image =
            check.module.definition(query.has(spv::Operand::SampledImage) ? query.sampled_image() : query.image());
        images.push_back(image.is(Op::OpSampledImage) ? image.image() : image.result_id());
    }
    const std::vector<uint32_t> labels = spirv::label_origins(check.module, images, [&](Instruction origin) {
        return spirv::storage_class(check.module, origin.result_id()) == spv::StorageClass::TileAttachmentQCOM;
    });
    for (size_t index = 0; index < labels.size(); ++index) {
        if (labels[index] != 0) {
            check.error(vuid::StandaloneSpirv_TileAttachmentQCOM_10697, queries[index],
                        "uses {} on a tile attachment, which cannot be queried.", queries[index].opcode());
        }
    }
}

}  // namespace

void check_forbidden_accesses(ShaderCheck& check) {
    writes_are_allowed(check);
    if (check.shader.model() == spv::ExecutionModel::MeshEXT) {
        mesh_outputs_are_not_copied(check);
    }
    if (check.declares(spv::Capability::TileShadingQCOM)) {
        tile_attachments_are_not_queried(check);
    }
}

}  // namespace shadervet
