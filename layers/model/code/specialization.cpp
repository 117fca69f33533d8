#include "model/code/specialization.h"

#include <algorithm>
#include <cstring>

namespace shadervet {

spirv::SpecializationValues read_specialization(const VkSpecializationInfo* info) {
    if (info == nullptr || info->pMapEntries == nullptr) {
        return {};
    }
    spirv::SpecializationValues values;
    values.reserve(info->mapEntryCount);
    for (const VkSpecializationMapEntry& entry : std::span(info->pMapEntries, info->mapEntryCount)) {
        spirv::SpecializationValue value{entry.constantID, 0, 0};
        if (info->pData != nullptr && entry.offset < info->dataSize && entry.size <= info->dataSize - entry.offset &&
            entry.size <= sizeof(value.bits)) {
            value.size = static_cast<uint32_t>(entry.size);
            std::memcpy(&value.bits, static_cast<const std::byte*>(info->pData) + entry.offset, entry.size);
        }
        values.push_back(value);
    }
    std::ranges::sort(values, {}, &spirv::SpecializationValue::constant_id);

    spirv::SpecializationValues distinct;
    for (const spirv::SpecializationValue& value : values) {
        if (!distinct.empty() && distinct.back().constant_id == value.constant_id) {
            distinct.back() = {value.constant_id, 0, 0};
        } else {
            distinct.push_back(value);
        }
    }
    return distinct;
}

}  // namespace shadervet
