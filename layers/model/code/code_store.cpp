#include "model/code/code_store.h"

namespace shadervet {
namespace {

constexpr size_t kRecentBytes = size_t{4} << 20;
constexpr size_t kRecentCount = 256;

}  // namespace

CodeStore::CodeStore(const DeviceDescription& device, std::shared_ptr<ResultCache> results, const Limits& limits,
                     ValidatorChoice choice)
    : results_(std::move(results)), environment_(std::make_shared<CodeEnvironment>(device, limits, choice)) {}

std::shared_ptr<const ShaderCode> CodeStore::intern(std::span<const std::byte> bytes) {
    const Key key = Key::of_bytes(bytes);
    {
        const std::scoped_lock lock(mutex_);
        if (const auto found = by_key_.find(key); found != by_key_.end()) {
            if (std::shared_ptr<const ShaderCode> known = found->second.lock()) {
                return known;
            }
        }
    }
    auto code = std::make_shared<const ShaderCode>(key, bytes, environment_);

    const std::scoped_lock lock(mutex_);
    std::weak_ptr<const ShaderCode>& entry = by_key_[key];
    if (std::shared_ptr<const ShaderCode> made_meanwhile = entry.lock()) {
        return made_meanwhile;
    }
    entry = code;
    keep_recent(code);
    if (by_key_.size() >= size_at_next_sweep_) {
        std::erase_if(by_key_, [](const auto& other) { return other.second.expired(); });
        size_at_next_sweep_ = 2 * by_key_.size() + kRecentCount;
    }
    return code;
}

void CodeStore::keep_recent(std::shared_ptr<const ShaderCode> code) {
    const size_t size = code->byte_size();
    recent_.push_back(std::move(code));
    recent_bytes_ += size;
    while (recent_bytes_ > kRecentBytes || recent_.size() > kRecentCount) {
        recent_bytes_ -= recent_.front()->byte_size();
        recent_.pop_front();
    }
}

}  // namespace shadervet
