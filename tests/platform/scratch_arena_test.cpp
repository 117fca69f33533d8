#include "platform/scratch_arena.h"

#include <gtest/gtest.h>

#include <cstring>
#include <vector>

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

TEST_F(Arena, GivesBackWhatAHugeShaderNeededButForItsSurvivors) {
    std::vector<char*> blocks;
    while (auto* block = static_cast<char*>(arena.allocate(ScratchArena::kLargestBlock))) {
        block[sizeof(void*)] = 'x';  // The free list takes the first word.
        blocks.push_back(block);
    }
    char* survivor = blocks[blocks.size() / 2];
    for (char* block : blocks) {
        if (block != survivor) {
            arena.free(block);
        }
    }
    arena.recycle();
    EXPECT_EQ(blocks.front()[sizeof(void*)], 'x');
    EXPECT_EQ(blocks[blocks.size() / 4][sizeof(void*)], 0);
    EXPECT_EQ(survivor[sizeof(void*)], 'x');
    EXPECT_EQ(blocks.back()[sizeof(void*)], 0);
}

}  // namespace
}  // namespace shadervet::platform
