#pragma once

#include <optional>
#include <string>

#include "cache/file_store.h"
#include "cache/memory_store.h"
#include "cache/results.h"
#include "cache/segment_store.h"
#include "settings/settings.h"

namespace shadervet {

// The folders of this user's disk cache. Both are empty if the cache is switched off or has no location.
struct CacheFolders {
    platform::Path results;
    platform::Path code;

    static CacheFolders of(const CacheSettings& settings);
    // Whether the folder is named like a results or code folder, of any user.
    static bool is_store(const platform::Path& folder);
};

// An instance's cache, in memory and on disk. It does not touch the disk before its first use. Thread-safe.
class ResultCache {
  public:
    explicit ResultCache(const CacheSettings& settings = {.disk_cache = false});

    // Results of analysis. Use them through Results, which adds the layer's version to the key.
    std::optional<std::string> find(Key key) const;
    void store(Key key, std::string_view result, Writing writing = Writing::AtOnce);
    // For results that may be too large for all of them to be held in memory. A miss costs a look at the disk.
    std::optional<std::string> find_large(Key key) const;
    void store_large(Key key, std::string_view result);

    // Writes the results that were stored with Writing::Later. The destructor does so too.
    void flush() noexcept;

    // The SPIR-V that a shader module identifier stands for. It is the application's data and not a result of analysis,
    // so every version of the layer can use it.
    std::optional<std::string> find_code(Key identifier) const;
    void store_code(Key identifier, std::string_view code);

  private:
    MemoryStore recent_results_;
    MemoryStore code_not_on_disk_;
    std::optional<SegmentStore> results_on_disk_;
    std::optional<FileStore> files_on_disk_;
};

}  // namespace shadervet
