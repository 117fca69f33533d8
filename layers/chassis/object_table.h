#pragma once

#include <shared_mutex>
#include <string>
#include <unordered_map>

#include "model/objects/objects.h"

namespace shadervet {

// The live objects of one device. Safe from any thread.
class ObjectTable {
  public:
    using IsSame = bool (*)(const void*, const void*);

    // A driver may give one handle to several objects. It is then live until each of them has been destroyed, and
    // keeps its description only if `is_same` finds theirs equal.
    void add(ObjectRef object, std::shared_ptr<const void> description, bool was_given_allocator, IsSame is_same);
    void remove(ObjectRef object);
    std::optional<ObjectRecord> find(ObjectRef object) const;
    uint64_t count(VkObjectType type) const;

    // Names are stored only for objects in the table, since the layer would never see any other object destroyed.
    void set_name(ObjectRef object, const char* name);
    std::string name_of(ObjectRef object) const;

  private:
    struct Entry {
        ObjectRecord record;
        std::string name;
        uint64_t references = 1;
    };

    struct Hash {
        size_t operator()(ObjectRef object) const noexcept {
            return std::hash<uint64_t>()(object.handle) ^ object.type;
        }
    };

    mutable std::shared_mutex mutex_;
    std::unordered_map<ObjectRef, Entry, Hash> entries_;
    std::unordered_map<VkObjectType, uint64_t> counts_;
};

}  // namespace shadervet
