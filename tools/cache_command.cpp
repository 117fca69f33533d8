#include <algorithm>
#include <unordered_set>

#include "base/text_file.h"
#include "cache/result_cache.h"
#include "commands.h"
#include "console.h"
#include "findings/format.h"
#include "settings/input_file.h"

namespace shadervet {
namespace {

namespace fs = std::filesystem;

constexpr uint32_t kLargestFile = 4096;  // In MiB.

CacheFolders folders_of(const CacheSettings& settings) {
    CacheFolders folders = CacheFolders::of(settings);
    if (folders.results.empty()) {
        throw InputError(
            "there is no disk cache: it is switched off, or neither --folder, XDG_CACHE_HOME nor HOME is set.");
    }
    return folders;
}

bool holds_code(const fs::path& file) { return file.extension() == FileStore::kCodeExtension; }

bool holds_large_result(const fs::path& file) { return file.extension() == FileStore::kResultExtension; }

std::vector<platform::FileEntry> record_files(const fs::path& folder) {
    std::vector<platform::FileEntry> files = platform::list_files(folder);
    std::erase_if(files, [](const platform::FileEntry& file) {
        return !FileStore::is_record_file(file.path) && file.path.extension() != SegmentStore::kExtension;
    });
    // This puts the newest segments first, so that a merge that runs out of room keeps the newest records.
    std::ranges::sort(files, std::greater(), &platform::FileEntry::path);
    return files;
}

uint64_t size_of(const std::vector<platform::FileEntry>& files) {
    uint64_t total = 0;
    for (const platform::FileEntry& file : files) {
        total += file.size;
    }
    return total;
}

std::string mebibytes(uint64_t bytes) { return format_text("{:.1f} MiB", static_cast<double>(bytes) / kMebibyte); }

// Lists the record files of a source, which is a file, a results or code folder, or a cache folder of any users.
std::vector<fs::path> files_in(const fs::path& source) {
    std::error_code failure;
    if (!fs::is_directory(source, failure)) {
        return {source};
    }
    std::vector<fs::path> folders = {source};
    for (fs::directory_iterator entry(source, failure), end; !failure && entry != end; entry.increment(failure)) {
        if (CacheFolders::is_store(entry->path())) {
            folders.push_back(entry->path());
        }
    }
    std::vector<fs::path> files;
    for (const fs::path& folder : folders) {
        if (const fs::directory_iterator probe(folder, failure); failure) {
            throw InputError(folder, 0, format_text("cannot be read: {}.", failure.message()));
        }
        for (platform::FileEntry& file : record_files(folder)) {
            files.push_back(std::move(file.path));
        }
    }
    return files;
}

class Merger {
  public:
    explicit Merger(const CacheSettings& settings) : cache_(settings) {}

    // Returns the number of intact records in the file.
    size_t add_file(const fs::path& file) {
        const std::string bytes = read_input(file, kLargestFile, nullptr);
        RecordReader reader(bytes);
        size_t count = 0;
        for (; const std::optional<Record> record = reader.next(); ++count) {
            const Key key = record->key();
            if (!holds_code(file)) {
                add_result(*record, holds_large_result(file));
            } else if (!cache_.find_code(key)) {
                cache_.store_code(key, record->payload());
                ++new_code;
            }
        }
        cache_.flush();
        return count;
    }

    std::unordered_set<Key, KeyHash> new_results;
    size_t new_code = 0;

  private:
    void add_result(const Record& record, bool is_large) {
        if (cache_.find_large(record.key()) || !new_results.insert(record.key()).second) {
            return;
        }
        if (is_large) {
            cache_.store_large(record.key(), record.payload());
        } else {
            cache_.store(record.key(), record.payload(), Writing::Later);
        }
    }

    ResultCache cache_;
};

}  // namespace

int show_cache(const CacheSettings& settings) {
    const CacheFolders folders = folders_of(settings);
    size_t results = SegmentStore(folders.results, settings.cache_size_limit * kMebibyte).count();
    uint64_t results_size = size_of(record_files(folders.results));
    std::vector<platform::FileEntry> code;
    for (platform::FileEntry& file : record_files(folders.code)) {
        if (holds_large_result(file.path)) {
            ++results;
            results_size += file.size;
        } else {
            code.push_back(std::move(file));
        }
    }
    print_line("folder: " + printable(folders.results.parent_path().string()));
    print_line(format_text("results: {} ({})", results, mebibytes(results_size)));
    print_line(format_text("code for module identifiers: {} ({})", code.size(), mebibytes(size_of(code))));
    print_line(format_text("limit: {} MiB", settings.cache_size_limit));
    return kExitClean;
}

int clear_cache(const CacheSettings& settings) {
    const CacheFolders folders = folders_of(settings);
    uint64_t freed = 0;
    for (const fs::path& folder : {folders.results, folders.code}) {
        // The layer writes only to private folders. Any other may be a link to someone's own files.
        for (const platform::FileEntry& file :
             platform::is_private_folder(folder) ? record_files(folder) : std::vector<platform::FileEntry>()) {
            std::error_code failure;
            fs::remove(file.path, failure);
            if (failure) {
                throw InputError(file.path, 0, format_text("cannot be removed: {}.", failure.message()));
            }
            freed += file.size;
        }
    }
    print_line(format_text("Removed {} from {}.", mebibytes(freed), printable(folders.results.parent_path().string())));
    return kExitClean;
}

int merge_caches(const std::vector<std::string>& sources, const CacheSettings& settings) {
    const CacheFolders folders = folders_of(settings);
    if (!platform::make_private_folder(folders.results)) {
        throw InputError(folders.results, 0, "cannot be made, or others can write to it.");
    }
    Merger merger(settings);
    int exit_code = kExitClean;
    for (const std::string& source : sources) {
        try {
            size_t records = 0;
            for (const fs::path& file : files_in(source)) {
                records += merger.add_file(file);
            }
            if (records == 0) {
                throw InputError(source, 0, "holds no Shadervet cache records.");
            }
        } catch (const InputError& error) {
            remark("error", error.what());
            exit_code = kExitBadInput;
        }
    }
    // The stores ignore disk failures, so read the cache back to see what was kept.
    const ResultCache written(settings);
    const auto kept = static_cast<size_t>(
        std::ranges::count_if(merger.new_results, [&](Key key) { return written.find_large(key).has_value(); }));
    print_line(format_text("Added {} and the code for {} to {}.", counted(kept, "result"),
                           counted(merger.new_code, "module identifier"),
                           printable(folders.results.parent_path().string())));
    if (kept != merger.new_results.size()) {
        remark("error", format_text("{} could not be kept: cache_size_limit is too low, or the disk cannot be written.",
                                    counted(merger.new_results.size() - kept, "result")));
        exit_code = kExitBadInput;
    }
    return exit_code;
}

}  // namespace shadervet
