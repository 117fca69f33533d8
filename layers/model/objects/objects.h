#pragma once

#include <memory>
#include <optional>

#include "findings/findings.h"

namespace shadervet {

class BufferAddresses;
class EmbeddedSamplers;

enum class Presence : uint8_t {
    Live,
    Unknown,  // Destroyed, or never made.
    OtherDevice,
    Untracked,  // We cannot tell, so nothing may be reported.
};

struct ObjectRecord {
    Presence presence = Presence::Untracked;
    // Each of these is empty if the driver returned one handle for several objects that differ in it.
    std::shared_ptr<const void> description;
    std::optional<bool> was_given_allocator;
};

// The objects of one device, as the rules see them.
class Objects {
  public:
    virtual ~Objects() = default;

    virtual ObjectRecord find(ObjectRef object) const = 0;
    // How many objects of a tracked type are live.
    virtual uint64_t count(VkObjectType type) const = 0;
    // The debug name, or an empty string.
    virtual std::string name_of(ObjectRef /*object*/) const { return {}; }
    // Each is null where there is no real device.
    virtual const BufferAddresses* buffer_addresses() const { return nullptr; }
    virtual EmbeddedSamplers* embedded_samplers() const { return nullptr; }

    // A snapshot that outlives the handle. Null unless the object is live and described.
    template <class Description, class Handle>
    std::shared_ptr<const Description> describe(Handle handle) const {
        return std::static_pointer_cast<const Description>(
            find(object_ref(Description::kObjectType, handle)).description);
    }
};

}  // namespace shadervet
