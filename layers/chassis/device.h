#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>

#include "chassis/instance.h"
#include "chassis/object_table.h"
#include "chassis/private_data.h"
#include "findings/located.h"
#include "model/objects/buffer_addresses.h"
#include "model/objects/embedded_samplers.h"
#include "model/pipeline/context.h"
#include "offline/reproducer.h"
#include "rules/pipeline/ray_tracing/capture_replay.h"

namespace shadervet {

// Our state for one VkDevice, and the steps that every hook shares. They throw only what the application's
// callbacks throw, so a hook reports before it calls the driver, or after it has remembered what the driver made.
class Device final : public Objects {
  public:
    Device(std::shared_ptr<Instance> instance, const DeviceDescription& description, DriverQueries driver);

    VkDevice handle = VK_NULL_HANDLE;
    VkuDeviceDispatchTable next{};
    PrivateData cache_data;  // That of validation caches.
    BufferAddresses buffers;
    ReplayHistory replay_history;

    // The loader calls us only for devices that were created through us.
    static Device& of(VkDevice handle);

    // Runs `check(Located<Call>, Context, Findings&)` and reports what it finds. Returns whether to forward the call.
    template <class Call, class Check>
    bool validate(const Call& call, Check check) {
        const char* command = info_of(kStructId<Call>).name;
        Findings findings;
        if (!guard(command, [&] { check(Located<Call>(call), context(), findings); })) {
            return !findings.refuses_call();
        }
        return findings.empty() || !report(command, findings);
    }

    // For a call that has no rules. Returns false, so that it is not forwarded, only if its pNext chain is cyclic.
    bool validate_chain(const char* command, const void* chain);

    // Runs work of ours, which must not report. If it throws, that is reported as an internal failure of the layer, and
    // false is returned.
    template <class Work>
    bool guard(const char* command, Work work) {
        const std::optional<OwnFailure> failure = attempt(work);
        if (failure) {
            report_failure(command, *failure);
        }
        return !failure;
    }

    // Returns whether the call must fail. `amend` takes the place of the reproducer's.
    bool report(const char* command, const Findings& findings, const Reporter::Amend& amend = {});
    void report_failure(const char* command, const OwnFailure& failure);

    // Call this after the driver has made the object. The description may be null.
    template <class Description, class Handle>
    void remember(Handle object, std::shared_ptr<const Description> description,
                  const VkAllocationCallbacks* allocator) {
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
    const BufferAddresses* buffer_addresses() const override { return &buffers; }
    EmbeddedSamplers* embedded_samplers() const override { return &embedded_samplers_; }
    void set_name(ObjectRef object, const char* name) { objects_.set_name(object, name); }
    std::string name_of(ObjectRef object) const override { return objects_.name_of(object); }
    const Reproducer& reproducer() const { return reproducer_; }
    const DeviceDescription& description() const { return description_; }
    Context context() { return {description_, driver_, *this, code_, workers_}; }
    bool belongs_to(const Instance& instance) const { return instance_.get() == &instance; }

    // Call this once the driver has made the device.
    void attach(VkDevice created, PFN_vkGetDeviceProcAddr next_proc_addr);

  private:
    void remember(ObjectRef object, std::shared_ptr<const void> description, const VkAllocationCallbacks* allocator,
                  ObjectTable::IsSame is_same);
    DebugNames debug_names() const;

    std::shared_ptr<Instance> instance_;
    const DeviceDescription description_;
    const DriverQueries driver_;
    CodeStore code_;
    ObjectTable objects_;
    mutable EmbeddedSamplers embedded_samplers_;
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
