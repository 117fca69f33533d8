#include "chassis/device.h"

#include "chassis/hooks.h"
#include "findings/own_ids.h"
#include "platform/system.h"
#include "rules/common/limits.h"

namespace shadervet {

Device::Device(std::shared_ptr<Instance> instance, const DeviceDescription& description, DriverQueries driver)
    : instance_(std::move(instance)),
      description_(description),
      driver_(std::move(driver)),
      code_(description_, instance_->results, instance_->settings.limits),
      reproducer_(instance_->settings, description_, instance_->results),
      workers_(platform::make_workers(instance_->settings.threads.worker_threads)) {}

Device& Device::of(VkDevice handle) { return *Devices::get().find(handle); }

void Device::attach(VkDevice created, PFN_vkGetDeviceProcAddr next_proc_addr) noexcept {
    handle = created;
    vkuInitDeviceDispatchTable(created, &next, next_proc_addr);
    // Adding the device to the object table lets it have a debug name.
    guard("vkCreateDevice", [&] { objects_.add(object_ref(VK_OBJECT_TYPE_DEVICE, created), nullptr, false, nullptr); });
}

bool Device::validate_chain(const char* command, const void* chain) noexcept {
    if (!Chain(chain).is_endless()) {
        return true;
    }
    guard(command, [&] {
        Findings findings;
        refuse_endless_chain({}, findings);
        report(command, findings);
    });
    return false;
}

ObjectRecord Device::find(ObjectRef object) const {
    if (std::optional<ObjectRecord> record = objects_.find(object)) {
        return std::move(*record);
    }
    // A higher layer that also implements validation caches handles their commands itself, but passes its handles down.
    const bool may_be_foreign = object.type == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT && !has_made_a_validation_cache_;
    if (has_missed_an_object_ || may_be_foreign || !is_tracked(object.type)) {
        return {Presence::Untracked};
    }
    const bool is_elsewhere = Devices::get().any([&](const Device& other) { return other.objects_.find(object); });
    return {is_elsewhere ? Presence::OtherDevice : Presence::Unknown};
}

void Device::remember(ObjectRef object, std::shared_ptr<const void> description, const VkAllocationCallbacks* allocator,
                      ObjectTable::IsSame is_same) noexcept {
    if (object.type == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT) {
        has_made_a_validation_cache_ = true;
    }
    try {
        if (object.handle != 0) {
            objects_.add(object, std::move(description), allocator != nullptr, is_same);
        }
    } catch (...) {
        // From now on, a handle that we do not know may be valid.
        has_missed_an_object_ = true;
        report_internal_failure("", "there was no memory to remember a new object");
    }
}

bool Device::report(const char* command, const Findings& findings) {
    return instance_->reporter.report(
        command, findings, object_ref(VK_OBJECT_TYPE_DEVICE, handle),
        [&](ObjectRef object) { return objects_.name_of(object); },
        [&](Message& message) { reproducer_.amend(message); });
}

void Device::report_internal_failure(const char* command, const char* reason) noexcept {
    try {
        Findings findings;
        findings.warning(own_id::kInternalFailure, {},
                         "Shadervet itself failed ({}). This is not the application's fault; the call goes on, "
                         "but not all of it is checked.",
                         reason);
        report(command, findings);
    } catch (...) {  // NOLINT(bugprone-empty-catch): there is not even the memory to say so.
    }
}

}  // namespace shadervet
