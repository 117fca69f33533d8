#pragma once

#include <vulkan/vulkan.h>

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "cache/lazy.h"
#include "cache/results.h"
#include "spirv/shader.h"
#include "spirv/validator.h"

namespace shadervet {

// What is the same for all the code of one device.
struct CodeEnvironment {
    spirv::ValidatorOptions options;
    Key options_key;
};

// Our own copy of a shader's bytes, whichever route they came by, and what has been found out about them.
class ShaderCode : public std::enable_shared_from_this<ShaderCode> {
  public:
    static constexpr VkObjectType kObjectType = VK_OBJECT_TYPE_SHADER_MODULE;

    ShaderCode(Key key, std::span<const std::byte> bytes, std::shared_ptr<const CodeEnvironment> environment);

    Key key() const { return key_; }
    size_t byte_size() const { return byte_size_; }
    std::string_view bytes() const { return {reinterpret_cast<const char*>(words_.data()), byte_size_}; }
    std::span<const uint32_t> words() const { return words_; }
    const CodeEnvironment& environment() const { return *environment_; }

    const std::optional<spirv::Malformation>& malformation() const { return malformation_; }
    // Null for malformed code, which is parsed no further.
    const spirv::Preamble* preamble() const { return preamble_ ? &*preamble_ : nullptr; }
    // For code with a preamble.
    const spirv::Verdict& verdict(const Results& results) const;
    // Null unless the code is valid. `entry_point` is one of the preamble's.
    std::shared_ptr<const spirv::Shader> specialize(const spirv::EntryPoint& entry_point,
                                                    spirv::SpecializationValues values, const Results& results) const;

  private:
    Key key_;
    size_t byte_size_;
    std::vector<uint32_t> words_;
    std::shared_ptr<const CodeEnvironment> environment_;
    std::optional<spirv::Malformation> malformation_;
    std::optional<spirv::Preamble> preamble_;
    Lazy<spirv::Verdict> verdict_;
    Lazy<spirv::Module> module_;
    std::vector<Lazy<spirv::EntryFacts>> entry_facts_;
};

}  // namespace shadervet
