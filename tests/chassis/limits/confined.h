#pragma once

#include <functional>

namespace shadervet::test {

// Runs the work as a frugal application would: on a stack of 256 KiB, with this much more address space than the
// process has now. The process ends after a minute of processor time, which only a hang takes. Under a sanitizer,
// frames are larger and address space cannot be capped.
void run_confined(const std::function<void()>& work, size_t mebibytes = 1024);

}  // namespace shadervet::test
