// The features that 64-bit and floating-point atomics need, by kind of memory.
#include <algorithm>

#include "rules/shader/module/module_rules.h"
#include "spirv/core/access_tracing.h"
#include "spirv/core/types.h"
#include "spirv/facts/memory_accesses.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spv::Op;

enum class Memory : uint8_t { Buffer, Shared, Image };
enum class Operation : uint8_t { Move, Add, MinMax };

struct FloatAtomics {
    Memory memory;
    uint32_t width;
    std::array<Feature, 3> features;  // By Operation.
};

// clang-format off
constexpr auto kFloatAtomics = std::to_array<FloatAtomics>({
    {Memory::Buffer, 16, {Feature::shaderBufferFloat16Atomics, Feature::shaderBufferFloat16AtomicAdd, Feature::shaderBufferFloat16AtomicMinMax}},
    {Memory::Buffer, 32, {Feature::shaderBufferFloat32Atomics, Feature::shaderBufferFloat32AtomicAdd, Feature::shaderBufferFloat32AtomicMinMax}},
    {Memory::Buffer, 64, {Feature::shaderBufferFloat64Atomics, Feature::shaderBufferFloat64AtomicAdd, Feature::shaderBufferFloat64AtomicMinMax}},
    {Memory::Shared, 16, {Feature::shaderSharedFloat16Atomics, Feature::shaderSharedFloat16AtomicAdd, Feature::shaderSharedFloat16AtomicMinMax}},
    {Memory::Shared, 32, {Feature::shaderSharedFloat32Atomics, Feature::shaderSharedFloat32AtomicAdd, Feature::shaderSharedFloat32AtomicMinMax}},
    {Memory::Shared, 64, {Feature::shaderSharedFloat64Atomics, Feature::shaderSharedFloat64AtomicAdd, Feature::shaderSharedFloat64AtomicMinMax}},
    {Memory::Image, 32, {Feature::shaderImageFloat32Atomics, Feature::shaderImageFloat32AtomicAdd, Feature::shaderImageFloat32AtomicMinMax}},
});
// clang-format on

// Indexed by Memory.
constexpr std::array kMemoryRules = {vuid::RuntimeSpirv_None_06284, vuid::RuntimeSpirv_None_06285,
                                     vuid::RuntimeSpirv_None_06286};

// These three arrays have entries for 16, 32 and 64 bits.
constexpr std::array kWidthRules = {vuid::RuntimeSpirv_None_06337, vuid::RuntimeSpirv_None_06338,
                                    vuid::RuntimeSpirv_None_06339};
constexpr std::array kAddCapabilities = {spv::Capability::AtomicFloat16AddEXT, spv::Capability::AtomicFloat32AddEXT,
                                         spv::Capability::AtomicFloat64AddEXT};
constexpr std::array kMinMaxCapabilities = {spv::Capability::AtomicFloat16MinMaxEXT,
                                            spv::Capability::AtomicFloat32MinMaxEXT,
                                            spv::Capability::AtomicFloat64MinMaxEXT};

struct Atomic {
    Instruction instruction;
    Instruction type;
    spv::StorageClass storage;
};

std::optional<Memory> memory_of(spv::StorageClass storage) {
    switch (storage) {
        case spv::StorageClass::StorageBuffer:
        case spv::StorageClass::Uniform:
        case spv::StorageClass::PhysicalStorageBuffer: return Memory::Buffer;
        case spv::StorageClass::Workgroup: return Memory::Shared;
        case spv::StorageClass::Image: return Memory::Image;
        default: return std::nullopt;
    }
}

Operation operation_of(Instruction atomic) {
    if (atomic.is(Op::OpAtomicFMinEXT) || atomic.is(Op::OpAtomicFMaxEXT)) {
        return Operation::MinMax;
    }
    return atomic.is(Op::OpAtomicFAddEXT) ? Operation::Add : Operation::Move;
}

Finding& report_atomic(ModuleCheck& check, const Atomic& atomic, Severity severity, MessageId rule, Feature needed) {
    return check.report(severity, rule, atomic.instruction, "uses {} on a {}-bit {} in {} memory, but {}.",
                        atomic.instruction.opcode(), atomic.type.width(),
                        atomic.type.is(Op::OpTypeInt) ? "integer" : "float", atomic.storage, check.not_enabled(needed));
}

// Images are skipped, since 64-bit image atomics are covered by a capability.
void int64_atomic(ModuleCheck& check, const Atomic& atomic, Memory memory) {
    const bool is_shared = memory == Memory::Shared;
    const Feature needed = is_shared ? Feature::shaderSharedInt64Atomics : Feature::shaderBufferInt64Atomics;
    if (memory != Memory::Image && !check.device.has(needed)) {
        // The VUID does not mention PhysicalStorageBuffer, although it is the same memory, so that gives only a
        // warning.
        report_atomic(check, atomic, error_if(atomic.storage != spv::StorageClass::PhysicalStorageBuffer),
                      is_shared ? vuid::RuntimeSpirv_None_06279 : vuid::RuntimeSpirv_None_06278, needed)
            .caused_by(check.cause_if_disabled(spv::Capability::Int64Atomics));
    }
}

template <class Predicate>
bool has_any_feature(const DeviceDescription& device, Predicate is_relevant) {
    return std::ranges::any_of(kFloatAtomics, [&](const FloatAtomics& row) {
        return is_relevant(row) && std::ranges::any_of(row.features, [&](Feature one) { return device.has(one); });
    });
}

// The VUIDs require only some feature for this kind of memory and some feature for this width. If both are enabled but
// the feature for this exact operation is not, the finding is a warning.
void float_atomic(ModuleCheck& check, const Atomic& atomic, Memory memory) {
    const uint32_t width = spirv::ieee_width(atomic.type);
    const auto* row = std::ranges::find_if(
        kFloatAtomics, [&](const FloatAtomics& one) { return one.memory == memory && one.width == width; });
    if (row == kFloatAtomics.end()) {
        return;
    }
    const Operation operation = operation_of(atomic.instruction);
    const Feature needed = row->features[static_cast<size_t>(operation)];
    const size_t width_index = width / 32;
    const auto& capabilities = operation == Operation::Add ? kAddCapabilities : kMinMaxCapabilities;
    if (check.device.has(needed)) {
        return;
    }
    const std::string cause = operation != Operation::Move ? check.cause_if_disabled(capabilities[width_index]) : "";
    const bool is_named_storage = memory != Memory::Buffer || atomic.storage == spv::StorageClass::StorageBuffer;
    const bool breaks_memory_rule =
        is_named_storage && (memory == Memory::Image || !check.device.has(Feature::shaderFloat16VectorAtomics)) &&
        !has_any_feature(check.device, [&](const FloatAtomics& one) { return one.memory == memory; });
    if (breaks_memory_rule) {
        report_atomic(check, atomic, Severity::Error, kMemoryRules[static_cast<size_t>(memory)], needed)
            .caused_by(cause);
        return;
    }
    const bool has_width = has_any_feature(check.device, [&](const FloatAtomics& one) { return one.width == width; });
    report_atomic(check, atomic, error_if(!has_width), kWidthRules[width_index], needed).caused_by(cause);
}

}  // namespace

void check_atomics(ModuleCheck& check) {
    // An integer of 64 bits needs the capability. Floats have instructions of their own, except for moves.
    const std::vector<Instruction> atomics =
        check.declares(spv::Capability::Int64Atomics)
            ? check.all(spirv::kAtomicOpcodes)
            : check.all({Op::OpAtomicLoad, Op::OpAtomicStore, Op::OpAtomicExchange, Op::OpAtomicFAddEXT,
                         Op::OpAtomicFMinEXT, Op::OpAtomicFMaxEXT});
    for (const Instruction instruction : atomics) {
        const Instruction type = instruction.is(Op::OpAtomicStore) ? check.module().type_of(instruction.value())
                                                                   : check.module().definition(instruction.type_id());
        const auto storage = spirv::storage_class(check.module(), instruction.pointer());
        const std::optional<Memory> memory = storage ? memory_of(*storage) : std::nullopt;
        if (memory && type.is(Op::OpTypeFloat)) {
            float_atomic(check, {instruction, type, *storage}, *memory);
        } else if (memory && type.is(Op::OpTypeInt) && type.width() == 64) {
            int64_atomic(check, {instruction, type, *storage}, *memory);
        }
    }
}

}  // namespace shadervet
