#pragma once

#include <optional>

#include "model/objects/layout.h"
#include "model/pipeline/stage.h"

namespace shadervet {

// The cache's memory that some rules found nothing in a stage's shader, so that they need not run, and the code need
// not be indexed, when all that they read is the same again. Findings are never stored: they are made anew each time.
// Make it just before the rules would run.
class CleanRecord {
  public:
    // For the rules of check_stage().
    CleanRecord(const Stage& stage, const DeviceDescription& device, const Findings& findings);
    // For the rules that hold the shader to this layout.
    CleanRecord(const Stage& stage, const PipelineLayout& layout, const Findings& findings);

    bool exists() const { return key_ && results_.find(*key_).has_value(); }
    // If nothing has been found since this was made.
    void store_if_clean() const;

  private:
    const Results& results_;
    const Findings& findings_;
    const size_t mark_ = findings_.size();
    std::optional<Key> key_;  // Nothing for a stage with an input that no key covers.
};

}  // namespace shadervet
