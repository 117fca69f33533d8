// Type declarations. Each check also fills in the facts of type.h, from those of the type's parts.
#include <algorithm>

#include "base/saturating.h"
#include "spirv/validate/quick/code/checks.h"
#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// SPIR-V's universal limits.
constexpr size_t kMostStructMembers = 16383;
constexpr size_t kMostParameters = 255;

constexpr uint8_t kAddressBytes = 8;

Type& add_type(State& state, Id id, Op opcode) {
    Type& type = state.types.emplace_back();
    type.id = id;
    type.opcode = opcode;
    type.traits = Traits::kOther;
    type.declaration = state.definition(id);
    state.ids[id].kind = IdKind::Type;
    state.ids[id].type = &type;
    return type;
}

void add_contents(const State& state, Type& type, uint32_t contents) {
    type.contents |= contents;
    if (type.holds(state.storage_only_contents)) {
        type.restrictions |= Restriction::kStorageOnly;
    }
    if (type.holds(Contents::kRuntimeArray)) {
        type.restrictions |= Restriction::kNoValues;
    }
    if (type.holds(Contents::kBuiltIn)) {
        type.restrictions |= Restriction::kBuiltInBlock;
    }
}

void add_part(const State& state, Type& whole, const Type& part) {
    add_contents(state, whole, part.contents);
    whole.largest_scalar_bytes = std::max(whole.largest_scalar_bytes, part.largest_scalar_bytes);
}

// Whether arrays, structs and pointers may be made of it.
bool is_data(const Type& type) {
    return type.id != 0 && !type.is(Op::OpTypeFunction) &&
           (type.restrictions & (Restriction::kVoid | Restriction::kLogicalPointer)) == 0;
}

void measure_part(TypeMetrics& whole, const TypeMetrics& part) {
    whole.nesting = std::max(whole.nesting, part.nesting + 1);
    whole.size = saturating_add(whole.size, part.size);
}

bool is_within_limits(State& state, const Type& type) {
    const Limits& limits = state.options.limits;
    return (type.metrics.nesting <= limits.max_type_nesting && type.metrics.size <= limits.max_type_size) ||
           state.refuse(Reason::Limit);
}

// Counts that are too large for any interface become zero.
uint32_t location_count(uint64_t count) { return count <= UINT16_MAX ? static_cast<uint32_t>(count) : 0; }

bool declare_void(State& /*state*/, Type& type) {
    type.restrictions = Restriction::kVoid;
    return true;
}

void make_scalar(const State& state, Type& type, uint32_t kind, uint32_t width, uint32_t contents) {
    type.traits = kind | Traits::kScalar | Traits::of_width(width);
    type.width = static_cast<uint8_t>(width);
    type.largest_scalar_bytes = static_cast<uint8_t>(width / 8);
    type.count = 1;
    type.component = &type;
    type.locations = kNumbers.admits(type) ? 1 : 0;
    add_contents(state, type, contents);
}

bool declare_bool(State& state, Type& type) {
    make_scalar(state, type, Traits::kBool, 32, Contents::kBool);
    return true;
}

bool has_16_bit_storage(const State& state) {
    return state.has(spv::Capability::StorageBuffer16BitAccess) || state.has(spv::Capability::StoragePushConstant16) ||
           state.has(spv::Capability::StorageInputOutput16);
}

bool declare_int(State& state, Type& type) {
    const uint32_t signedness = type.declaration.signedness();
    const uint32_t width = type.declaration.width();
    const auto make = [&](bool is_enabled, uint32_t contents) {
        make_scalar(state, type, signedness != 0 ? Traits::kSigned : Traits::kUnsigned, width, contents);
        return is_enabled && signedness <= 1;
    };
    switch (width) {
        case 8:
            return make(state.has(spv::Capability::Int8) || state.has(spv::Capability::StorageBuffer8BitAccess) ||
                            state.has(spv::Capability::StoragePushConstant8),
                        Contents::kInt8);
        case 16: return make(state.has(spv::Capability::Int16) || has_16_bit_storage(state), Contents::kInt16);
        case 32: return make(true, 0);
        case 64: return make(state.has(spv::Capability::Int64), 0);
        default: return false;
    }
}

// The grammar has asked for the encoding's capability.
bool declare_encoded_float(State& state, Type& type) {
    const auto make = [&](uint32_t width, uint32_t contents) {
        make_scalar(state, type, Traits::kEncodedFloat, width, Contents::kEncodedFloat | contents);
        return type.declaration.width() == width;
    };
    switch (type.declaration.floating_point_encoding()) {
        case spv::FPEncoding::BFloat16KHR: return make(16, 0);
        case spv::FPEncoding::Float8E4M3EXT:
        case spv::FPEncoding::Float8E5M2EXT: return make(8, 0);
        case spv::FPEncoding::Float4E2M1EXT: return make(4, Contents::kFloat4);
        default: return false;
    }
}

bool declare_float(State& state, Type& type) {
    if (type.declaration.has(spv::Operand::FloatingPointEncoding)) {
        return declare_encoded_float(state, type);
    }
    const uint32_t width = type.declaration.width();
    const auto make = [&](bool is_enabled, uint32_t contents) {
        make_scalar(state, type, Traits::kFloat, width, contents);
        return is_enabled;
    };
    switch (width) {
        case 16: return make(state.has(spv::Capability::Float16) || has_16_bit_storage(state), Contents::kFloat16);
        case 32: return make(true, 0);
        case 64: return make(state.has(spv::Capability::Float64), 0);
        default: return false;
    }
}

void make_composite(const State& state, Type& type, const Type& element, uint32_t count) {
    type.element = &element;
    type.component = element.component;
    type.width = element.width;
    type.count = count;
    add_part(state, type, element);
}

bool declare_vector(State& state, Type& type) {
    const Type& component = state.type(type.declaration.component_type());
    const uint32_t count = type.declaration.component_count();
    if ((component.traits & Traits::kScalar) == 0 || count < 2 || count > 4) {
        return false;
    }
    make_composite(state, type, component, count);
    type.traits = (component.traits & ~Traits::kShapes) | Traits::of_count(count);
    type.locations = component.locations * (component.width == 64 && count > 2 ? 2 : 1);
    return true;
}

bool declare_matrix(State& state, Type& type) {
    const Type& column = state.type(type.declaration.column_type());
    make_composite(state, type, column, type.declaration.column_count());
    type.locations = column.locations * type.count;
    return kFloats.vector().admits(column) && type.count >= 2 && type.count <= 4;
}

bool declare_cooperative_matrix(State& state, Type& type) {
    const Type& component = state.type(type.declaration.component_type());
    make_composite(state, type, component, 0);
    type.traits = (component.traits & ~Traits::kShapes) | Traits::kCooperative;
    type.contents |= Contents::kCooperativeMatrix;
    return is_cooperative_matrix_type(state, type);
}

bool declare_array(State& state, Type& type) {
    const Type& element = state.type(type.declaration.element_type());
    const bool has_stride = state.decorations_of(type.id).has(spv::Decoration::ArrayStride);
    const bool is_runtime = type.is(Op::OpTypeRuntimeArray);
    const Id length = type.declaration.length();
    type.element = &element;
    type.count = state.constant(length).value_or(0);
    type.locations = location_count(uint64_t{element.locations} * type.count);
    add_part(state, type, element);
    add_contents(state, type,
                 (has_stride ? Contents::kExplicitLayout : 0) | (is_runtime ? Contents::kRuntimeArray : 0));

    const uint32_t default_length = std::max(state.definition(length).value(), 1U);
    type.metrics.longest_array = std::max(default_length, element.metrics.longest_array);
    type.metrics.elements = saturating_multiply(element.metrics.elements, default_length);
    measure_part(type.metrics, element.metrics);

    const bool has_length =
        is_runtime || (state.is_int32_constant(length) && state.constant(length) != 0U && type.count <= INT32_MAX);
    const bool is_block = state.decorations_of(element.id).has(spv::Decoration::Block, spv::Decoration::BufferBlock);
    return is_data(element) && !element.is(Op::OpTypeRuntimeArray) && has_length && !(is_block && has_stride) &&
           (!element.holds(Contents::kBuiltIn) || is_block) && is_within_limits(state, type);
}

uint32_t contents_of_member(const Decorations& member) {
    const bool has_layout = member.has(spv::Decoration::Offset, spv::Decoration::MatrixStride,
                                       spv::Decoration::RowMajor, spv::Decoration::ColMajor);
    return (has_layout ? Contents::kExplicitLayout : 0) |
           (member.has(spv::Decoration::Offset) ? Contents::kMemberOffset : 0) |
           (member.has(spv::Decoration::BuiltIn) ? Contents::kBuiltIn : 0) |
           (member.has(spv::Decoration::Invariant) ? Contents::kInvariant : 0);
}

bool is_valid_member(State& state, const Type& structure, uint32_t index, bool is_block) {
    const Type& member = state.member_type(structure, index);
    const Decorations& decorations = state.decorations_of(structure, index);
    if (!is_data(member) || member.holds(Contents::kOpaque | Contents::kBuiltIn | Contents::kBlock) ||
        (member.holds(Contents::kRuntimeArray) && (!is_block || index + 1 != structure.count))) {
        return false;
    }
    // Either all members are built-ins or none.
    const bool is_built_in = decorations.has(spv::Decoration::BuiltIn);
    if (is_built_in != state.decorations_of(structure, 0).has(spv::Decoration::BuiltIn) ||
        (is_built_in && !is_built_in_member(decorations, member))) {
        return state.refuse(Reason::BuiltIn);
    }
    return fits_component(decorations, member) || state.refuse(Reason::Decoration);
}

bool declare_struct(State& state, Type& type) {
    const bool is_block = state.decorations_of(type.id).has(spv::Decoration::Block, spv::Decoration::BufferBlock);
    type.count = static_cast<uint32_t>(type.declaration.member_types().size());
    uint64_t locations = 0;
    uint64_t elements = 0;
    bool takes_locations = true;
    for (uint32_t index = 0; index < type.count; ++index) {
        if (!is_valid_member(state, type, index, is_block)) {
            return false;
        }
        const Type& member = state.member_type(type, index);
        const Decorations& decorations = state.decorations_of(type, index);
        add_part(state, type, member);
        add_contents(state, type, contents_of_member(decorations));
        measure_part(type.metrics, member.metrics);
        type.metrics.longest_array = std::max(type.metrics.longest_array, member.metrics.longest_array);
        elements = saturating_add(elements, member.metrics.elements);
        locations += member.locations;
        takes_locations = takes_locations && member.locations != 0 && !decorations.has(spv::Decoration::Location);
    }
    type.contents |= is_block ? Contents::kBlock | Contents::kExplicitLayout : 0;
    type.metrics.elements = std::max<uint64_t>(elements, 1);
    type.metrics.longest_array = std::max(type.metrics.longest_array, 1U);
    type.locations = takes_locations ? location_count(locations) : 0;
    lay_out_struct(state, type);
    return type.count <= kMostStructMembers && is_within_limits(state, type);
}

bool declare_image(State& state, Type& type) {
    type.element = &state.type(type.declaration.sampled_type());
    type.contents = Contents::kDescriptor;
    return is_image_type(state, type);
}

bool declare_sampled_image(State& state, Type& type) {
    type.element = &state.type(type.declaration.image_type());
    type.contents = Contents::kDescriptor;
    const Instruction image = type.element->declaration;
    return image.is(Op::OpTypeImage) && image.sampled() == 1 &&
           (image.dim() != spv::Dim::Buffer || state.version < kSpirv16);
}

bool declare_descriptor(State& /*state*/, Type& type) {
    type.contents = Contents::kDescriptor;
    type.traits = type.is(Op::OpTypeAccelerationStructureKHR) ? Traits::kAccelerationStructure : Traits::kOther;
    return true;
}

bool declare_ray_query(State& /*state*/, Type& type) {
    type.contents = Contents::kHandle;
    type.restrictions = Restriction::kNoValues;
    return true;
}

bool declare_tensor_addressing(State& state, Type& type) {
    type.contents = Contents::kHandle;
    type.count = state.constant(type.declaration.dim_id()).value_or(0);
    return is_tensor_addressing_type(state, type);
}

bool is_parameter_type(const State& state, const Type& type) {
    const uint32_t allowed = Storage::kUniformConstant | Storage::kInvocation | Storage::kWorkgroup |
                             Storage::kPhysical |
                             (state.has(spv::Capability::VariablePointersStorageBuffer) ? Storage::kStorageBuffer : 0);
    return type.is(Op::OpTypePointer) ? type.points_into(allowed) : is_data(type) && type.restrictions == 0;
}

bool declare_function_type(State& state, Type& type) {
    const std::span<const Id> parameters = type.declaration.parameter_types();
    type.element = &state.type(type.declaration.return_type());
    type.restrictions = Restriction::kNoValues;
    measure_part(type.metrics, type.element->metrics);
    for (const Id parameter : parameters) {
        if (!is_parameter_type(state, state.type(parameter))) {
            return false;
        }
        measure_part(type.metrics, state.type(parameter).metrics);
    }
    return (type.element->is(Op::OpTypeVoid) || (is_data(*type.element) && type.element->restrictions == 0)) &&
           parameters.size() <= kMostParameters && is_within_limits(state, type);
}

// A type is not one until its check has passed, so it cannot be its own part.
template <bool (*declare)(State&, Type&)>
bool check_type(State& state, Instruction instruction) {
    Type& type = add_type(state, instruction.result_id(), instruction.opcode());
    state.ids[type.id].kind = IdKind::Other;
    const bool is_valid = declare(state, type);
    state.ids[type.id].kind = IdKind::Type;
    return is_valid;
}

void make_address(Type& pointer) {
    pointer.storage = Storage::kPhysical;
    pointer.contents |= Contents::kAddress;
    pointer.largest_scalar_bytes = kAddressBytes;
}

bool check_forward_pointer(State& state, Instruction forward) {
    const Id id = forward.pointer_type();
    const Instruction pointer = state.definition(id);
    if (state.type(id).id != 0 || !pointer.is(Op::OpTypePointer) ||
        forward.storage_class() != spv::StorageClass::PhysicalStorageBuffer ||
        pointer.storage_class() != forward.storage_class() || !state.definition(pointer.type()).is(Op::OpTypeStruct)) {
        return false;
    }
    Type& type = add_type(state, id, Op::OpTypePointer);
    make_address(type);
    type.restrictions = Restriction::kNoValues;
    return true;
}

bool check_pointer(State& state, Instruction instruction) {
    const Id id = instruction.result_id();
    const Type& pointee = state.type(instruction.type());
    const StorageClassFacts facts = facts_of(instruction.storage_class());
    const bool is_forward = state.type(id).id != 0;
    Type& type =
        is_forward ? state.types[&state.type(id) - state.types.data()] : add_type(state, id, Op::OpTypePointer);
    type.element = &pointee;
    type.storage = facts.storage;
    type.stages = facts.stages;
    if (!is_forward) {
        type.contents = pointee.contents & Contents::kSeenThroughPointers;
        measure_part(type.metrics, pointee.metrics);
    }
    if (!is_data(pointee) || facts.storage == 0 || !is_within_limits(state, type) ||
        (pointee.holds(Contents::kBuiltIn) && !type.points_into(Storage::kInputOutput))) {
        return false;
    }
    if (type.points_into(Storage::kPhysical)) {
        make_address(type);
        type.restrictions = has_valid_layout(state, pointee, Storage::kPhysical) ? 0 : Restriction::kNoValues;
        return state.has_physical_addresses;
    }
    type.restrictions = Restriction::kLogicalPointer | (pointee.restrictions & Restriction::kBuiltInBlock);
    type.traits = pointee.is(Op::OpTypeRayQueryKHR) ? Traits::kRayQueryPointer : Traits::kOther;
    return !pointee.holds(Contents::kBuiltIn) || is_built_in_variable(state, {}, type) || state.refuse(Reason::BuiltIn);
}

constexpr Rule type_rule(Op opcode, Check check) {
    return {.opcodes = {opcode}, .check = check, .place = Place::Global, .ids = Ids::Mixed};
}

}  // namespace

// Only aggregates and pointers may be declared twice.
bool check_type_set(State& state) {
    std::vector<Instruction> unique;
    for (const Type& type : state.types) {
        if (!type.is_array() && !type.is(Op::OpTypeStruct) && !type.is(Op::OpTypePointer)) {
            unique.push_back(type.declaration);
        }
    }
    const auto compare = [](Instruction left, Instruction right) {
        const std::span<const uint32_t> first = left.words_from(2);
        const std::span<const uint32_t> second = right.words_from(2);
        return left.opcode() != right.opcode()
                   ? left.opcode() <=> right.opcode()
                   : std::lexicographical_compare_three_way(first.begin(), first.end(), second.begin(), second.end());
    };
    std::ranges::sort(unique, [&](Instruction left, Instruction right) { return compare(left, right) < 0; });
    const auto are_equal = [&](Instruction left, Instruction right) { return compare(left, right) == 0; };
    return std::ranges::adjacent_find(unique, are_equal) == unique.end() || state.refuse(Reason::Type);
}

Rules type_rules() {
    static constexpr std::array kRules = {
        type_rule(Op::OpTypeVoid, check_type<declare_void>),
        type_rule(Op::OpTypeBool, check_type<declare_bool>),
        type_rule(Op::OpTypeInt, check_type<declare_int>),
        type_rule(Op::OpTypeFloat, check_type<declare_float>),
        type_rule(Op::OpTypeVector, check_type<declare_vector>),
        type_rule(Op::OpTypeMatrix, check_type<declare_matrix>),
        type_rule(Op::OpTypeArray, check_type<declare_array>),
        type_rule(Op::OpTypeRuntimeArray, check_type<declare_array>),
        type_rule(Op::OpTypeStruct, check_type<declare_struct>),
        type_rule(Op::OpTypeImage, check_type<declare_image>),
        type_rule(Op::OpTypeSampledImage, check_type<declare_sampled_image>),
        type_rule(Op::OpTypeSampler, check_type<declare_descriptor>),
        type_rule(Op::OpTypeAccelerationStructureKHR, check_type<declare_descriptor>),
        type_rule(Op::OpTypeRayQueryKHR, check_type<declare_ray_query>),
        type_rule(Op::OpTypeCooperativeMatrixKHR, check_type<declare_cooperative_matrix>),
        type_rule(Op::OpTypeTensorLayoutNV, check_type<declare_tensor_addressing>),
        type_rule(Op::OpTypeTensorViewNV, check_type<declare_tensor_addressing>),
        type_rule(Op::OpTypeFunction, check_type<declare_function_type>),
        type_rule(Op::OpTypePointer, check_pointer),
        type_rule(Op::OpTypeForwardPointer, check_forward_pointer),
    };
    return kRules;
}

}  // namespace shadervet::spirv::quick
