// Watches and fails the layer's own calls of malloc. This program replaces malloc for that, unless it is sanitized.
#pragma once

#include <cstddef>

namespace shadervet::test {

class LayerHeap {
  public:
    // The layer has to be loaded, and to stay so while this lives.
    LayerHeap();
    ~LayerHeap();
    LayerHeap(const LayerHeap&) = delete;
    LayerHeap& operator=(const LayerHeap&) = delete;

    // Lets `spared` allocations pass, and then fails `count` of them.
    static void fail(size_t spared, size_t count);
    // Ends that, and returns whether any has failed.
    static bool stop_failing();
    // Of those made while this lived.
    static size_t live_blocks();
};

}  // namespace shadervet::test
