// The implicit valid-usage rules, driven by the tables of registry/reflection.h.
#pragma once

#include <span>

#include "findings/located.h"
#include "model/pipeline/context.h"

namespace shadervet {

// The parts of a create info that the specification says are ignored, although the registry has rules for them.
struct Ignored {
    bool shader_code = false;                          // Modules, inline code and identifiers.
    std::span<const VkStructureType> chained_structs;  // They may be in a chain; their members are not read.
};

void check_implicit(const void* value, StructId type, const FieldPath& path, const Ignored& ignored,
                    const Context& context, Findings& findings);

// Checks the struct, its pNext chain and everything that its members must point to. The caller has to check the rest:
// pointers that are valid only in some states, and the elements of a command's `pCreateInfos`.
template <class T>
void check_implicit(const Located<T>& value, const Context& context, Findings& findings, const Ignored& ignored = {}) {
    check_implicit(&*value, kStructId<T>, value.path(), ignored, context, findings);
}

// These check a handle, enum or flags value under an explicit VUID, and return whether it is valid. If `wrong_parent`
// is empty, an object of another device is reported under `invalid`.
bool check_handle(ObjectRef object, const FieldPath& path, MessageId invalid, MessageId wrong_parent,
                  const Context& context, Findings& findings);
bool check_enum(EnumId type, uint32_t value, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                Findings& findings);
bool check_flags(EnumId bits, uint64_t flags, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                 Findings& findings);

}  // namespace shadervet
