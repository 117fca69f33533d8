#pragma once

#include "base/lazy.h"
#include "cache/result_cache.h"
#include "model/device/device.h"
#include "report/message.h"

namespace shadervet {

// With shader_dump_folder: saves the code that a message is about, and the device as a profile. Safe from any thread.
class Reproducer {
  public:
    // The first two have to outlive this.
    Reproducer(const Settings& settings, const DeviceDescription& device, std::shared_ptr<ResultCache> results);

    // Sets `saved_code`. Sets `reproduce` only after running that command's own check, since a fault may lie in a
    // create info, which no file holds.
    void amend(Message& message) const;

  private:
    struct SavedDevice {
        std::string profile;
        DeviceDescription as_read;
    };

    // Empty if it cannot be written.
    std::string save(std::string_view bytes, std::string_view extension) const;

    const Limits& limits_;
    const DeviceDescription& device_;
    std::shared_ptr<ResultCache> results_;
    platform::Path folder_;
    Lazy<SavedDevice> saved_device_;
};

}  // namespace shadervet
