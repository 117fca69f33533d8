#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>

#include "model/code/shader_code.h"
#include "model/device/device.h"

namespace shadervet {

// Gives equal bytes one ShaderCode, so that they are stored and analysed once. Safe from any thread.
class CodeStore {
  public:
    CodeStore(const DeviceDescription& device, std::shared_ptr<ResultCache> results, const Limits& limits = {});

    std::shared_ptr<const ShaderCode> intern(std::span<const std::byte> bytes);
    ResultCache& results() const { return *results_; }
    const CodeEnvironment& environment() const { return *environment_; }
    const Limits& limits() const { return environment_->options.limits; }

  private:
    void keep_recent(std::shared_ptr<const ShaderCode> code);

    std::shared_ptr<ResultCache> results_;
    std::shared_ptr<const CodeEnvironment> environment_;
    std::mutex mutex_;
    std::unordered_map<Key, std::weak_ptr<const ShaderCode>, KeyHash> by_key_;
    size_t size_at_next_sweep_ = 0;
    // No handle holds inline code, or a module that is made anew for each pipeline, from one call to the next.
    std::deque<std::shared_ptr<const ShaderCode>> recent_;
    size_t recent_bytes_ = 0;
};

}  // namespace shadervet
