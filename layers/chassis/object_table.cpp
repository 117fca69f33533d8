#include "chassis/object_table.h"

#include <mutex>

namespace shadervet {

void ObjectTable::add(ObjectRef object, std::shared_ptr<const void> description, bool was_given_allocator,
                      IsSame is_same) {
    const std::scoped_lock lock(mutex_);
    uint64_t& count = counts_[object.type];
    const auto [entry, is_new] = entries_.try_emplace(object);
    ++count;
    ObjectRecord& record = entry->second.record;
    if (is_new) {
        record = {Presence::Live, std::move(description), was_given_allocator};
        return;
    }
    ++entry->second.references;
    if (!record.description || !description || !is_same(record.description.get(), description.get())) {
        record.description = nullptr;
    }
    if (record.was_given_allocator != was_given_allocator) {
        record.was_given_allocator.reset();
    }
}

void ObjectTable::remove(ObjectRef object) {
    decltype(entries_)::node_type freed_after_unlocking;
    const std::scoped_lock lock(mutex_);
    if (const auto found = entries_.find(object); found != entries_.end()) {
        --counts_[object.type];
        if (--found->second.references == 0) {
            freed_after_unlocking = entries_.extract(found);
        }
    }
}

std::optional<ObjectRecord> ObjectTable::find(ObjectRef object) const {
    const std::shared_lock lock(mutex_);
    const auto found = entries_.find(object);
    return found != entries_.end() ? std::optional(found->second.record) : std::nullopt;
}

uint64_t ObjectTable::count(VkObjectType type) const {
    const std::shared_lock lock(mutex_);
    const auto found = counts_.find(type);
    return found != counts_.end() ? found->second : 0;
}

void ObjectTable::set_name(ObjectRef object, const char* name) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = entries_.find(object); found != entries_.end()) {
        found->second.name = name != nullptr ? name : "";
    }
}

std::string ObjectTable::name_of(ObjectRef object) const {
    const std::shared_lock lock(mutex_);
    const auto found = entries_.find(object);
    return found != entries_.end() ? found->second.name : "";
}

}  // namespace shadervet
