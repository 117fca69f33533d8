#include "cache/result_cache.h"

namespace shadervet {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
constexpr uint64_t kSharesPerLimit = 8;  // One of them is for results, which are read into memory whole.

platform::Path chosen_folder(const CacheSettings& settings) {
    if (!settings.cache_folder.empty()) {
        // The application may change its working directory later.
        std::error_code failure;
        return std::filesystem::absolute(settings.cache_folder, failure);
    }
    const platform::Path home = platform::user_cache_folder();
    return home.empty() ? home : home / "shadervet";
}

}  // namespace

ResultCache::ResultCache(const CacheSettings& settings)
    : recent_results_(kMegabyte), code_not_on_disk_(64 * kMegabyte) {
    const uint64_t share = uint64_t{settings.cache_size_limit} * kMegabyte / kSharesPerLimit;
    const platform::Path folder = settings.disk_cache && share != 0 ? chosen_folder(settings) : platform::Path();
    if (!folder.empty()) {
        // Users who share the folder do not trust each other's verdicts.
        const std::string suffix = "-v1-" + platform::user_id();
        results_on_disk_.emplace(folder / ("results" + suffix), share);
        code_on_disk_.emplace(folder / ("code" + suffix), (kSharesPerLimit - 1) * share);
    }
}

std::optional<std::string> ResultCache::find(Key key) const {
    if (results_on_disk_) {
        if (const std::optional<std::string_view> stored = results_on_disk_->loaded().find(key)) {
            return std::string(*stored);
        }
    }
    return recent_results_.find(key);
}

void ResultCache::store(Key key, std::string_view result) {
    recent_results_.add(key, result);
    if (results_on_disk_) {
        results_on_disk_->append(key, result);
    }
}

std::optional<std::string> ResultCache::find_code(Key identifier) const {
    std::optional<std::string> code = code_not_on_disk_.find(identifier);
    return code || !code_on_disk_ ? code : code_on_disk_->find(identifier);
}

void ResultCache::store_code(Key identifier, std::string_view code) {
    if (!code_on_disk_ || !code_on_disk_->add(identifier, code)) {
        code_not_on_disk_.add(identifier, code);
    }
}

}  // namespace shadervet
