#include "base/workers.h"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>

#include "base/lazy.h"
#include "platform/system.h"

namespace shadervet::test {
namespace {

TEST(Workers, EachIndexRunsOnceAlsoInNestedAndConcurrentJobs) {
    constexpr size_t kSide = 20;
    Workers workers = platform::make_workers(4);
    std::vector<std::atomic<int>> runs(kSide * kSide);
    const auto job = [&] {
        workers.for_each(
            kSide, [&](size_t row) { workers.for_each(kSide, [&](size_t column) { ++runs[row * kSide + column]; }); });
    };
    {
        const std::jthread other(job);
        job();
    }
    EXPECT_EQ(std::ranges::count(runs, 2, [](const std::atomic<int>& count) { return count.load(); }), runs.size());
}

TEST(Workers, AWorkerRunsBesideTheCaller) {
    if (platform::usable_cores() < 2) {
        GTEST_SKIP() << "This needs two cores.";
    }
    std::latch both(2);
    std::array<std::thread::id, 2> threads;
    platform::make_workers(1).for_each(2, [&](size_t index) {
        threads[index] = std::this_thread::get_id();
        both.arrive_and_wait();
    });
    EXPECT_NE(threads[0], threads[1]);
}

TEST(Workers, WithNoneTheCallerDoesAllInOrder) {
    std::vector<size_t> order;
    Workers().for_each(3, [&](size_t index) { order.push_back(index); });
    EXPECT_THAT(order, testing::ElementsAre(0, 1, 2));
}

TEST(Workers, AnExceptionReachesTheCallerAndLeavesThemWorking) {
    Workers workers = platform::make_workers(4);
    const auto fail_at_seven = [](size_t index) {
        if (index == 7) {
            throw std::bad_alloc();
        }
    };
    EXPECT_THROW(workers.for_each(100, fail_at_seven), std::bad_alloc);
    std::atomic<size_t> sum = 0;
    workers.for_each(100, [&](size_t index) { sum += index; });
    EXPECT_EQ(sum, 4950);
}

TEST(Lazy, ThreadsThatAskTogetherShareOneComputation) {
    constexpr int kThreads = 8;
    const Lazy<int> value;
    std::atomic<int> computations = 0;
    std::latch start(kThreads);
    {
        std::vector<std::jthread> threads(kThreads);
        for (std::jthread& thread : threads) {
            thread = std::jthread([&] {
                start.arrive_and_wait();
                EXPECT_EQ(value.get([&] { return ++computations; }), 1);
            });
        }
    }
    EXPECT_EQ(computations, 1);
}

}  // namespace
}  // namespace shadervet::test
