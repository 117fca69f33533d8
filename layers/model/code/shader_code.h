#pragma once

#include <vulkan/vulkan.h>

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/lazy.h"
#include "cache/results.h"
#include "model/device/device.h"
#include "spirv/specialize/shader.h"
#include "spirv/validate/validator.h"

namespace shadervet {

class ShaderCode;

// Keeps the instruction indexes of the most recently indexed code and releases older ones, because an index is half as
// large as its code. Thread-safe.
class RecentIndexes {
  public:
    void add(const std::shared_ptr<const ShaderCode>& code);

  private:
    std::mutex mutex_;
    std::deque<std::pair<std::weak_ptr<const ShaderCode>, size_t>> sizes_;
    size_t total_size_ = 0;
};

// The device and validator options that all code of one device shares, with their cache keys. The keys are computed
// from constant members, so they cannot go stale.
struct CodeEnvironment {
    CodeEnvironment(const DeviceDescription& description, const Limits& limits, ValidatorChoice choice);

    const DeviceDescription device;
    const spirv::ValidatorOptions options;
    const Key options_key;
    const Key key;  // Covers the device and the options.
    mutable RecentIndexes recent_indexes;
};

// Our own copy of a shader's bytes, whichever route they came by, and what has been found out about them.
class ShaderCode final : public spirv::ValidCode, public std::enable_shared_from_this<ShaderCode> {
  public:
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SHADER_MODULE;

    ShaderCode(Key key, std::span<const std::byte> bytes, std::shared_ptr<const CodeEnvironment> environment);

    Key key() const override { return key_; }
    size_t byte_size() const { return byte_size_; }
    std::string_view bytes() const { return {reinterpret_cast<const char*>(words_.get()), byte_size_}; }
    // The last word is padded with zeros.
    std::span<const uint32_t> words() const { return {words_.get(), (byte_size_ + 3) / 4}; }
    const CodeEnvironment& environment() const { return *environment_; }

    const std::optional<spirv::Malformation>& malformation() const { return malformation_; }
    const spirv::Inventory& inventory() const { return inventory_; }
    // Null for malformed code, which is parsed no further.
    const spirv::Preamble* preamble() const { return preamble_ ? &*preamble_ : nullptr; }
    // Returns the validator's verdict. Call this only if preamble() is not null.
    const spirv::Verdict& verdict(const Results& results) const;
    // Whether the rules can read the code: it is valid, or its faults leave it sound. Call this only if preamble() is
    // not null.
    bool is_sound(const Results& results) const;
    // Null unless the code is sound. `entry_point` is one of the preamble's.
    std::shared_ptr<const spirv::Shader> specialize(const spirv::EntryPoint& entry_point,
                                                    spirv::SpecializationValues values, const Results& results) const;
    bool has_index() const;

  private:
    friend class RecentIndexes;

    std::shared_ptr<const spirv::CodeIndex> index() const override;
    void release_index() const;
    std::span<const uint32_t> sound_words() const;

    Key key_;
    size_t byte_size_;
    std::unique_ptr<uint32_t[]> words_;  // NOLINT(modernize-avoid-c-arrays): a vector would zero them first.
    std::shared_ptr<const CodeEnvironment> environment_;
    spirv::Inventory inventory_;
    std::optional<spirv::Malformation> malformation_;
    std::optional<spirv::Preamble> preamble_;
    Lazy<spirv::Verdict> verdict_;
    Lazy<std::vector<uint32_t>> words_with_stand_ins_;
    mutable std::mutex index_mutex_;
    mutable std::weak_ptr<const spirv::CodeIndex> index_;  // Shaders keep it alive while they need it.
    mutable std::shared_ptr<const spirv::CodeIndex> recent_index_;
};

}  // namespace shadervet
