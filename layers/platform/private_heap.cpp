// The library's own operator new and delete. The export list hides them from the rest of the process.
// Sanitizers bring their own, which have to see every block.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <cstdlib>
#include <new>

#include "platform/scratch_arena.h"

using shadervet::platform::current_arena;
using shadervet::platform::ScratchArena;

void* operator new(size_t size) {
    if (ScratchArena* arena = current_arena) {
        if (void* block = arena->allocate(size)) {
            return block;
        }
    }
    if (void* block = std::malloc(size != 0 ? size : 1)) {
        return block;
    }
    throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    if (ScratchArena* arena = shadervet::platform::arena_of(block)) {
        arena->free(block);
    } else {
        std::free(block);
    }
}

void operator delete(void* block, size_t /*size*/) noexcept { operator delete(block); }

#endif
