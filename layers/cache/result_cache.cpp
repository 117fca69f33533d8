#include "cache/result_cache.h"

namespace shadervet {
namespace {

constexpr const char* kResultsPrefix = "results-v1-";
constexpr const char* kCodePrefix = "code-v1-";
constexpr uint64_t kSharesPerLimit = 8;  // Results get one share, since they are all read into memory.
constexpr size_t kLargestWithoutFile = 512;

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

CacheFolders CacheFolders::of(const CacheSettings& settings) {
    const platform::Path folder =
        settings.disk_cache && settings.cache_size_limit != 0 ? chosen_folder(settings) : platform::Path();
    // Each user has separate folders, since users cannot trust each other's results.
    const std::string user = platform::user_id();
    return folder.empty() ? CacheFolders()
                          : CacheFolders{folder / (kResultsPrefix + user), folder / (kCodePrefix + user)};
}

bool CacheFolders::is_store(const platform::Path& folder) {
    const std::string name = folder.filename().string();
    return name.starts_with(kResultsPrefix) || name.starts_with(kCodePrefix);
}

ResultCache::ResultCache(const CacheSettings& settings)
    : recent_results_(kMebibyte), code_not_on_disk_(64 * kMebibyte) {
    if (CacheFolders folders = CacheFolders::of(settings); !folders.results.empty()) {
        const uint64_t share = settings.cache_size_limit * kMebibyte / kSharesPerLimit;
        results_on_disk_.emplace(std::move(folders.results), share);
        files_on_disk_.emplace(std::move(folders.code), (kSharesPerLimit - 1) * share);
    }
}

std::optional<std::string> ResultCache::find(Key key) const {
    if (results_on_disk_) {
        if (const std::optional<std::string_view> stored = results_on_disk_->find(key)) {
            return std::string(*stored);
        }
    }
    return recent_results_.find(key);
}

void ResultCache::store(Key key, std::string_view result, Writing writing) {
    recent_results_.add(key, result);
    if (results_on_disk_) {
        results_on_disk_->append(key, result, writing);
    }
}

std::optional<std::string> ResultCache::find_large(Key key) const {
    std::optional<std::string> result = find(key);
    return result || !files_on_disk_ ? result : files_on_disk_->find(FileStore::Kind::Result, key);
}

void ResultCache::store_large(Key key, std::string_view result) {
    if (result.size() <= kLargestWithoutFile) {
        store(key, result);
    } else if (!files_on_disk_ || !files_on_disk_->add(FileStore::Kind::Result, key, result)) {
        recent_results_.add(key, result);
    }
}

void ResultCache::flush() noexcept {
    if (results_on_disk_) {
        results_on_disk_->flush();
    }
}

std::optional<std::string> ResultCache::find_code(Key identifier) const {
    std::optional<std::string> code = code_not_on_disk_.find(identifier);
    return code || !files_on_disk_ ? code : files_on_disk_->find(FileStore::Kind::Code, identifier);
}

void ResultCache::store_code(Key identifier, std::string_view code) {
    if (!files_on_disk_ || !files_on_disk_->add(FileStore::Kind::Code, identifier, code)) {
        code_not_on_disk_.add(identifier, code);
    }
}

}  // namespace shadervet
