#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <random>
#include <thread>

#include "cache/result_cache.h"
#include "paths.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

namespace fs = std::filesystem;

Key key_of(uint64_t number) { return Key::of(number); }

// Some span several pages, so that a kill can land inside a write.
std::string payload_of(uint64_t number) {
    return std::string(number % 16 == 0 ? 20000 : number % 50, static_cast<char>(number));
}

class Disk : public testing::Test {
  protected:
    void TearDown() override { fs::remove_all(folder); }

    fs::path subfolder(const std::string& kind) const { return folder / (kind + "-v1-" + platform::user_id()); }

    template <class Work>
    static pid_t in_child(Work work) {
        const pid_t child = fork();
        if (child == 0) {
            _exit(work() ? EXIT_SUCCESS : EXIT_FAILURE);
        }
        return child;
    }

    static int status_of(pid_t child) {
        int status = -1;
        waitpid(child, &status, 0);
        return status;
    }

    const fs::path folder = scratch_folder() / "кэш with spaces";
    CacheSettings settings{.cache_folder = folder};
};

TEST_F(Disk, KeepsResultsAndCodeInPrivateFolders) {
    ResultCache writer(settings);
    EXPECT_EQ(writer.find(key_of(1)), std::nullopt);
    EXPECT_FALSE(fs::exists(folder));
    writer.store(key_of(1), "verdict");
    writer.store_code(key_of(2), "code");

    EXPECT_EQ(ResultCache(settings).find(key_of(1)), "verdict");
    EXPECT_EQ(ResultCache(settings).find_code(key_of(2)), "code");
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        EXPECT_EQ(entry.status().permissions() & (fs::perms::group_all | fs::perms::others_all), fs::perms::none);
    }
}

TEST_F(Disk, TheDefaultFolderFollowsXdgThenHome) {
    const ScopedVariable home("HOME", folder / "home");
    for (const auto& [variable, expected] :
         {std::pair{folder / "xdg", folder / "xdg"}, {"relative", folder / "home/.cache"}}) {
        const ScopedVariable cache_home("XDG_CACHE_HOME", variable);
        ResultCache(CacheSettings()).store(key_of(1), "");
        EXPECT_TRUE(fs::exists(expected / "shadervet")) << expected;
    }
}

TEST_F(Disk, OffOrUnwritableItStillRemembersInMemory) {
    write_file(folder, "a file, where the folder should be");
    for (const bool is_on : {true, false}) {
        settings.disk_cache = is_on;
        ResultCache cache(settings);
        cache.store(key_of(1), "verdict");
        cache.store_code(key_of(2), "code");
        EXPECT_EQ(cache.find(key_of(1)), "verdict");
        EXPECT_EQ(cache.find_code(key_of(2)), "code");
        fs::remove(folder);
    }
    ResultCache(settings).store(key_of(1), "verdict");
    EXPECT_FALSE(fs::exists(folder));
}

TEST_F(Disk, AFolderThatOthersCanWriteIsNotTrusted) {
    ResultCache(settings).store(key_of(1), "verdict");
    fs::permissions(subfolder("results"), fs::perms::others_write, fs::perm_options::add);
    EXPECT_EQ(ResultCache(settings).find(key_of(1)), std::nullopt);
}

TEST_F(Disk, ForeignFilesAreSteppedOverAndLeftAlone) {
    ResultCache(settings).store(key_of(1), "verdict");
    write_file(subfolder("results") / "notes.txt", std::string(2 << 20, 'x'));
    write_file(subfolder("results") / "0000000002.records", "not records");
    ASSERT_EQ(mkfifo((subfolder("results") / "0000000000.records").c_str(), 0600), 0);
    settings.cache_size_limit = 1;
    ResultCache(settings).store(key_of(2), "more");
    EXPECT_EQ(ResultCache(settings).find(key_of(1)), "verdict");
    EXPECT_EQ(ResultCache(settings).find(key_of(2)), "more");
    EXPECT_TRUE(fs::exists(subfolder("results") / "notes.txt"));
}

// Runs over more records than the limit has room for, of small results, large results or code.
class FullDisk : public Disk, public testing::WithParamInterface<std::string> {
  protected:
    static constexpr uint64_t kRoom = 100;  // About as many records fit.

    void SetUp() override { settings.cache_size_limit = 1; }

    static bool find_or_store(ResultCache& cache, Key key) {
        const bool is_small = GetParam() == "small";
        const std::string payload(is_small ? 1100 : 8000, 'x');
        if ((GetParam() == "code" ? cache.find_code(key) : cache.find_large(key)) == payload) {
            return true;
        }
        if (is_small) {
            cache.store(key, payload);
        } else if (GetParam() == "large") {
            cache.store_large(key, payload);
        } else {
            cache.store_code(key, payload);
        }
        return false;
    }

    // Returns the hits of one run over `count` keys.
    uint64_t run(uint64_t first, uint64_t count, uint64_t stride = 1) {
        ResultCache cache(settings);
        uint64_t hits = 0;
        for (uint64_t index = 0; index < count; ++index) {
            hits += find_or_store(cache, key_of(first + index * stride)) ? 1 : 0;
        }
        EXPECT_LE(folder_size(folder), GetParam() == "small" ? (1U << 17) + 1200 : 7U << 17);
        return hits;
    }
};

TEST_P(FullDisk, AWorkingSetPastTheLimitKeepsTheHitsThatFit) {
    EXPECT_EQ(run(0, 3 * kRoom), 0U);
    for (int round = 0; round < 3; ++round) {
        EXPECT_GE(run(0, 3 * kRoom), kRoom);
    }
}

TEST_P(FullDisk, AMissAtTheStartOfARunDoesNotSpread) {
    run(100, 2 * kRoom);
    // Each run starts with one key that is new.
    for (uint64_t first = 99; first > 80; --first) {
        EXPECT_GE(run(first, 2 * kRoom), kRoom * 2 / 3) << first;
    }
}

TEST_P(FullDisk, AnotherProjectTakesOverInOneRun) {
    run(0, 2 * kRoom);
    EXPECT_EQ(run(1000, kRoom * 4 / 5), 0U);
    EXPECT_EQ(run(1000, kRoom * 4 / 5), kRoom * 4 / 5);
}

TEST_P(FullDisk, TheRecordsOfTheEarliestRunGoFirst) {
    constexpr uint64_t kCount = kRoom * 3 / 10;
    for (uint64_t project = 0; project < 6; ++project) {
        run(1000 * project, kCount);
    }
    EXPECT_EQ(run(4000, kCount) + run(5000, kCount), 2 * kCount);
    EXPECT_EQ(run(0, kCount), 0U);
}

TEST_P(FullDisk, RecordsInUseOutliveTheStaleOnesAmongThem) {
    run(0, kRoom);
    // The first quarter of these keys is every fourth of the run before.
    EXPECT_EQ(run(0, kRoom * 4 / 5, 4), kRoom / 4);
    EXPECT_EQ(run(0, kRoom * 4 / 5, 4), kRoom * 4 / 5);
}

INSTANTIATE_TEST_SUITE_P(Stores, FullDisk, testing::Values("small", "large", "code"));

TEST_F(Disk, NoRoomLosesNothingAndRaisesNoSignal) {
    ResultCache(settings).store(key_of(0), "before");
    const pid_t child = in_child([&] {
        const rlimit tiny{200, 200};
        setrlimit(RLIMIT_FSIZE, &tiny);
        ResultCache cache(settings);
        for (uint64_t number = 1; number < 100; ++number) {
            cache.store(key_of(number), "during");
        }
        return cache.find(key_of(99)) == "during";
    });
    EXPECT_EQ(status_of(child), 0);
    EXPECT_EQ(ResultCache(settings).find(key_of(0)), "before");
}

TEST_F(Disk, TwoWritersThatAreKilledAtRandomLoseNoCompleteRecord) {
    constexpr size_t kWriters = 24;
    constexpr uint64_t kMostEach = 2000;
    using Counts = std::array<std::atomic<uint64_t>, kWriters>;
    void* shared = mmap(nullptr, sizeof(Counts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    Counts& completed = *new (shared) Counts();
    settings.cache_size_limit = 1024;
    const auto start = [&](size_t writer) {
        return in_child([&] {
            ResultCache cache(settings);
            for (uint64_t index = 0; index < kMostEach; completed[writer] = ++index) {
                cache.store(key_of(writer * kMostEach + index), payload_of(index));
            }
            return true;
        });
    };
    std::mt19937 random(1);
    for (size_t writer = 0; writer < kWriters; writer += 2) {
        const std::array children = {start(writer), start(writer + 1)};
        for (size_t which = 0; which < children.size(); ++which) {
            for (const uint64_t point = 1 + random() % 300; completed[writer + which] < point;) {
                std::this_thread::yield();
            }
            kill(children[which], SIGKILL);
            status_of(children[which]);
        }
    }
    const ResultCache reader(settings);
    for (size_t writer = 0; writer < kWriters; ++writer) {
        for (uint64_t index = 0; index < completed[writer]; ++index) {
            ASSERT_EQ(reader.find(key_of(writer * kMostEach + index)), payload_of(index)) << writer << ' ' << index;
        }
    }
    munmap(shared, sizeof(Counts));
}

// Every release has to open this sample whole. It is never made anew.
TEST_F(Disk, TheStoredSampleOfVersion1Opens) {
    for (const std::string kind : {"results", "code"}) {
        ASSERT_TRUE(platform::make_private_folder(subfolder(kind)));
        fs::copy(fs::path(paths::kSource) / "tests/data/cache-v1" / kind, subfolder(kind));
    }
    const ResultCache cache(settings);
    EXPECT_EQ(cache.find({1, 2}), "");
    EXPECT_EQ(cache.find({3, 4}), "a fault");
    EXPECT_EQ(cache.find_code({5, 6}), "void main() {}");
}

}  // namespace
}  // namespace shadervet::test
