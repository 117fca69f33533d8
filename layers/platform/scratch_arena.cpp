#include "platform/scratch_arena.h"

#include <algorithm>
#include <atomic>
#include <new>
#include <span>

#include "platform/system.h"

namespace shadervet::platform {

constinit std::array<ArenaSlot, 32> arena_slots{};
constinit std::atomic<size_t> arena_slots_in_use = 0;

namespace {

// One mapping holds an arena's pages and then the arena itself.
constexpr size_t kMappingSize = ScratchArena::kSize + sizeof(ScratchArena);
// Enough for most shaders. What one huge shader needed beyond it goes back to the system.
constexpr size_t kBytesKept = size_t{8} << 20;

std::byte* mapping_of(ScratchArena* arena) { return reinterpret_cast<std::byte*>(arena) - ScratchArena::kSize; }

// Made first and so destroyed last, after the statics whose blocks lie in the arenas.
struct ArenaRelease {
    ArenaRelease() = default;
    ArenaRelease(const ArenaRelease&) = delete;
    ArenaRelease& operator=(const ArenaRelease&) = delete;
    ~ArenaRelease() {
        // A thread may still be validating while another exits the process.
        if (std::ranges::any_of(arena_slots, [](ArenaSlot& slot) { return slot.is_busy.exchange(true); })) {
            return;
        }
        for (ArenaSlot& slot : arena_slots) {
            if (ScratchArena* arena = slot.arena.exchange(nullptr)) {
                release_memory(mapping_of(arena), kMappingSize);
            }
        }
    }
};
[[gnu::init_priority(101)]] const ArenaRelease kArenaRelease;

void create_arena(ArenaSlot& slot) {
    if (auto* memory = static_cast<std::byte*>(reserve_memory(kMappingSize))) {
        prefer_large_pages(memory + kBytesKept, ScratchArena::kSize - kBytesKept);
        slot.arena = new (memory + ScratchArena::kSize) ScratchArena(memory);
        const auto needed = static_cast<size_t>(&slot - arena_slots.data()) + 1;
        for (size_t seen = arena_slots_in_use;
             seen < needed && !arena_slots_in_use.compare_exchange_weak(seen, needed);) {
        }
    }
}

}  // namespace

constinit thread_local ScratchArena* current_arena = nullptr;

bool ScratchArena::take_page(size_t class_index) {
    while (pages_taken_ < pages_.size() && pages_[pages_taken_].is_pinned) {
        ++pages_taken_;
    }
    if (pages_taken_ == pages_.size()) {
        return false;
    }
    const size_t block_size = (class_index + 1) * kGranule;
    pages_[pages_taken_].size_class = static_cast<uint8_t>(class_index);
    classes_[class_index].next = memory_ + pages_taken_++ * kPageSize;
    classes_[class_index].end = classes_[class_index].next + kPageSize / block_size * block_size;
    return true;
}

void* ScratchArena::allocate_large(size_t size) {
    const size_t count = size / kPageSize + 1;
    for (size_t free_run = 0; pages_taken_ < pages_.size();) {
        Page& page = pages_[pages_taken_++];
        free_run = page.is_pinned ? 0 : free_run + 1;
        if (!page.is_pinned) {
            page.size_class = kLarge;
        }
        if (free_run == count) {
            const size_t first = pages_taken_ - count;
            std::fill_n(&pages_[first], count, Page{0, kRestOfLarge, false});
            pages_[first] = {1, kLarge, false};
            return memory_ + first * kPageSize;
        }
    }
    return nullptr;
}

void ScratchArena::recycle() {
    for (size_t index = 0; index < pages_taken_; ++index) {
        // Other threads read this flag of a page that is already pinned.
        const bool is_live =
            pages_[index].size_class == kRestOfLarge ? pages_[index - 1].is_pinned : pages_[index].live_blocks != 0;
        if (!pages_[index].is_pinned && is_live) {
            pages_[index].is_pinned = true;
        }
    }
    // In whole runs between pinned pages, since each call interrupts the process's other threads.
    for (size_t first = kBytesKept / kPageSize; first < pages_taken_;) {
        const auto run = std::span(pages_).subspan(first);
        const size_t count = std::ranges::find(run, true, &Page::is_pinned) - run.begin();
        discard_memory(memory_ + first * kPageSize, count * kPageSize);
        first += count + 1;
    }
    pages_taken_ = 0;
    classes_ = {};
}

ScratchScope::ScratchScope(size_t needed) {
    if (needed > ScratchArena::kSize / 2) {
        void* probe = reserve_memory(needed);
        if (probe == nullptr) {
            throw std::bad_alloc();
        }
        release_memory(probe, needed);
    }
    if (current_arena != nullptr) {
        return;
    }
    for (ArenaSlot& slot : arena_slots) {
        if (!slot.is_busy.exchange(true)) {
            if (slot.arena == nullptr) {
                create_arena(slot);
            }
            if (slot.arena == nullptr) {
                slot.is_busy = false;
                throw std::bad_alloc();
            }
            slot_ = &slot;
            current_arena = slot.arena;
            return;
        }
    }
}

ScratchScope::~ScratchScope() {
    if (slot_ != nullptr) {
        current_arena->recycle();
        current_arena = nullptr;
        slot_->is_busy = false;
    }
}

ScratchScope::Pause::Pause() : resumed(current_arena) { current_arena = nullptr; }

ScratchScope::Pause::~Pause() { current_arena = resumed; }

}  // namespace shadervet::platform
