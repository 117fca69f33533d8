// A fast allocator for the SPIR-V validator, which makes and frees several small objects for each instruction.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace shadervet::platform {

// Small blocks from pages of one size class each. One thread uses an arena at a time.
class ScratchArena {
  public:
    static constexpr size_t kSize = size_t{64} << 20;
    static constexpr size_t kLargestBlock = 512;

    explicit ScratchArena(void* memory) : memory_(static_cast<std::byte*>(memory)) {}

    bool owns(const void* block) const { return offset_of(block) < kSize; }

    // Null if the block is too large or the arena is full.
    void* allocate(size_t size) {
        if (size > kLargestBlock) {
            return nullptr;
        }
        const size_t index = size == 0 ? 0 : (size - 1) / kGranule;
        SizeClass& size_class = classes_[index];
        void* block = size_class.free_list;
        if (block != nullptr) {
            size_class.free_list = *static_cast<void**>(block);
        } else if (size_class.next != size_class.end || take_page(index)) {
            block = size_class.next;
            size_class.next += (index + 1) * kGranule;
        } else {
            return nullptr;
        }
        ++page_of(block).live_blocks;
        return block;
    }

    // Whole pages, for when the system has no memory left. They are not used again before recycle().
    void* allocate_large(size_t size);

    void free(void* block) {
        Page& page = page_of(block);
        if (page.is_pinned) {
            return;
        }
        --page.live_blocks;
        if (page.size_class != kLarge) {
            *static_cast<void**>(block) = classes_[page.size_class].free_list;
            classes_[page.size_class].free_list = block;
        }
    }

    // Makes all pages free again, except those that hold a live block: the validator fills some function-local
    // statics on first use. Such a page is pinned for good.
    void recycle();

  private:
    static constexpr size_t kGranule = 16;
    static constexpr size_t kPageSize = size_t{16} << 10;
    // The size classes of a large block's first page and of its others.
    static constexpr uint8_t kLarge = 0xFE;
    static constexpr uint8_t kRestOfLarge = 0xFF;

    struct Page {
        uint16_t live_blocks;
        uint8_t size_class;
        bool is_pinned;
    };

    struct SizeClass {
        void* free_list;
        std::byte* next;
        std::byte* end;
    };

    size_t offset_of(const void* block) const {
        return reinterpret_cast<uintptr_t>(block) - reinterpret_cast<uintptr_t>(memory_);
    }
    Page& page_of(const void* block) { return pages_[offset_of(block) / kPageSize]; }
    bool take_page(size_t class_index);

    std::byte* memory_;
    size_t pages_taken_ = 0;
    std::array<SizeClass, kLargestBlock / kGranule> classes_{};
    std::array<Page, kSize / kPageSize> pages_{};
};

// While this lives, the thread's operator new takes small blocks from an arena, in programs that link
// private_heap.cpp. What is allocated inside should be freed inside: a survivor stays valid but is never reclaimed.
class ScratchScope {
  public:
    // Throws std::bad_alloc unless about `needed` bytes can be had.
    explicit ScratchScope(size_t needed);
    ~ScratchScope();
    ScratchScope(const ScratchScope&) = delete;
    ScratchScope& operator=(const ScratchScope&) = delete;

    // Runs `work` on the ordinary heap, to copy a result out.
    template <class Work>
    void outside(Work work) {
        const Pause pause;
        work();
    }

  private:
    struct Pause {
        Pause();
        ~Pause();
        ScratchArena* resumed;
    };

    struct ArenaSlot* slot_ = nullptr;
};

// The rest is for operator new and delete.
extern constinit thread_local ScratchArena* current_arena;

struct ArenaSlot {
    std::atomic<bool> is_busy;
    std::atomic<ScratchArena*> arena;
};

// A thread that finds all of them busy uses malloc.
extern constinit std::array<ArenaSlot, 32> arena_slots;
extern constinit std::atomic<size_t> arena_slots_in_use;

// By address, which is faster than thread-local storage in a shared library. Only the thread that is using the arena
// can hold a block that is not pinned.
inline ScratchArena* arena_of(const void* block) {
    const size_t count = arena_slots_in_use.load(std::memory_order_acquire);
    for (size_t index = 0; index < count; ++index) {
        ScratchArena* arena = arena_slots[index].arena.load(std::memory_order_acquire);
        if (arena != nullptr && arena->owns(block)) {
            return arena;
        }
    }
    return nullptr;
}

}  // namespace shadervet::platform
