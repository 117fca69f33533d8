#pragma once

#include "base/lazy.h"
#include "cache/result_cache.h"
#include "model/device/device.h"
#include "report/message.h"

namespace shadervet {

// With shader_dump_folder: saves the code that a message is about, and the device as a profile. Safe from any thread.
class Reproducer {
  public:
    // `settings` and `device` must outlive this object.
    Reproducer(const Settings& settings, const DeviceDescription& device, std::shared_ptr<ResultCache> results);

    // Saves the code and sets `saved_code`. Sets `reproduce` only if checking the saved files finds the same VUID,
    // since the error may lie in a create info, which is not saved.
    void amend(Message& message) const;
    // Only saves the code, and returns the file's path. That is empty if there is no folder, or if the file cannot be
    // written, which is noted in the message.
    std::string save_code(const ShaderCode& code, Message& message) const;
    bool has_folder() const { return !folder_.empty(); }

  private:
    struct SavedDevice {
        std::string profile;
        DeviceDescription as_read;
    };

    // Returns the file's path, or an empty string if it cannot be written.
    std::string save(std::string_view bytes, std::string_view extension) const;

    const Limits& limits_;
    const DeviceDescription& device_;
    std::shared_ptr<ResultCache> results_;
    platform::Path folder_;
    Lazy<SavedDevice> saved_device_;
};

}  // namespace shadervet
