#include "model/shader_code.h"

#include <cstring>

namespace shadervet {

ShaderCode::ShaderCode(Key key, std::span<const std::byte> bytes, std::shared_ptr<const CodeEnvironment> environment)
    : key_(key),
      byte_size_(bytes.size()),
      words_((bytes.size() + sizeof(uint32_t) - 1) / sizeof(uint32_t)),
      environment_(std::move(environment)) {
    if (!bytes.empty()) {
        std::memcpy(words_.data(), bytes.data(), bytes.size());
    }
    malformation_ = spirv::find_malformation(words_, byte_size_);
    if (!malformation_) {
        preamble_.emplace(words_);
    }
}

const spirv::Verdict& ShaderCode::verdict() const {
    return verdict_.get([&] {
        const Key key = key_.with(environment_->options_key);
        if (const std::optional<std::string> stored = environment_->results->find(key)) {
            if (std::optional<spirv::Verdict> known = spirv::decode_verdict(*stored)) {
                return std::move(*known);
            }
        }
        spirv::Verdict verdict = spirv::validate(words_, environment_->options);
        environment_->results->store(key, spirv::encode(verdict));
        return verdict;
    });
}

}  // namespace shadervet
