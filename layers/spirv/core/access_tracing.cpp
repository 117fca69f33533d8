// Finds which global variables an entry point reads and writes. Each memory, image or atomic instruction marks its
// pointer or handle. A worklist then propagates the marks backwards along use-def edges to a fixed point. The analysis
// is flow- and context-insensitive, so it finds what may be accessed. It stops at PhysicalStorageBuffer pointers.
#include "spirv/core/access_tracing.h"

#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>
#include <unordered_map>

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

constexpr Access kRead{.reads = true};
constexpr Access kWrite{.writes = true, .written_members = ~uint64_t{0}};

bool is_handle(Instruction type) {
    return type.is(Op::OpTypeImage) || type.is(Op::OpTypeSampledImage) || type.is(Op::OpTypeTensorARM);
}

Id first_operand_of(Instruction instruction, std::initializer_list<spv::Operand> names) {
    const auto* found = std::ranges::find_if(names, [&](spv::Operand name) { return instruction.has(name); });
    return found != names.end() ? instruction.get(*found) : 0;
}

// Weighted sampling and block matching read a second image.
Id second_image_operand(Instruction read) {
    return first_operand_of(read,
                            {spv::Operand::Weights, spv::Operand::Reference, spv::Operand::ReferenceSampledImage});
}

// The operand that a pointer or image handle is derived from, where there is only one. For a call, it is the callee.
Id single_source_of(Instruction definition) {
    switch (definition.opcode()) {
        case Op::OpLoad: return definition.pointer();
        case Op::OpCopyObject:
        case Op::OpBitcast: return definition.operand();
        case Op::OpImage: return definition.sampled_image();
        case Op::OpSampledImage:
        case Op::OpImageTexelPointer:
        case Op::OpUntypedImageTexelPointerEXT: return definition.image();
        case Op::OpRawAccessChainNV: return definition.base();
        case Op::OpFunctionCall: return definition.function();
        default: return 0;
    }
}

class Tracer {
  public:
    explicit Tracer(const Module& module) : module_(module) {}

    void scan(const Function& function) {
        for (const Instruction instruction : function.instructions()) {
            scan_memory(instruction);
            scan_calls(instruction, function);
        }
    }

    // Propagates each access to the values that its pointer was derived from, until nothing changes.
    void propagate() {
        while (!pending_.empty()) {
            const Id id = pending_.back();
            pending_.pop_back();
            const Access access = accesses_[id];
            propagate_to_operands(module_.definition(id), access);
            for (auto [source, end] = sources_.equal_range(id); source != end; ++source) {
                mark(source->second, access);
            }
        }
    }

    Access access_of(Id id) const {
        const auto found = accesses_.find(id);
        return found != accesses_.end() ? found->second : Access();
    }

  private:
    bool is_traced(Id value) const { return is_pointer(module_.type_of(value)) || is_handle(module_.type_of(value)); }

    // Skips Function storage: most loads and stores use it, and it cannot alias a global variable.
    void mark_memory(Id pointer, const Access& access) {
        if (storage_class(module_, pointer) != spv::StorageClass::Function) {
            mark(pointer, access);
        }
    }

    void mark(Id id, const Access& added) {
        Access& access = accesses_[id];
        const Access merged{access.reads || added.reads, access.writes || added.writes,
                            access.queries_array_length || added.queries_array_length,
                            access.written_members | added.written_members};
        if (merged != access) {
            access = merged;
            pending_.push_back(id);
        }
    }

    void scan_memory(Instruction one) {
        switch (one.opcode()) {
            case Op::OpLoad:
                // Loading an image's handle reads no texel.
                if (!is_handle(module_.definition(one.type_id()))) {
                    mark_memory(one.pointer(), kRead);
                }
                break;
            case Op::OpStore:
                mark_memory(one.pointer(), kWrite);
                if (is_traced(one.object())) {
                    sources_.emplace(one.pointer(), one.object());
                }
                break;
            case Op::OpCopyMemory:
            case Op::OpCopyMemorySized:
                mark_memory(one.target(), kWrite);
                mark_memory(one.source_id(), kRead);
                break;
            case Op::OpCooperativeMatrixLoadKHR:
            case Op::OpCooperativeMatrixLoadNV:
            case Op::OpCooperativeMatrixLoadTensorNV:
            case Op::OpCooperativeVectorLoadNV: mark(one.pointer(), kRead); break;
            case Op::OpTensorReadARM: mark(one.tensor(), kRead); break;
            case Op::OpCooperativeMatrixStoreKHR:
            case Op::OpCooperativeMatrixStoreNV:
            case Op::OpCooperativeMatrixStoreTensorNV:
            case Op::OpCooperativeVectorStoreNV:
            case Op::OpCooperativeVectorOuterProductAccumulateNV:
            case Op::OpCooperativeVectorReduceSumAccumulateNV: mark(one.pointer(), kWrite); break;
            case Op::OpTensorWriteARM: mark(one.tensor(), kWrite); break;
            case Op::OpImageWrite: mark(one.image(), kWrite); break;
            case Op::OpArrayLength: mark(one.structure(), {.queries_array_length = true}); break;
            case Op::OpUntypedArrayLengthKHR: mark(one.pointer(), {.queries_array_length = true}); break;
            case Op::OpExtInst: scan_extended(one); break;
            default: scan_texels_and_atomics(one);
        }
    }

    void scan_texels_and_atomics(Instruction one) {
        if (reads_texels(one.opcode())) {
            mark(image_operand(one), kRead);
            if (const Id second = second_image_operand(one); second != 0) {
                mark(second, kRead);
            }
        } else if (is_atomic(one.opcode())) {
            Access access = one.is(Op::OpAtomicLoad) ? kRead : kWrite;
            access.reads = !one.is(Op::OpAtomicStore);
            mark(one.pointer(), access);
        }
    }

    void scan_extended(Instruction one) {
        if (const std::optional<PointerOperand> operand = extended_pointer(module_, one)) {
            mark_memory(operand->pointer, operand->is_written ? kWrite : kRead);
        }
    }

    void scan_calls(Instruction one, const Function& function) {
        if (one.is(Op::OpReturnValue) && is_traced(one.value())) {
            sources_.emplace(function.id, one.value());
        }
        const Function* callee = one.is(Op::OpFunctionCall) ? module_.function(one.function()) : nullptr;
        if (callee == nullptr) {
            return;
        }
        std::span<const Id> arguments = one.arguments();
        for (const Instruction parameter : callee->instructions()) {
            if (parameter.is(Op::OpLabel) || arguments.empty()) {
                break;
            }
            if (parameter.is(Op::OpFunctionParameter)) {
                if (is_traced(arguments.front())) {
                    sources_.emplace(parameter.result_id(), arguments.front());
                }
                arguments = arguments.subspan(1);
            }
        }
    }

    void propagate_to_operands(Instruction definition, Access access) {
        if (const std::optional<AccessChain> chain = as_access_chain(module_, definition)) {
            narrow_to_member(*chain, access);
            mark(chain->base, access);
        } else if (definition.is(Op::OpSelect)) {
            mark(definition.object1(), access);
            mark(definition.object2(), access);
        } else if (definition.is(Op::OpPhi)) {
            const std::span<const Id> pairs = definition.variable_parent();
            for (size_t index = 0; index < pairs.size(); index += 2) {
                mark(pairs[index], access);
            }
        } else if (const Id source = single_source_of(definition); source != 0) {
            // An access through a device address is not an access to the variable that held the address.
            if (storage_class(module_, definition.result_id()) != spv::StorageClass::PhysicalStorageBuffer) {
                mark(source, access);
            }
        }
    }

    void narrow_to_member(const AccessChain& chain, Access& access) const {
        Id type = chain.base_type;
        for (const Id index : access.writes ? chain.indexes : std::span<const Id>()) {
            if (module_.definition(type).is(Op::OpTypeStruct)) {
                access.written_members = uint64_t{1} << std::min(module_.definition(index).value(), 63U);
                return;
            }
            type = element_type(module_, type);
        }
    }

    const Module& module_;
    std::unordered_map<Id, Access> accesses_;
    // Maps a parameter to its arguments, a function to its return values, and a pointer to the pointers and handles
    // stored through it.
    std::unordered_multimap<Id, Id> sources_;
    std::vector<Id> pending_;
};

}  // namespace

bool reads_texels(Op opcode) {
    return (opcode >= Op::OpImageSampleImplicitLod && opcode <= Op::OpImageRead) ||
           (opcode >= Op::OpImageSparseSampleImplicitLod && opcode <= Op::OpImageSparseDrefGather) ||
           (opcode >= Op::OpImageSampleWeightedQCOM && opcode <= Op::OpImageBlockMatchSADQCOM) ||
           (opcode >= Op::OpImageBlockMatchWindowSSDQCOM && opcode <= Op::OpImageBlockMatchGatherSADQCOM) ||
           opcode == Op::OpImageSparseRead || opcode == Op::OpImageGatherQCOM || opcode == Op::OpFragmentFetchAMD ||
           opcode == Op::OpFragmentMaskFetchAMD;
}

Id image_operand(Instruction instruction) {
    using spv::Operand;
    return first_operand_of(instruction, {Operand::SampledImage, Operand::Image, Operand::Texture, Operand::Target,
                                          Operand::TargetSampledImage});
}

bool is_atomic(Op opcode) {
    return (opcode >= Op::OpAtomicLoad && opcode <= Op::OpAtomicXor) || opcode == Op::OpAtomicFAddEXT ||
           opcode == Op::OpAtomicFMinEXT || opcode == Op::OpAtomicFMaxEXT;
}

std::optional<PointerOperand> extended_pointer(const Module& module, Instruction extended) {
    constexpr uint32_t kInterpolant = 0;
    constexpr uint32_t kOutput = 1;
    const uint32_t number = extended.instruction();
    const bool has_output = number == GLSLstd450Modf || number == GLSLstd450Frexp;
    const bool interpolates = number >= GLSLstd450InterpolateAtCentroid && number <= GLSLstd450InterpolateAtOffset;
    if ((has_output || interpolates) && module.instruction_set(extended) == "GLSL.std.450") {
        return PointerOperand{extended.extended_operand(has_output ? kOutput : kInterpolant), has_output};
    }
    return std::nullopt;
}

void trace_accesses(const Module& module, std::span<const Function* const> functions, std::span<Variable> variables) {
    Tracer tracer(module);
    for (const Function* function : functions) {
        tracer.scan(*function);
    }
    tracer.propagate();
    for (Variable& variable : variables) {
        variable.access = tracer.access_of(variable.id);
    }
}

}  // namespace shadervet::spirv
