#include "cache/file_store.h"

#include <fmt/core.h>

#include <algorithm>

#include "cache/record.h"

namespace shadervet {
namespace {

constexpr uint64_t kMeasuresPerLimit = 8;

}  // namespace

platform::Path FileStore::file_of(Key key) const {
    return folder_ / fmt::format("{:016x}{:016x}{}", key.high, key.low, kExtension);
}

std::optional<std::string> FileStore::find(Key key) const {
    if (!platform::is_private_folder(folder_)) {
        return std::nullopt;
    }
    const std::string bytes = platform::read_file(file_of(key), size_limit_);
    const std::optional<Record> record = RecordReader(bytes).next();
    return record && record->key() == key ? std::optional<std::string>(record->payload()) : std::nullopt;
}

bool FileStore::add(Key key, std::string_view payload) {
    if (find(key)) {
        return true;
    }
    // Appending cannot damage another writer's record, and readers skip what an interrupted writer left behind.
    const std::string record = encode_record(key, payload);
    return make_room(record.size()) && platform::append_to_file(file_of(key), record).has_value();
}

bool FileStore::make_room(uint64_t size) {
    const uint64_t step = std::max(size, size_limit_ / kMeasuresPerLimit);
    const std::scoped_lock lock(mutex_);
    if (size > room_) {
        if (size > size_limit_ || !platform::make_private_folder(folder_)) {
            return false;
        }
        std::vector<platform::FileEntry> files = platform::list_files(folder_);
        std::erase_if(files, [](const platform::FileEntry& file) { return file.path.extension() != kExtension; });
        std::ranges::sort(files, std::greater(), &platform::FileEntry::modified);
        uint64_t total = step;
        for (const platform::FileEntry& file : files) {
            if (total += file.size; total > size_limit_) {
                platform::remove_file(file.path);
            }
        }
        room_ = step;
    }
    room_ -= size;
    return true;
}

}  // namespace shadervet
