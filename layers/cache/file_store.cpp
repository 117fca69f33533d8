#include "cache/file_store.h"

#include <fmt/core.h>

#include <algorithm>

#include "cache/record.h"

namespace shadervet {
namespace {

constexpr uint64_t kMeasuresPerLimit = 8;

// A file system gives each file whole blocks, usually of this size.
uint64_t size_on_disk(uint64_t size) {
    constexpr uint64_t kBlock = 4096;
    return (size + kBlock - 1) / kBlock * kBlock;
}

}  // namespace

bool FileStore::is_record_file(const platform::Path& file) {
    return file.extension() == kCodeExtension || file.extension() == kResultExtension;
}

platform::Path FileStore::file_of(Kind kind, Key key) const {
    const char* extension = kind == Kind::Code ? kCodeExtension : kResultExtension;
    return folder_ / fmt::format("{:016x}{:016x}{}", key.high, key.low, extension);
}

std::optional<std::string> FileStore::find(Kind kind, Key key) const {
    if (!platform::is_private_folder(folder_)) {
        return std::nullopt;
    }
    const platform::Path file = file_of(kind, key);
    const std::string bytes = platform::read_file(file, size_limit_);
    const std::optional<Record> record = RecordReader(bytes).next();
    if (!record || record->key() != key) {
        return std::nullopt;
    }
    mark_used(file);
    return std::string(record->payload());
}

bool FileStore::add(Kind kind, Key key, std::string_view payload) {
    if (find(kind, key)) {
        return true;
    }
    // Appending cannot damage another writer's record, and readers skip what an interrupted writer left behind.
    const std::string record = encode_record(key, payload);
    const platform::Path file = file_of(kind, key);
    if (!make_room(size_on_disk(record.size())) || !platform::append_to_file(file, record)) {
        return false;
    }
    mark_used(file);
    return true;
}

void FileStore::mark_used(const platform::Path& file) const {
    const std::scoped_lock lock(mutex_);
    if (used_.insert(file.filename().string()).second) {
        order_.add(file);
    }
}

bool FileStore::make_room(uint64_t size) {
    if (size > size_limit_) {
        return false;
    }
    const std::scoped_lock lock(mutex_);
    if (until_measuring_ == 0) {
        if (!platform::make_private_folder(folder_)) {
            return false;
        }
        measure();
    }
    for (; total_size_ + size > size_limit_ && !files_.empty(); files_.pop_back()) {
        if (const platform::FileEntry& file = files_.back(); !used_.contains(file.path.filename().string())) {
            platform::remove_file(file.path);
            total_size_ -= size_on_disk(file.size);
        }
    }
    if (total_size_ + size > size_limit_) {
        return false;
    }
    total_size_ += size;
    until_measuring_ -= std::min(until_measuring_, size);
    return true;
}

void FileStore::measure() {
    files_ = platform::list_files(folder_);
    std::erase_if(files_, [](const platform::FileEntry& file) { return !is_record_file(file.path); });
    std::ranges::sort(files_, std::greater(), &platform::FileEntry::modified);
    total_size_ = 0;
    for (const platform::FileEntry& file : files_) {
        total_size_ += size_on_disk(file.size);
    }
    until_measuring_ = size_limit_ / kMeasuresPerLimit;
}

}  // namespace shadervet
