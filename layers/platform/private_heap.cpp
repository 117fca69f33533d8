// The library's own operator new and delete. The export list hides them from the rest of the process.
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
    if (void* block = current_arena != nullptr ? current_arena->allocate_large(size) : nullptr) {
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

#ifdef __GLIBCXX__
namespace __gnu_cxx {
void __freeres() noexcept;  // NOLINT(readability-identifier-naming): the C++ runtime defines it.
}

// Our copy of the C++ runtime sets memory aside for exceptions when it is loaded, and does not give it back by itself.
[[gnu::destructor(101)]] static void free_exception_reserve() { __gnu_cxx::__freeres(); }
#endif
