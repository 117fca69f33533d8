// The features that 8-bit and 16-bit values need in memory that has an explicit layout.
#include <algorithm>

#include "rules/shader/module/module_rules.h"
#include "spirv/core/types.h"
#include "spirv/facts/memory_accesses.h"
#include "spirv/facts/types/type_contents.h"

namespace shadervet {
namespace {

using spirv::Instruction;
using spirv::Variable;
using spv::Op;

struct WidthRule {
    uint32_t width;
    Feature feature;
    spv::Capability capability;
    MessageId rule;
};

struct StorageRules {
    spv::StorageClass storage;
    WidthRule bits8;
    WidthRule bits16;
};

// clang-format off
constexpr auto kStorages = std::to_array<StorageRules>({
    {spv::StorageClass::StorageBuffer,
     {8, Feature::storageBuffer8BitAccess, spv::Capability::StorageBuffer8BitAccess, vuid::RuntimeSpirv_storageBuffer8BitAccess_06328},
     {16, Feature::storageBuffer16BitAccess, spv::Capability::StorageBuffer16BitAccess, vuid::RuntimeSpirv_storageBuffer16BitAccess_11161}},
    {spv::StorageClass::Uniform,
     {8, Feature::uniformAndStorageBuffer8BitAccess, spv::Capability::UniformAndStorageBuffer8BitAccess, vuid::RuntimeSpirv_uniformAndStorageBuffer8BitAccess_06329},
     {16, Feature::uniformAndStorageBuffer16BitAccess, spv::Capability::UniformAndStorageBuffer16BitAccess, vuid::RuntimeSpirv_uniformAndStorageBuffer16BitAccess_06332}},
    {spv::StorageClass::PushConstant,
     {8, Feature::storagePushConstant8, spv::Capability::StoragePushConstant8, vuid::RuntimeSpirv_storagePushConstant8_06330},
     {16, Feature::storagePushConstant16, spv::Capability::StoragePushConstant16, vuid::RuntimeSpirv_storagePushConstant16_06333}},
    {spv::StorageClass::Workgroup,
     {8, Feature::workgroupMemoryExplicitLayout8BitAccess, spv::Capability::WorkgroupMemoryExplicitLayout8BitAccessKHR, vuid::RuntimeSpirv_workgroupMemoryExplicitLayout8BitAccess_10756},
     {16, Feature::workgroupMemoryExplicitLayout16BitAccess, spv::Capability::WorkgroupMemoryExplicitLayout16BitAccessKHR, vuid::RuntimeSpirv_workgroupMemoryExplicitLayout16BitAccess_10757}},
});
// clang-format on

bool belongs_to(const StorageRules& row, std::optional<spv::StorageClass> storage) {
    const bool is_like_buffer =
        storage == spv::StorageClass::ShaderRecordBufferKHR || storage == spv::StorageClass::PhysicalStorageBuffer;
    return (is_like_buffer ? spv::StorageClass::StorageBuffer : storage) == row.storage;
}

// The rules apply only to Block variables, so not to BufferBlock buffers or plain workgroup variables.
bool is_covered(ModuleCheck& check, const StorageRules& row, const Variable& variable) {
    return belongs_to(row, variable.storage) &&
           check.module().has(spirv::strip_arrays(check.module(), variable.type).result_id(), spv::Decoration::Block);
}

// Whether the rule applies to all memory of this storage class, so that pointers need not be traced to their variables.
bool covers_whole_class(ModuleCheck& check, const StorageRules& row) {
    const auto in_class = check.variables_where([&](const Variable& one) { return belongs_to(row, one.storage); });
    return row.storage == spv::StorageClass::StorageBuffer ||
           (!in_class.empty() &&
            std::ranges::all_of(in_class, [&](const Variable& one) { return is_covered(check, row, one); }));
}

// With untyped pointers, an access must be a multiple of the smallest enabled width. Aggregates are not checked.
bool is_below_granularity(ModuleCheck& check, const StorageRules& row, const WidthRule& narrow, spirv::Id accessed) {
    const Instruction type = check.module().definition(accessed);
    const bool is_scalar = type.is(Op::OpTypeInt) || type.is(Op::OpTypeFloat);
    const uint32_t granularity = check.device.has(row.bits16.feature) ? 16 : 32;
    const uint64_t count = is_scalar || spirv::is_vector(type) ? check.component_count(type).value_or(0) : 0;
    return count * narrow.width % granularity != 0;
}

void narrow_values(ModuleCheck& check, const StorageRules& row, const WidthRule& narrow) {
    if (!check.may_have(narrow.width == 8 ? spirv::Inventory::Number8 : spirv::Inventory::Number16) ||
        check.all({Op::OpTypeInt, Op::OpTypeFloat}).empty()) {
        return;
    }
    const auto& contents = check.module().fact<spirv::TypeContents>();
    const spirv::TypeContents::Kind kind = narrow.width == 8 ? spirv::TypeContents::Int8 : spirv::TypeContents::Bits16;
    if (!contents.any_holds(kind)) {
        return;
    }
    const bool checks_each_access = check.device.has(Feature::shaderUntypedPointers);
    if (!checks_each_access) {
        const auto variables = check.variables_where(
            [&](const Variable& one) { return contents.holds(one.type, kind) && is_covered(check, row, one); });
        if (!variables.empty()) {
            check
                .error(narrow.rule, check.module().definition(variables.front().id),
                       "has {}-bit values in {} memory, in {}, but {}.", narrow.width, variables.front().storage,
                       check.text_of(variables), check.not_enabled(narrow.feature))
                .caused_by(check.cause_if_disabled(narrow.capability));
            return;
        }
        // Memory outside all variables can be reached only through a buffer device address.
        if (row.storage != spv::StorageClass::StorageBuffer ||
            !check.declares(spv::Capability::PhysicalStorageBufferAddresses)) {
            return;
        }
    }
    if (!covers_whole_class(check, row)) {
        return;
    }
    for (const Instruction instruction : check.all({Op::OpLoad, Op::OpStore})) {
        const spirv::MemoryAccess access = *spirv::as_memory_access(check.module(), instruction);
        const auto storage = spirv::storage_class(check.module(), access.pointer);
        if (belongs_to(row, storage) && contents.holds(access.type, kind) &&
            (!checks_each_access || is_below_granularity(check, row, narrow, access.type))) {
            check
                .error(narrow.rule, instruction, "accesses {}-bit values ({}) in {} memory, but {}.", narrow.width,
                       spirv::type_name(check.shader, access.type), *storage, check.not_enabled(narrow.feature))
                .caused_by(check.cause_if_disabled(narrow.capability));
            return;
        }
    }
}

}  // namespace

void check_narrow_storage(ModuleCheck& check) {
    for (const StorageRules& row : kStorages) {
        // The feature for 8 bits allows 16 as well.
        if (check.device.has(row.bits8.feature)) {
            continue;
        }
        narrow_values(check, row, row.bits8);
        if (!check.device.has(row.bits16.feature)) {
            narrow_values(check, row, row.bits16);
        }
    }
}

}  // namespace shadervet
