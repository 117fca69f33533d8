#include "chassis/faults/layer_heap.h"

#include <link.h>

#include <atomic>
#include <mutex>
#include <string_view>
#include <unordered_set>

namespace shadervet::test {
namespace {

struct Watch {
    uintptr_t code_start = 0;
    size_t code_size = 0;
    std::mutex mutex;
    std::unordered_set<void*> live;
    size_t spared = 0;
    size_t failures_left = 0;
    bool has_failed = false;
};

constinit std::atomic<Watch*> watch = nullptr;
// The set of live blocks allocates too.
[[maybe_unused]] constinit thread_local bool is_inside = false;

int find_layer(dl_phdr_info* library, size_t /*size*/, void* result) {
    for (const auto& segment : std::span(library->dlpi_phdr, library->dlpi_phnum)) {
        if (std::string_view(library->dlpi_name).ends_with("libVkLayer_shadervet.so") &&
            (segment.p_flags & PF_X) != 0) {
            static_cast<Watch*>(result)->code_start = library->dlpi_addr + segment.p_vaddr;
            static_cast<Watch*>(result)->code_size = segment.p_memsz;
        }
    }
    return 0;
}

}  // namespace

LayerHeap::LayerHeap() {
    auto made = std::make_unique<Watch>();
    dl_iterate_phdr(find_layer, made.get());
    watch = made.release();
}

LayerHeap::~LayerHeap() { delete watch.exchange(nullptr); }

void LayerHeap::fail(size_t spared, size_t count) {
    Watch& current = *watch;
    const std::scoped_lock lock(current.mutex);
    current.spared = spared;
    current.failures_left = count;
    current.has_failed = false;
}

bool LayerHeap::stop_failing() {
    Watch& current = *watch;
    const std::scoped_lock lock(current.mutex);
    current.failures_left = 0;
    return current.has_failed;
}

size_t LayerHeap::live_blocks() { return watch.load()->live.size(); }

}  // namespace shadervet::test

#ifndef SHADERVET_SANITIZED

// NOLINTBEGIN(readability-identifier-naming): the C library names these.
extern "C" void* __libc_malloc(size_t size);
extern "C" void __libc_free(void* block);
// NOLINTEND(readability-identifier-naming)

extern "C" void* malloc(size_t size) noexcept {
    using namespace shadervet::test;
    Watch* current = watch;
    if (current == nullptr ||
        reinterpret_cast<uintptr_t>(__builtin_return_address(0)) - current->code_start >= current->code_size) {
        return __libc_malloc(size);
    }
    const std::scoped_lock lock(current->mutex);
    if (current->failures_left != 0 && current->spared == 0) {
        --current->failures_left;
        current->has_failed = true;
        return nullptr;
    }
    current->spared -= current->spared != 0 ? 1 : 0;
    is_inside = true;
    void* block = *current->live.insert(__libc_malloc(size)).first;
    is_inside = false;
    return block;
}

extern "C" void free(void* block) noexcept {
    using namespace shadervet::test;
    if (Watch* current = watch; current != nullptr && !is_inside) {
        const std::scoped_lock lock(current->mutex);
        is_inside = true;
        current->live.erase(block);
        is_inside = false;
    }
    __libc_free(block);
}

#endif
