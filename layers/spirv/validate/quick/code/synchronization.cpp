// Atomics and barriers, with their scopes and memory semantics. Both have to be plain constants.
#include <bit>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr uint32_t kAcquiring = spv::MemorySemantics::Acquire | spv::MemorySemantics::AcquireRelease;
constexpr uint32_t kReleasing = spv::MemorySemantics::Release | spv::MemorySemantics::AcquireRelease;
constexpr uint32_t kOrdering = kAcquiring | kReleasing;
constexpr uint32_t kVulkanMemory = spv::MemorySemantics::UniformMemory | spv::MemorySemantics::WorkgroupMemory |
                                   spv::MemorySemantics::ImageMemory | spv::MemorySemantics::OutputMemory;
constexpr uint32_t kIgnoredMemory = spv::MemorySemantics::SubgroupMemory | spv::MemorySemantics::CrossWorkgroupMemory |
                                    spv::MemorySemantics::AtomicCounterMemory;
constexpr uint32_t kOfVulkanModel = spv::MemorySemantics::OutputMemory | spv::MemorySemantics::MakeAvailable |
                                    spv::MemorySemantics::MakeVisible | spv::MemorySemantics::Volatile;

spv::Scope scope_of(const State& state, Id scope) {
    return static_cast<spv::Scope>(state.constant(scope).value_or(static_cast<uint32_t>(spv::Scope::CrossDevice)));
}

bool check_semantics(const State& state, Id semantics, Id scope, uint32_t forbidden) {
    const uint32_t value = state.constant(semantics).value_or(UINT32_MAX);
    const uint32_t known = kOrdering | kVulkanMemory | kIgnoredMemory | kOfVulkanModel;
    const uint32_t ordering = value & kOrdering;
    if ((value & (~known | forbidden | (state.has_vulkan_memory_model ? 0 : kOfVulkanModel))) != 0 ||
        ((value & spv::MemorySemantics::MakeAvailable) != 0 && (value & kReleasing) == 0) ||
        ((value & spv::MemorySemantics::MakeVisible) != 0 && (value & kAcquiring) == 0)) {
        return false;
    }
    return (value & kVulkanMemory) == 0
               ? ordering == 0
               : std::has_single_bit(ordering) && scope_of(state, scope) != spv::Scope::Invocation;
}

bool check_memory_barrier(State& state, Instruction barrier) {
    return check_memory_scope(state, barrier.memory()) &&
           check_semantics(state, barrier.semantics(), barrier.memory(), spv::MemorySemantics::Volatile) &&
           (barrier.is(Op::OpControlBarrier) || (state.constant(barrier.semantics()).value_or(0) & kOrdering) != 0);
}

bool check_control_barrier(State& state, Instruction barrier) {
    const spv::Scope execution = scope_of(state, barrier.execution());
    if (execution == spv::Scope::Workgroup) {
        state.limit_stages(Stages::kWithWorkgroup | Stages::kControl);
    }
    if (state.version < kSpirv13) {
        state.limit_stages(Stages::kCompute | Stages::kControl);
    }
    return (execution == spv::Scope::Workgroup || execution == spv::Scope::Subgroup) &&
           check_memory_barrier(state, barrier);
}

bool check_atomic_pointer(State& state, Instruction atomic) {
    constexpr uint32_t kAllowed = Storage::kUniform | Storage::kStorageBuffer | Storage::kWorkgroup | Storage::kImage |
                                  Storage::kPhysical | Storage::kTaskPayload;
    const Type& pointer = state.type_of(atomic.pointer());
    const Type& data = atomic.is(Op::OpAtomicStore) ? state.type_of(atomic.value()) : state.result_type();
    return pointer.points_into(kAllowed) && !state.facts(atomic.pointer()).is_read_only && *pointer.element == data &&
           (data.width == 32 || (kInts.bits(64).admits(data) && state.has(spv::Capability::Int64Atomics))) &&
           check_memory_scope(state, atomic.memory());
}

bool check_atomic(State& state, Instruction atomic) {
    const uint32_t forbidden =
        (atomic.is(Op::OpAtomicLoad) ? kReleasing : 0) | (atomic.is(Op::OpAtomicStore) ? kAcquiring : 0);
    return check_atomic_pointer(state, atomic) &&
           check_semantics(state, atomic.semantics(), atomic.memory(), forbidden);
}

// A failed exchange is no stronger than a successful one.
bool check_compare_exchange(State& state, Instruction atomic) {
    const uint32_t equal = state.constant(atomic.equal()).value_or(0);
    const uint32_t unequal = state.constant(atomic.unequal()).value_or(0);
    const uint32_t no_stronger = equal | ((equal & kAcquiring) != 0 ? spv::MemorySemantics::Acquire : 0);
    return check_atomic_pointer(state, atomic) && check_semantics(state, atomic.equal(), atomic.memory(), 0) &&
           check_semantics(state, atomic.unequal(), atomic.memory(), kReleasing | ~no_stronger) &&
           ((equal ^ unequal) & spv::MemorySemantics::Volatile) == 0;
}

}  // namespace

bool check_memory_scope(State& state, Id scope) {
    switch (scope_of(state, scope)) {
        case spv::Scope::Device:
            return !state.has_vulkan_memory_model || state.has(spv::Capability::VulkanMemoryModelDeviceScope);
        case spv::Scope::QueueFamily: return state.has_vulkan_memory_model;
        case spv::Scope::Workgroup:
            state.limit_stages(Stages::kWithWorkgroup | (state.has_vulkan_memory_model ? Stages::kControl : 0));
            return true;
        case spv::Scope::Subgroup: return state.options.target != Target::Vulkan10;
        case spv::Scope::Invocation: return true;
        default: return false;
    }
}

Rules synchronization_rules() {
    constexpr std::array<Pattern, Signature::kMostOperands> kUpdate = {kAnyType, kInt32, kInt32, kLikeResult};
    static constexpr auto kRules = std::to_array<Rule>({
        {{Op::OpControlBarrier}, {}, check_control_barrier},
        {{Op::OpMemoryBarrier}, {}, check_memory_barrier},
        {{Op::OpAtomicLoad, Op::OpAtomicExchange}, {kNumbers.scalar(), kUpdate}, check_atomic},
        {{Op::OpAtomicStore}, {{}, {kAnyType, kInt32, kInt32, kNumbers.scalar()}}, check_atomic},
        {{Op::OpAtomicIIncrement, Op::OpAtomicIDecrement, Op::OpAtomicIAdd, Op::OpAtomicISub, Op::OpAtomicSMin,
          Op::OpAtomicUMin, Op::OpAtomicSMax, Op::OpAtomicUMax, Op::OpAtomicAnd, Op::OpAtomicOr, Op::OpAtomicXor},
         {kIntScalar, kUpdate},
         check_atomic},
        // Of the capabilities for these, only those for 32 bits are allowed.
        {{Op::OpAtomicFAddEXT, Op::OpAtomicFMinEXT, Op::OpAtomicFMaxEXT}, {kFloat32, kUpdate}, check_atomic},
        {{Op::OpAtomicCompareExchange},
         {kIntScalar, {kAnyType, kInt32, kInt32, kInt32, kLikeResult, kLikeResult}},
         check_compare_exchange},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick
