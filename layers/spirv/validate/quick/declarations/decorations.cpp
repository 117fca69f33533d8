// The allow-list of decorations, and what each may be applied to. What depends on the target's type is checked where
// the target is declared.
#include <algorithm>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

// The kinds of target. A variable counts as its storage class, so these bits follow those of Storage.
constexpr uint32_t kOnMember = Storage::kAll + 1;
constexpr uint32_t kOnStruct = kOnMember << 1;
constexpr uint32_t kOnArrayOrPointer = kOnMember << 2;
constexpr uint32_t kOnParameter = kOnMember << 3;
constexpr uint32_t kOnPointerParameter = kOnMember << 4;
constexpr uint32_t kOnScalarSpecConstant = kOnMember << 5;
constexpr uint32_t kOnConstantComposite = kOnMember << 6;
constexpr uint32_t kOnIntegerArithmetic = kOnMember << 7;
constexpr uint32_t kOnOtherResult = kOnMember << 8;

constexpr uint32_t kOnStageData = Storage::kInputOutput | kOnMember;
constexpr uint32_t kOnMemory = Storage::kAll | kOnPointerParameter;
constexpr uint32_t kOnResult =
    kOnMemory | kOnParameter | kOnScalarSpecConstant | kOnConstantComposite | kOnIntegerArithmetic | kOnOtherResult;

struct AllowedDecoration {
    spv::Decoration kind;
    uint32_t targets;
    uint32_t Decorations::* value = nullptr;
    std::optional<spv::Decoration> excludes = std::nullopt;
};

constexpr auto kAllowedDecorations = std::to_array<AllowedDecoration>({
    {spv::Decoration::Offset, kOnMember, &Decorations::offset},
    {spv::Decoration::RelaxedPrecision, kOnResult | kOnMember},
    {spv::Decoration::Location, kOnStageData | Storage::kRayData, &Decorations::location},
    {spv::Decoration::Binding, Storage::kDescriptor},
    {spv::Decoration::DescriptorSet, Storage::kDescriptor},
    {spv::Decoration::BuiltIn, kOnStageData | kOnConstantComposite},
    {spv::Decoration::Block, kOnStruct, nullptr, spv::Decoration::BufferBlock},
    {spv::Decoration::BufferBlock, kOnStruct, nullptr, spv::Decoration::Block},
    {spv::Decoration::ArrayStride, kOnArrayOrPointer, &Decorations::stride},
    {spv::Decoration::MatrixStride, kOnMember, &Decorations::stride},
    {spv::Decoration::RowMajor, kOnMember, nullptr, spv::Decoration::ColMajor},
    {spv::Decoration::ColMajor, kOnMember, nullptr, spv::Decoration::RowMajor},
    {spv::Decoration::NonWritable, Storage::kDescriptor | Storage::kInvocation | kOnPointerParameter | kOnMember},
    {spv::Decoration::NonReadable, Storage::kDescriptor | kOnPointerParameter | kOnMember},
    {spv::Decoration::SpecId, kOnScalarSpecConstant},
    {spv::Decoration::NoContraction, kOnResult},
    {spv::Decoration::NonUniform, kOnResult},
    {spv::Decoration::Flat, kOnStageData},
    {spv::Decoration::NoPerspective, kOnStageData},
    {spv::Decoration::Centroid, kOnStageData},
    {spv::Decoration::Sample, kOnStageData},
    {spv::Decoration::Patch, kOnStageData},
    {spv::Decoration::Invariant, kOnStageData},
    {spv::Decoration::PerPrimitiveEXT, kOnStageData},
    {spv::Decoration::PerVertexKHR, Storage::kInput},
    {spv::Decoration::Component, kOnStageData, &Decorations::component},
    {spv::Decoration::Index, Storage::kOutput, &Decorations::index},
    {spv::Decoration::InputAttachmentIndex, Storage::kUniformConstant},
    {spv::Decoration::Coherent, kOnMemory | kOnMember},
    {spv::Decoration::Volatile, kOnMemory | kOnMember},
    {spv::Decoration::Restrict, kOnMemory | kOnMember, nullptr, spv::Decoration::Aliased},
    {spv::Decoration::Aliased, kOnMemory, nullptr, spv::Decoration::Restrict},
    {spv::Decoration::RestrictPointer, kOnMemory, nullptr, spv::Decoration::AliasedPointer},
    {spv::Decoration::AliasedPointer, kOnMemory, nullptr, spv::Decoration::RestrictPointer},
    {spv::Decoration::NoSignedWrap, kOnIntegerArithmetic},
    {spv::Decoration::NoUnsignedWrap, kOnIntegerArithmetic},
});

uint32_t kind_of_target(const State& state, Instruction target) {
    switch (target.opcode()) {
        case Op::OpVariable: return facts_of(target.storage_class()).storage;
        case Op::OpTypeStruct: return kOnStruct;
        case Op::OpTypeArray:
        case Op::OpTypeRuntimeArray:
        case Op::OpTypePointer: return kOnArrayOrPointer;
        case Op::OpFunctionParameter:
            return state.definition(target.type_id()).is(Op::OpTypePointer) ? kOnPointerParameter : kOnParameter;
        case Op::OpSpecConstant:
        case Op::OpSpecConstantTrue:
        case Op::OpSpecConstantFalse: return kOnScalarSpecConstant;
        case Op::OpConstantComposite:
        case Op::OpSpecConstantComposite: return kOnConstantComposite;
        case Op::OpIAdd:
        case Op::OpISub:
        case Op::OpIMul:
        case Op::OpShiftLeftLogical: return kOnIntegerArithmetic;
        default: return target.type_id() != 0 ? kOnOtherResult : 0;
    }
}

bool add_decoration(const State& state, Instruction instruction, uint32_t target_kind, Decorations& decorations) {
    const spv::Decoration kind = instruction.decoration();
    const auto allowed = std::ranges::find(kAllowedDecorations, kind, &AllowedDecoration::kind);
    if (allowed == kAllowedDecorations.end() || (allowed->targets & target_kind) == 0 || decorations.has(kind) ||
        (allowed->excludes && decorations.has(*allowed->excludes))) {
        return false;
    }
    decorations.present |= Decorations::bit_of(kind);
    if (allowed->value != nullptr) {
        decorations.*allowed->value = instruction.parameter_of(spv::Operand::Decoration);
    } else if (kind == spv::Decoration::BuiltIn) {
        decorations.built_in = static_cast<spv::BuiltIn>(instruction.parameter_of(spv::Operand::Decoration));
    }
    return !state.has_vulkan_memory_model || !decorations.has(spv::Decoration::Coherent, spv::Decoration::Volatile);
}

uint32_t decoration_index(State& state, Id target) {
    if (state.decoration_indexes[target] == 0) {
        state.decoration_indexes[target] = static_cast<uint32_t>(state.decorations.size());
        state.decorations.emplace_back();
    }
    return state.decoration_indexes[target];
}

bool check_decorate(State& state, Instruction instruction) {
    const uint32_t index = decoration_index(state, instruction.target());
    return add_decoration(state, instruction, kind_of_target(state, state.definition(instruction.target())),
                          state.decorations[index]);
}

bool check_member_decorate(State& state, Instruction instruction) {
    const size_t member_count = state.definition(instruction.structure_type()).member_types().size();
    if (instruction.member() >= member_count) {
        return false;
    }
    const uint32_t index = decoration_index(state, instruction.structure_type());
    if (state.decorations[index].first_member == 0) {
        state.decorations[index].first_member = static_cast<uint32_t>(state.decorations.size());
        state.decorations.resize(state.decorations.size() + member_count);
    }
    return add_decoration(state, instruction, kOnMember,
                          state.decorations[state.decorations[index].first_member + instruction.member()]);
}

// What HLSL compilers keep for reflection.
bool check_decorate_string(State& state, Instruction instruction) {
    const bool has_target =
        instruction.is(Op::OpDecorateString)
            ? state.definition(instruction.target()).is(Op::OpVariable)
            : instruction.member() < state.definition(instruction.struct_type()).member_types().size();
    return has_target && (instruction.decoration() == spv::Decoration::UserSemantic ||
                          instruction.decoration() == spv::Decoration::UserTypeGOOGLE);
}

}  // namespace

bool fits_component(const Decorations& decorations, const Type& type) {
    if (!decorations.has(spv::Decoration::Component)) {
        return true;
    }
    const Type& element = type.without_array().without_array();
    const uint32_t step = element.width == 64 ? 2 : 1;
    return kNumbers.admits(element) && !type.holds(Contents::kRuntimeArray) && decorations.component < 4 &&
           decorations.component % step == 0 && decorations.component + step * element.count <= 4;
}

bool fits_access_decorations(const State& state, const Decorations& decorations, const Type& pointer) {
    if (!decorations.has(spv::Decoration::NonWritable, spv::Decoration::NonReadable)) {
        return true;
    }
    if (pointer.points_into(Storage::kUniformConstant)) {
        const Type& image = pointer.element->without_array();
        return image.is(Op::OpTypeImage) && image.declaration.sampled() == 2;
    }
    return state.current.is(Op::OpVariable) &&
           (!pointer.points_into(Storage::kInvocation) || state.version >= kSpirv14);
}

Rules decoration_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpDecorate}, .check = check_decorate, .place = Place::Annotation, .ids = Ids::Mixed},
        {.opcodes = {Op::OpMemberDecorate},
         .check = check_member_decorate,
         .place = Place::Annotation,
         .ids = Ids::Mixed},
        {.opcodes = {Op::OpDecorateString, Op::OpMemberDecorateString},
         .check = check_decorate_string,
         .place = Place::Annotation,
         .ids = Ids::Mixed},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
