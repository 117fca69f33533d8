#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>

#include "model/code/shader_code.h"
#include "model/device/device.h"

namespace shadervet {

// Interns shader code: equal bytes share one ShaderCode, so they are stored and analysed once. Thread-safe.
class CodeStore {
  public:
    CodeStore(const DeviceDescription& device, std::shared_ptr<ResultCache> results, const Limits& limits = {},
              ValidatorChoice choice = ValidatorChoice::Quick);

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
    // Keeps the latest code alive between calls. Inline code and short-lived modules have no handle that would.
    std::deque<std::shared_ptr<const ShaderCode>> recent_;
    size_t recent_bytes_ = 0;
};

}  // namespace shadervet
