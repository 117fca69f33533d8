#include "chassis/device.h"

#include "chassis/hooks.h"
#include "platform/system.h"
#include "rules/common/limits.h"

namespace shadervet {

Device::Device(std::shared_ptr<Instance> instance, const DeviceDescription& description, DriverQueries driver)
    : instance_(std::move(instance)),
      description_(description),
      driver_(std::move(driver)),
      code_(description_, instance_->results, instance_->settings.limits,
            instance_->settings.validator.spirv_validator),
      reproducer_(instance_->settings, description_, instance_->results),
      workers_(platform::make_workers(instance_->settings.threads.worker_threads)) {}

Device& Device::of(VkDevice handle) { return *Devices::get().find(handle); }

void Device::attach(VkDevice created, PFN_vkGetDeviceProcAddr next_proc_addr) {
    handle = created;
    vkuInitDeviceDispatchTable(created, &next, next_proc_addr);
    // Adding the device to the object table lets it have a debug name.
    guard("vkCreateDevice", [&] { objects_.add(object_ref(VK_OBJECT_TYPE_DEVICE, created), nullptr, false, nullptr); });
}

bool Device::validate_chain(const char* command, const void* chain) {
    if (!Chain(chain).is_endless()) {
        return true;
    }
    Findings findings;
    if (guard(command, [&] { refuse_endless_chain({}, findings); })) {
        report(command, findings);
    }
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
                      ObjectTable::IsSame is_same) {
    if (object.type == VK_OBJECT_TYPE_VALIDATION_CACHE_EXT) {
        has_made_a_validation_cache_ = true;
    }
    if (object.handle == 0) {
        return;
    }
    if (attempt([&] { objects_.add(object, std::move(description), allocator != nullptr, is_same); })) {
        // From now on, a handle that we do not know may be valid.
        has_missed_an_object_ = true;
        report_failure("", OwnFailure("there was no memory to remember a new object"));
    }
}

// A std::function holds a lambda this small without allocating.
DebugNames Device::debug_names() const {
    return [this](ObjectRef object) { return name_of(object); };
}

bool Device::report(const char* command, const Findings& findings, const Reporter::Amend& amend) {
    const Reporter::Amend reproduce = [this](Message& message) { reproducer_.amend(message); };
    return instance_->reporter.report(command, findings, object_ref(VK_OBJECT_TYPE_DEVICE, handle), debug_names(),
                                      amend ? amend : reproduce);
}

void Device::report_failure(const char* command, const OwnFailure& failure) {
    instance_->reporter.report_failure(command, failure, object_ref(VK_OBJECT_TYPE_DEVICE, handle), debug_names());
}

}  // namespace shadervet
