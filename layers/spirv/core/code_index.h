#pragma once

#include <memory>
#include <vector>

#include "base/key.h"
#include "base/lazy.h"
#include "spirv/core/entry_facts.h"

namespace shadervet::spirv {

// The data derived from a valid module that does not depend on specialization. It points into the words and the
// preamble.
class CodeIndex {
  public:
    CodeIndex(std::span<const uint32_t> words, const Preamble& preamble)
        : module_(words, preamble), entry_facts_(preamble.entry_points.size()) {}

    const Module& module() const { return module_; }

    // `entry_point` must be an element of the preamble's `entry_points`.
    const EntryFacts& facts(const EntryPoint& entry_point) const {
        return entry_facts_[&entry_point - module_.preamble().entry_points.data()].get(
            [&] { return EntryFacts(module_, entry_point); });
    }

  private:
    Module module_;
    std::vector<Lazy<EntryFacts>> entry_facts_;
};

// The owner of words that are valid, or at least sound.
class ValidCode {
  public:
    virtual ~ValidCode() = default;

    virtual Key key() const = 0;
    virtual std::shared_ptr<const CodeIndex> index() const = 0;
};

}  // namespace shadervet::spirv
