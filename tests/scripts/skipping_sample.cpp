// Skips in every way that GoogleTest has, for test_skips.py.
#include <gtest/gtest.h>

namespace {

class SkippedEnvironment : public testing::Environment {
    void SetUp() override { GTEST_SKIP() << "Nothing can run."; }
};

TEST(Sample, Runs) { SUCCEED(); }
TEST(Sample, Skips) { GTEST_SKIP() << "It needs <a> moon."; }
TEST(Sample, SkipsWithoutAWord) { GTEST_SKIP(); }
TEST(Sample, DISABLED_IsOff) { FAIL(); }
TEST(Sample, LeavesPartsOut) { RecordProperty("skipped", "One part.\nAnother part."); }

}  // namespace

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    if (argc > 1) {
        testing::AddGlobalTestEnvironment(new SkippedEnvironment);
    }
    return RUN_ALL_TESTS();
}
