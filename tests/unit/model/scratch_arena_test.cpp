#include "platform/scratch_arena.h"

#include <gtest/gtest.h>

#include <cstring>

#include "platform/system.h"

namespace shadervet::platform {
namespace {

class Arena : public testing::Test {
  protected:
    void TearDown() override { release_memory(memory, ScratchArena::kSize); }

    void* memory = reserve_memory(ScratchArena::kSize);
    ScratchArena arena{memory};
};

TEST_F(Arena, ReusesFreedBlocksAndDeclinesLargeOnes) {
    void* block = arena.allocate(24);
    EXPECT_NE(arena.allocate(24), block);
    arena.free(block);
    EXPECT_EQ(arena.allocate(32), block);
    EXPECT_EQ(arena.allocate(ScratchArena::kLargestBlock + 1), nullptr);
    EXPECT_FALSE(arena.owns(this));
}

TEST_F(Arena, ASurvivorOutlivesRecyclingAndAFullArena) {
    auto* survivor = static_cast<char*>(arena.allocate(8));
    std::memcpy(survivor, "static", 7);
    arena.recycle();
    size_t count = 0;
    while (void* block = arena.allocate(ScratchArena::kLargestBlock)) {
        std::memset(block, 0xFF, ScratchArena::kLargestBlock);
        ++count;
    }
    EXPECT_GT(count * ScratchArena::kLargestBlock, ScratchArena::kSize - 65536);
    EXPECT_STREQ(survivor, "static");
}

}  // namespace
}  // namespace shadervet::platform
