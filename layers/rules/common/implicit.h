// The implicit valid-usage rules, driven by the tables of registry/reflection.h.
#pragma once

#include <span>

#include "findings/located.h"
#include "model/pipeline/context.h"

namespace shadervet {

// What the specification tells implementations to ignore in this create info, although the registry has rules for it.
struct Ignored {
    bool shader_code = false;                          // Modules, inline code and identifiers.
    std::span<const VkStructureType> chained_structs;  // They may be in a chain; their members are not read.
};

void check_implicit(const void* value, StructId type, const FieldPath& path, const Ignored& ignored,
                    const Context& context, Findings& findings);

// Checks the struct, its chain and all that its members must point to. That leaves out two things, which are for the
// caller to check: pointers that are live only in some states, and the elements of a command's `pCreateInfos`.
template <class T>
void check_implicit(const Located<T>& value, const Context& context, Findings& findings, const Ignored& ignored = {}) {
    check_implicit(&*value, kStructId<T>, value.path(), ignored, context, findings);
}

// For handles, enums and flags that have a numbered rule instead of an implicit one. Each returns whether all is well.
// `wrong_parent` may be absent; `invalid` then covers an object of another device too.
bool check_handle(ObjectRef object, const FieldPath& path, MessageId invalid, MessageId wrong_parent,
                  const Context& context, Findings& findings);
bool check_enum(EnumId type, uint32_t value, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                Findings& findings);
bool check_flags(EnumId bits, uint64_t flags, const FieldPath& path, MessageId invalid, const DeviceDescription& device,
                 Findings& findings);

}  // namespace shadervet
