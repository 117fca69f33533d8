// What docs/coverage.md tells the comparison: the reference version of the SDK, and which rules have been reviewed.
#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace shadervet::test {

// Compared with the reference version.
enum class SdkAge : uint8_t { Older, Same, Newer };

class Ledger {
  public:
    // Throws if the page names no version.
    explicit Ledger(const std::string& page);

    SdkAge age_of(uint32_t headers_version, uint32_t khronos_layer_version) const;
    // The ID has no "VUID-". An implicit rule never awaits review, as its check is generated from the registry.
    bool awaits_review(const std::string& id, SdkAge age) const;

  private:
    uint32_t version_ = 0;
    std::map<std::string, std::string> statuses_;
};

}  // namespace shadervet::test
