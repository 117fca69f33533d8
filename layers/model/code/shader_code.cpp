#include "model/code/shader_code.h"

#include <algorithm>
#include <cstring>

#include "model/code/validator_options.h"
#include "model/code/verdicts.h"
#include "model/device/device_key.h"
#include "spirv/validate/stand_ins.h"

namespace shadervet {

void RecentIndexes::add(const std::shared_ptr<const ShaderCode>& code) {
    constexpr size_t kMostBytes = size_t{4} << 20;
    constexpr size_t kLeastSize = 4096;  // The memory that an index needs even for tiny code.
    constexpr size_t kLeastCount = 8;    // Enough for the stages of one pipeline, however large they are.
    std::vector<std::shared_ptr<const ShaderCode>> oldest;
    {
        const std::scoped_lock lock(mutex_);
        total_size_ += sizes_.emplace_back(code, std::max(code->byte_size(), kLeastSize)).second;
        for (; total_size_ > kMostBytes && sizes_.size() > kLeastCount; sizes_.pop_front()) {
            if (std::shared_ptr<const ShaderCode> live = sizes_.front().first.lock()) {
                oldest.push_back(std::move(live));
            }
            total_size_ -= sizes_.front().second;
        }
    }
    for (const std::shared_ptr<const ShaderCode>& one : oldest) {
        one->release_index();
    }
}

CodeEnvironment::CodeEnvironment(const DeviceDescription& description, const Limits& limits, ValidatorChoice choice)
    : device(description),
      options(validator_options(device, limits, choice)),
      options_key(options.key()),
      key(key_of(device).with(options_key)) {}

ShaderCode::ShaderCode(Key key, std::span<const std::byte> bytes, std::shared_ptr<const CodeEnvironment> environment)
    : key_(key),
      byte_size_(bytes.size()),
      words_(new uint32_t[byte_size_ / sizeof(uint32_t) + 1]),
      environment_(std::move(environment)) {
    words_[byte_size_ / sizeof(uint32_t)] = 0;
    if (!bytes.empty()) {
        std::memcpy(words_.get(), bytes.data(), bytes.size());
    }
    malformation_ = spirv::find_malformation(words(), byte_size_, &inventory_);
    if (!malformation_) {
        preamble_.emplace(words());
    }
}

const spirv::Verdict& ShaderCode::verdict(const Results& results) const {
    const spirv::Verdict& verdict = verdict_.get([&] { return cached_verdict(words(), key_, *environment_, results); });
    share_verdict(verdict, key_, *environment_, results);
    return verdict;
}

bool ShaderCode::is_sound(const Results& results) const {
    const spirv::Verdict& rejection = verdict(results);
    return !rejection || rejection->is_sound;
}

std::span<const uint32_t> ShaderCode::sound_words() const {
    const spirv::Verdict* known = verdict_.if_ready();
    if (known == nullptr || !*known || (*known)->stand_ins.empty()) {
        return words();
    }
    return words_with_stand_ins_.get([&] { return spirv::with_stand_ins(words(), (*known)->stand_ins); });
}

std::shared_ptr<const spirv::Shader> ShaderCode::specialize(const spirv::EntryPoint& entry_point,
                                                            spirv::SpecializationValues values,
                                                            const Results& results) const {
    if (!is_sound(results)) {
        return nullptr;
    }
    return std::make_shared<const spirv::Shader>(shared_from_this(), entry_point, std::move(values));
}

std::shared_ptr<const spirv::CodeIndex> ShaderCode::index() const {
    std::unique_lock lock(index_mutex_);
    std::shared_ptr<const spirv::CodeIndex> index = index_.lock();
    if (!index) {
        index = std::make_shared<const spirv::CodeIndex>(sound_words(), *preamble_);
        index_ = recent_index_ = index;
        lock.unlock();
        environment_->recent_indexes.add(shared_from_this());
    }
    return index;
}

bool ShaderCode::has_index() const {
    const std::scoped_lock lock(index_mutex_);
    return !index_.expired();
}

void ShaderCode::release_index() const {
    const std::scoped_lock lock(index_mutex_);
    recent_index_.reset();
}

}  // namespace shadervet
