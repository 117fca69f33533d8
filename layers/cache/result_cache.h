#pragma once

#include <optional>
#include <string>

#include "cache/file_store.h"
#include "cache/memory_store.h"
#include "cache/results.h"
#include "cache/segment_store.h"
#include "settings/settings.h"

namespace shadervet {

// The folders of this user's cache. Both are empty if there is to be none, or no place for it.
struct CacheFolders {
    platform::Path results;
    platform::Path code;

    static CacheFolders of(const CacheSettings& settings);
    // Whether it is named like one of the two, of any user.
    static bool is_store(const platform::Path& folder);
};

// What an instance remembers, in memory and on disk. It touches the disk only when first asked. Safe from any thread.
class ResultCache {
  public:
    explicit ResultCache(const CacheSettings& settings = {.disk_cache = false});

    // Results of analysis. Use them through Results, which adds the layer's version to the key.
    std::optional<std::string> find(Key key) const;
    void store(Key key, std::string_view result, Writing writing = Writing::AtOnce);

    // Writes what was stored for later. The destructor does so too.
    void flush() noexcept;

    // The code that a shader module identifier stood for. It is data of the application's and no verdict, so every
    // version of the layer can use it.
    std::optional<std::string> find_code(Key identifier) const;
    void store_code(Key identifier, std::string_view code);

  private:
    MemoryStore recent_results_;
    MemoryStore code_not_on_disk_;
    std::optional<SegmentStore> results_on_disk_;
    std::optional<FileStore> code_on_disk_;
};

}  // namespace shadervet
