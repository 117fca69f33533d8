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
        entry_facts_ = std::vector<Lazy<spirv::EntryFacts>>(preamble_->entry_points.size());
    }
}

const spirv::Verdict& ShaderCode::verdict(const Results& results) const {
    const auto key = [&] { return key_.with(environment_->options_key); };
    const spirv::Verdict& verdict = verdict_.get([&] {
        if (const std::optional<std::string> stored = results.find(key())) {
            if (std::optional<spirv::Verdict> known = spirv::decode_verdict(*stored)) {
                return std::move(*known);
            }
        }
        spirv::Verdict computed = spirv::validate(words_, environment_->options);
        results.store(key(), spirv::encode(computed));
        return computed;
    });
    if (results.has_validation_cache()) {
        results.share(key(), spirv::encode(verdict));
    }
    return verdict;
}

std::shared_ptr<const spirv::Shader> ShaderCode::specialize(const spirv::EntryPoint& entry_point,
                                                            spirv::SpecializationValues values,
                                                            const Results& results) const {
    if (verdict(results).has_value()) {
        return nullptr;
    }
    const spirv::Module& module = module_.get([&] { return spirv::Module(words_, *preamble_); });
    const spirv::EntryFacts& facts = entry_facts_[&entry_point - preamble_->entry_points.data()].get(
        [&] { return spirv::EntryFacts(module, entry_point); });
    return std::make_shared<const spirv::Shader>(shared_from_this(), key_, module, entry_point, facts,
                                                 std::move(values));
}

}  // namespace shadervet
