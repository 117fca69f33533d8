#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <exception>

#include "chassis/instance.h"
#include "chassis/object_table.h"
#include "findings/located.h"
#include "model/pipeline/context.h"
#include "offline/reproducer.h"

namespace shadervet {

// Our state for one VkDevice, and the steps that every hook shares. None of them lets an exception out.
class Device final : public Objects {
  public:
    Device(std::shared_ptr<Instance> instance, const DeviceDescription& description, DriverQueries driver);

    VkDevice handle = VK_NULL_HANDLE;
    VkuDeviceDispatchTable next{};
    // Set once a ray tracing group is created without a replay handle.
    std::atomic<bool> has_made_new_group_handles = false;

    // The loader calls us only for devices that were created through us.
    static Device& of(VkDevice handle);

    // Runs `check(Located<Call>, Context, Findings&)` and reports what it finds. Returns whether to forward the call.
    template <class Call, class Check>
    bool validate(const Call& call, Check check) noexcept {
        const char* command = info_of(kStructId<Call>).name;
        bool should_forward = true;
        guard(command, [&] {
            Findings findings;
            check(Located<Call>(call), context(), findings);
            should_forward = findings.empty() || !report(command, findings);
        });
        return should_forward;
    }

    // For a call that has no rules. Returns false, so that it is not forwarded, only if its pNext chain is cyclic.
    bool validate_chain(const char* command, const void* chain) noexcept;

    // Runs `work`. An exception is reported as an internal failure of the layer, and false is returned.
    template <class Work>
    bool guard(const char* command, Work work) noexcept {
        try {
            work();
            return true;
        } catch (const std::exception& failure) {
            report_internal_failure(command, failure.what());
        } catch (...) {
            report_internal_failure(command, "an unknown exception");
        }
        return false;
    }

    // Call this after the driver has made the object. The description may be null.
    template <class Description, class Handle>
    void remember(Handle object, std::shared_ptr<const Description> description,
                  const VkAllocationCallbacks* allocator) noexcept {
        remember(object_ref(Description::kObjectType, object), std::move(description), allocator,
                 [](const void* one, const void* other) {
                     if constexpr (std::equality_comparable<Description>) {
                         return *static_cast<const Description*>(one) == *static_cast<const Description*>(other);
                     } else {
                         return one == other;
                     }
                 });
    }

    // Call this before the driver destroys the object: another thread can get the same handle at once.
    void forget(ObjectRef object) noexcept { objects_.remove(object); }

    ObjectRecord find(ObjectRef object) const override;
    uint64_t count(VkObjectType type) const override { return objects_.count(type); }
    void set_name(ObjectRef object, const char* name) { objects_.set_name(object, name); }
    const DeviceDescription& description() const { return description_; }
    Context context() { return {description_, driver_, *this, code_, workers_}; }
    bool belongs_to(const Instance& instance) const { return instance_.get() == &instance; }

    // Call this once the driver has made the device.
    void attach(VkDevice created, PFN_vkGetDeviceProcAddr next_proc_addr) noexcept;

  private:
    void remember(ObjectRef object, std::shared_ptr<const void> description, const VkAllocationCallbacks* allocator,
                  ObjectTable::IsSame is_same) noexcept;
    bool report(const char* command, const Findings& findings);
    void report_internal_failure(const char* command, const char* reason) noexcept;

    std::shared_ptr<Instance> instance_;
    const DeviceDescription description_;
    const DriverQueries driver_;
    CodeStore code_;
    ObjectTable objects_;
    Reproducer reproducer_;
    Workers workers_;
    std::atomic<bool> has_missed_an_object_ = false;
    std::atomic<bool> has_made_a_validation_cache_ = false;
};

using Devices = DispatchMap<Device>;

// Clears the output handles of a call that is not forwarded, and returns its result.
template <class Handle>
VkResult refuse(Handle* outputs, uint32_t count) {
    std::fill_n(outputs, outputs != nullptr ? count : 0, VK_NULL_HANDLE);
    return VK_ERROR_VALIDATION_FAILED_EXT;
}

}  // namespace shadervet
