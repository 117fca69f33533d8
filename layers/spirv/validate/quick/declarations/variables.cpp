// OpVariable: what each storage class may hold, and the decorations and layout that it needs.
#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// SPIR-V's universal limits.
constexpr size_t kMostGlobalVariables = 65535;
constexpr size_t kMostLocalVariables = 524287;

// What a variable may hold besides numbers.
uint32_t allowed_contents(const State& state, uint32_t storage) {
    constexpr uint32_t kNumeric = Contents::kInt8 | Contents::kInt16 | Contents::kFloat16 | Contents::kEncodedFloat;
    constexpr uint32_t kInBuffers =
        kNumeric | Contents::kAddress | Contents::kBlock | Contents::kExplicitLayout | Contents::kMemberOffset;
    switch (storage) {
        case Storage::kFunction:
        case Storage::kPrivate:
            return kNumeric | Contents::kFloat4 | Contents::kBool | Contents::kAddress | Contents::kCooperativeMatrix |
                   Contents::kHandle | (state.version < kSpirv15 ? kInBuffers : 0);
        case Storage::kUniformConstant: return Contents::kDescriptor | Contents::kRuntimeArray;
        case Storage::kUniform:
        case Storage::kStorageBuffer:
        case Storage::kShaderRecord: return kInBuffers | Contents::kRuntimeArray;
        case Storage::kPushConstant: return kInBuffers;
        case Storage::kInput:
        case Storage::kOutput:
            return Contents::kInt16 | Contents::kFloat16 | Contents::kBool | Contents::kBlock |
                   Contents::kExplicitLayout | Contents::kBuiltIn | Contents::kInvariant;
        case Storage::kImage:
        case Storage::kPhysical: return 0;
        default: return kInBuffers | Contents::kBool;
    }
}

// The storage-only types that the module's capabilities let a storage class hold.
uint32_t storable_contents(const State& state, uint32_t storage) {
    const auto enabled_by = [&](spv::Capability for_8_bits, spv::Capability for_16_bits) {
        return (state.has(for_8_bits) ? Contents::kInt8 : 0) |
               (state.has(for_16_bits) ? Contents::kInt16 | Contents::kFloat16 : 0);
    };
    switch (storage) {
        case Storage::kStorageBuffer:
            return enabled_by(spv::Capability::StorageBuffer8BitAccess, spv::Capability::StorageBuffer16BitAccess);
        case Storage::kUniform:
            return enabled_by(spv::Capability::UniformAndStorageBuffer8BitAccess,
                              spv::Capability::UniformAndStorageBuffer16BitAccess);
        case Storage::kPushConstant:
            return enabled_by(spv::Capability::StoragePushConstant8, spv::Capability::StoragePushConstant16);
        case Storage::kWorkgroup:
            return enabled_by(spv::Capability::WorkgroupMemoryExplicitLayout8BitAccessKHR,
                              spv::Capability::WorkgroupMemoryExplicitLayout16BitAccessKHR);
        case Storage::kInput:
        case Storage::kOutput:
            return state.has(spv::Capability::StorageInputOutput16) ? Contents::kInt16 | Contents::kFloat16 : 0;
        default: return 0;
    }
}

bool may_hold(const State& state, uint32_t storage, const Type& type) {
    const uint32_t storage_only = type.contents & state.storage_only_contents;
    return !type.holds(~allowed_contents(state, storage)) &&
           (storage_only == 0 ||
            (!type.is(Op::OpTypePointer) && (storage_only & ~storable_contents(state, storage)) == 0));
}

bool has_valid_initializer(const State& state, Instruction variable, const Type& pointer) {
    if (!variable.has(spv::Operand::Initializer)) {
        return true;
    }
    const Id initializer = variable.initializer();
    return state.is_constant(initializer) && state.type_of(initializer) == *pointer.element &&
           (pointer.points_into(Storage::kInvocation | Storage::kOutput) ||
            (pointer.points_into(Storage::kWorkgroup) && state.definition(initializer).is(Op::OpConstantNull)));
}

bool check_block(State& state, const Type& block, uint32_t storage) {
    const Decorations& decorations = state.decorations_of(block.id);
    const bool is_buffer_block = storage == Storage::kUniform && decorations.has(spv::Decoration::BufferBlock);
    return (is_buffer_block || decorations.has(spv::Decoration::Block)) &&
           (!block.holds(Contents::kRuntimeArray) || is_buffer_block || storage == Storage::kStorageBuffer) &&
           (has_valid_layout(state, block, storage) || state.refuse(Reason::BlockLayout));
}

bool check_descriptor(State& state, Id id, const Type& pointer) {
    const Decorations& decorations = state.decorations_of(id);
    const Type& resource = pointer.element->without_array();
    if (!decorations.has(spv::Decoration::DescriptorSet) || !decorations.has(spv::Decoration::Binding) ||
        (pointer.element->is(Op::OpTypeRuntimeArray) && !state.has(spv::Capability::RuntimeDescriptorArray))) {
        return false;
    }
    if (pointer.points_into(Storage::kUniformConstant)) {
        return resource.holds(Contents::kDescriptor) && !resource.is_array();
    }
    state.ids[id].is_read_only =
        pointer.points_into(Storage::kUniform) && state.decorations_of(resource.id).has(spv::Decoration::Block);
    return check_block(state, resource, pointer.storage);
}

bool check_stage_data(State& state, const Decorations& decorations, const Type& pointer) {
    if (decorations.has(spv::Decoration::BuiltIn) || pointer.element->holds(Contents::kBuiltIn)) {
        return is_built_in_variable(state, decorations, pointer) || state.refuse(Reason::BuiltIn);
    }
    return !pointer.element->holds(Contents::kBool) &&
           (fits_component(decorations, *pointer.element) || state.refuse(Reason::Decoration));
}

bool check_global_variable(State& state, Id id, const Type& pointer) {
    state.ids[id].kind = IdKind::GlobalVariable;
    state.numbers[id] = static_cast<uint32_t>(state.globals.size());
    state.globals.push_back({pointer.storage});
    const Type& type = *pointer.element;
    switch (pointer.storage) {
        case Storage::kUniformConstant:
        case Storage::kUniform:
        case Storage::kStorageBuffer: return check_descriptor(state, id, pointer);
        case Storage::kInput:
        case Storage::kOutput: return check_stage_data(state, state.decorations_of(id), pointer);
        case Storage::kPushConstant:
        case Storage::kShaderRecord: return check_block(state, type, pointer.storage);
        case Storage::kWorkgroup:
            return !type.holds(Contents::kExplicitLayout) ||
                   (state.has(spv::Capability::WorkgroupMemoryExplicitLayoutKHR) &&
                    check_block(state, type, pointer.storage));
        default: return pointer.points_into(Storage::kPrivate | Storage::kRayData | Storage::kTaskPayload);
    }
}

bool check_variable(State& state, Instruction variable) {
    const Type& pointer = state.result_type();
    const Id id = variable.result_id();
    if (!pointer.points_into(facts_of(variable.storage_class()).storage) ||
        !may_hold(state, pointer.storage, *pointer.element) || !has_valid_initializer(state, variable, pointer)) {
        return false;
    }
    if (!fits_access_decorations(state, state.decorations_of(id), pointer)) {
        return state.refuse(Reason::Decoration);
    }
    if (state.block != 0) {
        return pointer.points_into(Storage::kFunction) && ++state.local_variable_count <= kMostLocalVariables;
    }
    return state.globals.size() < kMostGlobalVariables && check_global_variable(state, id, pointer);
}

}  // namespace

Rules variable_rules() {
    static constexpr std::array kRules = {Rule{.opcodes = {Op::OpVariable},
                                               .check = check_variable,
                                               .place = Place::Variable,
                                               .permits = Restriction::kLogicalPointer | Restriction::kBuiltInBlock}};
    return kRules;
}

}  // namespace shadervet::spirv::quick
