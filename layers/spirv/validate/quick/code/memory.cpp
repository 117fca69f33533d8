// Loads, stores and access chains. A logical pointer only comes from a variable, a parameter, a chain or a copy, so
// variable pointers are handed on.
#include <bit>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// One of SPIR-V's universal limits.
constexpr size_t kMostChainIndexes = 255;

bool check_load(State& state, Instruction load) {
    const Type& pointer = state.type_of(load.pointer());
    const Type& result = state.result_type();
    if (pointer.points_into(Storage::kOutput)) {
        state.limit_stages(~Stages::kMesh);
    }
    // A storage-only type is loaded as a scalar, a vector or a matrix.
    const bool is_loadable = (result.restrictions & Restriction::kStorageOnly) == 0 ||
                             (result.width != 0 && !result.holds(Contents::kCooperativeMatrix));
    return pointer.storage != 0 && *pointer.element == result && is_loadable &&
           check_memory_operands(state, pointer, Access::Read,
                                 load.words_from(load.index_of(spv::Operand::MemoryAccess)));
}

bool check_store(State& state, Instruction store) {
    const Type& pointer = state.type_of(store.pointer());
    const Type& object = state.type_of(store.object());
    return check_writable(state, store.pointer()) && *pointer.element == object &&
           !object.holds(Contents::kDescriptor) &&
           check_memory_operands(state, pointer, Access::Write,
                                 store.words_from(store.index_of(spv::Operand::MemoryAccess)));
}

bool check_copy_memory(State& state, Instruction copy) {
    const Type& target = state.type_of(copy.target());
    const Type& source = state.type_of(copy.source_id());
    return check_writable(state, copy.target()) && source.points_into(~(Storage::kPhysical | Storage::kOutput)) &&
           !target.points_into(Storage::kPhysical) && *target.element == *source.element &&
           target.element->restrictions == 0 && !target.element->holds(Contents::kOpaque | Contents::kAddress) &&
           !copy.has(spv::Operand::MemoryAccess);
}

const Type& step_into(const State& state, const Type& whole, Id index) {
    switch (whole.opcode) {
        case Op::OpTypeStruct: return state.member_type(whole, state.constant(index).value_or(UINT32_MAX));
        case Op::OpTypeVector:
        case Op::OpTypeMatrix:
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray:
        case Op::OpTypeCooperativeMatrixKHR: return *whole.element;
        default: return kNoType;
    }
}

bool check_access_chain(State& state, Instruction chain) {
    const Type& base = state.type_of(chain.base());
    const Type& result = state.result_type();
    const Type* part = base.element;
    for (const Id index : chain.indexes()) {
        if (!kIntScalar.admits(state.type_of(index)) || state.facts(index).is_negative) {
            return false;
        }
        part = &step_into(state, *part, index);
    }
    state.ids[chain.result_id()].is_read_only = state.facts(chain.base()).is_read_only;
    return result.points_into(base.storage) && *part == *result.element && chain.indexes().size() <= kMostChainIndexes;
}

bool check_pointer_access_chain(State& state, Instruction chain) {
    const Type& base = state.type_of(chain.base());
    return base.points_into(Storage::kPhysical) && state.decorations_of(base.id).has(spv::Decoration::ArrayStride) &&
           !base.element->holds(Contents::kBlock) && kIntScalar.admits(state.type_of(chain.element())) &&
           check_access_chain(state, chain);
}

bool check_array_length(State& state, Instruction length) {
    const Type& pointer = state.type_of(length.structure());
    const Type& block = *pointer.element;
    return pointer.storage != 0 && state.member_type(block, length.array_member()).is(Op::OpTypeRuntimeArray) &&
           (!pointer.points_into(Storage::kUniform) ||
            state.decorations_of(block.id).has(spv::Decoration::BufferBlock));
}

}  // namespace

bool check_writable(State& state, Id pointer) {
    constexpr uint32_t kReadOnly =
        Storage::kUniformConstant | Storage::kInput | Storage::kPushConstant | Storage::kShaderRecord;
    const Type& type = state.type_of(pointer);
    if (type.points_into(Storage::kHitAttribute)) {
        state.limit_stages(Stages::kIntersection);
    }
    return type.points_into(~kReadOnly) && !state.facts(pointer).is_read_only;
}

// The grammar has made sure that each bit of the mask has its parameter.
bool check_memory_operands(State& state, const Type& pointer, Access access, std::span<const uint32_t> operands) {
    const bool is_physical = pointer.points_into(Storage::kPhysical);
    if (operands.empty()) {
        return !is_physical;
    }
    const uint32_t mask = operands[0];
    const uint32_t with_scope =
        access == Access::Read ? spv::MemoryAccess::MakePointerVisible : spv::MemoryAccess::MakePointerAvailable;
    const uint32_t allowed = spv::MemoryAccess::Volatile | spv::MemoryAccess::Aligned | spv::MemoryAccess::Nontemporal |
                             spv::MemoryAccess::NonPrivatePointer | with_scope;
    const bool is_aligned = (mask & spv::MemoryAccess::Aligned) != 0;
    const bool is_shared = (mask & spv::MemoryAccess::NonPrivatePointer) != 0;
    if ((mask & ~allowed) != 0 || (is_aligned && !std::has_single_bit(operands[1])) ||
        (is_physical && (!is_aligned || operands[1] < pointer.element->largest_scalar_bytes))) {
        return false;
    }
    constexpr uint32_t kShareable =
        Storage::kUniform | Storage::kWorkgroup | Storage::kImage | Storage::kStorageBuffer | Storage::kPhysical;
    return (!is_shared || pointer.points_into(kShareable)) &&
           ((mask & with_scope) == 0 || (is_shared && check_memory_scope(state, operands[is_aligned ? 2 : 1])));
}

Rules memory_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpLoad}, .check = check_load, .permits = Restriction::kStorageOnly},
        {.opcodes = {Op::OpStore}, .check = check_store, .permits = Restriction::kStorageOnly},
        {.opcodes = {Op::OpCopyMemory}, .check = check_copy_memory},
        {.opcodes = {Op::OpAccessChain, Op::OpInBoundsAccessChain},
         .check = check_access_chain,
         .permits = Restriction::kLogicalPointer},
        {.opcodes = {Op::OpPtrAccessChain}, .check = check_pointer_access_chain},
        {{Op::OpArrayLength}, {kUint32, {kAnyType, kLiteralWord}}, check_array_length},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
