// VkSpecializationInfo and its entries.
#include <algorithm>

#include "rules/common/limits.h"
#include "rules/stage/topics.h"
#include "spirv/specialize/constant_data.h"
#include "spirv/specialize/declared_constants.h"

namespace shadervet {
namespace {

using Entry = VkSpecializationMapEntry;

void entry_lies_in_data(const Located<Entry>& entry, size_t data_size, Findings& findings) {
    if (entry->offset >= data_size) {
        findings.error(vuid::VkSpecializationInfo_offset_00773, entry.at(&Entry::offset),
                       "is {}, outside the {} bytes of pData.", entry->offset, data_size);
    } else if (const size_t room = data_size - entry->offset; entry->size > room) {
        findings.error(vuid::VkSpecializationInfo_pMapEntries_00774, entry.at(&Entry::size),
                       "is {}, but only {} bytes of pData follow offset {}.", entry->size, room, entry->offset);
    }
}

void ids_are_unique(const LocatedArray<Entry>& entries, Findings& findings) {
    const std::span<const Entry> values = entries.values();
    if (std::ranges::adjacent_find(values, std::greater_equal(), &Entry::constantID) == values.end()) {
        return;
    }
    std::vector<std::pair<uint32_t, size_t>> by_id;
    for (size_t index = 0; index < values.size(); ++index) {
        by_id.emplace_back(values[index].constantID, index);
    }
    std::ranges::sort(by_id);
    for (size_t rank = 1; rank < by_id.size(); ++rank) {
        const auto [id, index] = by_id[rank];
        const bool is_first_repeat = by_id[rank - 1].first == id && (rank < 2 || by_id[rank - 2].first != id);
        if (is_first_repeat) {
            findings.error(vuid::VkSpecializationInfo_constantID_04911, entries[index].at(&Entry::constantID),
                           "is {}, as is that of pMapEntries[{}].", id, by_id[rank - 1].second);
        }
    }
}

void data_sizes_match(ShaderCheck& check) {
    const LocatedArray<Entry>& entries = check.input.map_entries;
    const size_t mark = check.findings.size();
    for (const spirv::Instruction data : check.module.all(spv::Op::OpSpecConstantDataKHR)) {
        const std::optional<uint32_t> id = check.module.value_of(data.result_id(), spv::Decoration::SpecId);
        const std::optional<uint64_t> size = spirv::constant_data_size(check.shader, data);
        const auto entry =
            std::ranges::find_if(entries.values(), [&](const Entry& one) { return one.constantID == id; });
        if (!size || entry == entries.values().end() || entry->size == *size) {
            continue;
        }
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        // SPIR-V pads the data to whole words, and the specification does not say whether the padding counts.
        check.findings.add(entry->size == round_up(*size, 4) ? Severity::Warning : Severity::Error,
                           vuid::VkSpecializationMapEntry_constantID_00776,
                           entries[entry - entries.values().begin()].at(&Entry::size),
                           format_text("is {}, but constant {}, {}, takes {} bytes.", entry->size, entry->constantID,
                                       variable_text(check.shader, data.result_id(), data.type_id()), *size));
    }
}

}  // namespace

void check_specialization_info(const Stage& stage, Findings& findings) {
    if (!stage.specialization) {
        return;
    }
    const LocatedArray<Entry> entries = stage.specialization->each(&VkSpecializationInfo::pMapEntries);
    for (const Located<Entry> entry : entries) {
        entry_lies_in_data(entry, (*stage.specialization)->dataSize, findings);
    }
    ids_are_unique(entries, findings);
}

void check_constant_sizes(ShaderCheck& check) {
    const LocatedArray<Entry>& entries = check.input.map_entries;
    if (entries.empty()) {
        return;
    }
    data_sizes_match(check);
    const auto& declared = check.module.fact<spirv::DeclaredConstants>();
    const size_t mark = check.findings.size();
    for (size_t index = 0; index < entries.size(); ++index) {
        if (has_reported_enough(mark, check.findings)) {
            break;
        }
        const Entry& entry = entries.values()[index];
        if (const spirv::DeclaredConstants::Constant* constant =
                declared.with_other_size(entry.constantID, entry.size)) {
            const spirv::Instruction definition = constant->definition;
            Finding& finding = check.findings.error(
                vuid::VkSpecializationMapEntry_constantID_00776, entries[index].at(&Entry::size),
                "is {}, but constant {}, {}, takes {} bytes.", entry.size, entry.constantID,
                variable_text(check.shader, definition.result_id(), definition.type_id()), constant->size);
            if (!definition.is(spv::Op::OpSpecConstant)) {
                finding.hint("a boolean is given as a VkBool32, not as a C++ bool.");
            }
        }
    }
}

}  // namespace shadervet
