#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <shared_mutex>

namespace shadervet {

// Our state for each instance or device. The loader puts a pointer to its dispatch table first in every
// dispatchable handle, and a physical device shares that of its instance.
template <class State>
class DispatchMap {
    using States = std::map<const void*, std::shared_ptr<State>>;

  public:
    using Entry = typename States::node_type;

    // Never destroyed: other threads may still call us while the process exits. An empty one owns no memory.
    static DispatchMap& get() {
        static union Immortal {
            Immortal() : map() {}
            ~Immortal() {}  // NOLINT(modernize-use-equals-default): a defaulted one would be deleted.
            DispatchMap map;
        } immortal;
        return immortal.map;
    }

    State* find(const void* handle) const {
        const std::shared_lock lock(mutex_);
        const auto found = states_.find(key_of(handle));
        return found != states_.end() ? found->second.get() : nullptr;
    }

    // Allocates an entry in advance, so that add() cannot fail after the next layer has created the object. Undoing the
    // creation is not an option: the loader frees an instance twice if a layer destroys it inside vkCreateInstance.
    static Entry entry_for(std::shared_ptr<State> state) {
        States one = {{nullptr, std::move(state)}};
        return one.extract(one.begin());
    }

    void add(const void* handle, Entry entry) noexcept {
        entry.key() = key_of(handle);
        const std::scoped_lock lock(mutex_);
        states_.erase(entry.key());
        states_.insert(std::move(entry));
    }

    std::shared_ptr<State> take(const void* handle) {
        const std::scoped_lock lock(mutex_);
        auto node = states_.extract(key_of(handle));
        return node ? std::move(node.mapped()) : nullptr;
    }

    template <class Predicate>
    void erase_if(Predicate predicate) {
        // Freed after unlocking: a device waits for its workers, which may be waiting for this lock.
        States erased;
        const std::scoped_lock lock(mutex_);
        for (auto entry = states_.begin(); entry != states_.end();) {
            if (const auto current = entry++; predicate(*current->second)) {
                erased.insert(states_.extract(current));
            }
        }
    }

    template <class Predicate>
    bool any(Predicate predicate) const {
        const std::shared_lock lock(mutex_);
        for (const auto& [key, state] : states_) {
            if (predicate(*state)) {
                return true;
            }
        }
        return false;
    }

  private:
    static const void* key_of(const void* handle) {
        return handle != nullptr ? *static_cast<const void* const*>(handle) : nullptr;
    }

    mutable std::shared_mutex mutex_;
    States states_;
};

}  // namespace shadervet
