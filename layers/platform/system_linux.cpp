#include <sys/mman.h>

#include <csignal>
#include <fstream>

#include "platform/system.h"

namespace shadervet::platform {

std::FILE* open_for_append(const std::string& utf8_path) { return std::fopen(utf8_path.c_str(), "ae"); }

void write_debug_output(const std::string& line) { (void)std::fprintf(stderr, "%s\n", line.c_str()); }

void break_if_debugged() {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);) {
        if (line.starts_with("TracerPid:") && line != "TracerPid:\t0") {
            (void)std::raise(SIGTRAP);
        }
    }
}

void* reserve_memory(size_t size) {
    void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start != MAP_FAILED ? start : nullptr;
}

void discard_memory(void* start, size_t size) { madvise(start, size, MADV_DONTNEED); }

void release_memory(void* start, size_t size) { munmap(start, size); }

}  // namespace shadervet::platform
