#include "peer/ledger.h"

#include <vulkan/vulkan.h>

#include <algorithm>
#include <regex>
#include <sstream>

namespace shadervet::test {

Ledger::Ledger(const std::string& page) {
    const std::regex version(R"(for Vulkan (\d+)\.(\d+)\.(\d+))");
    const std::regex row(R"(^\| (\S*\d{5}) \| ([a-zA-Z ]+) \|)");
    std::istringstream lines(page);
    std::string group;
    for (std::string line; std::getline(lines, line);) {
        std::smatch parts;
        if (version_ == 0 && std::regex_search(line, parts, version)) {
            version_ = VK_MAKE_API_VERSION(0, std::stoul(parts[1]), std::stoul(parts[2]), std::stoul(parts[3]));
        } else if (line.starts_with("## ")) {
            group = line.substr(3);
        } else if (std::regex_search(line, parts, row, std::regex_constants::match_continuous)) {
            statuses_[group + "-" + parts.str(1)] = parts[2];
        }
    }
    if (version_ == 0) {
        throw std::runtime_error("docs/coverage.md does not say which version of Vulkan it is for.");
    }
}

SdkAge Ledger::age_of(uint32_t headers_version, uint32_t khronos_layer_version) const {
    if (std::min(headers_version, khronos_layer_version) < version_) {
        return SdkAge::Older;
    }
    return std::max(headers_version, khronos_layer_version) > version_ ? SdkAge::Newer : SdkAge::Same;
}

bool Ledger::awaits_review(const std::string& id, SdkAge age) const {
    if (const auto row = statuses_.find(id); row != statuses_.end()) {
        return row->second == "not yet reviewed";
    }
    static const std::regex kNumbered(R"(.*-\d{5})");
    return age == SdkAge::Newer && std::regex_match(id, kNumbered);
}

}  // namespace shadervet::test
