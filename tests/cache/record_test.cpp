#include <gmock/gmock.h>

#include "cache/memory_store.h"
#include "cache/validation_cache.h"
#include "paths.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> payloads_in(std::string_view bytes) {
    std::vector<std::string> payloads;
    RecordReader reader(bytes);
    while (const std::optional<Record> record = reader.next()) {
        payloads.emplace_back(record->payload());
    }
    return payloads;
}

const std::string kFirst = encode_record({1, 0}, "first");
const std::string kSecond = encode_record({2, 0}, "second");
const std::string kThird = encode_record({3, 0}, "");

TEST(Record, AFlippedBitCostsOnlyItsRecord) {
    EXPECT_THAT(payloads_in(kFirst + kSecond + kThird), ElementsAre("first", "second", ""));
    for (size_t bit = 0; bit < kSecond.size() * 8; ++bit) {
        std::string damaged = kSecond;
        damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
        EXPECT_THAT(payloads_in(kFirst + damaged + kThird), ElementsAre("first", "")) << bit;
    }
}

TEST(Record, ATornRecordCostsOnlyItself) {
    for (size_t size = 0; size < kSecond.size(); ++size) {
        EXPECT_THAT(payloads_in(kFirst + kSecond.substr(0, size)), ElementsAre("first"));
        EXPECT_THAT(payloads_in(kSecond.substr(0, size) + kFirst + kThird), ElementsAre("first", ""));
    }
}

TEST(Record, ManyFalseStartsDoNotHang) {
    // Each claims 4 MB, so that checking them all would hash two terabytes.
    std::string bytes = kFirst;
    for (int index = 0; index < 1 << 20; ++index) {
        bytes += kFirst.substr(0, 4) + std::string("\0\0\x40\0", 4);
    }
    EXPECT_THAT(payloads_in(bytes), ElementsAre("first"));
}

TEST(RecordTable, KeepsOrderAndTheFirstRecordOfAKey) {
    RecordTable table;
    table.add_intact_records(kSecond + kFirst + encode_record({2, 0}, "other"));
    EXPECT_EQ(table.bytes(), kSecond + kFirst);
    for (uint64_t index = 0; index < 1000; ++index) {
        table.add({index << 20, 1}, std::to_string(index));
    }
    EXPECT_EQ(table.find({999 << 20, 1}), "999");
    EXPECT_EQ(table.find({2, 0}), "second");
    EXPECT_EQ(table.find({2, 1}), std::nullopt);
}

TEST(MemoryStore, DropsTheOldestWhenFull) {
    MemoryStore store(1000);
    for (uint64_t index = 0; index < 100; ++index) {
        store.add({index, 0}, "x");
    }
    EXPECT_EQ(store.find({0, 0}), std::nullopt);
    EXPECT_EQ(store.find({90, 0}), "x");
}

// Every release has to open this sample whole. It is never made anew.
TEST(StoredSample, ValidationCacheDataOfVersion1) {
    const std::string sample = read_file(std::string(paths::kSource) + "/tests/data/cache-v1/validation_cache.bin");
    const ValidationCache cache(sample, nullptr);
    EXPECT_EQ(cache.find({1, 2}), "");
    EXPECT_EQ(cache.find({3, 4}), "a fault");
    std::string again(sample.size(), '\0');
    size_t size = again.size();
    EXPECT_EQ(cache.get_data(size, again.data()), VK_SUCCESS);
    EXPECT_EQ(again, sample);
}

}  // namespace
}  // namespace shadervet::test
