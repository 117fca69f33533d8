#pragma once

#include <map>
#include <mutex>

#include "findings/findings.h"

namespace shadervet {

// The values of vkSetPrivateData, for objects that the driver does not know. Safe from any thread.
class PrivateData {
  public:
    void set(ObjectRef object, ObjectRef slot, uint64_t value) {
        const std::scoped_lock lock(mutex_);
        values_[{object.handle, slot.handle}] = value;
    }

    // Zero if none was set.
    uint64_t get(ObjectRef object, ObjectRef slot) const {
        const std::scoped_lock lock(mutex_);
        const auto found = values_.find({object.handle, slot.handle});
        return found != values_.end() ? found->second : 0;
    }

    // Call this for an object or a slot that is destroyed, since a new one can get its handle.
    void forget(ObjectRef destroyed) {
        const bool is_slot = destroyed.type == VK_OBJECT_TYPE_PRIVATE_DATA_SLOT;
        const std::scoped_lock lock(mutex_);
        std::erase_if(values_, [&](const auto& entry) {
            return (is_slot ? entry.first.second : entry.first.first) == destroyed.handle;
        });
    }

  private:
    mutable std::mutex mutex_;
    std::map<std::pair<uint64_t, uint64_t>, uint64_t> values_;  // By object and slot.
};

}  // namespace shadervet
