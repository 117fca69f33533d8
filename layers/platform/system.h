// All that differs between operating systems. Each has one file that implements it.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>

#define SHADERVET_EXPORT __attribute__((visibility("default")))

namespace shadervet::platform {

// Not inherited by child processes. Null, with errno set, on failure.
std::FILE* open_for_append(const std::string& utf8_path);

void write_debug_output(const std::string& line);
// With no debugger attached this does nothing, where a bare trap would end the application.
void break_if_debugged();

// Address space that costs memory only where it is touched. Null on failure.
void* reserve_memory(size_t size);
// Gives the memory back and keeps the addresses.
void discard_memory(void* start, size_t size);
void release_memory(void* start, size_t size);

}  // namespace shadervet::platform
