// Checks that a single handle, enum or flags value is valid on a device.
#include <bit>

#include "findings/own_ids.h"
#include "rules/common/implicit.h"

namespace shadervet {

bool check_handle(ObjectRef object, const FieldPath& path, MessageId invalid, MessageId wrong_parent,
                  const Context& context, Findings& findings) {
    if (object.handle == 0) {
        // If the Khronos layer is above this one, it implements validation caches itself and passes null handles down.
        if (object.type == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT &&
            context.objects.find(object).presence == Presence::Untracked) {
            return true;
        }
        findings.error(invalid, path, "is VK_NULL_HANDLE.");
    } else if (const Presence presence = context.objects.find(object).presence; presence == Presence::Unknown) {
        findings.error(invalid, path, "is {:#x}, which has been destroyed or was never created.", object.handle)
            .object(object);
    } else if (presence == Presence::OtherDevice) {
        findings
            .error(wrong_parent ? wrong_parent : invalid, path, "is {:#x}, which belongs to another VkDevice.",
                   object.handle)
            .object(object);
    } else {
        return true;
    }
    findings.mark_unusable(path);
    return false;
}

bool check_enum(EnumId type, uint32_t value, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                Findings& findings) {
    const EnumInfo& info = info_of(type);
    const EnumValue* known = info.find(value);
    if (known != nullptr && device.has(known->providers)) {
        return true;
    }
    if (known != nullptr) {
        findings.error(invalid, path, "is {}, which needs {}.", known->name, to_text(known->providers));
    } else if (info.is_bitmask && !std::has_single_bit(value)) {
        findings.error(invalid, path, "is {}, but must be exactly one bit of {}.", flags_text(type, value), info.name);
    } else if (device.is_newer_than_registry()) {
        findings.warning(own_id::kUnknownValue, path, "is {}, which is not a {} of Vulkan {}. It is not checked.",
                         enum_text(type, value), info.name, registry_version());
    } else {
        findings.error(invalid, path, "is {}, which is not a value of {}.", enum_text(type, value), info.name);
    }
    findings.mark_unusable(path);
    return false;
}

bool check_flags(EnumId bits, uint64_t flags, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                 Findings& findings) {
    const EnumInfo& info = info_of(bits);
    // A named combination, such as VK_SHADER_STAGE_ALL, may contain bits that are not valid on their own.
    if (const EnumValue* whole = info.find(flags); whole != nullptr && device.has(whole->providers)) {
        return true;
    }
    uint64_t unknown = 0;
    std::vector<std::string> unavailable;
    for (uint64_t rest = flags; rest != 0; rest &= rest - 1) {
        const uint64_t bit = uint64_t{1} << std::countr_zero(rest);
        if (const EnumValue* known = info.find(bit); known == nullptr) {
            unknown |= bit;
        } else if (!device.has(known->providers)) {
            unavailable.push_back(format_text("{}, which needs {}", known->name, to_text(known->providers)));
        }
    }
    if (unknown != 0 && !device.is_newer_than_registry()) {
        findings.error(invalid, path, "is {:#x}, but {:#x} is not defined for it.", flags, unknown);
    } else if (!unavailable.empty()) {
        findings.error(invalid, path, "holds {}.", listing(unavailable, "and"));
    } else if (unknown != 0) {
        findings.warning(own_id::kUnknownValue, path,
                         "holds {:#x}, which Vulkan {} does not define. It is not checked.", unknown,
                         registry_version());
    }
    return unknown == 0 && unavailable.empty();
}

}  // namespace shadervet
